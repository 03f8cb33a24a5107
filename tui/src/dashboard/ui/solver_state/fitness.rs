//! What a metaheuristic makes as large as it can: the standoff, or the value that is saved.

use standoff_planner::{Length, Problem, Score};

pub fn name(problem: &Problem) -> &'static str {
    amount(problem, 0).either("standoff", "value saved")
}

/// In the user's units, and worded as a score is.
pub fn amount(problem: &Problem, fitness: u64) -> Score {
    problem.score_of_counts(Length(fitness), fitness)
}
