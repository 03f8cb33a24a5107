//! The game itself: distances, sites and the attacker's best reply, worked out afresh.

use super::text::number;
use crate::game::{Game, NodeId, Site};
use anyhow::{Context, Result, ensure};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub struct Network<'i> {
    pub game: &'i Game,
    /// For each node, the shortest arc from each of its neighbours, in their order.
    incoming: Vec<Vec<(NodeId, u64)>>,
    /// To the nearest target.
    distances: Vec<Option<u64>>,
}

impl<'i> Network<'i> {
    pub fn new(game: &'i Game) -> Self {
        let mut incoming = vec![Vec::new(); game.nodes.len()];
        for tail in game.ids() {
            for (head, length) in game.node(tail).arcs.iter().copied() {
                match incoming[head.index()].last_mut() {
                    Some((last, shortest)) if *last == tail => *shortest = length.min(*shortest),
                    _ => incoming[head.index()].push((tail, length)),
                }
            }
        }
        let targets = game.ids().filter(|&node| game.node(node).is_target);
        let backwards = |node: NodeId| incoming[node.index()].iter().copied();
        let distances = least_costs(incoming.len(), targets, u64::MAX, backwards);
        Self { game, incoming, distances }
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
        let game = self.game;
        let is_affordable = |budget| game.node(node).costs[budget] <= game.limits[budget];
        self.is_open(node)
            && game.node(node).strength > 0
            && (0..game.limits.len()).all(is_affordable)
    }

    fn is_open(&self, node: NodeId) -> bool {
        self.game.node(node).site == Site::Open
            && !self.game.node(node).is_start
            && self.game.recharge.is_none_or(|recharge| recharge.node != node)
    }

    fn toll(&self, node: NodeId, plan: &[NodeId]) -> u64 {
        let is_installed = self.game.node(node).site == Site::Installed;
        let stands = is_installed || plan.binary_search(&node).is_ok();
        if stands { self.game.node(node).strength } else { 0 }
    }

    pub fn is_overspent(&self, built: impl Iterator<Item = NodeId> + Clone) -> bool {
        (0..self.game.limits.len()).any(|budget| {
            let costs = built.clone().map(|site| u128::from(self.game.node(site).costs[budget]));
            costs.fold(0, u128::saturating_add) > self.game.limits[budget].into()
        })
    }

    /// The standoff of `plan`, whose sites are in order, if it is feasible.
    pub fn evaluate(&self, plan: &[NodeId]) -> Result<u64> {
        ensure!(plan.is_sorted_by(|a, b| a < b), "the plan names a site twice");
        for &site in plan {
            ensure!(self.is_open(site), "the plan builds on node {site}, which is not open");
        }
        ensure!(!self.is_overspent(plan.iter().copied()), "the plan exceeds a budget");

        let game = self.game;
        let mut legs = vec![self.reach(game.starts(), game.power, plan)];
        if let Some(recharge) = game.recharge
            && let Some(spent) = legs[0][recharge.node.index()]
        {
            let tank = self.recharged(spent, recharge.amount).min(game.capacity);
            legs.push(self.reach([recharge.node].into_iter(), tank, plan));
        }
        let reached = game.ids().filter(|node| legs.iter().any(|leg| leg[node.index()].is_some()));
        reached.filter_map(|node| self.distance(node)).min().context("no start leads to a target")
    }

    /// The attacker's power after spending `spent` of it and adding `amount`, if it had no capacity.
    pub fn recharged(&self, spent: u64, amount: u64) -> u64 {
        self.game.power.saturating_sub(spent).saturating_add(amount)
    }

    /// The least that it costs to get to each node against `plan`, where that is within `power`.
    pub fn reach(
        &self,
        sources: impl Iterator<Item = NodeId>,
        power: u64,
        plan: &[NodeId],
    ) -> Vec<Option<u64>> {
        least_costs(self.incoming.len(), sources, power, |node| {
            let arcs = self.game.node(node).arcs.iter().copied();
            arcs.map(|(head, length)| (head, length.saturating_add(self.toll(head, plan))))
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
