//! Whether floods, each of which the game plays by itself, would do more harm together.

use super::Assessment;
use super::worth::nearest;
use standoff_core::{Instance, Length, NodeId};
use std::collections::{BTreeMap, BTreeSet};

/// After so many parts of floods have been moved, the question is left open.
const MOST_WORK: usize = 3_000_000;

/// What is left of each source at a node. They are kept apart, so that water which parts and meets again
/// counts once.
type Flood = BTreeMap<NodeId, u64>;

impl Assessment<'_> {
    /// Whether the attacker is a flood that would do more harm if all its starts and recharges flowed at
    /// once; or might, where that takes too long to find out.
    pub(crate) fn is_worse_together(&self) -> bool {
        let river = self.problem.as_given();
        let is_one = river.starts().len() + river.recharges().len() < 2;
        let is_flood = self.problem.description().threat() == Some(standoff_model::Threat::Flood);
        if !is_flood || is_one || self.score().is_defeat() {
            return false;
        }
        *self.figures.together.get_or_init(|| self.harms_at_once())
    }

    /// Whether a flood that stands at `node` does what none does by itself.
    fn is_more_harm(&self, node: NodeId, flood: &Flood) -> bool {
        let (problem, river) = (self.problem, self.problem.as_given());
        let power = flood.values().fold(0_u64, |sum, &part| sum.saturating_add(part));
        match problem.description().counts_damage() {
            true => problem.instance().value(node) > 0 && self.powers()[node.index()].is_none(),
            false => nearest(river, river.measure(), node, Length(power)) < self.outcome.standoff,
        }
    }

    fn harms_at_once(&self) -> bool {
        let river = self.problem.as_given();
        let springs = river.starts().map(|start| (start, river.power_at(start)));
        let mut sources = Flood::new();
        for (node, amount) in springs.chain(river.recharges().map(|it| (it.node, it.amount))) {
            let total = sources.entry(node).or_default();
            *total = total.saturating_add(amount.0);
        }
        let order = from_the_sources(river, sources.keys().copied());
        let mut ranks = vec![0; river.shape().nodes()];
        order.iter().enumerate().for_each(|(rank, node)| ranks[node.index()] = rank);
        let own = |node| Flood::from_iter(sources.get(&node).map(|&amount| (node, amount)));
        let mut arrived: Vec<_> =
            river.nodes().map(|node| sources.contains_key(&node).then(|| own(node))).collect();
        let mut waiting: BTreeSet<_> = sources.keys().map(|node| ranks[node.index()]).collect();
        let mut work = 0;
        while let Some(node) = waiting.pop_first().map(|rank| order[rank]) {
            let toll = if self.is_defended(node) { river.strength(node) } else { Length(0) };
            let left = arrived[node.index()].as_ref().and_then(|it| after(it, toll));
            let Some(flood) = &left else { continue };
            if work > MOST_WORK || self.is_more_harm(node, flood) {
                return true;
            }
            for (head, length) in river.arcs_from(node) {
                work += flood.len();
                let Some(brought) = after(flood, length) else { continue };
                let mut is_news = arrived[head.index()].is_none();
                let there = arrived[head.index()].get_or_insert_default();
                for (source, part) in brought {
                    if there.get(&source).is_none_or(|&known| known < part) {
                        there.insert(source, part);
                        is_news = true;
                    }
                }
                waiting.extend(is_news.then_some(ranks[head.index()]));
            }
        }
        false
    }
}

/// What is left of a flood after it has paid `price`, if it can.
fn after(flood: &Flood, price: Length) -> Option<Flood> {
    let mut owed = Some(price.0).filter(|_| !price.is_infinite())?;
    let pay = |(&source, &part): (&NodeId, &u64)| {
        let paid = owed.min(part);
        owed -= paid;
        let rest = if Length(part).is_infinite() { part } else { part - paid };
        (rest > 0).then_some((source, rest))
    };
    let rest = flood.iter().filter_map(pay).collect();
    (owed == 0).then_some(rest)
}

/// The nodes that the `sources` lead to, each after those above it wherever there is no cycle.
fn from_the_sources(river: &Instance<'_>, sources: impl Iterator<Item = NodeId>) -> Vec<NodeId> {
    let (mut order, mut is_seen) = (Vec::new(), vec![false; river.shape().nodes()]);
    let mut waiting: Vec<_> = sources.map(|source| (source, false)).collect();
    while let Some((node, is_done)) = waiting.pop() {
        if is_done {
            order.push(node);
        } else if !std::mem::replace(&mut is_seen[node.index()], true) {
            waiting.push((node, true));
            waiting.extend(river.arcs_from(node).map(|(head, _)| (head, false)));
        }
    }
    order.reverse();
    order
}
