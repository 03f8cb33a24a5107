//! The sizes that decide how much memory an instance takes.

use super::{Instance, InstanceError};
use crate::memory::Arena;

/// The counts of an instance's parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    nodes: u32,
    edges: u32,
    budgets: u32,
    directed: bool,
}

impl Shape {
    /// The most nodes in an instance.
    pub const MAX_NODES: usize = 1 << 24;
    /// The most edges in an instance.
    pub const MAX_EDGES: usize = 1 << 26;
    /// The most budgets in an instance.
    pub const MAX_BUDGETS: usize = 64;

    /// The shape of an undirected instance.
    ///
    /// # Errors
    /// If a count is above its maximum.
    pub const fn new(nodes: usize, edges: usize, budgets: usize) -> Result<Self, InstanceError> {
        if nodes > Self::MAX_NODES || edges > Self::MAX_EDGES || budgets > Self::MAX_BUDGETS {
            return Err(InstanceError::TooLarge);
        }
        Ok(Self {
            nodes: nodes as u32,
            edges: edges as u32,
            budgets: budgets as u32,
            directed: false,
        })
    }

    /// The same shape, with edges that lead one way only if `directed`.
    #[must_use]
    pub const fn directed(self, directed: bool) -> Self {
        Self { directed, ..self }
    }

    /// The number of nodes.
    #[must_use]
    pub const fn nodes(self) -> usize {
        self.nodes as usize
    }

    /// The number of edges; an undirected edge counts once.
    #[must_use]
    pub const fn edges(self) -> usize {
        self.edges as usize
    }

    /// The number of budgets.
    #[must_use]
    pub const fn budgets(self) -> usize {
        self.budgets as usize
    }

    /// Whether edges lead one way only.
    #[must_use]
    pub const fn is_directed(self) -> bool {
        self.directed
    }

    /// The largest length, power, capacity, recharge amount, strength or site cost.
    ///
    /// It is about 2^61 divided by the number of nodes, so that no sum along a route or over a
    /// plan can overflow, and a length shares one word with a node.
    #[must_use]
    pub const fn max_quantity(self) -> u64 {
        (1 << (61 - self.node_bits())) - 1
    }

    /// The [`Word`](crate::Word)s of memory that an instance of this shape needs.
    #[must_use]
    pub fn words(self) -> usize {
        Arena::measure(|arena| Instance::lay_out(self, arena))
    }

    pub(crate) const fn node_bits(self) -> u32 {
        self.nodes.next_power_of_two().trailing_zeros()
    }
}
