//! Branching on the attacker's power at a state.
//!
//! Either every route to the state costs more than some amount, or one does not, and then every route
//! on from it must cost more than the rest of the limit. Where the programme smears a facility along
//! a road, fixing one site changes little; this asks on which side of the state the facility stands.

use super::path::{BranchSide, Decision};
use super::pseudocosts::score;
use crate::exact::capacities::Capacities;
use crate::exact::lp::Lp;
use crate::exact::lp::matrix::Matrix;
use crate::exact::pool::{Origin, Pool, Waypoint};
use crate::exact::separation::Separator;
use crate::exact::separation::dijkstra::UNSEEN;
use crate::exact::state::State;
use crate::exact::tuning::TUNING;
use crate::heap::Ranking;
use crate::list::List;
use crate::memory::Arena;
use bytemuck::{Pod, Zeroable};

/// A tight route at one of its states. Lengths and tolls are in facilities.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Passage {
    dual: f32,
    /// The length and the tolls before the state, and after it.
    length: [f32; 2],
    paid: [f32; 2],
    /// The state's previous passage, plus 1.
    sibling: u32,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct SplitCandidate {
    /// The dual flow through it, counted most where half of a facility lies before it.
    promise: f32,
    /// Its last passage, plus 1.
    newest: u32,
    estimated: f32,
    gained: f32,
}

pub struct Splits<'a> {
    /// The most splits on one path.
    pub most: usize,
    candidates: List<'a, SplitCandidate>,
    passages: List<'a, Passage>,
    touched: List<'a, State>,
    ranking: Ranking<'a>,
    estimated: f32,
    gained: f32,
}

impl<'a> Splits<'a> {
    pub fn lay_out(arena: &mut Arena<'a>, states: usize, capacities: Capacities) -> Self {
        Self {
            most: capacities.splits,
            candidates: List::lay_out(arena, if capacities.splits > 0 { states } else { 0 }),
            passages: List::lay_out(arena, capacities.passages),
            touched: List::lay_out(arena, capacities.passages.min(states)),
            ranking: Ranking::lay_out(arena, capacities.passages.min(states)),
            estimated: 1.0,
            gained: 1.0,
        }
    }

    pub fn learn(&mut self, state: State, estimate: f32, gain: f32) {
        let candidate = &mut self.candidates[state];
        let [own, overall] = TUNING.branching.split_decay;
        (candidate.estimated, candidate.gained) =
            (own * candidate.estimated + estimate, own * candidate.gained + gain.max(0.0));
        (self.estimated, self.gained) =
            (overall * self.estimated + estimate, overall * self.gained + gain.max(0.0));
    }

    /// What splits here have gained, for each unit that the duals promised.
    fn correction(&self, state: State) -> f32 {
        let candidate = &self.candidates[state];
        (candidate.gained + TUNING.branching.split_prior * self.gained / self.estimated)
            / (candidate.estimated + TUNING.branching.split_prior)
    }

