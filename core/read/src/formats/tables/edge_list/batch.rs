//! Adding many edges at once.

use crate::draft::NetworkDraft;
use standoff_model::Decimal;
use standoff_model::error::BadInput;
use std::ops::Range;

/// Edges that wait for their ids to be looked up. In a large network each lookup misses the cache,
/// and the processor overlaps the misses only when lookups follow one another closely.
#[derive(Default)]
pub struct EdgeBatch {
    text: String,
    ids: Vec<Range<usize>>,
    lengths: Vec<Decimal>,
}

impl EdgeBatch {
    const SIZE: usize = 256;

    #[inline]
    pub fn push(
        &mut self,
        ends: [&str; 2],
        length: Decimal,
        draft: &mut NetworkDraft,
    ) -> Result<(), BadInput> {
        for id in ends {
            self.ids.push(self.text.len()..self.text.len() + id.len());
            self.text.push_str(id);
        }
        self.lengths.push(length);
        if self.lengths.len() == Self::SIZE { self.flush(draft) } else { Ok(()) }
    }

    /// Adds the waiting edges, and those of their ends that are new.
    pub fn flush(&mut self, draft: &mut NetworkDraft) -> Result<(), BadInput> {
        let ids: Vec<_> = self.ids.drain(..).map(|span| &self.text[span]).collect();
        let known = draft.description.nodes.find_all(&ids);
        for (edge, length) in self.lengths.drain(..).enumerate() {
            let mut node = |end: usize| known[end].map_or_else(|| draft.node(ids[end]), Ok);
            let (from, to) = (node(2 * edge)?, node(2 * edge + 1)?);
            draft.add_edge(from, to, length)?;
        }
        self.text.clear();
        Ok(())
    }
}
