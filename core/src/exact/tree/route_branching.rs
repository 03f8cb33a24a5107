//! Branching on the sites of an open route, without the linear programme.
//! It needs room for one cut only, and always makes progress.

use super::path::Decision;
use super::{NodeStage, Tree};
use crate::exact::flag::Flag;
use crate::exact::proof::{Inference, ProofLog};
use crate::exact::separation::Separator;

impl Tree<'_> {
    /// Whatever completes the sites built must cut the route that they leave open. Returns no stage if
    /// they leave none.
    pub(super) fn branch_on_route(
        &mut self,
        separator: &mut Separator<'_>,
        log: &mut ProofLog<'_>,
    ) -> Option<NodeStage> {
        if self.path.is_overspent(&separator.sites) {
            log.write(Inference::Overspent);
            return Some(NodeStage::Closed);
        }
        separator.point.clear();
        (0..separator.sites.len()).for_each(|site| {
            separator.point.push(f32::from(u8::from(self.lp.fixed(site) == Some(true))))
        });
        let cut = self.cut_off_point(separator)?;
        let fixed = self.path.trail.len();
        if self.close_or_fix(&separator.sites, log) {
            return Some(NodeStage::Closed);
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
                Decision { is_learned: Flag::YES, scale: [0.0; 2], ..Decision::on_site(site, 0.0) },
                separator,
                log,
            ),
            _ => NodeStage::Enter,
        })
    }

    /// Closes a new tree at once if some route stays open with every site built.
    pub fn refute_outright(
        &mut self,
        separator: &mut Separator<'_>,
        log: &mut ProofLog<'_>,
    ) -> bool {
        let Separator { corridor, sites, .. } = separator;
        corridor.members.iter().for_each(|&state| _ = sites.find_or_add(corridor.site(state)));
        separator.point.clear();
        separator.point.pad(separator.sites.len(), 1.0);
        self.cut_off_point(separator).is_some() && self.close_or_fix(&separator.sites, log)
    }

    /// Finds a cut that the separator's whole-number point violates, and lets the bound lean on it alone.
    fn cut_off_point(&mut self, separator: &mut Separator<'_>) -> Option<usize> {
        if !self.cuts.pool.fits(separator.sites.capacity(), separator.longest_route()) {
            self.drop_cuts(&separator.sites);
        }
        let cut = self.cuts.pool.len();
        let is_open = separator.separate_whole(1, &mut |_, found| self.cuts.add(&found, cut));
        self.lp.widen(&separator.sites);
        self.bound.single(cut);
        is_open.then_some(cut)
    }
}
