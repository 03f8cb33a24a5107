//! Arcs grouped by the node that they leave.

use crate::memory::Arena;

/// Compressed sparse rows. An arc is one word, `length << shift | head`.
pub(crate) struct Adjacency<'m> {
    first: &'m mut [u32],
    arcs: &'m mut [u64],
    shift: u32,
}

impl<'m> Adjacency<'m> {
    pub fn lay_out(arena: &mut Arena<'m>, nodes: usize, arcs: usize, shift: u32) -> Self {
        Self { first: arena.take(nodes + 2), arcs: arena.take(arcs), shift }
    }

    /// Filling takes four stages: `clear`, `count` each arc, `allot`, `place` each arc.
    pub fn clear(&mut self) {
        self.first.fill(0);
    }

    pub fn count(&mut self, tail: usize) {
        self.first[tail + 2] += 1;
    }

    pub fn allot(&mut self) {
        for node in 1..self.first.len() {
            self.first[node] += self.first[node - 1];
        }
    }

    /// Fails if more arcs are placed than fit.
    pub fn place(&mut self, tail: usize, head: usize, length: u64) -> Option<()> {
        let next = &mut self.first[tail + 1];
        *self.arcs.get_mut(*next as usize)? = length << self.shift | head as u64;
        *next += 1;
        Some(())
    }

    /// The head and length of each arc that leaves `node`.
    #[inline]
    pub fn of(&self, node: usize) -> impl ExactSizeIterator<Item = (usize, u64)> + Clone + '_ {
        let (shift, mask) = (self.shift, (1 << self.shift) - 1);
        let arcs = &self.arcs[self.first[node] as usize..self.first[node + 1] as usize];
        arcs.iter().map(move |arc| ((arc & mask) as usize, arc >> shift))
    }
}
