//! Finding the best plan.

use super::status::Stage;
use super::{Planner, Solution, Status};
use crate::error::{BadInput, Error, quoted};
use crate::limits::{Memory, TimeLimit};
use crate::output::answer::{Ending, Summary};
use crate::search::Session;
use standoff_core::Solver;
use standoff_core::search::{Algorithm, Settings};
use std::ops::ControlFlow;
use std::time::Instant;

/// How to search. Each field is the flag of `standoff solve` with the same name.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SolveOptions {
    /// Only the default, [`Algorithm::Exact`], proves its plan.
    pub algorithm: Algorithm,
    /// The algorithm's parameters, each as `NAME=VALUE`.
    pub set: Vec<String>,
    /// The same seed gives the same search.
    pub seed: u64,
    /// By default a minute, or none if `steps` is given.
    pub time_limit: Option<TimeLimit>,
    /// A limit that gives the same answer on every machine.
    pub steps: Option<u64>,
    /// By default, as much as the algorithm recommends.
    pub memory: Option<Memory>,
    /// Whether to write the search down, for [`Solution::save_record`].
    pub record: bool,
}

impl SolveOptions {
    /// The algorithm, with its parameters applied.
    pub fn settings(&self) -> Result<Settings, BadInput> {
        let mut settings = Settings::new(self.algorithm);
        for assignment in &self.set {
            let subject = format!("--set {} for {}", quoted(assignment), self.algorithm);
            let refusal = |why: String| BadInput::new(why).about(&subject);
            let (name, value) = assignment
                .split_once('=')
                .ok_or_else(|| refusal("write it as NAME=VALUE".into()))?;
            settings
                .set_text(name.trim(), value.trim())
                .map_err(|error| refusal(error.to_string()))?;
        }
        Ok(settings)
    }

    pub(super) fn limit(&self) -> TimeLimit {
        let default = if self.steps.is_some() { TimeLimit::NONE } else { TimeLimit::DEFAULT };
        self.time_limit.unwrap_or(default)
    }
}

impl Planner {
    /// Searches until the plan is proven, a limit is reached, or `watch` breaks. However it ends,
    /// the solution has the best plan so far and a true bound.
    pub fn solve(
        &self,
        options: &SolveOptions,
        mut watch: impl FnMut(&Status<'_>) -> ControlFlow<()>,
    ) -> Result<Solution, Error> {
        let (began, settings) = (Instant::now(), options.settings()?);
        let mut session = Session::new(self.problem(), &settings, options.seed, options.memory)?;
        if options.record {
            session = session.recording();
        }
        let mut ending = Ending::Finished;
        let progress = session.run_until(&mut |progress| {
            let elapsed = self.setup + began.elapsed();
            if options.steps.is_some_and(|limit| progress.steps >= limit) {
                ending = Ending::StepLimit;
            } else if elapsed >= options.limit().0 {
                ending = Ending::TimeLimit;
            } else if watch(&self.status(elapsed, Stage::Searching(progress))).is_break() {
                ending = Ending::Interrupted;
            }
            ending != Ending::Finished
        });
        let solution = self.evaluate_sites(session.plan().iter());
        let summary = Summary {
            algorithm: options.algorithm.name(),
            seed: options.seed,
            progress,
            seconds: (self.setup + began.elapsed()).as_secs_f64(),
            ending,
        };
        Ok(solution.found_by(summary, options, session.into_recorder()))
    }
}
