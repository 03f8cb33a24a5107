//! The attacker's best reply to a plan.

mod fast_path;
mod flood;
mod leg;
mod losses;
mod probes;
mod route;
mod table;
mod tournament;
mod trips;

pub use route::{Route, Stop};

use crate::memory::Arena;
use crate::{Instance, Length, Measure, NodeId, Objective, OutOfMemory, Plan, Shape, Word};
use flood::{Attack, Sources};
use leg::Leg;

/// What the attacker achieves against a plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    /// The least distance to a target that the attacker can reach; 0 if it reaches a target.
    pub standoff: Length,
    /// The last node at which the attacker stands, on its way to that distance.
    pub stopped_at: NodeId,
    /// Under [`Measure::Edges`], the far end of the edge along which it goes on, and how far it gets.
    pub onward: Option<(NodeId, Length)>,
    /// Whether it has to recharge to get that close.
    pub recharged: bool,
    /// The total value of the nodes at which it can stand; 0 unless damage is the objective.
    pub damage: u64,
}

impl Outcome {
    fn at(node: usize, standoff: u64) -> Self {
        Self {
            standoff: Length(standoff),
            stopped_at: NodeId(node as u32),
            onward: None,
            recharged: false,
            damage: 0,
        }
    }
}

/// Plays the attacker. Budgets are not its concern: see [`Instance::is_feasible`]. It ignores
/// facilities planned where none can be built.
pub struct Evaluator<'a> {
    instance: &'a Instance<'a>,
    leg: Leg<'a>,
    /// The node before each node, on one leg after another. A source points to itself.
    parents: &'a mut [u32],
    /// See `table`.
    table: &'a mut [u64],
}

impl<'a> Evaluator<'a> {
    /// The [`Word`]s of memory that an evaluator needs.
    #[must_use]
    pub fn words(shape: Shape) -> usize {
        Arena::measure(|arena| Self::arrays(shape, arena))
    }

    /// An evaluator that works in `memory`.
    ///
    /// # Errors
    /// If `memory` is shorter than [`Evaluator::words`].
    pub fn new(instance: &'a Instance<'a>, memory: &'a mut [Word]) -> Result<Self, OutOfMemory> {
        let mut arena = Arena::new(memory);
        let mut evaluator = Self::lay_out(instance, &mut arena);
        arena.check()?;
        evaluator.reset();
        Ok(evaluator)
    }

    /// For solvers, which share one arena with their evaluator. Usable only after `reset`.
    pub(crate) fn lay_out(instance: &'a Instance<'a>, arena: &mut Arena<'a>) -> Self {
        let (leg, parents, table) = Self::arrays(instance.shape(), arena);
        Self { instance, leg, parents, table }
    }

    pub(crate) fn reset(&mut self) {
        self.leg.reset();
    }

    pub(crate) fn instance(&self) -> &'a Instance<'a> {
        self.instance
    }

    fn arrays(shape: Shape, arena: &mut Arena<'a>) -> (Leg<'a>, &'a mut [u32], &'a mut [u64]) {
        let parents = shape.legs().saturating_mul(shape.nodes());
        (Leg::lay_out(arena, shape), arena.take(parents), arena.take(table::words(shape)))
    }

    /// How close the attacker gets, and the damage that it does.
    pub fn evaluate(&mut self, plan: Plan<'_>) -> Outcome {
        self.evaluate_down_to(plan, 0)
    }

    /// The standoff with a facility on every open site. No plan does better.
    pub fn ceiling(&mut self) -> Length {
        self.attack(|_| true, 0).standoff
    }

    /// The damage with a facility on every open site. No plan does better.
    pub fn least_damage(&mut self) -> u64 {
        self.attack(|_| true, 0).damage
    }

    /// The standoff under [`Measure::Edges`], whatever the instance's measure.
    pub fn approach(&mut self, plan: Plan<'_>) -> Length {
        let planned = |node| plan.contains(node);
        self.closest(&mut Attack::new(&planned, self.instance.tank()), Measure::Edges, 0).standoff
    }

    /// The least extra power, added to every start's and to the capacity, with which the attacker can
    /// stand on a target; or, if damage is the objective, does more damage. None if no power would do.
    pub fn margin(&mut self, plan: Plan<'_>) -> Option<Length> {
        let instance = self.instance;
        let planned = |node| plan.contains(node);
        let attack = Attack::new(&planned, instance.tank());
        let tank = if instance.objective() == Objective::Damage {
            self.least_tank_for_more_damage(attack)
        } else {
            self.least_tank(attack, &|node| instance.is_target(node))
        };
        tank.map(|tank| Length(tank.saturating_sub(instance.tank())))
    }

    /// The attacker's way from a start to where it is stopped, with as few recharges as will do.
    pub fn route<'e>(&'e mut self, plan: Plan<'e>) -> Route<'e> {
        self.route_of(plan, &mut Attack::new(&|node| plan.contains(node), self.instance.tank()))
    }

