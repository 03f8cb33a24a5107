//! A large neighbourhood search (LNS) among plans that cut every route, for one that also keeps the budgets.
//!
//! A move ruins a part of the plan, closes the routes that open with one minimum cut after
//! another, and deletes the sites that can be spared. That moves whole barriers, as a change of one
//! site never does. Each case keeps one such plan, whose load the moves lower until it fits. Under
//! damage they weigh the value saved against the load, and also give up assets to free facilities.

mod cordon;
mod flow;
mod network;
mod prices;
mod rounding;
mod ruin;

use super::capacities::Capacities;
use super::separation::Separator;
use super::separation::corridor::Corridor;
use super::sites::SiteColumns;
use super::tuning::TUNING;
use crate::heap::Ranking;
use crate::memory::Arena;
use crate::random::Random;
use crate::{NodeId, Plan, PlanBuf, Word};
use flow::{Flow, FlowStatus};
use prices::Prices;
pub use prices::load;

/// The capacity of a site that takes whole budgets.
const CAPACITY: f32 = 65536.0;

/// How a move ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MoveOutcome {
    /// The draft cuts every route.
    Closed,
    Open,
    /// No plan within the budgets does.
    Refuted,
}

#[derive(Clone, Copy)]
enum MoveStage {
    /// A cordon is one flow network and its cut. A move has one for each barrier.
    BuildCordon,
    CutCordon {
        most: u32,
    },
    Probe,
    /// Taking the routes within `unit` of the cheapest.
    BuildBarrier {
        unit: u64,
    },
    CutBarrier {
        unit: u64,
    },
    ReverseDelete,
}

pub struct Lns<'a> {
    /// For each case, the plan that moves start from.
    bases: &'a mut [Word],
    /// The load of the present case's base.
    pub load: f32,
    pub moves: u32,
    /// The plan being made, and its sites that are still to be tried.
    pub draft: PlanBuf<&'a mut [Word]>,
    queue: Ranking<'a>,
    prices: Prices<'a>,
    flow: Flow<'a>,
    stage: MoveStage,
}

impl<'a> Lns<'a> {
    pub fn lay_out(arena: &mut Arena<'a>, capacities: Capacities) -> Self {
        let words = PlanBuf::words(capacities.sites);
        Self {
            bases: arena.take(capacities.cases * words),
            load: f32::INFINITY,
            moves: 0,
            draft: PlanBuf(arena.take(words)),
            queue: Ranking::lay_out(arena, capacities.sites),
            prices: Prices::lay_out(arena, capacities.budgets),
            flow: Flow::lay_out(arena, capacities.flow_vertices, capacities.flow_arcs),
            stage: MoveStage::Probe,
        }
    }

    fn span(&self, case: usize) -> core::ops::Range<usize> {
        let words = self.draft.0.len();
        case * words..(case + 1) * words
    }

