//! The best plan at each level of budget, or of the attacker's power.

mod budget;
mod least;
mod level;
mod pool;
mod power;
mod sample;
mod share;
mod trace;

pub use budget::{Curve, Point, Step};
pub use share::Share;
pub use trace::{Watcher, trace};

pub(crate) use least::{LeastBudget, least_budget};
pub(crate) use power::{PowerCurve, PowerPoint, with_power};

use share::BudgetLimit;
use standoff_core::{NodeId, Progress};
use standoff_model::Problem;
use standoff_model::choice::Choice;
use standoff_model::error::Error;

/// The regular levels at which a curve is reported.
const MARKS: u64 = 20;
/// The steps that a level gets at first. A hard one must not starve the rest, so it is left open,
/// and has `STEP_LIMIT_GROWTH` times as many in the next pass.
const FIRST_STEP_LIMIT: u64 = 256;
const STEP_LIMIT_GROWTH: u64 = 4;

/// What varies along a curve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Over {
    /// Every budget, by the same share.
    Budget,
    /// Every start's power and the capacity, by the same amount.
    Power,
}

impl Choice for Over {
    const ALL: &[(Self, &str, &str)] = &[
        (Self::Budget, "budget", "What more or less money would buy"),
        (
            Self::Power,
            "power",
            "What a stronger or weaker attacker would do, also to the present plan",
        ),
    ];
}

/// What a search has shown at the present level.
#[derive(Clone, Debug)]
#[expect(clippy::exhaustive_structs, reason = "it was released so, and cannot grow")]
pub struct Known {
    /// Its best plan.
    pub facilities: Vec<NodeId>,
    /// What that achieves, and the bound.
    pub progress: Progress,
}

/// How far to trace, and how.
pub(crate) struct CurveSpec<'k> {
    pub top: Share,
    pub seed: u64,
    pub threads: usize,
    pub known: Option<&'k Known>,
}

/// A curve of either kind.
#[derive(Clone, Debug)]
pub(crate) enum AnyCurve {
    Budget(Curve),
    Power(PowerCurve),
}

/// A [`Watcher`] of either kind of curve.
pub(crate) trait Observer {
    fn should_stop(&mut self) -> bool;
    fn show(&mut self, traced: AnyCurve);
    /// Whether it would still take a last curve, having asked to stop.
    fn is_waiting(&mut self) -> bool;
}

impl Watcher for &mut dyn Observer {
    fn should_stop(&mut self) -> bool {
        Observer::should_stop(*self)
    }

    fn show(&mut self, curve: &Curve) {
        Observer::show(*self, AnyCurve::Budget(curve.clone()));
    }
}

impl AnyCurve {
    pub fn new(
        problem: &Problem,
        over: Over,
        spec: &CurveSpec<'_>,
        mut observer: &mut dyn Observer,
    ) -> Result<Self, Error> {
        match over {
            Over::Budget => trace::follow(problem, spec, &mut observer).map(Self::Budget),
            Over::Power => sample::follow(problem, spec, observer).map(Self::Power),
        }
    }

    /// The levels of interest so far, and how many of them are proven.
    pub fn counts(&self) -> (usize, usize) {
        match self {
            Self::Budget(curve) => {
                let jumps = &curve.steps()[1..];
                (jumps.len(), jumps.iter().filter(|step| curve.is_cheapest(step)).count())
            }
            Self::Power(PowerCurve { points, .. }) => {
                (points.len(), points.iter().filter(|point| point.is_settled()).count())
            }
        }
    }
}
