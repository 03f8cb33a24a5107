//! The rows of the linear programme: first the budgets, then the pool's cuts.
//!
//! Column 0 is the load, the largest share of any budget; column `c + 1` is site column `c`. Every
//! row reads `activity >= need`, scaled so that its coefficients are near 1.

use super::kernel::dot;
use crate::exact::pool::{Pool, Term};
use crate::exact::sites::{SiteColumns, WHOLE};

/// The load of a plan that just fills a budget.
pub const FULL_LOAD: f64 = 16.0;
pub const PER_SHARE: f64 = FULL_LOAD / WHOLE as f64;

#[derive(Clone, Copy)]
pub struct Matrix<'r> {
    pub sites: &'r SiteColumns<'r>,
    pub pool: &'r Pool<'r>,
}

impl Matrix<'_> {
    #[inline]
    pub fn cut_of(&self, row: u32) -> Option<usize> {
        (row as usize).checked_sub(self.sites.budgets())
    }

    #[inline]
    pub fn scale(&self, cut: usize) -> f64 {
        match self.pool.cut(cut).largest {
            1 => 1.0,
            largest => 1.0 / f64::from(largest),
        }
    }

    #[inline]
    pub fn entry(&self, row: u32, column: usize) -> f64 {
        match (self.cut_of(row), column.checked_sub(1)) {
            (Some(cut), Some(site)) => {
                f64::from(self.pool.coefficient(cut, site)) * self.scale(cut)
            }
            (Some(_), None) => 0.0,
            (None, Some(site)) => -PER_SHARE * f64::from(self.sites.shares(row as usize)[site]),
            (None, None) => 1.0,
        }
    }

    /// The activity less the need.
    #[inline]
    pub fn slack(&self, row: u32, values: &[f64]) -> f64 {
        let (load, values) = (values[0], &values[1..]);
        let Some(cut) = self.cut_of(row) else {
            return load - PER_SHARE * dot(self.sites.shares(row as usize), values);
        };
        let ([activity], need) =
            (self.gather(cut, values.as_chunks::<1>().0), f64::from(self.pool.cut(cut).need));
        (activity - need) * self.scale(cut)
    }

    #[inline]
    pub fn add_row(&self, sum: &mut [f64], factor: f64, row: u32) {
        let (load, sum) = sum.split_at_mut(1);
        if let Some(cut) = self.cut_of(row) {
            let (terms, factor) = (self.pool.terms(cut).iter(), factor * self.scale(cut));
            if self.pool.cut(cut).largest == 1 {
                terms.for_each(|term| sum[term.index()] += factor);
            } else {
                terms.for_each(|term| sum[term.index()] += factor * f64::from(term.coefficient()));
            }
        } else {
            load[0] += factor;
            let factor = -PER_SHARE * factor;
            sum.iter_mut()
                .zip(self.sites.shares(row as usize))
                .for_each(|(sum, &share)| *sum += factor * f64::from(share));
        }
    }

    /// A cut's product with two vectors at once.
    #[inline]
    pub fn products(&self, cut: usize, pairs: &[[f64; 2]]) -> [f64; 2] {
        self.gather(cut, &pairs[1..]).map(|sum| sum * self.scale(cut))
    }

    /// Adds four terms at a time, so that the additions need not all wait for each other.
    #[inline]
    fn gather<const N: usize>(&self, cut: usize, vectors: &[[f64; N]]) -> [f64; N] {
        let add = |a: [f64; N], b: [f64; N]| -> [f64; N] {
            core::array::from_fn(|lane| a[lane] + b[lane])
        };
        let terms = self.pool.terms(cut);
        if self.pool.cut(cut).largest > 1 {
            return terms.iter().fold([0.0; N], |sum, term| {
                add(sum, vectors[term.index()].map(|value| value * f64::from(term.coefficient())))
            });
        }
        let (fours, rest) = terms.as_chunks::<4>();
        let of = |term: Term| vectors[term.index()];
        let sum = rest.iter().fold([0.0; N], |sum, &term| add(sum, of(term)));
        fours.iter().fold(sum, |sum, four| {
            add(sum, add(add(of(four[0]), of(four[1])), add(of(four[2]), of(four[3]))))
        })
    }
}
