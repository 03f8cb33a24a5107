//! Separation: finding routes that a plan, whole or fractional, leaves open.

mod benders;
pub mod corridor;
pub mod dijkstra;
mod fractional;
pub mod graph;
mod labels;
mod mixing;
mod reverse_delete;
mod rounding;
mod trips;

use super::capacities::Capacities;
use super::cases::{Cases, Subproblem};
use super::goal::{Aim, Goal, KeepOut};
use super::pool::{Origin, Scope, Term, Waypoint};
use super::sites::SiteColumns;
use super::state::{Hop, State, StateSet};
use super::tuning::TUNING;
use super::variables::Variables;
use crate::Evaluator;
use crate::list::List;
use crate::memory::Arena;
use corridor::Corridor;
use labels::{Label, LabelSettings, Labels};
use mixing::Mixer;
use rounding::Rounder;

/// A cut, and the route that it comes from.
pub struct NewCut<'r> {
    pub terms: &'r [Term],
    pub need: u32,
    pub scope: Scope,
    pub route: &'r [Waypoint],
    /// The route's cost with no plan, as a part of the limit.
    pub length: f32,
    pub origin: Origin,
}

/// Takes a cut, or declines it.
pub type Sink<'s> = dyn FnMut(&SiteColumns<'_>, NewCut<'_>) -> bool + 's;

pub struct Separator<'a> {
    pub corridor: Corridor<'a>,
    pub sites: SiteColumns<'a>,
    pub evaluator: Evaluator<'a>,
    pub goal: Goal,
    /// The subproblem, with the lowest threshold that leaves it unchanged, and the one that was asked.
    pub subproblem: Subproblem,
    asked: u64,
    /// The serial of the case's last fact, and whether the case is final.
    fact: u32,
    pub is_final: bool,
    /// The plan to separate: a value from 0 to 1 for each column.
    pub point: List<'a, f32>,
    /// A running mean of the points, if there is room for one.
    centre: List<'a, f32>,
    labels: Labels<'a>,
    rounder: Rounder<'a>,
    mixer: Mixer<'a>,
    route: List<'a, Waypoint>,
    /// The states on the routes taken in this round.
    covered: StateSet<'a>,
    /// The strength of a typical facility, scaled, and whether the corridor's sites differ in theirs.
    pub unit: u64,
    pub is_mixed: bool,
    /// The number of the corridor's states with a site.
    pub corridor_sites: usize,
    /// Whether the programme has shown which sites are worth building on.
    pub is_lp_guided: bool,
}

impl<'a> Separator<'a> {
    pub fn lay_out(
        variables: Variables<'a>,
        arena: &mut Arena<'a>,
        capacities: Capacities,
    ) -> Self {
        let Capacities { sites, states, route, labels, .. } = capacities;
        Self {
            corridor: Corridor::lay_out(variables, arena, capacities),
            sites: SiteColumns::lay_out(variables, arena, capacities),
            evaluator: Evaluator::lay_out(variables.instance, arena),
            goal: Goal::objective(variables),
            subproblem: Subproblem { threshold: 0, case: 0 },
            asked: 0,
            fact: 0,
            is_final: false,
            point: List::lay_out(arena, sites),
            centre: List::lay_out(arena, capacities.centre),
            mixer: Mixer::lay_out(arena, capacities.mixed_assets),
            rounder: Rounder::lay_out(arena, sites),
            route: List::lay_out(arena, route),
            covered: StateSet::lay_out(arena, states),
            labels: Labels::lay_out(arena, states, labels),
            unit: 1,
            is_mixed: false,
            corridor_sites: 0,
            is_lp_guided: false,
        }
    }

    pub fn reset(&mut self) {
        self.corridor.reset();
        self.sites.reset();
        self.evaluator.reset();
        self.labels.reset();
        self.covered.clear();
    }

    /// The most states on a route.
    pub fn longest_route(&self) -> usize {
        self.route.capacity()
    }

