//! What a plan can make of a stop to recharge, and which of those ways a proof has to rule out.

use super::demand::Demand;
use super::game::{INFINITE, NodeId, Recharge};
use anyhow::{Context, Result, ensure};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FactKind {
    BothLegs,
    OutOfReach,
    FullTank,
}

impl FactKind {
    pub const ALL: [Self; 3] = [Self::BothLegs, Self::OutOfReach, Self::FullTank];

    pub fn name(self) -> &'static str {
        match self {
            Self::BothLegs => "both-legs",
            Self::OutOfReach => "out-of-reach",
            Self::FullTank => "full-tank",
        }
    }
}

/// The stops so far on a route of one family.
#[derive(Clone, PartialEq, Eq)]
pub struct Stops {
    pub family: usize,
    pub at: Vec<Recharge>,
}

/// What a plan makes of the last of some stops.
#[derive(Clone)]
pub struct StopFact {
    pub stops: Stops,
    pub kind: FactKind,
}

/// So much power that no path uses it up, and yet finite.
const AMPLE: u64 = INFINITE >> 1;

impl Stops {
    pub fn none(family: usize) -> Self {
        Self { family, at: Vec::new() }
    }

    /// Adds a stop, if the rules allow it.
    pub fn push(&mut self, demand: &Demand<'_>, node: NodeId) -> Result<Recharge> {
        let recharge = demand.network.game.recharges.iter().find(|at| at.node == node);
        let &recharge = recharge.with_context(|| format!("node {node} is no recharge node"))?;
        ensure!(self.at.len() < demand.network.stops(), "the attacker may not stop so often");
        ensure!(
            self.at.last() != Some(&recharge),
            "the attacker may not stop twice running at node {node}"
        );
        self.at.push(recharge);
        Ok(recharge)
    }

    /// All but the last.
    pub fn before(&self) -> Self {
        Self {
            family: self.family,
            at: self.at.split_last().map_or(&[][..], |(_, rest)| rest).to_vec(),
        }
    }

    /// With no plan and no limit, the least deficit on arriving for the last stop.
    pub fn arrival(&self, demand: &Demand<'_>) -> Option<u64> {
        let starts =
            demand.network.game.ids().filter_map(|node| Some((node, demand.deficit(node)?)));
        let (mut sources, mut arrival): (Vec<_>, _) = (starts.collect(), None);
        for at in &self.at {
            let powers =
                sources.iter().map(|&(node, deficit)| (node, AMPLE.saturating_sub(deficit)));
            let deficit = AMPLE.abs_diff(demand.network.spread(powers, &[])[at.node.index()]?);
            (sources, arrival) =
                (vec![(at.node, deficit.saturating_sub(at.amount))], Some(deficit));
        }
        arrival
    }

    /// Whether some plan that meets the demand might fit no kind of fact about the last stop but this.
    pub fn needs(&self, demand: &Demand<'_>, kind: FactKind) -> bool {
        let Some(&Recharge { node, amount }) = self.at.last() else { return false };
        let is_end = demand.need(self.family, node) == Some(0);
        match kind {
            FactKind::BothLegs => !is_end,
            FactKind::FullTank => {
                !is_end && self.arrival(demand).is_some_and(|deficit| deficit < amount)
            }
            FactKind::OutOfReach => is_end || self.is_near_anything(demand, node, amount),
        }
    }

    /// Whether less than `amount` gets from the depot to an end, or to a depot for one more stop.
    fn is_near_anything(&self, demand: &Demand<'_>, depot: NodeId, amount: u64) -> bool {
        let (network, game) = (demand.network, demand.network.game);
        let reach =
            network.spread(amount.checked_sub(1).map(|power| (depot, power)).into_iter(), &[]);
        let is_other_depot = |at: &Recharge| at.node != depot && reach[at.node.index()].is_some();
        let is_end = |node: NodeId, left| {
            game.node(node).value > 0
                || demand.need(self.family, node).is_some_and(|need| need <= left)
        };
        (self.at.len() < network.stops() && game.recharges.iter().any(is_other_depot))
            || game.ids().any(|node| reach[node.index()].is_some_and(|left| is_end(node, left)))
    }
}
