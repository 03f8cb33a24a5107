//! Mixing inequalities: one cut from the routes to several assets behind the same barrier.
//!
//! Let route `i` need `k[i]` facilities unless its asset is forfeited, with `k` falling. The first asset
//! that is kept needs its `k[i]`, which is at least the sum of the steps `k[j] - k[j + 1]` over all that
//! are kept. So the sites on all the routes, plus each step for its forfeit, add up to at least `k[0]`.
//! A single route's cut lets half a barrier save half of every asset behind it; this one does not.

use super::corridor::Onward;
use super::{NewCut, Separator, Sink};
use crate::exact::pool::{Origin, Scope, Term, Waypoint};
use crate::exact::state::{Hop, PackedHop, State};
use crate::exact::tuning::TUNING;
use crate::heap::Ranking;
use crate::list::List;
use crate::memory::Arena;
use bytemuck::{Pod, Zeroable};

/// The cheapest route to a forfeit, under the point's tolls.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct AssetRoute {
    /// The strength that it takes to stop, before scaling.
    shortfall: u64,
    forfeit: State,
    /// The last state on it with a part of a facility, or its entry.
    carrier: State,
    /// The part of the asset that the point keeps.
    kept: f32,
    padding: u32,
}

pub struct Mixer<'a> {
    /// By falling shortfall.
    routes: List<'a, AssetRoute>,
    unsorted: List<'a, AssetRoute>,
    chain: List<'a, AssetRoute>,
    ranking: Ranking<'a>,
    /// What counts as one part of a route's need.
    pub grain: u64,
}

impl<'a> Mixer<'a> {
    pub fn lay_out(arena: &mut Arena<'a>, assets: usize) -> Self {
        let [routes, unsorted, chain] = [(); 3].map(|()| List::lay_out(arena, assets));
        Self { routes, unsorted, chain, ranking: Ranking::lay_out(arena, assets), grain: 1 }
    }
}

