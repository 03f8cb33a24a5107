//! Presolve. The *corridor* is the part of a subproblem's graph that lies on an affordable route from
//! an entry to an exit.

use super::dijkstra::{Dijkstra, UNSEEN};
use super::graph::Graph;
use crate::exact::capacities::Capacities;
use crate::exact::goal::Demand;
use crate::exact::state::{PackedHop, State, StateSet};
use crate::exact::stop::StopFact;
use crate::exact::variables::Variables;
use crate::list::List;
use crate::memory::Arena;
use bytemuck::{Pod, Zeroable};

/// A state at which routes begin or end, and what doing so costs.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Endpoint {
    pub cost: u64,
    pub state: State,
    /// The depth of the branch that opened this endpoint, or 0 for the case's own.
    pub depth: u32,
}

/// The cheapest way from a state to an exit, under the present tolls.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Onward {
    /// The part of its cost that is tolls.
    pub paid: u64,
    /// The next state, or the exit.
    pub next: PackedHop,
    pub hops: u32,
}

pub struct Corridor<'a> {
    pub graph: Graph<'a>,
    /// First those at a start with no stop, of which there are `direct_entries`.
    pub entries: List<'a, Endpoint>,
    pub direct_entries: usize,
    pub exits: List<'a, Endpoint>,
    pub members: List<'a, State>,
    /// The case's own exits, and those of them from which no route goes on.
    pub is_exit: StateSet<'a>,
    pub terminal: StateSet<'a>,
    /// For members, the least cost from an entry with no plan. `UNSEEN` for other states.
    pub nearest: &'a mut [u64],
    /// What the plan charges for entering each member's site.
    pub tolls: &'a mut [u64],
    /// The cost from each state to an exit, not counting the state's own toll.
    pub dijkstra: Dijkstra<'a>,
    pub onward: &'a mut [Onward],
    /// Whether the endpoints that branches have opened count.
    pub heeds_branches: bool,
    pub work: u64,
}

impl<'a> Corridor<'a> {
    pub fn lay_out(
        variables: Variables<'a>,
        arena: &mut Arena<'a>,
        capacities: Capacities,
    ) -> Self {
        let Capacities { sites, states, entries, facts, splits, .. } = capacities;
        Self {
            graph: Graph::lay_out(variables, arena, capacities),
            entries: List::lay_out(arena, entries + facts + splits),
            direct_entries: 0,
            exits: List::lay_out(arena, states + splits),
            members: List::lay_out(arena, states),
            is_exit: StateSet::lay_out(arena, states),
            terminal: StateSet::lay_out(arena, states),
            nearest: arena.take(states),
            tolls: arena.take(sites),
            dijkstra: Dijkstra::lay_out(arena, states),
            onward: arena.take(states),
            heeds_branches: false,
            work: 0,
        }
    }

    pub fn reset(&mut self) {
        self.nearest.fill(UNSEEN);
        self.dijkstra.reset();
    }

    /// The node or forfeit of a state.
    #[inline]
    pub fn site(&self, state: State) -> usize {
        self.graph.layering.site(state)
    }

    /// A forfeit counts as just strong enough, so that a part of it stands for that part of a barrier.
    #[inline]
    pub fn strength(&self, site: usize) -> u64 {
        match self.graph.variables.is_forfeit(site) {
            true => (self.graph.limit + 1).saturating_sub(self.nearest_at(site)).max(1),
            false => self.graph.scaled(self.graph.variables.strength(site)),
        }
    }

    /// Sets the tolls for a part of a variable, moved by `nudge` of the way towards the whole.
    #[inline]
    pub fn charge(&mut self, variable: usize, part: f32, nudge: f32) {
        let (instance, part) =
            (self.graph.variables.instance, part.max(0.0) + nudge * (1.0 - part));
        for site in instance.tied(variable) {
            let strength = self.strength(site);
            self.tolls[site] =
                if part >= 1.0 { strength } else { (strength as i64 as f32 * part) as i64 as u64 };
        }
        self.work += 3 * instance.site_count(variable) as u64;
    }

    /// Finds the corridor. Returns the lowest threshold of the inside that leaves it unchanged.
    pub fn presolve(&mut self, demand: Demand, facts: &[StopFact]) -> u64 {
        let Self { graph, entries, direct_entries, .. } = self;
        graph.build(demand, facts);
        entries.clear();
        for wanted in [true, false] {
            *direct_entries = entries.len();
            graph.for_each_entry(facts, &mut |state, cost, is_direct| {
                if is_direct == wanted && !graph.is_outlying(state) {
                    entries.push(Endpoint { cost: graph.scaled(cost), state, depth: 0 });
                }
            });
        }
        let threshold = self.explore();
        self.search_back(0, 0);
        // The farthest first, so that a blind alley goes from its end to its mouth.
        for index in (0..self.members.len()).rev() {
            let state = self.members[index];
            if self.dijkstra.spent(state) == UNSEEN || self.is_dead_end(state) {
                self.nearest[state] = UNSEEN;
            }
        }
        self.work += 10 * self.members.len() as u64;
        self.members.retain(|state| self.nearest[*state] != UNSEEN);
        threshold
    }

