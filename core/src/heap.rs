//! The priority queue behind every shortest-path search.

/// A binary heap of nodes with decrease-key. An entry is one word, `key << shift | node`, so ties
/// go to the lower node on every platform.
///
/// Keys may overflow the word: entries are compared by their difference, which is right as long
/// as the keys queued at any one time lie within `2^(63 - shift)` of each other.
pub(crate) struct Heap<'m> {
    entries: &'m mut [u64],
    slots: &'m mut [u32],
    len: usize,
    shift: u32,
}

#[inline]
fn precedes(a: u64, b: u64) -> bool {
    (a.wrapping_sub(b) as i64) < 0
}

impl<'m> Heap<'m> {
    /// Both arrays need room for every node, and each node must be below `2^shift`.
    pub fn new(entries: &'m mut [u64], slots: &'m mut [u32], shift: u32) -> Self {
        Self { entries, slots, len: 0, shift }
    }

    pub fn clear(&mut self) {
        self.len = 0;
    }

    /// Queues `node`, or lowers its key if it is `queued` already.
    #[inline]
    pub fn set(&mut self, node: usize, key: u64, queued: bool) {
        let slot = if queued { self.slots[node] as usize } else { self.len };
        self.len += usize::from(!queued);
        self.raise(slot, key << self.shift | node as u64);
    }

    #[inline]
    pub fn pop(&mut self) -> Option<usize> {
        self.len = self.len.checked_sub(1)?;
        let (top, last) = (self.entries[0], self.entries[self.len]);
        // Sinking the hole to the bottom first spares an unpredictable branch on each level.
        let (mut hole, mut child) = (0, 1);
        while child < self.len {
            child += usize::from(
                precedes(self.entries[child + 1], self.entries[child]) & (child + 1 < self.len),
            );
            self.put(hole, self.entries[child]);
            (hole, child) = (child, 2 * child + 1);
        }
        self.raise(hole, last);
        Some(self.node(top))
    }

    #[inline]
    fn raise(&mut self, mut slot: usize, entry: u64) {
        while slot > 0 {
            let above = self.entries[(slot - 1) / 2];
            if !precedes(entry, above) {
                break;
            }
            self.put(slot, above);
            slot = (slot - 1) / 2;
        }
        self.put(slot, entry);
    }

    #[inline]
    fn put(&mut self, slot: usize, entry: u64) {
        self.entries[slot] = entry;
        self.slots[self.node(entry)] = slot as u32;
    }

    #[inline]
    fn node(&self, entry: u64) -> usize {
        (entry & ((1 << self.shift) - 1)) as usize
    }
}
