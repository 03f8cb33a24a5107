//! The attacker's best reply to a plan.

mod leg;
mod route;
mod tournament;

pub use route::{Route, Stop};

use crate::instance::UNREACHABLE;
use crate::memory::Arena;
use crate::{Instance, Length, NodeId, OutOfMemory, Plan, Shape, Word};
use core::hint::select_unpredictable;
use leg::Leg;

/// What the attacker achieves against a plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    /// The least distance to a target that the attacker can reach; 0 if it reaches a target.
    pub standoff: Length,
    /// A node at that distance which the attacker reaches.
    pub stopped_at: NodeId,
    /// Whether it has to recharge to get that close.
    pub recharged: bool,
}

/// Plays the attacker. Budgets are not its concern: see [`Instance::is_feasible`]. It ignores
/// facilities planned where none can be built.
pub struct Evaluator<'a> {
    instance: &'a Instance<'a>,
    leg: Leg<'a>,
    /// The node before each node, on the first leg and on the second. A source points to itself.
    parents: [&'a mut [u32]; 2],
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
        let (leg, parents) = Self::arrays(instance.shape(), arena);
        Self { instance, leg, parents }
    }

    pub(crate) fn reset(&mut self) {
        self.leg.reset();
    }

    fn arrays(shape: Shape, arena: &mut Arena<'a>) -> (Leg<'a>, [&'a mut [u32]; 2]) {
        (Leg::lay_out(arena, shape), [arena.take(shape.nodes()), arena.take(shape.nodes())])
    }

    /// How close the attacker gets.
    pub fn evaluate(&mut self, plan: Plan<'_>) -> Outcome {
        self.evaluate_down_to(plan, 0)
    }

    /// The standoff with a facility on every open site. No plan does better.
    pub fn ceiling(&mut self) -> Length {
        self.attack(|_| true, 0).standoff
    }

    /// The attacker's way from a start to where it is stopped.
    pub fn route<'e>(&'e mut self, plan: Plan<'e>) -> Route<'e> {
        let outcome = self.evaluate(plan);
        let [first, second] = &mut self.parents;
        Route::new(self.instance, plan, outcome, [first, second])
    }

    /// Calls `visit` for each node that the attacker can reach, with the most power that it can have
    /// left there: first without recharging, then once more for each node that it can reach after
    /// recharging, with [`Stop::recharged`] set.
    pub fn reach(&mut self, plan: Plan<'_>, mut visit: impl FnMut(Stop)) {
        let instance = self.instance;
        self.leg.clear();
        instance.starts().for_each(|start| self.leg.arrive(start.index(), 0, 0, true));
        self.flood(plan, instance.power().0, false, &mut visit);
        if let Some((depot, power)) = self.refill() {
            self.leg.clear();
            self.leg.arrive(depot, 0, 0, true);
            self.flood(plan, power, true, &mut visit);
        }
    }

    fn flood(&mut self, plan: Plan<'_>, power: u64, recharged: bool, visit: &mut dyn FnMut(Stop)) {
        while let Some((node, here)) = self.leg.settle() {
            visit(Stop { node: NodeId(node as u32), power: Length(power - here), recharged });
            let planned = |node| plan.contains(node);
            self.leg
                .expand(self.instance, (node, here), planned, |_, spent| (spent, spent <= power));
        }
    }

    /// The recharge node and the power on leaving it, if the first leg got there.
    fn refill(&self) -> Option<(usize, u64)> {
        let recharge = self.instance.recharge()?;
        let left = self.instance.power().0.checked_sub(self.leg.arrival(recharge.node.index()))?;
        Some((recharge.node.index(), (left + recharge.amount.0).min(self.instance.capacity().0)))
    }

    /// Like `evaluate`, except that the attacker is content with any standoff of `enough` or less.
    pub(crate) fn evaluate_down_to(&mut self, plan: Plan<'_>, enough: u64) -> Outcome {
        self.attack(|node| plan.contains(node), enough)
    }

    /// Visits the nodes of the route behind `outcome`, last first. It must be the latest outcome,
    /// and not one from `route`.
    pub(crate) fn retrace(&self, outcome: Outcome, mut visit: impl FnMut(usize)) {
        let mut node = outcome.stopped_at.index();
        for parents in self.parents[..=usize::from(outcome.recharged)].iter().rev() {
            while parents[node] as usize != node {
                visit(node);
                node = parents[node] as usize;
            }
        }
        visit(node);
    }

    fn attack(&mut self, planned: impl Fn(NodeId) -> bool + Copy, enough: u64) -> Outcome {
        let instance = self.instance;
        let (distance, power) = (instance.distances(), instance.power().0);
        let nearest =
            instance.starts().min_by_key(|start| distance[start.index()]).unwrap_or_default();
        let mut best = Outcome {
            standoff: Length(distance[nearest.index()]),
            stopped_at: nearest,
            recharged: false,
        };
        let amount = instance.recharge().map_or(0, |recharge| recharge.amount.0);
        let base = best.standoff.0;
        self.leg.clear();
        for start in instance.starts() {
            let key = distance[start.index()] - base;
            self.parents[0][start.index()] = start.0;
            self.leg.arrive(start.index(), 0, key, key < power + amount);
        }
        self.advance(planned, Stage { recharged: false, base, power, enough }, &mut best);
        if let Some((depot, power)) = self.refill()
            && best.standoff.0 > enough
            && distance[depot] < best.standoff.0 + power
        {
            self.leg.clear();
            self.parents[1][depot] = depot as u32;
            self.leg.arrive(depot, 0, 0, true);
            self.advance(
                planned,
                Stage { recharged: true, base: distance[depot], power, enough },
                &mut best,
            );
        }
        best
    }

    /// One leg, as an A* search. Power spent plus distance never falls along a route, so a node
    /// where that sum reaches the best standoff plus all the power there is cannot lead any closer.
    fn advance(
        &mut self,
        planned: impl Fn(NodeId) -> bool + Copy,
        stage: Stage,
        best: &mut Outcome,
    ) {
        let Stage { recharged, base, power, enough } = stage;
        let (instance, parents) = (self.instance, &mut *self.parents[usize::from(recharged)]);
        let distance = instance.distances();
        let recharge = instance
            .recharge()
            .filter(|recharge| !recharged && distance[recharge.node.index()] != UNREACHABLE);
        let (depot, mut in_store) =
            recharge.map_or((usize::MAX, 0), |recharge| (recharge.node.index(), recharge.amount.0));
        let (mut standoff, mut stopped_at) = (best.standoff.0, 0);
        while let Some((node, key)) = self.leg.settle() {
            stopped_at = select_unpredictable(distance[node] < standoff, node, stopped_at);
            standoff = standoff.min(distance[node]);
            if node == depot {
                in_store = 0;
            }
            let horizon = standoff + power + in_store;
            if standoff <= enough || base + key >= horizon {
                break;
            }
            self.leg.expand(
                instance,
                (node, base + key - distance[node]),
                planned,
                |head, spent| {
                    parents[head] = node as u32;
                    let sum = spent.saturating_add(distance[head]);
                    (sum - base, (spent <= power) & (sum < horizon))
                },
            );
        }
        if standoff < best.standoff.0 {
            *best = Outcome {
                standoff: Length(standoff),
                stopped_at: NodeId(stopped_at as u32),
                recharged,
            };
        }
    }
}

/// The terms of one leg.
#[derive(Clone, Copy)]
struct Stage {
    recharged: bool,
    /// The least distance of a source. Keys are counted from it, to keep them small.
    base: u64,
    power: u64,
    enough: u64,
}

#[cfg(test)]
mod tests;
