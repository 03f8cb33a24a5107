//! Sharing the leader's tree. Each member walks a part of it, and one that is done takes the largest
//! branch that another has not begun. The case is refuted when all are done.

use super::{Member, Team};
use crate::exact::Exact;
use crate::exact::cases::Subproblem;
use crate::exact::jobs::{Duty, JobStage};

impl Team<'_> {
    /// The members that the leader's tree can keep busy.
    pub(super) fn sharers(&self) -> usize {
        let leader = self.leader();
        let age = leader.strategy.tree_subproblem().map_or(0, |_| leader.strategy.age);
        1 << self.rounds.doubling_ages.iter().filter(|&&least| age >= least).count()
    }

    /// Ends the sharing if the tree is finished, or the leader has given it up.
    pub(super) fn review_shares(&mut self) {
        let is_finished = self.members.iter().all(|member| member.exact.duty != Duty::Share);
        let leader = &mut self.members[0].exact;
        let subproblem = leader.shared_subproblem();
        if leader.duty == Duty::Own || subproblem.is_some() && !is_finished {
            return;
        }
        if let Some(subproblem) = subproblem {
            leader.cases.refute(subproblem);
            leader.take_stock();
        }
        leader.leave_share();
    }

    pub(super) fn deal_shares(&mut self) {
        let (sharers, Some(subproblem)) = (self.sharers(), self.leader().shared_subproblem())
        else {
            return;
        };
        for idle in 0..self.members.len().min(sharers) {
            if self.members[idle].exact.is_in_tree(idle) {
                continue;
            }
            let lenders = self.members.iter().enumerate();
            let lenders = lenders.filter(|(rank, member)| member.exact.is_in_tree(*rank));
            let offers = lenders
                .filter_map(|(rank, member)| Some((member.exact.tree.path.first_open()?, rank)));
            let Some((depth, lender)) = offers.min() else { break };
            if let Ok([borrower, lender]) = self.members.get_disjoint_mut([idle, lender]) {
                borrower.exact.borrow(&mut lender.exact, depth, subproblem);
            }
        }
        let open = |member: &Member<'_>| match member.exact.duty {
            Duty::Share => 1.0 - member.exact.tree.path.done(),
            _ => 0.0,
        };
        self.members[0].exact.strategy.lent =
            self.members[1..].iter().map(open).sum::<f64>() as f32;
    }
}

impl Exact<'_> {
    /// What the leader's tree is to refute, while that is open.
    fn shared_subproblem(&self) -> Option<Subproblem> {
        let subproblem =
            Subproblem { threshold: self.incumbent.level + 1, ..self.strategy.tree_subproblem()? };
        self.cases.is_open(subproblem).then_some(subproblem)
    }

    /// Whether the member of this rank has an open part of the leader's tree.
    fn is_in_tree(&self, rank: usize) -> bool {
        self.duty == Duty::Share || rank == 0 && self.duty == Duty::Own
    }

    /// Takes over the second side of the lender's decision at `depth`.
    fn borrow(&mut self, lender: &mut Self, depth: usize, subproblem: Subproblem) {
        self.presolve(subproblem);
        self.tree.begin(&|scope| self.cases.covers(subproblem, scope), &self.separator.sites);
        self.tree.steal(
            &mut self.separator.sites,
            &mut lender.tree,
            &lender.separator.sites,
            depth,
        );
        self.separator.centre_on(self.incumbent.best.as_plan());
        self.separator.is_lp_guided = true;
        if self.is_helper {
            self.strategy.pin(subproblem);
        }
        (self.duty, lender.duty, self.stage) = (Duty::Share, Duty::Share, JobStage::Choose);
    }

    pub(in crate::exact) fn leave_share(&mut self) {
        self.strategy.abandon_tree();
        self.duty = Duty::Own;
        if self.stage != JobStage::Begin {
            self.stage = JobStage::Choose;
        }
    }
}
