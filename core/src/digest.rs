//! A fingerprint of everything that a search has done.

use core::fmt;

/// A running hash of a search. Runs that share it took the same path; it is not cryptographic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Digest(pub u64);

impl Digest {
    pub(crate) fn new(seed: u64) -> Self {
        let mut digest = Self(u64::from_be_bytes(*b"standoff"));
        digest.absorb(seed);
        digest
    }

    /// Each round is a bijection of the state, so a single differing value is never lost.
    #[inline]
    pub(crate) fn absorb(&mut self, value: u64) {
        let mixed = (self.0 ^ value).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        self.0 = (mixed ^ mixed >> 29).wrapping_add(1);
    }
}

/// Sixteen hexadecimal digits.
impl fmt::Display for Digest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:016x}", self.0)
    }
}
