//! Levels of budget, as exact fractions of the present limits.

use standoff_core::Cost;
use standoff_model::{Decimal, Problem, Rounding, Scale};
use std::cmp::Ordering;

/// A present limit. It may be finer than the core's unit of cost: twice 2.5 buys five facilities.
#[derive(Clone, Copy, Debug)]
pub(super) struct BudgetLimit {
    count: u64,
    /// How many of `count` make one unit of cost.
    per_unit: u64,
}

impl BudgetLimit {
    pub const UNIT: Self = Self { count: 1, per_unit: 1 };

    pub fn all(problem: &Problem) -> Vec<Self> {
        let budgets = problem.description().budgets.iter().zip(&problem.scales().budgets);
        budgets.map(|(budget, &scale)| Self::new(budget.limit, scale)).collect()
    }

    fn new(limit: Decimal, scale: Scale) -> Self {
        // Up to six more places, while the highest share of the count still fits a word.
        let finer = |places: i16| {
            let count = limit.count(scale.exponent() - places, Rounding::Down)?;
            (count < 1 << 56).then(|| Self { count, per_unit: 10_u64.pow(places as u32) })
        };
        let whole = Self { count: scale.to_core(limit, Rounding::Down), per_unit: 1 };
        (1..=6).rev().find_map(finer).unwrap_or(whole)
    }

    pub fn is_zero(&self) -> bool {
        self.count == 0
    }
}

fn cost(amount: u128) -> Cost {
    Cost(u64::try_from(amount).unwrap_or(u64::MAX))
}

/// A multiple of every budget at once. A share of 1 is the present limits.
#[derive(Clone, Copy, Debug)]
pub struct Share {
    part: u64,
    whole: u64,
}

impl Share {
    /// No budget at all.
    pub const NONE: Self = Self::percent(0);
    /// The limits as they are.
    pub const PRESENT: Self = Self::percent(100);
    /// What planners ask about first.
    pub const TENTH_MORE: Self = Self::percent(110);
    /// No curve goes further.
    pub const HIGHEST: Self = Self::percent(10_000);

    /// So many hundredths of the present limits.
    pub const fn percent(percent: u64) -> Self {
        Self { part: percent, whole: 100 }
    }

    /// The least share that pays for `used`. A limit of 0 stays 0 at any share, so it has no say.
    pub(super) fn paying(used: impl IntoIterator<Item = Cost>, limits: &[BudgetLimit]) -> Self {
        let share = |(used, limit): (Cost, &BudgetLimit)| Self {
            part: used.0.saturating_mul(limit.per_unit),
            whole: limit.count,
        };
        used.into_iter()
            .zip(limits)
            .map(share)
            .filter(|share| share.whole > 0)
            .max()
            .unwrap_or(Self::NONE)
    }

    /// This share of `limit`, rounded down.
    pub(super) fn of(self, limit: &BudgetLimit) -> Cost {
        cost(self.times(limit.count) / self.divisor(limit))
    }

    /// This share of a number, rounded down.
    pub(super) fn of_count(self, count: u64) -> u64 {
        cost(self.times(count) / u128::from(self.whole)).0
    }

    /// How many whole facilities it buys, where the present budget buys `limit`.
    pub(crate) fn buys(self, limit: Decimal) -> usize {
        let millionths = limit.count(-6, Rounding::Down).unwrap_or(u64::MAX);
        (self.of_count(millionths) / 1_000_000) as usize
    }

    /// The least share that gives the same limits as this one.
    pub(super) fn lowest(self, limits: &[BudgetLimit]) -> Self {
        Self::paying(limits.iter().map(|limit| self.of(limit)), limits)
    }

    /// The level of budget just below this one.
    pub(super) fn before(self, limits: &[BudgetLimit]) -> Self {
        let below = |limit: &BudgetLimit| {
            self.times(limit.count).div_ceil(self.divisor(limit)).saturating_sub(1)
        };
        Self::paying(limits.iter().map(below).map(cost), limits)
    }

    /// A level about halfway to `other`, and never above the higher of the two.
    pub(super) fn halfway(self, other: Self, limits: &[BudgetLimit]) -> Self {
        Self::paying(
            limits.iter().map(|limit| Cost(self.of(limit).0.midpoint(other.of(limit).0))),
            limits,
        )
    }

    /// `part / whole` of this share, for small numbers.
    pub fn fraction(self, part: u64, whole: u64) -> Self {
        Self { part: self.part.saturating_mul(part), whole: self.whole.saturating_mul(whole) }
    }

    /// The share as a number, rounded up to `decimals` places so that it still pays for its plan.
    pub fn rounded_up(self, decimals: u32) -> f64 {
        let unit = 10_u64.pow(decimals);
        self.times(unit).div_ceil(u128::from(self.whole)) as f64 / unit as f64
    }

    /// The share as a number, for drawing.
    pub fn to_f64(self) -> f64 {
        self.part as f64 / self.whole as f64
    }

    fn divisor(self, limit: &BudgetLimit) -> u128 {
        u128::from(self.whole) * u128::from(limit.per_unit)
    }

    fn times(self, factor: u64) -> u128 {
        u128::from(self.part) * u128::from(factor)
    }
}

/// The top of a curve: a whole percentage, from the present level to the highest.
impl std::str::FromStr for Share {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let share = text.trim().trim_end_matches('%').parse().ok().map(Self::percent);
        share
            .filter(|share| (Self::PRESENT..=Self::HIGHEST).contains(share))
            .ok_or_else(|| format!("give a whole percentage from 100% to {}", Self::HIGHEST))
    }
}

/// A percentage, rounded up to a tenth.
impl std::fmt::Display for Share {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let tenths = self.times(1000).div_ceil(u128::from(self.whole));
        match tenths % 10 {
            0 => write!(f, "{}%", tenths / 10),
            tenth => write!(f, "{}.{tenth}%", tenths / 10),
        }
    }
}

impl Ord for Share {
    fn cmp(&self, other: &Self) -> Ordering {
        self.times(other.whole).cmp(&other.times(self.whole))
    }
}

impl PartialOrd for Share {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Share {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Share {}
