//! The routes that a plan leaves most open, as a flow network. A cut in it is one more barrier.
//!
//! Each state is a pair of vertices, before its site and after it.

use super::flow::{Flow, SINK, SOURCE, UNLIMITED};
use crate::exact::separation::corridor::Corridor;
use crate::exact::separation::dijkstra::UNSEEN;
use crate::exact::sites::is_candidate;
use crate::exact::state::State;
use crate::exact::tuning::TUNING;

/// The capacity of a site that takes whole budgets.
const CAPACITY: f32 = 65536.0;

impl Corridor<'_> {
    /// After `begin_reverse_delete`, lays out the routes that lack as many facilities of strength `unit` as the
    /// cheapest does. Returns nothing if they do not fit.
    pub fn lay_layer(
        &mut self,
        flow: &mut Flow<'_>,
        unit: u64,
        price: &dyn Fn(usize) -> f32,
    ) -> Option<()> {
        let through = |corridor: &Self, state: State, spent: u64| match corridor.nearest[state] {
            UNSEEN => UNSEEN,
            _ => spent.saturating_add(corridor.onward[state].paid),
        };
        let entries = self.entries.iter();
        let cheapest = entries.map(|gate| through(self, gate.state, gate.cost)).min()?;
        let horizon = cheapest + self.limit.checked_sub(cheapest)? % unit;
        flow.clear();
        flow.add_pair()?;
        self.dijkstra.clear();
        for index in 0..self.entries.len() {
            let (state, cost) = (self.entries[index].state, self.entries[index].cost);
            let total = through(self, state, cost);
            if total <= horizon {
                let pair = self.reach(flow, state, cost, total)?;
                flow.join(SOURCE, pair + 1, UNLIMITED)?;
            }
        }
        while let Some(state) = self.dijkstra.settle() {
            let (node, here, pair) =
                (state.node(), self.dijkstra.spent(state), self.onward[state].hops);
            let capacity = if self.tolls[node] == 0 && is_candidate(self.instance, node) {
                let lack = horizon + 1 - through(self, state, here);
                let sites = lack as i64 as f32 / self.strength(node) as i64 as f32;
                1 + (CAPACITY * price(node) * sites.clamp(1.0, TUNING.lns.most_sites)) as u32
            } else {
                UNLIMITED
            };
            flow.join(pair, pair + 1, capacity)?;
            self.work += 60;
            if self.exit_cost(state).is_some() {
                flow.join(pair + 1, SINK, UNLIMITED)?;
                continue;
            }
            for (head, length) in self.instance.outgoing(node) {
                let next = self.after(state, head);
                if self.nearest[next] == UNSEEN {
                    continue;
                }
                let spent = here + self.scaled(length) + self.fixed_toll(head) + self.tolls[head];
                let total = through(self, next, spent);
                if total <= horizon {
                    let other = self.reach(flow, next, spent, total)?;
                    flow.join(pair + 1, other, UNLIMITED)?;
                    self.work += 5;
                }
            }
        }
        Some(())
    }

    /// Queues a state, and returns its pair, which `hops` keeps meanwhile.
    fn reach(&mut self, flow: &mut Flow<'_>, state: State, spent: u64, total: u64) -> Option<u32> {
        if self.dijkstra.spent(state) == UNSEEN {
            self.onward[state].hops = flow.add_pair()?;
        }
        if spent < self.dijkstra.spent(state) {
            self.dijkstra.improve(state, spent, total);
        }
        Some(self.onward[state].hops)
    }

    /// Whether the flow's cut passes through the site of `state`, which `lay_layer` must have seen.
    pub fn is_on_cut(&self, flow: &Flow<'_>, state: State) -> bool {
        let pair = self.onward[state].hops;
        flow.is_reached(pair) && !flow.is_reached(pair + 1)
    }
}
