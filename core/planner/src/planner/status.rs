//! What a caller is told while work goes on.

use super::{Planner, Tradeoff};
use crate::analysis::curve::AnyCurve;
use crate::limits::Allowance;
use crate::output::answer::price;
use standoff_core::{Plan, Progress};
use standoff_model::text::{counted, grouped};
use standoff_model::{Decimal, Score};
use std::fmt;
use std::time::Duration;

/// How far some work has come. It is given before every step, and now and then during a long one, so
/// a watcher must be quick. It prints as one line.
#[derive(Clone, Copy)]
pub struct Status<'a> {
    /// Absent on open ground.
    pub(super) planner: Option<&'a Planner>,
    pub(super) elapsed: Duration,
    pub(super) activity: Activity<'a>,
}

#[derive(Clone, Copy)]
pub(super) enum Activity<'a> {
    Searching(&'a Progress, Plan<'a>),
    Tracing { counts: (usize, usize), changed: Option<&'a AnyCurve> },
    Appraising { weighed: usize, of: usize },
    Proving { result: &'a Progress, inferences: u64 },
    Checking { line: u64 },
    Enclosing { standoff: f64 },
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
    pub(crate) fn enclosing(elapsed: Duration, standoff: f64) -> Self {
        Self { planner: None, elapsed, activity: Activity::Enclosing { standoff } }
    }

    /// The time since the work began.
    pub fn elapsed(&self) -> Duration {
        self.elapsed
    }

    /// Where the search stands, during [`Planner::solve`].
    pub fn bounds(&self) -> Option<Bounds> {
        let Activity::Searching(progress, _) = self.activity else { return None };
        let [best, bound] = self.score()?.and_bound().map(Score::value);
        Some(Bounds { best, bound, steps: progress.steps })
    }

    /// The same as a score, with its bound.
    pub fn score(&self) -> Option<Score> {
        let Activity::Searching(progress, _) = self.activity else { return None };
        Some(self.planner?.problem().score_so_far(progress))
    }

    /// The curve so far, during [`Planner::curve`], whenever it has changed.
    pub fn tradeoff(&self) -> Option<Tradeoff> {
        let Activity::Tracing { changed, .. } = self.activity else { return None };
        Some(Tradeoff::new(self.planner?, changed?.clone(), self.elapsed, Allowance::unlimited()))
    }
}

impl fmt::Display for Status<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let problem = match (self.planner, self.activity) {
            (Some(planner), _) => planner.problem(),
            (_, Activity::Enclosing { standoff }) => {
                return write!(f, "the shortest perimeter for {standoff} m");
            }
            _ => return Ok(()),
        };
        let bound = |score: Score| {
            format!("{} {}", score.bound_name(), score.shown_bound().unwrap_or_default())
        };
        match self.activity {
            Activity::Searching(_, plan) if problem.required().is_some() => {
                write!(f, "cheapest so far: {}", price(problem, &plan.iter().collect::<Vec<_>>()))
            }
            Activity::Searching(progress, _) => match problem.score_so_far(progress) {
                best if progress.is_optimal() => {
                    write!(f, "{} {best} is proven; choosing among the optimal plans", best.name())
                }
                best => write!(f, "best {} {best}, {}", best.name(), bound(best)),
            },
            Activity::Tracing { counts: (found, proven), .. } => {
                write!(f, "{} found, {proven} proven", counted(found, "level"))
            }
            Activity::Appraising { weighed, of } if 0 < weighed && weighed < of => {
                write!(
                    f,
                    "working out the worth of facility {} of {}",
                    grouped(weighed + 1),
                    grouped(of)
                )
            }
            Activity::Appraising { .. } => f.write_str("working out the margin and the cautions"),
            Activity::Proving { result, inferences } => {
                let so_far = counted(inferences as usize, "inference");
                let claim = match problem.required() {
                    Some(_) => "least cost".into(),
                    None => bound(problem.searched().score_so_far(result)),
                };
                write!(f, "proving the {claim}: {so_far}")
            }
            Activity::Checking { line } => write!(f, "line {}", grouped(line)),
            Activity::Enclosing { .. } => Ok(()),
        }
    }
}