    /// The most promising split, and its score.
    pub fn choose(
        &mut self,
        lp: &mut Lp<'_>,
        pool: &Pool<'_>,
        separator: &Separator<'_>,
    ) -> Option<(Decision, f32)> {
        self.candidates.pad(self.candidates.capacity(), SplitCandidate::zeroed());
        let limit = separator.corridor.graph.limit as f32 / separator.unit as f32;
        self.gather(lp, pool, separator, limit);
        self.ranking.clear();
        for &state in self.touched.iter() {
            self.ranking
                .push(state.index(), self.candidates[state].promise * self.correction(state));
        }
        let (mut best, mut best_score) = (None, 0.0);
        for _ in 0..TUNING.branching.split_states {
            let Some(state) = self.ranking.pop().map(State::from_index) else { break };
            let passages =
                core::iter::successors(self.passage(self.candidates[state].newest), |passage| {
                    self.passage(passage.sibling)
                });
            for passage in passages.clone().take(TUNING.branching.split_costs) {
                let spare = limit - passage.length[0] - passage.length[1];
                let cost =
                    passage.length[0] + whole(passage.paid[0]) + (spare - whole(spare)) / 2.0;
                let mut estimate = [0.0; 2];
                for other in passages.clone() {
                    let lack = |side: usize, power: f32| {
                        (whole(power - other.length[side] + 1.0)
                            - other.paid[side]
                            - TUNING.branching.slight_violation)
                            .max(0.0)
                    };
                    estimate[0] += other.dual * lack(1, limit - cost);
                    estimate[1] += other.dual * lack(0, cost);
                    lp.work += 4;
                }
                let gains = estimate.map(|estimate| estimate * self.correction(state));
                let corridor = &separator.corridor;
                let cost = (cost * separator.unit as f32) as u64 >> corridor.graph.shift;
                if gains[0] * gains[1] > best_score && cost <= corridor.graph.unscaled_limit() {
                    let side = if gains[1] < gains[0] { BranchSide::UP } else { BranchSide::DOWN };
                    let decision = Decision::on_state(state, cost, estimate, side);
                    (best, best_score) = (Some((decision, score(gains))), gains[0] * gains[1]);
                }
            }
        }
        while let Some(state) = self.touched.pop() {
            let candidate = &mut self.candidates[state];
            (candidate.promise, candidate.newest) = (0.0, 0);
        }
        best
    }

    fn passage(&self, link: u32) -> Option<&Passage> {
        self.passages.get((link as usize).wrapping_sub(1))
    }

    /// Lists the tight routes by the states that they pass.
    fn gather(&mut self, lp: &mut Lp<'_>, pool: &Pool<'_>, separator: &Separator<'_>, limit: f32) {
        let (matrix, corridor, per_unit) = (
            Matrix { sites: &separator.sites, pool },
            &separator.corridor,
            1.0 / separator.unit as f32,
        );
        let toll = |state: State| {
            let node = corridor.site(state);
            separator.sites.find(node).map_or(0.0, |site| {
                lp.values[site + 1] as f32 * corridor.strength(node) as i64 as f32 * per_unit
            })
        };
        self.passages.clear();
        for (&row, &dual) in lp.tight.iter().zip(lp.duals.iter()) {
            let Some(cut) = matrix.cut_of(row).filter(|&cut| dual > 1e-4 && pool.cut(cut).need > 0)
            else {
                continue;
            };
            // A mixing inequality has several routes, each of which ends at a forfeit.
            let is_last = |waypoint: &Waypoint| {
                corridor.graph.variables.is_forfeit(corridor.site(waypoint.state))
            };
            for route in pool
                .route(cut)
                .split_inclusive(is_last)
                .filter(|_| pool.cut(cut).origin() == Origin::Routes)
            {
                let [_, inner @ .., last] = route else { continue };
                let total = inner.iter().map(|waypoint| toll(waypoint.state)).sum::<f32>()
                    + toll(last.state);
                let (length, mut paid) = (pool.cut(cut).length.max(last.cost) * limit, 0.0);
                for waypoint in inner.iter().take(self.passages.room()) {
                    paid += toll(waypoint.state);
                    let (candidate, part) =
                        (&mut self.candidates[waypoint.state], paid - whole(paid));
                    if corridor.nearest[waypoint.state] == UNSEEN
                        || corridor.terminal.contains(waypoint.state)
                    {
                        continue;
                    }
                    if candidate.newest == 0 {
                        self.touched.push(waypoint.state);
                    }
                    let before = waypoint.cost * limit;
                    self.passages.push(Passage {
                        dual: dual as f32,
                        length: [before, length - before],
                        paid: [paid, total - paid],
                        sibling: candidate.newest,
                    });
                    candidate.newest = self.passages.len() as u32;
                    candidate.promise += dual as f32 * part * (1.0 - part);
                }
            }
        }
        lp.work += 15 * self.passages.len() as u64;
    }
}

/// The whole part, forgiving rounding error, and 0 for anything below.
fn whole(value: f32) -> f32 {
    (value + 1e-3) as u32 as f32
}
