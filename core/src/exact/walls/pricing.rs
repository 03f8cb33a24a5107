//! Newton's method for the price that gives one branch its best bound.
//!
//! As a function of the price, a cut's damage plus the price of what it overspends is a line, and the
//! bound is the least of all such lines. Its peak lies between a cut within the budget and one beyond it.

use crate::exact::tuning::TUNING;
use bytemuck::{Pod, Zeroable};

#[derive(Clone, Copy, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub struct Cut {
    pub damage: u64,
    pub cost: u64,
}

impl Cut {
    const UNKNOWN: Self = Self { damage: u64::MAX, cost: 0 };
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Pricing {
    /// Prices and bounds count damage in this many parts.
    pub scale: u64,
    /// The most that a plan may cost, and lose.
    pub limit: u64,
    pub damage: u64,
    pub price: u64,
    /// No plan of the branch has less damage.
    pub bound: u64,
    /// The last cut within the budget, and the last beyond it.
    pub cuts: [Cut; 2],
    /// 1 if the last cut was known already.
    is_repeated: u64,
}

impl Pricing {
    pub fn begin(&mut self, bound: u64) {
        *self = Self { bound, cuts: [Cut::UNKNOWN; 2], is_repeated: 0, ..*self };
    }

    /// Above this flow, the branch holds no plan.
    pub fn most_flow(&self) -> u64 {
        self.scale * self.damage + self.price * self.limit
    }

    pub fn is_closed(&self) -> bool {
        self.bound > self.scale * self.damage
    }

    /// At this price, one unit over the budget outweighs all damage.
    pub fn prohibitive(&self) -> u64 {
        self.scale * self.damage + 1
    }

    /// Takes in the minimum cut at the present price. Returns its place in `cuts`.
    pub fn record(&mut self, cut: Cut, flow: u64) -> usize {
        let side = usize::from(cut.cost > self.limit);
        self.bound = self.bound.max(flow.saturating_sub(self.price * self.limit));
        self.is_repeated = (core::mem::replace(&mut self.cuts[side], cut) == cut).into();
        side
    }

    /// The price to try next, unless it is time to branch. The branch must be open, and the cut within
    /// the budget must lose too much.
    pub fn next_price(&self) -> Option<u64> {
        let ([within, beyond], cutoff) = (self.cuts, self.scale * self.damage + 1);
        if beyond == Cut::UNKNOWN {
            let closing = (self.scale * within.damage - cutoff) / (self.limit - within.cost);
            return Some(closing.clamp(self.price / 2, self.price - 1));
        }
        let excess = beyond.cost - self.limit;
        if within == Cut::UNKNOWN {
            let closing = (cutoff - self.scale * beyond.damage).div_ceil(excess);
            return Some(closing.min(2 * self.price + self.scale));
        }
        let crossing = self.scale * (within.damage - beyond.damage) / (beyond.cost - within.cost);
        let peak = self.scale * beyond.damage + crossing * excess;
        let gains_little = peak < cutoff
            && peak.saturating_sub(self.bound) < (cutoff - self.bound) / TUNING.walls.gap_parts;
        (self.is_repeated == 0 && crossing != self.price && !gains_little).then_some(crossing)
    }
}
