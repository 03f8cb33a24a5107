//! One search, at one share of the budgets.

use super::{Limit, Share, Step};
use crate::analysis::Merit;
use crate::search::Session;
use standoff_core::search::{Algorithm, Search, Settings};
use standoff_core::{Length, NodeId, Solver};
use standoff_model::error::Error;
use standoff_model::{Problem, Rounding};
use std::cmp::Reverse;

/// A level, and what is known of it beforehand.
pub(super) struct Question {
    pub share: Share,
    /// An affordable plan.
    pub start: Vec<NodeId>,
    pub bound: Merit,
    pub seed: u64,
}

/// The best plan found at a level, and the bound proven there.
pub(super) struct Finding {
    pub step: Step,
    pub bound: Merit,
    pub steps: u64,
}

/// A copy of a problem, made when first needed, whose limits may be changed. It prefers no
/// plan: a curve finds the cheapest for each value by itself, and need not prove any other tie.
#[derive(Default)]
pub(super) struct Sandbox(Option<Problem>);

impl Sandbox {
    /// Searches until the level is settled, or `stop` says so of the steps taken and the best plan.
    pub fn search(
        &mut self,
        original: &Problem,
        limits: &[Limit],
        question: &Question,
        stop: &mut dyn FnMut(u64, Merit) -> bool,
    ) -> Result<Finding, Error> {
        let problem = match &mut self.0 {
            Some(problem) => problem,
            empty => {
                empty.insert(Problem::new(original.description().clone())?.without_preference())
            }
        };
        problem.with_instance_mut(|instance| {
            for (budget, limit) in limits.iter().enumerate() {
                let limit = question.share.of(limit);
                instance.set_limit(budget, limit).expect("the budget is the instance's");
            }
        });
        let problem = &*problem;
        let mut session = exact(problem, question.seed, &question.start, Some(question.bound))?;
        let progress = session
            .run_until(&mut |progress| stop(progress.steps, Merit::range(problem, progress)[0]));
        let [merit, bound] = Merit::range(problem, &progress);
        let step = Step::new(problem, session.plan(), progress.standoff, merit, limits);
        Ok(Finding { step, bound, steps: progress.steps })
    }
}

/// The exact solver, with a plan to start from and perhaps a bound that is proven elsewhere.
pub(super) fn exact<'p>(
    problem: &'p Problem,
    seed: u64,
    start: &[NodeId],
    bound: Option<Merit>,
) -> Result<Session<'p>, Error> {
    let mut session = Session::new(problem, &Settings::new(Algorithm::Exact), seed, None)?;
    session.step_with(|search| {
        if let Search::Exact(solver) = search {
            solver.suggest(problem.plan_of(start.iter().copied()).as_plan());
            match bound {
                Some(Merit::Damage(Reverse(bound))) => {
                    solver
                        .assume_lower_bound(problem.scales().value.to_core(bound, Rounding::Down));
                }
                Some(Merit::Standoff(bound)) => {
                    let bound = problem.scales().length.to_core(bound, Rounding::Up);
                    solver.assume_upper_bound(Length(bound));
                }
                None => {}
            }
        }
    });
    Ok(session)
}
