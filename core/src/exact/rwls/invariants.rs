//! The RWLS's incremental figures, counted afresh. Debug builds compare them at every step.

use super::Rwls;
use super::scores::loss;
use crate::exact::sites::SiteColumns;

impl Rwls<'_> {
    /// Whether each row's lack, each built site's score and each budget's use follow from the plan.
    pub(super) fn agrees_with_recount(&self, sites: &SiteColumns<'_>) -> bool {
        let row_agrees = |index: usize| {
            let met: u32 = (self.pool.terms(index).iter())
                .map(|term| term.coefficient() * self.columns[term.index()].built.count())
                .sum();
            let lack = self.pool.cut(index).need as i32 - met as i32;
            lack == self.rows[index].lack && (lack <= 0 || self.listed[index].is_set())
        };
        let site_agrees = |&index: &u32| {
            let column = &self.columns[index as usize];
            let terms = &self.incidence[column.first as usize..][..column.len as usize];
            let losses = terms.iter().map(|term| {
                let row = &self.rows[term.index()];
                i64::from(row.weight) * loss(row.lack, term.coefficient() as i32)
            });
            column.built.is_set() && column.score == losses.sum()
        };
        let budget_agrees = |budget: usize| {
            let costs = self.plan.iter().map(|&index| sites.cost(index as usize, budget));
            self.used[budget] == costs.sum() && self.used[budget] <= sites.limits()[budget]
        };
        (0..self.pool.len()).all(row_agrees)
            && self.plan.iter().all(site_agrees)
            && (0..self.used.len()).all(budget_agrees)
    }
}
