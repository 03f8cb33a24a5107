//! Searches as experiments: recorded and replayed, compared, and tuned.
//!
//! A study is a [`design::Design`], which lists its runs. [`conduct::Conduct`] carries them out,
//! keeping each in a journal, or merges journals. [`comparison`] and [`tuning`] report on the result.

pub mod comparison;
pub mod conduct;
pub mod design;
pub mod journal;
pub mod recorder;
pub mod replay;
pub mod report;
pub mod stats;
pub mod tuning;

mod merge;
mod plot;
mod runner;
mod shard;

use crate::model::Problem;
use standoff_core::search::Units;

/// What the core's integers stand for in `problem`.
pub fn units(problem: &Problem) -> Units {
    let scales = problem.scales();
    let budgets = scales.budgets.iter().map(|scale| scale.exponent().into());
    Units::new(scales.length.exponent().into(), budgets)
}
