//! The network and its sites, with a forfeit behind each node of value.

use super::game::{Game, INFINITE, Measure, NodeId, Site};
use super::text::number;
use anyhow::{Context, Result, ensure};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub struct Network<'i> {
    pub game: &'i Game,
    /// The nodes of value. Their forfeits are numbered after the game's nodes, in this order.
    assets: Vec<NodeId>,
    /// For each node and forfeit, the shortest arc from each of its neighbours, in their order.
    incoming: Vec<Vec<(NodeId, u64)>>,
    /// To the nearest target.
    distances: Vec<Option<u64>>,
    is_depot: Vec<bool>,
    is_control: Vec<bool>,
    /// How many there are.
    pub arcs: usize,
    /// Whether every start has infinite power, so that only walls count.
    pub is_tireless: bool,
}

impl<'i> Network<'i> {
    pub fn new(game: &'i Game) -> Self {
        let mut incoming = vec![Vec::new(); game.nodes.len()];
        for tail in game.ids() {
            for &(head, length) in &game.node(tail).arcs {
                match incoming[head.index()].last_mut() {
                    Some((last, shortest)) if *last == tail => *shortest = length.min(*shortest),
                    _ => incoming[head.index()].push((tail, length)),
                }
            }
        }
        let distances = distances(game, &incoming);
        let assets: Vec<_> = game.ids().filter(|&node| game.node(node).value > 0).collect();
        incoming.extend(assets.iter().map(|&asset| vec![(asset, 0)]));
        let mut is_depot = vec![false; game.nodes.len()];
        game.recharges.iter().for_each(|at| is_depot[at.node.index()] = true);
        let is_tireless = game.starts().all(|(_, power)| power == INFINITE);
        let mut is_control = vec![false; incoming.len()];
        game.nodes.iter().filter_map(|it| it.control).for_each(|it| is_control[it.index()] = true);
        let arcs = game.nodes.iter().map(|node| node.arcs.len()).sum();
        Self { game, assets, incoming, distances, is_depot, is_control, arcs, is_tireless }
    }

    /// The nodes and the forfeits.
    pub fn sites(&self) -> usize {
        self.incoming.len()
    }

    pub fn node(&self, word: &str) -> Result<NodeId> {
        let node = number(word)?;
        ensure!(node < self.sites() as u64, "there is no node {node}");
        Ok(NodeId(node as u32))
    }

    /// The node of value that `site` is the forfeit of.
    pub fn asset(&self, site: NodeId) -> Option<NodeId> {
        Some(self.assets[site.index().checked_sub(self.game.nodes.len())?])
    }

    pub fn distance(&self, node: NodeId) -> Option<u64> {
        self.distances[node.index()]
    }

    /// How near the attacker gets by standing at `node`.
    pub fn nearness(&self, node: NodeId) -> Option<u64> {
        match self.game.measure {
            Measure::Straight => Some(self.game.node(node).straight),
            Measure::Nodes | Measure::Edges => self.distance(node),
        }
    }

    /// What it costs to go from `tail` into `head` with no plan.
    pub fn hop(&self, tail: NodeId, head: NodeId) -> Result<u64> {
        let arcs = &self.incoming[head.index()];
        let place = arcs.binary_search_by_key(&tail, |arc| arc.0).ok();
        let place =
            place.with_context(|| format!("no edge leads from node {tail} to node {head}"))?;
        Ok(self.felt(arcs[place].1.saturating_add(self.toll(head, &[]))))
    }

    /// An attacker that never tires feels no finite cost.
    pub fn felt(&self, cost: u64) -> u64 {
        if self.is_tireless && cost != INFINITE { 0 } else { cost }
    }

    pub fn strength(&self, site: NodeId) -> u64 {
        self.game.nodes.get(site.index()).map_or(INFINITE, |node| node.strength)
    }

    /// What a site takes from a budget. The damage comes after the game's own budgets.
    pub fn cost(&self, site: NodeId, budget: usize) -> u64 {
        match self.asset(site) {
            Some(asset) if budget == self.game.limits.len() => self.game.node(asset).value,
            Some(_) => 0,
            None => self.game.node(site).costs.get(budget).copied().unwrap_or(0),
        }
    }

    pub fn used(&self, sites: &[NodeId], budget: usize) -> u128 {
        sites.iter().map(|&site| self.cost(site, budget).into()).fold(0, u128::saturating_add)
    }

    /// Whether a plan may hold it.
    pub fn is_open(&self, site: NodeId) -> bool {
        self.is_free(site) && self.game.node(site).control.is_none()
    }

    pub fn is_control(&self, site: NodeId) -> bool {
        self.is_control[site.index()]
    }

    /// What a plan must hold to have a facility on `site`.
    pub fn builder(&self, site: NodeId) -> NodeId {
        self.is_free(site).then(|| self.game.node(site).control).flatten().unwrap_or(site)
    }

    /// Whether it depends on the plan that a facility stands there.
    fn is_free(&self, site: NodeId) -> bool {
        let node = self.game.nodes.get(site.index());
        node.is_some_and(|node| {
            node.site == Site::Open && !node.is_start && !self.is_depot[site.index()]
        })
    }

    pub fn toll(&self, site: NodeId, plan: &[NodeId]) -> u64 {
        let builder = self.builder(site);
        let is_installed =
            self.game.nodes.get(builder.index()).is_some_and(|node| node.site == Site::Installed);
        if is_installed || plan.binary_search(&builder).is_ok() { self.strength(site) } else { 0 }
    }

    /// The stops that can make a difference.
    pub fn stops(&self) -> usize {
        match self.game.recharges.len() {
            _ if self.is_tireless => 0,
            depots @ ..2 => self.game.stops.min(depots),
            _ => self.game.stops,
        }
    }

    /// The capacity, or a finite stand-in. Any that holds the finite powers would be sound, since it
    /// can only weaken the attacker; but the costs in a proof are counted from this one.
    pub fn tank(&self) -> u64 {
        let game = self.game;
        if self.is_tireless || game.capacity != INFINITE {
            return if self.is_tireless { 0 } else { game.capacity };
        }
        let finite = |quantity: u64| if quantity == INFINITE { 0 } else { quantity };
        let amount = game.recharges.iter().map(|at| at.amount).max().unwrap_or(0);
        let power = game.starts().map(|(_, power)| finite(power)).max().unwrap_or(0);
        let held = amount.saturating_mul(self.stops() as u64).saturating_add(power);
        if game.starts().all(|(_, power)| power != INFINITE) {
            return held;
        }
        game.nodes.iter().fold(held.saturating_add(1), |sum, node| {
            let longest = node.arcs.iter().map(|arc| arc.1).max().unwrap_or(0);
            sum.saturating_add(longest).saturating_add(finite(node.strength))
        })
    }
}

/// Dijkstra's search backwards from the targets. Quantities are so small that no path saturates.
fn distances(game: &Game, incoming: &[Vec<(NodeId, u64)>]) -> Vec<Option<u64>> {
    let mut distances = vec![None; incoming.len()];
    let targets = game.ids().filter(|&node| game.node(node).is_target);
    let mut queue: BinaryHeap<_> = targets.map(|node| Reverse((0_u64, node))).collect();
    while let Some(Reverse((distance, node))) = queue.pop() {
        if distances[node.index()].is_none() {
            distances[node.index()] = Some(distance);
            let tails =
                incoming[node.index()].iter().filter(|(tail, _)| distances[tail.index()].is_none());
            queue.extend(
                tails.map(|&(tail, length)| Reverse((distance.saturating_add(length), tail))),
            );
        }
    }
    distances
}
