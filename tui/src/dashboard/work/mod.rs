//! Whatever takes time, on threads of its own. The dashboard sees only what they hand over.

pub mod curve;
pub mod insides;
pub mod race;
pub mod runner;
pub mod snapshot;

mod checkpoints;
mod job;
mod oracle;
mod pass;
mod reply;
mod speed;
mod tape;
mod trail;
mod worker;

pub use job::Job;
pub use oracle::{Oracle, Trial};
pub use reply::{Reply, toggled};
pub use speed::Speed;

use standoff_planner::step::Settings;
use std::time::Duration;

/// The time between two reports of a job under way.
const REPORT: Duration = Duration::from_millis(90);

/// All that decides the steps of a search on a given problem.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Recipe {
    pub settings: Settings,
    pub seed: u64,
    /// The solver's memory, where a record prescribes it.
    pub words: Option<usize>,
}
