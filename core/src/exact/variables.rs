//! The binary variables of the covering problem: facilities, and under damage the right to lose a node.
//!
//! Each node of value, or *asset*, gets a dead end with a wall, its *forfeit*, which is paid for from
//! one more budget, the damage. To stop all routes to those dead ends is then the usual problem.

use super::tuning::TUNING;
use crate::memory::Arena;
use crate::{Instance, NodeId, Objective};

/// Sites are numbered as the nodes are, and the forfeits after them. The variable of a site that belongs
/// to a control is that control.
#[derive(Clone, Copy)]
pub struct Variables<'a> {
    pub instance: &'a Instance<'a>,
    /// In rising order.
    pub assets: &'a [u32],
}

pub fn assets<'i>(instance: &'i Instance<'_>) -> impl Iterator<Item = NodeId> + 'i {
    let nodes =
        if instance.objective() == Objective::Damage { instance.shape().nodes() } else { 0 };
    instance.nodes().take(nodes).filter(|&node| instance.value(node) > 0)
}

impl<'a> Variables<'a> {
    pub fn lay_out(instance: &'a Instance<'a>, arena: &mut Arena<'a>) -> Self {
        let list = arena.take(assets(instance).count());
        list.iter_mut().zip(assets(instance)).for_each(|(asset, node)| *asset = node.0);
        Self { instance, assets: list }
    }

    #[inline]
    pub fn nodes(self) -> usize {
        self.instance.shape().nodes()
    }

    #[inline]
    pub fn is_forfeit(self, site: usize) -> bool {
        site >= self.nodes()
    }

    /// The node of a site, which for a forfeit is its asset.
    #[inline]
    pub fn node_of(self, site: usize) -> usize {
        site.checked_sub(self.nodes()).map_or(site, |asset| self.assets[asset] as usize)
    }

    #[inline]
    pub fn forfeit_of(self, node: usize) -> Option<usize> {
        (self.instance.value(NodeId(node as u32)) > 0)
            .then(|| self.nodes() + self.assets.partition_point(|&asset| (asset as usize) < node))
    }

    /// A site that stands for a variable where a heuristic needs its place or its strength.
    pub fn seat(self, variable: usize) -> usize {
        self.instance.tied(variable).nth(1).unwrap_or(variable)
    }

    /// Whether Benders cuts take the place of the forfeits. A small flash has no room for them.
    #[inline]
    pub fn has_benders_cuts(self) -> bool {
        let instance = self.instance;
        cfg!(feature = "walls")
            && instance.shape().has_controls()
            && instance.is_tireless()
            && self.assets.len() > TUNING.cuts.most_forfeits.min(instance.open_sites().len())
    }

    /// The value of all assets.
    pub fn total(self) -> u64 {
        self.assets.iter().map(|&asset| self.instance.value(NodeId(asset))).sum()
    }

    /// What a site takes from the damage.
    #[inline]
    pub fn value(self, site: usize) -> u64 {
        let asset = site.checked_sub(self.nodes());
        asset.map_or(0, |asset| self.instance.value(NodeId(self.assets[asset])))
    }

    /// What a site takes from a budget. The damage comes after the instance's own.
    #[inline]
    pub fn cost(self, site: usize, budget: usize) -> u64 {
        match (budget < self.instance.shape().budgets(), self.is_forfeit(site)) {
            (true, false) => self.instance.cost_row(self.instance.variable(site))[budget],
            (true, true) => 0,
            (false, _) => self.value(site),
        }
    }

    /// Infinite for a wall.
    #[inline]
    pub fn strength(self, site: usize) -> u64 {
        if self.is_forfeit(site) { u64::MAX } else { self.instance.strength(NodeId(site as u32)).0 }
    }

    /// Whether building on `site` is allowed, affordable and of any use, at this much damage.
    #[inline]
    pub fn is_candidate(self, site: usize, damage: u64) -> bool {
        if self.is_forfeit(site) {
            return self.value(site) <= damage;
        }
        let (instance, variable) = (self.instance, self.instance.variable(site));
        instance.can_build(NodeId(variable as u32))
            && instance.strength(NodeId(site as u32)).0 > 0
            && (!instance.is_tireless() || instance.is_wall(site))
            && instance
                .cost_row(variable)
                .iter()
                .zip(instance.limits())
                .all(|(cost, limit)| cost <= limit)
    }
}
