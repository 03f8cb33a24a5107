//! The best plan so far, shown only once it has no needless facility.

use super::goal::{Aim, Goal, Load};
use super::variables::Variables;
use crate::memory::Arena;
use crate::{Evaluator, Instance, Objective, Plan, PlanBuf, Word};

pub struct Incumbent<'a> {
    /// The plan that users see, its level, and its standoff.
    pub shown: PlanBuf<&'a mut [Word]>,
    pub shown_level: u64,
    pub shown_standoff: u64,
    /// The best plan known, and its level.
    pub best: PlanBuf<&'a mut [Word]>,
    pub level: u64,
    /// The facilities below this node are known to be needed.
    trimmed_below: u32,
}

impl<'a> Incumbent<'a> {
    pub fn lay_out(instance: &Instance<'_>, arena: &mut Arena<'a>) -> Self {
        let words = PlanBuf::words(instance.shape().nodes());
        Self {
            shown: PlanBuf(arena.take(words)),
            best: PlanBuf(arena.take(words)),
            shown_level: 0,
            shown_standoff: 0,
            level: 0,
            trimmed_below: 0,
        }
    }

    /// Begins on `goal` from the plan that is shown. Returns a level that no plan exceeds.
    pub fn begin(
        &mut self,
        goal: Goal,
        variables: Variables<'_>,
        evaluator: &mut Evaluator<'_>,
    ) -> u64 {
        let instance = variables.instance;
        instance
            .nodes()
            .for_each(|node| self.best.set(node, variables.is_candidate(node.index(), 0)));
        let (plan, full) = (self.shown.as_plan(), self.best.as_plan());
        let [level, dual_bound] = match goal.aim {
            Aim::Standoff | Aim::Damage => {
                [plan, full].map(|plan| goal.objective_of(evaluator, plan, 0))
            }
            Aim::Margin if instance.objective() == Objective::Damage => {
                [Goal::margin_of(evaluator, plan), Goal::endless_margin(instance)]
            }
            Aim::Margin => [plan, full].map(|plan| Goal::margin_of(evaluator, plan)),
            Aim::Cost => [0, u64::from(!Load::of(instance, plan).is_zero())],
        };
        self.best.copy_from(plan);
        self.level = level;
        self.show(goal, evaluator);
        dual_bound
    }

    /// Takes a plan that keeps the instance's budgets if it is better. Forfeits are left out.
    pub fn offer(&mut self, plan: Plan<'_>, goal: Goal, evaluator: &mut Evaluator<'_>) -> bool {
        let instance = evaluator.instance();
        let level = match goal.aim {
            Aim::Standoff | Aim::Damage => goal.objective_of(evaluator, plan, self.level + 1),
            _ if !goal.is_met(evaluator, plan, self.level + 1) => return false,
            Aim::Margin => Goal::margin_of(evaluator, plan),
            Aim::Cost => {
                let is_lighter =
                    Load::of(instance, plan).is_below(Load::of(instance, self.best.as_plan()));
                self.level + u64::from(is_lighter)
            }
        };
        let is_better = level > self.level;
        if is_better {
            self.best.copy_from(Plan::EMPTY);
            let facilities = plan.iter().take_while(|site| site.index() < instance.shape().nodes());
            facilities.for_each(|node| self.best.set(node, true));
            self.renew(level);
        }
        is_better
    }

    /// Takes the best plan to be a new one, at `level`.
    pub fn renew(&mut self, level: u64) {
        (self.level, self.trimmed_below) = (level, 0);
    }

    pub fn is_shown(&self) -> bool {
        self.shown_level == self.level
    }

    /// Gives up the next facility if the level does not need it. After the last, shows the plan.
    pub fn trim(&mut self, goal: Goal, evaluator: &mut Evaluator<'_>) {
        let Some(node) = self.best.as_plan().iter().find(|node| node.0 >= self.trimmed_below)
        else {
            return self.show(goal, evaluator);
        };
        self.best.set(node, false);
        let is_needed = !goal.is_met(evaluator, self.best.as_plan(), self.level);
        self.best.set(node, is_needed);
        self.trimmed_below = node.0 + 1;
    }

    pub fn show(&mut self, goal: Goal, evaluator: &mut Evaluator<'_>) {
        self.shown.copy_from(self.best.as_plan());
        self.shown_level = self.level;
        self.shown_standoff = match evaluator.instance().objective() {
            Objective::Standoff => goal.objective_at(self.level),
            _ => evaluator.standoff(self.best.as_plan()),
        };
    }
}
