//! `standoff generate`: a random instance.

use super::convert::instance_file;
use crate::console;
use crate::flags::{RecipeFlags, choice};
use standoff_planner::generate::{Kind, generate};
use standoff_planner::{InstanceFile, Problem};

#[derive(clap::Args)]
pub struct Args {
    #[arg(value_parser = choice::<Kind>())]
    kind: Kind,
    /// The same seed gives the same instance
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// The file to write: .standoff, .json, .lp or .mps [default: JSON on standard output]
    #[arg(short, long, value_name = "OUT", value_parser = instance_file())]
    #[arg(value_hint = clap::ValueHint::FilePath)]
    output: Option<InstanceFile>,
    #[command(flatten)]
    recipe: RecipeFlags,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let description = generate(args.kind, &args.recipe.into(), args.seed)?;
    match args.output {
        Some(file) => {
            file.write(&Problem::new(description)?)?.iter().for_each(|note| console::note(note));
            Ok(())
        }
        None => console::print_with(|out| description.write_json(out)),
    }
}
