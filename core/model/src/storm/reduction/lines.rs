//! Laying the expressions out as lines from one start, along which the attacker pays what is held.

use super::Tap;
use super::fold::{Folding, Term};
use crate::description::Description;
use crate::description::scenario::Scenario;
use crate::error::BadInput;
use crate::quantity::Decimal;
use crate::storm::river::River;
use crate::text::grouped;
use standoff_core::{NodeId, Objective, Site};

const MOST_NODES: usize = 2_000_000;

pub struct Lines<'l> {
    river: &'l River,
    played: Description,
    origin: NodeId,
    /// No catchment has more water.
    power: u64,
}

/// A point of a line: so far beyond a node.
#[derive(Clone, Copy)]
struct Point {
    node: NodeId,
    beyond: u64,
}

impl<'l> Lines<'l> {
    pub fn new(description: &Description, river: &'l River, power: u64) -> Self {
        let mut played = description.without_edges();
        played.nodes.forget_quantities();
        let idle = description.nodes.iter().filter(|&node| description.lacks_strength(node));
        idle.for_each(|node| played.nodes.set_site(node, Site::Forbidden));
        let origin = played.add_hidden();
        // The start is the one target, since a storm knows no standoff. It is worth nothing.
        played.nodes.set_value(origin, Decimal::ZERO);
        played.scenario = Scenario {
            starts: vec![origin],
            targets: vec![origin],
            power: Some(river.volume(power)),
            objective: Objective::Damage,
            prefer: description.scenario.prefer,
            require: description.scenario.require,
            ..Scenario::default()
        };
        Self { river, played, origin, power }
    }

    /// Adds the lines of one storm. Places on one stem share theirs.
    pub fn add(
        &mut self,
        folding: &Folding,
        storm: usize,
        chance: Decimal,
    ) -> Result<Vec<Tap>, BadInput> {
        let (mut ends, mut taps) = (vec![None; folding.parts.len()], Vec::new());
        for (place, catchment) in folding.catchments.iter().enumerate() {
            let end = self.lay(folding, catchment.part, &mut ends)?;
            let (town, asset) = (self.river.places[place], self.played.add_hidden());
            let elsewhere = end.beyond + (self.power - catchment.inflow);
            self.join(Point { beyond: elsewhere, ..end }, town.threshold + 1, asset);
            self.played.nodes.set_value(asset, town.value * chance);
            taps.push(Tap { place, storm, node: end.node, elsewhere, asset });
        }
        Ok(taps)
    }

    /// Lays a part from the origin, and returns its end. `ends` has those of the parts that begin there.
    fn lay(
        &mut self,
        folding: &Folding,
        part: usize,
        ends: &mut [Option<Point>],
    ) -> Result<Point, BadInput> {
        let mut at = Point { node: self.origin, beyond: 0 };
        // Each part that is begun: where, whether at the origin, and how many of its terms are laid.
        let mut begun = vec![(part, at, true, 0)];
        while let Some((number, beginning, is_first, laid)) = begun.pop() {
            let part = &folding.parts[number];
            if let Some(end) = ends[number].filter(|_| is_first) {
                at = end;
            } else if let Some(&term) = part.terms.get(laid) {
                begun.push((number, beginning, is_first, laid + 1));
                match term {
                    Term::Part(inner) => begun.push((inner, at, is_first && laid == 0, 0)),
                    Term::Site(site, strength) => {
                        at = self.node_after(at)?;
                        self.played.add_copy(at.node, site, self.river.volume(strength));
                    }
                }
            } else {
                at.beyond += part.fixed;
                if let Some(cap) = part.cap {
                    at = self.node_after(at)?;
                    self.join(beginning, cap, at.node);
                }
                if is_first {
                    ends[number] = Some(at);
                }
            }
        }
        Ok(at)
    }

    fn node_after(&mut self, point: Point) -> Result<Point, BadInput> {
        if self.played.nodes.len() > self.river.nodes.len() + MOST_NODES {
            let most = grouped(MOST_NODES);
            return Err(BadInput::new(format!(
                "the sites above each place, in each storm, are too many: over {most} in all"
            ))
            .hint("keep the likelier sites, or plan each basin by itself"));
        }
        let node = self.played.add_hidden();
        self.join(point, 0, node);
        Ok(Point { node, beyond: 0 })
    }

    fn join(&mut self, from: Point, length: u64, to: NodeId) {
        self.played.edges.push(from.node, to, self.river.volume(from.beyond + length));
    }

    pub fn finish(self) -> Description {
        self.played
    }
}
