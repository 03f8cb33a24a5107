//! Seeded draws that are the same on every platform.

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// Draws never pass through `usize`, whose width would change the sequence.
#[derive(Clone)]
pub(crate) struct Random(Xoshiro256PlusPlus);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    #[inline]
    pub fn bits(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A number in `0..bound`, for a bound below 2^32. The bias is at most `bound / 2^32`.
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        (((self.bits() >> 32) * bound as u64) >> 32) as usize
    }

    /// A number in `[0, 1)`.
    #[inline]
    pub fn unit(&mut self) -> f64 {
        (self.bits() >> 11) as f64 / (1_u64 << 53) as f64
    }

    /// A number in `0..bound` that is not among `taken`, which must be distinct and in rising order.
    #[inline]
    pub fn below_except(&mut self, bound: usize, taken: &[usize]) -> usize {
        let draw = self.below(bound - taken.len());
        taken.iter().fold(draw, |draw, &taken| draw + usize::from(draw >= taken))
    }

    /// A number in `0..bound`, for any bound.
    #[inline]
    pub fn below_wide(&mut self, bound: u64) -> u64 {
        ((u128::from(self.bits()) * u128::from(bound)) >> 64) as u64
    }

    /// A number in `[-1, 1)`.
    #[inline]
    pub fn signed_unit(&mut self) -> f32 {
        (self.bits() >> 40) as u32 as f32 / (1 << 23) as f32 - 1.0
    }

    /// Stands for the generator's state, without advancing it.
    pub fn fingerprint(&self) -> u64 {
        self.clone().bits()
    }
}
