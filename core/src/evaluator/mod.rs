//! The attacker's best reply to a plan.

mod route;
pub(crate) mod sweep;

pub use route::{Route, Stop};

use crate::instance::UNREACHABLE;
use crate::memory::Arena;
use crate::{Instance, Length, NodeId, OutOfMemory, Plan, Shape, Word};
use sweep::{Sweep, UNSEEN};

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
    sweep: Sweep<'a>,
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
        let (sweep, parents) = Self::arrays(instance.shape(), arena);
        Self { instance, sweep, parents }
    }

    pub(crate) fn reset(&mut self) {
        self.sweep.reset();
    }

    fn arrays(shape: Shape, arena: &mut Arena<'a>) -> (Sweep<'a>, [&'a mut [u32]; 2]) {
        (
            Sweep::lay_out(arena, shape.nodes(), shape.node_bits()),
            [arena.take(shape.nodes()), arena.take(shape.nodes())],
        )
    }

    /// How close the attacker gets.
    pub fn evaluate(&mut self, plan: Plan<'_>) -> Outcome {
        self.evaluate_down_to(plan, 0)
    }

    /// The standoff with a facility on every open site. No plan does better.
    pub fn ceiling(&mut self) -> Length {
        self.evaluate_where(|_| true).standoff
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
        self.sweep.clear();
        instance.starts().for_each(|start| self.sweep.improve(start.index(), 0, 0));
        self.flood(plan, instance.power().0, false, &mut visit);
        if let Some((depot, power)) = self.refill() {
            self.sweep.clear();
            self.sweep.improve(depot, 0, 0);
            self.flood(plan, power, true, &mut visit);
        }
    }

    fn flood(&mut self, plan: Plan<'_>, power: u64, recharged: bool, visit: &mut dyn FnMut(Stop)) {
        while let Some(node) = self.sweep.settle() {
            let here = self.sweep.spent(node);
            visit(Stop { node: NodeId(node as u32), power: Length(power - here), recharged });
            for (head, length) in self.instance.outgoing(node) {
                let spent =
                    here + length + self.instance.toll(head, plan.contains(NodeId(head as u32)));
                if spent <= power && spent < self.sweep.spent(head) {
                    self.sweep.improve(head, spent, spent);
                }
            }
        }
    }

    /// The recharge node and the power on leaving it, if the first leg got there.
    fn refill(&self) -> Option<(usize, u64)> {
        let recharge = self.instance.recharge()?;
        let spent =
            Some(self.sweep.spent(recharge.node.index())).filter(|&spent| spent != UNSEEN)?;
        let power = self.instance.power().0 - spent + recharge.amount.0;
        Some((recharge.node.index(), power.min(self.instance.capacity().0)))
    }

    pub(crate) fn evaluate_where(&mut self, planned: impl Fn(NodeId) -> bool + Copy) -> Outcome {
        self.attack(planned, 0)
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
        self.sweep.clear();
        for start in instance.starts() {
            self.parents[0][start.index()] = start.0;
            if distance[start.index()] < best.standoff.0 + power + amount {
                self.sweep.improve(start.index(), 0, distance[start.index()]);
            }
        }
        self.advance::<0>(planned, power, enough, &mut best);
        if let Some((depot, power)) = self.refill().filter(|_| best.standoff.0 > enough) {
            self.sweep.clear();
            self.parents[1][depot] = depot as u32;
            self.sweep.improve(depot, 0, distance[depot]);
            self.advance::<1>(planned, power, enough, &mut best);
        }
        best
    }

    /// One leg, as an A* search. Power spent plus distance never falls along a route, so a node
    /// where that sum reaches the best standoff plus all the power there is cannot lead any closer.
    fn advance<const LEG: usize>(
        &mut self,
        planned: impl Fn(NodeId) -> bool,
        power: u64,
        enough: u64,
        best: &mut Outcome,
    ) {
        let instance = self.instance;
        let distance = instance.distances();
        let recharge = instance
            .recharge()
            .filter(|recharge| LEG == 0 && distance[recharge.node.index()] != UNREACHABLE);
        let (depot, mut in_store) =
            recharge.map_or((usize::MAX, 0), |recharge| (recharge.node.index(), recharge.amount.0));
        while let Some(node) = self.sweep.settle() {
            if distance[node] < best.standoff.0 {
                *best = Outcome {
                    standoff: Length(distance[node]),
                    stopped_at: NodeId(node as u32),
                    recharged: LEG == 1,
                };
            }
            if node == depot {
                in_store = 0;
            }
            let (here, horizon) = (self.sweep.spent(node), best.standoff.0 + power + in_store);
            if best.standoff.0 <= enough || here + distance[node] >= horizon {
                return;
            }
            for (head, length) in instance.outgoing(node) {
                if here + length >= self.sweep.spent(head) {
                    continue;
                }
                let spent = here + length + instance.toll(head, planned(NodeId(head as u32)));
                let key = spent.saturating_add(distance[head]);
                if (spent <= power) & (spent < self.sweep.spent(head)) & (key < horizon) {
                    self.parents[LEG][head] = node as u32;
                    self.sweep.improve(head, spent, key);
                }
            }
        }
    }
}
