//! From a search's plan among stations to barriers that stand where they should.

use super::{Planner, Solution};
use crate::analysis::Assessment;
use crate::output::answer::Summary;
use standoff_core::exact::Requirement;
use standoff_core::{Length, PlanBuf, Progress, Word};
use standoff_model::{Decimal, Problem, Rounding, Score};

/// A plan in the problem that was searched, of which proofs and records speak.
pub(super) struct Searched {
    pub planner: Planner,
    pub plan: PlanBuf<Vec<Word>>,
    pub progress: Option<Progress>,
    /// The search, in the units of the plan that was set down.
    pub restated: Option<Summary>,
}

/// The plan that encloses least, with each barrier moved in. There is none unless barriers may stand
/// anywhere.
pub(super) fn settle(
    planner: &Planner,
    found: &Assessment<'_>,
    search: Option<Summary>,
) -> Option<(Solution, Searched)> {
    let problem = Some(&planner.problem).filter(|problem| problem.has_stations())?;
    let kept = match problem.requirement() {
        _ if problem.description().counts_damage() => Length(0),
        Some(Requirement::Standoff(least)) => least.min(found.outcome.standoff),
        _ => found.outcome.standoff,
    };
    let tighter = found.least_enclosing(kept);
    let best = tighter.as_ref().unwrap_or(found);
    // The barriers stay at their stations if moving them loses anything, as it could where power ends.
    let solution = [Some((kept, &best.powers()[..])), None].into_iter().find_map(|keeping| {
        let (problem, sites) = problem.set_down(best.plan(), keeping)?;
        let solution = Planner { problem: problem.into(), ..planner.clone() }.evaluate_sites(sites);
        is_as_good(solution.score(), best).then_some(solution)
    })?;
    let progress = search.map(|search| with_outcome(search.progress, best));
    let restated = search.zip(progress).map(|(search, progress)| Summary {
        progress: restated(progress, problem, solution.answer().assessment),
        ..search
    });
    let plan = problem.plan_of(best.plan().iter());
    Some((solution, Searched { planner: planner.clone(), plan, progress, restated }))
}

fn is_as_good(score: Score, before: &Assessment<'_>) -> bool {
    let was = before.score();
    match before.problem.required() {
        Some(required) if was >= required => score >= required,
        _ => score == was || !score.is_damage() && is_same_distance(score.value(), was.value()),
    }
}

/// A search that was cut short may be outdone by the plan that encloses least.
fn with_outcome(mut progress: Progress, plan: &Assessment<'_>) -> Progress {
    if plan.problem.required().is_none() {
        (progress.standoff, progress.damage) = (plan.outcome.standoff, plan.outcome.damage);
    }
    progress
}

/// The `progress` of a search of one problem, in the units of the `plan` that was set down in another.
fn restated(mut progress: Progress, searched: &Problem, plan: &Assessment<'_>) -> Progress {
    let (scales, is_met) = (plan.problem.scales(), progress.upper_bound == progress.standoff);
    let count = |length| Length(scales.length.to_core(searched.length(length), Rounding::Up));
    let value = |value| scales.value.to_core(searched.value(value), Rounding::Down);
    progress.upper_bound = if is_met { plan.outcome.standoff } else { count(progress.upper_bound) };
    progress.standoff = plan.outcome.standoff;
    [progress.damage, progress.lower_bound] = [progress.damage, progress.lower_bound].map(value);
    progress
}

/// A straight distance keeps seven digits, and the last may depend on where its line is split.
fn is_same_distance(one: Decimal, other: Decimal) -> bool {
    let (less, more) = (one.min(other), one.max(other));
    more.saturating_sub(less) <= more * Decimal::new(1, -6)
}
