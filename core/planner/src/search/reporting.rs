//! A search that reports each of its steps through a [relay](crate::relay).

use super::Session;
use super::team::{TeamMemory, ThreadedTeam};
use crate::limits::Memory;
use crate::relay::Channel;
use standoff_core::search::{Search, Settings};
use standoff_core::{PlanBuf, Progress, Solver, Word};
use standoff_model::Problem;
use standoff_model::error::Error;

/// All that decides a search, and how far it is to go.
#[derive(Clone, Copy)]
pub(crate) struct SearchSpec {
    pub settings: Settings,
    pub seed: u64,
    /// For each solver.
    pub memory: Memory,
    /// For a team.
    pub threads: Option<usize>,
    pub steps: Option<u64>,
}

/// A search as it begins, or after a step.
pub(crate) struct Update {
    pub progress: Progress,
    /// Absent if it is as before, which at first is empty.
    pub plan: Option<PlanBuf<Vec<Word>>>,
}

pub(crate) type SearchEvent = Result<Update, Error>;

impl SearchSpec {
    pub fn carry_out(&self, problem: &Problem, channel: &mut Channel<'_, SearchEvent>) {
        if let Err(error) = self.begin_and_run(problem, channel) {
            channel.tell(Err(error));
        }
    }

    fn begin_and_run(
        &self,
        problem: &Problem,
        channel: &mut Channel<'_, SearchEvent>,
    ) -> Result<(), Error> {
        if let Some(threads) = self.threads {
            let mut memory = TeamMemory::new(problem.instance(), Some(self.memory))?;
            let mut team = ThreadedTeam::new(problem.instance(), self.seed, &mut memory, threads)?;
            problem.requirement().into_iter().for_each(|requirement| team.require(requirement));
            self.run(problem, &mut team, channel, |team, _| team.step());
        } else {
            let mut session = Session::new(problem, &self.settings, self.seed, Some(self.memory))?;
            self.run(problem, &mut session, channel, |session, channel| {
                session.step_with(|search| step_while_wanted(search, channel));
            });
        }
        Ok(())
    }

    fn run<S: Solver>(
        &self,
        problem: &Problem,
        search: &mut S,
        channel: &mut Channel<'_, SearchEvent>,
        step: impl Fn(&mut S, &mut Channel<'_, SearchEvent>),
    ) {
        let mut told = problem.plan_of([]);
        loop {
            let progress = search.progress();
            let plan = (search.plan() != told.as_plan()).then(|| {
                told.copy_from(search.plan());
                told.clone()
            });
            let report = Ok(Update { progress, plan });
            if progress.finished || self.steps.is_some_and(|limit| progress.steps >= limit) {
                channel.tell_now(report);
                return;
            } else if !channel.tell(report) {
                return;
            }
            step(search, channel);
        }
    }
}

/// A step of the tabu search alone can take an evaluation for each pair of sites, which is too much
/// to go on with for nobody.
fn step_while_wanted(search: &mut Search<'_>, channel: &mut Channel<'_, SearchEvent>) {
    let Search::Mts(mts) = search else { return search.step() };
    let steps = mts.progress().steps;
    while mts.progress().steps == steps && channel.is_wanted() {
        mts.advance_until(&mut || !channel.is_wanted());
    }
}
