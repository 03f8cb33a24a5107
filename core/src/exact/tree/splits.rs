//! Branching on the attacker's power at a state.
//!
//! Either every route to the state costs more than some amount, or one does not, and then every route
//! on from it must cost more than the rest of the limit. Where the programme smears a facility along
//! a road, fixing one site changes little; this asks on which side of the state the facility stands.

use super::gains::score;
use super::path::Fork;
use crate::exact::list::List;
use crate::exact::lp::Lp;
use crate::exact::lp::matrix::Matrix;
use crate::exact::pool::Pool;
use crate::exact::ranking::Ranking;
use crate::exact::room::Room;
use crate::exact::routes::Routes;
use crate::exact::routes::sweep::UNSEEN;
use crate::memory::Arena;
use bytemuck::{Pod, Zeroable};

/// The states that are weighed for a split, and the costs at each.
const STATES: usize = 8;
const COSTS: usize = 12;
/// A violation of less than this part of a facility would not be separated.
const SLIGHT: f32 = 0.1;
/// The weight of the experience at all states, beside that at one.
const PRIOR: f32 = 3.0;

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
struct Place {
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
    places: List<'a, Place>,
    passages: List<'a, Passage>,
    touched: List<'a, u32>,
    ranking: Ranking<'a>,
    estimated: f32,
    gained: f32,
}

impl<'a> Splits<'a> {
    pub fn lay_out(arena: &mut Arena<'a>, states: usize, room: Room) -> Self {
        Self {
            most: room.splits,
            places: List::lay_out(arena, if room.splits > 0 { states } else { 0 }),
            passages: List::lay_out(arena, room.passages),
            touched: List::lay_out(arena, room.passages.min(states)),
            ranking: Ranking::lay_out(arena, room.passages.min(states)),
            estimated: 1.0,
            gained: 1.0,
        }
    }

    pub fn learn(&mut self, state: u32, estimate: f32, gain: f32) {
        let place = &mut self.places[state as usize];
        (place.estimated, place.gained) =
            (0.9 * place.estimated + estimate, 0.9 * place.gained + gain.max(0.0));
        (self.estimated, self.gained) =
            (0.995 * self.estimated + estimate, 0.995 * self.gained + gain.max(0.0));
    }

    /// What splits here have gained, for each unit that the duals promised.
    fn correction(&self, state: u32) -> f32 {
        let place = &self.places[state as usize];
        (place.gained + PRIOR * self.gained / self.estimated) / (place.estimated + PRIOR)
    }

    /// The most promising split, and its score.
    pub fn choose(
        &mut self,
        lp: &mut Lp<'_>,
        pool: &Pool<'_>,
        routes: &Routes<'_>,
    ) -> Option<(Fork, f32)> {
        self.places.pad(self.places.capacity(), Place::zeroed());
        let limit = routes.corridor.limit as f32 / routes.unit as f32;
        self.gather(lp, pool, routes, limit);
        self.ranking.clear();
        for &state in self.touched.iter() {
            self.ranking
                .push(state as usize, self.places[state as usize].promise * self.correction(state));
        }
        let (mut best, mut best_score) = (None, 0.0);
        for _ in 0..STATES {
            let Some(state) = self.ranking.pop() else { break };
            let passages =
                core::iter::successors(self.passage(self.places[state].newest), |passage| {
                    self.passage(passage.sibling)
                });
            for passage in passages.clone().take(COSTS) {
                let spare = limit - passage.length[0] - passage.length[1];
                let cost =
                    passage.length[0] + whole(passage.paid[0]) + (spare - whole(spare)) / 2.0;
                let mut estimate = [0.0; 2];
                for other in passages.clone() {
                    let lack = |side: usize, power: f32| {
                        (whole(power - other.length[side] + 1.0) - other.paid[side] - SLIGHT)
                            .max(0.0)
                    };
                    estimate[0] += other.dual * lack(1, limit - cost);
                    estimate[1] += other.dual * lack(0, cost);
                    lp.work += 4;
                }
                let gains = estimate.map(|estimate| estimate * self.correction(state as u32));
                let corridor = &routes.corridor;
                let cost = (cost * routes.unit as f32) as u64 >> corridor.shift;
                if gains[0] * gains[1] > best_score && cost <= corridor.unscaled_limit() {
                    let fork = Fork {
                        cost,
                        subject: state as u32,
                        scale: estimate,
                        side: u8::from(gains[1] < gains[0]),
                        ..Fork::zeroed()
                    };
                    (best, best_score) = (Some((fork, score(gains))), gains[0] * gains[1]);
                }
            }
        }
        while let Some(state) = self.touched.pop() {
            let place = &mut self.places[state as usize];
            (place.promise, place.newest) = (0.0, 0);
        }
        best
    }

    fn passage(&self, link: u32) -> Option<&Passage> {
        self.passages.get((link as usize).wrapping_sub(1))
    }

    /// Lists the tight routes by the states that they pass.
    fn gather(&mut self, lp: &mut Lp<'_>, pool: &Pool<'_>, routes: &Routes<'_>, limit: f32) {
        let (matrix, corridor, per_unit) =
            (Matrix { sites: &routes.sites, pool }, &routes.corridor, 1.0 / routes.unit as f32);
        let toll = |state: u32| {
            let node = state as usize / 2;
            routes.sites.find(node).map_or(0.0, |site| {
                lp.values[site + 1] as f32 * corridor.strength(node) as i64 as f32 * per_unit
            })
        };
        self.passages.clear();
        for (&row, &dual) in lp.tight.iter().zip(lp.duals.iter()) {
            let Some(cut) = matrix.cut_of(row).filter(|&cut| dual > 1e-4 && pool.cut(cut).need > 0)
            else {
                continue;
            };
            let [_, inner @ .., last] = pool.route(cut) else { continue };
            let total =
                inner.iter().map(|waypoint| toll(waypoint.state)).sum::<f32>() + toll(last.state);
            let (length, mut paid) = (pool.cut(cut).length * limit, 0.0);
            for waypoint in inner.iter().take(self.passages.room()) {
                paid += toll(waypoint.state);
                let (place, part) = (&mut self.places[waypoint.state as usize], paid - whole(paid));
                if corridor.nearest[waypoint.state as usize] == UNSEEN
                    || corridor.is_inside(waypoint.state as usize / 2)
                {
                    continue;
                }
                if place.newest == 0 {
                    self.touched.push(waypoint.state);
                }
                let before = waypoint.cost * limit;
                self.passages.push(Passage {
                    dual: dual as f32,
                    length: [before, length - before],
                    paid: [paid, total - paid],
                    sibling: place.newest,
                });
                place.newest = self.passages.len() as u32;
                place.promise += dual as f32 * part * (1.0 - part);
            }
        }
        lp.work += 15 * self.passages.len() as u64;
    }
}

/// The whole part, forgiving rounding error, and 0 for anything below.
fn whole(value: f32) -> f32 {
    (value + 1e-3) as u32 as f32
}
