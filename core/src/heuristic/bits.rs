//! Sets of nodes as bare words, which the operators combine a word at a time.

use crate::Word;
use crate::random::Random;

#[inline]
pub(super) fn has(set: &[Word], node: usize) -> bool {
    set[node / 64] >> (node % 64) & 1 == 1
}

#[inline]
pub(super) fn insert(set: &mut [Word], node: usize) {
    set[node / 64] |= 1 << (node % 64);
}

#[inline]
pub(super) fn remove(set: &mut [Word], node: usize) {
    set[node / 64] &= !(1 << (node % 64));
}

#[inline]
pub(super) fn flip(set: &mut [Word], node: usize) {
    set[node / 64] ^= 1 << (node % 64);
}

/// The nodes in the word at `index` of a set.
#[inline]
pub(super) fn in_word(index: usize, mut word: Word) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros())?;
        word &= word - 1;
        Some(index * 64 + bit as usize)
    })
}

#[inline]
pub(super) fn members(set: &[Word]) -> impl Iterator<Item = usize> {
    set.iter().enumerate().flat_map(|(index, &word)| in_word(index, word))
}

pub(super) fn is_empty(set: &[Word]) -> bool {
    set.iter().all(|&word| word == 0)
}

/// A member chosen uniformly.
pub(super) fn pick(set: &[Word], random: &mut Random) -> Option<usize> {
    let mut rank = random.below(set.iter().map(|word| word.count_ones() as usize).sum());
    for (index, &word) in set.iter().enumerate() {
        match rank.checked_sub(word.count_ones() as usize) {
            Some(rest) => rank = rest,
            None => return in_word(index, word).nth(rank),
        }
    }
    None
}
