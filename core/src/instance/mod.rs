//! A validated problem: the network, the attacker, the sites and the budgets.

mod adjacency;
mod aim;
mod attacker;
mod builder;
mod change;
mod controls;
mod error;
mod outlying;
mod shape;

pub use aim::{Measure, Objective, Prefer};
pub use attacker::Recharge;
pub use builder::{Builder, Edge};
pub use error::InstanceError;
pub use shape::Shape;

use crate::memory::Arena;
use crate::{Cost, Length, NodeId, Plan};
use adjacency::Adjacency;
use controls::Tie;

/// The distance of a node from which no path leads to a target.
pub(crate) const UNREACHABLE: u64 = u64::MAX;

const START: u8 = 1;
const TARGET: u8 = 2;
const FORBIDDEN: u8 = 4;
const INSTALLED: u8 = 8;
const RECHARGE: u8 = 16;
const OUTLYING: u8 = 32;
const CONTROLLED: u8 = 64;
/// A plan may build on a node with none of these.
const BARRED: u8 = START | FORBIDDEN | INSTALLED | RECHARGE | CONTROLLED;

/// Whether the defender may build on a node.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Site {
    /// A plan may build here, unless it is a start or a recharge node.
    #[default]
    Open,
    /// Nothing can be built here.
    Forbidden,
    /// A facility stands here in every plan, and uses no budget.
    Installed,
}

/// A problem that has passed every check. Make one with a [`Builder`].
pub struct Instance<'m> {
    shape: Shape,
    forward: Adjacency<'m>,
    /// Absent when the network is undirected.
    backward: Option<Adjacency<'m>>,
    distance: &'m mut [u64],
    /// A wall has one more than the largest quantity.
    strength: &'m mut [u64],
    /// One row of costs for each node.
    costs: &'m mut [u64],
    limits: &'m mut [u64],
    flags: &'m mut [u8],
    /// The starts, then the sites that a plan may use. No node is both.
    starts_and_sites: &'m mut [u32],
    starts: usize,
    sites: usize,
    power: u64,
    capacity: u64,
    /// See `attacker`. Above `most_finite`, power left over is infinite.
    tank: u64,
    most_finite: u64,
    is_tireless: bool,
    /// These four have an entry for each node, or none if the shape lacks the feature.
    powers: &'m mut [u64],
    values: &'m mut [u64],
    straight: &'m mut [u64],
    ties: &'m mut [Tie],
    depots: &'m mut [[u64; 2]],
    depot_count: usize,
    prefer: Option<Prefer>,
}

impl<'m> Instance<'m> {
    /// Also returns the queue that finding the distances needs.
    fn lay_out(shape: Shape, arena: &mut Arena<'m>) -> (Self, &'m mut [u64]) {
        let (nodes, directed) = (shape.nodes(), shape.is_directed());
        let arcs = shape.edges() * if directed { 1 } else { 2 };
        let nodes_if = |is_wanted: bool| if is_wanted { nodes } else { 0 };
        let instance = Self {
            shape,
            forward: Adjacency::lay_out(arena, nodes, arcs, shape.node_bits()),
            backward: directed.then(|| Adjacency::lay_out(arena, nodes, arcs, shape.node_bits())),
            distance: arena.take(nodes),
            strength: arena.take(nodes),
            costs: arena.take(nodes * shape.budgets()),
            limits: arena.take(shape.budgets()),
            flags: arena.take(nodes),
            starts_and_sites: arena.take(nodes),
            starts: 0,
            sites: 0,
            power: 0,
            capacity: 0,
            tank: 0,
            most_finite: 0,
            is_tireless: false,
            powers: arena.take(nodes_if(shape.has_start_powers())),
            values: arena.take(nodes_if(shape.objective() == Objective::Damage)),
            straight: arena.take(nodes_if(shape.measure() == Measure::Straight)),
            ties: arena.take(nodes_if(shape.has_controls())),
            depots: arena.take(shape.recharges()),
            depot_count: 0,
            prefer: None,
        };
        (instance, arena.take(nodes))
    }
}

