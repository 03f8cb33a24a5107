//! The RWLS's routes: finding more of them, and forgetting those that no longer matter.

use super::{Column, Row, Rwls};
use crate::exact::lp::Lp;
use crate::exact::pool::{Pool, Scope, Term};
use crate::exact::separation::Separator;
use crate::exact::sites::SiteColumns;
use crate::exact::tuning::TUNING;
use bytemuck::Zeroable;

impl Rwls<'_> {
    /// Takes the programme's cuts, and its view of the budgets. Call `begin` next.
    pub fn heed(&mut self, lp: &Lp<'_>, pool: &Pool<'_>, sites: &SiteColumns<'_>) {
        self.budget_weights.fill(TUNING.rwls.base_weight);
        if self.pool.len() > TUNING.rwls.most_rows / 3 {
            self.forget_idle_rows();
        }
        for (&row, &dual) in lp.tight.iter().zip(lp.duals.iter()) {
            let Some(index) = (row as usize).checked_sub(sites.budgets()) else {
                self.budget_weights[row as usize] += dual.max(0.0) as f32;
                continue;
            };
            let cut = pool.cut(index);
            self.narrow(pool.terms(index), cut.need, true, sites);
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

    /// Adds routes that the plan leaves open. Returns false if there are none.
    pub(super) fn separate(&mut self, separator: &mut Separator<'_>) -> bool {
        if self.pool.is_crowded() || self.pool.len() > TUNING.rwls.most_rows {
            self.forget_idle_rows();
        }
        separator.point.clear();
        separator.point.pad(separator.sites.len(), 0.0);
        self.plan.iter().for_each(|&column| separator.point[column as usize] = 1.0);
        let is_lp_guided = separator.is_lp_guided;
        let (known, work) = (self.pool.len(), separator.corridor.work);
        let open = separator.separate_whole(TUNING.rwls.routes_per_round, &mut |sites, found| {
            self.narrow(found.terms, found.need, is_lp_guided, sites);
            self.pool.add(&self.narrowed, found.need, found.scope, known)
        });
        self.work += core::mem::replace(&mut separator.corridor.work, work) - work;
        let priced = self.columns.len();
        self.columns.pad(separator.sites.len(), Column::zeroed());
        self.reprice(&separator.sites, priced);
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

    /// Leaves a cut in `narrowed`. Guided by the programme, it keeps only the sites in recent use, if
    /// those are enough: that asks more than the route does, which a search for plans may do.
    fn narrow(&mut self, terms: &[Term], need: u32, is_lp_guided: bool, sites: &SiteColumns<'_>) {
        let is_recent = |term: &&Term| {
            sites.is_recent(term.index())
                || self.columns.get(term.index()).is_some_and(|column| column.built.is_set())
        };
        self.narrowed.clear();
        if is_lp_guided
            && terms.iter().filter(is_recent).map(|term| term.coefficient()).sum::<u32>() > need
        {
            terms.iter().filter(is_recent).for_each(|&term| self.narrowed.push(term));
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

    pub(super) fn retain(&mut self, keep: &mut dyn FnMut(&Row, &Scope) -> bool) {
        let mut kept = 0;
        self.pool.retain(&mut |index, cut| {
            let wanted = keep(&self.rows[index], &cut.scope);
            self.rows[kept] = self.rows[index];
            kept += usize::from(wanted);
            wanted
        });
        self.rows.truncate(kept);
    }
}
