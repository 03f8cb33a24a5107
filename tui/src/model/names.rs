//! Many short texts in one buffer.

use super::column::put;
use foldhash::fast::RandomState;
use indexmap::IndexMap;
use indexmap::map::RawEntryApiV1;
use indexmap::map::raw_entry_v1::RawEntryMut;
use std::hash::BuildHasher;
use std::sync::OnceLock;

/// Where a text begins and ends in the buffer. The limit on a file's size keeps it below 4 GiB.
type Span = [u32; 2];

/// The spans in their order, each hashed by its text.
type Index = IndexMap<Span, (), RandomState>;

/// Numbered texts; those never set are empty.
#[derive(Clone, Debug, Default)]
pub(super) struct Names {
    text: String,
    spans: Vec<Span>,
    /// Made when first needed.
    index: OnceLock<Index>,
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
        if let Some(index) = self.index.get_mut() {
            append(index, span, name);
        }
    }

    pub fn set(&mut self, number: usize, name: &str) {
        let span = self.store(name);
        put(&mut self.spans, number, span, [0, 0]);
        self.index.take();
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
        let index = self.index.get_or_init(|| {
            let mut index = Index::with_capacity_and_hasher(self.len(), RandomState::default());
            self.spans
                .iter()
                .zip(self.iter())
                .for_each(|(&span, name)| append(&mut index, span, name));
            index
        });
        index.raw_entry_v1().index_from_hash(index.hasher().hash_one(name), |&[start, end]| {
            &self.text.as_bytes()[start as usize..end as usize] == name.as_bytes()
        })
    }

    /// Gives back the memory of the index, until it is needed again.
    pub fn drop_index(&mut self) {
        self.index.take();
    }

    /// Sorting hashes is faster than making the index, and settles nearly every case.
    pub fn are_distinct(&self) -> bool {
        let hasher = RandomState::default();
        let mut hashes: Vec<u64> = self.iter().map(|name| hasher.hash_one(name)).collect();
        hashes.sort_unstable();
        hashes.is_sorted_by(|a, b| a < b)
            || self.iter().collect::<foldhash::HashSet<_>>().len() == self.len()
    }
}

fn append(index: &mut Index, span: Span, name: &str) {
    let hash = index.hasher().hash_one(name);
    if let RawEntryMut::Vacant(entry) = index.raw_entry_mut_v1().from_hash(hash, |_| false) {
        entry.insert_hashed_nocheck(hash, span, ());
    }
}
