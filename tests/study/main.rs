//! Records, comparisons and tunings.

#[path = "../support/mod.rs"]
mod support;

mod compare;
mod journals;
mod records;
mod tune;

use serde_json::Value;
use std::process::Command;
use support::{Folder, Run, fixture};

/// The program with the words of `line`. A word that begins
/// with `@` names a fixture.
fn command(folder: &Folder, line: &str) -> Command {
    let words =
        line.split_whitespace().map(|word| word.strip_prefix('@').map_or(word.into(), fixture));
    let mut command = folder.command(&[]);
    command.args(words);
    command
}

fn run_in(folder: &Folder, line: &str) -> Run {
    command(folder, line).output().unwrap().into()
}

fn run(line: &str) -> Run {
    run_in(&Folder::new(), line)
}

/// A comparison without the only part of it that may vary.
fn untimed(mut comparison: Value) -> Value {
    for algorithm in comparison["algorithms"].as_array_mut().unwrap() {
        algorithm["mean_seconds"].take().as_f64().unwrap();
    }
    comparison
}

fn numbers(list: &Value) -> Vec<f64> {
    list.as_array().unwrap().iter().map(|number| number.as_f64().unwrap()).collect()
}

#[track_caller]
fn assert_close(ours: f64, theirs: f64) {
    assert!((ours - theirs).abs() <= 1e-8 * theirs.abs(), "{ours} is not {theirs}");
}

/// The words of a figure, which must be well-formed and drawn at real places.
fn words_of(svg: &str) -> Vec<String> {
    assert!(!svg.contains("NaN") && !svg.contains("inf"));
    let document = roxmltree::Document::parse(svg).unwrap();
    let texts = document.descendants().filter(|node| node.has_tag_name("text"));
    texts.map(|node| node.text().unwrap().trim().to_owned()).collect()
}

#[test]
fn the_manual_lists_every_parameter_as_it_is() {
    let manual =
        std::fs::read_to_string(support::root().join("docs/reference/algorithms.md")).unwrap();
    for algorithm in standoff_planner::Algorithm::ALL {
        for parameter in algorithm.parameters() {
            let (name, default) = (parameter.name(), parameter.default());
            let levels: Vec<_> = parameter.levels().iter().map(ToString::to_string).collect();
            let tail = format!(
                "| {default} | {} to {} | {} |",
                parameter.least(),
                parameter.most(),
                levels.join(", ")
            );
            let listed = |line: &str| {
                line.contains(&format!("| `{name}` |"))
                    && line.ends_with(&tail.replace("|  |", "| |"))
            };
            assert!(manual.lines().any(listed), "{algorithm} {name} {tail}");
        }
    }
}
