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
}
