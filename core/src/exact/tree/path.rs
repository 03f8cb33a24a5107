//! The way from the root to the present branch, and what has been decided along it.

use crate::exact::list::List;
use crate::exact::lp::Lp;
use crate::exact::sites::Sites;
use crate::memory::Arena;
use bytemuck::{Pod, Zeroable};

/// Marks a fork on a site.
pub const NO_COST: u64 = u64::MAX;

/// A division whose subtree is not finished: on a site, or on the cost of getting to a state.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Fork {
    /// The cost at which a split divides, or `NO_COST`.
    pub cost: u64,
    /// The programme's objective before it.
    pub objective: f32,
    /// For each side, the amount that its gain is learned in proportion to.
    pub scale: [f32; 2],
    /// The site's column, or the state.
    pub subject: u32,
    /// The length of the trail before it.
    pub trail: u32,
    /// 1 where the site is built or the state is dearer, else 0.
    pub side: u8,
    pub is_second: u8,
    pub has_snapshot: u8,
    pub is_learned: u8,
}

impl Fork {
    pub fn on_site(site: usize, value: f32) -> Self {
        Self {
            cost: NO_COST,
            subject: site as u32,
            scale: [value, 1.0 - value],
            side: 1,
            ..Self::zeroed()
        }
    }

    pub fn is_split(&self) -> bool {
        self.cost != NO_COST
    }
}

pub struct Path<'a> {
    pub forks: List<'a, Fork>,
    /// The fixed sites, in order.
    pub trail: List<'a, u32>,
    /// What the sites fixed as built take from each budget.
    used: List<'a, u64>,
}

impl<'a> Path<'a> {
    pub fn lay_out(arena: &mut Arena<'a>, sites: usize, budgets: usize, splits: usize) -> Self {
        Self {
            forks: List::lay_out(arena, sites + splits),
            trail: List::lay_out(arena, sites),
            used: List::lay_out(arena, budgets),
        }
    }

    pub fn is_overspent(&self, sites: &Sites<'_>) -> bool {
        self.used.iter().zip(sites.instance.limits()).any(|(used, limit)| used > limit)
    }

    /// The part of the tree that is finished, if both sides of each fork were equal.
    pub fn done(&self) -> f64 {
        self.forks.iter().rev().fold(0.0, |below, fork| (f64::from(fork.is_second) + below) / 2.0)
    }

    pub fn fix(&mut self, site: usize, built: bool, lp: &mut Lp<'_>, sites: &Sites<'_>) {
        lp.fix(site, Some(built));
        self.trail.push(site as u32);
        if built {
            self.used.pad(sites.budgets(), 0);
            self.used.iter_mut().zip(sites.costs(site)).for_each(|(used, cost)| *used += cost);
        }
    }

    /// Frees all but the first `kept` fixed sites.
    pub fn unfix(&mut self, kept: usize, lp: &mut Lp<'_>, sites: &Sites<'_>) {
        for &site in &self.trail[kept..] {
            if lp.fixed(site as usize) == Some(true) {
                self.used
                    .iter_mut()
                    .zip(sites.costs(site as usize))
                    .for_each(|(used, cost)| *used -= cost);
            }
            lp.fix(site as usize, None);
        }
        self.trail.truncate(kept);
    }
}
