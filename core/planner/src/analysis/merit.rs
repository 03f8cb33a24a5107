//! How good a plan is, whatever the objective.

use super::is_of_damage;
use standoff_core::{Length, Outcome, Progress};
use standoff_model::{Decimal, Problem};
use std::cmp::Reverse;

/// A standoff or a damage, such that more is always better.
///
/// It is in the user's units. The core's counts mean something only to the problem that they came
/// from, since another power or preference may change the scale, so none is kept here.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Merit {
    Standoff(Decimal),
    Damage(Reverse<Decimal>),
}

impl Merit {
    pub const NO_STANDOFF: Self = Self::Standoff(Decimal::ZERO);
    pub const NO_DAMAGE: Self = Self::Damage(Reverse(Decimal::ZERO));

    pub fn of(problem: &Problem, outcome: &Outcome) -> Self {
        Self::counted(problem, outcome.standoff, outcome.damage)
    }

    /// What a search's best plan achieves, and what no plan exceeds.
    pub fn range(problem: &Problem, progress: &Progress) -> [Self; 2] {
        [(progress.standoff, progress.damage), (progress.upper_bound, progress.lower_bound)]
            .map(|(standoff, damage)| Self::counted(problem, standoff, damage))
    }

    fn counted(problem: &Problem, standoff: Length, damage: u64) -> Self {
        match is_of_damage(problem) {
            true => Self::Damage(Reverse(problem.value(damage))),
            false => Self::Standoff(problem.length(standoff)),
        }
    }

    pub fn amount(self) -> Decimal {
        let (Self::Standoff(amount) | Self::Damage(Reverse(amount))) = self;
        amount
    }

    /// Whether two standoffs agree in all the digits that people are shown. Problems whose lengths
    /// were rounded at different places agree no better.
    pub fn is_near(self, other: Self) -> bool {
        let (Self::Standoff(one), Self::Standoff(other)) = (self, other) else {
            return self == other;
        };
        one.max(other).saturating_sub(one.min(other)) <= one.min(other) * Decimal::new(1, -8)
    }
}
