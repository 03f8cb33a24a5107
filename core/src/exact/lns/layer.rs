//! The routes that a plan leaves most open, as a flow network. A cut in it is one more barrier.
//!
//! Each state is a pair of vertices, before its site and after it.

use super::flow::{Flow, SINK, SOURCE, UNLIMITED};
use crate::exact::separation::corridor::{Corridor, Onward};
use crate::exact::separation::dijkstra::{Dijkstra, UNSEEN};
use crate::exact::state::State;

/// Queues a state, and returns its pair, which `hops` keeps meanwhile.
fn reach(
    dijkstra: &mut Dijkstra<'_>,
    onward: &mut [Onward],
    flow: &mut Flow<'_>,
    state: State,
    [spent, total]: [u64; 2],
) -> Option<u32> {
    if dijkstra.spent(state) == UNSEEN {
        onward[state].hops = flow.add_pair()?;
    }
    if spent < dijkstra.spent(state) {
        dijkstra.improve(state, spent, total);
    }
    Some(onward[state].hops)
}

impl Corridor<'_> {
    /// After `begin_reverse_delete`, lays out the routes that lack as many facilities of strength `unit` as the
    /// cheapest does. `capacity` is given each site, and how many like it those routes lack. Returns nothing
    /// if they do not fit.
    pub fn lay_layer(
        &mut self,
        flow: &mut Flow<'_>,
        unit: u64,
        capacity: &dyn Fn(usize, f32) -> u32,
    ) -> Option<()> {
        let through = |corridor: &Self, state: State, spent: u64| match corridor.nearest[state] {
            UNSEEN => UNSEEN,
            _ => spent.saturating_add(corridor.onward[state].paid),
        };
        let entries = self.entries.iter();
        let cheapest = entries.map(|gate| through(self, gate.state, gate.cost)).min()?;
        let horizon = cheapest + self.graph.limit.checked_sub(cheapest)? % unit;
        flow.clear();
        flow.add_pair()?;
        self.dijkstra.clear();
        for index in 0..self.entries.len() {
            let (state, cost) = (self.entries[index].state, self.entries[index].cost);
            let total = through(self, state, cost);
            if total <= horizon {
                let pair = reach(&mut self.dijkstra, self.onward, flow, state, [cost, total])?;
                flow.join(SOURCE, pair + 1, UNLIMITED)?;
            }
        }
        while let Some(state) = self.dijkstra.settle() {
            let (site, here, pair) =
                (self.site(state), self.dijkstra.spent(state), self.onward[state].hops);
            let total = through(self, state, here);
            let capacity = if self.tolls[site] > 0 || !self.graph.is_candidate(site) {
                UNLIMITED
            } else if self.graph.market.is_forfeit(site) {
                // It stands in for this barrier and for all that would have to follow.
                capacity(site, 1.0 / ((self.graph.limit - total) / unit + 1) as i64 as f32)
            } else {
                let lack = (horizon + 1 - total) as i64 as f32;
                capacity(site, (lack / self.strength(site) as i64 as f32).max(1.0))
            };
            flow.join(pair, pair + 1, capacity)?;
            self.work += 60;
            if self.graph.exit(state).is_some_and(|exit| here + exit.cost <= horizon) {
                flow.join(pair + 1, SINK, UNLIMITED)?;
            }
            if self.terminal.contains(state) {
                continue;
            }
            let (Self { graph, dijkstra, onward, nearest, tolls, work, .. }, mut fits) =
                (&mut *self, true);
            graph.for_each_next(state, |next, cost| {
                if nearest[next] == UNSEEN {
                    return;
                }
                let spent = here + cost + tolls[graph.layering.site(next)];
                let total = spent.saturating_add(onward[next].paid);
                if total <= horizon && fits {
                    let other = reach(dijkstra, onward, flow, next, [spent, total]);
                    fits = other.and_then(|other| flow.join(pair + 1, other, UNLIMITED)).is_some();
                    *work += 5;
                }
            });
            fits.then_some(())?;
        }
        Some(())
    }

    /// Whether the flow's cut passes through the site of `state`, which `lay_layer` must have seen.
    pub fn is_on_cut(&self, flow: &Flow<'_>, state: State) -> bool {
        let pair = self.onward[state].hops;
        flow.is_reached(pair) && !flow.is_reached(pair + 1)
    }
}