    #[inline(never)]
    pub fn presolve(&mut self, subproblem: Subproblem, cases: &Cases<'_>) {
        let (corridor, facts) = (&mut self.corridor, cases.facts(subproblem.case));
        let demand = self.goal.demand(self.sites.variables.instance, subproblem.threshold);
        let lowest = corridor.presolve(demand, facts);
        (self.asked, self.is_final) = (subproblem.threshold, cases.is_final(subproblem.case));
        self.fact = facts.last().map_or(0, |fact| fact.serial);
        self.subproblem = subproblem;
        if self.goal.aim == Aim::Standoff && !self.is_final {
            self.subproblem.threshold = lowest;
        }
        let sites = corridor.members.iter().map(|&state| corridor.site(state));
        let strengths = sites
            .filter(|&site| {
                !self.sites.variables.is_forfeit(site) && corridor.graph.is_candidate(site)
            })
            .map(|site| corridor.strength(site));
        let (mut total, mut count, mut weakest) = (0_u64, 0, u64::MAX);
        for strength in strengths {
            (total, count, weakest) =
                (total.saturating_add(strength), count + 1, weakest.min(strength));
        }
        (self.unit, self.corridor_sites) = ((total / count.max(1)).max(1), count as usize);
        self.is_mixed = weakest < self.unit;
        let parts = if self.is_mixed { TUNING.cuts.mixing_parts } else { 1 };
        self.mixer.grain = ((self.unit >> corridor.graph.shift) / parts).max(1);
    }

    /// Offers up to `most` cuts that the whole-number point violates. Returns false only if the point
    /// solves the subproblem; otherwise at least one cut has been offered.
    pub fn separate_whole(&mut self, most: usize, sink: &mut Sink<'_>) -> bool {
        if self.sites.variables.has_benders_cuts() {
            return self.separate_benders(true, 0.0, sink);
        }
        self.corridor.heeds_branches = false;
        let is_lp_guided = self.is_lp_guided;
        self.charge_tolls(&|sites, column| {
            if is_lp_guided && sites.is_recent(column) { TUNING.cuts.recent_toll } else { 0.0 }
        });
        let parts = TUNING.cuts.hop_penalty_parts;
        let hop_penalty = self.unit / if is_lp_guided { parts.guided } else { parts.unguided };
        let settings = LabelSettings {
            unit: self.unit,
            hop_penalty,
            labels_per_state: 1,
            least: 0.0,
            margin: 0.5,
        };
        if most > 1 && self.gather(settings, most, true, sink) > 0 {
            return true;
        }
        // Those nudges may hide an open route, so only this search can show that there is none.
        self.charge_tolls(&|_, _| 0.0);
        self.corridor.search_back(0, 0);
        let Some(entry) = self.corridor.cheapest_entry() else {
            return self.is_final && self.separate_trip(sink);
        };
        self.offer(Labels::of_entry(&self.corridor, entry), true, 0.0, sink);
        if most > 1 {
            self.take(LabelSettings { hop_penalty: 0, margin: 0.0, ..settings }, most, true, sink);
        }
        true
    }

    pub fn point_keeps_budgets(&self) -> bool {
        let built = || self.point.iter().enumerate().filter(|&(_, &value)| value > 0.5);
        let used =
            |budget: usize| built().map(|(site, _)| self.sites.cost(site, budget)).sum::<u64>();
        self.sites.limits().iter().enumerate().all(|(budget, &limit)| used(budget) <= limit)
    }

