//! The shortest-path search behind one leg of an attack: before recharging, or after.

use super::tournament::{ABSENT, Tournament};
use crate::heap::Heap;
use crate::memory::Arena;
use crate::{Instance, NodeId, Shape};
use core::hint::select_unpredictable;

pub(super) const UNSEEN: u64 = u64::MAX;

/// The most arcs that pass one sifting.
const BATCH: usize = 16;

/// Settles nodes in rising order of a key, which the caller derives from the power spent.
pub(super) struct Leg<'m> {
    /// The least power spent on getting to each node, before its toll.
    arrival: &'m mut [u64],
    /// The nodes with an arrival, and one spare place.
    touched: &'m mut [u32],
    touched_len: usize,
    /// An entry is `key << shift | node`, so ties go to the lower node on every platform.
    queue: Tournament<'m>,
    shift: u32,
    /// The head and arrival of each arc that passed the sifting.
    better: &'m mut [[u64; 2]],
}

impl<'m> Leg<'m> {
    /// Usable only after `reset`.
    pub fn lay_out(arena: &mut Arena<'m>, shape: Shape) -> Self {
        Self {
            arrival: arena.take(shape.nodes()),
            touched: arena.take(shape.nodes() + 1),
            touched_len: 0,
            queue: Tournament::lay_out(arena, shape.nodes()),
            shift: shape.node_bits(),
            better: arena.take(BATCH),
        }
    }

    pub fn reset(&mut self) {
        self.arrival.fill(UNSEEN);
        self.queue.reset();
        self.touched_len = 0;
    }

    /// Forgets the last search, in time proportional to what it touched.
    pub fn clear(&mut self) {
        if self.touched_len > self.arrival.len() / 16 {
            return self.reset();
        }
        for &node in &self.touched[..core::mem::take(&mut self.touched_len)] {
            self.arrival[node as usize] = UNSEEN;
            self.queue.discard(node as usize);
        }
    }

    /// Lends the memory to another kind of search: a label for each node, all unseen, and a heap.
    pub fn lend(&mut self) -> (&mut [u64], Heap<'_>) {
        self.arrival.fill(UNSEEN);
        self.touched_len = self.touched.len();
        (self.arrival, Heap::new(self.queue.lend(), self.touched, self.shift))
    }

    /// The least power found so far that brings the attacker to `node`, before its toll.
    pub fn arrival(&self, node: usize) -> u64 {
        self.arrival[node]
    }

    /// Records a way to `node` that is cheaper than any before, and queues it if it is `wanted`.
    /// Its key must then be below four times [`Shape::max_quantity`].
    #[inline]
    pub fn arrive(&mut self, node: usize, arrival: u64, key: u64, wanted: bool) {
        self.touched[self.touched_len] = node as u32;
        self.touched_len += usize::from(self.arrival[node] == UNSEEN);
        self.arrival[node] = arrival;
        self.queue
            .lower(node, select_unpredictable(wanted, key << self.shift | node as u64, ABSENT));
    }

    /// The queued node with the least key, and that key.
    #[inline]
    pub fn settle(&mut self) -> Option<(usize, u64)> {
        let entry = Some(self.queue.least()).filter(|&entry| entry != ABSENT)?;
        let node = (entry & ((1 << self.shift) - 1)) as usize;
        self.queue.remove(node);
        Some((node, entry >> self.shift))
    }

    /// Follows each arc from `node`, left with `here` spent, that is the cheapest way yet to its
    /// head. `rate` is given the head and the power spent on entering it, and returns the last two
    /// arguments of `arrive`.
    #[inline]
    pub fn expand(
        &mut self,
        instance: &Instance<'_>,
        (node, here): (usize, u64),
        planned: impl Fn(NodeId) -> bool,
        mut rate: impl FnMut(usize, u64) -> (u64, bool),
    ) {
        let mut arcs = instance.outgoing(node);
        while arcs.len() > 0 {
            // Sifting first, without a branch, leaves one guess for the node instead of one an arc.
            let mut count = 0;
            for (head, length) in arcs.by_ref() {
                self.better[count] = [head as u64, here + length];
                count += usize::from(here + length < self.arrival[head]);
                if count >= self.better.len() {
                    break;
                }
            }
            for place in 0..count {
                let [head, arrival] = self.better[place];
                let head = head as usize;
                // Only a parallel arc fails this second test.
                if arrival < self.arrival[head] {
                    // The fast path has no controls.
                    let toll = instance.toll_through(head, head, planned(NodeId(head as u32)));
                    let (key, wanted) = rate(head, arrival + toll);
                    self.arrive(head, arrival, key, wanted);
                }
            }
        }
    }
}
