//! Exposure, reduced to damage: the attacker sets out from the targets, against every edge, and each
//! start is a place of value.

use crate::description::Description;
use crate::error::BadInput;
use crate::quantity::Decimal;
use standoff_core::{NodeId, Objective, Site};

impl Description {
    /// Checks that exposure can be asked for, and drops what it has no use for.
    pub(super) fn settle_exposure(&mut self) -> Result<(), BadInput> {
        let scenario = &mut self.scenario;
        if scenario.recharges().next().is_some() {
            return Err(BadInput::new("exposure is for an attacker that never recharges")
                .hint("leave out the recharges, or give --objective damage"));
        }
        let power = scenario.greatest_power();
        if scenario.starts.iter().any(|&start| scenario.power_of(start) != power) {
            return Err(BadInput::new("exposure is for starts that all have one power")
                .hint("give --power, and take the starts' own powers out of the file"));
        }
        (scenario.power, scenario.own_powers) = (power, Default::default());
        self.keep_values(self.scenario.starts.clone());
        Ok(())
    }

    /// The same question as one of damage. Since a target may take a facility and a start may not, the
    /// attacker sets out from one more node, the last, which leads to each target.
    pub(crate) fn turned_round(&self) -> Self {
        let (mut played, starts) = (self.clone(), &self.scenario.starts);
        let origin = played.add_control(&self.nodes.unused_id("origin"));
        played.edges.turn_round();
        played.scenario.targets = starts.clone();
        for &target in &self.scenario.targets {
            played.edges.push(origin, target, Decimal::ZERO);
            // A zone is in play only if the scenario names it.
            if target.0 < self.zones && !starts.contains(&target) {
                played.scenario.targets.push(target);
                played.nodes.set_value(target, Decimal::ZERO);
            }
        }
        starts.iter().for_each(|&start| played.nodes.set_site(start, Site::Forbidden));
        (played.scenario.starts, played.scenario.objective) = (vec![origin], Objective::Damage);
        played.scenario.protected.clear();
        played
    }

    /// Forgets the values of all other nodes.
    pub(crate) fn keep_values(&mut self, nodes: Vec<NodeId>) {
        let values = std::mem::take(self.nodes.values_mut());
        for node in nodes {
            values.get(node.index()).into_iter().for_each(|it| self.nodes.set_value(node, it));
        }
    }
}
