//! A row weighting local search (RWLS) for a plan that cuts every route.
//!
//! The plan always keeps the budgets. Each move builds the best site of an uncut route, gives up the
//! least useful sites until the budgets hold, and makes every route still uncut weigh more.

mod invariants;
mod rows;
mod scores;

use super::capacities::Capacities;
use super::flag::Flag;
use super::pool::{Pool, Scope, Term};
use super::separation::Separator;
use super::sites::{SiteColumns, WHOLE};
use super::tuning::TUNING;
use crate::Plan;
use crate::list::{List, NONE};
use crate::memory::Arena;
use crate::random::Random;
use bytemuck::{Pod, Zeroable};

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Row {
    /// What the cut still needs; not above 0 once it is met.
    lack: i32,
    largest: i32,
    /// For each unit of lack.
    weight: u32,
    /// The move at which it was last uncut.
    active_at: u32,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Column {
    /// If built, the weight that giving it up would uncover; if not, scratch for what it would cover.
    score: i64,
    price: f32,
    changed_at: u32,
    built: Flag,
    padding: [u8; 3],
    /// Its rows, in `Rwls::incidence`.
    first: u32,
    len: u32,
    capacity: u32,
}

pub struct Rwls<'a> {
    pub pool: Pool<'a>,
    rows: List<'a, Row>,
    columns: List<'a, Column>,
    incidence: List<'a, Term>,
    /// May still list rows that have been met since.
    uncut: List<'a, u32>,
    listed: &'a mut [Flag],
    plan: List<'a, u32>,
    used: &'a mut [u64],
    /// How much each budget counts in a site's price.
    budget_weights: &'a mut [f32],
    narrowed: List<'a, Term>,
    moves: u32,
    pub work: u64,
}

impl<'a> Rwls<'a> {
    pub fn lay_out(
        arena: &mut Arena<'a>,
        Capacities { sites, budgets, cuts, terms, .. }: Capacities,
    ) -> Self {
        let budget_weights = arena.take(budgets);
        budget_weights.fill(1.0);
        Self {
            columns: List::lay_out(arena, sites),
            plan: List::lay_out(arena, sites),
            used: arena.take(budgets),
            budget_weights,
            rows: List::lay_out(arena, cuts),
            uncut: List::lay_out(arena, cuts),
            listed: arena.take(cuts),
            pool: Pool::lay_out(arena, cuts, terms, 0),
            incidence: List::lay_out(arena, 2 * terms),
            narrowed: List::lay_out(arena, sites),
            moves: 0,
            work: 0,
        }
    }

    /// Starts from `plan`, with the stored cuts whose scope `covers` the subproblem.
    pub fn begin(
        &mut self,
        covers: &dyn Fn(&Scope) -> bool,
        plan: Plan<'_>,
        sites: &mut SiteColumns<'_>,
    ) {
        self.plan.clear();
        self.used.fill(0);
        for node in plan.iter() {
            if let Some(column) = sites.find_or_add(node.index()) {
                self.plan.push(column as u32);
                self.used
                    .iter_mut()
                    .zip(sites.costs(column))
                    .for_each(|(used, cost)| *used += cost);
            }
        }
        self.columns.clear();
        self.columns.pad(sites.len(), Column::zeroed());
        self.plan.iter().for_each(|&column| self.columns[column as usize].built = Flag::YES);
        self.reprice(sites, 0);
        self.retain(&mut |_, scope| covers(scope));
        for row in self.rows.iter_mut() {
            row.weight = Self::step_weight(row);
        }
        self.recount();
        self.keep_budgets(sites, NONE);
    }

    /// Does a bounded piece of the search. Returns true if the plan solves the subproblem.
    pub fn advance(&mut self, separator: &mut Separator<'_>, random: &mut Random) -> bool {
        debug_assert!(self.agrees_with_recount(&separator.sites));
        let pause = self.work + TUNING.step_work;
        while self.work < pause {
            self.moves = self.moves.wrapping_add(1);
            if !self.weigh_uncut() {
                return !self.separate(separator);
            }
            let row = self.uncut[random.below(self.uncut.len())] as usize;
            let Some(column) = self.best_to_build(row) else {
                // No plan meets this row, so the RWLS might as well use up its time.
                self.work = pause;
                return false;
            };
            self.flip(column, &separator.sites);
            self.keep_budgets(&separator.sites, column as u32);
            if self.moves.is_multiple_of(TUNING.rwls.reprice_interval) {
                self.reprice(&separator.sites, 0);
            }
        }
        false
    }

