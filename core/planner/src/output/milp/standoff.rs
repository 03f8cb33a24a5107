//! The standoff as an objective. It rises above a level only if every node that is no farther away is
//! out of reach.

use super::attack::{Attack, Leg, When, resolution};
use super::formulation::{Formulation, ObjectiveTerm};
use super::scaling::{Scaling, Signed};
use standoff_core::{Instance, Measure, NodeId};

/// Distances from the undefended standoff up to the greatest possible, in rising order.
struct Levels {
    distances: Vec<i128>,
    /// For each but the last, the column that lets the standoff be above it.
    columns: Vec<usize>,
}

pub(super) fn aim(model: &mut Formulation<'_>) -> ObjectiveTerm {
    let instance = model.instance;
    let [undefended, fortified] = [model.problem.undefended(), model.problem.fortified()]
        .map(|end| i128::from(end.standoff.0));
    // Only then do distances and potentials meet in a row.
    let along_edges = instance.measure() == Measure::Edges;
    let attack = Attack::at_its_power(model, if along_edges { fortified } else { 0 });
    let stops_on_edges = |leg: &&Leg| along_edges && leg.tires;
    let is_continuous = attack.legs.iter().any(|leg| stops_on_edges(&leg));

    let mut distances = vec![undefended, fortified];
    for leg in &attack.legs {
        for (node, _) in leg.reached() {
            distances.extend(nearness(instance, leg, node));
            if stops_on_edges(&leg) {
                distances
                    .extend(instance.arcs_from(node).filter_map(|arc| distance(instance, arc.0)));
            }
        }
    }
    distances.retain(|distance| (undefended..=fortified).contains(distance));
    distances.sort_unstable();
    distances.dedup();
    let rises: Vec<_> = distances.windows(2).map(|pair| pair[1] - pair[0]).collect();

    let (unit, step) = if is_continuous {
        (attack.unit, resolution(instance))
    } else {
        let unit = Scaling::sized(model.problem.scales().length, fortified);
        (unit, rises.iter().copied().min().unwrap_or(fortified))
    };
    let column = model.result("standoff", unit, [0, fortified]);
    let columns: Vec<_> = (1..=rises.len()).map(|k| model.binary(format!("level_{k}"))).collect();
    for pair in columns.windows(2) {
        model.at_most(vec![(pair[1], Signed::ONE), (pair[0], -Signed::ONE)], unit.of(0));
    }
    let steps = columns.iter().zip(&rises).map(|(&level, &rise)| (level, unit.of(-rise)));
    model.at_most([(column, Signed::ONE)].into_iter().chain(steps).collect(), unit.of(undefended));

    let levels = Levels { distances, columns };
    for leg in &attack.legs {
        for (node, _) in leg.reached() {
            let above = nearness(instance, leg, node).map(|nearness| levels.above(nearness));
            if let Some(&level) = above.and_then(|above| levels.columns.get(above)) {
                leg.bar(model, node, When::If(level));
            }
            if stops_on_edges(&leg) {
                levels.follow_edges(model, leg, node, column, unit);
            }
        }
    }
    ObjectiveTerm { column, unit, maximises: true, step, range: fortified }
}

fn distance(instance: &Instance<'_>, node: NodeId) -> Option<i128> {
    instance.distance(node).map(|distance| distance.0.into())
}

/// How near the attacker gets by standing at `node`, whatever power it has left.
fn nearness(instance: &Instance<'_>, leg: &Leg, node: NodeId) -> Option<i128> {
    match instance.measure() {
        Measure::Straight => instance.straight_distance(node).map(|distance| distance.0.into()),
        Measure::Edges if !leg.tires => {
            let ends = instance.arcs_from(node).map(|(next, _)| next).chain([node]);
            ends.filter_map(|end| distance(instance, end)).min()
        }
        _ => distance(instance, node),
    }
}

impl Levels {
    /// The place of the column that a standoff above `distance` needs; past the last if none has one.
    fn above(&self, distance: i128) -> usize {
        self.distances.partition_point(|&level| level <= distance).saturating_sub(1)
    }

    /// A standoff that lies between the two ends of an edge needs the attacker to run out on it.
    fn follow_edges(
        &self,
        model: &mut Formulation<'_>,
        leg: &Leg,
        node: NodeId,
        standoff: usize,
        unit: Scaling,
    ) {
        let instance = model.instance;
        let (Some(spent), Some(own)) = (leg.at(node), distance(instance, node)) else { return };
        let (behind, fortified) = (self.above(own), self.distances[self.columns.len()]);
        for (next, length) in instance.arcs_from(node) {
            let Some(ahead) = distance(instance, next) else { continue };
            // The row is: standoff - spent <= bound. Outside the two levels it is slackened.
            let bound = ahead + i128::from(length.0) - leg.full;
            let ahead = self.above(ahead);
            if ahead >= behind || bound + spent.lower_bound >= self.distances[behind] {
                continue;
            }
            let below = (self.distances[ahead] - spent.lower_bound - bound).max(0);
            let mut terms = vec![
                (standoff, Signed::ONE),
                (spent.column, -Signed::ONE),
                (self.columns[ahead], unit.of(below)),
            ];
            let beyond = (fortified - leg.beyond() - bound).max(0);
            terms.extend(self.columns.get(behind).map(|&level| (level, unit.of(-beyond))));
            model.at_most(terms, unit.of(bound + below));
        }
    }
}
