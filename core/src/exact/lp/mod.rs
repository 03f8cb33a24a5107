//! The linear relaxation: the least load at which a fractional plan meets the cuts.
//!
//! It is solved by a dual simplex that inverts only the kernel of the basis, so a cut costs nothing
//! until it binds and an idle column next to nothing. Its results only guide: see `tree::safe_bound`.
//!
//! The *kernel* is the square part of the basis, its tight rows against its basic columns.

mod invariants;
mod kernel;
pub mod matrix;
mod pivot;
mod snapshot;

pub use pivot::PivotStatus;
pub use snapshot::Snapshots;

use super::sites::SiteColumns;
use super::tuning::TUNING;
use crate::list::{List, NONE};
use crate::memory::Arena;
use bytemuck::{Pod, Zeroable};
use kernel::{Kernel, add_multiple, dot};
use matrix::{FULL_LOAD, Matrix, PER_SHARE};

/// The weight of the mean share of the budgets in the objective. It breaks the ties of a pure maximum.
pub const BLEND: f64 = 0.02;
/// An objective above this shows that no plan keeps the budgets.
pub const CUTOFF: f64 = FULL_LOAD * (1.0 + BLEND) + 1e-5;
/// The tolerance that allows only for rounding error.
pub const STRICT: f64 = 1e-6;

/// A row that is not tight, and whose slack is therefore basic.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Loose {
    pub slack: f64,
    /// The steepest-edge weight.
    weight: f64,
    pub row: u32,
    /// The solves since it was last of use.
    idle: u32,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Basic {
    weight: f64,
    pub column: u32,
    padding: u32,
}

pub struct Lp<'a> {
    cost: List<'a, f64>,
    pub values: List<'a, f64>,
    reduced: List<'a, f64>,
    /// The way in which a column may move: 1 from 0, -1 from 1, and 0 if it is basic or fixed.
    side: List<'a, f64>,
    /// The least and the most that each column may be.
    bounds: List<'a, [f32; 2]>,
    /// Each basic column's row in the kernel.
    slots: List<'a, u32>,
    pivot_row: List<'a, f64>,
    /// Zero between pivots.
    moves: List<'a, [f64; 2]>,
    pub basics: List<'a, Basic>,
    pub tight: List<'a, u32>,
    pub duals: List<'a, f64>,
    pub loose: List<'a, Loose>,
    /// After a cutoff, a loose row that the duals also lean on.
    pub last_dual: Option<(u32, f64)>,
    inverse_row: &'a mut [f64],
    direction: &'a mut [f64],
    kernel: Kernel<'a>,
    pub objective: f64,
    /// How far a solution may lie outside its bounds and rows. The duals give a true bound all the same.
    pub tolerance: f64,
    pub pivots: u64,
    pub work: u64,
}

impl<'a> Lp<'a> {
    pub fn lay_out(arena: &mut Arena<'a>, sites: usize, kernel: usize, rows: usize) -> Self {
        let columns = sites + 1;
        Self {
            cost: List::lay_out(arena, columns),
            values: List::lay_out(arena, columns),
            reduced: List::lay_out(arena, columns),
            side: List::lay_out(arena, columns),
            bounds: List::lay_out(arena, columns),
            slots: List::lay_out(arena, columns),
            pivot_row: List::lay_out(arena, columns),
            moves: List::lay_out(arena, columns),
            basics: List::lay_out(arena, kernel),
            tight: List::lay_out(arena, kernel),
            duals: List::lay_out(arena, kernel),
            loose: List::lay_out(arena, rows),
            last_dual: None,
            inverse_row: arena.take(kernel),
            direction: arena.take(kernel),
            kernel: Kernel::lay_out(arena, kernel),
            objective: 0.0,
            tolerance: STRICT,
            pivots: 0,
            work: 0,
        }
    }

    /// The most rows that can be tight.
    pub fn capacity(&self) -> usize {
        self.tight.capacity()
    }

    /// Adds columns for the sites met since the last call. No row in the basis may mention them.
    pub fn widen(&mut self, sites: &SiteColumns<'_>) {
        let budgets = sites.budgets();
        for column in self.cost.len()..=sites.len() {
            let (mut cost, mut reduced, mut most) = (1.0, 1.0, f32::INFINITY);
            if let Some(site) = column.checked_sub(1) {
                let share = |budget: usize| PER_SHARE * f64::from(sites.shares(budget)[site]);
                cost = Self::cost_of(site, sites);
                let priced = self
                    .tight
                    .iter()
                    .zip(self.duals.iter())
                    .filter(|&(&row, _)| (row as usize) < budgets);
                reduced = cost + priced.map(|(&row, dual)| dual * share(row as usize)).sum::<f64>();
                most = 1.0;
            }
            self.cost.push(cost);
            self.reduced.push(reduced);
            self.bounds.push([0.0, most]);
            self.values.push(0.0);
            self.side.push(1.0);
            self.slots.push(NONE);
            self.pivot_row.push(0.0);
            self.moves.push([0.0; 2]);
        }
    }

    fn cost_of(site: usize, sites: &SiteColumns<'_>) -> f64 {
        let share = |budget: usize| PER_SHARE * f64::from(sites.shares(budget)[site]);
        // Slightly lower costs break ties, and leave the bound true.
        let jitter = f64::from((site as u32 + 1).wrapping_mul(0x9e37_79b9) >> 16) / 65536.0;
        BLEND * (0..sites.budgets()).map(share).sum::<f64>() / sites.budgets().max(1) as f64
            * (1.0 - 0.01 * jitter)
    }

    /// Takes in new shares. Call `restart` before, and `refresh` after.
    pub fn reprice(&mut self, sites: &SiteColumns<'_>) {
        for column in 1..self.cost.len() {
            self.cost[column] = Self::cost_of(column - 1, sites);
        }
    }

