//! The part of the network that lies on an affordable route to the inside.
//!
//! Each case is one graph with entries, exits and one limit: a plan succeeds if every route from an
//! entry to an exit costs more than the limit. Its vertices are [`State`]s.

use super::dijkstra::{Dijkstra, UNSEEN};
use crate::exact::question::{Case, Depot, Question};
use crate::exact::state::{Link, State};
use crate::list::List;
use crate::memory::Arena;
use crate::{Instance, NodeId};
use bytemuck::{Pod, Zeroable};

/// Small lengths are scaled up to this many bits, so that a fraction of a strength can be a toll.
const RESOLUTION: u32 = 28;

/// A state at which routes begin or end, and what doing so costs.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Gate {
    pub cost: u64,
    pub state: State,
    /// The depth of the branch that opened this gate, or 0 for the case's own.
    pub depth: u32,
}

/// The cheapest way from a state to an exit, under the present tolls.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Onward {
    /// The part of its cost that is tolls.
    pub paid: u64,
    /// The next state, or the exit.
    pub next: Link,
    pub hops: u32,
}

pub struct Corridor<'a> {
    pub instance: &'a Instance<'a>,
    pub question: Question,
    pub depot: Option<Depot>,
    /// The node at which the second leg begins.
    turn: usize,
    pub shift: u32,
    /// In scaled units, as every cost here is.
    pub limit: u64,
    pub entries: List<'a, Gate>,
    pub exits: List<'a, Gate>,
    pub members: List<'a, State>,
    /// For members, the least cost from an entry with no plan. `UNSEEN` for other states.
    pub nearest: &'a mut [u64],
    /// What the plan charges for entering each member's node.
    pub tolls: &'a mut [u64],
    /// The cost from each state to an exit, not counting the state's own toll.
    pub dijkstra: Dijkstra<'a>,
    pub onward: &'a mut [Onward],
    /// Whether the gates that branches have opened count.
    pub heeds_branches: bool,
    pub work: u64,
}

impl<'a> Corridor<'a> {
    pub fn lay_out(instance: &'a Instance<'a>, arena: &mut Arena<'a>, spare_gates: usize) -> Self {
        let nodes = instance.shape().nodes();
        Self {
            instance,
            question: Question { threshold: 0, case: Case::OutOfReach },
            depot: None,
            turn: usize::MAX,
            shift: 0,
            limit: 0,
            entries: List::lay_out(arena, instance.starts().len() + 1 + spare_gates),
            exits: List::lay_out(arena, 2 * nodes + spare_gates),
            members: List::lay_out(arena, 2 * nodes),
            nearest: arena.take(2 * nodes),
            tolls: arena.take(nodes),
            dijkstra: Dijkstra::lay_out(arena, 2 * nodes, instance.shape().node_bits() + 1),
            onward: arena.take(2 * nodes),
            heeds_branches: false,
            work: 0,
        }
    }

    /// Readies the arrays, and finds out whether the recharge node matters.
    pub fn reset(&mut self) {
        let instance = self.instance;
        self.nearest.fill(UNSEEN);
        self.dijkstra.reset();
        let Some(recharge) = instance.recharge() else { return };
        instance
            .starts()
            .for_each(|start| self.dijkstra.improve(State::new(start.index(), false), 0, 0));
        while let Some(state) = self.dijkstra.settle() {
            let (node, here) = (state.node(), self.dijkstra.spent(state));
            if node == recharge.node.index() {
                self.depot = Depot::new(instance, Some(here));
                break;
            }
            for (head, length) in instance.outgoing(node) {
                let spent = here + length + instance.toll(head, false);
                let next = State::new(head, false);
                if spent <= instance.power().0 && spent < self.dijkstra.spent(next) {
                    self.dijkstra.improve(next, spent, spent);
                }
            }
        }
    }

    pub fn unscaled_limit(&self) -> u64 {
        self.limit >> self.shift
    }

    /// Anything above the limit is as good as any other such length, and this one cannot overflow.
    #[inline]
    pub fn scaled(&self, length: u64) -> u64 {
        length.min(self.unscaled_limit() + 1) << self.shift
    }

    /// What entering `node` costs whatever the plan.
    #[inline]
    pub fn fixed_toll(&self, node: usize) -> u64 {
        self.scaled(self.instance.toll(node, false))
    }

    #[inline]
    pub fn strength(&self, node: usize) -> u64 {
        self.scaled(self.instance.strength(NodeId(node as u32)).0)
    }

    /// The state in which the attacker enters `head` from `state`.
    #[inline]
    pub fn after(&self, state: State, head: usize) -> State {
        State::new(head, state.is_recharged() | (head == self.turn))
    }

    /// The state in which the attacker leaves `tail` for `state`.
    #[inline]
    pub fn before(&self, state: State, tail: usize) -> State {
        State::new(tail, state.is_recharged() & (state.node() != self.turn))
    }

    #[inline]
    pub fn is_inside(&self, node: usize) -> bool {
        self.instance.distances()[node] < self.question.threshold
    }

    /// Finds the corridor of `question`. Afterwards `self.question` is the same question with the
    /// lowest threshold that leaves it unchanged.
    pub fn survey(&mut self, question: Question) {
        self.question = question;
        self.open_entries();
        self.explore();
        self.search_back(0, 0);
        let Self { members, nearest, dijkstra, exits, .. } = self;
        members.retain(|state| {
            let useful = dijkstra.spent(*state) != UNSEEN;
            if !useful {
                nearest[*state] = UNSEEN;
            }
            useful
        });
        let distances = exits.iter().map(|exit| self.instance.distances()[exit.state.node()]);
        let deepest = distances.filter(|&distance| distance < question.threshold).max();
        self.question.threshold = deepest.map_or(0, |distance| distance + 1);
    }

