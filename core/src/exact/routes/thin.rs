//! A first plan: build on the whole corridor, then give up one site after another, dearest first.

use super::corridor::Corridor;
use crate::evaluator::sweep::UNSEEN;
use crate::exact::ranking::Ranking;
use crate::exact::sites::is_candidate;
use crate::{NodeId, Plan, PlanBuf, Word};

impl Corridor<'_> {
    /// Builds everywhere and queues the sites by `dearness`. Fails if the attacker still gets through.
    pub fn begin_thinning(
        &mut self,
        plan: &mut PlanBuf<&mut [Word]>,
        queue: &mut Ranking<'_>,
        dearness: &mut dyn FnMut(usize) -> f32,
    ) -> bool {
        plan.copy_from(Plan::EMPTY);
        queue.clear();
        for &state in self.members.iter() {
            let node = state as usize / 2;
            if !plan.as_plan().contains(NodeId(state / 2)) && is_candidate(self.instance, node) {
                plan.set(NodeId(state / 2), true);
                self.tolls[node] = self.strength(node);
                queue.push(node, dearness(node));
            }
        }
        self.sweep_back(0, 0);
        // While thinning, `paid` keeps each state's cost to an exit, and the sweep holds trial changes.
        for &state in self.members.iter() {
            self.onward[state as usize].paid = self.sweep.spent(state as usize);
        }
        self.work += 30 * self.members.len() as u64;
        self.cheapest_entry().is_none()
    }

    pub fn clear_tolls(&mut self) {
        self.members.iter().for_each(|&state| self.tolls[state as usize / 2] = 0);
    }

    /// Takes the facility off `node`, unless that lets the attacker through. `changed` is scratch.
    pub fn try_to_spare(&mut self, node: usize) -> bool {
        let toll = core::mem::take(&mut self.tolls[node]);
        self.sweep.clear();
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
