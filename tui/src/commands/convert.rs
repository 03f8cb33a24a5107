//! `standoff convert`: an instance in another format.

use super::load;
use crate::console;
use crate::flags;
use clap::builder::{PathBufValueParser, TypedValueParser};
use standoff_planner::InstanceFile;
use standoff_planner::file;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: flags::Input,
    /// The file to write: .standoff, .json, .gpkg for a GIS, or .lp or .mps for a MILP solver
    #[arg(value_parser = instance_file(), value_hint = clap::ValueHint::FilePath)]
    out: InstanceFile,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let loaded = load::read(&args.input)?;
    file::check(args.out.path(), &load::inputs(&args.input))?;
    args.out.convert(loaded)?.iter().for_each(|note| console::note(note));
    Ok(())
}

pub(super) fn instance_file() -> impl TypedValueParser<Value = InstanceFile> {
    PathBufValueParser::new().try_map(InstanceFile::new)
}
