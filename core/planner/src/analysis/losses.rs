//! What a plan saves and loses, where damage or exposure is the objective.

use super::Assessment;
use standoff_core::NodeId;
use standoff_model::{Decimal, Gauge};

impl Assessment<'_> {
    /// The total value that the attacker reaches, if that is the objective.
    pub fn damage(&self) -> Option<Decimal> {
        self.score().damage()
    }

    /// The nodes of value that the attacker reaches, in order. Under exposure, the starts that have a path;
    /// and among storms, the places that any of them floods.
    pub fn lost(&self) -> Vec<NodeId> {
        let instance = self.problem.instance();
        let is_lost = |&node: &NodeId| instance.value(node) > 0 && self.reaches(node);
        self.problem.places_of(instance.nodes().filter(is_lost))
    }

    /// The nodes of value that it would reach if nothing were built, and does not.
    pub fn saved(&self) -> Vec<NodeId> {
        let at_risk = if self.plan().is_empty() { &[] } else { self.problem.at_risk() };
        if at_risk.is_empty() {
            return Vec::new();
        }
        let (mut saved, lost) = (self.problem.places_of(at_risk.iter().copied()), self.lost());
        saved.retain(|place| lost.binary_search(place).is_err());
        saved
    }

    /// In a storm, the water at each place of value, from the mass balance.
    pub fn gauges(&self) -> &[Gauge] {
        &self.gauges
    }

    /// Of the places that a storm leaves unharmed, the one with the least room, and that room.
    pub(crate) fn least_room(&self) -> Option<(Gauge, Decimal)> {
        let unharmed = self.gauges.iter().filter(|gauge| !gauge.is_flooded());
        unharmed.map(|&it| (it, it.threshold.saturating_sub(it.water))).min_by_key(|it| it.1)
    }

    fn reaches(&self, node: NodeId) -> bool {
        self.played_powers()[node.index()].is_some()
    }
}
