//! A solution's figures: one for each key that `--json` prints.

use super::Solution;
use crate::output::answer::{
    Barrier, BudgetUse, Caution, FacilityWorth, Margin, Outlay, PlaceWater, Summary,
    TargetStandoff, Waypoint,
};
use standoff_model::{Decimal, Measure, Objective, Prefer, Score};

/// Quantities are in the user's units, and places are named by their ids.
impl Solution {
    /// The standoff or the damage, whichever is the objective, with the bound if it was searched for.
    pub fn score(&self) -> Score {
        self.answer().score()
    }

    /// What the plan is for.
    pub fn objective(&self) -> Objective {
        self.score().objective()
    }

    /// How the standoff is measured.
    pub fn measure(&self) -> Measure {
        self.planner().problem().description().scenario.measure
    }

    /// How near the attacker gets.
    pub fn standoff(&self) -> Decimal {
        self.planner().problem().length(self.answer().assessment.outcome.standoff)
    }

    /// What is left of it once a vehicle leaves the streets, if the map has buildings or paths.
    pub fn ground_standoff(&self) -> Option<Decimal> {
        self.answer().assessment.ground_standoff()
    }

    /// The standoff under [`Measure::Edges`], whatever the problem's own measure.
    pub fn approach(&self) -> Decimal {
        self.planner().problem().length(self.answer().assessment.approach())
    }

    /// The total value that the attacker reaches, if that is the objective.
    pub fn damage(&self) -> Option<Decimal> {
        self.score().damage()
    }

    /// No plan has a greater standoff, or less damage. A plan of the user's own has no bound.
    pub fn bound(&self) -> Option<Decimal> {
        self.score().bound().map(Score::value)
    }

    /// What the plan costs beside what is required, if anything is.
    pub fn outlay(&self) -> Option<Outlay> {
        self.answer().outlay().and_then(|_| self.appraised(false).outlay())
    }

    /// Whether it is proven that no plan does better, or that none meets the requirement for less.
    pub fn is_optimal(&self) -> bool {
        self.answer().is_optimal()
    }

    /// Which of the optimal plans was asked for, if any.
    pub fn prefer(&self) -> Option<Prefer> {
        self.planner().problem().description().scenario.prefer
    }

    /// Whether it is proven to be that one.
    pub fn is_preferred(&self) -> bool {
        self.prefer().and(self.search()).is_some_and(|search| search.progress.is_preferred)
    }

    /// The algorithm, the seed, the steps, the digest, the time and why it ended, if it was searched for.
    pub fn search(&self) -> Option<Summary> {
        self.answer().search
    }

    /// Whether the plan builds only where it may, and keeps every budget.
    pub fn is_feasible(&self) -> bool {
        self.answer().assessment.is_feasible()
    }

    /// The sites to build on.
    pub fn facilities(&self) -> impl Iterator<Item = &str> {
        self.answer().ids(self.answer().assessment.plan().iter()).into_iter()
    }

    /// The same as people are shown them, as in `High Street, 35 m east of Fish Lane`.
    pub fn facility_names(&self) -> Vec<String> {
        crate::output::answer::names(self.answer().assessment).into_values().collect()
    }

    /// Those that stand on edges, with their numbers and positions.
    pub fn barriers(&self) -> Vec<Barrier<'_>> {
        self.appraised(false).barriers()
    }

    /// What the plan takes from each budget that has a limit.
    pub fn budgets(&self) -> Vec<BudgetUse<'_>> {
        self.answer().budgets()
    }

    /// Each target's own standoff.
    pub fn targets(&self) -> Vec<TargetStandoff<'_>> {
        self.answer().targets()
    }

    /// The places of value that the attacker reaches, if damage is the objective.
    pub fn lost(&self) -> Vec<&str> {
        self.answer().ids(self.answer().assessment.lost())
    }

    /// Those that it would reach if nothing were built, and does not.
    pub fn saved(&self) -> Vec<&str> {
        self.answer().ids(self.answer().assessment.saved())
    }

    /// In a storm, the water at each place of value, with the plan and without.
    pub fn places(&self) -> Vec<PlaceWater<'_>> {
        self.answer().places()
    }

    /// The attacker's best route, from its start.
    pub fn route(&self) -> Vec<Waypoint<'_>> {
        self.answer().route()
    }

    /// Where that route recharges, in order.
    pub fn recharged_at(&self) -> Vec<&str> {
        self.answer().ids(self.answer().assessment.recharged_at())
    }

    /// How much stronger the attacker would have to be. This and the next three
    /// [appraise](Self::appraise) the plan, unless that is done.
    pub fn margin(&self) -> Margin {
        self.appraised(false).margin()
    }

    /// What each facility adds, in the order of [`facilities`](Self::facilities), as far as there was time.
    pub fn worth(&self) -> Vec<FacilityWorth<'_>> {
        self.appraised(true).worth()
    }

    /// Where the figures could mislead, gravest first.
    pub fn cautions(&self) -> Vec<Caution> {
        self.appraised(true).cautions()
    }

    /// What there was no time to work out: any of `margin`, `one_way` and `worth`.
    pub fn undone(&self) -> Vec<&'static str> {
        self.appraised(true).undone(true).into_iter().map(|(key, _)| key).collect()
    }
}
