//! Any step of a search, although a solver can be neither copied nor turned back.
//!
//! Each step leaves a snapshot among the [`Checkpoints`], from which it is shown again at once. A
//! step that has been dropped is taken anew by a second solver, so that the first keeps its place.

use super::SearchSpec;
use super::checkpoints::Checkpoints;
use super::snapshot::Snapshot;
use super::solver_run::SolverRun;
use standoff_planner::Problem;
use std::sync::Arc;

/// The one that leads, and one that follows.
const RUNS: usize = 2;

pub struct Timeline<'p> {
    problem: &'p Problem,
    pub spec: SearchSpec,
    runs: Vec<SolverRun<'p>>,
    pub checkpoints: Checkpoints,
    /// The step at which the search finishes, once that is known.
    pub last: Option<u64>,
}

impl<'p> Timeline<'p> {
    /// The snapshots that it keeps take about `bytes` at most.
    pub fn new(problem: &'p Problem, spec: SearchSpec, bytes: usize) -> Self {
        let checkpoints = Checkpoints::new(bytes);
        Self { problem, spec, runs: Vec::new(), checkpoints, last: None }
    }

    pub fn at(&self, step: u64) -> Option<&Arc<Snapshot>> {
        self.checkpoints.up_to(step).filter(|snapshot| snapshot.progress.steps == step)
    }

    pub fn furthest(&self) -> Option<&Arc<Snapshot>> {
        self.runs.iter().max_by_key(|run| run.steps()).map(SolverRun::snapshot)
    }

    /// The run record up to `step`, if a solver stands there.
    pub fn record(&self, step: u64) -> Option<anyhow::Result<Vec<u8>>> {
        self.runs.iter().find(|run| run.steps() == step).map(SolverRun::record)
    }

    /// Takes one step towards `goal` with the solver that is nearest, and returns where that is
    /// now. The snapshots around `focus` are the last to be dropped.
    pub fn advance(&mut self, goal: u64, focus: u64) -> anyhow::Result<u64> {
        let behind = self.runs.iter_mut().filter(|run| run.steps() <= goal);
        let run = match behind.max_by_key(|run| run.steps()) {
            Some(run) if run.steps() == goal => run,
            Some(run) => {
                run.step();
                run
            }
            None => {
                self.runs.sort_by_key(|run| std::cmp::Reverse(run.steps()));
                self.runs.truncate(RUNS - 1);
                self.runs.push_mut(SolverRun::begin(self.problem, &self.spec)?)
            }
        };
        let snapshot = run.snapshot();
        self.checkpoints.keep(snapshot, focus);
        self.last = self.last.or(snapshot.progress.finished.then_some(run.steps()));
        Ok(run.steps())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use standoff_planner::step::Settings;
    use standoff_planner::{Algorithm, example};

    const BYTES: usize = 400_000;
    const STEPS: u64 = 1_000;

    fn problem() -> Problem {
        example::load(&Default::default()).unwrap().into_problem().unwrap()
    }

    fn timeline(problem: &Problem) -> Timeline<'_> {
        let mut settings = Settings::new(Algorithm::Mts);
        settings.set_text("iterations", "1000000").unwrap();
        Timeline::new(problem, SearchSpec { settings, ..SearchSpec::default() }, BYTES)
    }

    /// Returns the solver's steps that it took.
    fn go(timeline: &mut Timeline<'_>, goal: u64) -> u64 {
        let mut steps = 0;
        while timeline.at(goal).is_none() {
            timeline.advance(goal, goal).unwrap();
            assert!(timeline.checkpoints.bytes() <= BYTES);
            steps += 1;
        }
        steps
    }

    #[test]
    fn no_step_back_waits_for_a_solver_if_gaps_are_filled_between_keys() {
        let problem = problem();
        let mut timeline = timeline(&problem);
        let mut digests = Vec::new();
        for step in 0..=STEPS {
            go(&mut timeline, step);
            digests.push(timeline.at(step).unwrap().progress.digest);
        }
        let mut refills = 0;
        for step in (0..STEPS).rev() {
            assert_eq!(timeline.at(step).unwrap().progress.digest, digests[step as usize]);
            if let Some(gap) = timeline.checkpoints.gap_behind(step) {
                while timeline.advance(gap, step).unwrap() < gap {}
                refills += 1;
            }
        }
        assert!((1..STEPS / 10).contains(&refills), "{refills}");
        assert_eq!(go(&mut timeline, STEPS + 1), 1, "the leading solver has kept its place");
    }

    #[test]
    fn a_landmark_is_near_every_step() {
        let problem = problem();
        let mut timeline = timeline(&problem);
        go(&mut timeline, STEPS);
        for step in 0..STEPS {
            assert!(step - timeline.checkpoints.up_to(step).unwrap().progress.steps < STEPS / 8);
        }
    }
}
