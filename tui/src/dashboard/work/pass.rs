//! One pass through a search, from its seed.

use super::Recipe;
use super::insides::Insides;
use super::snapshot::Snapshot;
use super::trail::Trail;
use self_cell::{MutBorrow, self_cell};
use standoff_core::search::Search;
use standoff_core::{Progress, Solver, Word};
use standoff_planner::limits::Memory;
use standoff_planner::model::Problem;
use standoff_planner::record::recorder::Recorder;
use std::sync::Arc;
use std::time::Instant;

self_cell!(
    struct Owned<'p> {
        owner: (&'p Problem, MutBorrow<Vec<Word>>),
        #[covariant]
        dependent: Search,
    }
);

pub struct Pass<'p> {
    problem: &'p Problem,
    search: Owned<'p>,
    recorder: Recorder,
    snapshot: Arc<Snapshot>,
}

impl<'p> Pass<'p> {
    pub fn begin(problem: &'p Problem, recipe: &Recipe) -> anyhow::Result<Self> {
        let (began, Recipe { settings, seed, words }) = (Instant::now(), recipe);
        let words = words.unwrap_or(settings.recommended_words(problem.instance()));
        let memory = MutBorrow::new(Memory { words }.allocate()?);
        let owned = Owned::try_new((problem, memory), |(problem, memory)| {
            Search::new(problem.instance(), settings, &problem.units(), *seed, memory.borrow_mut())
        })?;
        let search = owned.borrow_dependent();
        let snapshot = Snapshot {
            progress: search.progress(),
            plan: Arc::new(search.plan().iter().collect()),
            history: Arc::new(vec![search.progress()]),
            insides: Insides::of(search),
            trail: Trail::new(search),
            time: began.elapsed(),
            bytes: 0,
        };
        let recorder = Recorder::new(settings, *seed, words, search);
        Ok(Self { problem, recorder, snapshot: Arc::new(snapshot.weighed(None)), search: owned })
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
        self.search.with_dependent_mut(|_, search| trail.step(search, self.problem.instance()));
        let (time, search) = (before.time + began.elapsed(), self.search.borrow_dependent());
        self.recorder.observe(search);

        let (progress, bounds) = (search.progress(), |at: Progress| (at.standoff, at.upper_bound));
        let (mut history, mut plan) = (Arc::clone(&before.history), Arc::clone(&before.plan));
        if bounds(progress) != bounds(before.progress) {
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
        self.recorder.to_bytes(self.problem)
    }
}
