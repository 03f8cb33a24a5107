//! The best plan against attackers of other powers, and how the present plan fares against each.
//!
//! Along edges the standoff falls smoothly as the power grows, so this curve is sampled.

use standoff_core::{NodeId, Outcome};
use standoff_model::error::BadInput;
use standoff_model::{Decimal, Problem, Scale, Score};

/// One attacker.
#[derive(Clone, Debug)]
pub(crate) struct PowerPoint {
    /// Of the strongest start.
    pub power: Decimal,
    pub facilities: Vec<NodeId>,
    pub score: Score,
    /// No plan does better against this attacker.
    pub bound: Score,
    pub standoff: Decimal,
    /// What the plan for the present attacker achieves against this one.
    pub present_plan: Score,
    /// Each power is a problem of its own, whose lengths may be rounded at another place.
    pub(super) scale: Scale,
}

impl PowerPoint {
    /// With a plan that is also the present one.
    pub(super) fn new(problem: &Problem, facilities: &[NodeId], bound: Score) -> Self {
        let outcome = play(problem, facilities);
        let score = problem.score(&outcome);
        Self {
            power: strongest(problem),
            facilities: facilities.to_vec(),
            score,
            bound,
            standoff: problem.length(outcome.standoff),
            present_plan: score,
            scale: problem.scales().length,
        }
    }

    pub fn bounded_score(&self) -> Score {
        self.score.with_bound(self.bound.value())
    }

    pub fn is_settled(&self) -> bool {
        self.score == self.bound
    }

    /// Whether the two differ by more than their rounding.
    pub fn differs_from(&self, other: &Self) -> bool {
        match self.scale.rounds_as(other.scale) {
            true => self.score != other.score,
            false => !self.score.is_near(other.score),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct PowerCurve {
    /// In order of power.
    pub points: Vec<PowerPoint>,
    /// The place of the present power among them.
    pub present: usize,
    /// The levels that have not been reached, and so have no point.
    pub missing: usize,
    /// The plan for the present attacker, and its margin once that is known.
    pub present_plan: Vec<NodeId>,
    pub margin: Option<Option<Decimal>>,
    /// Whether the user prefers some optimal plan, and the present one is not proven to be that.
    pub lacks_preference: bool,
}

impl PowerCurve {
    pub fn is_proven(&self) -> bool {
        self.missing == 0 && self.points.iter().all(PowerPoint::is_settled)
    }

    pub(super) fn at(&self, power: Decimal) -> Option<&PowerPoint> {
        self.points.iter().find(|point| point.power == power)
    }

    /// Adds a point, or replaces the one of that power.
    pub(super) fn put(&mut self, point: PowerPoint) {
        match self.points.binary_search_by_key(&point.power, |other| other.power) {
            Ok(index) => self.points[index] = point,
            Err(index) => {
                self.points.insert(index, point);
                self.present += usize::from(index <= self.present);
                self.missing -= 1;
            }
        }
        // No plan does better against a stronger attacker than the best does against a weaker one.
        for index in 1..self.points.len() {
            let PowerPoint { bound, scale, .. } = self.points[index - 1];
            let point = &mut self.points[index];
            if point.scale.rounds_as(scale) {
                point.bound = point.bound.min(bound);
            }
        }
    }
}

fn play(problem: &Problem, facilities: &[NodeId]) -> Outcome {
    match facilities {
        [] => problem.undefended(),
        _ => problem.evaluate(problem.plan_of(facilities.iter().copied()).as_plan()),
    }
}

pub(super) fn strongest(problem: &Problem) -> Decimal {
    problem.description().scenario.greatest_power().unwrap_or_default()
}

/// The problem in which the strongest start has `power`. Every other start and the capacity change
/// by the same amount, as they do for a plan's margin.
pub(crate) fn with_power(problem: &Problem, power: Decimal) -> Result<Problem, BadInput> {
    let present = strongest(problem);
    let shift = |old: Decimal| match power.saturating_sub(present) {
        Decimal::ZERO => old.saturating_sub(present.saturating_sub(power)),
        more => [old, more].into_iter().sum(),
    };
    let mut description = problem.description().clone();
    let scenario = &mut description.scenario;
    (scenario.power, scenario.capacity) = (scenario.power.map(shift), scenario.capacity.map(shift));
    scenario.own_powers.values_mut().for_each(|power| *power = shift(*power));
    Problem::new(description)
}
