//! What a plan saves and loses, where damage is the objective.

use super::assessment::with_evaluator;
use super::{Assessment, is_of_damage, plan_of};
use crate::model::{Decimal, Problem};
use standoff_core::{Evaluator, NodeId, Plan};

impl Assessment<'_> {
    /// The total value that the attacker reaches, if that is the objective.
    pub fn damage(&self) -> Option<Decimal> {
        is_of_damage(self.problem).then(|| self.merit().to_user(self.problem))
    }

    /// The nodes of value that the attacker reaches, in order.
    pub fn lost(&self) -> Vec<NodeId> {
        with_evaluator(self.problem, |evaluator| lost(self.problem, evaluator, self.plan()))
    }

    /// The nodes of value that it would reach if nothing were built, and does not.
    pub fn saved(&self) -> Vec<NodeId> {
        let at_risk = |evaluator: &mut Evaluator<'_>| lost(self.problem, evaluator, Plan::EMPTY);
        without(with_evaluator(self.problem, at_risk), &self.lost())
    }

    /// The nodes of value that would be lost too without the facility on `site`.
    pub fn saved_by(&self, site: NodeId) -> Vec<NodeId> {
        let rest = plan_of(self.problem, self.plan().iter().filter(|&other| other != site));
        with_evaluator(self.problem, |evaluator| {
            let anyway = lost(self.problem, evaluator, self.plan());
            without(lost(self.problem, evaluator, rest.as_plan()), &anyway)
        })
    }
}

fn lost(problem: &Problem, evaluator: &mut Evaluator<'_>, plan: Plan<'_>) -> Vec<NodeId> {
    let mut lost = Vec::new();
    if is_of_damage(problem) {
        let is_valued = |&node: &NodeId| problem.instance().value(node) > 0;
        evaluator.reach(plan, |stop| lost.extend(Some(stop.node).filter(is_valued)));
    }
    lost.sort_unstable();
    lost.dedup();
    lost
}

/// `others` are in order.
fn without(mut nodes: Vec<NodeId>, others: &[NodeId]) -> Vec<NodeId> {
    nodes.retain(|node| others.binary_search(node).is_err());
    nodes
}
