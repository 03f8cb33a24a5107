//! A stack of saved bases, so that a branch starts from its parent's solution.

use super::{Basic, Loose, Lp};
use crate::Word;
use crate::list::NONE;
use crate::memory::Arena;
use bytemuck::{cast_slice, cast_slice_mut};

const LOOSE_WORDS: usize = size_of::<Loose>() / size_of::<Word>();
const BASIC_WORDS: usize = size_of::<Basic>() / size_of::<Word>();

/// Each snapshot holds the tight rows, the loose rows, the basic columns, the kernel, and two sizes.
pub struct Snapshots<'a> {
    words: &'a mut [Word],
    top: usize,
}

fn words(size: usize, loose: usize) -> usize {
    size + LOOSE_WORDS * loose + BASIC_WORDS * size + size * size + 2
}

impl<'a> Snapshots<'a> {
    pub fn lay_out(arena: &mut Arena<'a>, words: usize) -> Self {
        Self { words: arena.take(words), top: 0 }
    }

    pub fn clear(&mut self) {
        self.top = 0;
    }

    /// Saves the basis, if there is room.
    pub fn push(&mut self, lp: &mut Lp<'_>) -> bool {
        let (size, loose) = (lp.kernel.size, lp.loose.len());
        let Some(record) = self.words[self.top..].get_mut(..words(size, loose)) else {
            return false;
        };
        self.top += record.len();
        let (tight, record) = record.split_at_mut(size);
        tight.iter_mut().zip(lp.tight.iter()).for_each(|(word, &row)| *word = Word::from(row));
        let (rows, record) = record.split_at_mut(LOOSE_WORDS * loose);
        rows.copy_from_slice(cast_slice(&lp.loose));
        let (basics, record) = record.split_at_mut(BASIC_WORDS * size);
        basics.copy_from_slice(cast_slice(&lp.basics));
        (0..size).for_each(|row| {
            record[row * size..][..size].copy_from_slice(cast_slice(lp.kernel.row(row)))
        });
        record[size * size..].copy_from_slice(&[size as Word, loose as Word]);
        lp.work += (size * size / 6) as u64;
        true
    }

    /// The start and sizes of the snapshot that ends at `end`.
    fn locate(&self, end: usize) -> (usize, usize, usize) {
        let (size, loose) = (self.words[end - 2] as usize, self.words[end - 1] as usize);
        (end - words(size, loose), size, loose)
    }

    pub fn pop(&mut self) {
        self.top = self.locate(self.top).0;
    }

    /// Brings back the newest basis. Call `refresh` before pivoting.
    pub fn restore(&self, lp: &mut Lp<'_>) {
        let (start, size, loose) = self.locate(self.top);
        let (tight, record) = self.words[start..].split_at(size);
        lp.tight.clear();
        tight.iter().for_each(|&row| lp.tight.push(row as u32));
        lp.duals.clear();
        lp.duals.pad(size, 0.0);
        let (rows, record) = record.split_at(LOOSE_WORDS * loose);
        lp.loose.clear();
        lp.loose.extend(cast_slice(rows));
        let (basics, record) = record.split_at(BASIC_WORDS * size);
        lp.basics.iter().for_each(|basic| lp.slots[basic.column as usize] = NONE);
        lp.basics.clear();
        lp.basics.extend(cast_slice(basics));
        lp.basics.iter().zip(0..).for_each(|(basic, slot)| lp.slots[basic.column as usize] = slot);
        lp.kernel.resize(size);
        (0..size).for_each(|row| {
            lp.kernel.row_mut(row).copy_from_slice(cast_slice(&record[row * size..][..size]))
        });
        lp.work += (size * size / 6) as u64;
    }

    /// Passes every row of every saved basis, and of the present one, through `rename`.
    pub fn rename_rows(&mut self, lp: &mut Lp<'_>, rename: &mut dyn FnMut(u32) -> u32) {
        lp.tight.iter_mut().for_each(|row| *row = rename(*row));
        lp.loose.iter_mut().for_each(|loose| loose.row = rename(loose.row));
        let mut end = self.top;
        while end > 0 {
            let (start, size, loose) = self.locate(end);
            let (tight, record) = self.words[start..].split_at_mut(size);
            tight.iter_mut().for_each(|row| *row = Word::from(rename(*row as u32)));
            cast_slice_mut::<_, Loose>(&mut record[..LOOSE_WORDS * loose])
                .iter_mut()
                .for_each(|loose| loose.row = rename(loose.row));
            end = start;
        }
    }
}
