//! The attacker's way, read forwards from the evaluator's parent links.

use super::Outcome;
use crate::{Instance, Length, NodeId, Plan};

/// The attacker at a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stop {
    /// The node.
    pub node: NodeId,
    /// The power left after entering the node, and after recharging if that happens here.
    pub power: Length,
    /// Whether the attacker has recharged, here or before.
    pub recharged: bool,
}

/// The [`Stop`]s from a start to where the attacker is stopped. A node may come twice: once before
/// recharging and once after.
#[derive(Clone)]
pub struct Route<'e> {
    instance: &'e Instance<'e>,
    plan: Plan<'e>,
    outcome: Outcome,
    /// The node after each node, on each leg. The last one points to itself.
    successors: [&'e [u32]; 2],
    next: Option<Stop>,
}

/// Turns the links from `last` back to its source around, and returns the source.
fn reverse(links: &mut [u32], last: NodeId) -> NodeId {
    let (mut node, mut after) = (last.0, last.0);
    loop {
        let before = core::mem::replace(&mut links[node as usize], after);
        if before == node {
            return NodeId(node);
        }
        (node, after) = (before, node);
    }
}

impl<'e> Route<'e> {
    pub(super) fn new(
        instance: &'e Instance<'e>,
        plan: Plan<'e>,
        outcome: Outcome,
        [first, second]: [&'e mut [u32]; 2],
    ) -> Self {
        let turn = if outcome.recharged {
            reverse(second, outcome.stopped_at)
        } else {
            outcome.stopped_at
        };
        let start = Stop { node: reverse(first, turn), power: instance.power(), recharged: false };
        Self { instance, plan, outcome, successors: [first, second], next: Some(start) }
    }

    /// What the route achieves.
    #[must_use]
    pub fn outcome(&self) -> Outcome {
        self.outcome
    }
}

impl Iterator for Route<'_> {
    type Item = Stop;

    fn next(&mut self) -> Option<Stop> {
        let (instance, mut stop) = (self.instance, self.next.take()?);
        let due = self.outcome.recharged && !stop.recharged;
        if let Some(recharge) =
            instance.recharge().filter(|recharge| due && recharge.node == stop.node)
        {
            stop.power = Length(stop.power.0 + recharge.amount.0).min(instance.capacity());
            stop.recharged = true;
        }
        let node = NodeId(self.successors[usize::from(stop.recharged)][stop.node.index()]);
        if node != stop.node {
            let shortest = instance
                .arcs_from(stop.node)
                .filter(|arc| arc.0 == node)
                .map(|arc| arc.1.0)
                .min()?;
            let power =
                stop.power.0 - shortest - instance.toll(node.index(), self.plan.contains(node));
            self.next = Some(Stop { node, power: Length(power), ..stop });
        }
        Some(stop)
    }
}
