//! Branching without the linear programme. It needs room for one cut only, and always makes progress.

use super::path::Fork;
use super::{Stage, Tree};
use crate::exact::proof::{Inference, Scribe};
use crate::exact::routes::Routes;

impl Tree<'_> {
    /// Whatever completes the sites built must cut the route that they leave open. Returns no stage if
    /// they leave none.
    pub(super) fn branch_plainly(
        &mut self,
        routes: &mut Routes<'_>,
        scribe: &mut Scribe<'_>,
    ) -> Option<Stage> {
        if self.path.is_overspent(&routes.sites) {
            scribe.write(Inference::Overspent);
            return Some(Stage::Closed);
        }
        routes.point.clear();
        (0..routes.sites.len()).for_each(|site| {
            routes.point.push(f32::from(u8::from(self.lp.fixed(site) == Some(true))))
        });
        let cut = self.cut_off_point(routes)?;
        let fixed = self.path.trail.len();
        if self.weigh(&routes.sites, scribe) {
            return Some(Stage::Closed);
        }
        // The cut is unmet and can still be met, so one of its sites has just been built or is free.
        let free = self
            .cuts
            .pool
            .terms(cut)
            .iter()
            .map(|term| term.index())
            .filter(|&site| self.lp.fixed(site).is_none());
        Some(match free.max_by_key(|&site| (self.lp.values[site + 1] * 1024.0) as i32) {
            Some(site) if self.path.trail.len() == fixed => self.divide(
                Fork { is_learned: 1, scale: [0.0; 2], ..Fork::on_site(site, 0.0) },
                routes,
                scribe,
            ),
            _ => Stage::Enter,
        })
    }

    /// Closes a new tree at once if some route stays open with every site built.
    pub fn refute_outright(&mut self, routes: &mut Routes<'_>, scribe: &mut Scribe<'_>) -> bool {
        routes
            .corridor
            .members
            .iter()
            .for_each(|&state| _ = routes.sites.enrol(state as usize / 2));
        routes.point.clear();
        routes.point.pad(routes.sites.len(), 1.0);
        self.cut_off_point(routes).is_some() && self.weigh(&routes.sites, scribe)
    }

    /// Finds a cut that the routes' whole-number point violates, and lets the bound lean on it alone.
    fn cut_off_point(&mut self, routes: &mut Routes<'_>) -> Option<usize> {
        let nodes = routes.sites.instance.shape().nodes();
        if !self.cuts.pool.fits(nodes, 2 * nodes) {
            self.drop_cuts(&routes.sites);
        }
        let cut = self.cuts.pool.len();
        let is_open = routes.separate_whole(1, &mut |_, found| self.cuts.add(&found, cut));
        self.lp.widen(&routes.sites);
        self.bound.single(cut);
        is_open.then_some(cut)
    }
}