    /// Whether a route through `state` must go back to where it came from.
    fn is_dead_end(&self, state: State) -> bool {
        if self.is_exit.contains(state) || self.graph.may_be_entry(state) {
            return false;
        }
        let (mut only, mut has_more) = (State::NONE, false);
        let mut meet = |other: State, _| {
            if self.nearest[other] != UNSEEN && other != only {
                has_more |= core::mem::replace(&mut only, other) != State::NONE;
            }
        };
        self.graph.for_each_next(state, &mut meet);
        self.graph.for_each_before(state, &mut meet);
        !has_more
    }

    /// Searches forwards from the entries, leaving out states that are too far from every exit.
    fn explore(&mut self) -> u64 {
        let Self { graph, members, nearest, dijkstra, .. } = self;
        let within =
            [0, graph.demand.families().len() - 1].map(|family| graph.exits_within(family));
        let (distance, mut threshold) = (graph.variables.instance.distances(), 0);
        members.iter().for_each(|&state| nearest[state] = UNSEEN);
        members.clear();
        self.exits.clear();
        self.is_exit.clear();
        self.terminal.clear();
        dijkstra.clear();
        for entry in self.entries.iter() {
            if entry.cost < dijkstra.spent(entry.state) && entry.cost <= graph.limit {
                dijkstra.improve(entry.state, entry.cost, entry.cost);
            }
        }
        while let Some(state) = dijkstra.settle() {
            let here = dijkstra.spent(state);
            members.push(state);
            nearest[state] = here;
            self.tolls[graph.layering.site(state)] = 0;
            self.work += 30;
            if let Some(exit) = graph.exit(state) {
                self.exits.push(Endpoint { cost: exit.cost, state, depth: 0 });
                self.is_exit.insert(state);
                threshold = threshold.max(exit.threshold.unwrap_or(0));
                if exit.is_terminal {
                    self.terminal.insert(state);
                    continue;
                }
            }
            let [farthest, cheapest] = within[graph.family(state)];
            graph.for_each_next(state, |next, cost| {
                let (spent, away) = (here + cost, distance.get(graph.layering.site(next)));
                let to_go = graph.scaled(away.map_or(0, |away| away.saturating_sub(farthest)));
                let is_wanted = spent + to_go + cheapest <= graph.limit && !graph.is_outlying(next);
                if is_wanted && spent < dijkstra.spent(next) {
                    dijkstra.improve(next, spent, spent);
                }
            });
        }
        threshold
    }

    /// Finds each member's cheapest way out under the present tolls, with `hop_penalty` more on every hop,
    /// unless every route through it exceeds the limit by more than `margin`.
    pub fn search_back(&mut self, margin: u64, hop_penalty: u64) {
        let Self { graph, nearest, dijkstra, onward, terminal, heeds_branches, .. } = self;
        let horizon = (graph.limit + margin).min(dijkstra.key_range());
        dijkstra.clear();
        let exits = self.exits.iter().zip(0..);
        for (exit, index) in exits.filter(|(exit, _)| *heeds_branches || exit.depth == 0) {
            let state = exit.state;
            if nearest[state].saturating_add(exit.cost) <= graph.limit
                && exit.cost < dijkstra.spent(state)
            {
                dijkstra.improve(state, exit.cost, exit.cost + nearest[state]);
                onward[state] = Onward { paid: 0, next: PackedHop::to_endpoint(index), hops: 0 };
            }
        }
        let mut work = 0;
        while let Some(state) = dijkstra.settle() {
            let site = graph.layering.site(state);
            let toll = self.tolls[site] + hop_penalty;
            let here = dijkstra.spent(state) + toll + graph.fixed_toll(site);
            let way = Onward {
                paid: onward[state].paid + toll,
                next: PackedHop::to_item(state.index()),
                hops: onward[state].hops + 1,
            };
            work += 25;
            graph.for_each_before(state, |before, cost| {
                let spent = here + cost;
                let key = spent.saturating_add(nearest[before]);
                work += 2;
                if (spent < dijkstra.spent(before)) & (key <= horizon) && !terminal.contains(before)
                {
                    dijkstra.improve(before, spent, key);
                    onward[before] = way;
                }
            });
        }
        self.work += work;
    }

    /// The least `nearest` of a site's states.
    #[inline]
    pub fn nearest_at(&self, site: usize) -> u64 {
        self.graph.layering.states(site).map(|state| self.nearest[state]).min().unwrap_or(UNSEEN)
    }

    pub fn open_entry_indices(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.entries.len())
            .filter(|&index| self.heeds_branches || self.entries[index].depth == 0)
    }

    /// After `search_back`, the entry of the cheapest route, if the attacker can afford it.
    pub fn cheapest_entry(&self) -> Option<usize> {
        let cost = |entry: &Endpoint| entry.cost.saturating_add(self.dijkstra.spent(entry.state));
        self.open_entry_indices()
            .min_by_key(|&index| cost(&self.entries[index]))
            .filter(|&index| cost(&self.entries[index]) <= self.graph.limit)
    }
}
