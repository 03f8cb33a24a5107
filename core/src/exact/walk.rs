//! A weighting local search for a plan that cuts every route.
//!
//! The plan always keeps the budgets. Each move builds the best site of an uncut route, gives up the
//! least useful sites until the budgets hold, and makes every route still uncut weigh more.

use super::knob;
use super::list::{List, NONE};
use super::pool::{Pool, Term};
use super::question::Question;
use super::room::Room;
use super::routes::Routes;
use super::sites::{Sites, WHOLE};
use crate::memory::Arena;
use crate::random::Random;
use crate::{Plan, Shape};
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
    built: u32,
    /// Its rows, in `Walk::incidence`.
    first: u32,
    len: u32,
    capacity: u32,
}

pub struct Walk<'a> {
    pub pool: Pool<'a>,
    rows: List<'a, Row>,
    columns: List<'a, Column>,
    incidence: List<'a, Term>,
    /// May still list rows that have been met since.
    uncut: List<'a, u32>,
    listed: &'a mut [u8],
    pub plan: List<'a, u32>,
    used: &'a mut [u64],
    /// How much each budget counts in a site's price.
    pub emphasis: &'a mut [f32],
    bias: List<'a, f32>,
    narrowed: List<'a, Term>,
    moves: u32,
    pub work: u64,
    pub rounds: u64,
}

impl<'a> Walk<'a> {
    pub fn lay_out(arena: &mut Arena<'a>, shape: Shape, Room { cuts, terms, .. }: Room) -> Self {
        let emphasis = arena.take(shape.budgets());
        emphasis.fill(1.0);
        Self {
            columns: List::lay_out(arena, shape.nodes()),
            plan: List::lay_out(arena, shape.nodes()),
            used: arena.take(shape.budgets()),
            emphasis,
            rows: List::lay_out(arena, cuts),
            uncut: List::lay_out(arena, cuts),
            listed: arena.take(cuts),
            pool: Pool::lay_out(arena, cuts, terms, 0),
            incidence: List::lay_out(arena, 2 * terms),
            bias: List::lay_out(arena, shape.nodes()),
            narrowed: List::lay_out(arena, shape.nodes()),
            moves: 0,
            work: 0,
            rounds: 0,
        }
    }

    /// Starts from `plan`, with the stored cuts that hold for `question`.
    pub fn begin(&mut self, question: Question, plan: Plan<'_>, sites: &mut Sites<'_>) {
        self.plan.clear();
        self.used.fill(0);
        for node in plan.iter() {
            if let Some(column) = sites.enrol(node.index()) {
                self.plan.push(column as u32);
                self.used
                    .iter_mut()
                    .zip(sites.costs(column))
                    .for_each(|(used, cost)| *used += cost);
            }
        }
        self.columns.clear();
        self.columns.pad(sites.len(), Column::zeroed());
        self.plan.iter().for_each(|&column| self.columns[column as usize].built = 1);
        self.reprice(sites, 0);
        self.retain(&mut |_, scope| scope.covers(question));
        for row in self.rows.iter_mut() {
            row.weight = Self::step_weight(row);
        }
        self.recount();
        self.keep_budgets(sites, NONE);
    }

    /// Takes the programme's cuts, and its view of the budgets. Call `begin` next.
    pub fn heed(&mut self, lp: &super::lp::Lp<'_>, pool: &Pool<'_>, sites: &Sites<'_>) {
        self.emphasis.fill(knob(50, 0.05) as f32);
        if knob(51, 0.0) > 0.0 {
            self.retain(&mut |_, _| false);
        }
        self.bias.clear();
        lp.reduced[1..].iter().for_each(|&reduced| {
            self.bias.push(
                (reduced.max(0.0) * knob(52, 0.0) * f64::from(WHOLE) / 16.0) as f32
                    * sites.budgets() as f32,
            )
        });
        for (&row, &dual) in lp.tight.iter().zip(lp.duals.iter()) {
            let Some(index) = (row as usize).checked_sub(sites.budgets()) else {
                self.emphasis[row as usize] += dual.max(0.0) as f32;
                continue;
            };
            let cut = pool.cut(index);
            self.narrow(pool.terms(index), cut.need, knob(59, 1.0) > 0.0, sites);
            if cut.scope.depth == 0 && self.pool.add(&self.narrowed, cut.need, cut.scope, 0) {
                self.rows.push(Row {
                    lack: 0,
                    largest: cut.largest as i32,
                    weight: 0,
                    active_at: self.moves,
                });
            }
        }
        self.work += (lp.tight.len() * self.pool.len()) as u64;
    }

