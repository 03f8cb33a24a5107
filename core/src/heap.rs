//! Binary heaps: one by key, for shortest paths, and one by score. They share their sifting.

use crate::list::List;
use crate::memory::Arena;

/// What a heap needs to know about its entries.
trait Order {
    fn precedes(a: u64, b: u64) -> bool;

    /// Hears where an entry now stands.
    fn placed(&mut self, _entry: u64, _slot: usize) {}
}

/// Puts `entry` into the hole at `slot`, or as far above it as it belongs.
#[inline]
fn raise<O: Order>(entries: &mut [u64], order: &mut O, mut slot: usize, entry: u64) {
    while slot > 0 && O::precedes(entry, entries[(slot - 1) / 2]) {
        entries[slot] = entries[(slot - 1) / 2];
        order.placed(entries[slot], slot);
        slot = (slot - 1) / 2;
    }
    entries[slot] = entry;
    order.placed(entry, slot);
}

#[inline]
fn pop<O: Order>(list: &mut List<'_, u64>, order: &mut O) -> Option<u64> {
    let (&top, &last) = list.first().zip(list.last())?;
    let (len, entries) = (list.len() - 1, &mut **list);
    // Sinking the hole to the bottom first spares an unpredictable branch on each level.
    let (mut hole, mut child) = (0, 1);
    while child < len {
        child += usize::from(O::precedes(entries[child + 1], entries[child]) & (child + 1 < len));
        entries[hole] = entries[child];
        order.placed(entries[hole], hole);
        (hole, child) = (child, 2 * child + 1);
    }
    raise(entries, order, hole, last);
    list.truncate(len);
    Some(top)
}

/// Nodes, least key first, with decrease-key. An entry is one word, `key << shift | node`, so ties
/// go to the lower node on every platform.
///
/// Keys may overflow the word: entries are compared by their difference, which is right as long
/// as the keys queued at any one time differ by less than `2^(63 - shift)`.
pub(crate) struct Heap<'m> {
    entries: List<'m, u64>,
    order: ByKey<'m>,
}

struct ByKey<'m> {
    slots: &'m mut [u32],
    shift: u32,
}

impl ByKey<'_> {
    #[inline]
    fn node(&self, entry: u64) -> usize {
        (entry & ((1 << self.shift) - 1)) as usize
    }
}

impl Order for ByKey<'_> {
    #[inline]
    fn precedes(a: u64, b: u64) -> bool {
        (a.wrapping_sub(b) as i64) < 0
    }

    #[inline]
    fn placed(&mut self, entry: u64, slot: usize) {
        self.slots[self.node(entry)] = slot as u32;
    }
}

impl<'m> Heap<'m> {
    /// Both arrays need room for every node, and each node must be below `2^shift`.
    pub fn new(entries: &'m mut [u64], slots: &'m mut [u32], shift: u32) -> Self {
        Self { entries: List::new(entries), order: ByKey { slots, shift } }
    }

    pub fn clear(&mut self) {
        self.entries.clear();
    }

    /// Queues `node`, or lowers its key if it is `queued` already.
    #[inline]
    pub fn set(&mut self, node: usize, key: u64, queued: bool) {
        let slot = if queued { self.order.slots[node] as usize } else { self.entries.len() };
        let entry = key << self.order.shift | node as u64;
        self.entries.lengthen(usize::from(!queued));
        raise(&mut self.entries, &mut self.order, slot, entry);
    }

    #[inline]
    pub fn pop(&mut self) -> Option<usize> {
        pop(&mut self.entries, &mut self.order).map(|entry| self.order.node(entry))
    }
}

/// Items, highest score first. Equal scores go to the higher item.
pub(crate) struct Ranking<'m>(List<'m, u64>);

struct ByScore;

impl Order for ByScore {
    #[inline]
    fn precedes(a: u64, b: u64) -> bool {
        a > b
    }
}

impl<'m> Ranking<'m> {
    pub fn lay_out(arena: &mut Arena<'m>, capacity: usize) -> Self {
        Self(List::lay_out(arena, capacity))
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn count_mut(&mut self) -> &mut usize {
        self.0.count_mut()
    }

    pub fn highest_rank(&self) -> Option<u32> {
        self.0.first().map(|entry| (entry >> 32) as u32)
    }

    /// Ignores the item when full. Negative scores count as 0.
    #[inline]
    pub fn push(&mut self, item: usize, score: f32) {
        // Floats that are not negative order as their bits do.
        self.push_ranked(item, if score > 0.0 { score.to_bits() } else { 0 });
    }

    /// The same for a score that is a whole number.
    #[inline]
    pub fn push_ranked(&mut self, item: usize, rank: u32) {
        if self.0.room() == 0 {
            return;
        }
        let entry = u64::from(rank) << 32 | item as u64;
        let slot = self.0.len();
        self.0.lengthen(1);
        raise(&mut self.0, &mut ByScore, slot, entry);
    }

    #[inline]
    pub fn pop(&mut self) -> Option<usize> {
        pop(&mut self.0, &mut ByScore).map(|entry| entry as u32 as usize)
    }
}
