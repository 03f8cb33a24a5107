//! Games with nodes of their own, after the user's, which no answer shows.
//!
//! In such a description every node counts among the controls, so that any may be one and any may
//! have edges.

use crate::description::Description;
use crate::quantity::Decimal;
use standoff_core::{NodeId, Site};

impl Description {
    /// Whether the core plays it as such a game.
    pub(crate) fn has_hidden_nodes(&self) -> bool {
        self.scenario.storm.is_some() || self.has_valued_edges()
    }

    /// The nodes, the budgets and the scenario, for a directed game to be built on.
    pub(crate) fn without_edges(&self) -> Self {
        let mut nodes = self.nodes.clone();
        nodes.drop_index();
        nodes.control_count = nodes.len();
        self.controlled()
            .for_each(|(site, control)| nodes.set_control_number(site, control.index()));
        let (name, budgets, scenario) =
            (self.name.clone(), self.budgets.clone(), self.scenario.clone());
        Self { name, directed: true, nodes, budgets, scenario, ..Self::default() }
    }

    /// Adds a node that has no id, and takes no facility.
    pub(crate) fn add_hidden(&mut self) -> NodeId {
        let node = self.add_control("");
        self.nodes.set_site(node, Site::Forbidden);
        node
    }

    /// Gives a hidden node a facility whenever a plan holds `site`.
    pub(crate) fn add_copy(&mut self, node: NodeId, site: NodeId, strength: Decimal) {
        self.nodes.set_site(node, Site::Open);
        self.nodes.set_strength(node, strength);
        self.set_control(node, site);
    }
}
