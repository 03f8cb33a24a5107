//! The least budget that helps, where the present one does not.

use super::level::{LevelTask, Subproblem};
use super::{BudgetLimit, Share, Step};
use standoff_core::NodeId;
use standoff_model::{Problem, Score};

/// The steps for all levels together, and for any one. They are counted, so that the advice is the
/// same on every machine, and few, since nobody has asked for it.
const STEPS: u64 = 2048;
const STEPS_A_LEVEL: u64 = 512;
/// What setting up a search counts as.
const SETUP: u64 = 16;
/// A step takes longer in a network larger than this, so there are fewer in proportion.
const ARCS: u64 = 100_000;

/// The cheapest plan found that does better than nothing, where the budgets pay for none.
pub(crate) struct LeastBudget {
    /// What it takes of the budgets, as a percentage in words, unless they are all 0.
    pub share: Option<String>,
    pub facilities: Vec<NodeId>,
    pub score: Score,
    /// Whether it is proven that no lower share helps.
    pub is_least: bool,
}

/// Looks for the cheapest plan that exceeds `present`, given that no plan within the present budgets does.
/// It gives up once it is no longer wanted.
pub(crate) fn least_budget(
    problem: &Problem,
    present: Score,
    is_wanted: &mut dyn FnMut() -> bool,
) -> Option<LeastBudget> {
    // No share of nothing buys anything, so where every limit is 0, count in units of cost.
    let mut limits = BudgetLimit::all(problem);
    let is_penniless = limits.iter().all(BudgetLimit::is_zero);
    if is_penniless {
        limits.fill(BudgetLimit::UNIT);
    }
    let (limits, now) = (&limits, if is_penniless { Share::NONE } else { Share::PRESENT });
    let utmost = Some(Step::utmost(problem, limits)).filter(|step| step.score > present)?;
    let arcs = 2 * problem.description().edges.len() as u64;
    let mut left = STEPS * ARCS / arcs.max(ARCS);
    let (mut low, mut high, mut subproblem) = (now, utmost.share, Subproblem::default());
    let (mut found, mut proven) = (None, now);
    while left > 0 && high.before(limits) > low && is_wanted() {
        // The answer is seldom far above the present budget, so look near it first.
        let share =
            low.fraction(2, 1).max(Share::PRESENT).min(low.halfway(high, limits)).lowest(limits);
        let share = if share > low { share } else { high.before(limits) };
        let task = LevelTask { share, start: Vec::new(), bound: utmost.score, seed: 0 };
        let stop =
            &mut |steps, best| best > present || steps >= STEPS_A_LEVEL.min(left) || !is_wanted();
        let result = subproblem.search(problem, limits, &task, stop).ok()?;
        left = left.saturating_sub(result.steps + SETUP);
        if result.step.score > present {
            (high, found) = (result.step.share, Some(result.step));
        } else {
            (low, proven) = (share, if result.bound <= present { share } else { proven });
        }
    }
    let is_least = high.before(limits) <= proven;
    found.or(is_least.then_some(utmost)).map(|Step { share, facilities, score, .. }| LeastBudget {
        share: (!is_penniless).then(|| share.to_string()),
        facilities,
        score,
        is_least,
    })
}
