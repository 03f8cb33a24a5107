//! The customers whom a plan's closed pipes leave without water.

use super::Assessment;
use standoff_core::{NodeId, Plan};

impl Assessment<'_> {
    /// Those that a tank, a reservoir or a well supplies with nothing built, and none does once every wall
    /// of the plan is shut. The ones that are counted as lost are left out.
    pub(crate) fn cut_off(&self) -> Vec<NodeId> {
        let remarks = &self.problem.description().remarks;
        if remarks.supplies.is_empty() || self.plan().is_empty() {
            return Vec::new();
        }
        let ([before, after], lost) =
            ([Plan::EMPTY, self.plan()].map(|plan| self.supplied(plan)), self.lost());
        let is_customer = |node: NodeId| {
            let demand = remarks.demands.get(node.index()).unwrap_or_default();
            demand.max(self.problem.description().nodes.value(node).unwrap_or_default()) > 0.into()
        };
        let dry = self
            .problem
            .description()
            .junctions()
            .filter(|it| before[it.index()] && !after[it.index()]);
        dry.filter(|&node| is_customer(node) && lost.binary_search(&node).is_err()).collect()
    }

    fn supplied(&self, plan: Plan<'_>) -> Vec<bool> {
        let pipes = self.problem.as_given();
        let is_shut = |node| pipes.is_defended(node, plan) && pipes.strength(node).is_infinite();
        let mut is_supplied = vec![false; pipes.shape().nodes()];
        let mut waiting = self.problem.description().remarks.supplies.clone();
        while let Some(node) = waiting.pop() {
            if !is_shut(node) && !std::mem::replace(&mut is_supplied[node.index()], true) {
                waiting.extend(pipes.arcs_from(node).map(|(head, _)| head));
            }
        }
        is_supplied
    }
}
