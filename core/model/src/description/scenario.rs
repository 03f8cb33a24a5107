//! The attacker, what it is after, and what the plan is judged by.

use super::storm::Storm;
use crate::geometry::Outline;
use crate::quantity::Decimal;
use standoff_core::{Measure, NodeId, Objective, Prefer, Shape};
use std::collections::BTreeMap;

/// The attacker, and what it is up against.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scenario {
    /// Where the attacker may set out.
    pub starts: Vec<NodeId>,
    /// The nodes to keep it from.
    pub targets: Vec<NodeId>,
    /// Of each start that has no power of its own. It may be infinite.
    pub power: Option<Decimal>,
    /// The starts that have a power of their own. An entry for another node means nothing.
    pub own_powers: BTreeMap<NodeId, Decimal>,
    /// The greatest power of any start, if absent.
    pub capacity: Option<Decimal>,
    /// Of each site that has no strength of its own. It may be infinite.
    pub strength: Option<Decimal>,
    /// The first place to recharge. [`Self::recharges`] gives them all.
    pub recharge: Option<Recharge>,
    /// The places to recharge after the first.
    pub more_recharges: Vec<Recharge>,
    /// The most times that the attacker recharges; 1 if absent.
    pub stops: Option<u8>,
    /// How the standoff is measured.
    pub measure: Measure,
    /// What the plan is for.
    pub objective: Objective,
    /// Which of the optimal plans is wanted, if any will not do.
    pub prefer: Option<Prefer>,
    /// The least standoff, or the most damage, that will do. The cheapest such plan is then wanted, and
    /// the budgets only say how their costs compare.
    pub require: Option<Decimal>,
    /// So many facilities may fail, wherever that suits the attacker. It is for walls against
    /// unlimited power.
    pub spare: u8,
    /// Whether a facility on an edge may stand at any point of it, and not only halfway along.
    pub anywhere: bool,
    /// Points and areas that some of the targets stand for. See [`Self::protected_in_force`].
    pub protected: Vec<Protected>,
    /// Rain whose water adds up. It needs the objective damage, and no starts, power or recharges.
    pub storm: Option<Storm>,
}

/// A node at which the attacker may add to its power.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Recharge {
    /// Where.
    pub node: NodeId,
    /// The power added, up to the capacity.
    pub amount: Decimal,
    /// What the attacker pays. It is reported, and never changes the answer.
    pub cost: Decimal,
}

/// A point or an area, and the targets that stand for it. Straight lines are measured to it, and
/// not to them.
#[derive(Clone, Debug, PartialEq)]
pub struct Protected {
    /// A name for people. It may be empty.
    pub name: String,
    /// Where it is, in the coordinates of the nodes.
    pub outline: Outline,
    /// The nodes inside it, or else the nearest.
    pub nodes: Vec<NodeId>,
}

impl Protected {
    /// Whether its name is more than a number.
    pub fn has_name(&self) -> bool {
        self.name.contains(char::is_alphabetic)
    }
}

impl Scenario {
    /// The most stops that a scenario may allow.
    pub const MAX_STOPS: u8 = Shape::MAX_STOPS as u8;
    /// The most facilities that may fail.
    pub const MAX_SPARE: u8 = 8;

    /// The starts, the targets and the recharge nodes.
    pub fn places(&self) -> impl Iterator<Item = NodeId> {
        let depots = self.recharges().map(|recharge| recharge.node);
        self.starts.iter().chain(&self.targets).copied().chain(depots)
    }

    /// Every place to recharge.
    pub fn recharges(&self) -> impl Iterator<Item = Recharge> + Clone {
        self.recharge.iter().chain(&self.more_recharges).copied()
    }

    /// Replaces the places to recharge.
    pub fn set_recharges(&mut self, recharges: impl IntoIterator<Item = Recharge>) {
        let mut recharges = recharges.into_iter();
        self.recharge = recharges.next();
        self.more_recharges = recharges.collect();
    }

    /// Sets the most times that the attacker recharges.
    pub fn set_stops(&mut self, stops: u8) {
        self.stops = (stops != 1).then_some(stops);
    }

    /// The power with which the attacker leaves `start`.
    pub fn power_of(&self, start: NodeId) -> Option<Decimal> {
        self.own_powers.get(&start).copied().or(self.power)
    }

    /// The starts that have a power of their own, each with that power.
    pub fn starts_with_power(&self) -> impl Iterator<Item = (NodeId, Decimal)> + Clone {
        self.starts.iter().filter_map(|&start| Some((start, *self.own_powers.get(&start)?)))
    }

    /// The greatest power of any start.
    pub fn greatest_power(&self) -> Option<Decimal> {
        self.starts.iter().map(|&start| self.power_of(start)).max().unwrap_or(self.power)
    }

    /// The power that the core gives to starts without their own.
    pub(crate) fn common_power(&self) -> Decimal {
        self.power.or_else(|| self.greatest_power()).unwrap_or_default()
    }

    /// The starts whose own power is not the common one.
    pub(crate) fn distinct_powers(&self) -> impl Iterator<Item = (NodeId, Decimal)> + Clone {
        let common = self.common_power();
        self.starts_with_power().filter(move |&(_, power)| power != common)
    }

    /// The stops as the core takes them: a number that cannot matter is 1.
    pub(crate) fn stops_that_matter(&self) -> u8 {
        match (self.recharges().count(), self.stops.unwrap_or(1)) {
            (0, _) => 1,
            (1, stops) => stops.min(1),
            (_, stops) => stops,
        }
    }

    /// The protected points and areas for which some target still stands.
    pub fn protected_in_force(&self) -> Vec<&Protected> {
        if self.protected.is_empty() {
            return Vec::new();
        }
        let targets: foldhash::HashSet<_> = self.targets.iter().collect();
        let in_force = |place: &&Protected| place.nodes.iter().any(|node| targets.contains(node));
        self.protected.iter().filter(in_force).collect()
    }
}
