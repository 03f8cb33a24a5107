//! Searches as experiments: recorded and replayed, compared, and tuned.

pub mod recorder;
pub mod replay;

use crate::model::Problem;
use standoff_core::search::Units;

/// What the core's integers stand for in `problem`.
pub fn units(problem: &Problem) -> Units {
    let scales = problem.scales();
    let budgets = scales.budgets.iter().map(|scale| scale.exponent().into());
    Units::new(scales.length.exponent().into(), budgets)
}
