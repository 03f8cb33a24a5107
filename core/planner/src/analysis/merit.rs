//! How good a plan is, whatever the objective.

use super::is_of_damage;
use crate::model::{Decimal, Problem};
use standoff_core::{Length, Outcome, Progress};

/// A standoff or a damage, in the core's units, such that more is always better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Merit(u64);

impl Merit {
    pub const NO_DAMAGE: Self = Self::of_damage(0);

    pub fn of_standoff(standoff: Length) -> Self {
        Self(standoff.0)
    }

    pub const fn of_damage(damage: u64) -> Self {
        Self(!damage)
    }

    pub fn of(problem: &Problem, outcome: &Outcome) -> Self {
        if is_of_damage(problem) {
            Self::of_damage(outcome.damage)
        } else {
            Self(outcome.standoff.0)
        }
    }

    /// What a search's best plan achieves, and what no plan exceeds.
    pub fn range(problem: &Problem, progress: &Progress) -> [Self; 2] {
        if is_of_damage(problem) {
            return [progress.damage, progress.lower_bound].map(Self::of_damage);
        }
        [progress.standoff, progress.upper_bound].map(Self::of_standoff)
    }

    /// Only for the objective `standoff`.
    pub fn standoff(self) -> Length {
        Length(self.0)
    }

    /// Only for the objective `damage`.
    pub fn damage(self) -> u64 {
        !self.0
    }

    pub fn to_user(self, problem: &Problem) -> Decimal {
        if is_of_damage(problem) {
            problem.value(self.damage())
        } else {
            problem.length(self.standoff())
        }
    }
}
