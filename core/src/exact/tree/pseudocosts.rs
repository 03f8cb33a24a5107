//! Pseudocosts: what branching on each site has gained so far.

use super::path::{BranchSide, Decision};
use crate::exact::lp::Lp;
use crate::exact::sites::SiteColumns;
use crate::exact::tuning::TUNING;
use crate::heap::Ranking;
use crate::list::List;
use crate::memory::Arena;
use bytemuck::{Pod, Zeroable};

pub fn is_fractional(value: f64) -> bool {
    value > 1e-5 && value < 1.0 - 1e-5
}

/// A decision is as good as the product of its two gains.
pub fn score([down, up]: [f32; 2]) -> f32 {
    (down + 1e-4) * (up + 1e-4)
}

/// The mean gain in the objective for each unit that a site was moved, down and up.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Rates {
    mean: [f32; 2],
    count: [f32; 2],
}

impl Rates {
    /// A running mean of about the last `memory` rates.
    fn learn(&mut self, side: usize, rate: f32, memory: f32) {
        self.count[side] = (self.count[side] + 1.0).min(memory);
        self.mean[side] += (rate - self.mean[side]) / self.count[side];
    }
}

pub struct Pseudocosts<'a> {
    sites: List<'a, Rates>,
    overall: Rates,
    candidates: List<'a, Decision>,
    ranking: Ranking<'a>,
}

impl<'a> Pseudocosts<'a> {
    pub fn lay_out(arena: &mut Arena<'a>, sites: usize, kernel: usize) -> Self {
        Self {
            sites: List::lay_out(arena, sites),
            overall: Rates { mean: [1.0; 2], count: [0.0; 2] },
            candidates: List::lay_out(arena, kernel),
            ranking: Ranking::lay_out(arena, kernel),
        }
    }

    pub fn learn(&mut self, site: usize, side: BranchSide, moved: f32, gain: f32) {
        let ([own, overall], side) = (TUNING.branching.pseudocost_memory, side.index());
        if moved > 0.01 {
            self.sites[site].learn(side, gain / moved, own);
            self.overall.learn(side, gain / moved, overall);
        }
    }

    pub fn is_reliable(&self, decision: &Decision) -> bool {
        self.sites[decision.site()].count.iter().all(|&count| count > 0.0)
    }

    pub fn estimate(&self, decision: &Decision) -> [f32; 2] {
        let rates = &self.sites[decision.site()];
        [0, 1].map(|side| {
            decision.scale[side]
                * if rates.count[side] > 0.0 { rates.mean[side] } else { self.overall.mean[side] }
        })
    }

    /// Lines up a decision on each fractional site, the most promising first.
    pub fn rank(&mut self, lp: &Lp<'_>, sites: &SiteColumns<'_>) {
        self.sites.pad(lp.values.len() - 1, Rates::zeroed());
        self.candidates.clear();
        self.ranking.clear();
        for site in lp.basics.iter().filter_map(|basic| (basic.column as usize).checked_sub(1)) {
            let value = lp.values[site + 1];
            if is_fractional(value) && lp.fixed(site).is_none() {
                let decision = Decision::on_site(site, value as f32);
                let is_forfeit = sites.variables.is_forfeit(sites.node(site).index());
                let priority = if is_forfeit { TUNING.branching.forfeit_priority } else { 1.0 };
                self.ranking
                    .push(self.candidates.len(), priority * score(self.estimate(&decision)));
                self.candidates.push(decision);
            }
        }
    }

    pub fn next_candidate(&mut self) -> Option<Decision> {
        self.ranking.pop().map(|index| self.candidates[index])
    }
}
