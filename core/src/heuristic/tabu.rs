//! The list of moves that tabu search may not make.

use super::bits;
use crate::memory::Arena;
use crate::{NodeId, PlanBuf, Shape, Word};

/// A change of one facility.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Move {
    /// The site.
    pub node: NodeId,
    /// Whether it adds a facility rather than drops one.
    pub adds: bool,
}

/// A queue of distinct moves, with a set of sites for each direction to look them up in.
pub(super) struct TabuList<'a> {
    ring: &'a mut [u32],
    oldest: usize,
    len: usize,
    barred: [&'a mut [Word]; 2],
}

impl<'a> TabuList<'a> {
    /// Usable only after `clear`.
    pub fn lay_out(shape: Shape, length: usize, arena: &mut Arena<'a>) -> Self {
        let width = PlanBuf::words(shape.nodes());
        let barred = [arena.take(width), arena.take(width)];
        Self { ring: arena.take(length), oldest: 0, len: 0, barred }
    }

    pub fn clear(&mut self) {
        self.barred.iter_mut().for_each(|sites| sites.fill(0));
    }

    /// The sites at which adding, or dropping, is tabu.
    pub fn barred(&self, adds: bool) -> &[Word] {
        self.barred[usize::from(adds)]
    }

    /// Bars a move that is not barred yet. In a full list, it pushes the oldest out.
    pub fn push(&mut self, node: usize, adds: bool) {
        if self.ring.is_empty() {
            return;
        }
        if self.len == self.ring.len() {
            self.release();
        }
        self.ring[(self.oldest + self.len) % self.ring.len()] =
            (node as u32) << 1 | u32::from(adds);
        self.len += 1;
        bits::flip(self.barred[usize::from(adds)], node);
    }

    /// Frees the oldest move, if there is one.
    pub fn release(&mut self) -> Option<Move> {
        let freed = self.iter().next()?;
        bits::flip(self.barred[usize::from(freed.adds)], freed.node.index());
        (self.oldest, self.len) = ((self.oldest + 1) % self.ring.len(), self.len - 1);
        Some(freed)
    }

    /// Oldest first.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Move> + DoubleEndedIterator + '_ {
        (0..self.len)
            .map(|age| self.ring[(self.oldest + age) % self.ring.len()])
            .map(|entry| Move { node: NodeId(entry >> 1), adds: entry & 1 == 1 })
    }
}
