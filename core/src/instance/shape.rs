//! The sizes that decide how much memory an instance takes.

use super::{Instance, InstanceError, Measure, Objective};
use crate::memory::Arena;

/// The counts of an instance's parts, and the features that take memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    nodes: u32,
    edges: u32,
    budgets: u32,
    recharges: u16,
    stops: u8,
    directed: bool,
    start_powers: bool,
    controls: bool,
    measure: Measure,
    objective: Objective,
}

impl Shape {
    /// The most nodes in an instance.
    pub const MAX_NODES: usize = 1 << 24;
    /// The most edges in an instance.
    pub const MAX_EDGES: usize = 1 << 26;
    /// The most budgets in an instance.
    pub const MAX_BUDGETS: usize = 64;
    /// The most recharge nodes in an instance.
    pub const MAX_RECHARGES: usize = 1024;
    /// The most times that an attacker may recharge.
    pub const MAX_STOPS: usize = 64;

    /// The shape of an undirected instance in the paper's model: one power, at most one recharge, and
    /// the standoff measured at nodes.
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
            recharges: 1,
            stops: 1,
            directed: false,
            start_powers: false,
            controls: false,
            measure: Measure::Nodes,
            objective: Objective::Standoff,
        })
    }

    /// The same shape, with edges that lead one way only if `directed`.
    #[must_use]
    pub const fn directed(self, directed: bool) -> Self {
        Self { directed, ..self }
    }

    /// The same shape, with room for this many recharge nodes, and an attacker that may recharge
    /// `stops` times.
    ///
    /// # Errors
    /// If a count is above its maximum.
    pub const fn with_recharges(self, nodes: usize, stops: usize) -> Result<Self, InstanceError> {
        if nodes > Self::MAX_RECHARGES || stops > Self::MAX_STOPS {
            return Err(InstanceError::TooManyRecharges);
        }
        let recharges = if nodes > 1 { nodes as u16 } else { 1 };
        Ok(Self { recharges, stops: stops as u8, ..self })
    }

    /// The same shape, with room for a power at each start if `start_powers`.
    #[must_use]
    pub const fn with_start_powers(self, start_powers: bool) -> Self {
        Self { start_powers, ..self }
    }

    /// The same shape, with room for a control at each site if `controls`. Each control counts as a node.
    #[must_use]
    pub const fn with_controls(self, controls: bool) -> Self {
        Self { controls, ..self }
    }

    /// The same shape, with the standoff measured in this way.
    #[must_use]
    pub const fn with_measure(self, measure: Measure) -> Self {
        Self { measure, ..self }
    }

    /// The same shape, with this objective.
    #[must_use]
    pub const fn with_objective(self, objective: Objective) -> Self {
        Self { objective, ..self }
    }

    /// The recharge nodes that there is room for; at least 1.
    #[must_use]
    pub const fn recharges(self) -> usize {
        self.recharges as usize
    }

    /// The most times that the attacker may recharge.
    #[must_use]
    pub const fn stops(self) -> usize {
        self.stops as usize
    }

    /// Whether a start may have its own power.
    #[must_use]
    pub const fn has_start_powers(self) -> bool {
        self.start_powers
    }

    /// Whether a site may belong to a control.
    #[must_use]
    pub const fn has_controls(self) -> bool {
        self.controls
    }

    /// How the standoff is measured.
    #[must_use]
    pub const fn measure(self) -> Measure {
        self.measure
    }

    /// What a plan is for.
    #[must_use]
    pub const fn objective(self) -> Objective {
        self.objective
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

    /// The largest finite length, power, capacity, recharge amount, strength, value or site cost.
    ///
    /// It is about 2^61 divided by the number of nodes, so that no sum along a route or over a
    /// plan can overflow, and a length shares one word with a node.
    #[must_use]
    pub const fn max_quantity(self) -> u64 {
        (1 << (61 - self.node_bits())) - 1
    }

    /// The largest *span* of an instance with an infinite capacity, with more than one stop, or that
    /// prefers a margin. The searches then deal in whole routes, and need this room above them.
    ///
    /// The span adds up each node's longest way out and finite strength, the greatest finite power or
    /// capacity, and the largest recharge amount once for each stop.
    #[must_use]
    pub const fn max_span(self) -> u64 {
        self.max_quantity() / 16
    }

    /// The [`Word`](crate::Word)s of memory that an instance of this shape needs.
    #[must_use]
    pub fn words(self) -> usize {
        Arena::measure(|arena| Instance::lay_out(self, arena))
    }

    /// The most legs of a route, between its start, its recharges and its end.
    pub(crate) const fn legs(self) -> usize {
        if self.recharges > 1 && self.stops > 1 { self.stops() + 1 } else { 2 }
    }

    pub(crate) const fn node_bits(self) -> u32 {
        self.nodes.next_power_of_two().trailing_zeros()
    }
}
