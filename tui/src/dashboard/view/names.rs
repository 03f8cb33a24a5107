//! What people call the nodes and the edges.

use self_cell::self_cell;
use standoff_planner::words::Gazetteer;
use standoff_planner::{Description, NodeId};
use std::sync::Arc;

self_cell!(
    struct Indexed {
        owner: Arc<Description>,
        #[not_covariant]
        dependent: Gazetteer,
    }
);

/// It lasts from frame to frame, since the first name indexes the whole network.
pub struct PlaceNames(Indexed);

impl PlaceNames {
    pub fn new(description: Arc<Description>) -> Self {
        Self(Indexed::new(description, |description| Gazetteer::new(description)))
    }

    pub fn whole(&self, node: NodeId) -> String {
        self.0.with_dependent(|_, gazetteer| gazetteer.name(node))
    }

    /// For a label or a narrow column.
    pub fn short(&self, node: NodeId) -> String {
        self.0.with_dependent(|_, gazetteer| gazetteer.short_name(node))
    }

    /// For a list: short names, but whole ones where two would read alike.
    pub fn distinct(&self, nodes: impl IntoIterator<Item = NodeId>) -> Vec<String> {
        let shorts: Vec<_> = nodes.into_iter().map(|node| (node, self.short(node))).collect();
        let name = |(node, short): &(NodeId, String)| {
            let is_shared = shorts.iter().any(|other| other.0 != *node && other.1 == *short);
            if is_shared { self.whole(*node) } else { short.clone() }
        };
        shorts.iter().map(name).collect()
    }
}
