//! A bound on the damage from a root that is still open.
//!
//! Duals that leave some room at one damage leave less at a lower, and at last none. So every root
//! raises the bound as it is solved, although it refutes nothing at its own threshold.

use super::{NodeStage, Tree};
use crate::exact::lp::matrix::Matrix;
use crate::exact::sites::{SiteColumns, WHOLE};

impl Tree<'_> {
    /// No plan of the tree's case has less damage, by the duals of the moment.
    pub fn least_damage(&mut self, sites: &SiteColumns<'_>) -> Option<u64> {
        // In any other stage a site may be fixed on trial.
        if !self.path.decisions.is_empty() || !matches!(self.stage, NodeStage::Solve(_)) {
            return None;
        }
        let matrix = Matrix { sites, pool: &self.cuts.pool };
        self.lp.widen(sites);
        // It may be left from a cutoff in another branch.
        self.lp.last_dual = None;
        self.bound.round_duals(&self.lp, matrix);
        self.lp.work += (20 * self.lp.tight.len() + 6 * sites.len()) as u64;
        let room = u64::try_from(self.bound.room(&self.lp, matrix).max(0)).ok()?;
        let lost = u64::from(WHOLE).checked_sub(room.checked_div(*self.bound.weights.last()?)?)?;
        Some((u128::from(*sites.limits().last()?) * u128::from(lost)).div_ceil(WHOLE.into()) as u64)
    }
}
