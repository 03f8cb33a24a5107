//! One pass through a search, from its seed.

use super::Recipe;
use super::insides::Insides;
use super::snapshot::Snapshot;
use super::trail::Trail;
use anyhow::Context;
use standoff_planner::step::{Session, Solver};
use standoff_planner::{Memory, Problem};
use std::sync::Arc;
use std::time::Instant;

pub struct Pass<'p> {
    problem: &'p Problem,
    session: Session<'p>,
    snapshot: Arc<Snapshot>,
}

impl<'p> Pass<'p> {
    pub fn begin(problem: &'p Problem, recipe: &Recipe) -> anyhow::Result<Self> {
        let (began, memory) = (Instant::now(), recipe.words.map(|words| Memory { words }));
        let session = Session::new(problem, &recipe.settings, recipe.seed, memory)?.recording();
        let search = session.search();
        let snapshot = Snapshot {
            progress: search.progress(),
            plan: Arc::new(search.plan().iter().collect()),
            history: Arc::new(vec![search.progress()]),
            insides: Insides::of(search),
            trail: Trail::new(search),
            time: began.elapsed(),
            bytes: 0,
        };
        Ok(Self { problem, session, snapshot: Arc::new(snapshot.weighed(None)) })
    }

    pub fn steps(&self) -> u64 {
        self.snapshot.progress.steps
    }

    pub fn snapshot(&self) -> &Arc<Snapshot> {
        &self.snapshot
    }

    pub fn step(&mut self) {
        let before = &*self.snapshot;
        let (began, mut trail) = (Instant::now(), before.trail.clone());
        self.session.step_with(|search| trail.step(search, self.problem));
        let (time, search) = (before.time + began.elapsed(), self.session.search());

        let progress = search.progress();
        let [now, then] = [&progress, &before.progress].map(|at| self.problem.score_so_far(at));
        let (mut history, mut plan) = (Arc::clone(&before.history), Arc::clone(&before.plan));
        if (now, now.bound()) != (then, then.bound()) {
            history = Arc::new([&history[..], &[progress]].concat());
        }
        if !search.plan().iter().eq(plan.iter().copied()) {
            plan = Arc::new(search.plan().iter().collect());
        }
        let insides = Insides::of(search);
        let snapshot = Snapshot { progress, plan, history, insides, trail, time, bytes: 0 };
        self.snapshot = Arc::new(snapshot.weighed(Some(before)));
    }

    /// The run record of the steps so far.
    pub fn record(&self) -> anyhow::Result<Vec<u8>> {
        self.session.recorder().context("the search was not recorded")?.to_bytes(self.problem)
    }
}
