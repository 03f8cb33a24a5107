//! Finding out, one site after another, which facilities a plan can do without.

use super::corridor::Corridor;
use super::sweep::UNSEEN;
use crate::NodeId;
use crate::random::Random;

impl Corridor<'_> {
    /// Call it with the plan's tolls in place. Returns false if the attacker gets through.
    pub fn begin_thinning(&mut self) -> bool {
        self.sweep_back(0, 0);
        // While thinning, `paid` keeps each state's cost to an exit, and the sweep holds trial changes.
        for &state in self.members.iter() {
            self.onward[state as usize].paid = self.sweep.spent(state as usize);
        }
        self.work += 3 * self.members.len() as u64;
        self.cheapest_entry().is_none()
    }

    /// Begins to list the corridor's nodes around `centre`.
    pub fn begin_ball(&mut self, centre: usize) {
        self.sweep.clear();
        self.sweep.improve(centre, 0, 0);
    }

    /// The next node of the ball, roughly by hops from its centre.
    pub fn next_in_ball(&mut self, random: &mut Random) -> Option<usize> {
        let node = self.sweep.settle()?;
        for (next, _) in self.instance.outgoing(node).chain(self.instance.incoming(node)) {
            if self.sweep.spent(next) == UNSEEN
                && self.nearest[2 * next].min(self.nearest[2 * next + 1]) != UNSEEN
            {
                let hops = self.sweep.spent(node) + 4 + random.below(4) as u64;
                self.sweep.improve(next, hops, hops);
            }
        }
        self.work += 80;
        Some(node)
    }

    pub fn clear_tolls(&mut self) {
        self.members.iter().for_each(|&state| self.tolls[state as usize / 2] = 0);
    }

    /// Takes the facility off `node`, unless that lets the attacker through.
    pub fn try_to_spare(&mut self, node: usize) -> bool {
        let toll = core::mem::take(&mut self.tolls[node]);
        self.sweep.clear();
        self.work += 50;
        for state in [2 * node, 2 * node + 1] {
            if self.nearest[state] != UNSEEN && self.onward[state].paid != UNSEEN {
                self.sweep.improve(
                    state,
                    self.onward[state].paid,
                    self.onward[state].paid + self.nearest[state],
                );
            }
        }
        // The settled states are chained through `next`, to be committed at the end.
        let (mut last, mut settled) = (0, 0);
        while let Some(state) = self.sweep.settle() {
            let to_exit = self.sweep.spent(state);
            if self.is_affordable_entry(state, to_exit) {
                self.tolls[node] = toll;
                return false;
            }
            self.onward[state].next = last as u32;
            (last, settled) = (state, settled + 1);
            let (here, leg) = (
                to_exit + self.tolls[state / 2] + self.fixed_toll(state / 2),
                self.leg_before(state),
            );
            self.work += 40;
            for (tail, length) in self.instance.incoming(state / 2) {
                let (before, spent) = (2 * tail + leg, here + self.scaled(length));
                let key = spent.saturating_add(self.nearest[before]);
                if key <= self.limit
                    && spent < self.sweep.spent(before).min(self.onward[before].paid)
                    && !self.is_inside(tail)
                {
                    self.sweep.improve(before, spent, key);
                }
            }
        }
        for _ in 0..settled {
            self.onward[last].paid = self.sweep.spent(last);
            last = self.onward[last].next as usize;
        }
        true
    }

    fn is_affordable_entry(&self, state: usize, to_exit: u64) -> bool {
        let node = NodeId(state as u32 / 2);
        (self.instance.is_start(node) || self.depot.is_some_and(|depot| depot.node == node.index()))
            && self
                .entries
                .iter()
                .any(|entry| entry.state as usize == state && entry.cost + to_exit <= self.limit)
    }
}
