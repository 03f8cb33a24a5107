//! The paper's model, whose proofs are of version 1.

use super::mangle;
use libfuzzer_sys::arbitrary::{Result, Unstructured};
use standoff_core::exact::Exact;
use standoff_core::{Instance, Solver, Word};
use standoff_fuzz::support::{Problem, dirty};
use standoff_fuzz::{draw, round_trip};
use standoff_planner::proof::{self, Claim};

const MOST_NODES: usize = 14;

pub fn run(bytes: &mut Unstructured<'_>) -> Result<()> {
    let edits: [u8; 96] = bytes.arbitrary()?;
    let problem = &draw::problem(bytes, MOST_NODES)?;
    let mut memory = Vec::new();
    let Ok(instance) = &problem.build(&mut memory) else { return Ok(()) };
    let (honest, optimum) = honest_proof(instance);
    let verified = proof::check(instance, honest.as_bytes());
    let bound = verified.map(|verified| verified.bound.0).map_err(|flaw| (flaw.line, flaw.reason));
    assert_eq!(bound, Ok(optimum), "{honest}\n{problem:?}");

    // With no plan to show, a proof is false only in its bound.
    let lower = optimum.saturating_sub(1);
    let floor = problem.simulate(0).0;
    let boastful = honest.lines().map(|line| match line.split(' ').next() {
        Some("plan") => "plan".into(),
        Some("standoff") => format!("standoff {floor}"),
        Some("bound") => format!("bound {lower}"),
        _ => line.to_owned(),
    });
    let check = |text: &[u8]| check(problem, instance, optimum, text);
    let edits = &mut Unstructured::new(&edits);
    mangle(edits, honest.lines().map(String::from).collect(), check)?;
    mangle(edits, boastful.collect(), check)?;
    let rest = bytes.bytes(bytes.len())?;
    check(rest);
    check(&[proof::heading(instance).as_bytes(), rest].concat());
    Ok(())
}

fn honest_proof(instance: &Instance<'_>) -> (String, u64) {
    let mut memory = dirty(2 * Exact::minimum_words(instance));
    let mut exact = Exact::new(instance, 0, &mut memory).expect("it has what it asks for");
    let standoff = exact.run().standoff;
    let claim = Claim { plan: exact.plan(), standoff, bound: standoff };
    let (mut memory, mut text) = (dirty(2 * Exact::minimum_words(instance)), Vec::new());
    proof::write(instance, claim, &mut memory, &mut text, &mut |_| Ok(()))
        .expect("the claim is true");
    (String::from_utf8(text).expect("a proof is text"), standoff.0)
}

/// A plan reaches `optimum`, so no lower bound is true.
fn check(problem: &Problem, instance: &Instance<'_>, optimum: u64, text: &[u8]) {
    match proof::check(instance, text) {
        Ok(verified) => {
            let plan = verified.plan.iter().fold(0, |plan: Word, node| plan | 1 << node.0);
            let is_true = problem.is_feasible(plan)
                && problem.simulate(plan).0 >= verified.standoff.0
                && verified.bound.0 >= optimum;
            assert!(is_true, "{}\n{problem:?}", String::from_utf8_lossy(text));
        }
        Err(flaw) => round_trip::check_message(flaw.reason),
    }
}
