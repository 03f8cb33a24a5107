//! What is in hand when the time is up, however long the work under way would take.

use crate::support::Folder;
use crate::{assert_has, assert_says, flood, holding, words};
use serde_json::{Value, json};
use standoff_planner::analysis::curve::Over;
use standoff_planner::{CurveOptions, Options, Planner, SolveOptions, Status};
use std::ops::ControlFlow::{self, Break, Continue};
use std::time::Duration;

/// Too large to be searched on the caller's own thread.
fn streets(side: u32) -> (Folder, Planner) {
    let folder = Folder::new();
    let command = format!("generate grid --side {side} --scenario-side {side} -o in.standoff");
    folder.run(&words(&command)).text();
    let planner = Planner::read(folder.path("in.standoff"), &Options::default()).unwrap();
    assert!(!planner.problem().is_small());
    (folder, planner)
}

/// Uses up the half second that a stopped search has left.
fn dawdle(_: &Status<'_>) -> ControlFlow<()> {
    std::thread::sleep(Duration::from_millis(510));
    Continue(())
}

#[test]
fn a_search_that_is_stopped_is_the_search_of_so_many_steps() {
    let (folder, planner) = streets(64);
    for (name, value) in [("algorithm", "exact"), ("threads", "2"), ("algorithm", "mts")] {
        let mut options = SolveOptions::default();
        options.set(name, value).unwrap().record = true;
        let watch = |status: &Status<'_>| match status.bounds().unwrap().steps {
            ..2 => Continue(()),
            _ => Break(()),
        };
        let stopped = planner.solve(&options, watch).unwrap();
        stopped.save_record(folder.path("run")).unwrap();
        folder.run(&words("replay run")).text();
        let stopped: Value = stopped.to_json(false).unwrap().parse().unwrap();
        let counted = folder
            .run(&words(&format!("solve in.standoff --json --steps 2 --{name} {value}")))
            .json();
        for key in ["steps", "digest", "facilities", "standoff", "upper_bound"] {
            assert_eq!(stopped[key], counted[key], "{key} with {value}");
        }
    }
}

/// The first population alone would take many minutes.
#[test]
fn a_search_that_has_not_begun_gives_the_empty_plan_and_a_true_bound() {
    let (folder, _) = streets(300);
    let command = "solve in.standoff --algorithm ga --set population=10000 --time-limit 0.01";
    let run = folder.run(&words(&format!("{command} -o plan.json --record run")));
    run.failed(1, &["nothing to record", "--time-limit"]);
    let begun = folder.run(&words("solve in.standoff --algorithm aco --steps 0 --json")).json();
    let expected = json!({
        "ending": "time_limit", "steps": 0, "facilities": [], "status": "feasible",
        "standoff": begun["standoff"], "upper_bound": begun["upper_bound"],
    });
    assert_has(&folder.read("plan.json").parse().unwrap(), &expected);
}

#[test]
fn every_form_of_an_answer_marks_what_there_was_no_time_for() {
    let folder = holding(&flood());
    let planner = Planner::read(folder.path("in.json"), &Options::default()).unwrap();
    let mut options = SolveOptions::default();
    options.set("algorithm", "ga").unwrap();
    let is_begun = |status: &Status<'_>| status.bounds().unwrap().best == 6.into();
    let watch = |status: &Status<'_>| if is_begun(status) { Break(()) } else { Continue(()) };
    let solution = planner.solve(&options, watch).unwrap();
    solution.appraise(true, dawdle);

    let answer: Value = solution.to_json(true).unwrap().parse().unwrap();
    let undone = json!(["margin", "one_way", "worth"]);
    assert_has(
        &answer,
        &json!({"standoff": 6, "facilities": ["weir"], "worth": [], "undone": undone}),
    );
    assert_eq!(answer.get("margin"), None, "null would say that no power is enough");
    assert_eq!(answer["cautions"].as_array().unwrap().last().unwrap()["kind"], "undone");
    let short: Value = solution.to_json(false).unwrap().parse().unwrap();
    assert_eq!(short["undone"], json!(["margin", "one_way"]));

    for file in ["plan.csv", "plan.html", "plan.json"] {
        solution.save(folder.path(file)).unwrap();
    }
    assert!(
        folder.read("plan.csv").contains(",9,,3,dam,fork,1,weir,\n"),
        "{}",
        folder.read("plan.csv")
    );
    for text in [solution.to_string(), folder.read("plan.html")] {
        assert_says(
            &text,
            &["no time to work out the margin", "worth of 1 facility", "not worked out"],
        );
        assert!(!text.contains("however strong") && !text.contains("The margin is"));
    }
    let whole = folder.run(&words("evaluate in.json --plan plan.json --json")).json();
    assert!(whole["margin"].is_number() && whole.get("undone").is_none());
}

#[test]
fn a_large_curve_that_is_stopped_is_true_at_each_level_that_it_has() {
    let (folder, planner) = streets(64);
    for (over, asks) in
        [(Over::Budget, 1), (Over::Budget, 900), (Over::Power, 1), (Over::Power, 900)]
    {
        let (mut options, mut asked) = (CurveOptions::default(), 0);
        options.over = over;
        let watch = |_: &Status<'_>| {
            asked += 1;
            if asked < asks { Continue(()) } else { Break(()) }
        };
        let curve = planner.curve(&options, watch).unwrap();
        let series = curve.series();
        assert!(!series.is_proven && series.levels.iter().any(|level| level.is_present));
        for level in &series.levels {
            assert!(level.value <= level.bound);
            assert_eq!(curve.solution(level).unwrap().standoff(), level.value);
        }
        curve.save_watched(folder.path("curve.html"), dawdle).unwrap();
        let report = folder.read("curve.html");
        assert!(report.contains(r#"data-level="0""#) && !report.contains(r#"data-level="1""#));
    }
}

#[test]
fn a_curve_over_power_says_which_levels_it_did_not_reach() {
    let (folder, planner) = streets(64);
    let (mut options, mut first) = (CurveOptions::default(), None);
    options.over = Over::Power;
    let watch = |status: &Status<'_>| {
        first = first.take().or(status.tradeoff());
        Break(())
    };
    planner.curve(&options, watch).unwrap();
    let first = first.unwrap();
    let data: Value = first.to_json().unwrap().parse().unwrap();
    assert_has(&data, &json!({"proven": false, "undone": ["levels", "margin"]}));
    assert_eq!((data["points"].as_array().unwrap().len(), data.get("margin")), (1, None));
    assert_says(
        &first.to_string(),
        &["no time for 20 more levels", "no time to work out the margin"],
    );
    for file in ["curve.svg", "curve.html"] {
        first.save(folder.path(file)).unwrap();
        assert!(!folder.read(file).contains("NaN "));
    }
}
