//! A fixed number of plans with their standoffs.

use crate::memory::Arena;
use crate::{Digest, Length, Plan, PlanBuf, Shape, Word};

/// An algorithm's individuals, ants or food sources, between two steps.
#[derive(Clone, Copy, Debug)]
pub struct Population<'p> {
    plans: &'p [Word],
    standoffs: &'p [u64],
    width: usize,
}

/// One of a [`Population`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Member<'p> {
    /// Its plan, which keeps every budget.
    pub plan: Plan<'p>,
    /// The standoff of that plan.
    pub standoff: Length,
}

impl<'p> Population<'p> {
    /// Every member.
    pub fn iter(self) -> impl ExactSizeIterator<Item = Member<'p>> + Clone {
        let members = self.plans.chunks_exact(self.width).zip(self.standoffs);
        members.map(|(plan, &standoff)| Member { plan: Plan(plan), standoff: Length(standoff) })
    }
}

/// The storage behind a [`Population`].
pub(super) struct Pool<'a> {
    plans: &'a mut [Word],
    pub standoffs: &'a mut [u64],
    width: usize,
}

impl<'a> Pool<'a> {
    pub fn lay_out(shape: Shape, size: usize, arena: &mut Arena<'a>) -> Self {
        let width = PlanBuf::words(shape.nodes());
        Self { plans: arena.take(size.saturating_mul(width)), standoffs: arena.take(size), width }
    }

    pub fn len(&self) -> usize {
        self.standoffs.len()
    }

    #[inline]
    pub fn plan(&self, index: usize) -> &[Word] {
        &self.plans[index * self.width..][..self.width]
    }

    pub fn put(&mut self, index: usize, plan: &[Word], standoff: u64) {
        self.plans[index * self.width..][..self.width].copy_from_slice(plan);
        self.standoffs[index] = standoff;
    }

    /// Ranks a plan among the first `len`, which are sorted best first, behind its equals. It must
    /// beat the last of them, which drops out, or else take a last place that is still vacant.
    pub fn rank(&mut self, len: usize, plan: &[Word], standoff: u64) {
        let place = self.standoffs[..len - 1].partition_point(|&other| other >= standoff);
        self.standoffs.copy_within(place..len - 1, place + 1);
        self.plans
            .copy_within(place * self.width..(len - 1) * self.width, (place + 1) * self.width);
        self.put(place, plan, standoff);
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.plans.copy_from_slice(other.plans);
        self.standoffs.copy_from_slice(other.standoffs);
    }

    pub fn absorb_into(&self, digest: &mut Digest) {
        self.plans.iter().chain(&*self.standoffs).for_each(|&word| digest.absorb(word));
    }

    /// The first `len` members.
    pub fn view(&self, len: usize) -> Population<'_> {
        Population { plans: self.plans, standoffs: &self.standoffs[..len], width: self.width }
    }
}