    pub fn forget(&mut self) {
        self.retain(&mut |_, _| false);
    }

    /// Does a bounded piece of the search. Returns true if the plan answers the question.
    pub fn advance(&mut self, routes: &mut Routes<'_>, random: &mut Random) -> bool {
        let pause = self.work + 30_000;
        while self.work < pause {
            self.moves = self.moves.wrapping_add(1);
            if !self.weigh_uncut() {
                return !self.separate(routes);
            }
            let row = self.uncut[random.below(self.uncut.len())] as usize;
            let Some(column) = self.best_to_build(row) else { return false };
            self.flip(column, &routes.sites);
            self.keep_budgets(&routes.sites, column as u32);
            if self.moves.is_multiple_of(64) {
                self.reprice(&routes.sites, 0);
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
            listed[row as usize] = u8::from(rows[row as usize].lack > 0);
            listed[row as usize] == 1
        });
        for &index in uncut.iter() {
            let row = &mut rows[index as usize];
            let step = Self::step_weight(row).min(u32::MAX - row.weight);
            (row.weight, row.active_at) = (row.weight + step, self.moves);
            let terms = pool.terms(index as usize);
            for term in terms {
                let column = &mut columns[term.index()];
                column.score += i64::from(step) * i64::from(term.coefficient() * column.built);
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
            column.score *= i64::from(column.built);
        }
        for &index in self.uncut.iter() {
            let Row { lack, weight, .. } = self.rows[index as usize];
            for term in self.pool.terms(index as usize) {
                let column = &mut columns[term.index()];
                let gain = i64::from(weight)
                    * i64::from(term.coefficient().min(lack as u32) * (1 - column.built));
                column.score = column.score.wrapping_add(gain);
            }
        }
        let tenure = knob(4, 3.0) as u32;
        let merit = |column: &Column| {
            let is_tabu = self.moves.wrapping_sub(column.changed_at) <= tenure;
            column.score as f32 / column.price * if is_tabu { 1e-9 } else { 1.0 }
        };
        let unbuilt = self
            .pool
            .terms(row)
            .iter()
            .map(|term| term.index())
            .filter(|&column| columns[column].built == 0);
        unbuilt
            .map(|column| (column, merit(&columns[column])))
            .reduce(|best, next| if next.1 > best.1 { next } else { best })
            .map(|best| best.0)
    }

    fn keep_budgets(&mut self, sites: &Sites<'_>, spared: u32) {
        let limits = sites.instance.limits();
        while let Some(budget) =
            (0..limits.len()).find(|&budget| self.used[budget] > limits[budget])
        {
            for ((emphasis, used), limit) in self.emphasis.iter_mut().zip(&*self.used).zip(limits) {
                *emphasis += if used > limit { knob(5, 0.01) as f32 } else { 0.0 };
            }
            let (mut worst, mut least) = (spared, f32::INFINITY);
            for &index in self.plan.iter().filter(|&&index| index != spared) {
                let column = &self.columns[index as usize];
                let age = self.moves.wrapping_sub(column.changed_at) as f32;
                let worth = (column.score as f32 + 1.0 / (1.0 + age)) / column.price;
                if worth < least && sites.costs(index as usize)[budget] > 0 {
                    (worst, least) = (index, worth);
                }
            }
            self.work += 4 * self.plan.len() as u64;
            self.flip(worst as usize, sites);
        }
    }

    fn flip(&mut self, index: usize, sites: &Sites<'_>) {
        let Column { built, first, len, .. } = self.columns[index];
        let (columns, rows) = (&mut *self.columns, &mut *self.rows);
        columns[index].built = 0;
        let mut own_score = 0;
        for term in &self.incidence[first as usize..][..len as usize] {
            let (row, coefficient) = (&mut rows[term.index()], term.coefficient() as i32);
            let before = row.lack;
            row.lack += if built == 1 { coefficient } else { -coefficient };
            if before.max(row.lack) + row.largest <= 0 {
                continue;
            }
            own_score += i64::from(row.weight) * loss(row.lack, coefficient);
            if row.lack > 0 && self.listed[term.index()] == 0 {
                self.listed[term.index()] = 1;
                self.uncut.push(term.index() as u32);
            }
            if before.min(row.lack) < 0 {
                let terms = self.pool.terms(term.index());
                for other in terms {
                    let (column, coefficient) =
                        (&mut columns[other.index()], other.coefficient() as i32);
                    if column.built == 1 {
                        column.score += i64::from(row.weight)
                            * (loss(row.lack, coefficient) - loss(before, coefficient));
                    }
                }
                self.work += 10 + terms.len() as u64;
            }
        }
        self.work += 30 + 2 * u64::from(len);
        columns[index] =
            Column { built: 1 - built, score: own_score, changed_at: self.moves, ..columns[index] };
        for (used, &cost) in self.used.iter_mut().zip(sites.costs(index)) {
            *used = if built == 1 { *used - cost } else { *used + cost };
        }
        match self.plan.iter().position(|&column| column as usize == index) {
            Some(position) => self.plan.swap_remove(position),
            None => self.plan.push(index as u32),
        }
    }

    fn reprice(&mut self, sites: &Sites<'_>, from: usize) {
        let total: f32 = self.emphasis.iter().sum();
        let mean = total / self.emphasis.len().max(1) as f32;
        self.emphasis.iter_mut().for_each(|emphasis| *emphasis = (*emphasis / mean).max(0.02));
        self.columns[from..].iter_mut().for_each(|column| column.price = WHOLE as f32 * 1e-4);
        self.columns
            .iter_mut()
            .zip(self.bias.iter())
            .skip(from)
            .for_each(|(column, bias)| column.price += bias);
        for (budget, emphasis) in self.emphasis.iter().enumerate() {
            for (column, share) in
                self.columns[from..].iter_mut().zip(&sites.shares(budget)[from..])
            {
                column.price += emphasis * share;
            }
        }
        self.work += ((self.columns.len() - from) * self.emphasis.len()) as u64;
    }

    /// Adds routes that the plan leaves open. Returns false if there are none.
    fn separate(&mut self, routes: &mut Routes<'_>) -> bool {
        if self.pool.is_crowded() || self.pool.len() > knob(6, 3000.0) as usize {
            self.forget_idle_rows();
        }
        routes.point.clear();
        routes.point.pad(routes.sites.len(), 0.0);
        self.plan.iter().for_each(|&column| routes.point[column as usize] = 1.0);
        let is_focused = routes.is_focused;
        let (known, work) = (self.pool.len(), routes.corridor.work);
        let open = routes.separate_whole(knob(7, 16.0) as usize, &mut |sites, found| {
            self.narrow(found.terms, found.need, is_focused, sites);
            self.pool.add(&self.narrowed, found.need, found.scope, known)
        });
        self.work += routes.corridor.work - work;
        self.rounds += 1;
        let priced = self.columns.len();
        self.columns.pad(routes.sites.len(), Column::zeroed());
        self.reprice(&routes.sites, priced);
        if open && known == self.pool.len() {
            self.forget_idle_rows();
            return true;
        }
        let mut is_indexed = true;
        for index in known..self.pool.len() {
            let mut row = Row {
                lack: 0,
                largest: self.pool.cut(index).largest as i32,
                weight: 0,
                active_at: self.moves,
            };
            row.weight = Self::step_weight(&row);
            self.rows.push(row);
            self.count(index);
            is_indexed = is_indexed && self.index(index);
        }
        if !is_indexed {
            self.recount();
        }
        open
    }

    fn narrow(&mut self, terms: &[Term], need: u32, is_focused: bool, sites: &Sites<'_>) {
        let cold = knob(54, 0.02) as f32;
        let is_warm = |term: &&Term| {
            sites.heat[term.index()] > cold
                || self.columns.get(term.index()).is_some_and(|column| column.built == 1)
        };
        self.narrowed.clear();
        if is_focused
            && terms.iter().filter(is_warm).map(|term| term.coefficient()).sum::<u32>()
                >= need + knob(58, 1.0) as u32
        {
            terms.iter().filter(is_warm).for_each(|&term| self.narrowed.push(term));
        } else {
            self.narrowed.extend(terms);
        }
    }

    /// Drops the rows that have gone longer than average without being uncut.
    fn forget_idle_rows(&mut self) {
        let moves = self.moves;
        let idle = |row: &Row| u64::from(moves.wrapping_sub(row.active_at));
        let mean = self.rows.iter().map(idle).sum::<u64>() / self.rows.len().max(1) as u64;
        self.retain(&mut |row, _| idle(row) < mean);
        self.recount();
    }

    fn retain(&mut self, keep: &mut dyn FnMut(&Row, &super::pool::Scope) -> bool) {
        let mut kept = 0;
        self.pool.retain(&mut |index, cut| {
            let wanted = keep(&self.rows[index], &cut.scope);
            self.rows[kept] = self.rows[index];
            kept += usize::from(wanted);
            wanted
        });
        self.rows.truncate(kept);
    }

    /// Rebuilds everything that follows from the pool and the plan.
    fn recount(&mut self) {
        self.columns
            .iter_mut()
            .for_each(|column| (column.score, column.len, column.capacity) = (0, 0, 0));
        for index in 0..self.pool.len() {
            self.pool.terms(index).iter().for_each(|term| self.columns[term.index()].capacity += 1);
        }
        let mut end = 0;
        for column in self.columns.iter_mut() {
            column.first = end;
            column.capacity += column.capacity / 2;
            end += column.capacity;
        }
        self.incidence.clear();
        self.incidence.pad(end as usize, Term::zeroed());
        self.uncut.clear();
        for index in 0..self.pool.len() {
            self.count(index);
            self.index(index);
        }
        self.work += 8 * self.pool.size() as u64;
    }

    fn count(&mut self, index: usize) {
        let (terms, row) = (self.pool.terms(index), &mut self.rows[index]);
        let met: u32 =
            terms.iter().map(|term| term.coefficient() * self.columns[term.index()].built).sum();
        row.lack = self.pool.cut(index).need as i32 - met as i32;
        for term in terms {
            let column = &mut self.columns[term.index()];
            column.score +=
                i64::from(row.weight * column.built) * loss(row.lack, term.coefficient() as i32);
        }
        self.listed[index] = u8::from(row.lack > 0);
        if row.lack > 0 {
            self.uncut.push(index as u32);
        }
    }

    /// Enters a row in its columns' lists, moving full lists to the end. Fails when room runs out.
    fn index(&mut self, row: usize) -> bool {
        for term in self.pool.terms(row) {
            let column = &mut self.columns[term.index()];
            if column.len == column.capacity {
                let (end, capacity) = (self.incidence.len(), 2 * column.capacity as usize + 4);
                if self.incidence.room() < capacity {
                    return false;
                }
                self.incidence.pad(end + capacity, Term::zeroed());
                self.incidence
                    .copy_within(column.first as usize..(column.first + column.len) as usize, end);
                (column.first, column.capacity) = (end as u32, capacity as u32);
            }
            self.incidence[(column.first + column.len) as usize] =
                Term::new(row, term.coefficient());
            column.len += 1;
        }
        true
    }
}

/// The lack that giving up a built site would add to a row.
#[inline]
fn loss(lack: i32, coefficient: i32) -> i64 {
    i64::from((lack + coefficient).clamp(0, coefficient))
}
