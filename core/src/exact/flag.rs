//! A truth value that can live in the caller's memory, where any bits may be and a `bool` may not.

use bytemuck::{Pod, Zeroable};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
#[repr(transparent)]
pub struct Flag(u8);

impl Flag {
    pub const NO: Self = Self(0);
    pub const YES: Self = Self(1);

    #[inline]
    pub fn is_set(self) -> bool {
        self != Self::NO
    }

    /// 1 or 0, for sums without branches.
    #[inline]
    pub fn count(self) -> u32 {
        self.0.into()
    }
}

impl From<bool> for Flag {
    #[inline]
    fn from(is_set: bool) -> Self {
        Self(is_set.into())
    }
}
