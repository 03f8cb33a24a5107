//! Choosing the site to branch on: by what branching on it has gained before, or by trying it.

use crate::exact::knob;
use crate::exact::list::List;
use crate::exact::lp::Lp;
use crate::exact::ranking::Ranking;
use crate::memory::Arena;
use bytemuck::{Pod, Zeroable};

/// A value this near to 0 or 1 counts as whole.
pub const WHOLE_WITHIN: f64 = 1e-5;

/// The mean gain in the objective for each unit that a site was moved, down and up.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Gains {
    mean: [f32; 2],
    count: [f32; 2],
}

impl Gains {
    fn learn(&mut self, built: bool, rate: f32, memory: f32) {
        let way = usize::from(built);
        self.count[way] = (self.count[way] + 1.0).min(memory);
        self.mean[way] += (rate - self.mean[way]) / self.count[way];
    }
}

pub struct Branching<'a> {
    gains: List<'a, Gains>,
    overall: Gains,
    pub candidates: Ranking<'a>,
}

impl<'a> Branching<'a> {
    pub fn lay_out(arena: &mut Arena<'a>, sites: usize, kernel: usize) -> Self {
        let overall = Gains { mean: [1.0; 2], count: [0.0; 2] };
        Self {
            gains: List::lay_out(arena, sites),
            overall,
            candidates: Ranking::lay_out(arena, kernel),
        }
    }

    pub fn learn(&mut self, site: usize, value: f64, built: bool, gain: f64) {
        let moved = if built { 1.0 - value } else { value };
        if moved > 0.01 {
            self.gains.pad(site + 1, Gains::zeroed());
            let rate = (gain.max(0.0) / moved) as f32;
            self.gains[site].learn(built, rate, knob(13, 20.0) as f32);
            self.overall.learn(built, rate, 1000.0);
        }
    }

    pub fn is_reliable(&self, site: usize) -> bool {
        self.gains[site].count.iter().all(|&count| count >= knob(14, 2.0) as f32)
    }

    pub fn estimate(&self, site: usize, value: f64) -> [f64; 2] {
        let gains = &self.gains[site];
        let rate = |way: usize| {
            f64::from(if gains.count[way] > 0.0 { gains.mean[way] } else { self.overall.mean[way] })
        };
        [rate(0) * value, rate(1) * (1.0 - value)]
    }

    /// Ranks the fractional sites.
    pub fn rank(&mut self, lp: &Lp<'_>) {
        self.gains.pad(lp.values.len() - 1, Gains::zeroed());
        self.candidates.clear();
        for site in lp.basics.iter().filter_map(|basic| (basic.column as usize).checked_sub(1)) {
            let value = lp.values[site + 1];
            if value > WHOLE_WITHIN && value < 1.0 - WHOLE_WITHIN && lp.fixed(site).is_none() {
                self.candidates.push(site, score(self.estimate(site, value)) as f32);
            }
        }
    }
}

pub fn score([down, up]: [f64; 2]) -> f64 {
    (down + 1e-4) * (up + 1e-4)
}
