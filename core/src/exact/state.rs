//! The vertices of a case's graph, and the links that chain them into routes.

use crate::Word;
use crate::memory::Arena;
use bytemuck::{Pod, Zeroable};
use core::ops::{Index, IndexMut};

/// A site in one layer of the graph. It indexes arrays with a place for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
#[repr(transparent)]
pub struct State(u32);

impl State {
    pub const NONE: Self = Self(u32::MAX);

    #[inline]
    pub fn from_index(index: usize) -> Self {
        Self(index as u32)
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// How states are numbered: the layer takes this many low bits.
#[derive(Clone, Copy)]
pub struct Layering(u32);

impl Layering {
    /// `layers` is a power of two.
    pub fn of(layers: usize) -> Self {
        Self(layers.trailing_zeros())
    }

    pub fn layers(self) -> usize {
        1 << self.0
    }

    #[inline]
    pub fn state(self, site: usize, layer: usize) -> State {
        State((site << self.0 | layer) as u32)
    }

    #[inline]
    pub fn states(self, site: usize) -> impl Iterator<Item = State> {
        (0..self.layers()).map(move |layer| self.state(site, layer))
    }

    #[inline]
    pub fn site(self, state: State) -> usize {
        state.index() >> self.0
    }

    #[inline]
    pub fn layer(self, state: State) -> usize {
        state.index() & (self.layers() - 1)
    }
}

impl<T> Index<State> for [T] {
    type Output = T;

    #[inline]
    fn index(&self, state: State) -> &T {
        &self[state.index()]
    }
}

impl<T> IndexMut<State> for [T] {
    #[inline]
    fn index_mut(&mut self, state: State) -> &mut T {
        &mut self[state.index()]
    }
}

/// One bit for each state.
pub struct StateSet<'a>(&'a mut [Word]);

impl<'a> StateSet<'a> {
    /// Usable only after `clear`.
    pub fn lay_out(arena: &mut Arena<'a>, states: usize) -> Self {
        Self(arena.take(states.div_ceil(64)))
    }

    #[inline]
    pub fn contains(&self, state: State) -> bool {
        self.0[state.index() / 64] >> (state.index() % 64) & 1 == 1
    }

    pub fn insert(&mut self, state: State) {
        self.0[state.index() / 64] |= 1 << (state.index() % 64);
    }

    pub fn clear(&mut self) {
        self.0.fill(0);
    }

    /// A quicker `clear`, for a set that holds none but these.
    pub fn clear_among(&mut self, states: &[State]) {
        states.iter().for_each(|state| self.0[state.index() / 64] = 0);
    }
}

/// The next item on a route, or the endpoint at which the route ends.
#[derive(Clone, Copy, PartialEq, Eq, Pod, Zeroable)]
#[repr(transparent)]
pub struct PackedHop(u32);

pub enum Hop {
    Item(usize),
    Endpoint(usize),
}

impl PackedHop {
    const ENDPOINT: u32 = 1 << 31;

    #[inline]
    pub fn to_item(index: usize) -> Self {
        Self(index as u32)
    }

    #[inline]
    pub fn to_endpoint(index: usize) -> Self {
        Self(Self::ENDPOINT | index as u32)
    }

    #[inline]
    pub fn follow(self) -> Hop {
        match self.0.checked_sub(Self::ENDPOINT) {
            Some(endpoint) => Hop::Endpoint(endpoint as usize),
            None => Hop::Item(self.0 as usize),
        }
    }
}
