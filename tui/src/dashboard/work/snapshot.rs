//! All that the dashboard shows of a search after a step.

use super::SearchSpec;
use super::solver_state::SolverState;
use super::trace::Trace;
use standoff_planner::step::Progress;
use standoff_planner::{Ending, NodeId, Summary};
use std::sync::Arc;
use std::time::Duration;

/// Everything here but the time depends on the step alone, however the search came to it. What a
/// step leaves as it was is shared with the snapshot before, so that many can be kept.
pub struct Snapshot {
    pub progress: Progress,
    pub plan: Arc<Vec<NodeId>>,
    /// The state at step 0, and after each step that moved the best value or the bound.
    pub history: Arc<Vec<Progress>>,
    pub solver_state: SolverState,
    pub trace: Trace,
    /// The time spent in the solver.
    pub time: Duration,
    /// The memory that it takes beyond what it shares.
    pub(super) bytes: usize,
}

impl Snapshot {
    /// How the search went, were it to end here.
    pub fn summary(&self, spec: &SearchSpec) -> Summary {
        Summary {
            algorithm: spec.settings.algorithm().name(),
            seed: spec.seed,
            progress: self.progress,
            seconds: self.time.as_secs_f64(),
            ending: if self.progress.finished { Ending::Finished } else { Ending::Interrupted },
        }
    }

    /// Fills in [`Self::bytes`].
    pub(super) fn weighed(self, before: Option<&Self>) -> Self {
        fn fresh<T>(now: &Arc<Vec<T>>, before: Option<&Arc<Vec<T>>>) -> usize {
            let is_shared = before.is_some_and(|before| Arc::ptr_eq(now, before));
            if is_shared { 0 } else { now.capacity() * size_of::<T>() }
        }
        // The allocator's share, and its entry in a map.
        const OVERHEAD: usize = 64;
        let bytes = (size_of::<Self>() + OVERHEAD + self.solver_state.bytes())
            + fresh(&self.plan, before.map(|before| &before.plan))
            + fresh(&self.history, before.map(|before| &before.history))
            + fresh(&self.trace.samples, before.map(|before| &before.trace.samples))
            + fresh(&self.trace.swings, before.map(|before| &before.trace.swings));
        Self { bytes, ..self }
    }
}
