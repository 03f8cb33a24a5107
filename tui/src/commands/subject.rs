//! The instances of `compare` and `tune`.

use super::load;
use crate::{console, flags};
use standoff_planner::{Options, Problem};
use std::path::Path;

/// One of a study's files, with the flags that all of them share.
pub fn input(file: &Path, options: &Options) -> flags::Input {
    flags::Input { file: file.into(), options: options.clone() }
}

pub fn problem(input: &flags::Input) -> anyhow::Result<Problem> {
    let problem = load::problem(load::read(input)?)?;
    problem.check_budgeted("a study")?;
    if problem.instance().prefer().is_some() {
        console::note("runs are compared by their standoff or damage alone, whatever is preferred");
    }
    Ok(problem)
}