    /// Sets the tolls of the point, moved by `nudge` of the way towards building.
    fn charge_tolls(&mut self, nudge: &dyn Fn(&SiteColumns<'_>, usize) -> f32) {
        self.point.pad(self.sites.len(), 0.0);
        for (column, &value) in self.point.iter().enumerate() {
            let site = self.sites.node(column).index();
            self.corridor.charge(site, value, nudge(&self.sites, column));
        }
        self.corridor.work += 3 * self.point.len() as u64;
    }

    fn gather(
        &mut self,
        settings: LabelSettings,
        most: usize,
        whole: bool,
        sink: &mut Sink<'_>,
    ) -> usize {
        self.corridor
            .search_back((settings.unit as f32 * settings.margin) as u64, settings.hop_penalty);
        self.take(settings, most, whole, sink)
    }

    /// Takes routes best first, passing over those that branch off at a state already covered.
    fn take(
        &mut self,
        settings: LabelSettings,
        most: usize,
        whole: bool,
        sink: &mut Sink<'_>,
    ) -> usize {
        self.labels.search(&mut self.corridor, settings);
        let (mut taken, mut tried) = (0, 0);
        while taken < most && tried < 4 * most {
            let Some(index) = self.labels.found.pop() else { break };
            let label = self.labels.all[index];
            if self.covered.contains(label.state) {
                continue;
            }
            tried += 1;
            if self.offer(label, whole, settings.least, sink) {
                self.route.iter().for_each(|waypoint| self.covered.insert(waypoint.state));
                taken += 1;
            }
        }
        self.covered.clear_among(&self.corridor.members);
        taken
    }

    /// Makes the cut of `label`'s completion.
    fn offer(&mut self, label: Label, whole: bool, least: f32, sink: &mut Sink<'_>) -> bool {
        let Some((entry, exit)) = self.trace(label) else { return false };
        let (corridor, state) = (&mut self.corridor, label.state);
        let length = label.length + corridor.dijkstra.spent(state) - corridor.onward[state].paid;
        let shortfall = ((corridor.graph.limit - length) >> corridor.graph.shift) + 1;
        corridor.work += 25 * self.route.len() as u64;
        self.rounder.read(
            &mut self.sites,
            self.route[1..].iter().map(|waypoint| self.corridor.site(waypoint.state)),
            &self.point,
        );
        let Some(need) = self.rounder.round(shortfall, whole, least) else { return false };
        let scope = self
            .scope(self.corridor.entries[entry].depth.max(self.corridor.exits[exit].depth), entry);
        sink(
            &self.sites,
            NewCut {
                terms: &self.rounder.terms,
                need,
                scope,
                route: &self.route,
                origin: Origin::Routes,
                length: length as f32 / self.corridor.graph.limit as f32,
            },
        )
    }

    /// Lists the route's states, and returns the indices of its entry and exit.
    fn trace(&mut self, mut label: Label) -> Option<(usize, usize)> {
        let (corridor, route) = (&self.corridor, &mut self.route);
        let per_limit = 1.0 / corridor.graph.limit as f32;
        let to_exit = |state: State| corridor.dijkstra.spent(state) - corridor.onward[state].paid;
        let (length, mut next) =
            (label.length + to_exit(label.state), corridor.onward[label.state].next);
        route.clear();
        let push = |route: &mut List<'_, Waypoint>, state, cost: u64| {
            (route.room() > 0)
                .then(|| route.push(Waypoint { state, cost: cost as i64 as f32 * per_limit }))
        };
        let entry = loop {
            push(route, label.state, label.length)?;
            match label.parent.follow() {
                Hop::Item(parent) => label = self.labels.all[parent],
                Hop::Endpoint(entry) => break entry,
            }
        };
        route.reverse();
        loop {
            let state = match next.follow() {
                Hop::Item(index) => State::from_index(index),
                Hop::Endpoint(exit) => return Some((entry, exit)),
            };
            push(route, state, length - to_exit(state))?;
            next = corridor.onward[state].next;
        }
    }

    /// The subproblems for which the cut of the traced route holds.
    fn scope(&self, depth: u32, entry: usize) -> Scope {
        let graph = &self.corridor.graph;
        let [first, last] = [0, self.route.len() - 1].map(|place| self.route[place].state);
        let is_direct = graph.exit(last).is_some_and(|exit| exit.threshold.is_some())
            && entry < self.corridor.direct_entries
            && graph.layering.layer(first) == graph.layering.layer(last);
        Scope {
            threshold: self.least_threshold(last),
            fact: if is_direct { 0 } else { self.fact },
            depth,
        }
    }

    /// The least threshold at which a route to `last` calls for what it does now.
    fn least_threshold(&self, last: State) -> u64 {
        let (graph, variables) = (&self.corridor.graph, self.sites.variables);
        let (end, family) =
            (graph.layering.site(last), graph.demand.families()[graph.family(last)]);
        match self.goal.aim {
            Aim::Standoff => graph.exit(last).and_then(|exit| exit.threshold).unwrap_or(0),
            Aim::Damage if variables.is_forfeit(end) && !graph.is_candidate(end) => {
                self.goal.total + 1 - variables.value(end)
            }
            Aim::Margin if !matches!(family.keep_out, KeepOut::Inside(_)) => self.asked,
            _ => 0,
        }
    }
}
