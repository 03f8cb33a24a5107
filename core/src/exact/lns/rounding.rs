//! A move that begins from the programme's recent solutions, and not from a ruin.

use super::Lns;
use crate::exact::separation::Separator;
use crate::exact::separation::dijkstra::UNSEEN;
use crate::exact::tuning::TUNING;
use crate::random::Random;

impl Lns<'_> {
    /// Builds on just the sites whose usage is above a random level. The draft's own have a head start,
    /// so it changes only where it and the programme disagree.
    pub(super) fn round_programme(
        &mut self,
        Separator { corridor, sites, .. }: &mut Separator<'_>,
        random: &mut Random,
    ) {
        let rounding = &TUNING.lns.rounding;
        let [least, most] = rounding.levels;
        let level = least + (most - least) * random.unit() as f32;
        for (column, &usage) in sites.usage.iter().enumerate() {
            let node = sites.node(column);
            let (site, was_built) = (node.index(), self.draft.as_plan().contains(node));
            let head_start = if was_built { rounding.head_start } else { 0.0 };
            let built = usage + head_start + rounding.noise * random.unit() as f32 > level;
            if built != was_built
                && sites
                    .variables
                    .instance
                    .tied(site)
                    .any(|site| corridor.nearest_at(site) != UNSEEN)
                && corridor.graph.is_candidate(site)
            {
                self.set(corridor, site, built);
            }
        }
        corridor.work += 3 * sites.len() as u64;
    }
}
