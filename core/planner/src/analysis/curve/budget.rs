//! The best that each level of budget buys.
//!
//! The curve is a staircase. Each plan found holds it up from the share that pays for the plan
//! onwards, and each bound holds it down from the share at which it was proven backwards. The curve
//! is proven where the two meet.

use super::{BudgetLimit, MARKS, Share};
use standoff_core::{Length, NodeId, Outcome, Plan};
use standoff_model::{Decimal, Problem, Rounding, Scale, Score};
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// A plan at which the curve jumps: no cheaper plan that does as well is known.
#[derive(Clone, Debug)]
pub struct Step {
    /// The least share that pays for the plan.
    pub share: Share,
    /// What the plan achieves.
    pub standoff: Length,
    /// Where it builds.
    pub facilities: Vec<NodeId>,
    pub(crate) score: Score,
}

impl Step {
    pub(super) fn new(
        problem: &Problem,
        plan: Plan<'_>,
        standoff: Length,
        score: Score,
        limits: &[BudgetLimit],
    ) -> Self {
        let used = (0..limits.len()).map(|budget| problem.instance().used(plan, budget));
        Self {
            share: Share::paying(used, limits),
            standoff,
            facilities: plan.iter().collect(),
            score,
        }
    }

    fn of(problem: &Problem, plan: Plan<'_>, outcome: Outcome, limits: &[BudgetLimit]) -> Self {
        Self::new(problem, plan, outcome.standoff, problem.score(&outcome), limits)
    }

    /// With a facility on every site that some share pays for.
    pub(super) fn utmost(problem: &Problem, limits: &[BudgetLimit]) -> Self {
        let instance = problem.instance();
        let buyable = instance.open_sites().filter(|&site| {
            let is_barred =
                |(b, limit): (usize, &BudgetLimit)| limit.is_zero() && instance.cost(site, b).0 > 0;
            !limits.iter().enumerate().any(is_barred)
        });
        let plan = problem.plan_of(buyable);
        let is_whole = plan.as_plan().len() == instance.open_sites().len();
        let outcome = if is_whole { problem.fortified() } else { problem.evaluate(plan.as_plan()) };
        Self::of(problem, plan.as_plan(), outcome, limits)
    }
}

/// The curve at one level of budget.
#[derive(Clone, Copy, Debug)]
pub struct Point<'c> {
    /// The level.
    pub share: Share,
    /// The best plan known at this level.
    pub best: &'c Step,
    /// No plan at this level has a greater standoff.
    pub upper_bound: Length,
    pub(crate) bound: Score,
}

impl Point<'_> {
    /// That of the best plan, with the level's bound.
    pub fn score(&self) -> Score {
        self.best.score.with_bound(self.bound.value())
    }

    /// Whether the plan gets better at exactly this level.
    pub fn is_jump(&self) -> bool {
        self.share == self.best.share && self.share > Share::NONE
    }
}

/// All that is known of the curve. It is true at any moment of the search.
#[derive(Clone, Debug)]
pub struct Curve {
    pub(super) limits: Vec<BudgetLimit>,
    pub(super) top: Share,
    ceiling: Length,
    /// What no share of the budgets exceeds.
    pub(crate) utmost: Score,
    /// What counts as achieving nothing.
    pub(crate) defeat: Score,
    /// Of the lengths that the curve gives out.
    scale: Scale,
    /// Rising in both share and score. The first is at no budget.
    pub(super) steps: Vec<Step>,
    bounds: BTreeMap<Share, Score>,
}

impl Curve {
    /// How far the curve goes unless the user says otherwise.
    pub const DEFAULT_TOP: Share = Share::percent(200);

