//! What reading has found out beside the instance.

use super::string_table::StringTable;
use super::terrain::Terrain;
use super::threat::Threat;
use crate::error::Printable;
use crate::geometry::Point;
use crate::phrase::SharedIndex;
use crate::quantity::Column;
use crate::text::capitalised;
use serde::{Deserialize, Serialize};
use standoff_core::NodeId;
use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

/// What the source said that is no part of the game. No stored file keeps it, and it does not tell
/// two descriptions apart.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Remarks {
    /// Where the network may differ from the real place. Every answer repeats these as cautions.
    pub cautions: Vec<Doubt>,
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
    /// The threat that the user named. [`Description::threat`](super::Description::threat) also infers one.
    pub threat: Option<Threat>,
    /// The map's addresses, by which barriers are named.
    pub addresses: Arc<[(String, Point)]>,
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
    pub(crate) index: SharedIndex,
    kinds: StringTable,
}

/// A way in which the network may differ from the real place. It prints as a note, and is safe to.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Doubt {
    /// What is amiss and what follows, for any reader.
    pub consequence: String,
    /// What whoever runs the program can do about it. It may name flags, or be empty.
    pub cure: String,
}

impl Doubt {
    /// Each is a sentence without its capital and full stop.
    pub fn new(consequence: impl AsRef<str>, cure: impl AsRef<str>) -> Self {
        let [consequence, cure] =
            [consequence.as_ref(), cure.as_ref()].map(|it| Printable(it).to_string());
        Self { consequence, cure }
    }
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &*self.cure {
            "" => f.write_str(&self.consequence),
            cure => write!(f, "{}. {}", self.consequence, capitalised(cure)),
        }
    }
}

impl Remarks {
    /// The [kind](Self::kind_of) of a node at which the map has a gate, a bollard or the like.
    #[doc(hidden)]
    pub const GATE: &str = "gate";

    /// What the file says that a node is, such as `User` or `Group`.
    #[doc(hidden)]
    pub fn kind_of(&self, node: NodeId) -> Option<&str> {
        Some(self.kinds.get(node.index())).filter(|kind| !kind.is_empty())
    }

    /// Whether that is [`Self::GATE`].
    #[doc(hidden)]
    pub fn is_gate(&self, node: NodeId) -> bool {
        self.kind_of(node) == Some(Self::GATE)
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
