//! One solver taken through a search, from its seed.

use super::SearchSpec;
use super::snapshot::Snapshot;
use super::solver_state::SolverState;
use super::trace::Trace;
use anyhow::Context;
use standoff_planner::step::{Session, Solver};
use standoff_planner::{Memory, Problem};
use std::sync::Arc;
use std::time::Instant;

pub struct SolverRun<'p> {
    problem: &'p Problem,
    session: Session<'p>,
    snapshot: Arc<Snapshot>,
}

impl<'p> SolverRun<'p> {
    pub fn begin(problem: &'p Problem, spec: &SearchSpec) -> anyhow::Result<Self> {
        let (began, memory) = (Instant::now(), spec.words.map(|words| Memory { words }));
        let session = Session::new(problem, &spec.settings, spec.seed, memory)?.recording();
        let search = session.search();
        let snapshot = Snapshot {
            progress: search.progress(),
            plan: Arc::new(search.plan().iter().collect()),
            history: Arc::new(vec![search.progress()]),
            solver_state: SolverState::of(search),
            trace: Trace::new(search),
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
        let (began, mut trace) = (Instant::now(), before.trace.clone());
        self.session.step_with(|search| trace.step(search, self.problem));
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
        let solver_state = SolverState::of(search);
        let snapshot = Snapshot { progress, plan, history, solver_state, trace, time, bytes: 0 };
        self.snapshot = Arc::new(snapshot.weighed(Some(before)));
    }

    /// The run record of the steps so far.
    pub fn record(&self) -> anyhow::Result<Vec<u8>> {
        self.session.recorder().context("the search was not recorded")?.to_bytes(self.problem)
    }
}
