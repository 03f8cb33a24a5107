//! The checker of proofs. It must accept what the prover writes, and whatever it accepts must be true.
//!
//! A true proof for a drawn problem is made to claim a lower bound, or has its lines changed.

#![no_main]

use libfuzzer_sys::arbitrary::{Result, Unstructured};
use standoff::proof::{self, Claim};
use standoff_core::exact::Exact;
use standoff_core::{Instance, Solver, Word};
use standoff_fuzz::support::{Problem, dirty};
use standoff_fuzz::{draw, round_trip};

const MOST_NODES: usize = 14;
#[rustfmt::skip]
const WORDS: [&str; 28] = [
    "plan", "standoff", "bound", "case", "out-of-reach", "full-tank", "both-legs", "cut", "route", "row",
    ">=", "sum", "cuts", "fix", "close", "overspent", "branch", "split", ">", "<=", "end", "*", "+", "",
    "-1", "4294967296", "18446744073709551615", "340282366920938463463374607431768211455",
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = run(&mut Unstructured::new(bytes));
});

fn run(bytes: &mut Unstructured<'_>) -> Result<()> {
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
    for mut lines in [honest.lines().map(String::from).collect(), boastful.collect::<Vec<_>>()] {
        for _ in 0..6 {
            check((lines.join("\n") + "\n").as_bytes());
            edit(edits, &mut lines)?;
        }
    }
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

/// Drops, copies or moves a line, or changes one of its words.
fn edit(bytes: &mut Unstructured<'_>, lines: &mut Vec<String>) -> Result<()> {
    let [line, other] = [bytes.choose_index(lines.len())?, bytes.choose_index(lines.len())?];
    let mut words: Vec<_> = lines[line].split(' ').map(String::from).collect();
    let (word, number) = (bytes.choose_index(words.len())?, bytes.arbitrary::<i8>()?);
    match bytes.choose_index(8)? {
        0 => words = lines[other].split(' ').map(String::from).collect(),
        1 => words[word] = (*bytes.choose(&WORDS)?).into(),
        2 => words[word] = (number as u8 % 20).to_string(),
        3 => words.insert(word, (number as u8 % 20).to_string()),
        4 => words[word] = nudged(&words[word], number),
        5 => _ = words.remove(word),
        6 => {
            lines.insert(line, lines[other].clone());
            return Ok(());
        }
        _ if lines.len() > 1 => {
            lines.remove(line);
            return Ok(());
        }
        _ => {}
    }
    lines[line] = words.join(" ");
    Ok(())
}

/// The word with its first number raised or lowered a little.
fn nudged(word: &str, by: i8) -> String {
    let rest = word.trim_start_matches(|c: char| c.is_ascii_digit());
    let number = word[..word.len() - rest.len()].parse::<u64>();
    number.map_or(word.into(), |number| {
        format!("{}{rest}", number.saturating_add_signed((by / 32).into()))
    })
}
