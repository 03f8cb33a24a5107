//! A large neighbourhood search (LNS) among plans that cut every route, for one that also keeps the budgets.
//!
//! A move ruins a part of the plan, closes the routes that open with one minimum cut after
//! another, and deletes the sites that can be spared. That moves whole barriers, as a change of one
//! site never does.

mod flow;
mod layer;
mod prices;
mod ruin;

use super::capacities::Capacities;
use super::question::{CASES, Case};
use super::separation::Separator;
use super::separation::corridor::Corridor;
use super::sites::is_candidate;
use super::tuning::TUNING;
use crate::heap::Ranking;
use crate::memory::Arena;
use crate::random::Random;
use crate::{NodeId, Plan, PlanBuf, Shape, Word};
use flow::{Flow, Status};
use prices::Prices;
pub use prices::load;

#[derive(Clone, Copy)]
enum Stage {
    Probe,
    /// Taking the routes within `unit` of the cheapest.
    Lay {
        unit: u64,
    },
    Flow {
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
    stage: Stage,
}

impl<'a> Lns<'a> {
    pub fn lay_out(arena: &mut Arena<'a>, shape: Shape, capacities: Capacities) -> Self {
        let words = PlanBuf::words(shape.nodes());
        let bases = arena.take(CASES.len() * words);
        bases.fill(0);
        Self {
            bases,
            load: f32::INFINITY,
            moves: 0,
            draft: PlanBuf(arena.take(words)),
            queue: Ranking::lay_out(arena, shape.nodes()),
            prices: Prices::lay_out(arena, shape.budgets()),
            flow: Flow::lay_out(arena, capacities.flow_vertices, capacities.flow_arcs),
            stage: Stage::Probe,
        }
    }

    fn span(&self, case: Case) -> core::ops::Range<usize> {
        let words = self.draft.0.len();
        case as usize * words..(case as usize + 1) * words
    }

    fn base(&self, case: Case) -> Plan<'_> {
        Plan(&self.bases[self.span(case)])
    }

    /// Makes the draft the base of `case`.
    pub fn adopt(&mut self, case: Case) {
        let span = self.span(case);
        self.bases[span].copy_from_slice(self.draft.0);
    }

    /// Builds on the whole corridor, for reverse delete. Returns false if even so a route is open.
    pub fn begin_full(&mut self, corridor: &mut Corridor<'_>) -> bool {
        (self.load, self.moves) = (f32::INFINITY, 0);
        self.draft.copy_from(Plan::EMPTY);
        for index in 0..corridor.members.len() {
            let node = corridor.members[index].node();
            if is_candidate(corridor.instance, node) {
                self.set(corridor, node, true);
            }
        }
        self.probe(corridor)
    }

    /// Begins by fitting the case's base to the corridor.
    pub fn begin(&mut self, corridor: &mut Corridor<'_>) {
        (self.load, self.moves) = (f32::INFINITY, 0);
        self.restore(corridor);
    }

    fn restore(&mut self, corridor: &mut Corridor<'_>) {
        let span = self.span(corridor.question.case);
        self.draft.copy_from(Plan(&self.bases[span]));
        corridor.clear_tolls();
        for node in self.draft.as_plan().iter() {
            corridor.tolls[node.index()] = corridor.strength(node.index());
        }
        self.stage = Stage::Probe;
    }

    fn set(&mut self, corridor: &mut Corridor<'_>, node: usize, built: bool) {
        self.draft.set(NodeId(node as u32), built);
        corridor.tolls[node] = if built { corridor.strength(node) } else { 0 };
        corridor.work += 20;
    }

    /// Does a bounded piece of a move. At its end, tells whether the draft cuts every route.
    #[inline(never)]
    pub fn advance(&mut self, separator: &mut Separator<'_>) -> Option<bool> {
        let (corridor, instance) = (&mut separator.corridor, separator.sites.instance);
        let pause = corridor.work + TUNING.step_work;
        while corridor.work < pause {
            match self.stage {
                Stage::Probe => {
                    if !self.probe(corridor) {
                        self.stage = Stage::Lay { unit: separator.unit };
                    }
                }
                Stage::Lay { unit } => {
                    let sites = &separator.sites;
                    let heat =
                        |node| sites.find(node).map_or(0.0, |site| sites.heat[site].min(1.0));
                    let price = &|node| {
                        self.prices.of(instance, node)
                            * (1.0 - TUNING.lns.warm_discount * heat(node))
                    };
                    if corridor.lay_layer(&mut self.flow, unit, price).is_none() {
                        return Some(false);
                    }
                    self.stage = Stage::Flow { unit };
                }
                Stage::Flow { unit } => match self.flow.phase(&mut corridor.work) {
                    Status::Flowing => {}
                    // Pieces of open routes can make up one that is fully built. Those of the cheapest cannot.
                    Status::Uncuttable if unit > 1 => self.stage = Stage::Lay { unit: 1 },
                    Status::Cut if self.build_cut(corridor) => self.stage = Stage::Probe,
                    _ => return Some(false),
                },
                Stage::ReverseDelete => {
                    let Some(node) = self.queue.pop() else { return Some(true) };
                    self.draft.set(NodeId(node as u32), !corridor.try_to_delete(node));
                }
            }
        }
        None
    }

    /// If the draft cuts every route, lines its sites up for deletion, the dearest first.
    fn probe(&mut self, corridor: &mut Corridor<'_>) -> bool {
        if !corridor.begin_reverse_delete() {
            return false;
        }
        self.queue.clear();
        for node in self.draft.as_plan().iter() {
            let price = self.prices.of(corridor.instance, node.index());
            self.queue.push(node.index(), price / corridor.tolls[node.index()] as i64 as f32);
        }
        self.stage = Stage::ReverseDelete;
        true
    }

    /// Builds on the flow's cut. Returns false if that adds nothing, brings back the base, or costs too much.
    fn build_cut(&mut self, corridor: &mut Corridor<'_>) -> bool {
        let before = self.draft.as_plan().len();
        for index in 0..corridor.dijkstra.touched().len() {
            let state = corridor.dijkstra.touched()[index];
            if corridor.is_on_cut(&self.flow, state)
                && is_candidate(corridor.instance, state.node())
            {
                self.set(corridor, state.node(), true);
            }
        }
        let plan = self.draft.as_plan();
        plan.len() > before
            && (self.moves == 0 || plan != self.base(corridor.question.case))
            && load(corridor.instance, plan)
                < (self.load + TUNING.lns.most_saved).min(TUNING.lns.hopeless_load)
    }

    /// Takes a draft that cuts every route unless it is clearly dearer than the base, and begins the next move.
    #[inline(never)]
    pub fn next_move(&mut self, is_closed: bool, corridor: &mut Corridor<'_>, random: &mut Random) {
        let instance = corridor.instance;
        let load = load(instance, self.draft.as_plan());
        if is_closed && load < self.load * (1.0 + TUNING.lns.acceptance * random.unit() as f32) {
            self.adopt(corridor.question.case);
            self.load = load;
        }
        self.moves += 1;
        self.restore(corridor);
        self.prices.adapt(instance, self.draft.as_plan(), random);
        self.ruin(corridor, random);
    }
}