/// Methods that take a node or a budget panic, as slices do, if the instance has no such one.
impl Instance<'_> {
    /// The counts of nodes, edges and budgets.
    #[must_use]
    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// Every node.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = NodeId> + Clone + use<> {
        (0..self.shape.nodes() as u32).map(NodeId)
    }

    /// Where the attacker may set out, in rising order.
    pub fn starts(&self) -> impl ExactSizeIterator<Item = NodeId> + Clone + '_ {
        self.starts_and_sites[..self.starts].iter().copied().map(NodeId)
    }

    /// The nodes that a plan may build on, in rising order.
    pub fn open_sites(&self) -> impl ExactSizeIterator<Item = NodeId> + Clone + '_ {
        self.site_list().iter().copied().map(NodeId)
    }

    /// The far end and the length of each way out of `node`.
    pub fn arcs_from(
        &self,
        node: NodeId,
    ) -> impl ExactSizeIterator<Item = (NodeId, Length)> + Clone + '_ {
        self.outgoing(node.index()).map(|(head, length)| (NodeId(head as u32), Length(length)))
    }

    /// Whether the attacker may set out from `node`.
    #[must_use]
    pub fn is_start(&self, node: NodeId) -> bool {
        self.flags[node.index()] & START != 0
    }

    /// Whether `node` is a target.
    #[must_use]
    pub fn is_target(&self, node: NodeId) -> bool {
        self.flags[node.index()] & TARGET != 0
    }

    /// Whether a plan may build on `node`: a control, or an open site that has none and is neither a
    /// start nor a recharge node.
    #[must_use]
    #[inline]
    pub fn can_build(&self, node: NodeId) -> bool {
        self.flags[node.index()] & BARRED == 0
    }

    /// The state of the site at `node`.
    #[must_use]
    pub fn site(&self, node: NodeId) -> Site {
        match self.flags[node.index()] & (FORBIDDEN | INSTALLED) {
            0 => Site::Open,
            FORBIDDEN => Site::Forbidden,
            _ => Site::Installed,
        }
    }

    /// The length of the shortest path from `node` to a target, if there is one.
    #[must_use]
    pub fn distance(&self, node: NodeId) -> Option<Length> {
        Some(self.distance[node.index()]).filter(|&distance| distance != UNREACHABLE).map(Length)
    }

    /// What entering `node` costs the attacker while a facility stands there.
    #[must_use]
    pub fn strength(&self, node: NodeId) -> Length {
        if self.is_wall(node.index()) {
            Length::INFINITE
        } else {
            Length(self.strength[node.index()])
        }
    }

    /// How near to a target an attacker at `node` gets, if the measure is [`Measure::Straight`].
    #[must_use]
    pub fn straight_distance(&self, node: NodeId) -> Option<Length> {
        self.straight.get(node.index()).copied().map(Length)
    }

    /// What is lost if the attacker can stand at `node`. It is 0 unless the objective is damage.
    #[must_use]
    pub fn value(&self, node: NodeId) -> u64 {
        self.values.get(node.index()).copied().unwrap_or(0)
    }

    /// How the standoff is measured.
    #[must_use]
    pub fn measure(&self) -> Measure {
        self.shape.measure()
    }

    /// What a plan is for.
    #[must_use]
    pub fn objective(&self) -> Objective {
        self.shape.objective()
    }

    /// Which of the optimal plans is wanted, if it matters.
    #[must_use]
    pub fn prefer(&self) -> Option<Prefer> {
        self.prefer
    }

    /// Whether the instance keeps to version 1 of the model: one finite power and capacity, one stop at
    /// one recharge node at most, the standoff measured at nodes, no wall, no control and no preference.
    ///
    /// Its proof then has version 1. Its file may still need version 2 for what the core does not see,
    /// such as the edge that a site stands on.
    #[must_use]
    pub fn is_classic(&self) -> bool {
        self.allows_fast_path()
            && self.prefer.is_none()
            && !(0..self.shape.nodes()).any(|node| self.is_wall(node))
    }

    /// What a facility on `node` takes from `budget`.
    #[must_use]
    pub fn cost(&self, node: NodeId, budget: usize) -> Cost {
        Cost(self.cost_row(node.index())[budget])
    }

    /// The most that a plan may take from `budget`.
    #[must_use]
    pub fn limit(&self, budget: usize) -> Cost {
        Cost(self.limits[budget])
    }

    /// What `plan` takes from `budget`. Only nodes that can be built on count.
    #[must_use]
    pub fn used(&self, plan: Plan<'_>, budget: usize) -> Cost {
        Cost(
            plan.iter()
                .filter(|&node| self.is_usable(node))
                .map(|node| self.cost(node, budget).0)
                .sum(),
        )
    }

    /// Whether `plan` builds only where it may, and keeps every budget.
    #[must_use]
    pub fn is_feasible(&self, plan: Plan<'_>) -> bool {
        plan.iter().all(|node| self.is_usable(node))
            && (0..self.shape.budgets()).all(|budget| self.used(plan, budget) <= self.limit(budget))
    }

    fn is_usable(&self, node: NodeId) -> bool {
        node.index() < self.shape.nodes() && self.can_build(node)
    }
}

/// Untyped views for the searches' inner loops.
impl Instance<'_> {
    #[inline]
    pub(crate) fn outgoing(
        &self,
        node: usize,
    ) -> impl ExactSizeIterator<Item = (usize, u64)> + Clone + '_ {
        self.forward.of(node)
    }

    #[inline]
    pub(crate) fn incoming(
        &self,
        node: usize,
    ) -> impl ExactSizeIterator<Item = (usize, u64)> + Clone + '_ {
        self.backward.as_ref().unwrap_or(&self.forward).of(node)
    }

    #[inline]
    pub(crate) fn distances(&self) -> &[u64] {
        self.distance
    }

    /// How near the attacker gets by standing at each node, before it goes on along an edge.
    #[inline]
    pub(crate) fn nearness(&self) -> &[u64] {
        if self.straight.is_empty() { self.distance } else { self.straight }
    }

    #[inline]
    pub(crate) fn is_wall(&self, node: usize) -> bool {
        self.strength[node] > self.shape.max_quantity()
    }

    /// Whether the evaluator's fast path applies. [`Self::is_classic`] builds on this, and stored
    /// proofs on that, so a wider fast path needs a predicate of its own.
    #[inline]
    pub(crate) fn allows_fast_path(&self) -> bool {
        (self.measure(), self.objective(), self.stops()) == (Measure::Nodes, Objective::Standoff, 1)
            && self.powers.is_empty()
            && self.ties.is_empty()
            && self.depot_count <= 1
            && !self.capacity().is_infinite()
    }

    #[inline]
    pub(crate) fn cost_row(&self, node: usize) -> &[u64] {
        &self.costs[node * self.limits.len()..][..self.limits.len()]
    }

    #[inline]
    pub(crate) fn limits(&self) -> &[u64] {
        self.limits
    }

    pub(crate) fn site_list(&self) -> &[u32] {
        &self.starts_and_sites[self.starts..][..self.sites]
    }
}
