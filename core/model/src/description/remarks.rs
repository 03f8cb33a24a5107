//! What reading has found out beside the instance.

use super::string_table::StringTable;
use super::terrain::Terrain;
use crate::geometry::Point;
use crate::quantity::Column;
use standoff_core::NodeId;
use std::collections::BTreeMap;
use std::sync::Arc;

/// What the source said that is no part of the game. No stored file keeps it, and it does not tell
/// two descriptions apart.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Remarks {
    /// Where the network may differ from the real place. Every answer repeats these as cautions.
    pub cautions: Vec<String>,
    /// The nodes from which a way goes on beyond the map.
    pub open_ends: Vec<NodeId>,
    /// The bends of edges at which such a way may begin.
    pub open_bends: Vec<Point>,
    /// Whether the network is a map that does not say where it ends.
    pub lacks_border: bool,
    /// The map's ways that are no edges, and its barriers that are on none. A barrier that is there
    /// closes no street beside it.
    pub paths: Arc<[Vec<Point>]>,
    /// How far from its edge a barrier may lie, in the unit of the lengths, if more than usual.
    pub snap: Option<f64>,
    /// The nodes at which a model of pipes says that water comes in.
    pub sources: Vec<NodeId>,
    /// Those that keep its customers supplied: tanks, reservoirs and wells.
    pub supplies: Vec<NodeId>,
    /// By node, the water that its customers take.
    pub demands: Column,
    /// Whether the attacker is a flood, which others could add to.
    pub is_flood: bool,
    /// Whether the map has lines that are drawn twice. Stored plans may name either copy.
    pub has_copies: bool,
    /// The bends that only such copies share, by the numbers that they had as nodes.
    pub numbered_bends: BTreeMap<i64, Point>,
    /// Whether an edge's name is its id, as a pipe's is.
    pub names_are_ids: bool,
    /// Whether the edges are rights that one node has on another, each named by its kind.
    pub has_rights: bool,
    /// Whether the edges have the terms of their sites among their attributes.
    #[doc(hidden)]
    pub lists_terms: bool,
    /// The names of all the attributes that edges have in the file, whether or not they were kept.
    pub attribute_names: Vec<String>,
    /// What stands between the streets, if the threat is a vehicle and the map says.
    #[doc(hidden)]
    pub terrain: Option<Arc<Terrain>>,
    kinds: StringTable,
}

impl Remarks {
    /// What the file says that a node is, such as `User` or `Group`.
    #[doc(hidden)]
    pub fn kind_of(&self, node: NodeId) -> Option<&str> {
        Some(self.kinds.get(node.index())).filter(|kind| !kind.is_empty())
    }

    /// Records a node's [kind](Self::kind_of).
    #[doc(hidden)]
    pub fn set_kind(&mut self, node: NodeId, kind: &str) {
        self.kinds.set(node.index(), kind);
    }
}

impl PartialEq for Remarks {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
