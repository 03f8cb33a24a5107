//! Many short texts in one buffer.

use super::column::put;
use foldhash::fast::RandomState;
use hashbrown::HashTable;
use std::hash::BuildHasher;
use std::sync::OnceLock;

/// Where a text begins and ends in the buffer. The limit on a file's size keeps it below 4 GiB.
type Span = [u32; 2];

/// A text's number and span, and enough of its hash to move it without reading the text again.
#[derive(Clone, Copy, Debug)]
struct Entry {
    number: u32,
    hash: u32,
    span: Span,
}

/// Numbered texts; those never set are empty.
#[derive(Clone, Debug, Default)]
pub(super) struct Names {
    text: String,
    spans: Vec<Span>,
    /// Made when first needed.
    index: OnceLock<HashTable<Entry>>,
    hasher: RandomState,
}

impl Names {
    pub fn len(&self) -> usize {
        self.spans.len()
    }

    #[inline]
    pub fn get(&self, number: usize) -> &str {
        self.spans.get(number).map_or("", |&[start, end]| &self.text[start as usize..end as usize])
    }

    #[inline]
    pub fn push(&mut self, name: &str) {
        let span = self.store(name);
        self.spans.push(span);
        let number = self.len() as u32 - 1;
        if let Some(index) = self.index.get_mut() {
            insert(index, Entry { number, hash: self.hasher.hash_one(name) as u32, span });
        }
    }

    pub fn set(&mut self, number: usize, name: &str) {
        let span = self.store(name);
        put(&mut self.spans, number, span, [0, 0]);
        self.index.take();
    }

    pub fn truncate(&mut self, len: usize) {
        if len < self.len() {
            self.spans.truncate(len);
            self.index.take();
        }
    }

    fn store(&mut self, name: &str) -> Span {
        let start = self.text.len() as u32;
        self.text.push_str(name);
        [start, self.text.len() as u32]
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.len()).map(|number| self.get(number))
    }

    #[inline]
    pub fn find(&self, name: &str) -> Option<usize> {
        let found = self.index().find(widen(self.hash(name)), |entry| self.holds(entry, name));
        found.map(|entry| entry.number as usize)
    }

    /// Goes by hash for all, and only then by text, so that no read of memory waits for another.
    pub fn find_all(&self, names: &[&str]) -> impl Iterator<Item = Option<usize>> {
        let index = self.index();
        let hashes: Vec<_> = names.iter().map(|name| self.hash(name)).collect();
        let by_hash = |&hash: &u32| index.find(widen(hash), |entry| entry.hash == hash).copied();
        let likely: Vec<_> = hashes.iter().map(by_hash).collect();
        likely.into_iter().zip(names).map(|(entry, name)| match entry? {
            entry if self.holds(&entry, name) => Some(entry.number as usize),
            _ => self.find(name),
        })
    }

    #[inline]
    fn hash(&self, name: &str) -> u32 {
        self.hasher.hash_one(name) as u32
    }

    #[inline]
    fn holds(&self, &Entry { span: [start, end], .. }: &Entry, name: &str) -> bool {
        &self.text.as_bytes()[start as usize..end as usize] == name.as_bytes()
    }

    #[inline]
    fn index(&self) -> &HashTable<Entry> {
        self.index.get_or_init(|| {
            let mut index = HashTable::with_capacity(self.len());
            for ((number, &span), name) in (0..).zip(&self.spans).zip(self.iter()) {
                insert(&mut index, Entry { number, hash: self.hash(name), span });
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

fn insert(index: &mut HashTable<Entry>, entry: Entry) {
    index.insert_unique(widen(entry.hash), entry, |entry| widen(entry.hash));
}

/// The table looks at both ends of a hash.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
