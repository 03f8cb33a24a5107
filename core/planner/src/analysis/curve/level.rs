//! One search, at one share of the budgets.

use super::{BudgetLimit, Share, Step};
use crate::search::Session;
use standoff_core::search::{Algorithm, Search, Settings};
use standoff_core::{Length, NodeId, Solver};
use standoff_model::error::Error;
use standoff_model::{Problem, Rounding, Score};

/// A level, and what is known of it beforehand.
pub(super) struct LevelTask {
    pub share: Share,
    /// An affordable plan.
    pub start: Vec<NodeId>,
    pub bound: Score,
    pub seed: u64,
}

/// The best plan found at a level, and the bound proven there.
pub(super) struct LevelResult {
    pub step: Step,
    pub bound: Score,
    pub steps: u64,
}

/// A copy of a problem, made when first needed, whose limits may be changed. It prefers no
/// plan: a curve finds the cheapest for each value by itself, and need not prove any other tie.
#[derive(Default)]
pub(super) struct Subproblem(Option<Problem>);

impl Subproblem {
    /// Searches until the level is settled, or `stop` says so of the steps taken and the best plan.
    pub fn search(
        &mut self,
        original: &Problem,
        limits: &[BudgetLimit],
        task: &LevelTask,
        stop: &mut dyn FnMut(u64, Score) -> bool,
    ) -> Result<LevelResult, Error> {
        let problem = match &mut self.0 {
            Some(problem) => problem,
            empty => {
                empty.insert(Problem::new(original.description().clone())?.without_preference())
            }
        };
        problem.with_instance_mut(|instance| {
            for (budget, limit) in limits.iter().enumerate() {
                let limit = task.share.of(limit);
                instance.set_limit(budget, limit).expect("the budget is the instance's");
            }
        });
        let problem = &*problem;
        let mut session = exact(problem, task.seed, &task.start, Some(task.bound))?;
        let progress =
            session.run_until(&mut |progress| stop(progress.steps, problem.score_so_far(progress)));
        let [score, bound] = problem.score_so_far(&progress).and_bound();
        let step = Step::new(problem, session.plan(), progress.standoff, score, limits);
        Ok(LevelResult { step, bound, steps: progress.steps })
    }
}

/// The exact solver, with a plan to start from and perhaps a bound that is proven elsewhere.
pub(super) fn exact<'p>(
    problem: &'p Problem,
    seed: u64,
    start: &[NodeId],
    bound: Option<Score>,
) -> Result<Session<'p>, Error> {
    let mut session = Session::new(problem, &Settings::new(Algorithm::Exact), seed, None)?;
    session.step_with(|search| {
        if let Search::Exact(solver) = search {
            solver.suggest(problem.plan_of(start.iter().copied()).as_plan());
            let scales = problem.scales();
            match bound {
                Some(bound) if bound.is_damage() => {
                    solver.assume_lower_bound(scales.value.to_core(bound.value(), Rounding::Down));
                }
                Some(bound) => {
                    solver.assume_upper_bound(Length(
                        scales.length.to_core(bound.value(), Rounding::Up),
                    ));
                }
                None => {}
            }
        }
    });
    Ok(session)
}