    /// What is known without a search.
    pub(super) fn outline(problem: &Problem, top: Share) -> Self {
        let limits = BudgetLimit::all(problem);
        let undefended = Step::of(problem, Plan::EMPTY, problem.undefended(), &limits);
        let Step { standoff: ceiling, score: utmost, .. } = Step::utmost(problem, &limits);
        let defeat =
            undefended.score.either(problem.description().score(Decimal::ZERO), undefended.score);
        let (steps, bounds, scale) = (vec![undefended], BTreeMap::new(), problem.scales().length);
        Self { limits, top, ceiling, utmost, defeat, scale, steps, bounds }
    }

    /// The highest level. It is above the one asked for if it takes more to achieve anything.
    pub fn top(&self) -> Share {
        self.top
    }

    /// The standoff with a facility on every open site.
    pub fn ceiling(&self) -> Length {
        self.ceiling
    }

    /// The plans at which the curve jumps, after the best one that costs nothing.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The curve at any level.
    pub fn at(&self, share: Share) -> Point<'_> {
        let best = &self.steps[self.steps.partition_point(|step| step.share <= share) - 1];
        let bounds = self.bounds.range(share.lowest(&self.limits)..).map(|(_, &bound)| bound);
        let bound = bounds.min().unwrap_or(self.utmost);
        let upper_bound =
            bound.either(Length(self.scale.to_core(bound.value(), Rounding::Up)), self.ceiling);
        Point { share, best, upper_bound, bound }
    }

    /// The curve at each jump and at regular levels, the present one among them, in rising order.
    pub fn points(&self) -> Vec<Point<'_>> {
        let mut shares: Vec<_> =
            self.marks().chain(self.steps.iter().map(|step| step.share)).collect();
        shares.sort_unstable();
        shares.dedup();
        shares.into_iter().map(|share| self.at(share)).collect()
    }

    /// The cheapest plan known to keep the attacker from every target, or from doing any damage.
    pub fn keeping_out(&self) -> Option<&Step> {
        self.steps.iter().find(|step| self.keeps_out(step.score))
    }

    pub(crate) fn keeps_out(&self, score: Score) -> bool {
        score.either(score > self.defeat, score.is_perfect())
    }

    /// Whether it is proven that no lower level does as well as `step`.
    pub fn is_cheapest(&self, step: &Step) -> bool {
        step.share == Share::NONE || self.below(step.share).bound < step.score
    }

    /// No plan at a level lower than `share` has a greater standoff.
    pub fn bound_below(&self, share: Share) -> Length {
        self.below(share).upper_bound
    }

    pub(crate) fn below(&self, share: Share) -> Point<'_> {
        self.at(share.before(&self.limits))
    }

    /// Whether the best plan is proven at every level up to the top.
    pub fn is_proven(&self) -> bool {
        let ends = self.steps[1..].iter().map(|step| step.share.before(&self.limits));
        ends.chain([self.top]).all(|share| self.is_settled(share))
    }

    pub(super) fn is_settled(&self, share: Share) -> bool {
        let point = self.at(share);
        point.best.score == point.bound
    }

    /// The regular levels: first those that planners ask about, then ever finer ones.
    pub(super) fn marks(&self) -> impl Iterator<Item = Share> + use<> {
        let top = self.top;
        let mut marks: Vec<_> = (0..=MARKS).rev().collect();
        marks.sort_by_key(|mark| Reverse((MARKS - mark).trailing_zeros()));
        [Share::PRESENT, Share::TENTH_MORE]
            .into_iter()
            .filter(move |&share| share <= top)
            .chain(marks.into_iter().map(move |mark| top.fraction(mark, MARKS)))
    }

    /// Takes in what a search at `share` found and proved.
    pub(super) fn learn(&mut self, share: Share, new: Step, bound: Score) {
        let least = bound.min(self.at(share).bound);
        self.bounds.insert(share.lowest(&self.limits), least);
        if self.at(new.share).best.score < new.score {
            self.steps.retain(|old| old.share < new.share || old.score > new.score);
            self.steps.insert(self.steps.partition_point(|old| old.share < new.share), new);
        }
    }
}
