//! Between two rounds, the leader hears what the helpers have found, and they take on what it knows.

use super::{Member, Team};
use crate::exact::Exact;
use crate::exact::goal::{Aim, Load};
use crate::exact::jobs::{Duty, JobStage};
use crate::exact::strategy::Method;

impl Team<'_> {
    pub(super) fn synchronise(&mut self) {
        let aim = self.leader().separator.goal.aim;
        if let [Member { exact: leader, .. }, helpers @ ..] = &mut self.members[..] {
            let helpers = helpers.iter().map(|member| &member.exact);
            let helpers = helpers.filter(|helper| helper.separator.goal.aim == aim);
            helpers.for_each(|helper| leader.hear(helper));
        }
        self.review_shares();
        if !self.leader().is_searching() {
            return;
        }
        let wanted =
            if self.leader().work() < self.rounds.alone { 1 } else { self.sharers().max(2) };
        if self.members.len() < wanted {
            self.add_member(self.leader().instance);
        }
        if let [Member { exact: leader, .. }, helpers @ ..] = &mut self.members[..] {
            helpers.iter_mut().for_each(|helper| helper.exact.follow(leader));
        }
        self.deal_shares();
    }
}

impl Exact<'_> {
    /// Takes in a helper's plan, refutations and trip.
    fn hear(&mut self, helper: &Self) {
        if !self.is_searching() {
            return;
        }
        let (own, heard) = (&self.incumbent, &helper.incumbent);
        if self.separator.goal.aim == Aim::Cost {
            // Each has counted its own plans, so the count goes past both.
            let (level, is_lighter) =
                (own.level.max(heard.level), helper.load().is_below(self.load()));
            let differs =
                is_lighter || self.load().is_below(helper.load()) || own.level != heard.level;
            if is_lighter {
                self.incumbent.best.copy_from(heard.best.as_plan());
            }
            if differs {
                self.rise_to(level + 1);
            }
        } else if heard.level > own.level {
            self.incumbent.best.copy_from(heard.best.as_plan());
            self.rise_to(heard.level);
        }
        self.cases.learn(&helper.cases);

        let subproblem = helper.strategy.job.subproblem;
        if helper.stage == JobStage::Report
            && subproblem.threshold > self.incumbent.level
            && self.cases.is_open(subproblem)
            && self.cases.agrees(&helper.cases, subproblem.case)
        {
            self.lns.draft.copy_from(helper.lns.draft.as_plan());
            self.lns.adopt(subproblem.case);
            self.presolve(subproblem);
            self.refine(subproblem.case);
            self.stage = JobStage::Choose;
        }
        self.take_stock();
    }

    /// Takes on the leader's goal, plan, cases and bound.
    fn follow(&mut self, leader: &Self) {
        let goal = leader.separator.goal;
        if self.separator.goal.aim != goal.aim {
            self.incumbent.shown.copy_from(leader.incumbent.best.as_plan());
            self.incumbent.level = goal.objective_at(0);
            self.begin_preference();
        }
        if self.stage == JobStage::Begin {
            // The leader has seen to the cordons and reverse delete.
            self.strategy.reset(Method::Lns);
            self.cases.clear();
        }
        if matches!(self.stage, JobStage::Begin | JobStage::Report) {
            self.stage = JobStage::Choose;
        }
        if self.incumbent.level != leader.incumbent.level {
            self.incumbent.best.copy_from(leader.incumbent.best.as_plan());
            self.rise_to(leader.incumbent.level);
        }
        for case in (0..leader.cases.len()).filter(|&case| !self.cases.agrees(&leader.cases, case))
        {
            self.strategy.learn(&leader.strategy, case);
            self.lns.learn(&leader.lns, case);
            if case == self.strategy.job.subproblem.case {
                self.stage = JobStage::Choose;
            }
        }
        self.cases.copy_from(&leader.cases);
        self.dual_bound = leader.dual_bound;
        if leader.duty == Duty::Own && self.duty != Duty::Own {
            self.leave_share();
        }
        self.take_stock();
    }

    fn load(&self) -> Load {
        Load::of(self.instance, self.incumbent.best.as_plan())
    }

    /// Takes the best plan, which is another member's, to be at `level`.
    fn rise_to(&mut self, level: u64) {
        self.incumbent.renew(level);
        self.stage = JobStage::Choose;
    }
}
