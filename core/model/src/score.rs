//! How good a plan is. This is the one place that tells a standoff from a damage.

use crate::choice::Choice;
use crate::{Decimal, Description, Objective, Problem, Rounding, Storm, Unit, phrase};
use standoff_core::{Length, Outcome, Progress};
use std::cmp::Ordering;
use std::fmt;

/// A plan's standoff or its damage, whichever is the objective, with a bound if a search found one.
///
/// The better score is the greater, so less damage is greater than more. The bound takes no part in a
/// comparison. It prints as people are shown it, as in `473 m`.
///
/// It is in the user's units. The core's counts mean something only to the problem that they came
/// from, since another power or preference may change the scale.
///
/// ```
/// # use standoff_model::{Objective, Score};
/// let damage = Score::new(Objective::Damage, 1200.into()).with_bound(900.into());
/// assert!(damage > Score::new(Objective::Damage, 1500.into()));
/// assert_eq!(damage.gap(), Some(300.into()));
/// assert_eq!(format!("{} {damage}", damage.title()), "Damage 1,200");
/// assert_eq!(damage.bound_in_words().unwrap(), "at least 900");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Score {
    objective: Objective,
    unit: Option<Unit>,
    /// Whether it is a sum over storms, each times its chance.
    is_expected: bool,
    value: Decimal,
    bound: Option<Decimal>,
}

impl Score {
    /// One with no bound and no unit. [`Description::score`] gives one in a network's unit.
    pub fn new(objective: Objective, value: Decimal) -> Self {
        Self { objective, unit: None, is_expected: false, value, bound: None }
    }

    /// Of a plan's two figures, the one that `objective` counts.
    pub fn choose(objective: Objective, standoff: Decimal, damage: Decimal) -> Self {
        Self::new(objective, if objective == Objective::Standoff { standoff } else { damage })
    }

    /// Says that no plan does better than `bound`.
    #[must_use]
    pub fn with_bound(self, bound: Decimal) -> Self {
        Self { bound: Some(bound), ..self }
    }

    /// What it measures.
    pub fn objective(self) -> Objective {
        self.objective
    }

    /// Whether it is a damage or an exposure, of which less is better.
    pub fn is_damage(self) -> bool {
        self.objective != Objective::Standoff
    }

    /// The standoff or the damage.
    pub fn value(self) -> Decimal {
        self.value
    }

    /// The value, if it is a standoff.
    pub fn standoff(self) -> Option<Decimal> {
        self.either(Some(self.value), None)
    }

    /// The value, if it is an exposure.
    pub fn exposure(self) -> Option<Decimal> {
        (self.objective == Objective::Exposure).then_some(self.value)
    }

    /// The value, if it is a damage. An exposure is one too.
    pub fn damage(self) -> Option<Decimal> {
        self.either(None, Some(self.value))
    }

    /// Itself and its bound, apart. Without a bound, it is given twice.
    pub fn and_bound(self) -> [Self; 2] {
        [Self { bound: None, ..self }, self.bound().unwrap_or(self)]
    }

    /// What no plan betters: the solver's dual bound.
    pub fn bound(self) -> Option<Self> {
        self.bound.map(|value| Self { value, bound: None, ..self })
    }

    /// How much better the best plan may be.
    pub fn gap(self) -> Option<Decimal> {
        self.bound.map(|bound| difference(self.value, bound))
    }

    /// Whether it meets its bound.
    pub fn is_optimal(self) -> bool {
        self.bound().is_some_and(|bound| self >= bound)
    }

    /// Whether it is a standoff of 0, which no plan falls short of.
    pub fn is_defeat(self) -> bool {
        !self.is_damage() && self.value == Decimal::ZERO
    }

    /// Whether it is a damage of 0, which no plan betters.
    pub fn is_perfect(self) -> bool {
        self.is_damage() && self.value == Decimal::ZERO
    }

    /// Whether two standoffs agree in all the digits that people are shown. Problems whose lengths
    /// were rounded at different places agree no better. Damages must be equal.
    pub fn is_near(self, other: Self) -> bool {
        let slack = self.value.min(other.value) * Decimal::new(1, -8);
        self == other || !self.is_damage() && difference(self.value, other.value) <= slack
    }

