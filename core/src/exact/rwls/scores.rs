//! Keeping each row's lack and each built site's score up to date.

use super::{Column, Rwls};
use crate::exact::flag::Flag;
use crate::exact::pool::Term;
use crate::exact::sites::SiteColumns;
use bytemuck::Zeroable;

impl Rwls<'_> {
    /// Builds on a site, or gives it up.
    pub(super) fn flip(&mut self, index: usize, sites: &SiteColumns<'_>) {
        let Column { first, len, .. } = self.columns[index];
        let was_built = self.columns[index].built.is_set();
        let (columns, rows) = (&mut *self.columns, &mut *self.rows);
        columns[index].built = Flag::NO;
        let mut own_score = 0;
        for term in &self.incidence[first as usize..][..len as usize] {
            let (row, coefficient) = (&mut rows[term.index()], term.coefficient() as i32);
            let before = row.lack;
            row.lack += if was_built { coefficient } else { -coefficient };
            if before.max(row.lack) + row.largest <= 0 {
                continue;
            }
            own_score += i64::from(row.weight) * loss(row.lack, coefficient);
            if row.lack > 0 && !self.listed[term.index()].is_set() {
                self.listed[term.index()] = Flag::YES;
                self.uncut.push(term.index() as u32);
            }
            if before.min(row.lack) < 0 {
                let terms = self.pool.terms(term.index());
                for other in terms {
                    let (column, coefficient) =
                        (&mut columns[other.index()], other.coefficient() as i32);
                    if column.built.is_set() {
                        column.score += i64::from(row.weight)
                            * (loss(row.lack, coefficient) - loss(before, coefficient));
                    }
                }
                self.work += 10 + terms.len() as u64;
            }
        }
        self.work += 30 + 2 * u64::from(len);
        columns[index] = Column {
            built: Flag::from(!was_built),
            score: own_score,
            changed_at: self.moves,
            ..columns[index]
        };
        for (used, cost) in self.used.iter_mut().zip(sites.costs(index)) {
            *used = if was_built { *used - cost } else { *used + cost };
        }
        match self.plan.iter().position(|&column| column as usize == index) {
            Some(position) => self.plan.swap_remove(position),
            None => self.plan.push(index as u32),
        }
    }

    /// Rebuilds everything that follows from the pool and the plan.
    pub(super) fn recount(&mut self) {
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

    pub(super) fn count(&mut self, index: usize) {
        let (terms, row) = (self.pool.terms(index), &mut self.rows[index]);
        let met: u32 = terms
            .iter()
            .map(|term| term.coefficient() * self.columns[term.index()].built.count())
            .sum();
        row.lack = self.pool.cut(index).need as i32 - met as i32;
        for term in terms {
            let column = &mut self.columns[term.index()];
            column.score += i64::from(row.weight * column.built.count())
                * loss(row.lack, term.coefficient() as i32);
        }
        self.listed[index] = Flag::from(row.lack > 0);
        if row.lack > 0 {
            self.uncut.push(index as u32);
        }
    }

    /// Enters a row in its columns' lists, moving full lists to the end. Fails when room runs out.
    pub(super) fn index(&mut self, row: usize) -> bool {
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
pub(super) fn loss(lack: i32, coefficient: i32) -> i64 {
    i64::from((lack + coefficient).clamp(0, coefficient))
}
