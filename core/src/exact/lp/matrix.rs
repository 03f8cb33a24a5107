//! The rows of the linear programme: first the budgets, then the pool's cuts.
//!
//! Column 0 is the load, the largest share of any budget; column `c + 1` is site column `c`. Every
//! row reads `activity >= need`, scaled so that its coefficients are near 1.

use crate::exact::pool::Pool;
use crate::exact::sites::{Sites, WHOLE};

/// The load of a plan that just fills a budget.
pub const FULL_LOAD: f64 = 16.0;
pub const PER_SHARE: f64 = FULL_LOAD / WHOLE as f64;

#[derive(Clone, Copy)]
pub struct Matrix<'r> {
    pub sites: &'r Sites<'r>,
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
            let shares = self.sites.shares(row as usize).iter().zip(values);
            return load
                - PER_SHARE * shares.map(|(&share, value)| f64::from(share) * value).sum::<f64>();
        };
        let (terms, need) = (self.pool.terms(cut).iter(), f64::from(self.pool.cut(cut).need));
        if self.pool.cut(cut).largest == 1 {
            return terms.map(|term| values[term.index()]).sum::<f64>() - need;
        }
        (terms.map(|term| f64::from(term.coefficient()) * values[term.index()]).sum::<f64>() - need)
            * self.scale(cut)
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
        let (terms, pairs) = (self.pool.terms(cut).iter(), &pairs[1..]);
        if self.pool.cut(cut).largest == 1 {
            return terms
                .map(|term| pairs[term.index()])
                .fold([0.0; 2], |sum, pair| [sum[0] + pair[0], sum[1] + pair[1]]);
        }
        let sum = terms.fold([0.0; 2], |sum, term| {
            let (coefficient, pair) = (f64::from(term.coefficient()), pairs[term.index()]);
            [sum[0] + coefficient * pair[0], sum[1] + coefficient * pair[1]]
        });
        sum.map(|sum| sum * self.scale(cut))
    }
}
