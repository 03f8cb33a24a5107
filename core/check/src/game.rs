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
    pub nodes: Vec<Node>,
    pub power: u64,
    pub capacity: u64,
    /// At distinct nodes.
    pub recharges: Vec<Recharge>,
    pub stops: usize,
    pub limits: Vec<u64>,
    pub measure: Measure,
    pub objective: Objective,
    pub prefer: Option<Prefer>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Measure {
    #[default]
    Nodes,
    Edges,
    Straight,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Objective {
    #[default]
    Standoff,
    Damage,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Prefer {
    Margin,
    Cost,
}

#[derive(Clone, Debug, Default)]
pub struct Node {
    /// The head and the length of each arc that leaves it.
    pub arcs: Vec<(NodeId, u64)>,
    pub is_start: bool,
    /// A start's power, in place of the game's.
    pub power: Option<u64>,
    pub is_target: bool,
    /// It must be 0 unless the objective is damage.
    pub value: u64,
    /// How near an attacker here gets, if the measure is straight.
    pub straight: u64,
    pub site: Site,
    pub strength: u64,
    /// What a facility here takes from each budget.
    pub costs: Vec<u64>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Site {
    #[default]
    Open,
    Forbidden,
    Installed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Recharge {
    pub node: NodeId,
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

    /// Whether it uses nothing that version 1 of the format lacks.
    pub(crate) fn is_classic(&self) -> bool {
        (self.measure, self.objective, self.prefer, self.stops)
            == (Measure::Nodes, Objective::Standoff, None, 1)
            && self.recharges.len() <= 1
            && self.capacity != INFINITE
            && self.nodes.iter().all(|node| node.power.is_none() && node.strength != INFINITE)
    }
}