    fn open_entries(&mut self) {
        let (power, capacity) = (self.instance.power().0, self.instance.capacity().0);
        let (limit, turn) = match (self.question.case, self.depot) {
            (Case::BothLegs, Some(depot)) => (power + depot.amount, depot.node),
            (Case::FullTank, _) => (capacity, usize::MAX),
            _ => (power, usize::MAX),
        };
        self.shift = (limit + 1).leading_zeros().saturating_sub(64 - RESOLUTION);
        (self.limit, self.turn) = (((limit + 1) << self.shift) - 1, turn);
        self.entries.clear();
        let mut handicap = 0;
        if let (Case::FullTank, Some(depot)) = (self.question.case, self.depot) {
            self.entries.push(Gate { cost: 0, state: State::new(depot.node, false), depth: 0 });
            handicap = self.scaled(capacity - power);
        }
        for start in self.instance.starts() {
            self.entries.push(Gate {
                cost: handicap,
                state: State::new(start.index(), start.index() == turn),
                depth: 0,
            });
        }
    }

    pub fn exit_cost(&self, state: State) -> Option<u64> {
        let inside = self.is_inside(state.node());
        match (self.question.case, self.depot) {
            (Case::OutOfReach, Some(depot)) if depot.node == state.node() => Some(0),
            (Case::BothLegs, Some(depot)) if inside && !state.is_recharged() => {
                Some(self.scaled(depot.amount))
            }
            _ => inside.then_some(0),
        }
    }

    /// Searches forwards from the entries, leaving out states that are too far from every exit.
    fn explore(&mut self) {
        let instance = self.instance;
        let mut farthest_exit = self.question.threshold.saturating_sub(1);
        if let (Case::OutOfReach, Some(depot)) = (self.question.case, self.depot) {
            farthest_exit = farthest_exit.max(depot.distance);
        }
        self.members.iter().for_each(|&state| self.nearest[state] = UNSEEN);
        self.members.clear();
        self.exits.clear();
        self.dijkstra.clear();
        for entry in self.entries.iter() {
            if entry.cost < self.dijkstra.spent(entry.state) {
                self.dijkstra.improve(entry.state, entry.cost, entry.cost);
            }
        }
        while let Some(state) = self.dijkstra.settle() {
            let here = self.dijkstra.spent(state);
            self.members.push(state);
            self.nearest[state] = here;
            self.tolls[state.node()] = 0;
            self.work += 30;
            if let Some(cost) = self.exit_cost(state) {
                self.exits.push(Gate { cost, state, depth: 0 });
                continue;
            }
            for (head, length) in instance.outgoing(state.node()) {
                let (next, spent) =
                    (self.after(state, head), here + self.scaled(length) + self.fixed_toll(head));
                let to_go = self.scaled(instance.distances()[head].saturating_sub(farthest_exit));
                if spent + to_go <= self.limit && spent < self.dijkstra.spent(next) {
                    self.dijkstra.improve(next, spent, spent);
                }
            }
        }
    }

    /// Finds each member's cheapest way out under the present tolls, with `creep` more on every hop,
    /// unless every route through it exceeds the limit by more than `margin`.
    pub fn search_back(&mut self, margin: u64, creep: u64) {
        let instance = self.instance;
        // The heap orders keys only within this range.
        let horizon = (self.limit + margin).min((1 << (62 - instance.shape().node_bits())) - 1);
        self.dijkstra.clear();
        for (exit, index) in
            self.exits.iter().zip(0..).filter(|(exit, _)| self.heeds_branches || exit.depth == 0)
        {
            let state = exit.state;
            if self.nearest[state].saturating_add(exit.cost) <= self.limit
                && exit.cost < self.dijkstra.spent(state)
            {
                self.dijkstra.improve(state, exit.cost, exit.cost + self.nearest[state]);
                self.onward[state] = Onward { paid: 0, next: Link::to_gate(index), hops: 0 };
            }
        }
        while let Some(state) = self.dijkstra.settle() {
            let (node, toll) = (state.node(), self.tolls[state.node()] + creep);
            let here = self.dijkstra.spent(state) + toll + self.fixed_toll(node);
            let onward = Onward {
                paid: self.onward[state].paid + toll,
                next: Link::to_item(state.index()),
                hops: self.onward[state].hops + 1,
            };
            let arcs = instance.incoming(node);
            self.work += 25 + 2 * arcs.len() as u64;
            for (tail, length) in arcs {
                let (before, spent) = (self.before(state, tail), here + self.scaled(length));
                let key = spent.saturating_add(self.nearest[before]);
                if (spent < self.dijkstra.spent(before)) & (key <= horizon) && !self.is_inside(tail)
                {
                    self.dijkstra.improve(before, spent, key);
                    self.onward[before] = onward;
                }
            }
        }
    }

    /// The lesser `nearest` of a node's two states.
    pub fn nearest_at(&self, node: usize) -> u64 {
        let [first, second] = State::both(node);
        self.nearest[first].min(self.nearest[second])
    }

    pub fn open_entry_indices(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.entries.len())
            .filter(|&index| self.heeds_branches || self.entries[index].depth == 0)
    }

    /// After `search_back`, the entry of the cheapest route, if the attacker can afford it.
    pub fn cheapest_entry(&self) -> Option<usize> {
        let cost = |entry: &Gate| entry.cost.saturating_add(self.dijkstra.spent(entry.state));
        self.open_entry_indices()
            .min_by_key(|&index| cost(&self.entries[index]))
            .filter(|&index| cost(&self.entries[index]) <= self.limit)
    }
}
