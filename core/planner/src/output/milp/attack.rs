//! The rows that bound where the attacker can get to.

use super::formulation::Formulation;
use super::scaling::{Scaling, Signed, greatest_common_divisor};
use standoff_core::{Instance, Length, Measure, NodeId, Objective, Plan};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Every way in which the attacker can move.
pub(super) struct Attack {
    pub legs: Vec<Leg>,
    /// Of the legs on which it tires.
    pub unit: Scaling,
}

/// Its moves before a recharge, after one, or with unlimited power.
pub(super) struct Leg {
    pub tires: bool,
    /// The power from which potentials are measured down. It is 0 if only walls take any.
    pub full: i128,
    potentials: Vec<Option<Potential>>,
    lead: Lead,
}

/// At most what the attacker at a node is short of a full tank.
#[derive(Clone, Copy)]
pub(super) struct Potential {
    pub column: usize,
    /// What it is short of if nothing is built.
    pub lower_bound: i128,
}

/// By how much a potential must exceed the full tank, for its node to be out of reach.
#[derive(Clone, Copy)]
pub(super) struct Lead {
    /// The column that says so, unless it is always `most`.
    pub column: Option<usize>,
    pub most: i128,
    pub unit: Scaling,
}

/// Which solutions must keep the attacker from a node.
#[derive(Clone, Copy)]
pub(super) enum When {
    Always,
    If(usize),
    Unless(usize),
}

/// The greatest common divisor of every length, strength and power.
pub(super) fn resolution(instance: &Instance<'_>) -> i128 {
    let lengths = instance.nodes().flat_map(|node| {
        instance.arcs_from(node).map(|(_, length)| length).chain([instance.strength(node)])
    });
    let powers = instance.starts().map(|start| instance.power_at(start));
    let amounts = instance.recharges().map(|recharge| recharge.amount);
    let quantities = powers.chain([instance.capacity()]).chain(amounts).chain(lengths);
    greatest_common_divisor(quantities.filter_map(finite))
}

/// The most power with which an attacker that tires sets out, and the most that it ever holds.
pub(super) fn tanks(instance: &Instance<'_>) -> Option<[i128; 2]> {
    let power = instance.starts().filter_map(|start| finite(instance.power_at(start))).max()?;
    let amounts = instance.recharges().filter(|_| instance.stops() > 0).map(|stop| stop.amount.0);
    let refilled = power + i128::from(amounts.max().unwrap_or(0));
    Some([power, refilled.min(instance.capacity().0.into())])
}

pub(super) fn finite(length: Length) -> Option<i128> {
    (!length.is_infinite()).then_some(length.0.into())
}

impl Attack {
    /// The attack as the problem has it. Its unit also suits other lengths, up to `longest`.
    pub fn at_its_power(model: &mut Formulation<'_>, longest: i128) -> Self {
        let step = resolution(model.instance);
        let [_, capacity] = tanks(model.instance).unwrap_or_default();
        model.discern(step, capacity);
        let unit = Scaling::whole(model.problem.scales().length, step, capacity.max(longest));
        let walls = Lead { column: None, most: 1, unit: Scaling::PLAIN };
        Self::new(model, "", Lead { column: None, most: step, unit }, walls)
    }

    /// `walls` is the lead over an attacker of unlimited power. Columns' names begin with `prefix`.
    pub fn new(model: &mut Formulation<'_>, prefix: &str, lead: Lead, walls: Lead) -> Self {
        let instance = model.instance;
        let powers = || instance.starts().map(|start| (start, finite(instance.power_at(start))));
        let mut legs = Vec::new();

        let tireless: Vec<_> =
            powers().filter(|(_, power)| power.is_none()).map(|(start, _)| (start, 0)).collect();
        if !tireless.is_empty() {
            let leg = Leg { tires: false, full: 0, potentials: Vec::new(), lead: walls };
            legs.push(leg.lay_out(model, &format!("{prefix}walled"), &tireless, &tireless));
        }
        if let Some([full, capacity]) = tanks(instance) {
            let starts: Vec<_> =
                powers().filter_map(|(start, power)| Some((start, full - power?))).collect();
            let leg = |full| Leg { tires: true, full, potentials: Vec::new(), lead };
            let first = leg(full).lay_out(model, &format!("{prefix}spent"), &starts, &starts);
            legs.push(recharge(model, prefix, &first, leg(capacity)));
            legs.push(first);
        }
        Self { legs, unit: lead.unit }
    }
}

/// The second leg leaves each recharge node with a full tank, unless the plan puts that node out of
/// reach, or lets the attacker arrive with too little to fill up.
fn recharge(model: &mut Formulation<'_>, prefix: &str, first: &Leg, second: Leg) -> Leg {
    let instance = model.instance;
    let stops = instance.recharges().filter(|_| instance.stops() > 0).filter_map(|stop| {
        let shortfall = second.full - first.full - i128::from(stop.amount.0);
        Some((stop.node, first.at(stop.node)?, shortfall))
    });
    let stops: Vec<_> = stops.collect();
    let sources: Vec<_> = (stops.iter())
        .map(|&(node, arrival, shortfall)| (node, (arrival.lower_bound + shortfall).max(0)))
        .collect();
    let second = second.lay_out(model, &format!("{prefix}respent"), &sources, &[]);

    let (unit, beyond) = (second.lead.unit, second.beyond());
    for &(node, arrival, shortfall) in &stops {
        let Some(departure) = second.at(node) else { continue };
        let suffix = if stops.len() > 1 { format!("_{}", node.0 + 1) } else { String::new() };
        let [cut_off, part_filled] =
            ["cut_off", "part_filled"].map(|name| model.binary(format!("{prefix}{name}{suffix}")));
        first.bar(model, node, When::If(cut_off));
        let (departure, lift) = ((departure.column, Signed::ONE), unit.of(-beyond));
        model.at_most(vec![departure, (cut_off, lift), (part_filled, lift)], unit.of(0));
        let part_filled = (part_filled, unit.of(beyond - shortfall));
        model
            .at_most(vec![departure, (arrival.column, -Signed::ONE), part_filled], unit.of(beyond));
    }
    second
}

