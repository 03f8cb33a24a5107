//! Many short texts in one buffer.

use crate::quantity::put;
use foldhash::fast::RandomState;
use hashbrown::HashTable;
use std::hash::BuildHasher;
use std::sync::OnceLock;

/// Where a text begins and ends in the buffer. The limit on a file's size keeps it below 4 GiB.
type ByteRange = [u32; 2];

/// A text's number and range, and enough of its hash to move it without reading the text again.
#[derive(Clone, Copy, Debug)]
struct HashSlot {
    number: u32,
    hash: u32,
    range: ByteRange,
}

/// Numbered texts; those never set are empty.
#[derive(Clone, Debug, Default)]
pub(super) struct StringTable {
    text: String,
    ranges: Vec<ByteRange>,
    /// Made when first needed.
    index: OnceLock<HashTable<HashSlot>>,
    hasher: RandomState,
}

impl StringTable {
    pub fn len(&self) -> usize {
        self.ranges.len()
    }

    #[inline]
    pub fn get(&self, number: usize) -> &str {
        self.ranges.get(number).map_or("", |&[start, end]| &self.text[start as usize..end as usize])
    }

    #[inline]
    pub fn push(&mut self, name: &str) {
        let range = self.store(name);
        self.ranges.push(range);
        let number = self.len() as u32 - 1;
        if let Some(index) = self.index.get_mut() {
            insert(index, HashSlot { number, hash: self.hasher.hash_one(name) as u32, range });
        }
    }

    pub fn set(&mut self, number: usize, name: &str) {
        let range = self.store(name);
        put(&mut self.ranges, number, range, [0, 0]);
        self.index.take();
    }

    pub fn truncate(&mut self, len: usize) {
        if len < self.len() {
            self.ranges.truncate(len);
            self.index.take();
        }
    }

    fn store(&mut self, name: &str) -> ByteRange {
        let start = self.text.len() as u32;
        self.text.push_str(name);
        [start, self.text.len() as u32]
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.len()).map(|number| self.get(number))
    }

    #[inline]
    pub fn find(&self, name: &str) -> Option<usize> {
        let found = self.index().find(widen(self.hash(name)), |slot| self.holds(slot, name));
        found.map(|slot| slot.number as usize)
    }

    /// Goes by hash for all, and only then by text, so that no read of memory waits for another.
    pub fn find_all(&self, names: &[&str]) -> impl Iterator<Item = Option<usize>> {
        let index = self.index();
        let hashes: Vec<_> = names.iter().map(|name| self.hash(name)).collect();
        let by_hash = |&hash: &u32| index.find(widen(hash), |slot| slot.hash == hash).copied();
        let likely: Vec<_> = hashes.iter().map(by_hash).collect();
        likely.into_iter().zip(names).map(|(slot, name)| match slot? {
            slot if self.holds(&slot, name) => Some(slot.number as usize),
            _ => self.find(name),
        })
    }

    #[inline]
    fn hash(&self, name: &str) -> u32 {
        self.hasher.hash_one(name) as u32
    }

    #[inline]
    fn holds(&self, &HashSlot { range: [start, end], .. }: &HashSlot, name: &str) -> bool {
        &self.text.as_bytes()[start as usize..end as usize] == name.as_bytes()
    }

    #[inline]
    fn index(&self) -> &HashTable<HashSlot> {
        self.index.get_or_init(|| {
            let mut index = HashTable::with_capacity(self.len());
            for ((number, &range), name) in (0..).zip(&self.ranges).zip(self.iter()) {
                insert(&mut index, HashSlot { number, hash: self.hash(name), range });
            }
            index
        })
    }

    /// Gives back the memory of the index, until it is needed again.
    pub fn drop_index(&mut self) {
        self.index.take();
    }

    /// Sorting hashes is faster than making the index, and settles nearly every case.
    pub fn are_distinct(&self) -> bool {
        let mut hashes: Vec<u64> = self.iter().map(|name| self.hasher.hash_one(name)).collect();
        hashes.sort_unstable();
        hashes.is_sorted_by(|a, b| a < b)
            || self.iter().collect::<foldhash::HashSet<_>>().len() == self.len()
    }
}

fn insert(index: &mut HashTable<HashSlot>, slot: HashSlot) {
    index.insert_unique(widen(slot.hash), slot, |slot| widen(slot.hash));
}

/// The table looks at both ends of a hash.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