    /// [`reach`](Self::reach) and [`route`](Self::route) at once. With several stops, that takes
    /// little more than either.
    pub fn reach_and_route<'e>(
        &'e mut self,
        plan: Plan<'e>,
        mut visit: impl FnMut(Stop),
    ) -> Route<'e> {
        let planned = |node| plan.contains(node);
        let attack = &mut Attack::new(&planned, self.instance.tank());
        self.reach_of(attack, &mut visit);
        self.route_of(plan, attack)
    }

    fn route_of<'e>(&'e mut self, plan: Plan<'e>, attack: &mut Attack<'_>) -> Route<'e> {
        let instance = self.instance;
        if instance.allows_fast_path() {
            let outcome = self.evaluate(plan);
            return Route::new(instance, plan, outcome, outcome.recharged.into(), self.parents);
        }
        let mut outcome = self.attack_with_features(attack, 0);
        let mut stops = usize::from(outcome.recharged);
        let at = |node, left| flood::nearest(instance, instance.measure(), node, left);
        let is_best = |node, left| at(node, left).standoff <= outcome.standoff;
        // Where the attacker gets to the end of an edge and can stand there, say so.
        let is_firm = |node, left| is_best(node, left) && at(node, left).onward.is_none();
        let mut end = self.find_end(attack, &is_best);
        if let Some(best) = end.filter(|end| !is_firm(end.node, end.left)) {
            let firm = self.find_end(attack, &is_firm).filter(|end| end.stops == best.stops);
            end = firm.or_else(|| self.find_end(attack, &is_best));
        }
        if let Some(end) = end.and_then(|end| self.find_earlier_legs(*attack, end)) {
            let Outcome { recharged, damage, .. } = outcome;
            (outcome, stops) = (Outcome { recharged, damage, ..at(end.node, end.left) }, end.stops);
        }
        Route::new(instance, plan, outcome, stops, self.parents)
    }

    /// A way by which the attacker can stand at `node`, with as few recharges as will do.
    pub fn route_to<'e>(&'e mut self, plan: Plan<'e>, node: NodeId) -> Option<Route<'e>> {
        let (instance, damage) = (self.instance, self.evaluate(plan).damage);
        let planned = |node| plan.contains(node);
        let attack = &mut Attack { roams: true, ..Attack::new(&planned, instance.tank()) };
        let end = self.find_trip(attack, &|other, _| other == node.index())?;
        let there = Outcome::at(end.node, instance.nearness()[end.node]);
        let outcome = Outcome { recharged: end.stops > 0, damage, ..there };
        Some(Route::new(instance, plan, outcome, end.stops, self.parents))
    }

    /// Calls `visit` for each node that the attacker can reach, with the most power that it can have
    /// left there: first without recharging, then once more for each node that it can reach after
    /// recharging, with [`Stop::recharged`] set.
    pub fn reach(&mut self, plan: Plan<'_>, mut visit: impl FnMut(Stop)) {
        self.reach_of(
            &mut Attack::new(&|node| plan.contains(node), self.instance.tank()),
            &mut visit,
        );
    }

    fn reach_of(&mut self, attack: &mut Attack<'_>, visit: &mut impl FnMut(Stop)) {
        let (instance, stops) = (self.instance, self.instance.possible_stops());
        self.tabulate(attack);
        for (sources, recharged) in [(Sources::Starts, false), (Sources::depots(stops), true)] {
            self.spread(Attack { roams: true, ..*attack }, sources, &mut |node, deficit| {
                let (node, power) = (NodeId(node as u32), instance.power_left(deficit));
                visit(Stop { node, power, recharged, recharges_here: false });
                true
            });
        }
    }

    /// Like `evaluate`, except that the attacker may be content with any standoff of `enough` or less.
    pub(crate) fn evaluate_down_to(&mut self, plan: Plan<'_>, enough: u64) -> Outcome {
        self.attack(|node| plan.contains(node), enough)
    }

    /// Visits the nodes of a route that is as good as `outcome`, so that no facility elsewhere would
    /// raise the standoff. `outcome` must be the latest, and not one from `route`.
    pub(crate) fn retrace(
        &mut self,
        plan: Plan<'_>,
        outcome: Outcome,
        mut visit: impl FnMut(usize),
    ) {
        if !self.instance.allows_fast_path() {
            return self.route(plan).for_each(|stop| visit(stop.node.index()));
        }
        let (nodes, mut node) = (self.instance.shape().nodes(), outcome.stopped_at.index());
        for parents in self.parents.chunks(nodes).take(1 + usize::from(outcome.recharged)).rev() {
            while parents[node] as usize != node {
                visit(node);
                node = parents[node] as usize;
            }
        }
        visit(node);
    }

    fn attack(&mut self, planned: impl Fn(NodeId) -> bool + Copy, enough: u64) -> Outcome {
        if self.instance.allows_fast_path() {
            return self.attack_by_fast_path(planned, enough);
        }
        self.attack_with_features(&mut Attack::new(&planned, self.instance.tank()), enough)
    }

    fn attack_with_features(&mut self, attack: &mut Attack<'_>, enough: u64) -> Outcome {
        let mut outcome = self.closest(attack, self.instance.measure(), enough);
        if self.instance.objective() == Objective::Damage {
            self.tabulate(attack);
            outcome.damage = self.damage(*attack);
        }
        outcome
    }
}

#[cfg(test)]
mod tests;
