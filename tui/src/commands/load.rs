//! What every command does on its way from a file to a problem.

use crate::console;
use crate::flags;
use standoff_planner::input::Loaded;
use standoff_planner::model::Problem;
use std::path::Path;

/// Reads the file, and shows the assumptions that the user must not miss.
pub fn read(args: &flags::Input) -> anyhow::Result<Loaded> {
    let loaded = args.read()?;
    loaded.notes.iter().filter(|note| note.important).for_each(|note| console::note(&note.text));
    Ok(loaded)
}

/// Builds the problem, and says if any quantity was rounded.
pub fn problem(loaded: Loaded) -> anyhow::Result<Problem> {
    let problem = loaded.into_problem()?;
    problem.roundings().iter().for_each(|rounding| console::note(rounding));
    Ok(problem)
}

/// The files that no output may replace.
pub fn inputs(args: &flags::Input) -> Vec<&Path> {
    [args.file.as_path()].into_iter().chain(args.options.sites.as_deref()).collect()
}
