//! The routes that a plan leaves most open, as a flow network. A cut in it is one more barrier.
//!
//! A state with a site to spare is two vertices, before the site and after it. Any other is one.

use super::flow::{Flow, SINK, SOURCE, UNLIMITED};
use crate::exact::separation::corridor::{Corridor, Onward};
use crate::exact::separation::dijkstra::{Dijkstra, UNSEEN};
use crate::exact::separation::graph::Graph;
use crate::exact::state::State;

/// The vertices before and after a state's site, which `hops` keeps meanwhile.
fn vertices(onward: Onward) -> [u32; 2] {
    [onward.hops / 2, onward.hops.div_ceil(2)]
}

/// The parts of the corridor that change while the network is laid out.
struct Frontier<'f, 'a> {
    graph: &'f Graph<'a>,
    tolls: &'f [u64],
    dijkstra: &'f mut Dijkstra<'a>,
    onward: &'f mut [Onward],
    horizon: u64,
}

impl Frontier<'_, '_> {
    /// Queues a member and leads an arc from `tail` to it, if it is on a route within the horizon.
    #[inline]
    fn reach(&mut self, flow: &mut Flow<'_>, tail: u32, state: State, spent: u64) -> Option<()> {
        let total = spent.saturating_add(self.onward[state].paid);
        if total > self.horizon {
            return Some(());
        }
        if self.dijkstra.spent(state) == UNSEEN {
            let site = self.graph.layering.site(state);
            let has_site = self.tolls[site] == 0 && self.graph.is_candidate(site);
            self.onward[state].hops =
                2 * flow.add(1 + usize::from(has_site))? + u32::from(has_site);
        }
        if spent < self.dijkstra.spent(state) {
            self.dijkstra.improve(state, spent, total);
        }
        flow.join(tail, vertices(self.onward[state])[0], UNLIMITED)
    }
}

impl Corridor<'_> {
    /// After `begin_reverse_delete`, lays out the routes that lack as many facilities of strength `unit`
    /// as the cheapest does. `capacity` is given each site, and how many like it those routes lack.
    /// Returns nothing if they do not fit.
    pub fn build_flow_network(
        &mut self,
        flow: &mut Flow<'_>,
        unit: u64,
        capacity: &dyn Fn(usize, f32) -> u32,
    ) -> Option<()> {
        let Self { graph, tolls, dijkstra, onward, nearest, work, .. } = self;
        let entries = self.entries.iter().filter(|endpoint| nearest[endpoint.state] != UNSEEN);
        let cheapest = entries
            .clone()
            .map(|endpoint| endpoint.cost.saturating_add(onward[endpoint.state].paid))
            .min()?;
        let horizon = cheapest + graph.limit.checked_sub(cheapest)? % unit;
        flow.clear()?;
        dijkstra.clear();
        let mut frontier = Frontier { graph, tolls, dijkstra, onward, horizon };
        for endpoint in entries {
            frontier.reach(flow, SOURCE, endpoint.state, endpoint.cost)?;
        }
        while let Some(state) = frontier.dijkstra.settle() {
            let (site, here) = (graph.layering.site(state), frontier.dijkstra.spent(state));
            let ([before, after], to_exit) =
                (vertices(frontier.onward[state]), frontier.onward[state].paid);
            if before != after {
                let count = match graph.variables.is_forfeit(site) {
                    // It stands in for this barrier and for all that would have to follow.
                    true => 1.0 / ((graph.limit - here - to_exit) / unit + 1) as i64 as f32,
                    false => {
                        let strength = graph.scaled(graph.variables.strength(site));
                        ((horizon + 1 - here - to_exit) as i64 as f32 / strength as i64 as f32)
                            .max(1.0)
                    }
                };
                flow.join(before, after, capacity(site, count))?;
            }
            *work += 60;
            if self.is_exit.contains(state)
                && graph.exit(state).is_some_and(|exit| here + exit.cost <= horizon)
            {
                flow.join(after, SINK, UNLIMITED)?;
            }
            if !self.terminal.contains(state) {
                let mut fits = Some(());
                graph.for_each_next(state, |next, cost| {
                    if nearest[next] != UNSEEN && fits.is_some() {
                        fits = frontier.reach(
                            flow,
                            after,
                            next,
                            here + cost + tolls[graph.layering.site(next)],
                        );
                        *work += 4;
                    }
                });
                fits?;
            }
        }
        Some(())
    }

    /// Whether the flow's cut passes through the site of `state`, which `build_flow_network` must have seen.
    pub fn is_on_cut(&self, flow: &Flow<'_>, state: State) -> bool {
        let [before, after] = vertices(self.onward[state]);
        flow.is_reached(before) && !flow.is_reached(after)
    }
}
