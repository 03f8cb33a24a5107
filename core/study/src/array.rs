//! The orthogonal array that lays out a tuning's experiments.

use serde::{Deserialize, Serialize};

/// The most values of one factor.
pub const LEVELS: usize = 5;
/// The rows of the array.
pub const EXPERIMENTS: usize = LEVELS * LEVELS;
/// Its columns.
pub const MOST_FACTORS: usize = LEVELS + 1;

/// A parameter under test.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Factor {
    /// As `--set` takes it.
    pub name: String,
    /// The values to try.
    pub levels: Vec<String>,
}

/// The L25 array: the level of a factor in an experiment, all counted from 0. Any two of its columns
/// show each pair of levels once.
pub fn l25(experiment: usize, column: usize) -> usize {
    let (high, low) = (experiment / LEVELS, experiment % LEVELS);
    if column == 0 { high } else { (low + (column - 1) * high) % LEVELS }
}

/// Whether the array has room for `factors`.
pub fn fit(factors: &[Factor]) -> bool {
    (1..=MOST_FACTORS).contains(&factors.len())
        && factors.iter().all(|factor| (2..=LEVELS).contains(&factor.levels.len()))
}

impl Factor {
    /// A factor with fewer than five levels repeats its first ones, which keeps the effects apart.
    pub(crate) fn level_in(&self, experiment: usize, column: usize) -> usize {
        l25(experiment, column) % self.levels.len()
    }
}
