//! The attacker's best reply to a plan, worked out afresh from the rules of the game.

use super::game::{INFINITE, Measure, NodeId};
use super::network::Network;
use anyhow::{Context, Result, ensure};
use std::collections::BinaryHeap;

/// The most power with which the attacker can stand at each node.
pub type Reach = Vec<Option<u64>>;

impl Network<'_> {
    /// Checks that `plan`, whose sites are in order, is feasible.
    pub fn admit(&self, plan: &[NodeId]) -> Result<()> {
        ensure!(plan.is_sorted_by(|a, b| a < b), "the plan names a site twice");
        for &site in plan {
            ensure!(self.is_open(site), "the plan builds on node {site}, which is not open");
        }
        let mut limits = self.game.limits.iter().enumerate();
        let keeps_all = limits.all(|(budget, &limit)| self.used(plan, budget) <= limit.into());
        ensure!(keeps_all, "the plan exceeds a budget");
        Ok(())
    }

    /// What is left of `power` after an arc of this length into `head`, if the attacker gets in.
    pub fn enter(&self, power: u64, length: u64, head: NodeId, plan: &[NodeId]) -> Option<u64> {
        match (power, self.toll(head, plan)) {
            (_, INFINITE) => None,
            (INFINITE, _) => Some(INFINITE),
            (_, toll) => power.checked_sub(length.saturating_add(toll)),
        }
    }

    /// One leg, from sources with these powers.
    pub fn spread(&self, sources: impl Iterator<Item = (NodeId, u64)>, plan: &[NodeId]) -> Reach {
        let mut reach = vec![None; self.game.nodes.len()];
        let mut queue: BinaryHeap<_> = sources.map(|(node, power)| (power, node)).collect();
        while let Some((power, node)) = queue.pop() {
            if reach[node.index()].is_some() {
                continue;
            }
            reach[node.index()] = Some(power);
            for &(head, length) in &self.game.node(node).arcs {
                let left = self.enter(power, length, head, plan);
                queue.extend(
                    left.filter(|_| reach[head.index()].is_none()).map(|left| (left, head)),
                );
            }
        }
        reach
    }

    /// All legs, with `extra` added to every start's power and to the capacity.
    pub fn reach(&self, plan: &[NodeId], extra: u64) -> Reach {
        let game = self.game;
        let starts = game.starts().map(|(node, power)| (node, power.saturating_add(extra)));
        let mut most = self.spread(starts, plan);
        let at_depots =
            |reach: &Reach| game.recharges.iter().map(|at| reach[at.node.index()]).collect();
        // The most power on arriving at each depot from anywhere else, and on leaving it so far.
        let mut arriving: Reach = at_depots(&most);
        let mut leaving = vec![None; arriving.len()];
        for _ in 0..game.stops {
            for (depot, arrival) in arriving.clone().into_iter().enumerate() {
                let (at, capacity) = (game.recharges[depot], game.capacity.saturating_add(extra));
                let power = arrival.map(|power| power.saturating_add(at.amount).min(capacity));
                if power > leaving[depot] {
                    leaving[depot] = power;
                    let leg = self.spread(power.map(|power| (at.node, power)).into_iter(), plan);
                    let others = arriving.iter_mut().zip(at_depots(&leg)).enumerate();
                    others
                        .filter(|(other, _)| *other != depot)
                        .for_each(|(_, (old, new))| *old = new.max(*old));
                    most.iter_mut().zip(leg).for_each(|(old, new)| *old = new.max(*old));
                }
            }
        }
        most
    }

    pub fn standoff(&self, reach: &Reach) -> Result<u64> {
        let reached = self.game.ids().filter_map(|node| Some((node, reach[node.index()]?)));
        let nearest = reached.flat_map(|(node, power)| {
            let arcs =
                self.game.node(node).arcs.iter().filter(|_| self.game.measure == Measure::Edges);
            let along = arcs.filter_map(move |&(head, length)| {
                Some(self.distance(head)?.saturating_add(length.saturating_sub(power)))
            });
            along.chain(self.nearness(node))
        });
        nearest.min().context("no start leads to a target")
    }

    pub fn damage(&self, reach: &Reach) -> u64 {
        let reached = self.game.nodes.iter().zip(reach).filter(|(_, power)| power.is_some());
        reached.fold(0, |damage, (node, _)| damage.saturating_add(node.value))
    }

    pub fn reaches_target(&self, reach: &Reach) -> bool {
        self.game.nodes.iter().zip(reach).any(|(node, power)| node.is_target && power.is_some())
    }
}
