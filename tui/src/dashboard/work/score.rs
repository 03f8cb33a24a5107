//! What plans are compared by: their standoff, or their damage.

use standoff_core::{Length, Outcome, Progress};
use standoff_planner::model::{Decimal, Objective, Problem};
use standoff_planner::output::phrase;

/// Picks the objective's figure out of the core's, and words it.
#[derive(Clone, Copy)]
pub struct Score<'p> {
    problem: &'p Problem,
    pub is_damage: bool,
}

impl<'p> Score<'p> {
    pub fn of(problem: &'p Problem) -> Self {
        Self { problem, is_damage: problem.description().scenario.objective == Objective::Damage }
    }

    pub fn name(self) -> &'static str {
        if self.is_damage { "damage" } else { "standoff" }
    }

    /// The same, to begin a sentence.
    pub fn title(self) -> &'static str {
        if self.is_damage { "Damage" } else { "Standoff" }
    }

    /// What a metaheuristic makes as large as it can.
    pub fn fitness_name(self) -> &'static str {
        if self.is_damage { "value saved" } else { "standoff" }
    }

    pub fn best(self, progress: &Progress) -> u64 {
        if self.is_damage { progress.damage } else { progress.standoff.0 }
    }

    /// No plan does better.
    pub fn bound(self, progress: &Progress) -> u64 {
        if self.is_damage { progress.lower_bound } else { progress.upper_bound.0 }
    }

    pub fn achieved(self, outcome: &Outcome) -> u64 {
        if self.is_damage { outcome.damage } else { outcome.standoff.0 }
    }

    /// Sorts the best first.
    pub fn rank(self, figure: u64) -> u64 {
        if self.is_damage { figure } else { u64::MAX - figure }
    }

    pub fn text(self, figure: u64) -> String {
        self.worded(self.amount(figure))
    }

    /// Until it is met, a bound on the standoff is rounded up, so that it stays true.
    pub fn bound_text(self, progress: &Progress) -> String {
        let bound = self.bound(progress);
        match self.is_damage || progress.is_optimal() {
            true => self.text(bound),
            false => phrase::distance_at_most(self.problem.description(), self.amount(bound)),
        }
    }

    /// As [`Self::text`], for a figure in the user's units.
    pub fn worded(self, amount: Decimal) -> String {
        match self.is_damage {
            true => phrase::quantity(amount),
            false => phrase::distance(self.problem.description(), amount),
        }
    }

    /// In the user's units, for drawing.
    pub fn plotted(self, figure: u64) -> f64 {
        self.amount(figure).to_f64()
    }

    fn amount(self, figure: u64) -> Decimal {
        if self.is_damage {
            self.problem.value(figure)
        } else {
            self.problem.length(Length(figure))
        }
    }
}
