//! A view into the search, for display.

use crate::Length;

/// What the exact solver is working on, for display.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Insight {
    /// The kind of work.
    pub phase: Phase,
    /// The standoff that it is trying to reach, or to rule out.
    pub threshold: Length,
    /// Under damage, the damage that it is trying to keep to, or to rule out.
    pub damage: u64,
    /// Whether the objective is proven, and it is now choosing the plan that the instance prefers.
    pub is_choosing: bool,
    /// The sites that lie on a route which matters at this threshold.
    pub sites: u32,
    /// The cuts in the pool.
    pub cuts: u32,
    /// The cuts in the linear programme.
    pub active_cuts: u32,
    /// The depth in the branching tree.
    pub depth: u32,
    /// The nodes of all branching trees so far.
    pub tree_nodes: u64,
    /// The simplex pivots so far.
    pub pivots: u64,
    /// The work so far, counted alike on every platform. A unit is about a nanosecond on a server.
    pub work: u64,
}

/// The kinds of work that the exact solver does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Phase {
    /// Finding the part of the network that matters at a threshold.
    Presolve,
    /// Looking for a plan that reaches the threshold.
    LocalSearch,
    /// Branching and cutting, to find such a plan or to prove that there is none.
    BranchAndCut,
    /// The plan is proven optimal.
    Done,
}
