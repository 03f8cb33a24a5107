//! Any step of a search, although a solver can be neither copied nor turned back.
//!
//! Each step leaves a snapshot among the [`Checkpoints`], from which it is shown again at once. A
//! step that has been dropped is taken anew by a second solver, so that the first keeps its place.

use super::Recipe;
use super::checkpoints::Checkpoints;
use super::pass::Pass;
use super::snapshot::Snapshot;
use standoff_planner::Problem;
use std::sync::Arc;

/// The one that leads, and one that follows.
const PASSES: usize = 2;

pub struct Tape<'p> {
    problem: &'p Problem,
    pub recipe: Recipe,
    passes: Vec<Pass<'p>>,
    pub checkpoints: Checkpoints,
    /// The step at which the search finishes, once that is known.
    pub last: Option<u64>,
}

impl<'p> Tape<'p> {
    /// The snapshots that it keeps take about `bytes` at most.
    pub fn new(problem: &'p Problem, recipe: Recipe, bytes: usize) -> Self {
        let checkpoints = Checkpoints::new(bytes);
        Self { problem, recipe, passes: Vec::new(), checkpoints, last: None }
    }

    pub fn at(&self, step: u64) -> Option<&Arc<Snapshot>> {
        self.checkpoints.up_to(step).filter(|snapshot| snapshot.progress.steps == step)
    }

    pub fn furthest(&self) -> Option<&Arc<Snapshot>> {
        self.passes.iter().max_by_key(|pass| pass.steps()).map(Pass::snapshot)
    }

    /// The run record up to `step`, if a solver stands there.
    pub fn record(&self, step: u64) -> Option<anyhow::Result<Vec<u8>>> {
        self.passes.iter().find(|pass| pass.steps() == step).map(Pass::record)
    }

    /// Takes one step towards `goal` with the solver that is nearest, and returns where that is
    /// now. The snapshots around `focus` are the last to be dropped.
    pub fn advance(&mut self, goal: u64, focus: u64) -> anyhow::Result<u64> {
        let behind = self.passes.iter_mut().filter(|pass| pass.steps() <= goal);
        let pass = match behind.max_by_key(|pass| pass.steps()) {
            Some(pass) if pass.steps() == goal => pass,
            Some(pass) => {
                pass.step();
                pass
            }
            None => {
                self.passes.sort_by_key(|pass| std::cmp::Reverse(pass.steps()));
                self.passes.truncate(PASSES - 1);
                self.passes.push_mut(Pass::begin(self.problem, &self.recipe)?)
            }
        };
        let snapshot = pass.snapshot();
        self.checkpoints.keep(snapshot, focus);
        self.last = self.last.or(snapshot.progress.finished.then_some(pass.steps()));
        Ok(pass.steps())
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

    fn tape(problem: &Problem) -> Tape<'_> {
        let mut settings = Settings::new(Algorithm::Mts);
        settings.set_text("iterations", "1000000").unwrap();
        Tape::new(problem, Recipe { settings, ..Recipe::default() }, BYTES)
    }

    /// Returns the solver's steps that it took.
    fn go(tape: &mut Tape<'_>, goal: u64) -> u64 {
        let mut steps = 0;
        while tape.at(goal).is_none() {
            tape.advance(goal, goal).unwrap();
            assert!(tape.checkpoints.bytes() <= BYTES);
            steps += 1;
        }
        steps
    }

    #[test]
    fn no_step_back_waits_for_a_solver_if_gaps_are_filled_between_keys() {
        let problem = problem();
        let mut tape = tape(&problem);
        let mut digests = Vec::new();
        for step in 0..=STEPS {
            go(&mut tape, step);
            digests.push(tape.at(step).unwrap().progress.digest);
        }
        let mut refills = 0;
        for step in (0..STEPS).rev() {
            assert_eq!(tape.at(step).unwrap().progress.digest, digests[step as usize]);
            if let Some(gap) = tape.checkpoints.gap_behind(step) {
                while tape.advance(gap, step).unwrap() < gap {}
                refills += 1;
            }
        }
        assert!((1..STEPS / 10).contains(&refills), "{refills}");
        assert_eq!(go(&mut tape, STEPS + 1), 1, "the leading solver has kept its place");
    }

    #[test]
    fn a_landmark_is_near_every_step() {
        let problem = problem();
        let mut tape = tape(&problem);
        go(&mut tape, STEPS);
        for step in 0..STEPS {
            assert!(step - tape.checkpoints.up_to(step).unwrap().progress.steps < STEPS / 8);
        }
    }
}
