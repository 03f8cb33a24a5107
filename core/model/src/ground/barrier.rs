//! Which facilities of a plan stand on edges, and on which.

use super::stretch::PointOnSite;
use crate::description::Description;
use standoff_core::NodeId;
use std::collections::BTreeMap;

impl Description {
    /// The edge of each of the `sites` that is on one: halfway along it, or at a point where it was split.
    #[doc(hidden)]
    pub fn barriers(&self, sites: impl Iterator<Item = NodeId>) -> BTreeMap<NodeId, usize> {
        let (mut found, mut points) = (BTreeMap::new(), foldhash::HashSet::default());
        let defends_nodes = std::cell::LazyCell::new(|| self.defends_nodes());
        for site in sites {
            let id = self.nodes.id(site);
            match self.edge_of_site(site) {
                Some(edge) => _ = found.insert(site, edge),
                None if id.starts_with('@') || PointOnSite::of(id).is_some() || !*defends_nodes => {
                    points.insert(site);
                }
                None => {}
            }
        }
        for (index, edge) in self.edges.iter().enumerate() {
            if points.is_empty() {
                break;
            }
            found.extend(
                [edge.from, edge.to].iter().filter_map(|end| Some((points.take(end)?, index))),
            );
        }
        found
    }
}
