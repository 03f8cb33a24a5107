//! The least budget that helps, where the present one does not.

use super::level::{Question, Sandbox};
use super::{Limit, Share, Step};
use crate::analysis::{Help, Merit};
use standoff_model::Problem;

/// The steps for all levels together, and for any one. They are counted, so that the advice is the
/// same on every machine, and few, since nobody has asked for it.
const STEPS: u64 = 2048;
const STEPS_A_LEVEL: u64 = 512;
/// What setting up a search counts as.
const SETUP: u64 = 16;
/// A step takes longer in a network larger than this, so there are fewer in proportion.
const ARCS: u64 = 100_000;

/// Looks for the cheapest plan that exceeds `present`, given that no plan within the present budgets does.
/// It gives up once it is no longer wanted.
pub(crate) fn least_help(
    problem: &Problem,
    present: Merit,
    is_wanted: &mut dyn FnMut() -> bool,
) -> Option<Help> {
    // No share of nothing buys anything, so where every limit is 0, count in units of cost.
    let mut limits = Limit::all(problem);
    let is_penniless = limits.iter().all(Limit::is_zero);
    if is_penniless {
        limits.fill(Limit::UNIT);
    }
    let (limits, now) = (&limits, if is_penniless { Share::NONE } else { Share::PRESENT });
    let utmost = Some(Step::utmost(problem, limits)).filter(|step| step.merit > present)?;
    let arcs = 2 * problem.description().edges.len() as u64;
    let mut left = STEPS * ARCS / arcs.max(ARCS);
    let (mut low, mut high, mut sandbox) = (now, utmost.share, Sandbox::default());
    let (mut found, mut proven) = (None, now);
    while left > 0 && high.before(limits) > low && is_wanted() {
        // The answer is seldom far above the present budget, so look near it first.
        let share =
            low.fraction(2, 1).max(Share::PRESENT).min(low.halfway(high, limits)).lowest(limits);
        let share = if share > low { share } else { high.before(limits) };
        let question = Question { share, start: Vec::new(), bound: utmost.merit, seed: 0 };
        let stop =
            &mut |steps, best| best > present || steps >= STEPS_A_LEVEL.min(left) || !is_wanted();
        let finding = sandbox.search(problem, limits, &question, stop).ok()?;
        left = left.saturating_sub(finding.steps + SETUP);
        if finding.step.merit > present {
            (high, found) = (finding.step.share, Some(finding.step));
        } else {
            (low, proven) = (share, if finding.bound <= present { share } else { proven });
        }
    }
    let is_least = high.before(limits) <= proven;
    found.or(is_least.then_some(utmost)).map(|Step { share, facilities, merit, .. }| Help {
        share: (!is_penniless).then(|| share.to_string()),
        facilities,
        merit,
        is_least,
    })
}
