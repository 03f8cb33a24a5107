//! What a plan would have to do to beat a claim: stop some families of routes, within some limits.

use super::game::{Measure, NodeId};
use super::network::Network;
use anyhow::{Result, ensure};

/// Where routes must not get.
#[derive(Clone, Copy)]
pub enum KeepOut {
    /// Nearer to a target than this.
    Inside(u64),
    Targets,
    Forfeits,
}

/// The routes of an attacker with `extra` power.
#[derive(Clone, Copy)]
pub struct Family {
    pub keep_out: KeepOut,
    pub extra: u64,
}

pub struct Demand<'n> {
    pub network: &'n Network<'n>,
    pub families: Vec<Family>,
    /// One for each budget, and under damage one more for that.
    pub limits: Vec<u64>,
    pub tank: u64,
}

impl<'n> Demand<'n> {
    /// To keep the attacker at least this far away.
    pub fn standoff(network: &'n Network<'n>, least: u64) -> Self {
        let families = vec![Family { keep_out: KeepOut::Inside(least), extra: 0 }];
        Self { network, families, limits: network.game.limits.clone(), tank: network.tank() }
    }

    /// To lose at most this much.
    pub fn damage(network: &'n Network<'n>, most: u64) -> Self {
        let mut demand = Self::standoff(network, 0);
        demand.families[0].keep_out = KeepOut::Forfeits;
        demand.limits.push(most);
        demand
    }

    /// And to have more than this margin.
    pub fn exceed_margin(&mut self, margin: u64) {
        let extra = self.network.felt(margin);
        match self.families[0].keep_out {
            KeepOut::Forfeits => self.families[0].extra = extra,
            _ => self.families.push(Family { keep_out: KeepOut::Targets, extra }),
        }
    }

    /// And to have less load than `plan`, which is feasible. Returns false if that has none.
    #[allow(clippy::arithmetic_side_effects, reason = "a product of two u64 fits a u128")]
    pub fn undercut(&mut self, plan: &[NodeId]) -> bool {
        let own = &mut self.limits[..self.network.game.limits.len()];
        let shares = own
            .iter()
            .enumerate()
            .map(|(budget, &limit)| (self.network.used(plan, budget), u128::from(limit)));
        let (used, of) = shares.fold((0, 1), |a, b| if a.0 * b.1 < b.0 * a.1 { b } else { a });
        for limit in own {
            *limit = ((used * u128::from(*limit)).saturating_sub(1) / of) as u64;
        }
        used > 0
    }

    /// The greatest deficit that the attacker of a family can bear.
    pub fn allowance(&self, family: usize) -> u64 {
        self.tank.saturating_add(self.families[family].extra)
    }

    /// How far the attacker is short of a full tank on setting out from `node`, if that is a start.
    pub fn deficit(&self, node: NodeId) -> Option<u64> {
        self.network.game.power_at(node).map(|power| self.tank.saturating_sub(power))
    }

    /// The least power at `site` that gets the attacker to where a family must not get.
    pub fn need(&self, family: usize, site: NodeId) -> Option<u64> {
        let (network, node) = (self.network, self.network.game.nodes.get(site.index()));
        let threshold = match self.families[family].keep_out {
            KeepOut::Forfeits => return node.is_none().then_some(0),
            KeepOut::Targets => return node?.is_target.then_some(0),
            KeepOut::Inside(threshold) => threshold,
        };
        let arcs = node?.arcs.iter().filter(|_| network.game.measure == Measure::Edges);
        let along =
            arcs.filter_map(|&(head, length)| {
                let distance = network.distance(head).filter(|&distance| distance < threshold)?;
                Some(network.felt(
                    distance.saturating_add(length).saturating_add(1).saturating_sub(threshold),
                ))
            });
        along
            .chain(network.nearness(site).filter(|&nearness| nearness < threshold).map(|_| 0))
            .min()
    }

    /// Any other site is barred, useless or beyond a budget, so some best plan does without it.
    pub fn is_candidate(&self, site: NodeId) -> bool {
        let (network, limits) = (self.network, &self.network.game.limits);
        if network.asset(site).is_some() {
            return self
                .limits
                .get(limits.len())
                .is_some_and(|&most| network.cost(site, limits.len()) <= most);
        }
        network.is_open(site)
            && (network.felt(network.strength(site)) > 0 || network.is_control(site))
            && limits.iter().enumerate().all(|(budget, &limit)| network.cost(site, budget) <= limit)
    }

    /// The candidate that builds on `site`, if a facility there is of any use.
    pub fn variable(&self, site: NodeId) -> Option<NodeId> {
        let network = self.network;
        Some(network.builder(site))
            .filter(|&it| self.is_candidate(it) && network.felt(network.strength(site)) > 0)
    }

    pub fn candidate(&self, word: &str) -> Result<NodeId> {
        let node = self.network.node(word)?;
        ensure!(self.is_candidate(node), "node {node} is not a candidate for a facility");
        Ok(node)
    }

    pub fn is_overspent(&self, built: &[NodeId]) -> bool {
        self.limits
            .iter()
            .enumerate()
            .any(|(budget, &limit)| self.network.used(built, budget) > limit.into())
    }
}
