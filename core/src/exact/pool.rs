//! Stored cuts: rows `sum of coefficient * q >= need` over the columns.

use super::list::List;
use super::question::Question;
use crate::memory::Arena;
use bytemuck::{Pod, Zeroable};

/// An index below 2^24 and a coefficient, in one word.
#[derive(Clone, Copy, PartialEq, Eq, Pod, Zeroable)]
#[repr(transparent)]
pub struct Term(u32);

impl Term {
    pub const MAX_COEFFICIENT: u32 = 255;

    #[inline]
    pub fn new(index: usize, coefficient: u32) -> Self {
        Self((index as u32) << 8 | coefficient)
    }

    #[inline]
    pub fn index(self) -> usize {
        (self.0 >> 8) as usize
    }

    #[inline]
    pub fn coefficient(self) -> u32 {
        self.0 & Self::MAX_COEFFICIENT
    }
}

/// The questions for which a cut holds.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Scope {
    /// The least threshold.
    pub threshold: u64,
    /// One bit for each case.
    pub cases: u32,
    /// For a cut that rests on a branch of the tree, the depth below that branch; else 0.
    pub depth: u32,
}

impl Scope {
    pub fn covers(&self, question: Question) -> bool {
        self.threshold <= question.threshold
            && self.cases >> question.case as u32 & 1 == 1
            && self.depth == 0
    }
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Cut {
    pub scope: Scope,
    /// One bit for each column, modulo 64.
    signature: u64,
    first: u32,
    len: u32,
    pub need: u32,
    /// The largest coefficient.
    pub largest: u32,
}

pub struct Pool<'a> {
    cuts: List<'a, Cut>,
    terms: List<'a, Term>,
}

impl<'a> Pool<'a> {
    pub fn lay_out(arena: &mut Arena<'a>, cuts: usize, terms: usize) -> Self {
        Self { cuts: List::lay_out(arena, cuts), terms: List::lay_out(arena, terms) }
    }

    pub fn len(&self) -> usize {
        self.cuts.len()
    }

    /// The number of terms in all cuts.
    pub fn size(&self) -> usize {
        self.terms.len()
    }

    /// Whether a round of separation might find it full.
    pub fn is_crowded(&self) -> bool {
        self.cuts.room() <= self.cuts.capacity() / 8
            || self.terms.room() <= self.terms.capacity() / 8
    }

    pub fn fits(&self, terms: usize) -> bool {
        self.cuts.room() > 0 && self.terms.room() >= terms
    }

    #[inline]
    pub fn cut(&self, index: usize) -> &Cut {
        &self.cuts[index]
    }

    #[inline]
    pub fn terms(&self, index: usize) -> &[Term] {
        let cut = &self.cuts[index];
        &self.terms[cut.first as usize..][..cut.len as usize]
    }

    #[inline]
    pub fn coefficient(&self, index: usize, column: usize) -> u32 {
        if self.cuts[index].signature >> (column % 64) & 1 == 0 {
            return 0;
        }
        self.terms(index)
            .iter()
            .map(|term| if term.index() == column { term.coefficient() } else { 0 })
            .sum()
    }

    /// Stores a cut, unless there is no room or it stands at `since` or later already.
    pub fn add(&mut self, terms: &[Term], need: u32, scope: Scope, since: usize) -> bool {
        let signature = terms.iter().fold(0, |bits, term| bits | 1 << (term.index() % 64));
        let is_twin = |index: usize| {
            self.cuts[index].signature == signature
                && self.cut(index).need >= need
                && self.terms(index) == terms
        };
        if !self.fits(terms.len()) || (since..self.len()).any(is_twin) {
            return false;
        }
        let largest = terms.iter().map(|term| term.coefficient()).max().unwrap_or(1);
        self.cuts.push(Cut {
            scope,
            signature,
            first: self.terms.len() as u32,
            len: terms.len() as u32,
            need,
            largest,
        });
        self.terms.extend(terms);
        true
    }

    /// Keeps the cuts that `keep` accepts, in their order.
    pub fn retain(&mut self, keep: &mut dyn FnMut(usize, &Cut) -> bool) {
        let (mut index, mut end) = (0, 0);
        self.cuts.retain(|cut| {
            index += 1;
            let kept = keep(index - 1, cut);
            if kept {
                self.terms
                    .copy_within(cut.first as usize..(cut.first + cut.len) as usize, end as usize);
                cut.first = end;
                end += cut.len;
            }
            kept
        });
        self.terms.truncate(end as usize);
    }
}