    /// Goes back to the empty kernel, keeping as many of the rows as fit.
    pub fn restart(&mut self) {
        self.basics.iter().for_each(|basic| self.slots[basic.column as usize] = NONE);
        self.basics.clear();
        self.duals.clear();
        self.kernel.resize(0);
        while let Some(row) = self.tight.pop() {
            if self.loose.room() > 1 {
                self.loose.push(Loose { row, ..Loose::zeroed() });
            }
        }
        self.loose.iter_mut().for_each(|loose| loose.weight = 1.0);
    }

    /// For each site, the part of its price that the cuts pay for. Near 1, it is about to come into use.
    pub fn paid_fractions(&mut self, matrix: Matrix<'_>) -> &[f64] {
        let prices = &mut *self.pivot_row;
        prices.copy_from_slice(&self.cost);
        for (&row, &dual) in self.tight.iter().zip(self.duals.iter()) {
            if matrix.cut_of(row).is_none() {
                matrix.add_row(prices, -dual, row);
            }
        }
        for (price, reduced) in prices.iter_mut().zip(self.reduced.iter()) {
            *price = (1.0 - reduced / (*price + 1e-9)).min(1.0);
        }
        self.work += 3 * prices.len() as u64;
        &prices[1..]
    }

    /// What a site's column is fixed to, if anything.
    pub fn fixed(&self, site: usize) -> Option<bool> {
        let [least, most] = self.bounds[site + 1];
        (least == most).then_some(least == 1.0)
    }

    /// Fixes or frees a site. Unless that leaves its value as it is, call `refresh` before pivoting.
    pub fn fix(&mut self, site: usize, built: Option<bool>) {
        self.bounds[site + 1] = built.map_or([0.0, 1.0], |built| [f32::from(u8::from(built)); 2]);
        self.side[site + 1] = 0.0;
    }

    /// Recomputes the duals, values and slacks from the basis. Returns false if the inverse has decayed.
    pub fn refresh(&mut self, matrix: Matrix<'_>) -> bool {
        let size = self.kernel.size;
        self.duals.fill(0.0);
        for (slot, basic) in self.basics.iter().enumerate() {
            add_multiple(&mut self.duals, self.cost[basic.column as usize], self.kernel.row(slot));
        }
        self.reduced.copy_from_slice(&self.cost);
        self.tight
            .iter()
            .zip(self.duals.iter())
            .for_each(|(&row, &dual)| matrix.add_row(&mut self.reduced, -dual, row));
        let is_sound =
            self.basics.iter().all(|basic| self.reduced[basic.column as usize].abs() < 1e-6)
                && self.duals.iter().all(|&dual| dual > -1e-4);
        for column in 0..self.cost.len() {
            let ([least, most], reduced) = (self.bounds[column], self.reduced[column]);
            let at_most =
                column > 0 && (reduced < -1e-7 || (reduced < 1e-7 && self.values[column] > 0.5));
            self.values[column] = f64::from(if at_most { most } else { least });
            let side = if at_most { -1.0 } else { 1.0 };
            self.side[column] =
                if least == most || self.slots[column] != NONE { 0.0 } else { side };
        }
        self.basics.iter().for_each(|basic| self.values[basic.column as usize] = 0.0);
        for (lack, &row) in self.direction.iter_mut().zip(self.tight.iter()) {
            *lack = -matrix.slack(row, &self.values);
        }
        for (slot, basic) in self.basics.iter().enumerate() {
            self.values[basic.column as usize] = dot(self.kernel.row(slot), self.direction);
        }
        self.loose.iter_mut().for_each(|loose| loose.slack = matrix.slack(loose.row, &self.values));
        self.objective = dot(&self.cost, &self.values);
        self.work +=
            (size * size / 3 + 30 * size + 15 * self.loose.len() + 8 * self.cost.len()) as u64;
        debug_assert!(self.is_consistent());
        is_sound
    }

    /// Takes a row into the programme, if there is room.
    pub fn activate(&mut self, matrix: Matrix<'_>, row: u32) -> bool {
        if self.loose.room() <= 1 {
            return false;
        }
        let weight = 1.0 + self.express(matrix, row);
        self.loose.push(Loose { slack: matrix.slack(row, &self.values), weight, row, idle: 0 });
        true
    }

    /// Lets go of the cuts that have been slack for a while.
    pub fn drop_idle_rows(&mut self, budgets: usize) {
        let crowded = self.loose.room() <= self.loose.capacity() / 4;
        self.loose.retain(|loose| {
            loose.idle = if loose.slack > 0.01 { loose.idle + 1 } else { 0 };
            (loose.row as usize) < budgets || (loose.idle <= TUNING.cuts.idle_solves && !crowded)
        });
    }

    /// Leaves a loose row's part of the inverse in `inverse_row`, and returns its squared length.
    fn express(&mut self, matrix: Matrix<'_>, row: u32) -> f64 {
        let sum = &mut self.inverse_row[..self.kernel.size];
        sum.fill(0.0);
        if let Some(cut) = matrix.cut_of(row) {
            for term in matrix.pool.terms(cut) {
                let slot = self.slots[term.index() + 1];
                if slot != NONE {
                    add_multiple(
                        sum,
                        f64::from(term.coefficient()) * matrix.scale(cut),
                        self.kernel.row(slot as usize),
                    );
                }
            }
        } else {
            for (slot, basic) in self.basics.iter().enumerate() {
                add_multiple(sum, matrix.entry(row, basic.column as usize), self.kernel.row(slot));
            }
        }
        self.work += 40 + 2 * sum.len() as u64;
        dot(sum, sum)
    }
}

#[cfg(test)]
mod tests;
