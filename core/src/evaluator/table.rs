//! The table of a trip: the least deficit on leaving each recharge node, or *depot*, after each
//! number of stops.
//!
//! Each row follows from the depots that the row before has improved. There are three ways to find it,
//! which give the same table, and differ in how often they go through the network.

use super::Evaluator;
use super::flood::{Attack, Sources};
use super::leg::UNSEEN;
use crate::heap::Heap;
use crate::{Instance, Shape};
use bytemuck::cast;

/// With no more depots than this, it does not pay to look for an order of the nodes.
const FEW_DEPOTS: usize = 4;

/// The table has rows with an entry for each depot: the legs from the starts, the deficits after each
/// stop, and the legs from each depot if there can be any.
pub fn words(shape: Shape) -> usize {
    let between = if shape.legs() > 2 { shape.recharges() } else { 0 };
    shape.recharges() * (shape.legs() + between)
}

#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// One search for each depot gives all legs.
    Legs,
    /// Two searches for each stop, from all depots at once.
    Regions,
    /// One pass for each stop, with no heap, down a network that has no cycle.
    Downstream,
}

/// The row of one stop, while it is being made.
struct StopRow<'r> {
    depots: &'r [[u64; 2]],
    /// The two rows before. The older is empty at the second stop.
    older: &'r [u64],
    old: &'r [u64],
    new: &'r mut [u64],
}

impl<'r> StopRow<'r> {
    fn of(instance: &'r Instance<'_>, table: &'r mut [u64], stop: usize) -> Self {
        let (depots, count) = (instance.depots(), instance.depots().len());
        let (before, new) = table[..(stop + 1) * count].split_at_mut(stop * count);
        let (older, old) = before.split_at((stop - 1) * count);
        Self { depots, older: if stop > 2 { &older[older.len() - count..] } else { &[] }, old, new }
    }

    /// The deficit with which the attacker sets out from `depot`, if the last stop has improved it.
    fn departure(&self, depot: usize) -> Option<u64> {
        Some(self.old[depot]).filter(|deficit| deficit != self.older.get(depot).unwrap_or(&UNSEEN))
    }

    fn is_improved_by(&self, depot: usize, arrival: u64) -> bool {
        arrival != UNSEEN && arrival.saturating_sub(self.depots[depot][1]) < self.new[depot]
    }

    fn arrive(&mut self, depot: usize, arrival: u64) {
        if self.is_improved_by(depot, arrival) {
            self.new[depot] = arrival.saturating_sub(self.depots[depot][1]);
        }
    }
}