impl Separator<'_> {
    /// Offers up to `most` cuts that the point violates by more than `least`. Its tolls must be in place.
    pub(super) fn mix(&mut self, most: usize, least: f32, sink: &mut Sink<'_>) {
        if self.mixer.routes.capacity() < 2 || self.corridor.graph.layering.layers() > 1 {
            return;
        }
        self.grow_routes();
        let longest = self.mixer.routes.first().map_or(0, |route| route.shortfall);
        let grain = self.mixer.grain.max(longest.div_ceil(Term::MAX_COEFFICIENT.into()));
        let per_facility = (self.unit >> self.corridor.graph.shift).max(1) as f32 / grain as f32;
        self.mixer.ranking.clear();
        for index in 0..self.mixer.routes.len() {
            let carrier = self.mixer.routes[index].carrier;
            if self.mixer.routes[..index].iter().all(|route| route.carrier != carrier) {
                let violation = self.chain(carrier, grain) / per_facility;
                if violation > least && self.mixer.chain.len() > 1 {
                    self.mixer.ranking.push(index, violation / self.mixer.chain.len() as f32);
                }
            }
        }
        let mut taken = 0;
        while taken < most
            && let Some(index) = self.mixer.ranking.pop()
        {
            self.chain(self.mixer.routes[index].carrier, grain);
            taken += usize::from(self.offer_chain(grain, sink) == Some(true));
        }
    }

    fn value_at(&self, site: usize) -> f32 {
        self.sites.find(site).and_then(|column| self.point.get(column)).copied().unwrap_or(0.0)
    }

    /// Finds the tree of cheapest routes. `next` then leads back, and `hops` holds each state's carrier.
    fn grow_routes(&mut self) {
        let hop_penalty = self.unit / TUNING.cuts.hop_penalty_parts.fractional;
        let corridor = &mut self.corridor;
        corridor.dijkstra.clear();
        for (index, &entry) in corridor.entries.iter().enumerate() {
            if entry.cost < corridor.dijkstra.spent(entry.state)
                && corridor.nearest[entry.state] <= entry.cost
            {
                corridor.dijkstra.improve(entry.state, entry.cost, entry.cost);
                corridor.onward[entry.state] = Onward {
                    paid: 0,
                    next: PackedHop::to_endpoint(index),
                    hops: entry.state.index() as u32,
                };
            }
        }
        self.mixer.unsorted.clear();
        self.mixer.ranking.clear();
        while let Some(state) = self.corridor.dijkstra.settle() {
            let site = self.corridor.site(state);
            let value = self.value_at(site);
            let corridor = &mut self.corridor;
            let (here, mut way) = (corridor.dijkstra.spent(state), corridor.onward[state]);
            corridor.work += 35;
            if corridor.graph.variables.is_forfeit(site) {
                let shortfall =
                    ((corridor.graph.limit - (here - way.paid)) >> corridor.graph.shift) + 1;
                let kept = if corridor.graph.is_candidate(site) { 1.0 - value } else { 1.0 };
                let carrier = State::from_index(way.hops as usize);
                if kept > 0.01 {
                    self.mixer.ranking.push(self.mixer.unsorted.len(), shortfall as f32);
                    self.mixer.unsorted.push(AssetRoute {
                        shortfall,
                        forfeit: state,
                        carrier,
                        kept,
                        padding: 0,
                    });
                }
                continue;
            }
            if value > 1e-4 {
                way.hops = state.index() as u32;
                corridor.onward[state] = way;
            }
            corridor.graph.for_each_next(state, |next, cost| {
                let site = corridor.graph.layering.site(next);
                if corridor.nearest[next] > corridor.graph.limit
                    || here - way.paid + cost > corridor.graph.limit
                {
                    return;
                }
                let toll = if corridor.graph.variables.is_forfeit(site) {
                    0
                } else {
                    corridor.tolls[site] + hop_penalty
                };
                let spent = here + cost + toll;
                if spent < corridor.dijkstra.spent(next) && spent <= corridor.dijkstra.key_range() {
                    corridor.dijkstra.improve(next, spent, spent);
                    corridor.onward[next] = Onward {
                        paid: way.paid + toll,
                        next: PackedHop::to_item(state.index()),
                        ..way
                    };
                }
            });
        }
        let Mixer { routes, unsorted, ranking, .. } = &mut self.mixer;
        routes.clear();
        core::iter::from_fn(|| ranking.pop()).for_each(|index| routes.push(unsorted[index]));
    }

    fn before(&self, state: State) -> Option<State> {
        match self.corridor.onward[state].next.follow() {
            Hop::Item(index) => Some(State::from_index(index)),
            Hop::Endpoint(_) => None,
        }
    }

    /// Chains the best assets whose routes meet no facility but those up to `carrier`, and returns the
    /// violation in grains.
    fn chain(&mut self, carrier: State, grain: u64) -> f32 {
        let earlier = |this: &Self, state| {
            this.before(state)
                .map(|before| State::from_index(this.corridor.onward[before].hops as usize))
        };
        let most = self.mixer.routes[0].shortfall.div_ceil(grain);
        let (mut next, mut paid) = (Some(carrier), 0.0);
        while let Some(state) = next {
            self.covered.insert(state);
            next = earlier(self, state);
            let site = self.corridor.site(state);
            let parts = self.sites.variables.strength(site).div_ceil(grain).min(most);
            paid += if next.is_some() { parts as f32 * self.value_at(site) } else { 0.0 };
        }
        let (Mixer { routes, chain, .. }, mut needed, mut most_kept) = (&mut self.mixer, 0.0, 0.0);
        chain.clear();
        for &route in routes.iter().filter(|route| self.covered.contains(route.carrier)) {
            let (parts, last) = (
                route.shortfall.div_ceil(grain),
                chain.last().map(|last| last.shortfall.div_ceil(grain)),
            );
            if route.kept > most_kept + TUNING.cuts.least_step
                && last.is_none_or(|last| parts <= last)
            {
                needed += parts as f32 * (route.kept - most_kept);
                most_kept = route.kept;
                chain.truncate(chain.len() - usize::from(last == Some(parts)));
                chain.push(route);
            }
        }
        self.corridor.work += 2 * routes.len() as u64;
        let mut next = Some(carrier);
        while let Some(state) = next {
            self.covered.clear_among(&[state]);
            next = earlier(self, state);
        }
        needed - paid
    }

    /// Writes the chain's routes one after another, and offers their cut if they fit.
    fn offer_chain(&mut self, grain: u64, sink: &mut Sink<'_>) -> Option<bool> {
        let need = self.mixer.chain[0].shortfall.div_ceil(grain);
        let mut scope = Scope { threshold: 0, fact: 0, depth: 0 };
        self.route.clear();
        self.rounder.terms.clear();
        let mut fits = true;
        for place in 0..self.mixer.chain.len() {
            let [parts, next] = [place, place + 1].map(|place| {
                self.mixer.chain.get(place).map_or(0, |route| route.shortfall.div_ceil(grain))
            });
            let (forfeit, first) = (self.mixer.chain[place].forfeit, self.route.len());
            let mut state = forfeit;
            let entry = loop {
                let Onward { paid, next: link, .. } = self.corridor.onward[state];
                let cost = (self.corridor.dijkstra.spent(state) - paid) as i64 as f32
                    / self.corridor.graph.limit as f32;
                fits &= self.route.room() > 0;
                if fits {
                    self.route.push(Waypoint { state, cost });
                }
                let before = match link.follow() {
                    Hop::Item(index) => State::from_index(index),
                    Hop::Endpoint(entry) => break entry,
                };
                let site = self.corridor.site(state);
                if !self.covered.contains(state)
                    && let Some(column) = self.sites.find_or_add(site)
                {
                    // Each site counts for the first route that enters it, which needs the most.
                    let weight = if state == forfeit {
                        parts - next
                    } else {
                        self.sites.variables.strength(site).div_ceil(grain).min(parts)
                    };
                    let is_shared = self.sites.node(column).index() != site;
                    self.rounder.add_term(column, weight as u32, need as u32, is_shared);
                    self.covered.insert(state);
                }
                state = before;
            };
            self.route[first..].reverse();
            scope.depth = scope.depth.max(self.corridor.entries[entry].depth);
            scope.threshold = scope.threshold.max(self.least_threshold(forfeit));
        }
        self.covered.clear_among(&self.corridor.members);
        self.corridor.work += 25 * self.route.len() as u64;
        let (terms, route) = (&self.rounder.terms, &self.route);
        let found =
            NewCut { terms, need: need as u32, scope, route, length: 0.0, origin: Origin::Routes };
        fits.then(|| sink(&self.sites, found))
    }
}
