//! The only place where a branch is closed or a site is fixed: in integers, from rounded duals.
//!
//! Any weights on the budgets and any multipliers on the cuts, none negative, give a row that every
//! successful plan satisfies. So a poor dual costs time, and never an answer.

use super::cuts::Cuts;
use crate::exact::capacities::Capacities;
use crate::exact::lp::matrix::{Matrix, PER_SHARE};
use crate::exact::lp::{BLEND, Lp};
use crate::exact::proof::{Inference, ProofLog, RouteCut, Sum};
use crate::exact::sites::{SiteColumns, WHOLE};
use crate::exact::state::Layering;
use crate::list::List;
use crate::memory::Arena;

const WEIGHT_SCALE: f64 = (1 << 20) as f64;
/// With duals up to this, and a kernel of up to 2^12 rows, no price leaves an `i64`.
const LARGEST_DUAL: f64 = 64.0;

pub struct SafeBound<'a> {
    layering: Layering,
    pub weights: &'a mut [u64],
    /// Cuts, and their multipliers.
    pub multipliers: List<'a, [u64; 2]>,
    /// Each site's weighted cost, less what the cuts pay for it.
    pub prices: List<'a, i64>,
}

impl<'a> SafeBound<'a> {
    pub fn lay_out(arena: &mut Arena<'a>, capacities: Capacities) -> Self {
        let Capacities { sites, budgets, kernel, layering, .. } = capacities;
        Self {
            layering,
            weights: arena.take(budgets),
            multipliers: List::lay_out(arena, kernel + 1),
            prices: List::lay_out(arena, sites),
        }
    }

    pub fn round_duals(&mut self, lp: &Lp<'_>, matrix: Matrix<'_>) {
        let duals = lp.tight.iter().copied().zip(lp.duals.iter().copied()).chain(lp.last_dual);
        let largest = duals.clone().fold(LARGEST_DUAL, |largest, (_, dual)| largest.max(dual));
        let scale = WEIGHT_SCALE * LARGEST_DUAL / largest;
        self.weights.fill((scale * BLEND / self.weights.len() as f64) as u64);
        self.multipliers.clear();
        for (row, dual) in duals.filter(|&(_, dual)| dual > 1e-9 && dual.is_finite()) {
            match matrix.cut_of(row) {
                Some(cut) if matrix.pool.cut(cut).need == 0 => {}
                Some(cut) => self
                    .multipliers
                    .push([cut as u64, (dual * scale * matrix.scale(cut) / PER_SHARE) as u64]),
                None => self.weights[row as usize] += (dual * scale) as u64,
            }
        }
    }

    /// Leans on one cut alone.
    pub fn single(&mut self, cut: usize) {
        self.weights.fill(0);
        self.multipliers.clear();
        self.multipliers.push([cut as u64, 1]);
    }

    /// Puts the sum into the proof, after those of its cuts that are not there yet.
    pub fn write(&self, cuts: &mut Cuts<'_>, sites: &SiteColumns<'_>, log: &mut ProofLog<'_>) {
        let layering = self.layering;
        if log.0.is_none() {
            return;
        }
        for index in self.multipliers.iter().map(|&[cut, _]| cut as usize) {
            let (pool, cut) = (&cuts.pool, cuts.pool.cut(index));
            if cut.number == 0 {
                let (terms, route) = (pool.terms(index), pool.route(index));
                log.write(Inference::Cut(RouteCut {
                    sites,
                    layering,
                    origin: cut.origin(),
                    terms,
                    route,
                    need: cut.need,
                    depth: cut.scope.depth,
                }));
                cuts.written += 1;
                cuts.pool.set_number(index, cuts.written);
            }
        }
        log.write(Inference::Sum(Sum {
            pool: &cuts.pool,
            weights: self.weights,
            multipliers: &self.multipliers,
        }));
    }

    /// What is left of the weighted budgets after the cheapest completion of the branch. Below 0, the
    /// branch holds no plan; and a free site whose price exceeds it in size must take its cheap value.
    pub fn room(&mut self, lp: &Lp<'_>, matrix: Matrix<'_>) -> i128 {
        self.prices.clear();
        self.prices.pad(matrix.sites.len(), 0);
        let (prices, mut room) = (&mut *self.prices, 0);
        for (budget, &weight) in self.weights.iter().enumerate() {
            room += i128::from(weight) * i128::from(WHOLE);
            prices
                .iter_mut()
                .zip(matrix.sites.shares(budget))
                .for_each(|(price, &share)| *price += weight as i64 * i64::from(share as i32));
        }
        for &[cut, multiplier] in self.multipliers.iter() {
            room -= i128::from(multiplier) * i128::from(matrix.pool.cut(cut as usize).need);
            for term in matrix.pool.terms(cut as usize) {
                prices[term.index()] -= multiplier as i64 * i64::from(term.coefficient());
            }
        }
        let paid =
            prices.iter().enumerate().filter(|&(site, &price)| lp.fixed(site).unwrap_or(price < 0));
        room - paid.map(|(_, &price)| i128::from(price)).sum::<i128>()
    }
}
