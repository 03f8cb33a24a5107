//! What a plan saves and loses, where damage or exposure is the objective.

use super::Assessment;
use standoff_core::NodeId;
use standoff_model::Decimal;

impl Assessment<'_> {
    /// The total value that the attacker reaches, if that is the objective.
    pub fn damage(&self) -> Option<Decimal> {
        self.score().damage()
    }

    /// The nodes of value that the attacker reaches, in order. Under exposure, the starts that have a path.
    pub fn lost(&self) -> Vec<NodeId> {
        let instance = self.problem.instance();
        instance.nodes().filter(|&node| instance.value(node) > 0 && self.reaches(node)).collect()
    }

    /// The nodes of value that it would reach if nothing were built, and does not.
    pub fn saved(&self) -> Vec<NodeId> {
        let at_risk = if self.plan().is_empty() { &[] } else { self.problem.at_risk() };
        at_risk.iter().copied().filter(|&node| !self.reaches(node)).collect()
    }

    fn reaches(&self, node: NodeId) -> bool {
        self.played_powers()[node.index()].is_some()
    }
}
