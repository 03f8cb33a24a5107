//! A priority queue without unpredictable branches, which are most of what a heap costs.

use crate::memory::Arena;
use core::hint::select_unpredictable;

const WAYS: usize = 8;
/// Enough for some 450 nodes. Smaller trees take as many, so that these rounds can be unrolled.
const LEAST_ROUNDS: u32 = 3;

/// The entry of a node that is not queued.
pub(super) const ABSENT: u64 = u64::MAX;

/// A tree with a leaf for each node, in which every inner place holds the least entry below it.
/// Place `i` stands for places `8i..8i + 8`. So the root, place 0, is in its own group, and going
/// up from it changes nothing: every leaf can take the same number of rounds.
pub(super) struct Tournament<'m> {
    groups: &'m mut [[u64; WAYS]],
    rounds: u32,
}

impl<'m> Tournament<'m> {
    /// Usable only after `reset`.
    pub fn lay_out(arena: &mut Arena<'m>, nodes: usize) -> Self {
        let groups = nodes / (WAYS - 1) + 1;
        Self { groups: arena.take(groups), rounds: (groups * WAYS - 1).ilog(WAYS) + 1 }
    }

    pub fn reset(&mut self) {
        self.groups.as_flattened_mut().fill(ABSENT);
    }

    /// Room for a word for each node. Call `reset` afterwards.
    pub fn lend(&mut self) -> &mut [u64] {
        self.groups.as_flattened_mut()
    }

    /// The least entry, or `ABSENT`.
    #[inline]
    pub fn least(&self) -> u64 {
        self.groups[0][0]
    }

    /// Gives `node` this entry, unless it has a lower one.
    #[inline]
    pub fn lower(&mut self, node: usize, entry: u64) {
        let mut place = self.groups.len() + node;
        let places = self.groups.as_flattened_mut();
        let round = || {
            places[place] = lesser(places[place], entry);
            place /= WAYS;
        };
        repeat(self.rounds + 1, LEAST_ROUNDS + 1, round);
    }

    #[inline]
    pub fn remove(&mut self, node: usize) {
        let mut place = self.groups.len() + node;
        self.groups.as_flattened_mut()[place] = ABSENT;
        self.groups[0][0] = ABSENT;
        repeat(self.rounds, LEAST_ROUNDS, || {
            place /= WAYS;
            let [a, b, c, d, e, f, g, h] = self.groups[place];
            let least =
                lesser(lesser(lesser(a, b), lesser(c, d)), lesser(lesser(e, f), lesser(g, h)));
            self.groups.as_flattened_mut()[place] = least;
        });
    }

    /// A quicker `remove`, right only once it has been called for every queued node.
    pub fn discard(&mut self, node: usize) {
        let mut place = self.groups.len() + node;
        while core::mem::replace(&mut self.groups.as_flattened_mut()[place], ABSENT) != ABSENT {
            place /= WAYS;
        }
    }
}

/// Runs `round` the greater of the two numbers of times. `least` is to be a constant.
#[inline]
fn repeat(rounds: u32, least: u32, mut round: impl FnMut()) {
    (0..least).for_each(|_| round());
    (least..rounds).for_each(|_| round());
}

#[inline]
fn lesser(a: u64, b: u64) -> u64 {
    select_unpredictable(a < b, a, b)
}
