//! The algorithm, its parameters and its seed, as one value.

use standoff_planner::step::Settings;

/// All that decides the steps of a search on a given problem.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct SearchSpec {
    pub settings: Settings,
    pub seed: u64,
    /// The solver's memory, where a record prescribes it.
    pub words: Option<usize>,
}
