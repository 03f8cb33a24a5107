//! Controls: one purchase that stands at many sites. Each is a node without edges, numbered last, so
//! that it has an id, a cost and a state as any site does.

use super::Description;
use standoff_core::{NodeId, Site};

impl Description {
    /// Every control.
    pub fn controls(&self) -> impl ExactSizeIterator<Item = NodeId> + Clone + use<> {
        let end = self.nodes.len() as u32;
        (end - self.nodes.control_count as u32..end).map(NodeId)
    }

    /// Whether `node` is a control, and no place in the network.
    pub fn is_control(&self, node: NodeId) -> bool {
        node.index() + self.nodes.control_count >= self.nodes.len()
    }

    /// The control that `site` belongs to.
    pub fn control(&self, site: NodeId) -> Option<NodeId> {
        let number = self.nodes.control_number(site).filter(|&it| it < self.nodes.control_count)?;
        Some(NodeId((self.nodes.len() - self.nodes.control_count + number) as u32))
    }

    /// Each site that belongs to a control, and that control.
    pub fn controlled(&self) -> impl Iterator<Item = (NodeId, NodeId)> + Clone {
        let sites = self.nodes.iter().take_while(|_| self.nodes.control_count > 0);
        sites.filter_map(|site| Some((site, self.control(site)?)))
    }

    /// Whether a facility stands on `site` in every plan: its own, or that of an installed control.
    #[doc(hidden)]
    pub fn is_installed(&self, site: NodeId) -> bool {
        let Self { nodes, scenario, .. } = self;
        let is_passed_over = || {
            !self.is_edge_site(site)
                && (scenario.starts.contains(&site)
                    || scenario.recharges().any(|it| it.node == site))
        };
        match (nodes.site(site), self.control(site)) {
            (Site::Open, Some(control)) => {
                nodes.site(control) == Site::Installed && !is_passed_over()
            }
            (state, _) => state == Site::Installed,
        }
    }

    /// Adds a control, whose id must be new. After that, add nodes only while the
    /// [edge sites are out](Self::take_edge_sites).
    pub fn add_control(&mut self, id: &str) -> NodeId {
        self.nodes.control_count += 1;
        self.nodes.push(id)
    }

    /// Gives `site` a facility exactly when a plan holds `control`. Its own cost then no longer counts.
    ///
    /// # Panics
    /// If `control` is none.
    pub fn set_control(&mut self, site: NodeId, control: NodeId) {
        let number = self.controls().len().checked_sub(self.nodes.len() - control.index());
        self.nodes.set_control_number(site, number.expect("it is a control"));
    }
}
