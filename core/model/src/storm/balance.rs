//! The mass balance: the water at a node is its inflow and what the reaches bring, less what is held.
//!
//! Where a river parts, all of the water may take either branch. So it is carried in one piece to where
//! the branches meet again, past whatever stands on only one of them.

use super::river::{Reach, River};
use standoff_core::Plan;
use std::collections::{BTreeMap, BTreeSet};

/// The water at each of the river's places.
pub(super) fn at_places(river: &River, inflows: &[u64], plan: Plan<'_>) -> Vec<u64> {
    let mut is_wanted = vec![false; river.nodes.len()];
    river.places.iter().for_each(|place| is_wanted[place.at] = true);
    let water = Balance::new(river, inflows, plan).run(is_wanted);
    river.places.iter().filter_map(|place| water[place.at]).collect()
}

/// The water at each node.
pub(super) fn everywhere(river: &River, inflows: &[u64], plan: Plan<'_>) -> Vec<u64> {
    let water = Balance::new(river, inflows, plan).run(vec![true; river.nodes.len()]);
    water.into_iter().flatten().collect()
}

struct Balance<'b> {
    river: &'b River,
    inflows: &'b [u64],
    plan: Plan<'b>,
    /// By reach.
    is_braided: &'b [bool],
    /// By node: its inflow, and what the reaches that are no part of a braid bring.
    entering: Vec<u64>,
}

/// A node of a braid, as seen from one further down.
struct Passing {
    /// The first node that all its ways there lead through, and what is surely lost before it.
    next: usize,
    loss: u64,
    /// The least that is lost from here on before any other water joins, if none does here.
    loss_alone: u64,
    water: u64,
}

impl<'b> Balance<'b> {
    fn new(river: &'b River, inflows: &'b [u64], plan: Plan<'b>) -> Self {
        Self { river, inflows, plan, is_braided: &river.braids.0, entering: inflows.to_vec() }
    }

    /// Within a braid a node may take a walk through all of it, so one that is not wanted may be left out.
    fn run(mut self, mut is_wanted: Vec<bool>) -> Vec<Option<u64>> {
        let River { reaches, nodes, .. } = self.river;
        for (reach, _) in
            reaches.iter().zip(self.is_braided).filter(|(_, is_braided)| !**is_braided)
        {
            is_wanted[reach.from] = true;
        }
        let mut water: Vec<Option<u64>> = vec![None; nodes.len()];
        for node in 0..nodes.len() {
            let passed = |&reach: &usize| {
                Some(water[reaches[reach].from]?.saturating_sub(reaches[reach].loss))
            };
            let plain = self.river.arriving(node).filter(|&reach| !self.is_braided[reach]);
            self.entering[node] += plain.filter_map(|reach| passed(&reach)).sum::<u64>();
            let mut branches = self.river.arriving(node).filter(|&reach| self.is_braided[reach]);
            let brought = match (branches.next(), branches.next()) {
                (None, _) => Some(0),
                (Some(only), None) => passed(&only),
                _ => None,
            };
            water[node] = match brought {
                Some(brought) => Some(self.after_works(node, self.entering[node] + brought)),
                None => is_wanted[node].then(|| self.through_braid(node)),
            };
        }
        water
    }

    fn after_works(&self, node: usize, water: u64) -> u64 {
        let works = self.river.works[node];
        let standing = works.filter(|it| it.builder.is_none_or(|site| self.plan.contains(site)));
        water.saturating_sub(standing.map_or(0, |works| works.strength))
    }

    fn through_braid(&self, end: usize) -> u64 {
        let mut braid = BTreeMap::<usize, Passing>::new();
        let mut waiting = BTreeMap::from([(end, Vec::<Reach>::new())]);
        while let Some((node, ways)) = waiting.pop_last() {
            for reach in self.river.arriving(node).filter(|&reach| self.is_braided[reach]) {
                let reach = self.river.reaches[reach];
                waiting.entry(reach.from).or_default().push(reach);
            }
            let mut ahead: BTreeSet<_> = ways.iter().map(|way| way.to).collect();
            while ahead.len() > 1 {
                let first = ahead.pop_first();
                ahead.extend(first.map(|first| braid[&first].next));
            }
            // A loss that other water shares must not count twice.
            let alone = ways.iter().map(|way| way.loss.saturating_add(braid[&way.to].loss_alone));
            let alone = alone.min().unwrap_or(0);
            let is_dry = self.inflows[node] == 0 && self.river.arriving(node).len() == 1;
            let passing = Passing {
                next: ahead.pop_first().unwrap_or(end),
                loss: if let [only] = ways[..] { only.loss } else { alone },
                loss_alone: if is_dry { alone } else { 0 },
                water: self.entering[node],
            };
            braid.insert(node, passing);
        }
        let mut water = 0;
        while let Some((node, passing)) = braid.pop_first() {
            water = self.after_works(node, passing.water);
            braid
                .entry(passing.next)
                .and_modify(|it| it.water += water.saturating_sub(passing.loss));
        }
        water
    }
}

/// By reach, whether it is on one of two branches that part, until they meet again or end.
/// Only the balance can read it: the reduction must find the braids in its own way.
pub(super) struct Braids(Vec<bool>);

impl Braids {
    pub fn new(nodes: usize, reaches: &[Reach]) -> Self {
        let (mut first_out, mut is_braided) = (vec![None; nodes], vec![false; reaches.len()]);
        for (number, reach) in reaches.iter().enumerate() {
            is_braided[number] = *first_out[reach.from].get_or_insert(number) != number;
        }
        let branches = reaches.iter().zip(&is_braided).filter(|(_, is_extra)| **is_extra);
        for mut ends in branches.map(|(it, _)| [it.from, it.to]).collect::<Vec<_>>() {
            while ends[0] != ends[1] {
                ends.sort_unstable();
                let onward = first_out[ends[0]];
                onward.into_iter().for_each(|reach| is_braided[reach] = true);
                // All rivers meet in the sea.
                ends[0] = onward.map_or(usize::MAX, |reach| reaches[reach].to);
            }
        }
        Self(is_braided)
    }
}
