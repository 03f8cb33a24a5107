//! A whole trip of the attacker, which holds in every case.

use super::demand::Demand;
use super::game::NodeId;
use super::stop::Stops;
use super::text::Words;
use anyhow::{Context, Result};

/// Going into a node.
struct Step {
    node: NodeId,
    /// With no plan.
    cost: u64,
    /// What the attacker adds there.
    amount: u64,
}

pub struct Trip<'n> {
    demand: &'n Demand<'n>,
    allowance: u64,
    /// The first is the start, at the cost of the deficit there.
    steps: Vec<Step>,
    /// The power that it takes to get from the last node to where the family must not get.
    need: u64,
}

impl<'n> Trip<'n> {
    /// Reads `FAMILY NODE… row`, with `+` after each node at which the attacker recharges.
    pub fn read(demand: &'n Demand<'n>, words: &mut Words<'_>) -> Result<Self> {
        let family = words.family(demand.families.len())?;
        let (mut stops, mut last) = (Stops::none(family), None);
        let steps = words.list(Some("row"), |word| {
            let stop = word.strip_suffix('+');
            let node = demand.network.node(stop.unwrap_or(word))?;
            let cost = match last.replace(node) {
                Some(tail) => demand.network.hop(tail, node)?,
                None => demand.deficit(node).with_context(|| {
                    format!("the trip begins at node {node}, which is no start")
                })?,
            };
            let amount = if stop.is_some() { stops.push(demand, node)?.amount } else { 0 };
            Ok(Step { node, cost, amount })
        })?;
        let need = last.and_then(|last| demand.need(family, last));
        let need = need.context("the trip ends where it does no harm")?;
        Ok(Self { demand, allowance: demand.allowance(family), steps, need })
    }

    pub fn entered(&self) -> impl Iterator<Item = NodeId> {
        self.steps.iter().skip(1).map(|step| step.node)
    }

    /// The least power that the attacker has left on the way against a plan, if it gets to the end.
    pub fn spare(&self, is_built: &dyn Fn(NodeId) -> bool) -> Option<u64> {
        let (mut deficit, mut spare) = (0_u64, u64::MAX);
        for (place, &Step { node, cost, amount }) in self.steps.iter().enumerate() {
            deficit = deficit.saturating_add(cost);
            if place > 0 {
                let toll = if is_built(node) { self.demand.network.strength(node) } else { 0 };
                deficit = deficit.saturating_add(toll);
                spare = spare.min(self.allowance.checked_sub(deficit)?);
            }
            deficit = deficit.saturating_sub(amount);
        }
        Some(spare.min(self.allowance.checked_sub(deficit.saturating_add(self.need))?))
    }
}
