//! The exact solver against recorded runs: its steps within a revision, and its work across them.
//!
//! `FREEZE=1 cargo test -p standoff-core --test api frozen` writes the files of `fixtures/exact`
//! that are missing. It never changes one.

mod families;

use crate::game::Game;
use families::InstanceFamily;
use standoff_core::exact::{Exact, Team};
use standoff_core::{Progress, Solver};
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

/// The part by which a family's work may differ from the record.
const TOLERANCE: f64 = 0.1;

/// The text of a file in `fixtures/exact`.
fn recorded(name: &str, present: &str) -> String {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../fixtures/exact").join(name);
    if !path.exists() {
        assert!(env::var_os("FREEZE").is_some(), "run with FREEZE=1 to record {name}");
        fs::write(&path, present).unwrap();
    }
    fs::read_to_string(path).unwrap()
}

/// Runs for up to `steps`, in the least memory and `spare` words or else in the recommended memory.
fn run(family: InstanceFamily, seed: u64, spare: Option<usize>, steps: u64) -> (Progress, u64) {
    let instance = family.instance(seed);
    let words = match spare {
        Some(spare) => Exact::minimum_words(&instance) + spare,
        None => Exact::recommended_words(&instance),
    };
    let mut memory = vec![0; words];
    let mut exact = Exact::new(&instance, seed, &mut memory).unwrap();
    (exact.run_until(&mut |progress| progress.steps == steps), exact.insight().work)
}

#[test]
fn a_revision_keeps_its_steps() {
    let mut table = String::from("family seed spare-words steps standoff bound digest\n");
    for family in InstanceFamily::ALL {
        for (seed, spare) in (1..).zip([Some(0), Some(3000), Some(40_000), None, None, None]) {
            let Progress { steps, standoff, upper_bound, digest, .. } =
                run(family, seed, spare, 1500).0;
            let spare = spare.map_or("recommended".into(), |words| words.to_string());
            let (standoff, bound) = (standoff.0, upper_bound.0);
            writeln!(table, "{family:?} {seed} {spare} {steps} {standoff} {bound} {digest}")
                .unwrap();
        }
    }
    for seed in 0..80 {
        let mut memory = Vec::new();
        let game = if seed < 60 { Game::random(seed, 60) } else { Game::against_walls(seed, 60) };
        let instance = game.build(&mut memory);
        let mut memory = vec![0; Exact::recommended_words(&instance)];
        let mut exact = Exact::new(&instance, seed, &mut memory).unwrap();
        let Progress { steps, standoff, upper_bound, digest, .. } =
            exact.run_until(&mut |progress| progress.steps == 1500);
        let bound = if upper_bound.is_infinite() { "none".into() } else { upper_bound.to_string() };
        writeln!(table, "Features {seed} recommended {steps} {standoff} {bound} {digest}").unwrap();
    }
    for seed in 1..=8 {
        let instance = InstanceFamily::Band.instance(seed);
        let mut memory = vec![0; Team::SIZE * Exact::recommended_words(&instance)];
        let mut team = Team::new(&instance, seed, &mut memory).unwrap();
        let Progress { steps, standoff, upper_bound, digest, .. } =
            team.run_until(&mut |progress| progress.steps == 25);
        writeln!(table, "Team {seed} recommended {steps} {standoff} {upper_bound} {digest}")
            .unwrap();
    }
    let frozen = recorded(&format!("revision-{}.txt", Exact::REVISION), &table);
    let change = table.lines().zip(frozen.lines()).find(|(now, then)| now != then);
    assert!(
        table.lines().eq(frozen.lines()),
        "the steps have changed, so old records no longer replay: raise Exact::REVISION, \
         and run with FREEZE=1. Now and then: {change:?}"
    );
}

/// One instance's work is a matter of luck, so this compares geometric means.
#[test]
fn the_work_to_a_proof_is_as_recorded() {
    const SEEDS: u64 = 16;
    let means = InstanceFamily::ALL.map(|family| {
        let logarithms = (1..=SEEDS).map(|seed| {
            let (progress, work) = run(family, seed, None, 1_000_000);
            assert!(progress.is_optimal(), "{family:?} {seed} is not proven");
            (work as f64).ln()
        });
        (format!("{family:?}"), (logarithms.sum::<f64>() / SEEDS as f64).exp())
    });
    let table = means.each_ref().map(|(family, work)| format!("{family} {work:.0}\n")).concat();
    let frozen = recorded("work.txt", &table);
    for (family, work) in means {
        let figure = frozen.lines().find_map(|line| line.strip_prefix(&family)?.strip_prefix(' '));
        let ratio = work / figure.expect("each family has a line").parse::<f64>().unwrap();
        assert!(
            (ratio - 1.0).abs() <= TOLERANCE,
            "{family} takes {ratio:.2} times the recorded work. To accept that, delete \
             fixtures/exact/work.txt and run with FREEZE=1. Now:\n{table}"
        );
    }
}
