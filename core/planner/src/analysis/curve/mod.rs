//! The best standoff at each level of budget.
//!
//! The curve is a staircase. Each plan found holds it up from the share that pays for the plan
//! onwards, and each bound holds it down from the share at which it was proven backwards. The curve
//! is proven where the two meet.

mod share;
mod trace;

pub use share::Share;
pub use trace::{Watcher, trace};

use share::Limit;
use standoff_core::{Length, NodeId};
use std::collections::BTreeMap;

/// The regular levels at which the curve is reported, beside its jumps.
const MARKS: u64 = 20;

/// A plan at which the curve jumps: no cheaper plan that does as well is known.
#[derive(Clone, Debug)]
pub struct Step {
    /// The least share that pays for the plan.
    pub share: Share,
    pub standoff: Length,
    pub facilities: Vec<NodeId>,
}

/// The curve at one level of budget.
#[derive(Clone, Copy, Debug)]
pub struct Point<'c> {
    pub share: Share,
    /// The best plan known at this level.
    pub best: &'c Step,
    /// No plan at this level does better.
    pub upper_bound: Length,
}

impl Point<'_> {
    /// Whether the standoff rises at exactly this level.
    pub fn is_jump(&self) -> bool {
        self.share == self.best.share && self.share > Share::NONE
    }
}

/// All that is known of the curve. It is true at any moment of the search.
#[derive(Clone, Debug)]
pub struct Curve {
    limits: Vec<Limit>,
    top: Share,
    ceiling: Length,
    /// Rising in both share and standoff. The first is at no budget.
    steps: Vec<Step>,
    bounds: BTreeMap<Share, Length>,
}

impl Curve {
    /// How far the curve goes unless the user says otherwise.
    pub const DEFAULT_TOP: Share = Share::percent(200);

    /// The highest level. It is above the one asked for if it takes more to keep the attacker out.
    pub fn top(&self) -> Share {
        self.top
    }

    /// The standoff with a facility on every open site.
    pub fn ceiling(&self) -> Length {
        self.ceiling
    }

    /// The plans at which the curve rises, after the best one that costs nothing.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The curve at any level.
    pub fn at(&self, share: Share) -> Point<'_> {
        let best = &self.steps[self.steps.partition_point(|step| step.share <= share) - 1];
        let bounds = self.bounds.range(share.lowest(&self.limits)..).map(|(_, &bound)| bound);
        Point { share, best, upper_bound: bounds.min().unwrap_or(self.ceiling) }
    }

    /// The curve at each jump and at regular levels, the present one among them, in rising order.
    pub fn points(&self) -> Vec<Point<'_>> {
        let mut shares: Vec<_> =
            self.marks().chain(self.steps.iter().map(|step| step.share)).collect();
        shares.sort_unstable();
        shares.dedup();
        shares.into_iter().map(|share| self.at(share)).collect()
    }

    /// The cheapest plan known to keep the attacker from every target.
    pub fn keeping_out(&self) -> Option<&Step> {
        self.steps.iter().find(|step| step.standoff > Length(0))
    }

    /// Whether it is proven that no lower level does as well as `step`.
    pub fn is_cheapest(&self, step: &Step) -> bool {
        step.share == Share::NONE || self.bound_below(step.share) < step.standoff
    }

    /// No plan at a level lower than `share` does better.
    pub fn bound_below(&self, share: Share) -> Length {
        self.at(share.before(&self.limits)).upper_bound
    }

    /// Whether the standoff is proven at every level up to the top.
    pub fn is_proven(&self) -> bool {
        let ends = self.steps[1..].iter().map(|step| step.share.before(&self.limits));
        ends.chain([self.top]).all(|share| self.is_settled(share))
    }

    fn is_settled(&self, share: Share) -> bool {
        let point = self.at(share);
        point.best.standoff == point.upper_bound
    }

    /// The regular levels, those that planners ask about first.
    fn marks(&self) -> impl Iterator<Item = Share> + use<> {
        let top = self.top;
        let regular = (0..=MARKS).rev().map(move |mark| top.fraction(mark, MARKS));
        [Share::PRESENT, Share::TENTH_MORE]
            .into_iter()
            .filter(move |&share| share <= top)
            .chain(regular)
    }

    fn add_plan(&mut self, new: Step) {
        if self.at(new.share).best.standoff < new.standoff {
            self.steps.retain(|old| old.share < new.share || old.standoff > new.standoff);
            self.steps.insert(self.steps.partition_point(|old| old.share < new.share), new);
        }
    }
}
