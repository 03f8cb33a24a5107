//! The labels of one shortest-path search, cleared in time proportional to their use.

use crate::heap::Heap;
use crate::memory::Arena;

pub const UNSEEN: u64 = u64::MAX;

pub struct Sweep<'m> {
    spent: &'m mut [u64],
    touched: &'m mut [u32],
    touched_len: usize,
    heap: Heap<'m>,
}

impl<'m> Sweep<'m> {
    /// Usable only after `reset`.
    pub fn lay_out(arena: &mut Arena<'m>, nodes: usize, node_bits: u32) -> Self {
        let heap = Heap::new(arena.take(nodes), arena.take(nodes), node_bits);
        Self { spent: arena.take(nodes), touched: arena.take(nodes), touched_len: 0, heap }
    }

    pub fn reset(&mut self) {
        self.spent.fill(UNSEEN);
        self.touched_len = 0;
    }

    pub fn clear(&mut self) {
        for &node in &self.touched[..self.touched_len] {
            self.spent[node as usize] = UNSEEN;
        }
        self.touched_len = 0;
        self.heap.clear();
    }

    /// The nodes seen since the last `clear`.
    pub fn touched(&self) -> &[u32] {
        &self.touched[..self.touched_len]
    }

    #[inline]
    pub fn spent(&self, node: usize) -> u64 {
        self.spent[node]
    }

    /// Records a cheaper way to `node`, which must not have been settled.
    #[inline]
    pub fn improve(&mut self, node: usize, spent: u64, key: u64) {
        let queued = self.spent[node] != UNSEEN;
        if !queued {
            self.touched[self.touched_len] = node as u32;
            self.touched_len += 1;
        }
        self.spent[node] = spent;
        self.heap.set(node, key, queued);
    }

    #[inline]
    pub fn settle(&mut self) -> Option<usize> {
        self.heap.pop()
    }
}
