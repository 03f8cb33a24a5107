//! The checker of proofs. It must accept what the prover writes, and whatever it accepts must be true.
//!
//! A true proof for a drawn problem is made to claim too much, or has its lines changed.

#![no_main]

mod full_model;
mod paper_model;

use libfuzzer_sys::arbitrary::{Result, Unstructured};

#[rustfmt::skip]
const WORDS: &[&str] = &[
    "plan", "standoff", "bound", "case", "out-of-reach", "full-tank", "both-legs", "cut", "route", "row",
    ">=", "sum", "cuts", "fix", "close", "overspent", "branch", "split", ">", "<=", "end", "*", "+", "",
    "damage", "preferred", "margin", "cost", "inf", "stop", "into", "trip", "1/2",
    "-1", "4294967296", "18446744073709551615", "340282366920938463463374607431768211455",
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((kind, bytes)) = bytes.split_first() else { return };
    let run = if kind % 2 == 0 { paper_model::run } else { full_model::run };
    let _ = run(&mut Unstructured::new(bytes));
});

/// Passes the lines to `check` as they are, and after each of a few edits.
fn mangle(
    edits: &mut Unstructured<'_>,
    mut lines: Vec<String>,
    check: impl Fn(&[u8]),
) -> Result<()> {
    for _ in 0..6 {
        check((lines.join("\n") + "\n").as_bytes());
        edit(edits, &mut lines)?;
    }
    Ok(())
}

/// Drops, copies or moves a line, or changes one of its words.
fn edit(bytes: &mut Unstructured<'_>, lines: &mut Vec<String>) -> Result<()> {
    let [line, other] = [bytes.choose_index(lines.len())?, bytes.choose_index(lines.len())?];
    let mut words: Vec<_> = lines[line].split(' ').map(String::from).collect();
    let (word, number) = (bytes.choose_index(words.len())?, bytes.arbitrary::<i8>()?);
    match bytes.choose_index(8)? {
        0 => words = lines[other].split(' ').map(String::from).collect(),
        1 => words[word] = (*bytes.choose(WORDS)?).into(),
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
