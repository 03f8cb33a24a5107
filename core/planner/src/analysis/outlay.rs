//! A bound on what a requirement costs, for a search that was cut short. That search only ever tries to
//! undercut its best plan, so it has none of its own.

use crate::limits::Memory;
use standoff_core::exact::{Claim, Exact, ProofStatus, Prover, Requirement};
use standoff_core::{Cost, Instance, Length, Plan};
use standoff_model::{Decimal, Problem};

/// How often the range of limits is halved, and the steps that each gets.
const ROUNDS: usize = 7;
const STEPS: usize = 200;

/// Tells of ever higher bounds on the [outlay](Problem::outlay), for as long as `tell` wants them. Each
/// comes from a proof that limits below those of `plan` are too low. The steps are counted, so the last
/// is the same on every machine.
pub(super) fn raise_bound(
    problem: &Problem,
    plan: Plan<'_>,
    tell: &mut dyn FnMut(Decimal) -> bool,
) {
    let Ok(mut copy) = Problem::new(problem.searched().description().clone()) else { return };
    // The problem that was searched has other limits, and perhaps other units of cost.
    let share = |budget: usize| {
        let whole = copy.cost(budget, copy.instance().limit(budget));
        (
            copy.instance().limit(budget).0 as f64,
            problem.used(plan, budget).to_f64() / whole.to_f64(),
        )
    };
    let (whole, shares): (Vec<_>, Vec<_>) =
        (0..problem.description().budgets.len()).map(share).unzip();
    let load = shares.into_iter().fold(0.0, f64::max);
    let (mut low, mut high, mut bound) = (0.0, load, Decimal::ZERO);
    for _ in 0..ROUNDS {
        let share = f64::midpoint(low, high);
        let limits: Vec<_> = whole.iter().map(|whole| Cost((share * whole) as u64)).collect();
        copy.with_instance_mut(|instance| {
            (0..).zip(&limits).for_each(|(budget, &limit)| _ = instance.set_limit(budget, limit));
        });
        let claim = copy.requirement().and_then(failure);
        if claim.is_some_and(|claim| is_proven(copy.instance(), claim, &mut || tell(bound))) {
            (low, bound) = (share, copy.least_outlay_beyond(&limits));
        } else {
            high = share;
        }
        if !tell(bound) {
            return;
        }
    }
}

/// That no plan meets `requirement`.
fn failure(requirement: Requirement) -> Option<Claim<'static>> {
    match requirement {
        Requirement::Standoff(least) => Some(Claim::UpperBound(Length(least.0.checked_sub(1)?))),
        Requirement::Damage(most) => Some(Claim::LowerBound(most.checked_add(1)?)),
        _ => None,
    }
}

fn is_proven(
    instance: &Instance<'_>,
    claim: Claim<'_>,
    is_wanted: &mut dyn FnMut() -> bool,
) -> bool {
    let memory = Memory { words: Exact::recommended_words(instance) };
    let mut memory = memory.allocate().unwrap_or_default();
    let Ok(mut prover) = Prover::of_claim(instance, claim, &mut memory) else { return false };
    prover.allow_walls();
    let mut states = (0..STEPS).take_while(|_| is_wanted()).map(|_| prover.step(&mut |_| {}));
    states.find(|&state| state != ProofStatus::Running) == Some(ProofStatus::Complete)
}
