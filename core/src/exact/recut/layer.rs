//! The routes that a plan leaves most open, as a flow network. A cut in it is one more barrier.
//!
//! Each state is a pair of vertices, before its site and after it.

use super::flow::{Flow, SINK, SOURCE, UNLIMITED};
use crate::exact::routes::corridor::Corridor;
use crate::exact::routes::sweep::UNSEEN;
use crate::exact::sites::is_candidate;

/// The capacity of a site that takes whole budgets.
const CAPACITY: f32 = 65536.0;
/// A site too weak to stop its routes alone counts as up to this many.
const MOST_SITES: f32 = 8.0;

impl Corridor<'_> {
    /// After `begin_thinning`, lays out the routes that lack as many facilities of strength `unit` as the
    /// cheapest does. Returns nothing if they do not fit.
    pub fn lay_layer(
        &mut self,
        flow: &mut Flow<'_>,
        unit: u64,
        price: &dyn Fn(usize) -> f32,
    ) -> Option<()> {
        let through = |corridor: &Self, state: usize, spent: u64| match corridor.nearest[state] {
            UNSEEN => UNSEEN,
            _ => spent.saturating_add(corridor.onward[state].paid),
        };
        let entries = self.entries.iter();
        let cheapest = entries.map(|gate| through(self, gate.state as usize, gate.cost)).min()?;
        let horizon = cheapest + self.limit.checked_sub(cheapest)? % unit;
        flow.clear();
        flow.add_pair()?;
        self.sweep.clear();
        for index in 0..self.entries.len() {
            let (state, cost) = (self.entries[index].state as usize, self.entries[index].cost);
            let total = through(self, state, cost);
            if total <= horizon {
                let pair = self.reach(flow, state, cost, total)?;
                flow.join(SOURCE, pair + 1, UNLIMITED)?;
            }
        }
        while let Some(state) = self.sweep.settle() {
            let (node, here, pair) = (state / 2, self.sweep.spent(state), self.onward[state].hops);
            let capacity = if self.tolls[node] == 0 && is_candidate(self.instance, node) {
                let lack = horizon + 1 - through(self, state, here);
                let sites = lack as i64 as f32 / self.strength(node) as i64 as f32;
                1 + (CAPACITY * price(node) * sites.clamp(1.0, MOST_SITES)) as u32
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
    fn reach(&mut self, flow: &mut Flow<'_>, state: usize, spent: u64, total: u64) -> Option<u32> {
        if self.sweep.spent(state) == UNSEEN {
            self.onward[state].hops = flow.add_pair()?;
        }
        if spent < self.sweep.spent(state) {
            self.sweep.improve(state, spent, total);
        }
        Some(self.onward[state].hops)
    }

    /// Whether the flow's cut passes through the site of `state`, which `lay_layer` must have seen.
    pub fn is_on_cut(&self, flow: &Flow<'_>, state: usize) -> bool {
        let pair = self.onward[state].hops;
        flow.is_reached(pair) && !flow.is_reached(pair + 1)
    }
}
