//! Many short texts in one buffer.

use super::column::put;

/// Numbered texts; those never set are empty.
#[derive(Clone, Debug, Default)]
pub(super) struct Names {
    text: String,
    spans: Vec<[u32; 2]>,
}

impl Names {
    pub fn len(&self) -> usize {
        self.spans.len()
    }

    #[inline]
    pub fn get(&self, index: usize) -> &str {
        self.spans.get(index).map_or("", |&[start, end]| &self.text[start as usize..end as usize])
    }

    /// The limit on a file's size keeps the buffer below 4 GiB.
    #[inline]
    pub fn set(&mut self, index: usize, name: &str) {
        let start = self.text.len() as u32;
        self.text.push_str(name);
        put(&mut self.spans, index, [start, self.text.len() as u32], [0, 0]);
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }
}
