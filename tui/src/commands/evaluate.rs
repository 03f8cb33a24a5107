//! `standoff evaluate`: the attacker's best reply to a plan.

use super::load;
use super::results::Results;
use crate::flags;
use standoff_planner::Planner;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    /// Where the plan builds: ids, unique labels, pipes or @LON,LAT, with commas between (repeatable)
    #[arg(long, value_name = "A,B", allow_negative_numbers = true)]
    facilities: Vec<String>,
    /// Take the facilities from a result of `solve`; --facilities adds to them
    #[arg(long, value_name = "RESULT.json")]
    plan: Option<PathBuf>,
    #[command(flatten)]
    input: flags::Input,
    #[command(flatten)]
    results: Results,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let loaded = load::read_for_answer(&args.input, !args.results.json)?;
    let mut inputs = load::inputs(&args.input);
    inputs.extend(args.plan.as_deref());
    args.results.check(&loaded.description, &inputs)?;

    let planner = load::announced(Planner::for_evaluation(loaded)?);
    let stored = args.plan.as_ref().map(|path| planner.places_in_result(path)).transpose()?;
    let listed = args.facilities.iter().flat_map(|list| planner.places_in_list(list));
    args.results.deliver(&planner.evaluate(stored.into_iter().flatten().chain(listed))?, true)
}
