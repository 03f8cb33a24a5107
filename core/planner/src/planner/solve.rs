//! Finding the best plan.

use super::prefetch::Prefetch;
use super::status::Activity;
use super::{Planner, Solution, Status};
use crate::limits::{Allowance, Memory, TimeLimit};
use crate::output::answer::{Ending, Summary};
use crate::relay::{Work, relay};
use crate::search::recorder::{Recorder, check_recordable};
use crate::search::reporting::{SearchEvent, SearchSpec, Update};
use crate::search::team;
use standoff_core::search::{Algorithm, Settings};
use standoff_core::{PlanBuf, Progress, Word};
use standoff_model::error::{BadInput, Error, quoted};
use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::Arc;
use std::time::{Duration, Instant};

/// A search that takes longer than this gets its answer prepared meanwhile, and can be stopped even
/// if it has not begun.
const LONG: Duration = Duration::from_millis(100);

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
    /// The threads for a [team](standoff_core::exact::Team) of exact solvers, or 0 for every core. Its
    /// search is the same on any number. By default one solver searches, as it does on firmware.
    pub threads: Option<usize>,
}

impl SolveOptions {
    /// The algorithm, with its parameters applied.
    pub fn settings(&self) -> Result<Settings, BadInput> {
        if self.threads.is_some() && self.algorithm != Algorithm::Exact {
            return Err(BadInput::new(format!("{} searches on one thread", self.algorithm))
                .about("--threads")
                .hint("leave it out, or monitor many seeds at once with `standoff compare`"));
        }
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

    pub(crate) fn limit(&self) -> TimeLimit {
        let default = if self.steps.is_some() { TimeLimit::NONE } else { TimeLimit::DEFAULT };
        self.time_limit.unwrap_or(default)
    }
}

impl Planner {
    /// Searches until the plan is proven, a limit is reached, or `watch` breaks. However it ends,
    /// the solution has the best plan so far and a true bound.
    ///
    /// It does not wait for a step that is under way. That ends on a thread of its own, and is lost.
    pub fn solve(
        &self,
        options: &SolveOptions,
        mut watch: impl FnMut(&Status<'_>) -> ControlFlow<()>,
    ) -> Result<Solution, Error> {
        let (began, settings, problem) = (Instant::now(), options.settings()?, self.problem());
        let SolveOptions { seed, threads, steps, .. } = *options;
        if options.record {
            check_recordable(problem)?;
        }
        let recommended = || Memory { words: settings.recommended_words(problem.instance()) };
        let memory = options.memory.unwrap_or_else(recommended);
        let spec = SearchSpec { settings, seed, memory, threads, steps };
        let (plan, end) = (problem.plan_of([]), Ok((Ending::Finished, Duration::ZERO)));
        let mut monitor = Monitor {
            planner: self,
            options,
            spec,
            began,
            progress: None,
            plan,
            recorder: None,
            prefetch: Prefetch::default(),
            end,
        };

        let is_alone = options.algorithm == Algorithm::Exact && threads.is_none();
        let shared = Arc::clone(&self.problem);
        let work: Work<SearchEvent> = Box::new(move |channel| spec.carry_out(&shared, channel));
        relay(is_alone && problem.is_small(), vec![work], &mut |report| {
            monitor.hear(report, &mut watch)
        });
        monitor.conclude()
    }
}

/// A search as far as its caller has heard of it. It may have gone further, but that never counts.
struct Monitor<'r> {
    planner: &'r Planner,
    options: &'r SolveOptions,
    spec: SearchSpec,
    began: Instant,
    /// Absent until the solver has begun.
    progress: Option<Progress>,
    plan: PlanBuf<Vec<Word>>,
    recorder: Option<Recorder>,
    prefetch: Prefetch,
    /// Why it ended, and when.
    end: Result<(Ending, Duration), Error>,
}

impl Monitor<'_> {
    fn hear(
        &mut self,
        report: Option<SearchEvent>,
        watch: &mut dyn FnMut(&Status<'_>) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let has_news = report.is_some();
        match report {
            Some(Ok(state)) => self.take(state),
            Some(Err(error)) => self.end = Err(error),
            None => {}
        }
        if self.end.is_err() {
            return Break(());
        }
        let elapsed = self.elapsed();
        let is_long = elapsed >= self.planner.setup + LONG;
        let problem = self.planner.problem();
        if is_long && !problem.is_small() {
            self.prefetch.follow(self.planner, &self.plan);
        }
        // Building nothing is no answer to a requirement, so that search must have begun.
        let has_outset =
            problem.required().is_none() && (problem.is_small() || problem.has_outset());
        let is_known = self.progress.is_some() || has_outset;
        if !(has_news || is_long && is_known) {
            return Continue(());
        }
        let progress = self.progress();
        let activity = Activity::Searching(&progress, self.plan.as_plan());
        let ending = if progress.finished {
            Ending::Finished
        } else if has_news && self.options.steps.is_some_and(|limit| progress.steps >= limit) {
            Ending::StepLimit
        } else if elapsed >= self.options.limit().0 {
            Ending::TimeLimit
        } else if watch(&self.planner.status(elapsed, activity)).is_break() {
            Ending::Interrupted
        } else {
            return Continue(());
        };
        self.end = Ok((ending, elapsed));
        Break(())
    }

    fn take(&mut self, Update { progress, plan }: Update) {
        plan.into_iter().for_each(|plan| self.plan = plan);
        let (SearchSpec { settings, seed, memory, threads, .. }, plan) =
            (self.spec, self.plan.as_plan());
        if let Some(recorder) = &mut self.recorder {
            recorder.note(progress, plan);
        } else if self.options.record {
            let name = if threads.is_some() { team::NAME } else { settings.algorithm().name() };
            self.recorder =
                Some(Recorder::begin(name, &settings, seed, memory.words, progress, plan));
        }
        self.progress = Some(progress);
    }

    fn progress(&self) -> Progress {
        self.progress.unwrap_or_else(|| self.planner.problem().outset(self.spec.seed))
    }

    fn elapsed(&self) -> Duration {
        self.planner.setup + self.began.elapsed()
    }

    fn conclude(self) -> Result<Solution, Error> {
        let (progress, options, resumed) = (self.progress(), self.options, Instant::now());
        let (ending, ended) = self.end?;
        let solution = self.prefetch.solution(self.planner, self.plan.as_plan());
        let (algorithm, seed) = (options.algorithm.name(), options.seed);
        let is_stopped = matches!(ending, Ending::TimeLimit | Ending::Interrupted);
        let end = if is_stopped { ended } else { options.limit().0.max(ended) };
        let summary = Summary { algorithm, seed, progress, seconds: 0.0, ending };
        let solution = solution.found_by(summary, options, self.recorder).settled();
        let allowance = Allowance::until(end, self.planner.setup + self.began.elapsed());
        Ok(solution.timed(ended + resumed.elapsed(), allowance))
    }
}
