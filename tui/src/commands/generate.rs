//! `standoff generate`: a random instance.

use super::convert::InstanceFile;
use crate::generate::{Kind, Recipe, generate};
use crate::model::Problem;
use crate::output;

#[derive(clap::Args)]
pub struct Args {
    kind: Kind,
    /// The same seed gives the same instance
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// The file to write: .standoff, .json, .lp or .mps [default: JSON on standard output]
    #[arg(short, long, value_name = "OUT", value_parser = InstanceFile::parser())]
    #[arg(value_hint = clap::ValueHint::FilePath)]
    output: Option<InstanceFile>,
    #[command(flatten)]
    recipe: Recipe,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let description = generate(args.kind, &args.recipe, args.seed)?;
    match args.output {
        Some(file) => file.write(&Problem::new(description)?),
        None => output::print(description.to_json()),
    }
}
