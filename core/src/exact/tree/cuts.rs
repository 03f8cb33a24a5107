//! The tree's pool of cuts: which enter the linear programme, and which are forgotten.

use crate::exact::capacities::Capacities;
use crate::exact::lp::matrix::Matrix;
use crate::exact::lp::{Lp, Snapshots};
use crate::exact::pool::{Cut, Pool};
use crate::exact::separation::NewCut;
use crate::exact::sites::SiteColumns;
use crate::exact::tuning::TUNING;
use crate::heap::Ranking;
use crate::list::{List, NONE};
use crate::memory::Arena;

pub struct Cuts<'a> {
    pub pool: Pool<'a>,
    /// When each cut was last in the programme.
    used_at: List<'a, u32>,
    /// Each cut's new index, while the pool is being compacted.
    renamed: &'a mut [u32],
    clock: u32,
    violated: Ranking<'a>,
    /// The size at which the pool is next thinned out.
    quota: usize,
    /// The cuts written to the proof of this case.
    pub written: u64,
}

impl<'a> Cuts<'a> {
    pub fn lay_out(
        arena: &mut Arena<'a>,
        Capacities { cuts, terms, waypoints, .. }: Capacities,
    ) -> Self {
        Self {
            used_at: List::lay_out(arena, cuts),
            renamed: arena.take(cuts),
            violated: Ranking::lay_out(arena, cuts),
            pool: Pool::lay_out(arena, cuts, terms, waypoints),
            clock: 1,
            quota: 0,
            written: 0,
        }
    }

    pub fn add(&mut self, found: &NewCut<'_>, since: usize) -> bool {
        let added = self.pool.fits(found.terms.len(), found.route.len())
            && self.pool.add(found.terms, found.need, found.scope, since);
        if added {
            self.pool.add_route(found.route, found.length, found.origin);
        }
        self.used_at.pad(self.pool.len(), self.clock);
        added
    }

    /// Moves the most violated of the cuts from `first` on into the programme, and counts them.
    pub fn activate_violated(
        &mut self,
        lp: &mut Lp<'_>,
        sites: &SiteColumns<'_>,
        first: usize,
        least: f64,
    ) -> usize {
        let (matrix, budgets) = (Matrix { sites, pool: &self.pool }, sites.budgets());
        self.clock = self.clock % (NONE - 1) + 1;
        for cut in lp
            .tight
            .iter()
            .chain(lp.loose.iter().map(|loose| &loose.row))
            .filter_map(|&row| matrix.cut_of(row))
        {
            self.used_at[cut] = self.clock;
        }
        self.violated.clear();
        for cut in (first..self.pool.len())
            .filter(|&cut| self.used_at[cut] != self.clock && self.pool.cut(cut).need > 0)
        {
            let slack = matrix.slack((budgets + cut) as u32, &lp.values);
            if slack < -least {
                self.violated
                    .push(cut, (slack * slack) as f32 / (1 + self.pool.terms(cut).len()) as f32);
            }
        }
        if first == 0 {
            lp.work += (self.pool.size() / 2 + 4 * self.pool.len()) as u64;
        }
        let most = if first == 0 { TUNING.cuts.recalled + lp.tight.len() / 4 } else { usize::MAX };
        core::iter::from_fn(|| self.violated.pop())
            .take(most)
            .take_while(|cut| lp.activate(matrix, (budgets + cut) as u32))
            .count()
    }

    /// If the pool has grown large, forgets the cuts that have been idle longest.
    pub fn make_room(&mut self, lp: &mut Lp<'_>, snapshots: &mut Snapshots<'_>, budgets: usize) {
        let quota = self
            .quota
            .max(TUNING.cuts.least_quota + TUNING.cuts.quota_per_tight_row * lp.tight.len());
        if self.pool.len() < quota && !self.pool.is_crowded() {
            return;
        }
        // Dropping the retired cuts may be enough.
        let is_large = self.pool.is_crowded()
            || 4 * (0..self.pool.len()).filter(|&cut| self.pool.cut(cut).need > 0).count()
                > 3 * quota;
        let mean = self.used_at.iter().map(|&time| u64::from(time)).sum::<u64>()
            / self.pool.len().max(1) as u64;
        self.retain(lp, snapshots, budgets, &|used_at, cut| {
            cut.need > 0 && (!is_large || u64::from(used_at) > mean)
        });
        self.quota = self.pool.len() * 5 / 4;
    }

    /// Keeps the cuts that `keep` accepts, and those that a basis refers to.
    pub fn retain(
        &mut self,
        lp: &mut Lp<'_>,
        snapshots: &mut Snapshots<'_>,
        budgets: usize,
        keep: &dyn Fn(u32, &Cut) -> bool,
    ) {
        let (used_at, renamed) = (&mut *self.used_at, &mut *self.renamed);
        snapshots.rename_rows(lp, &mut |row| {
            if let Some(cut) = (row as usize).checked_sub(budgets) {
                used_at[cut] = NONE;
            }
            row
        });
        let mut kept = 0;
        self.pool.retain(&mut |index, cut| {
            let is_kept = used_at[index] == NONE || keep(used_at[index], cut);
            renamed[index] = (budgets + kept) as u32;
            used_at[kept] = used_at[index].min(self.clock);
            kept += usize::from(is_kept);
            is_kept
        });
        snapshots.rename_rows(lp, &mut |row| {
            (row as usize).checked_sub(budgets).map_or(row, |cut| renamed[cut])
        });
        self.used_at.truncate(kept);
        lp.work += self.pool.size() as u64;
    }
}
