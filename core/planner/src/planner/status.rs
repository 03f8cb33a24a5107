//! What a caller is told while work goes on.

use super::{Planner, Tradeoff};
use crate::analysis::Merit;
use crate::analysis::curve::Traced;
use crate::limits::Allowance;
use crate::output::answer::{name_of_bound, name_of_objective, shown_range};
use standoff_core::Progress;
use standoff_model::Decimal;
use standoff_model::text::{counted, grouped};
use std::fmt;
use std::time::Duration;

/// How far some work has come. It is given before every step, and now and then during a long one, so
/// a watcher must be quick. It prints as one line.
#[derive(Clone, Copy)]
pub struct Status<'a> {
    pub(super) planner: &'a Planner,
    pub(super) elapsed: Duration,
    pub(super) stage: Stage<'a>,
}

#[derive(Clone, Copy)]
pub(super) enum Stage<'a> {
    Searching(&'a Progress),
    Tracing { counts: (usize, usize), changed: Option<&'a Traced> },
    Appraising { weighed: usize, of: usize },
    Proving { result: &'a Progress, inferences: u64 },
    Checking { line: u64 },
}

/// Where a search stands, in the user's units.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bounds {
    /// The standoff of the best plan so far, or its damage if that is the objective.
    pub best: Decimal,
    /// No plan does better.
    pub bound: Decimal,
    /// The steps taken.
    pub steps: u64,
}

impl Status<'_> {
    /// The time since the work began.
    pub fn elapsed(&self) -> Duration {
        self.elapsed
    }

    /// Where the search stands, during [`Planner::solve`].
    pub fn bounds(&self) -> Option<Bounds> {
        let Stage::Searching(progress) = self.stage else { return None };
        let problem = self.planner.problem();
        let [best, bound] = Merit::range(problem, progress).map(Merit::amount);
        Some(Bounds { best, bound, steps: progress.steps })
    }

    /// The curve so far, during [`Planner::curve`], whenever it has changed.
    pub fn tradeoff(&self) -> Option<Tradeoff> {
        let Stage::Tracing { changed, .. } = self.stage else { return None };
        Some(Tradeoff::new(self.planner, changed?.clone(), self.elapsed, Allowance::unlimited()))
    }
}

impl fmt::Display for Status<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let problem = self.planner.problem();
        let range = |progress| shown_range(problem, Merit::range(problem, progress));
        match self.stage {
            Stage::Searching(progress) if progress.is_optimal() => {
                let ([best, _], name) = (range(progress), name_of_objective(problem));
                write!(f, "{name} {best} is proven; choosing among the optimal plans")
            }
            Stage::Searching(progress) => {
                let [best, bound] = range(progress);
                write!(
                    f,
                    "best {} {best}, {} {bound}",
                    name_of_objective(problem),
                    name_of_bound(problem)
                )
            }
            Stage::Tracing { counts: (found, proven), .. } => {
                write!(f, "{} found, {proven} proven", counted(found, "level"))
            }
            Stage::Appraising { weighed, of } if 0 < weighed && weighed < of => {
                write!(
                    f,
                    "working out the worth of facility {} of {}",
                    grouped(weighed + 1),
                    grouped(of)
                )
            }
            Stage::Appraising { .. } => f.write_str("working out the margin and the cautions"),
            Stage::Proving { result, inferences } => {
                let ([_, bound], so_far) =
                    (range(result), counted(inferences as usize, "inference"));
                write!(f, "proving the {} {bound}: {so_far}", name_of_bound(problem))
            }
            Stage::Checking { line } => write!(f, "line {}", grouped(line)),
        }
    }
}