impl Leg {
    /// The potential of a node that the attacker reaches if nothing is built.
    pub fn at(&self, node: NodeId) -> Option<Potential> {
        self.potentials[node.index()]
    }

    /// Each node that has a potential.
    pub fn reached(&self) -> impl Iterator<Item = (NodeId, Potential)> {
        let nodes = (0..).map(NodeId).zip(&self.potentials);
        nodes.filter_map(|(node, &potential)| Some((node, potential?)))
    }

    /// The greatest potential that is of any use.
    pub fn beyond(&self) -> i128 {
        self.full + self.lead.most
    }

    /// Requires `node` to be out of reach.
    pub fn bar(&self, model: &mut Formulation<'_>, node: NodeId, when: When) {
        let Some(Potential { column, lower_bound }) = self.at(node) else { return };
        let (unit, slack) = (self.lead.unit, self.beyond() - lower_bound);
        let mut terms = vec![(column, -Signed::ONE)];
        terms.extend(self.lead.column.map(|lead| (lead, Signed::ONE)));
        let mut bound = if self.lead.column.is_some() { -self.full } else { -self.beyond() };
        match when {
            When::Always => {}
            When::Unless(condition) => terms.push((condition, unit.of(-slack))),
            When::If(condition) => {
                terms.push((condition, unit.of(slack)));
                bound += slack;
            }
        }
        model.at_most(terms, unit.of(bound));
    }

    /// Adds the potentials, and the rows that tie them to the edges. `sources` have these potentials
    /// if nothing is built, and `fixed` ones never have more.
    fn lay_out(
        mut self,
        model: &mut Formulation<'_>,
        name: &str,
        sources: &[(NodeId, i128)],
        fixed: &[(NodeId, i128)],
    ) -> Self {
        let (instance, unit) = (model.instance, self.lead.unit);
        let lower_bounds = self.lower_bounds(instance, sources);
        let mut upper_bounds = vec![self.beyond(); lower_bounds.len()];
        fixed.iter().for_each(|&(node, most)| upper_bounds[node.index()] = most);
        let potential = |(index, lower_bound): (usize, Option<i128>)| {
            let range = [lower_bound?, upper_bounds[index]];
            let column = model.continuous(format!("{name}_{}", index + 1), unit, range);
            Some(Potential { column, lower_bound: lower_bound? })
        };
        self.potentials = lower_bounds.into_iter().enumerate().map(potential).collect();

        for (node, tail) in self.reached() {
            for (next, effort) in self.moves(instance, node) {
                let slack = self.beyond() - tail.lower_bound - effort;
                let Some(head) = self.at(next).filter(|_| slack > 0) else { continue };
                let mut terms = vec![(head.column, Signed::ONE), (tail.column, -Signed::ONE)];
                let strength = self.strength(instance, next).min(slack);
                if strength > 0 {
                    terms.extend(model.build(next).map(|build| (build, unit.of(-strength))));
                }
                model.at_most(terms, unit.of(effort));
            }
        }
        self
    }

    /// Dijkstra's search with nothing built, among the nodes that can matter.
    fn lower_bounds(
        &self,
        instance: &Instance<'_>,
        sources: &[(NodeId, i128)],
    ) -> Vec<Option<i128>> {
        let all_matter =
            instance.objective() == Objective::Damage || instance.measure() == Measure::Straight;
        let mut lower_bounds = vec![None; instance.shape().nodes()];
        let mut queue: BinaryHeap<_> =
            sources.iter().map(|&(node, spent)| Reverse((spent, node))).collect();
        while let Some(Reverse((spent, node))) = queue.pop() {
            let matters = all_matter || instance.distance(node).is_some();
            if matters && spent < self.beyond() && lower_bounds[node.index()].is_none() {
                lower_bounds[node.index()] = Some(spent);
                let moves = self.moves(instance, node);
                queue.extend(moves.map(|(next, effort)| Reverse((spent + effort, next))));
            }
        }
        lower_bounds
    }

    /// Each next node, and what it takes to get there if nothing is built.
    fn moves(&self, instance: &Instance<'_>, node: NodeId) -> impl Iterator<Item = (NodeId, i128)> {
        instance.arcs_from(node).filter(move |&(next, _)| next != node).map(|(next, length)| {
            let is_installed = instance.is_defended(next, Plan::EMPTY);
            let toll = if is_installed { self.strength(instance, next) } else { 0 };
            (next, toll + if self.tires { length.0.into() } else { 0 })
        })
    }

    fn strength(&self, instance: &Instance<'_>, site: NodeId) -> i128 {
        let strength = finite(instance.strength(site));
        strength.map_or(self.beyond(), |strength| if self.tires { strength } else { 0 })
    }
}