    fn step_weight(row: &Row) -> u32 {
        256 / row.largest as u32
    }

    /// Raises the weight of the uncut rows and scores their sites. Returns false if there are none.
    fn weigh_uncut(&mut self) -> bool {
        let Self { uncut, rows, listed, columns, pool, .. } = self;
        uncut.retain(|&mut row| {
            listed[row as usize] = Flag::from(rows[row as usize].lack > 0);
            listed[row as usize].is_set()
        });
        for &index in uncut.iter() {
            let row = &mut rows[index as usize];
            let step = Self::step_weight(row).min(u32::MAX - row.weight);
            (row.weight, row.active_at) = (row.weight + step, self.moves);
            let terms = pool.terms(index as usize);
            for term in terms {
                let column = &mut columns[term.index()];
                column.score +=
                    i64::from(step) * i64::from(term.coefficient() * column.built.count());
            }
            self.work += 10 + 2 * terms.len() as u64;
        }
        self.work += 50;
        !uncut.is_empty()
    }

    fn best_to_build(&mut self, row: usize) -> Option<usize> {
        let columns = &mut *self.columns;
        for term in self.pool.terms(row) {
            let column = &mut columns[term.index()];
            column.score *= i64::from(column.built.count());
        }
        for &index in self.uncut.iter() {
            let Row { lack, weight, .. } = self.rows[index as usize];
            for term in self.pool.terms(index as usize) {
                let column = &mut columns[term.index()];
                let gain = i64::from(weight)
                    * i64::from(term.coefficient().min(lack as u32) * (1 - column.built.count()));
                column.score = column.score.wrapping_add(gain);
            }
        }
        let merit = |column: &Column| {
            let is_tabu = self.moves.wrapping_sub(column.changed_at) <= TUNING.rwls.tabu_tenure;
            column.score as f32 / column.price * if is_tabu { 1e-9 } else { 1.0 }
        };
        let unbuilt = self
            .pool
            .terms(row)
            .iter()
            .map(|term| term.index())
            .filter(|&column| !columns[column].built.is_set());
        unbuilt
            .map(|column| (column, merit(&columns[column])))
            .reduce(|best, next| if next.1 > best.1 { next } else { best })
            .map(|best| best.0)
    }

    fn keep_budgets(&mut self, sites: &SiteColumns<'_>, spared: u32) {
        let limits = sites.limits();
        while let Some(budget) =
            (0..limits.len()).find(|&budget| self.used[budget] > limits[budget])
        {
            for ((weight, used), limit) in
                self.budget_weights.iter_mut().zip(&*self.used).zip(limits)
            {
                *weight += if used > limit { TUNING.rwls.weight_step } else { 0.0 };
            }
            let (mut worst, mut least) = (spared, f32::INFINITY);
            for &index in self.plan.iter().filter(|&&index| index != spared) {
                let column = &self.columns[index as usize];
                let age = self.moves.wrapping_sub(column.changed_at) as f32;
                let worth = (column.score as f32 + 1.0 / (1.0 + age)) / column.price;
                if worth < least && sites.cost(index as usize, budget) > 0 {
                    (worst, least) = (index, worth);
                }
            }
            self.work += 4 * self.plan.len() as u64;
            self.flip(worst as usize, sites);
        }
    }

    fn reprice(&mut self, sites: &SiteColumns<'_>, from: usize) {
        let total: f32 = self.budget_weights.iter().sum();
        let mean = total / self.budget_weights.len().max(1) as f32;
        self.budget_weights
            .iter_mut()
            .for_each(|weight| *weight = (*weight / mean).max(TUNING.rwls.least_weight));
        self.columns[from..].iter_mut().for_each(|column| column.price = WHOLE as f32 * 1e-4);
        for (budget, weight) in self.budget_weights.iter().enumerate() {
            for (column, share) in
                self.columns[from..].iter_mut().zip(&sites.shares(budget)[from..])
            {
                column.price += weight * share;
            }
        }
        self.work += ((self.columns.len() - from) * self.budget_weights.len()) as u64;
    }
}

#[cfg(test)]
mod tests;