    fn base(&self, case: usize) -> Plan<'_> {
        Plan(&self.bases[self.span(case)])
    }

    /// Makes the draft the base of `case`.
    pub fn adopt(&mut self, case: usize) {
        let span = self.span(case);
        self.bases[span].copy_from_slice(self.draft.0);
    }

    /// Gives a new case the base of the one that it came from.
    pub fn inherit(&mut self, parent: usize, child: usize) {
        let (from, to) = (self.span(parent), self.span(child));
        self.bases.copy_within(from, to.start);
    }

    /// Takes the base that another solver has for `case`.
    pub fn learn(&mut self, other: &Self, case: usize) {
        let span = self.span(case);
        self.bases[span].copy_from_slice(other.base(case).0);
    }

    /// Builds on the whole corridor, for reverse delete. Returns false if even so a route is open.
    pub fn begin_full(&mut self, Separator { corridor, sites, .. }: &mut Separator<'_>) -> bool {
        (self.load, self.moves) = (f32::INFINITY, 0);
        self.draft.copy_from(Plan::EMPTY);
        for index in 0..corridor.members.len() {
            let node = corridor.site(corridor.members[index]);
            if corridor.graph.is_candidate(node) {
                self.set(corridor, node, true);
            }
        }
        self.probe(corridor, sites)
    }

    /// Begins by fitting the case's base to the corridor.
    pub fn begin(&mut self, separator: &mut Separator<'_>) {
        (self.load, self.moves) = (f32::INFINITY, 0);
        self.restore(separator);
    }

    fn restore(&mut self, Separator { corridor, subproblem, .. }: &mut Separator<'_>) {
        let span = self.span(subproblem.case);
        self.draft.copy_from(Plan(&self.bases[span]));
        corridor.clear_tolls();
        for node in self.draft.as_plan().iter() {
            corridor.charge(node.index(), 1.0, 0.0);
        }
        self.stage = MoveStage::Probe;
    }

    /// Whether the draft builds on `site`.
    fn holds(&self, corridor: &Corridor<'_>, site: usize) -> bool {
        let variable = corridor.graph.variables.instance.variable(site);
        self.draft.as_plan().contains(NodeId(variable as u32))
    }

    fn set(&mut self, corridor: &mut Corridor<'_>, node: usize, built: bool) {
        let variable = corridor.graph.variables.instance.variable(node);
        if variable == node || self.holds(corridor, node) != built {
            self.draft.set(NodeId(variable as u32), built);
            corridor.charge(variable, u8::from(built).into(), 0.0);
        }
        corridor.work += 20;
    }

    /// Does a bounded piece of a move. At its end, tells what came of it.
    #[inline(never)]
    pub fn advance(&mut self, separator: &mut Separator<'_>) -> Option<MoveOutcome> {
        let pause = separator.corridor.work + TUNING.step_work;
        let mut outcome = None;
        while outcome.is_none() && separator.corridor.work < pause {
            outcome = match self.stage {
                MoveStage::BuildCordon => self.build_cordon_network(separator),
                MoveStage::CutCordon { most } => self.cut_cordon(most, separator),
                MoveStage::Probe => {
                    if !self.probe(&mut separator.corridor, &separator.sites) {
                        self.stage = MoveStage::BuildBarrier { unit: separator.unit };
                    }
                    None
                }
                MoveStage::BuildBarrier { unit } => self.build_barrier_network(unit, separator),
                MoveStage::CutBarrier { unit } => self.cut_barrier(unit, separator),
                MoveStage::ReverseDelete => {
                    let Some(node) = self.queue.pop() else { return Some(MoveOutcome::Closed) };
                    self.draft.set(NodeId(node as u32), !separator.corridor.try_to_delete(node));
                    None
                }
            };
        }
        outcome
    }

    fn build_barrier_network(
        &mut self,
        unit: u64,
        Separator { corridor, sites, .. }: &mut Separator<'_>,
    ) -> Option<MoveOutcome> {
        let usage = |node| sites.find(node).map_or(0.0, |site| sites.usage[site].min(1.0));
        let capacity = |node, count: f32| {
            let price =
                self.prices.of(sites, node) * (1.0 - TUNING.lns.recent_discount * usage(node));
            // A cut pays for a control at each of its sites, and is taken to meet only some of them.
            let instance = sites.variables.instance;
            let about_root =
                1_u32 << (instance.site_count(instance.variable(node)).max(1).ilog2() / 2);
            let price = price / about_root as f32;
            1 + (CAPACITY * price * count.min(TUNING.lns.most_sites)).min(1e9) as u32
        };
        self.stage = MoveStage::CutBarrier { unit };
        corridor
            .build_flow_network(&mut self.flow, unit, &capacity)
            .is_none()
            .then_some(MoveOutcome::Open)
    }

    fn cut_barrier(&mut self, unit: u64, separator: &mut Separator<'_>) -> Option<MoveOutcome> {
        match self.flow.advance(u64::MAX, &mut separator.corridor.work) {
            FlowStatus::Flowing => {}
            // Pieces of open routes can make up one that is fully built. Those of the cheapest cannot.
            FlowStatus::Uncuttable if unit > 1 => self.stage = MoveStage::BuildBarrier { unit: 1 },
            FlowStatus::Cut if self.build_cut(separator) => self.stage = MoveStage::Probe,
            _ => return Some(MoveOutcome::Open),
        }
        None
    }

    /// If the draft cuts every route, lines its sites up for deletion, the dearest first.
    fn probe(&mut self, corridor: &mut Corridor<'_>, sites: &SiteColumns<'_>) -> bool {
        if !corridor.begin_reverse_delete() {
            return false;
        }
        self.queue.clear();
        for node in self.draft.as_plan().iter() {
            let price = self.prices.of(sites, node.index());
            // A forfeit goes first: if it can be spared, its asset is saved for nothing.
            let toll = if sites.variables.is_forfeit(node.index()) {
                1
            } else {
                corridor.tolls[node.index()]
            };
            self.queue.push(node.index(), price / toll as i64 as f32);
        }
        self.stage = MoveStage::ReverseDelete;
        true
    }

    fn build_on_cut(&mut self, corridor: &mut Corridor<'_>) {
        for index in 0..corridor.dijkstra.touched().len() {
            let state = corridor.dijkstra.touched()[index];
            let site = corridor.site(state);
            if corridor.is_on_cut(&self.flow, state) {
                self.set(corridor, site, true);
            }
        }
    }

    /// Builds on the flow's cut. Returns false if that adds nothing, brings back the base, or costs too much.
    fn build_cut(
        &mut self,
        Separator { corridor, sites, subproblem, .. }: &mut Separator<'_>,
    ) -> bool {
        let before = self.draft.as_plan().len();
        self.build_on_cut(corridor);
        let plan = self.draft.as_plan();
        plan.len() > before
            && (self.moves == 0 || plan != self.base(subproblem.case))
            && load(sites, plan) < (self.load + TUNING.lns.most_saved).min(TUNING.lns.hopeless_load)
    }

    /// Takes a draft that cuts every route unless it is clearly dearer than the base, and begins the next move.
    #[inline(never)]
    pub fn next_move(
        &mut self,
        is_closed: bool,
        separator: &mut Separator<'_>,
        random: &mut Random,
    ) {
        let load = load(&separator.sites, self.draft.as_plan());
        if is_closed && load < self.load * (1.0 + TUNING.lns.acceptance * random.unit() as f32) {
            self.adopt(separator.subproblem.case);
            self.load = load;
        }
        self.moves += 1;
        self.restore(separator);
        self.prices.adapt(&separator.sites, self.draft.as_plan(), random);
        if separator.is_lp_guided && (random.unit() as f32) < TUNING.lns.rounding.odds {
            self.round_programme(separator, random);
        } else {
            self.ruin(&mut separator.corridor, random);
        }
    }
}
