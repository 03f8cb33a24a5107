//! Values on edges, reduced to values on nodes. An edge is lost once the attacker can set out along it,
//! and each side of a site counts by itself.

use crate::description::Description;
use crate::quantity::Decimal;
use standoff_core::{NodeId, Objective};
use std::collections::BTreeMap;

impl Description {
    /// Whether edges add to the damage.
    pub fn has_valued_edges(&self) -> bool {
        self.scenario.objective == Objective::Damage && !self.edges.values().is_empty()
    }

    /// The same game with a one-way edge's value on its tail. One that can be entered from either end has
    /// it on a hidden node, to which both lead.
    pub(crate) fn with_edge_values_on_nodes(&self) -> Self {
        let mut played = self.without_edges();
        for link in self.links() {
            played.edges.push(link.from, link.to, link.length);
            if !self.directed {
                played.edges.push(link.to, link.from, link.length);
            }
        }
        self.with_values().into_iter().for_each(|node| {
            played.nodes.set_value(node, self.nodes.value(node).unwrap_or(Decimal::ONE));
        });
        for ([one, other], value) in self.values_by_entrances() {
            let node = if one == other { one } else { played.add_hidden() };
            for end in [one, other].into_iter().filter(|&end| end != node) {
                played.edges.push(end, node, Decimal::ZERO);
            }
            played.nodes.set_value(node, played.nodes.value(node).unwrap_or_default() + value);
        }
        played
    }

    /// The two directions of a street are one, worth the more of the two.
    fn values_by_entrances(&self) -> BTreeMap<[NodeId; 2], Decimal> {
        let opposites = if self.directed { self.opposites() } else { vec![None; self.edges.len()] };
        let own = |edge| self.edges.values().get(edge).unwrap_or_default();
        let mut values = BTreeMap::<_, Decimal>::new();
        for link in self.links().filter(|link| !link.reversed) {
            let site = self.edges.site(link.edge);
            let is_one_street = |&other: &usize| {
                self.edges.site(other) == site
                    && ![link.edge, other].iter().any(|&it| self.edges.is_two_way(it))
            };
            let opposite = opposites[link.edge].filter(is_one_street);
            let whole = own(link.edge).max(opposite.map(own).unwrap_or_default());
            if opposite.is_some_and(|other| other < link.edge) || whole == Decimal::ZERO {
                continue;
            }
            let is_two_way =
                !self.directed || self.edges.is_two_way(link.edge) || opposite.is_some();
            let other = if is_two_way { link.to } else { link.from };
            let total = values.entry([link.from.min(other), link.from.max(other)]).or_default();
            *total = *total + if site.is_some() { whole.half() } else { whole };
        }
        values
    }
}
