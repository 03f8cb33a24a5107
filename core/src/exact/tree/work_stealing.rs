//! Work stealing: taking over a branch of another solver's tree.

use super::Tree;
use super::path::Decision;
use crate::exact::flag::Flag;
use crate::exact::sites::SiteColumns;

impl Tree<'_> {
    /// Makes a new tree that of the second side of `other`'s decision at `depth`, which `other` then leaves out.
    /// The two number their sites differently.
    pub fn steal(
        &mut self,
        sites: &mut SiteColumns<'_>,
        other: &mut Tree<'_>,
        other_sites: &SiteColumns<'_>,
        depth: usize,
    ) {
        let decision = &mut other.path.decisions[depth];
        (decision.is_second, decision.has_snapshot) = (Flag::YES, Flag::NO);
        let last = Decision { side: decision.side.opposite(), ..*decision };
        for &decision in other.path.decisions[..depth].iter().chain([&last]) {
            self.path.decisions.push(Decision { is_learned: Flag::YES, ..decision });
        }
        self.path.root_depth = depth + 1;
        self.path.shelf.clear();

        let before = other.path.trail[..last.trail as usize].iter().map(|&site| site as usize);
        let before = before.map(|site| (site, other.lp.fixed(site) == Some(true)));
        let own = (!last.is_split()).then(|| (last.site(), last.side.is_up()));
        for (site, is_built) in before.chain(own) {
            // A forfeit may have ceased to be a candidate. To leave it free only widens the branch.
            if let Some(site) = sites.find_or_add(other_sites.node(site).index()) {
                self.lp.widen(sites);
                self.path.fix(site, is_built, &mut self.lp, sites);
            }
        }
    }
}
