//! Several exact solvers that work in rounds, and synchronise between them.
//!
//! Within a round the members share nothing, so the order in which they work cannot matter. The first
//! is the *leader*: its plan and bound are the team's, and it alone divides cases. The second searches
//! by itself until the leader has a tree worth sharing. The others work only on parts of such a tree,
//! and join as it ages, since each must first find its own cuts.

mod shares;
mod synchronise;
#[cfg(test)]
mod tests;

use super::jobs::{Duty, JobStage};
use super::tuning::{Rounds, TUNING};
use super::{Exact, Requirement};
use crate::{Digest, Instance, OutOfMemory, Plan, Progress, Solver, Word};

/// The exact solver for several cores. A [step](Solver::step) is one round of all members.
///
/// It has no threads of its own: [`Team::step_with`] lends the members to the caller's. Its states depend
/// on the instance, the seed and the memory, as those of [`Exact`] do, but they are other states.
pub struct Team<'a> {
    /// The leader, and the helpers that have been needed so far.
    members: heapless::Vec<Member<'a>, { Team::SIZE }>,
    spare: core::slice::ChunksExactMut<'a, Word>,
    rounds: &'a Rounds,
    kernel: usize,
    seed: u64,
    steps: u64,
    digest: Digest,
}

/// One of a [`Team`].
pub struct Member<'a> {
    exact: Exact<'a>,
    /// The effort at which its round ends.
    until: u64,
}

impl Member<'_> {
    /// Does its part of the round, if it has not done so yet.
    pub fn work(&mut self) {
        while self.exact.effort() < self.until && self.exact.can_go_on() {
            self.exact.step();
        }
    }
}

impl<'a> Team<'a> {
    /// The most members, and so the most threads that are of use.
    pub const SIZE: usize = 8;

    /// Begins a search. Each member gets an equal part of `memory`, and touches it only once it is needed.
    ///
    /// # Errors
    /// If a part is shorter than [`Exact::minimum_words`]. The error is about one part.
    pub fn new(
        instance: &'a Instance<'a>,
        seed: u64,
        memory: &'a mut [Word],
    ) -> Result<Self, OutOfMemory> {
        let words = memory.len() / Self::SIZE;
        let (kernel, spare) =
            (Exact::largest_kernel(instance, words)?, memory.chunks_exact_mut(words));
        let (members, digest) = (heapless::Vec::new(), Digest::new(seed));
        let mut team =
            Self { members, spare, rounds: &TUNING.team, kernel, seed, steps: 0, digest };
        team.add_member(instance);
        Ok(team)
    }

    /// As [`Exact::require`].
    pub fn require(&mut self, requirement: Requirement) -> bool {
        self.members[0].exact.require(requirement)
    }

    /// Takes one step, in which `run` may have the members [work](Member::work) side by side. Whatever
    /// it leaves undone is done afterwards.
    pub fn step_with(&mut self, run: impl FnOnce(&mut [Member<'a>])) {
        if self.progress().finished {
            return;
        }
        let is_searching = self.leader().is_searching();
        for (rank, Member { exact, until }) in self.members.iter_mut().enumerate() {
            let has_work = rank == 0 || is_searching && (rank == 1 || exact.duty == Duty::Share);
            *until = exact.effort() + if has_work { self.rounds.length } else { 0 };
        }
        run(&mut self.members);
        self.members.iter_mut().for_each(Member::work);
        self.synchronise();
        self.steps += 1;
        self.members.iter().for_each(|member| self.digest.absorb(member.exact.digest.0));
    }

    fn leader(&self) -> &Exact<'a> {
        &self.members[0].exact
    }

    fn add_member(&mut self, instance: &'a Instance<'a>) {
        let rank = self.members.len() as u64;
        let Some(memory) = self.spare.next() else { return };
        let seed = self.seed ^ rank.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let mut exact = Exact::begin(instance, seed, self.kernel, memory);
        if rank > 0 {
            // Only the leader's plan is shown, so no other needs trimming.
            (exact.is_helper, exact.show_at) = (true, u64::MAX);
        }
        _ = self.members.push(Member { exact, until: 0 });
    }
}

impl Solver for Team<'_> {
    fn step(&mut self) {
        self.step_with(|_| ());
    }

    fn progress(&self) -> Progress {
        Progress { steps: self.steps, digest: self.digest, ..self.leader().progress() }
    }

    fn plan(&self) -> Plan<'_> {
        self.leader().plan()
    }
}

impl Exact<'_> {
    /// Work, weighted so that the members' rounds take about the same time.
    fn effort(&self) -> u64 {
        self.work() + self.separator.corridor.work / TUNING.team.corridor_parts
    }

    fn is_searching(&self) -> bool {
        self.stage != JobStage::Begin && self.incumbent.level < self.dual_bound
    }

    /// Whether there is anything to do before the next synchronisation.
    fn can_go_on(&self) -> bool {
        if self.is_searching() {
            self.duty != Duty::Done && self.stage != JobStage::Report
        } else {
            !self.is_helper && !self.progress().finished
        }
    }
}
