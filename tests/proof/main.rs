//! Proofs: the checker accepts the prover's, rejects false ones, and the commands say which.

#[path = "../../core/tests/game/mod.rs"]
mod game;
#[path = "../../core/tests/support/mod.rs"]
mod problems;
#[path = "../support/mod.rs"]
mod support;

mod commands;
mod forgeries;
mod prover;

use standoff::proof::{self, Claim};
use standoff_core::exact::Exact;
use standoff_core::{Instance, Length, Solver};

/// A proof of the optimal plan and a bound `slack` above it, made in `spare` words more than the least.
fn prove(instance: &Instance<'_>, slack: u64, spare: usize) -> String {
    let least = Exact::minimum_words(instance);
    let mut memory = vec![0; least + GENEROUS];
    let mut exact = Exact::new(instance, 0, &mut memory).unwrap();
    let standoff = exact.run().standoff;
    let claim = Claim { plan: exact.plan(), standoff, bound: Length(standoff.0 + slack) };
    let (memory, mut text) = (&mut problems::dirty(least + spare), Vec::new());
    proof::write(instance, claim, memory, &mut text, &mut |_| Ok(())).unwrap();
    String::from_utf8(text).unwrap()
}

/// A proof of all that a finished search claims: either objective, and the preference.
fn prove_result(instance: &Instance<'_>, spare: usize) -> String {
    let least = Exact::minimum_words(instance);
    let mut memory = vec![0; least + GENEROUS];
    let mut exact = Exact::new(instance, 0, &mut memory).unwrap();
    let (result, mut text) = (exact.run(), Vec::new());
    let memory = &mut vec![u64::MAX / 3; least + spare];
    proof::write_result(instance, exact.plan(), &result, memory, &mut text, &mut |_| Ok(()))
        .unwrap();
    String::from_utf8(text).unwrap()
}

/// Spare words enough for the linear programme and for splits.
const GENEROUS: usize = 70_000;
