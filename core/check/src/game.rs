//! The game that a proof is about, as plain numbers.

use std::fmt;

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
    pub recharge: Option<Recharge>,
    pub limits: Vec<u64>,
}

#[derive(Clone, Debug, Default)]
pub struct Node {
    /// The head and the length of each arc that leaves it.
    pub arcs: Vec<(NodeId, u64)>,
    pub is_start: bool,
    pub is_target: bool,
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

#[derive(Clone, Copy, Debug)]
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

    pub(crate) fn starts(&self) -> impl Iterator<Item = NodeId> {
        self.ids().filter(|&node| self.node(node).is_start)
    }
}
