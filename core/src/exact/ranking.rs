//! Taking items best first, without sorting them all.

use super::list::List;
use crate::memory::Arena;

/// A binary max-heap of scored items. Equal scores go to the higher item.
pub struct Ranking<'a>(List<'a, u64>);

impl<'a> Ranking<'a> {
    pub fn lay_out(arena: &mut Arena<'a>, capacity: usize) -> Self {
        Self(List::lay_out(arena, capacity))
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// Ignores the item when full. Negative scores count as 0.
    #[inline]
    pub fn push(&mut self, item: usize, score: f32) {
        if self.0.room() == 0 {
            return;
        }
        // Floats that are not negative order as their bits do.
        let entry = u64::from(if score > 0.0 { score.to_bits() } else { 0 }) << 32 | item as u64;
        self.0.push(entry);
        let last = self.0.len() - 1;
        raise(&mut self.0, last, entry);
    }

    #[inline]
    pub fn pop(&mut self) -> Option<usize> {
        let last = self.0.pop()?;
        let entries = &mut *self.0;
        let Some(&top) = entries.first() else { return Some(last as u32 as usize) };
        let (mut hole, mut child) = (0, 1);
        while child + 1 < entries.len() {
            child += usize::from(entries[child + 1] > entries[child]);
            entries[hole] = entries[child];
            (hole, child) = (child, 2 * child + 1);
        }
        if child < entries.len() {
            entries[hole] = entries[child];
            hole = child;
        }
        raise(entries, hole, last);
        Some(top as u32 as usize)
    }
}

#[inline]
fn raise(entries: &mut [u64], mut slot: usize, entry: u64) {
    while slot > 0 && entries[(slot - 1) / 2] < entry {
        entries[slot] = entries[(slot - 1) / 2];
        slot = (slot - 1) / 2;
    }
    entries[slot] = entry;
}
