//! The best plan so far, shown only once it has no needless facility.

use super::sites::is_candidate;
use crate::memory::Arena;
use crate::{Evaluator, Instance, Plan, PlanBuf, Word};

pub struct Incumbent<'a> {
    pub evaluator: Evaluator<'a>,
    /// The plan that users see, and its standoff.
    pub shown: PlanBuf<&'a mut [Word]>,
    pub shown_standoff: u64,
    /// The best plan known, and its standoff.
    pub best: PlanBuf<&'a mut [Word]>,
    pub standoff: u64,
    /// The facilities below this node are known to be needed.
    trimmed_below: u32,
}

impl<'a> Incumbent<'a> {
    pub fn lay_out(instance: &'a Instance<'a>, arena: &mut Arena<'a>) -> Self {
        let words = PlanBuf::words(instance.shape().nodes());
        Self {
            shown: PlanBuf(arena.take(words)),
            best: PlanBuf(arena.take(words)),
            evaluator: Evaluator::lay_out(instance, arena),
            shown_standoff: 0,
            standoff: 0,
            trimmed_below: 0,
        }
    }

    /// Starts from the empty plan, and returns the standoff with every candidate built.
    pub fn reset(&mut self, instance: &Instance<'_>) -> u64 {
        self.evaluator.reset();
        self.best.copy_from(Plan::EMPTY);
        self.standoff = self.evaluator.evaluate(Plan::EMPTY).standoff.0;
        self.show();
        instance.nodes().for_each(|node| self.best.set(node, is_candidate(instance, node.index())));
        let ceiling = self.evaluator.evaluate(self.best.as_plan()).standoff.0;
        self.best.copy_from(Plan::EMPTY);
        ceiling
    }

    /// Takes a feasible plan if it is better.
    pub fn offer(&mut self, plan: Plan<'_>) -> bool {
        let standoff = self.evaluator.evaluate(plan).standoff.0;
        let is_better = standoff > self.standoff;
        if is_better {
            self.best.copy_from(plan);
            (self.standoff, self.trimmed_below) = (standoff, 0);
        }
        is_better
    }

    pub fn is_shown(&self) -> bool {
        self.shown_standoff == self.standoff
    }

    /// Gives up the next facility if the standoff does not need it. After the last, shows the plan.
    pub fn trim(&mut self) {
        let Some(node) = self.best.as_plan().iter().find(|node| node.0 >= self.trimmed_below)
        else {
            return self.show();
        };
        self.best.set(node, false);
        let without = self.evaluator.evaluate(self.best.as_plan());
        self.best.set(node, without.standoff.0 < self.standoff);
        self.trimmed_below = node.0 + 1;
    }

    pub fn show(&mut self) {
        self.shown.copy_from(self.best.as_plan());
        self.shown_standoff = self.standoff;
    }
}
