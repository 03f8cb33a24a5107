//! From a route to a cut.
//!
//! A route needs `shortfall` more strength on it than it has with no plan. That knapsack row is
//! rounded into small whole coefficients, always in the direction that keeps it valid.

use crate::exact::pool::Term;
use crate::exact::proportion::proportion;
use crate::exact::sites::SiteColumns;
use crate::exact::tuning::TUNING;
use crate::list::List;
use crate::memory::Arena;
use bytemuck::{Pod, Zeroable};

/// Some of the strengths on a route, and three that follow from its shortfall.
type Divisors = heapless::Vec<u64, { TUNING.cuts.divisors + 3 }>;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Item {
    /// The strength of each of the variable's sites, once for each time that the route enters it.
    strength: u64,
    column: u32,
    value: f32,
}

/// One mixed-integer rounding of the row.
#[derive(Clone, Copy)]
struct Rounding {
    /// Sites with at least this value count as built, and leave the row.
    built_from: f32,
    /// What the others must make up.
    rest: u64,
    divisor: u64,
}

pub struct Rounder<'a> {
    items: List<'a, Item>,
    pub terms: List<'a, Term>,
}

impl<'a> Rounder<'a> {
    pub fn lay_out(arena: &mut Arena<'a>, sites: usize) -> Self {
        Self { items: List::lay_out(arena, sites), terms: List::lay_out(arena, sites) }
    }

    /// Takes in the nodes that a route enters. Columns beyond `point` have the value 0.
    pub fn read(
        &mut self,
        sites: &mut SiteColumns<'_>,
        entered: impl Iterator<Item = usize>,
        point: &[f32],
    ) {
        self.items.clear();
        let mut seen = [0_u64; 4];
        for node in entered {
            let Some(column) = sites.find_or_add(node) else { continue };
            let strength = sites.variables.strength(node);
            let (word, bit) = (&mut seen[column / 64 % 4], 1 << (column % 64));
            let earlier = if *word & bit == 0 {
                None
            } else {
                self.items.iter_mut().find(|item| item.column as usize == column)
            };
            *word |= bit;
            match earlier {
                Some(item) => item.strength = item.strength.saturating_add(strength),
                None => self.items.push(Item {
                    strength,
                    column: column as u32,
                    value: point.get(column).copied().unwrap_or(0.0),
                }),
            }
        }
    }

    /// Leaves a cut in `terms` and returns its right-hand side, if the point violates it by more than
    /// `least`. A whole-number point that leaves the route open always gets one.
    pub fn round(&mut self, shortfall: u64, whole: bool, least: f32) -> Option<u32> {
        let weakest = self.items.iter().map(|item| item.strength).min().unwrap_or(1);
        let is_even = self
            .items
            .iter()
            .all(|item| [weakest, weakest.saturating_mul(2), u64::MAX].contains(&item.strength));
        let plain = Rounding { built_from: f32::INFINITY, rest: shortfall, divisor: shortfall };
        let rounding = match (is_even, whole) {
            (true, _) => Rounding { divisor: weakest.min(shortfall), ..plain },
            (false, true) => plain,
            (false, false) => self.deepest(plain),
        };
        let need = self
            .write(rounding)
            .filter(|&need| self.violation(need) > least)
            .or_else(|| whole.then(|| self.write_cover(shortfall))?)?;
        debug_assert!(self.admits_prefixes(shortfall, need));
        Some(need)
    }

    /// A quick part of a cut's validity: the shortest run of sites that makes up the shortfall,
    /// from each of the first few on, meets the cut.
    fn admits_prefixes(&self, shortfall: u64, need: u32) -> bool {
        let coefficient = |item: &Item| {
            let term = self.terms.iter().find(|term| term.index() == item.column as usize);
            term.map_or(0, |term| term.coefficient())
        };
        (0..self.items.len().min(4)).all(|first| {
            let (mut strength, mut met) = (0_u64, 0);
            for item in self.items[first..].iter().chain(&self.items[..first]) {
                if strength < shortfall {
                    (strength, met) =
                        (strength.saturating_add(item.strength), met + coefficient(item));
                }
            }
            strength < shortfall || met >= need
        })
    }

    /// The rounding that seems to cut the point off farthest.
    fn deepest(&self, plain: Rounding) -> Rounding {
        let (mut best, mut best_depth, mut last_built) = (plain, f32::MIN, None);
        for built_from in TUNING.cuts.complement_from {
            let built = self
                .items
                .iter()
                .filter(|item| item.value >= built_from)
                .fold(0_u64, |sum, item| sum.saturating_add(item.strength));
            if built >= plain.rest || last_built.replace(built) == Some(built) {
                continue;
            }
            let rest = plain.rest - built;
            for &divisor in &self.divisors(built_from, rest) {
                let rounding = Rounding { built_from, rest, divisor };
                let depth = self.depth(rounding);
                if depth > best_depth {
                    (best, best_depth) = (rounding, depth);
                }
            }
        }
        best
    }

