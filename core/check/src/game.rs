//! The game that a proof is about, as plain numbers.

use std::fmt;

/// The power of an attacker that never tires, and the strength of a wall.
pub const INFINITE: u64 = u64::MAX;

/// A node, by its place in [`Game::nodes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct NodeId(pub u32);

impl NodeId {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

impl fmt::Display for NodeId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A network, an attacker and budgets. Every [`NodeId`] in it must be one of its nodes, and every
/// node must have a cost for each limit.
#[derive(Clone, Debug, Default)]
pub struct Game {
    /// The network, and what each node is to either side.
    pub nodes: Vec<Node>,
    /// The attacker's power at a start that has none of its own.
    pub power: u64,
    /// The most power that it can hold.
    pub capacity: u64,
    /// At distinct nodes.
    pub recharges: Vec<Recharge>,
    /// The most times that it may recharge.
    pub stops: usize,
    /// The most that a plan may take from each budget.
    pub limits: Vec<u64>,
    /// How the standoff is measured.
    pub measure: Measure,
    /// What a plan is for.
    pub objective: Objective,
    /// Which of the optimal plans is wanted, if it matters.
    pub prefer: Option<Prefer>,
}
/// How the standoff is measured.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Measure {
    /// Along the network, from the nodes at which the attacker can stand.
    #[default]
    Nodes,
    /// Along the network, from any point of an edge that it gets to.
    Edges,
    /// By [`Node::straight`].
    Straight,
}
/// What a plan is for.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Objective {
    /// The greatest standoff.
    #[default]
    Standoff,
    /// The least total value of the nodes at which the attacker can stand.
    Damage,
}
/// Which of the optimal plans is wanted.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Prefer {
    /// The one that takes the most extra power to beat.
    Margin,
    /// The one whose largest share of any budget is least.
    Cost,
}
/// A node, with its ways out and its site.

#[derive(Clone, Debug, Default)]
pub struct Node {
    /// The head and the length of each arc that leaves it.
    pub arcs: Vec<(NodeId, u64)>,
    /// Whether the attacker may set out from here.
    pub is_start: bool,
    /// A start's power, in place of the game's.
    pub power: Option<u64>,
    /// Whether it is to be protected.
    pub is_target: bool,
    /// It must be 0 unless the objective is damage.
    pub value: u64,
    /// How near an attacker here gets, if the measure is straight.
    pub straight: u64,
    /// Whether a plan may build here.
    pub site: Site,
    /// What entering costs the attacker while a facility stands here.
    pub strength: u64,
    /// What a facility here takes from each budget.
    pub costs: Vec<u64>,
    /// The node that a plan holds and pays for in place of this one. It has no arcs and no control.
    pub control: Option<NodeId>,
}
/// Whether a plan may build on a node.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Site {
    /// It may, unless the node is a start or a recharge node.
    #[default]
    Open,
    /// Nothing can be built here.
    Forbidden,
    /// A facility stands here in every plan, and uses no budget.
    Installed,
}
/// A node at which the attacker may add power.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Recharge {
    /// The node.
    pub node: NodeId,
    /// The power added, up to the capacity.
    pub amount: u64,
}

impl Game {
    pub(crate) fn node(&self, node: NodeId) -> &Node {
        &self.nodes[node.index()]
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = NodeId> {
        (0..self.nodes.len() as u32).map(NodeId)
    }

    /// The attacker's power at `node`, if that is a start.
    pub(crate) fn power_at(&self, node: NodeId) -> Option<u64> {
        self.nodes
            .get(node.index())
            .filter(|node| node.is_start)
            .map(|node| node.power.unwrap_or(self.power))
    }

    pub(crate) fn starts(&self) -> impl Iterator<Item = (NodeId, u64)> {
        self.ids().filter_map(|node| Some((node, self.power_at(node)?)))
    }

    /// Whether it uses nothing that version 1 of the format lacks. Soundness rests on this alone. The
    /// solver's own predicate picks the version to write, and a test holds the two together.
    pub(crate) fn is_classic(&self) -> bool {
        (self.measure, self.objective, self.prefer, self.stops)
            == (Measure::Nodes, Objective::Standoff, None, 1)
            && self.recharges.len() <= 1
            && self.capacity != INFINITE
            && self.nodes.iter().all(|node| node.power.is_none() && node.strength != INFINITE)
            && !self.has_controls()
    }

    pub(crate) fn has_controls(&self) -> bool {
        self.nodes.iter().any(|node| node.control.is_some())
    }
}
