//! The exact search on several threads.

use super::too_little;
use crate::limits::{self, Memory};
use anyhow::Context;
use rayon::iter::{IndexedParallelIterator, IntoParallelRefMutIterator, ParallelIterator};
use rayon::{ThreadPool, ThreadPoolBuilder};
use standoff_core::exact::{Exact, Member, Requirement, Team};
use standoff_core::{Instance, Plan, Progress, Solver, Word};
use standoff_model::error::Error;

/// What a record calls a team's search. A release that has no team then checks the plans alone.
pub(crate) const NAME: &str = "exact-team";

/// The memory of a whole team.
pub(crate) struct TeamMemory(Vec<Word>);

impl TeamMemory {
    /// Each member has `each`, or else as much as the solver recommends.
    pub fn new(instance: &Instance<'_>, each: Option<Memory>) -> Result<Self, Error> {
        let words = each.map_or_else(|| Exact::recommended_words(instance), |each| each.words);
        Ok(Self(Memory { words: words.saturating_mul(Team::SIZE) }.allocate()?))
    }
}

/// A team whose members work side by side.
pub(crate) struct ThreadedTeam<'a> {
    team: Team<'a>,
    pool: ThreadPool,
}

impl<'a> ThreadedTeam<'a> {
    /// 0 `threads` are one for each core.
    pub fn new(
        instance: &'a Instance<'a>,
        seed: u64,
        memory: &'a mut TeamMemory,
        threads: usize,
    ) -> Result<Self, Error> {
        let team = Team::new(instance, seed, &mut memory.0).map_err(too_little)?;
        let threads = limits::threads(threads).min(Team::SIZE);
        let pool = ThreadPoolBuilder::new().num_threads(threads).build();
        Ok(Self { team, pool: pool.context("the threads could not be started")? })
    }

    /// See [`Team::require`]. A problem's limits always allow it.
    pub fn require(&mut self, requirement: Requirement) {
        assert!(self.team.require(requirement), "the limits pay for every site");
    }
}

impl Solver for ThreadedTeam<'_> {
    fn step(&mut self) {
        let Self { team, pool } = self;
        team.step_with(|members| {
            if members.len() > 1 && pool.current_num_threads() > 1 {
                pool.install(|| members.par_iter_mut().with_max_len(1).for_each(Member::work));
            }
        });
    }

    fn progress(&self) -> Progress {
        self.team.progress()
    }

    fn plan(&self) -> Plan<'_> {
        self.team.plan()
    }
}