impl Evaluator<'_> {
    /// Fills the table for this attack, unless that has been done. It spoils `parents`.
    pub(super) fn tabulate(&mut self, attack: &mut Attack<'_>) {
        let (depots, stops) = (self.instance.depots().len(), self.instance.possible_stops());
        if stops == 0 || attack.tabulated.replace(attack.limit) == Some(attack.limit) {
            return;
        }
        let method = match stops {
            2.. if depots > FEW_DEPOTS && self.order_downstream() => Method::Downstream,
            2.. if depots > 2 * stops => Method::Regions,
            _ => Method::Legs,
        };
        self.tabulate_by(method, *attack);
    }

    pub(super) fn tabulate_by(&mut self, method: Method, attack: Attack<'_>) {
        let (depots, count) = (self.instance.depots(), self.instance.depots().len());
        self.measure_legs(attack, Sources::Starts, 0);
        for (depot, &[_, amount]) in depots.iter().enumerate() {
            self.table[count + depot] = match self.table[depot] {
                UNSEEN => UNSEEN,
                arrival => arrival.saturating_sub(amount),
            };
        }
        for stop in 2..=self.instance.possible_stops() {
            self.table.copy_within((stop - 1) * count..stop * count, stop * count);
            let row = StopRow::of(self.instance, self.table, stop);
            match method {
                _ if (0..count).all(|depot| row.departure(depot).is_none()) => {}
                Method::Legs => self.add_legs(attack, stop),
                Method::Regions => self.search_regions(attack, stop),
                Method::Downstream => self.pass_downstream(attack, stop),
            }
        }
    }

    /// Leaves the least deficit at each depot in the row that begins at `first`.
    fn measure_legs(&mut self, attack: Attack<'_>, sources: Sources, first: usize) {
        let (instance, table) = (self.instance, core::mem::take(&mut self.table));
        let row = &mut table[first..][..instance.depots().len()];
        let mut missing = row.len();
        row.fill(UNSEEN);
        self.spread(attack, sources, &mut |node, deficit| {
            if let Some(depot) = instance.depot_at(node) {
                (row[depot], missing) = (deficit, missing - 1);
            }
            missing > 0
        });
        self.table = table;
    }

    fn add_legs(&mut self, attack: Attack<'_>, stop: usize) {
        let (instance, count) = (self.instance, self.instance.depots().len());
        let first_leg = (instance.possible_stops() + 1) * count;
        for from in 0..count {
            let row = StopRow::of(instance, self.table, stop);
            let Some(deficit) = row.departure(from) else { continue };
            if row.older.get(from).is_none_or(|&older| older == UNSEEN) {
                self.measure_legs(attack, Sources::Depot(from), first_leg + from * count);
            }
            let (rows, legs) = self.table.split_at_mut(first_leg);
            let mut row = StopRow::of(instance, rows, stop);
            for (to, &leg) in legs[from * count..][..count].iter().enumerate() {
                let arrival = deficit.saturating_add(leg);
                if to != from && arrival <= attack.limit {
                    row.arrive(to, arrival);
                }
            }
        }
    }

    /// A depot's *region* is where it is the best to have come from. But the attacker cannot stop twice
    /// running at one depot, so a second search finds the best way through each region from outside it.
    fn search_regions(&mut self, attack: Attack<'_>, stop: usize) {
        let (instance, nodes) = (self.instance, self.instance.shape().nodes());
        let mut row = StopRow::of(instance, self.table, stop);
        let (deficits, mut heap) = self.leg.lend();
        let (regions, rest) = self.parents.split_at_mut(nodes);
        let from_outside = &mut rest.as_chunks_mut::<2>().0[..nodes];
        let depots = || instance.depots().iter().map(|depot| depot[0] as usize).enumerate();

        for (depot, node) in depots() {
            if let Some(deficit) = row.departure(depot) {
                (deficits[node], regions[node]) = (deficit, depot as u32);
                heap.set(node, deficit, false);
            }
        }
        while let Some(node) = heap.pop() {
            for (head, length) in instance.outgoing(node) {
                let arrival = deficits[node] + length;
                if arrival < deficits[head]
                    && let Some(deficit) = attack.enter(instance, head, arrival)
                    && deficit < deficits[head]
                {
                    heap.set(head, deficit, deficits[head] != UNSEEN);
                    (deficits[head], regions[head]) = (deficit, regions[node]);
                }
            }
        }
        for (depot, node) in depots().filter(|&(depot, node)| regions[node] as usize != depot) {
            row.arrive(depot, deficits[node]);
        }

        from_outside.fill(cast(UNSEEN));
        let offer = |heap: &mut Heap<'_>, known: &mut [[u32; 2]], node: usize, deficit: u64| {
            let before: u64 = cast(known[node]);
            if deficit < before && row.is_improved_by(regions[node] as usize, deficit) {
                heap.set(node, deficit, before != UNSEEN);
                known[node] = cast(deficit);
            }
        };
        // Along the arcs that stay in the node's region, or else along those that leave it.
        let go_on = |heap: &mut Heap<'_>, known: &mut [[u32; 2]], node: usize, here, stays| {
            for (head, length) in instance.outgoing(node) {
                if (regions[head] == regions[node]) == stays
                    && let Some(deficit) = attack.enter(instance, head, here + length)
                {
                    offer(heap, known, head, deficit);
                }
            }
        };
        for (depot, node) in depots().filter(|&(depot, node)| regions[node] as usize != depot) {
            row.departure(depot).inspect(|&deficit| offer(&mut heap, from_outside, node, deficit));
        }
        for (node, &here) in deficits.iter().enumerate().filter(|&(_, &here)| here != UNSEEN) {
            go_on(&mut heap, from_outside, node, here, false);
        }
        while let Some(node) = heap.pop() {
            let here: u64 = cast(from_outside[node]);
            go_on(&mut heap, from_outside, node, here, true);
        }
        for (depot, node) in depots().filter(|&(depot, node)| regions[node] as usize == depot) {
            row.arrive(depot, cast(from_outside[node]));
        }
    }

    /// Lists the nodes so that every arc leads to a later one, if that can be done. The list takes
    /// the place of the second leg's parents.
    pub(super) fn order_downstream(&mut self) -> bool {
        let (instance, nodes) = (self.instance, self.instance.shape().nodes());
        if !instance.shape().is_directed() {
            return false;
        }
        let (waiting, order) = self.parents.split_at_mut(nodes);
        let (mut done, mut listed) = (0, 0);
        for (node, waiting) in waiting.iter_mut().enumerate() {
            *waiting = instance.incoming(node).len() as u32;
            order[listed] = node as u32;
            listed += usize::from(*waiting == 0);
        }
        while done < listed {
            for (head, _) in instance.outgoing(order[done] as usize) {
                waiting[head] -= 1;
                order[listed] = head as u32;
                listed += usize::from(waiting[head] == 0);
            }
            done += 1;
        }
        listed == nodes
    }

    /// No way leads back to a depot, so whatever arrives at one has come from another.
    fn pass_downstream(&mut self, attack: Attack<'_>, stop: usize) {
        let (instance, nodes) = (self.instance, self.instance.shape().nodes());
        let mut row = StopRow::of(instance, self.table, stop);
        let (arrivals, _) = self.leg.lend();
        for node in self.parents[nodes..][..nodes].iter().map(|&node| node as usize) {
            let mut here = attack.enter(instance, node, arrivals[node]).unwrap_or(UNSEEN);
            if let Some(depot) = instance.depot_at(node) {
                row.arrive(depot, here);
                here = here.min(row.departure(depot).unwrap_or(UNSEEN));
            }
            if here != UNSEEN {
                for (head, length) in instance.outgoing(node) {
                    arrivals[head] = arrivals[head].min(here + length);
                }
            }
        }
    }
}
