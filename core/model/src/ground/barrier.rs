//! Which facilities of a plan stand on edges, and on which.

use super::stretch::PointOnSite;
use crate::description::Description;
use standoff_core::NodeId;
use std::collections::BTreeMap;

impl Description {
    /// The edge of each of the `sites` that is on one: halfway along it, or at a point where it was split.
    #[doc(hidden)]
    pub fn barriers(&self, sites: impl Iterator<Item = NodeId>) -> BTreeMap<NodeId, usize> {
        let (mut found, mut points) = (BTreeMap::new(), foldhash::HashMap::default());
        let defends_nodes = std::cell::LazyCell::new(|| self.defends_nodes());
        for site in sites {
            let id = self.nodes.id(site);
            match (self.edge_of_site(site), PointOnSite::of(id)) {
                (Some(edge), _) => _ = found.insert(site, edge),
                _ if id.starts_with('@') || !*defends_nodes => _ = points.insert(site, None),
                (_, point @ Some(_)) => _ = points.insert(site, point),
                _ => {}
            }
        }
        for (index, edge) in self.edges.iter().enumerate() {
            if points.is_empty() {
                break;
            }
            let is_here =
                |point: &Option<PointOnSite<'_>>| point.is_none_or(|it| it.is_on(index, self));
            for end in [edge.from, edge.to] {
                if points.get(&end).is_some_and(is_here) {
                    points.remove(&end);
                    found.insert(end, index);
                }
            }
        }
        found
    }
}
