//! The planner as a program calls it, beside the command line.

use crate::{flood, holding, words};
use serde_json::Value;
use standoff_planner::{Options, Planner, SolveOptions};
use std::ops::ControlFlow::{Break, Continue};

#[test]
fn options_set_by_name_give_the_command_lines_answer() {
    let folder = holding(&flood());
    let (mut options, mut search) = (Options::default(), SolveOptions::default());
    options.set("objective", "Damage").unwrap().set("budget", "money=6").unwrap();
    search
        .set("algorithm", "ga")
        .unwrap()
        .set("set", "iterations=3")
        .unwrap()
        .set("seed", "7")
        .unwrap();
    let planner = Planner::read(folder.path("in.json"), &options).unwrap();
    let solution = planner.solve(&search, |_| Continue(())).unwrap();

    let flags = "--objective damage --budget money=6 --algorithm ga --set iterations=3 --seed 7";
    let mut theirs = folder.run(&words(&format!("solve in.json --json {flags}"))).json();
    let ours: Value = serde_json::from_str(&solution.to_json(false).unwrap()).unwrap();
    theirs["solver_seconds"] = ours["solver_seconds"].clone();
    assert_eq!(ours, theirs);
}

#[test]
fn a_wrong_name_or_value_gets_its_cure() {
    let refusal = |name, text| Options::default().set(name, text).unwrap_err().to_string();
    assert!(refusal("start-beyon", "5").contains("did you mean \"start_beyond\"?"));
    assert!(
        refusal("measure", "edge").starts_with("--measure: \"edge\" is not known; did you mean")
    );
    assert!(refusal("power", "-1").starts_with("--power: "));

    let (folder, mut both) = (holding(&flood()), Options::default());
    (both.directed, both.undirected) = (true, true);
    assert!(Planner::read(folder.path("in.json"), &both).unwrap_err().is_bad_input());
}

#[test]
fn a_watcher_sees_true_bounds_and_can_stop_the_search() {
    let folder = holding(&flood());
    let planner = Planner::read(folder.path("in.json"), &Options::default()).unwrap();
    let mut seen = Vec::new();
    let watch = |status: &standoff_planner::Status<'_>| {
        seen.push(status.bounds().unwrap());
        Break(())
    };
    let solution = planner.solve(&SolveOptions::default(), watch).unwrap();
    assert!(
        matches!(seen[..], [only] if only.best < 6.into() && only.bound >= 6.into()),
        "{seen:?}"
    );
    assert!(!solution.is_optimal() && solution.to_json(false).unwrap().contains("interrupted"));
}

#[test]
fn bad_input_is_told_from_other_failures() {
    let folder = holding(&flood());
    let planner = Planner::read(folder.path("in.json"), &Options::default()).unwrap();
    assert!(planner.evaluate(["wier"]).unwrap_err().is_bad_input());
    let solution = planner.evaluate(["weir"]).unwrap();
    assert_eq!(solution.standoff(), 6.into());
    assert!(solution.save(folder.path("plan.doc")).unwrap_err().is_bad_input());
    assert!(solution.save(folder.path("in.json")).unwrap_err().is_bad_input(), "it is the input");
    assert!(!solution.save(folder.path("absent/plan.json")).unwrap_err().is_bad_input());
}