    /// The divisors worth trying, each once.
    fn divisors(&self, built_from: f32, rest: u64) -> Divisors {
        let fractional = self
            .items
            .iter()
            .filter(|item| item.value > 0.01 && item.value < built_from && item.strength < rest);
        let strengths = fractional.map(|item| item.strength).take(TUNING.cuts.divisors);
        let mut divisors = Divisors::new();
        for divisor in strengths.chain([rest, rest.div_ceil(2), (rest - 1).max(1)]) {
            if !divisors.contains(&divisor) {
                _ = divisors.push(divisor);
            }
        }
        divisors
    }

    /// The signed square of the distance from the point to the rounding's cut.
    fn depth(&self, Rounding { built_from, rest, divisor }: Rounding) -> f32 {
        let parts = rest.div_ceil(divisor);
        let (last, divisor) = ((rest - (parts - 1) * divisor) as i64 as f32, divisor as i64 as f32);
        let (mut violation, mut norm) = (parts as i64 as f32, 0.01);
        for item in self.items.iter().filter(|item| item.value < built_from) {
            let strength = item.strength.min(rest) as i64 as f32;
            let full = (strength / divisor) as i32 as f32;
            let coefficient = full + ((strength - full * divisor) / last).min(1.0);
            violation -= coefficient * item.value;
            norm += coefficient * coefficient;
        }
        violation * violation.abs() / norm
    }

    /// Mixed-integer rounding, with each part split into `grain` steps and coefficients rounded up.
    fn write(&mut self, Rounding { built_from, rest, divisor }: Rounding) -> Option<u32> {
        let parts = rest.div_ceil(divisor);
        let last = rest - (parts - 1) * divisor;
        let open = || self.items.iter().filter(|item| item.value < built_from);
        let most_parts =
            open().map(|item| item.strength.min(rest)).max().unwrap_or(1).div_ceil(divisor);
        let is_whole = open().all(|item| {
            item.strength == divisor
                || item.strength >= rest
                || item.strength % divisor == 0
                || item.strength % divisor >= last
        });
        let finest = u64::from(Term::MAX_COEFFICIENT) / most_parts;
        let grain = finest.min(if is_whole { 1 } else { last });
        if grain == 0 {
            return None;
        }
        self.terms.clear();
        let mut total = 0;
        for item in open() {
            let strength = item.strength.min(rest);
            let coefficient = if strength == divisor {
                grain
            } else {
                let (partial, is_more) =
                    proportion(grain as u32, (strength % divisor).min(last), last);
                strength / divisor * grain + u64::from(partial) + u64::from(is_more)
            };
            total += coefficient;
            self.terms.push(Term::new(item.column as usize, coefficient as u32));
        }
        u32::try_from(parts.saturating_mul(grain).min(total + 1))
            .ok()
            .filter(|&need| need < 1 << 24)
    }

    /// Adds a term. That of a control, which `is_shared`, joins any that it has, up to `most`.
    pub fn add_term(&mut self, column: usize, coefficient: u32, most: u32, is_shared: bool) {
        let mut earlier = self.terms.iter_mut().take_while(|_| is_shared);
        match earlier.find(|term| term.index() == column) {
            Some(term) => *term = Term::new(column, most.min(term.coefficient() + coefficient)),
            None => self.terms.push(Term::new(column, coefficient)),
        }
    }

    /// The cut that asks for one more of the sites that the point does not build on.
    pub fn cover(&mut self) -> u32 {
        self.write_cover(u64::MAX);
        1
    }

    /// If the sites built are too weak, one of the others must be built.
    fn write_cover(&mut self, shortfall: u64) -> Option<u32> {
        self.terms.clear();
        let mut built = 0_u64;
        for item in self.items.iter() {
            if item.value > 0.5 {
                built = built.saturating_add(item.strength);
            } else {
                self.terms.push(Term::new(item.column as usize, 1));
            }
        }
        (built < shortfall).then_some(1)
    }

    /// In units of the largest coefficient.
    fn violation(&self, need: u32) -> f32 {
        let mut items = self.items.iter();
        let (mut lack, mut largest) = (f64::from(need), 1);
        for term in self.terms.iter() {
            let value = items
                .find(|item| item.column as usize == term.index())
                .map_or(0.0, |item| item.value);
            lack -= f64::from(term.coefficient()) * f64::from(value);
            largest = largest.max(term.coefficient());
        }
        lack as f32 / largest as f32
    }
}

#[cfg(test)]
mod tests;
