//! A fixed number of plans with their fitness.

use crate::memory::Arena;
use crate::{Digest, Instance, Length, Objective, Plan, PlanBuf, Word};

/// An algorithm's individuals, ants or food sources, between two steps.
#[derive(Clone, Copy, Debug)]
pub struct Population<'p> {
    plans: &'p [Word],
    fitnesses: &'p [u64],
    width: usize,
    objective: Objective,
}

/// One of a [`Population`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Member<'p> {
    /// Its plan, which keeps every budget.
    pub plan: Plan<'p>,
    /// The standoff of that plan; 0 if damage is the objective, since none is measured then.
    pub standoff: Length,
    /// What the search maximises: the standoff, or the value that the plan saves.
    pub fitness: u64,
}

impl<'p> Member<'p> {
    pub(super) fn new(plan: &'p [Word], fitness: u64, objective: Objective) -> Self {
        let standoff = Length(if objective == Objective::Standoff { fitness } else { 0 });
        Self { plan: Plan(plan), standoff, fitness }
    }
}

impl<'p> Population<'p> {
    /// Every member.
    pub fn iter(self) -> impl ExactSizeIterator<Item = Member<'p>> + Clone {
        let members = self.plans.chunks_exact(self.width).zip(self.fitnesses);
        members.map(move |(plan, &fitness)| Member::new(plan, fitness, self.objective))
    }
}

/// The storage behind a [`Population`].
pub(super) struct PopulationBuf<'a> {
    plans: &'a mut [Word],
    pub fitnesses: &'a mut [u64],
    width: usize,
    objective: Objective,
}

impl<'a> PopulationBuf<'a> {
    pub fn lay_out(instance: &Instance<'_>, size: usize, arena: &mut Arena<'a>) -> Self {
        let (width, objective) = (PlanBuf::words(instance.shape().nodes()), instance.objective());
        Self {
            plans: arena.take(size.saturating_mul(width)),
            fitnesses: arena.take(size),
            width,
            objective,
        }
    }

    pub fn len(&self) -> usize {
        self.fitnesses.len()
    }

    #[inline]
    pub fn plan(&self, index: usize) -> &[Word] {
        &self.plans[index * self.width..][..self.width]
    }

    pub fn put(&mut self, index: usize, plan: &[Word], fitness: u64) {
        self.plans[index * self.width..][..self.width].copy_from_slice(plan);
        self.fitnesses[index] = fitness;
    }

    /// Ranks a plan among the first `len`, which are sorted best first, behind its equals. It must
    /// beat the last of them, which drops out, or else take a last place that is still vacant.
    pub fn rank(&mut self, len: usize, plan: &[Word], fitness: u64) {
        let place = self.fitnesses[..len - 1].partition_point(|&other| other >= fitness);
        self.fitnesses.copy_within(place..len - 1, place + 1);
        self.plans
            .copy_within(place * self.width..(len - 1) * self.width, (place + 1) * self.width);
        self.put(place, plan, fitness);
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.plans.copy_from_slice(other.plans);
        self.fitnesses.copy_from_slice(other.fitnesses);
    }

    pub fn absorb_into(&self, digest: &mut Digest) {
        self.plans.iter().chain(&*self.fitnesses).for_each(|&word| digest.absorb(word));
    }

    /// The first `len` members.
    pub fn view(&self, len: usize) -> Population<'_> {
        Population {
            plans: self.plans,
            fitnesses: &self.fitnesses[..len],
            width: self.width,
            objective: self.objective,
        }
    }
}
