//! The way in: one type that solves, evaluates, traces and verifies.

mod barriers;
mod curve;
mod evaluate;
mod figures;
mod named;
mod prefetch;
mod settle;
mod snapshot;
mod solution;
mod solve;
mod status;
mod stored_plan;

pub use curve::{CurveOptions, Tradeoff};
pub use solution::Solution;
pub use solve::SolveOptions;
pub use status::{Bounds, Status};

use crate::output::Provenance;
use crate::proof::{self, Verdict};
use standoff_model::Problem;
use standoff_model::error::Error;
use standoff_read::{self as input, Loaded, Options};
use status::Activity;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

/// A network with a whole scenario, ready for questions. Clones are cheap, and share it.
#[derive(Clone, Debug)]
pub struct Planner {
    problem: Arc<Problem>,
    provenance: Arc<Provenance>,
    /// The files that were read, which nothing that is saved may replace.
    inputs: Arc<[PathBuf]>,
    /// What building the instance took. It counts as part of every search.
    setup: Duration,
}

impl Planner {
    /// Reads a file of any format, and sets the scenario of `options` on it. Nothing that the
    /// planner saves will replace a file that it read.
    pub fn read(path: impl AsRef<Path>, options: &Options) -> Result<Self, Error> {
        let mut planner = Self::new(input::read(path.as_ref(), options)?)?;
        let inputs = [path.as_ref()].into_iter().chain(options.files()).map(std::path::absolute);
        planner.inputs = inputs.flatten().collect();
        Ok(planner)
    }

    /// Takes what [`input::read`] or [`input::read_bytes`] gave. The scenario must be whole.
    pub fn new(loaded: Loaded) -> Result<Self, Error> {
        let began = Instant::now();
        let mut notes: Vec<_> = loaded.notes.iter().map(|note| note.text.clone()).collect();
        let problem = Arc::new(loaded.into_problem()?);
        notes.extend(problem.noticeable_roundings());
        Ok(Self { setup: began.elapsed(), ..Self::from(problem).with_notes(notes) })
    }

    /// The same for [evaluating](Self::evaluate) plans, which needs no budget.
    pub fn for_evaluation(mut loaded: Loaded) -> Result<Self, Error> {
        loaded.description.waive_budget();
        Self::new(loaded)
    }

    /// Has reports show `command` as the way to repeat them.
    #[must_use]
    pub fn with_command(mut self, command: String) -> Self {
        Arc::make_mut(&mut self.provenance).command = Some(command);
        self
    }

    /// Has reports show these assumptions, for a problem that was not read by [`Self::read`].
    #[must_use]
    pub fn with_notes(mut self, notes: Vec<String>) -> Self {
        Arc::make_mut(&mut self.provenance).notes = notes;
        self
    }

    /// The network and the scenario.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// Every assumption made in reading and scaling.
    pub fn notes(&self) -> &[String] {
        &self.provenance.notes
    }

    /// Checks a proof, gzipped or not. A false one is a verdict like any other.
    pub fn verify(&self, proof: impl Read, mut watch: impl FnMut(&Status<'_>)) -> Verdict<'_> {
        let began = Instant::now();
        let outcome = proof::check_answer(&self.problem, proof, &mut |line| {
            if line % 64 == 0 {
                watch(&self.status(began.elapsed(), Activity::Checking { line }));
            }
        });
        Verdict { problem: &self.problem, outcome, seconds: began.elapsed().as_secs_f64() }
    }

    fn inputs(&self) -> Vec<&Path> {
        self.inputs.iter().map(AsRef::as_ref).collect()
    }

    fn status<'a>(&'a self, elapsed: Duration, activity: Activity<'a>) -> Status<'a> {
        Status { planner: Some(self), elapsed, activity }
    }
}

impl From<Arc<Problem>> for Planner {
    fn from(problem: Arc<Problem>) -> Self {
        Self { problem, provenance: Arc::default(), inputs: Arc::default(), setup: Duration::ZERO }
    }
}

impl From<Problem> for Planner {
    fn from(problem: Problem) -> Self {
        Arc::new(problem).into()
    }
}
