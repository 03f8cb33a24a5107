//! Reverse delete: finding out, one site after another, which facilities a plan can do without.

use super::corridor::{Corridor, Endpoint};
use super::dijkstra::UNSEEN;
use crate::exact::state::{Hop, PackedHop, State};

impl Corridor<'_> {
    /// Call it with the plan's tolls in place. Returns false if the attacker gets through.
    pub fn begin_reverse_delete(&mut self) -> bool {
        self.search_back(0, 0);
        // Meanwhile, `paid` keeps each state's cost to an exit, and the search holds trial changes.
        for &state in self.members.iter() {
            self.onward[state].paid = self.dijkstra.spent(state);
        }
        self.work += 3 * self.members.len() as u64;
        self.cheapest_entry().is_none()
    }

    pub fn clear_tolls(&mut self) {
        self.members.iter().for_each(|&state| self.tolls[self.graph.layering.site(state)] = 0);
    }

    /// Takes away the facilities of `variable`, unless that lets the attacker through.
    pub fn try_to_delete(&mut self, variable: usize) -> bool {
        let (instance, layering) = (self.graph.variables.instance, self.graph.layering);
        self.charge(variable, 0.0, 0.0);
        self.dijkstra.clear();
        self.work += 50;
        for state in instance.tied(variable).flat_map(|site| layering.states(site)) {
            if self.nearest[state] != UNSEEN && self.onward[state].paid != UNSEEN {
                self.dijkstra.improve(
                    state,
                    self.onward[state].paid,
                    self.onward[state].paid + self.nearest[state],
                );
            }
        }
        // The settled states are chained through `next`, to be committed at the end.
        let mut last = PackedHop::to_endpoint(0);
        while let Some(state) = self.dijkstra.settle() {
            let to_exit = self.dijkstra.spent(state);
            if self.is_affordable_entry(state, to_exit) {
                self.charge(variable, 1.0, 0.0);
                return false;
            }
            self.onward[state].next =
                core::mem::replace(&mut last, PackedHop::to_item(state.index()));
            let site = self.site(state);
            let here = to_exit + self.tolls[site] + self.graph.fixed_toll(site);
            self.work += 40;
            self.graph.for_each_before(state, |before, cost| {
                let spent = here + cost;
                let key = spent.saturating_add(self.nearest[before]);
                if key <= self.graph.limit
                    && spent < self.dijkstra.spent(before).min(self.onward[before].paid)
                    && !self.terminal.contains(before)
                {
                    self.dijkstra.improve(before, spent, key);
                }
            });
        }
        while let Hop::Item(index) = last.follow() {
            self.onward[index].paid = self.dijkstra.spent(State::from_index(index));
            last = self.onward[index].next;
        }
        true
    }

    fn is_affordable_entry(&self, state: State, to_exit: u64) -> bool {
        let is_affordable =
            |entry: &Endpoint| entry.state == state && entry.cost + to_exit <= self.graph.limit;
        self.graph.may_be_entry(state) && self.entries.iter().any(is_affordable)
    }
}
