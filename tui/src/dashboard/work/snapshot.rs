//! A search, and all that the dashboard shows of it after a step.

use super::insides::{Insides, Trail};
use super::{Recipe, Reply};
use standoff_core::search::Search;
use standoff_core::{OutOfMemory, Progress, Solver, Word};
use standoff_planner::model::Problem;
use standoff_planner::record::recorder::Recorder;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// Everything here but the time depends on the step alone, however the search came to it.
pub struct Snapshot {
    pub progress: Progress,
    pub reply: Arc<Reply>,
    /// The state at step 0, and after each step that moved the standoff or the bound.
    pub history: Vec<Progress>,
    pub insides: Insides,
    pub trail: Trail,
    /// The time spent in the solver.
    pub time: Duration,
}

/// One pass through a search, from its seed.
pub(super) struct Pass<'a> {
    problem: &'a Problem,
    search: Search<'a>,
    recorder: Recorder,
    history: Vec<Progress>,
    trail: Trail,
    reply: Option<Arc<Reply>>,
    time: Duration,
}

impl<'a> Pass<'a> {
    pub fn begin(
        problem: &'a Problem,
        Recipe { settings, seed, .. }: &Recipe,
        memory: &'a mut [Word],
    ) -> Result<Self, OutOfMemory> {
        let (began, words, units) = (Instant::now(), memory.len(), problem.units());
        let search = Search::new(problem.instance(), settings, &units, *seed, memory)?;
        Ok(Self {
            problem,
            recorder: Recorder::new(settings, *seed, words, &search),
            history: vec![search.progress()],
            trail: Trail::new(&search),
            reply: None,
            time: began.elapsed(),
            search,
        })
    }

    pub fn progress(&self) -> Progress {
        self.search.progress()
    }

    pub fn step(&mut self) {
        let began = Instant::now();
        self.trail.step(&mut self.search, self.problem.instance());
        self.time += began.elapsed();
        self.recorder.observe(&self.search);
        let (progress, bounds) = (self.progress(), |at: &Progress| (at.standoff, at.upper_bound));
        if self.history.last().map(bounds) != Some(bounds(&progress)) {
            self.history.push(progress);
        }
    }

    pub fn snapshot(&mut self) -> Arc<Snapshot> {
        let (progress, plan) = (self.search.progress(), self.search.plan().iter());
        let known = self.reply.take().filter(|reply| plan.clone().eq(reply.facilities.clone()));
        let reply = match known {
            _ if progress.finished => Arc::new(Reply::thorough(self.problem, plan)),
            Some(reply) => reply,
            None => Arc::new(Reply::quick(self.problem, plan)),
        };
        Arc::new(Snapshot {
            progress,
            reply: Arc::clone(self.reply.insert(reply)),
            history: self.history.clone(),
            insides: Insides::of(&self.search),
            trail: self.trail.clone(),
            time: self.time,
        })
    }

    /// The run record of the steps so far.
    pub fn record(&self) -> anyhow::Result<Vec<u8>> {
        self.recorder.to_bytes(self.problem)
    }
}