    /// `standoff`, `damage` or `exposure`.
    pub fn name(self) -> &'static str {
        self.objective.name()
    }

    /// The same for people, who are told if it is an `expected damage`.
    pub fn noun(self) -> &'static str {
        if self.is_expected { "expected damage" } else { self.name() }
    }

    /// That with its article.
    pub fn indefinite_name(self) -> &'static str {
        let damage = if self.is_expected { "an expected damage" } else { "a damage" };
        self.exposure().map_or(self.either("a standoff", damage), |_| "an exposure")
    }

    /// Its name, to begin a sentence.
    pub fn title(self) -> &'static str {
        let damage = if self.is_expected { "Expected damage" } else { "Damage" };
        self.exposure().map_or(self.either("Standoff", damage), |_| "Exposure")
    }

    /// `best standoff`, `least damage` or `least exposure`.
    pub fn best_name(self) -> &'static str {
        let damage = if self.is_expected { "least expected damage" } else { "least damage" };
        self.exposure().map_or(self.either("best standoff", damage), |_| "least exposure")
    }

    /// What introduces its bound: `at most` or `at least`.
    pub fn at_best(self) -> &'static str {
        self.either("at most", "at least")
    }

    /// `upper bound` or `lower bound`.
    pub fn bound_name(self) -> &'static str {
        self.either("upper bound", "lower bound")
    }

    /// The bound as people are shown it. A standoff is rounded down, so a bound above it is rounded up.
    pub fn shown_bound(self) -> Option<String> {
        self.bound().map(|bound| match bound.value > self.value {
            true => phrase::measured(self.unit, bound.value, Rounding::Up),
            false => bound.to_string(),
        })
    }

    /// The bound for a sentence: `at most 480 m`, `at least 900`.
    pub fn bound_in_words(self) -> Option<String> {
        Some(format!("{} {}", self.at_best(), self.shown_bound()?))
    }

    /// What is known of the best plan: `473 m`, or `between 473 m and 481 m`.
    pub fn range(self) -> String {
        let Some(bound) = self.shown_bound().filter(|_| !self.is_optimal()) else {
            return self.to_string();
        };
        self.either(format!("between {self} and {bound}"), format!("between {bound} and {self}"))
    }

    /// For a narrow panel, where a damage keeps only its leading decimals.
    pub fn brief(self) -> String {
        if self.is_damage() { phrase::quantity(self.value) } else { self.to_string() }
    }

    /// The same for its bound.
    pub fn brief_bound(self) -> Option<String> {
        self.either(self.shown_bound(), self.bound().map(Self::brief))
    }

    /// How JSON gives it. That has the `standoff` under either objective.
    #[doc(hidden)]
    pub fn keys(self, standoff: Decimal) -> ScoreKeys {
        ScoreKeys {
            standoff: Some(standoff),
            upper_bound: self.bound().and_then(Self::standoff),
            damage: self.damage(),
            exposure: self.exposure(),
            lower_bound: self.bound().and_then(Self::damage),
        }
    }

    /// The first for a standoff, and the second for a damage.
    pub fn either<T>(self, standoff: T, damage: T) -> T {
        if self.is_damage() { damage } else { standoff }
    }
}

/// The keys of a score in JSON. The default is for a plan that is not known.
#[doc(hidden)]
#[derive(Default, serde::Serialize)]
pub struct ScoreKeys {
    standoff: Option<Decimal>,
    upper_bound: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    damage: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    exposure: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    lower_bound: Option<Decimal>,
}

fn difference(one: Decimal, other: Decimal) -> Decimal {
    if one == other { Decimal::ZERO } else { one.max(other).saturating_sub(one.min(other)) }
}

impl Ord for Score {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_value = self.value.cmp(&other.value);
        self.is_damage().cmp(&other.is_damage()).then(self.either(by_value, by_value.reverse()))
    }
}

impl PartialOrd for Score {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Score {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Score {}

impl fmt::Display for Score {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.is_damage() {
            true => f.pad(&format!("{:#}", self.value)),
            false => f.pad(&phrase::measured(self.unit, self.value, Rounding::Down)),
        }
    }
}

impl Description {
    /// `value` as a score under this scenario's objective.
    pub fn score(&self, value: Decimal) -> Score {
        let is_expected = self.scenario.storm.as_ref().is_some_and(Storm::has_chances);
        Score { unit: self.unit, is_expected, ..Score::new(self.scenario.objective, value) }
    }

    /// Whether the objective is the least damage or exposure, so that there are places of value to show.
    pub fn counts_damage(&self) -> bool {
        self.scenario.objective != Objective::Standoff
    }

    /// Whether those places are the starts.
    pub fn counts_exposure(&self) -> bool {
        self.scenario.objective == Objective::Exposure
    }
}

impl Problem {
    /// What the attacker's reply to a plan comes to.
    pub fn score(&self, outcome: &Outcome) -> Score {
        self.score_of_counts(outcome.standoff, outcome.damage)
    }

    /// What no plan exceeds, whatever the budgets.
    pub fn utmost(&self) -> Score {
        self.searched().score(&self.searched().fortified())
    }

    /// That of a search's best plan, with its bound.
    pub fn score_so_far(&self, progress: &Progress) -> Score {
        let bound = match self.required() {
            // Such a search only looks for a lower cost.
            Some(_) => self.utmost(),
            None => self.score_of_counts(progress.upper_bound, progress.lower_bound),
        };
        self.score_of_counts(progress.standoff, progress.damage).with_bound(bound.value)
    }

    /// From the core's two counts, of which the objective uses one.
    pub fn score_of_counts(&self, standoff: Length, damage: u64) -> Score {
        let description = self.description();
        description.score(match description.counts_damage() {
            true => self.value(damage),
            false => self.length(standoff),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_standoff_is_rounded_down_and_its_bound_up_until_they_meet() {
        let description = Description { unit: Some(Unit::Metre), ..Description::default() };
        let [value, bound] = ["473.6", "480.2"].map(|text| text.parse::<Decimal>().unwrap());
        let open = description.score(value).with_bound(bound);
        assert_eq!((open.to_string(), open.gap()), ("473 m".into(), "6.6".parse().ok()));
        assert_eq!(open.bound_in_words().unwrap(), "at most 481 m");
        assert_eq!(open.brief_bound().unwrap(), "481 m");
        assert!(!open.is_optimal() && open < open.bound().unwrap());

        let closed = open.with_bound(value);
        assert!(closed.is_optimal() && closed == open);
        assert_eq!(closed.shown_bound().unwrap(), "473 m");
    }
}
