//! Stored cuts: rows `sum of coefficient * q >= need` over the columns.

use super::state::State;
use crate::list::{List, NONE};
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
        debug_assert!(index < 1 << 24 && coefficient <= Self::MAX_COEFFICIENT);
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

/// The subproblems for which a cut holds.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Scope {
    /// The least threshold.
    pub threshold: u64,
    /// The serial of the fact that it rests on, or 0.
    pub fact: u32,
    /// For a cut that rests on a branch of the tree, the depth below that branch; else 0.
    pub depth: u32,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Cut {
    pub scope: Scope,
    /// One bit for each column, modulo 64.
    signature: u64,
    /// Its number in the proof, or 0 until it is written.
    pub number: u64,
    first: u32,
    len: u32,
    pub need: u32,
    /// The largest coefficient.
    pub largest: u32,
    /// The route's whole cost with no plan, as a part of the limit.
    pub length: f32,
    /// Its [`Origin`]: 0, a trip's family plus 1, or `NONE`.
    origin: u32,
    first_waypoint: u32,
    waypoints: u32,
}

/// What calls for a cut.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// Routes in the graph.
    Routes,
    /// A trip of this family that the case leaves out.
    Trip(usize),
    /// A tree of routes. The waypoints are the variables by whose weights it was grown.
    Tree,
}

impl Cut {
    pub fn origin(&self) -> Origin {
        match self.origin {
            0 => Origin::Routes,
            NONE => Origin::Tree,
            family => Origin::Trip(family as usize - 1),
        }
    }
}

/// A state on a cut's route.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Waypoint {
    pub state: State,
    /// The route's cost up to here with no plan, as a part of the limit.
    pub cost: f32,
}

pub struct Pool<'a> {
    cuts: List<'a, Cut>,
    terms: List<'a, Term>,
    waypoints: List<'a, Waypoint>,
}

impl<'a> Pool<'a> {
    pub fn lay_out(arena: &mut Arena<'a>, cuts: usize, terms: usize, waypoints: usize) -> Self {
        Self {
            cuts: List::lay_out(arena, cuts),
            terms: List::lay_out(arena, terms),
            waypoints: List::lay_out(arena, waypoints),
        }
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
            || self.waypoints.room() < self.waypoints.capacity() / 8
    }

    pub fn fits(&self, terms: usize, waypoints: usize) -> bool {
        self.cuts.room() > 0 && self.terms.room() >= terms && self.waypoints.room() >= waypoints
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
        if !self.fits(terms.len(), 0) || (since..self.len()).any(is_twin) {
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
            length: 0.0,
            origin: 0,
            number: 0,
            first_waypoint: self.waypoints.len() as u32,
            waypoints: 0,
        });
        self.terms.extend(terms);
        true
    }

    /// Notes the route of the newest cut.
    pub fn add_route(&mut self, route: &[Waypoint], length: f32, origin: Origin) {
        if let Some(cut) = self.cuts.last_mut() {
            (cut.waypoints, cut.length) = (route.len() as u32, length);
            cut.origin = match origin {
                Origin::Routes => 0,
                Origin::Trip(family) => family as u32 + 1,
                Origin::Tree => NONE,
            };
            self.waypoints.extend(route);
        }
    }

    pub fn set_number(&mut self, index: usize, number: u64) {
        self.cuts[index].number = number;
    }

    pub fn route(&self, index: usize) -> &[Waypoint] {
        let cut = &self.cuts[index];
        &self.waypoints[cut.first_waypoint as usize..][..cut.waypoints as usize]
    }

    /// Empties the cuts that rest on a branch at `depth` or below. They need nothing, so they still hold.
    pub fn retire(&mut self, depth: u32) {
        self.cuts.iter_mut().filter(|cut| cut.scope.depth >= depth).for_each(|cut| cut.need = 0);
    }

    /// Keeps the cuts that `keep` accepts, in their order.
    pub fn retain(&mut self, keep: &mut dyn FnMut(usize, &Cut) -> bool) {
        let (mut index, mut end, mut last_waypoint) = (0, 0, 0);
        self.cuts.retain(|cut| {
            index += 1;
            let kept = keep(index - 1, cut);
            if kept {
                self.terms
                    .copy_within(cut.first as usize..(cut.first + cut.len) as usize, end as usize);
                cut.first = end;
                end += cut.len;
                self.waypoints.copy_within(
                    cut.first_waypoint as usize..(cut.first_waypoint + cut.waypoints) as usize,
                    last_waypoint as usize,
                );
                cut.first_waypoint = last_waypoint;
                last_waypoint += cut.waypoints;
            }
            kept
        });
        self.terms.truncate(end as usize);
        self.waypoints.truncate(last_waypoint as usize);
    }
}
