//! Sets of facilities, one bit for each node.

use crate::{NodeId, Word};

/// The nodes on which the defender builds. Installed facilities are not part of a plan.
#[derive(Clone, Copy, Debug, Default)]
pub struct Plan<'m>(pub(crate) &'m [Word]);

impl<'m> Plan<'m> {
    /// The plan that builds nothing.
    pub const EMPTY: Self = Self(&[]);

    /// Whether the plan builds on `node`.
    #[must_use]
    #[inline]
    pub fn contains(self, node: NodeId) -> bool {
        self.0.get(node.index() / 64).is_some_and(|word| word >> (node.0 % 64) & 1 == 1)
    }

    /// The facilities, in rising order.
    pub fn iter(self) -> impl Iterator<Item = NodeId> + Clone + 'm {
        let (mut next_word, mut bits) = (0, 0);
        core::iter::from_fn(move || {
            while bits == 0 {
                bits = *self.0.get(next_word)?;
                next_word += 1;
            }
            let node = (next_word as u32 - 1) * 64 + Word::trailing_zeros(bits);
            bits &= bits - 1;
            Some(NodeId(node))
        })
    }

    /// The number of facilities.
    #[must_use]
    pub fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Whether the plan builds nothing.
    #[must_use]
    pub fn is_empty(self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }
}

impl PartialEq for Plan<'_> {
    fn eq(&self, other: &Self) -> bool {
        let shared = self.0.len().min(other.0.len());
        let [(own, own_rest), (others, others_rest)] =
            [self, other].map(|plan| plan.0.split_at(shared));
        own == others && Plan(own_rest).is_empty() && Plan(others_rest).is_empty()
    }
}

impl Eq for Plan<'_> {}

/// A plan that can be changed, in any storage: `[Word; N]`, `&mut [Word]`, a `Vec`.
#[derive(Clone, Debug)]
pub struct PlanBuf<S>(pub(crate) S);

impl PlanBuf<()> {
    /// The storage that a plan for `nodes` nodes needs.
    #[must_use]
    pub const fn words(nodes: usize) -> usize {
        nodes.div_ceil(64)
    }
}

impl<S: AsRef<[Word]> + AsMut<[Word]>> PlanBuf<S> {
    /// An empty plan.
    pub fn new(mut storage: S) -> Self {
        storage.as_mut().fill(0);
        Self(storage)
    }

    /// Builds on `node`, or stops doing so.
    ///
    /// # Panics
    /// If the storage is too short to hold `node`: see [`PlanBuf::words`].
    #[inline]
    pub fn set(&mut self, node: NodeId, built: bool) {
        let (word, bit) = (&mut self.0.as_mut()[node.index() / 64], node.0 % 64);
        *word = *word & !(1 << bit) | Word::from(built) << bit;
    }

    /// Becomes a copy of `plan`, as far as the storage reaches.
    pub fn copy_from(&mut self, plan: Plan<'_>) {
        let words = self.0.as_mut();
        let shared = words.len().min(plan.0.len());
        words[..shared].copy_from_slice(&plan.0[..shared]);
        words[shared..].fill(0);
    }

    /// A view for the evaluator.
    #[inline]
    pub fn as_plan(&self) -> Plan<'_> {
        Plan(self.0.as_ref())
    }
}
