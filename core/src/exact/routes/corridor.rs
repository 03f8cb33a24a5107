//! The part of the network that lies on an affordable route to the inside.
//!
//! Each case is one graph with entries, exits and one limit: a plan succeeds if every route from an
//! entry to an exit costs more than the limit. Its vertices are *states*, `2 * node + leg`, where
//! the second leg follows the recharge.

use super::sweep::{Sweep, UNSEEN};
use crate::exact::list::List;
use crate::exact::question::{Case, Depot, Question};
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
    pub state: u32,
    /// The depth of the branch that opened this gate, or 0 for the case's own.
    pub depth: u32,
}

/// The cheapest way from a state to an exit, under the present tolls.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Onward {
    /// The part of its cost that is tolls.
    pub paid: u64,
    /// The next state, or `EXIT` plus the index of the exit.
    pub next: u32,
    pub hops: u32,
}

pub const EXIT: u32 = 1 << 31;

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
    pub members: List<'a, u32>,
    /// For members, the least cost from an entry with no plan. `UNSEEN` for other states.
    pub nearest: &'a mut [u64],
    /// What the plan charges for entering each member's node.
    pub tolls: &'a mut [u64],
    /// The cost from each state to an exit, not counting the state's own toll.
    pub sweep: Sweep<'a>,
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
            sweep: Sweep::lay_out(arena, 2 * nodes, instance.shape().node_bits() + 1),
            onward: arena.take(2 * nodes),
            heeds_branches: false,
            work: 0,
        }
    }

    /// Readies the arrays, and finds out whether the recharge node matters.
    pub fn reset(&mut self) {
        let instance = self.instance;
        self.nearest.fill(UNSEEN);
        self.sweep.reset();
        let Some(recharge) = instance.recharge() else { return };
        instance.starts().for_each(|start| self.sweep.improve(start.index(), 0, 0));
        while let Some(node) = self.sweep.settle() {
            let here = self.sweep.spent(node);
            if node == recharge.node.index() {
                self.depot = Depot::new(instance, Some(here));
                break;
            }
            for (head, length) in instance.outgoing(node) {
                let spent = here + length + instance.toll(head, false);
                if spent <= instance.power().0 && spent < self.sweep.spent(head) {
                    self.sweep.improve(head, spent, spent);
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
    pub fn after(&self, state: usize, head: usize) -> usize {
        (2 * head) | (state & 1) | usize::from(head == self.turn)
    }

    /// The leg of the states before `state`.
    #[inline]
    pub fn leg_before(&self, state: usize) -> usize {
        state & 1 & usize::from(state / 2 != self.turn)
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
        self.sweep_back(0, 0);
        let Self { members, nearest, sweep, exits, .. } = self;
        members.retain(|state| {
            let useful = sweep.spent(*state as usize) != UNSEEN;
            if !useful {
                nearest[*state as usize] = UNSEEN;
            }
            useful
        });
        let distances = exits.iter().map(|exit| self.instance.distances()[exit.state as usize / 2]);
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
            self.entries.push(Gate { cost: 0, state: 2 * depot.node as u32, depth: 0 });
            handicap = self.scaled(capacity - power);
        }
        for start in self.instance.starts() {
            self.entries.push(Gate {
                cost: handicap,
                state: self.after(0, start.index()) as u32,
                depth: 0,
            });
        }
    }

    pub fn exit_cost(&self, state: usize) -> Option<u64> {
        let inside = self.is_inside(state / 2);
        match (self.question.case, self.depot) {
            (Case::OutOfReach, Some(depot)) if depot.node == state / 2 => Some(0),
            (Case::BothLegs, Some(depot)) if inside && state & 1 == 0 => {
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
        self.members.iter().for_each(|&state| self.nearest[state as usize] = UNSEEN);
        self.members.clear();
        self.exits.clear();
        self.sweep.clear();
        for entry in self.entries.iter() {
            if entry.cost < self.sweep.spent(entry.state as usize) {
                self.sweep.improve(entry.state as usize, entry.cost, entry.cost);
            }
        }
        while let Some(state) = self.sweep.settle() {
            let here = self.sweep.spent(state);
            self.members.push(state as u32);
            self.nearest[state] = here;
            self.tolls[state / 2] = 0;
            self.work += 30;
            if let Some(cost) = self.exit_cost(state) {
                self.exits.push(Gate { cost, state: state as u32, depth: 0 });
                continue;
            }
            for (head, length) in instance.outgoing(state / 2) {
                let (next, spent) =
                    (self.after(state, head), here + self.scaled(length) + self.fixed_toll(head));
                let to_go = self.scaled(instance.distances()[head].saturating_sub(farthest_exit));
                if spent + to_go <= self.limit && spent < self.sweep.spent(next) {
                    self.sweep.improve(next, spent, spent);
                }
            }
        }
    }

    /// Finds each member's cheapest way out under the present tolls, with `creep` more on every hop,
    /// unless every route through it exceeds the limit by more than `margin`.
    pub fn sweep_back(&mut self, margin: u64, creep: u64) {
        let instance = self.instance;
        // The heap orders keys only within this range.
        let horizon = (self.limit + margin).min((1 << (62 - instance.shape().node_bits())) - 1);
        self.sweep.clear();
        for (exit, index) in
            self.exits.iter().zip(0..).filter(|(exit, _)| self.heeds_branches || exit.depth == 0)
        {
            let state = exit.state as usize;
            if self.nearest[state].saturating_add(exit.cost) <= self.limit
                && exit.cost < self.sweep.spent(state)
            {
                self.sweep.improve(state, exit.cost, exit.cost + self.nearest[state]);
                self.onward[state] = Onward { paid: 0, next: EXIT + index, hops: 0 };
            }
        }
        while let Some(state) = self.sweep.settle() {
            let (node, leg, toll) =
                (state / 2, self.leg_before(state), self.tolls[state / 2] + creep);
            let here = self.sweep.spent(state) + toll + self.fixed_toll(node);
            let onward = Onward {
                paid: self.onward[state].paid + toll,
                next: state as u32,
                hops: self.onward[state].hops + 1,
            };
            let arcs = instance.incoming(node);
            self.work += 25 + 2 * arcs.len() as u64;
            for (tail, length) in arcs {
                let (before, spent) = (2 * tail + leg, here + self.scaled(length));
                let key = spent.saturating_add(self.nearest[before]);
                if (spent < self.sweep.spent(before)) & (key <= horizon) && !self.is_inside(tail) {
                    self.sweep.improve(before, spent, key);
                    self.onward[before] = onward;
                }
            }
        }
    }

    pub fn open_entry_indices(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.entries.len())
            .filter(|&index| self.heeds_branches || self.entries[index].depth == 0)
    }

    /// After `sweep_back`, the entry of the cheapest route, if the attacker can afford it.
    pub fn cheapest_entry(&self) -> Option<usize> {
        let cost = |entry: &Gate| entry.cost.saturating_add(self.sweep.spent(entry.state as usize));
        self.open_entry_indices()
            .min_by_key(|&index| cost(&self.entries[index]))
            .filter(|&index| cost(&self.entries[index]) <= self.limit)
    }
}
