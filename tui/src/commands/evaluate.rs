//! `standoff evaluate`: the attacker's best reply to a plan.

use super::load;
use super::results::Results;
use crate::console::NotesLast;
use crate::flags;
use standoff_planner::Planner;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    /// Where the plan builds: ids, unique labels, pipes or @LON,LAT, with commas between (repeatable)
    #[arg(long, value_name = "A,B", allow_negative_numbers = true)]
    facilities: Vec<String>,
    /// Take the facilities from a result of `solve`, or with --ground from a layer of lines;
    /// --facilities adds to them
    #[arg(long, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    plan: Option<PathBuf>,
    #[command(flatten)]
    input: flags::Input,
    #[command(flatten)]
    results: Results,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let _notes = NotesLast::begin();
    let loaded = load::read_for_answer(&args.input, !args.results.json)?;
    let mut inputs = load::inputs(&args.input);
    inputs.extend(args.plan.as_deref());
    args.results.check(&loaded.description, &inputs)?;

    if loaded.is_ground() {
        let lists = args.facilities.iter().flat_map(|list| list.split(",@"));
        let streets = lists.map(|at| {
            if at.contains(',') { format!("@{}", at.trim_start_matches('@')) } else { at.into() }
        });
        let perimeter = load::ground(loaded)?.evaluate(args.plan.as_deref(), streets)?;
        return args.results.deliver_perimeter(&perimeter);
    }
    let planner = load::announced(Planner::for_evaluation(loaded)?);
    let stored = args.plan.as_ref().map(|path| planner.places_in_result(path)).transpose()?;
    let listed = args.facilities.iter().flat_map(|list| planner.places_in_list(list));
    args.results.deliver(&planner.evaluate(stored.into_iter().flatten().chain(listed))?, true)
}
