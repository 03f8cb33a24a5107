//! A search that reports each of its steps through a [relay](crate::relay).

use super::Session;
use super::team::{TeamMemory, ThreadedTeam};
use crate::limits::Memory;
use crate::relay::Line;
use standoff_core::search::{Search, Settings};
use standoff_core::{PlanBuf, Progress, Solver, Word};
use standoff_model::Problem;
use standoff_model::error::Error;

/// All that decides a search, and how far it is to go.
#[derive(Clone, Copy)]
pub(crate) struct Order {
    pub settings: Settings,
    pub seed: u64,
    /// For each solver.
    pub memory: Memory,
    /// For a team.
    pub threads: Option<usize>,
    pub steps: Option<u64>,
}

/// A search as it begins, or after a step.
pub(crate) struct State {
    pub progress: Progress,
    /// Absent if it is as before, which at first is empty.
    pub plan: Option<PlanBuf<Vec<Word>>>,
}

pub(crate) type Report = Result<State, Error>;

impl Order {
    pub fn carry_out(&self, problem: &Problem, line: &mut Line<'_, Report>) {
        if let Err(error) = self.begin_and_run(problem, line) {
            line.tell(Err(error));
        }
    }

    fn begin_and_run(&self, problem: &Problem, line: &mut Line<'_, Report>) -> Result<(), Error> {
        if let Some(threads) = self.threads {
            let mut memory = TeamMemory::new(problem.instance(), Some(self.memory))?;
            let mut team = ThreadedTeam::new(problem.instance(), self.seed, &mut memory, threads)?;
            self.run(problem, &mut team, line, |team, _| team.step());
        } else {
            let mut session = Session::new(problem, &self.settings, self.seed, Some(self.memory))?;
            self.run(problem, &mut session, line, |session, line| {
                session.step_with(|search| step_while_wanted(search, line));
            });
        }
        Ok(())
    }

    fn run<S: Solver>(
        &self,
        problem: &Problem,
        search: &mut S,
        line: &mut Line<'_, Report>,
        step: impl Fn(&mut S, &mut Line<'_, Report>),
    ) {
        let mut told = problem.plan_of([]);
        loop {
            let progress = search.progress();
            let plan = (search.plan() != told.as_plan()).then(|| {
                told.copy_from(search.plan());
                told.clone()
            });
            let report = Ok(State { progress, plan });
            if progress.finished || self.steps.is_some_and(|limit| progress.steps >= limit) {
                line.tell_now(report);
                return;
            } else if !line.tell(report) {
                return;
            }
            step(search, line);
        }
    }
}

/// A step of the tabu search alone can take an evaluation for each pair of sites, which is too much
/// to go on with for nobody.
fn step_while_wanted(search: &mut Search<'_>, line: &mut Line<'_, Report>) {
    let Search::Mts(mts) = search else { return search.step() };
    let steps = mts.progress().steps;
    while mts.progress().steps == steps && line.is_wanted() {
        mts.advance_until(&mut || !line.is_wanted());
    }
}
