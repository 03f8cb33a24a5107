//! The three kinds of number in the model, kept apart by type.

use core::fmt;

/// A node, numbered from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct NodeId(pub u32);

/// A distance, or the power that it takes to cover one. Strengths are lengths too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Length(pub u64);

/// An amount of one budget.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cost(pub u64);

impl NodeId {
    /// The node's place in an array with one entry for each node.
    #[must_use]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

impl Length {
    /// The power of an attacker that never tires, or the strength of a wall, which stops even that one.
    pub const INFINITE: Self = Self(u64::MAX);

    /// Whether this is [`Length::INFINITE`].
    #[must_use]
    pub const fn is_infinite(self) -> bool {
        self.0 == Self::INFINITE.0
    }
}

impl fmt::Display for NodeId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Display for Length {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
