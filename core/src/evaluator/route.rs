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
    /// Whether a [`Route`] recharges here.
    pub recharges_here: bool,
}

/// The [`Stop`]s from a start to where the attacker is stopped. A node may come once on each leg
/// between two recharges.
#[derive(Clone)]
pub struct Route<'e> {
    instance: &'e Instance<'e>,
    plan: Plan<'e>,
    outcome: Outcome,
    /// The node after each node, on each leg that is still to come. A leg's last points to itself.
    successors: &'e [u32],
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
        stops: usize,
        parents: &'e mut [u32],
    ) -> Self {
        let nodes = instance.shape().nodes();
        let successors = &mut parents[..(stops + 1) * nodes];
        let node =
            successors.rchunks_mut(nodes).fold(outcome.stopped_at, |last, leg| reverse(leg, last));
        let start =
            Stop { node, power: instance.power_at(node), recharged: false, recharges_here: false };
        Self { instance, plan, outcome, successors, next: Some(start) }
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
        let (here, nodes) = (stop.node.index(), instance.shape().nodes());
        if self.successors[here] == stop.node.0 && self.successors.len() > nodes {
            let amount = instance.depots()[instance.depot_at(here)?][1];
            stop.power = Length(stop.power.0.saturating_add(amount)).min(instance.capacity());
            (stop.recharged, stop.recharges_here) = (true, true);
            self.successors = &self.successors[nodes..];
        }
        let node = NodeId(self.successors[here]);
        if node != stop.node {
            let shortest = instance
                .arcs_from(stop.node)
                .filter(|arc| arc.0 == node)
                .map(|arc| arc.1.0)
                .min()?;
            let price = shortest + instance.toll(node.index(), |held| self.plan.contains(held));
            let power =
                if stop.power.is_infinite() { stop.power } else { Length(stop.power.0 - price) };
            self.next = Some(Stop { node, power, recharges_here: false, ..stop });
        }
        Some(stop)
    }
}
