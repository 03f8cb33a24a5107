//! The game itself: distances, sites and the attacker's best reply, worked out afresh.

use super::text::number;
use anyhow::{Context, Result, ensure};
use standoff_core::{Instance, NodeId, Site};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub struct Network<'i> {
    pub instance: &'i Instance<'i>,
    /// For each node, the shortest arc from each of its neighbours, in their order.
    incoming: Vec<Vec<(NodeId, u64)>>,
    /// To the nearest target.
    distances: Vec<Option<u64>>,
}

impl<'i> Network<'i> {
    pub fn new(instance: &'i Instance<'i>) -> Self {
        let mut incoming = vec![Vec::new(); instance.shape().nodes()];
        for tail in instance.nodes() {
            for (head, length) in instance.arcs_from(tail) {
                match incoming[head.index()].last_mut() {
                    Some((last, shortest)) if *last == tail => *shortest = length.0.min(*shortest),
                    _ => incoming[head.index()].push((tail, length.0)),
                }
            }
        }
        let targets = instance.nodes().filter(|&node| instance.is_target(node));
        let backwards = |node: NodeId| incoming[node.index()].iter().copied();
        let distances = least_costs(incoming.len(), targets, u64::MAX, backwards);
        Self { instance, incoming, distances }
    }

    pub fn node(&self, word: &str) -> Result<NodeId> {
        let node = number(word)?;
        ensure!(node < self.incoming.len() as u64, "there is no node {node}");
        Ok(NodeId(node as u32))
    }

    pub fn candidate(&self, word: &str) -> Result<NodeId> {
        let node = self.node(word)?;
        ensure!(self.is_candidate(node), "node {node} is not a candidate for a facility");
        Ok(node)
    }

    pub fn distance(&self, node: NodeId) -> Option<u64> {
        self.distances[node.index()]
    }

    /// What it costs to go from `tail` into `head` with no plan.
    pub fn hop(&self, tail: NodeId, head: NodeId) -> Result<u64> {
        let arcs = &self.incoming[head.index()];
        let place = arcs.binary_search_by_key(&tail, |arc| arc.0).ok();
        let place =
            place.with_context(|| format!("no edge leads from node {tail} to node {head}"))?;
        Ok(arcs[place].1.saturating_add(self.toll(head, &[])))
    }

    /// Any other site is barred, useless or beyond a budget, so some best plan does without it.
    pub fn is_candidate(&self, node: NodeId) -> bool {
        let instance = self.instance;
        let is_affordable = |budget| instance.cost(node, budget) <= instance.limit(budget);
        self.is_open(node)
            && instance.strength(node).0 > 0
            && (0..instance.shape().budgets()).all(is_affordable)
    }

    fn is_open(&self, node: NodeId) -> bool {
        self.instance.site(node) == Site::Open
            && !self.instance.is_start(node)
            && self.instance.recharge().is_none_or(|recharge| recharge.node != node)
    }

    fn toll(&self, node: NodeId, plan: &[NodeId]) -> u64 {
        let is_installed = self.instance.site(node) == Site::Installed;
        let stands = is_installed || plan.binary_search(&node).is_ok();
        if stands { self.instance.strength(node).0 } else { 0 }
    }

    pub fn is_overspent(&self, built: impl Iterator<Item = NodeId> + Clone) -> bool {
        (0..self.instance.shape().budgets()).any(|budget| {
            let costs = built.clone().map(|site| u128::from(self.instance.cost(site, budget).0));
            costs.fold(0, u128::saturating_add) > self.instance.limit(budget).0.into()
        })
    }

    /// The standoff of `plan`, whose sites are in order, if it is feasible.
    pub fn evaluate(&self, plan: &[NodeId]) -> Result<u64> {
        ensure!(plan.is_sorted_by(|a, b| a < b), "the plan names a site twice");
        for &site in plan {
            ensure!(self.is_open(site), "the plan builds on node {site}, which is not open");
        }
        ensure!(!self.is_overspent(plan.iter().copied()), "the plan exceeds a budget");

        let instance = self.instance;
        let mut legs = vec![self.reach(instance.starts(), instance.power().0, plan)];
        if let Some(recharge) = instance.recharge()
            && let Some(spent) = legs[0][recharge.node.index()]
        {
            let tank = self.recharged(spent, recharge.amount.0).min(instance.capacity().0);
            legs.push(self.reach([recharge.node].into_iter(), tank, plan));
        }
        let reached =
            instance.nodes().filter(|node| legs.iter().any(|leg| leg[node.index()].is_some()));
        reached.filter_map(|node| self.distance(node)).min().context("no start leads to a target")
    }

    /// The attacker's power after spending `spent` of it and adding `amount`, if it had no capacity.
    pub fn recharged(&self, spent: u64, amount: u64) -> u64 {
        self.instance.power().0.saturating_sub(spent).saturating_add(amount)
    }

    /// The least that it costs to get to each node against `plan`, where that is within `power`.
    pub fn reach(
        &self,
        sources: impl Iterator<Item = NodeId>,
        power: u64,
        plan: &[NodeId],
    ) -> Vec<Option<u64>> {
        least_costs(self.incoming.len(), sources, power, |node| {
            let arcs = self.instance.arcs_from(node);
            arcs.map(|(head, length)| (head, length.0.saturating_add(self.toll(head, plan))))
        })
    }
}

/// Dijkstra's search. An instance's quantities are so small that no shortest path saturates.
fn least_costs<Arcs: Iterator<Item = (NodeId, u64)>>(
    nodes: usize,
    sources: impl Iterator<Item = NodeId>,
    most: u64,
    arcs: impl Fn(NodeId) -> Arcs,
) -> Vec<Option<u64>> {
    let mut costs = vec![None; nodes];
    let mut queue: BinaryHeap<_> = sources.map(|node| Reverse((0_u64, node))).collect();
    while let Some(Reverse((cost, node))) = queue.pop() {
        if cost <= most && costs[node.index()].is_none() {
            costs[node.index()] = Some(cost);
            let onward = arcs(node).filter(|(next, _)| costs[next.index()].is_none());
            queue.extend(onward.map(|(next, step)| Reverse((cost.saturating_add(step), next))));
        }
    }
    costs
}
