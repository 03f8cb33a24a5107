//! Games with any mix of features, whose proofs may bound the damage and settle a preference.

use super::mangle;
use libfuzzer_sys::arbitrary::{Result, Unstructured};
use standoff_core::exact::Exact;
use standoff_core::{Instance, Objective, Solver};
use standoff_fuzz::game::Game;
use standoff_fuzz::support::dirty;
use standoff_fuzz::{draw, round_trip};
use standoff_planner::proof::{self, Verified};
use std::cell::LazyCell;

/// Every plan is simulated.
const MOST_NODES: usize = 9;

pub fn run(bytes: &mut Unstructured<'_>) -> Result<()> {
    let (edits, spare, hint) = bytes.arbitrary::<([u8; 96], u16, u16)>()?;
    let (game, mut memory) = (&draw::game(bytes, MOST_NODES)?, Vec::new());
    let instance = &game.build(&mut memory);
    let honest = honest_proof(instance, spare.into());
    let verified = proof::check(instance, honest.as_bytes())
        .unwrap_or_else(|flaw| panic!("{flaw}\n{honest}\n{game:?}"));
    assert!(verified.is_optimal() && verified.is_preferred == game.prefer.is_some());

    let merits =
        LazyCell::new(|| game.feasible_plans().map(|plan| game.merit(plan)).collect::<Vec<_>>());
    let check = |text: &[u8]| match proof::check(instance, text) {
        Ok(verified) => {
            assert!(
                is_true(game, &merits, &verified),
                "{}\n{game:?}",
                String::from_utf8_lossy(text)
            );
        }
        Err(flaw) => round_trip::check_message(flaw.reason),
    };
    // Another plan with its true figures, passed off as optimal and preferred.
    let other = u64::from(hint) & game.open_sites();
    let sites: String =
        draw::plan_of(other).as_plan().iter().map(|site| format!(" {site}")).collect();
    let figure = game.score(other).unsigned_abs();
    let boastful = honest.lines().map(|line| match line.split(' ').next() {
        Some("plan") => format!("plan{sites}"),
        Some(name @ ("standoff" | "damage" | "bound")) => format!("{name} {figure}"),
        _ => line.to_owned(),
    });
    let edits = &mut Unstructured::new(&edits);
    mangle(edits, honest.lines().map(String::from).collect(), check)?;
    mangle(edits, boastful.collect(), check)
}

fn honest_proof(instance: &Instance<'_>, spare: usize) -> String {
    let words = Exact::minimum_words(instance) + spare;
    let mut memory = dirty(words);
    let mut exact = Exact::new(instance, 0, &mut memory).expect("it has what it asks for");
    let (result, mut text) = (exact.run(), Vec::new());
    proof::write_result(instance, exact.plan(), &result, &mut dirty(words), &mut text, &mut |_| {
        Ok(())
    })
    .expect("the claim is true");
    String::from_utf8(text).expect("a proof is text")
}

/// `merits` are those of all feasible plans.
fn is_true(game: &Game, merits: &[(i64, i64)], verified: &Verified) -> bool {
    let plan = verified.plan.iter().fold(0, |plan, node| plan | 1 << node.0);
    let bound = match game.objective {
        Objective::Damage => -i128::from(verified.lower_bound),
        _ => verified.bound.0.into(),
    };
    let own = game.merit(plan);
    let is_preferred = merits.iter().all(|other| other.0 != own.0 || other.1 <= own.1);
    game.is_feasible(plan)
        && (verified.standoff.0, verified.damage) == (game.standoff(plan), game.damage(plan, 0))
        && merits.iter().all(|other| i128::from(other.0) <= bound)
        && (is_preferred || !verified.is_preferred)
}
