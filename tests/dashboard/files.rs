//! Opening and saving.

use crate::driver::{Driver, ESC};
use crate::support::{Folder, fixture};
use std::fs;

const PLAN: usize = 0;
const INSTANCE: usize = 1;
const RECORD: usize = 2;
const CURVE: usize = 3;

#[test]
fn the_saved_plan_is_the_one_on_the_map() {
    let (folder, file) = (Folder::new(), fixture("river-town.json"));
    let mut dashboard = Driver::river();
    dashboard.save(PLAN, &folder.path("best.json")).shows("Saved");
    dashboard.keys("/drovers\nf").save(PLAN, &folder.path("mine.json"));
    for (plan, standoff) in [("best.json", 7.9), ("mine.json", 5.2)] {
        let answer = folder.run(&["evaluate", &file, "--plan", plan, "--json"]).json();
        assert_eq!(answer["standoff"], standoff);
    }
    assert!(folder.read("best.json").contains("optimal"));
    assert!(!folder.read("mine.json").contains("optimal"));
}

#[test]
fn a_report_and_a_picture_are_saved() {
    let (folder, mut dashboard) = (Folder::new(), Driver::valley());
    dashboard.keys("s").shows("river-valley-plan.html").keys(ESC);
    dashboard.keys("e").set("money", "9").set("crews", "6").set("strength", "9").keys("\n");
    dashboard.save(PLAN, &folder.path("plan.html")).save(PLAN, &folder.path("plan.png"));
    let report = folder.read("plan.html");
    assert!(report.contains("proven optimal") && report.contains("--strength does not change"));
    assert!(fs::read(folder.path("plan.png")).unwrap().starts_with(b"\x89PNG"));
    dashboard.keys("4").save(CURVE, &folder.path("curve.html")).shows("Saved");
}

#[test]
fn a_changed_instance_is_saved_in_either_format() {
    for name in ["town.json", "town.standoff"] {
        let (folder, mut dashboard) = (Folder::new(), Driver::river());
        dashboard.keys("e50\n").save(INSTANCE, &folder.path(name)).lacks("(changed)");
        let standoff = &folder.run(&["solve", name, "--json"]).json()["standoff"];
        dashboard.shows(&format!("Standoff {standoff},")).lacks("Standoff 7.9,");
    }
}

#[test]
fn a_record_saved_after_stepping_back_replays_and_opens() {
    let folder = Folder::new();
    let mut dashboard = Driver::searching("river-town.json", "mts");
    let expected = dashboard.keys("g40\n,,,").save(RECORD, &folder.path("run")).keys("2").panels();
    let replayed = folder.run(&["replay", "run", "--json"]).json();
    assert_eq!((&replayed["verified"], &replayed["steps"]), (&true.into(), &37.into()));

    let mut reopened = Driver::open(folder.path("run"));
    reopened.shows("Replayed to step 37: the search matches the record.");
    assert_eq!(reopened.keys("2").panels(), expected);
}

#[test]
fn the_curve_is_saved_as_the_command_writes_it() {
    let folder = Folder::new();
    Driver::river().keys("4").save(CURVE, &folder.path("ours.csv"));
    folder.run(&["curve", &fixture("river-town.json"), "-o", "theirs.csv"]).text();
    // Of equally good plans, each may have found another.
    let figures = |name| -> Vec<String> {
        folder
            .read(name)
            .lines()
            .map(|row| row.split(',').take(4).collect::<Vec<_>>().join(","))
            .collect()
    };
    assert_eq!(figures("ours.csv"), figures("theirs.csv"));
}

#[test]
fn the_curve_starts_from_the_plan_that_the_map_has_proven() {
    // The valley has many optimal plans, and the curve would prefer none of them.
    let folder = Folder::new();
    let mut dashboard = Driver::valley();
    dashboard
        .save(PLAN, &folder.path("map.json"))
        .keys("4c\n")
        .save(PLAN, &folder.path("curve.json"));
    let plan = |name| {
        serde_json::from_str::<serde_json::Value>(&folder.read(name)).unwrap()["facilities"].take()
    };
    assert_eq!(plan("curve.json"), plan("map.json"));
}

#[test]
fn nothing_is_overwritten_unasked() {
    let (folder, mut dashboard) = (Folder::new(), Driver::river());
    folder.write("plan.csv", "precious");
    dashboard.save(PLAN, &folder.path("plan.csv")).shows("Replace it?").keys("\n\nn");
    assert_eq!(folder.read("plan.csv"), "precious");
    dashboard.keys("\ny");
    assert!(folder.read("plan.csv").contains("Larch Weir"));
}

#[test]
fn a_file_that_cannot_be_written_is_refused_in_the_form() {
    let folder = Folder::new();
    fs::copy(fixture("river-town.json"), folder.path("town.json")).unwrap();
    let mut dashboard = Driver::open(folder.path("town.json"));
    dashboard.save(PLAN, &folder.path("town.json")).shows("is an input").keys(ESC);
    dashboard.save(PLAN, &folder.path("no/plan.json")).shows("cannot write").keys(ESC);
    dashboard.save(PLAN, &folder.path("plan.doc")).shows("the name must end in");
}

#[test]
fn quitting_asks_about_a_changed_scenario_and_waits_for_a_file() {
    let (folder, mut dashboard) = (Folder::new(), Driver::river());
    dashboard.keys("e50\nq").shows("is not saved").keys("n");
    assert!(!dashboard.app.has_quit());
    dashboard.keys(&format!("qs↓{}", folder.path("a.json").display())).hurry("\nq");
    assert!(!dashboard.app.has_quit() || folder.path("a.json").exists());
    assert!(dashboard.settle().app.has_quit() && folder.path("a.json").exists());
}

#[test]
fn the_picker_follows_a_typed_path_and_asks_for_what_a_file_needs() {
    let (folder, mut dashboard) = (Folder::new(), Driver::river());
    dashboard.keys("o").shows("formats/").keys("eight\n").shows("eight nodes");

    folder.write("roads.csv", "from,to,length,distance\na,b,1,2\nb,c,3,4\n");
    dashboard.keys(&format!("o{}\n", folder.path("roads.csv").display())).shows("Read roads.csv");
    dashboard.shows("eight nodes").keys("distance\n").shows("A network of 3 nodes and 2 edges.");
    dashboard.keys(ESC).keys("i").shows("What was read").shows("edges lead both ways");
}

#[test]
fn without_a_terminal_it_solves_and_prints() {
    let folder = Folder::new();
    assert!(folder.run(&[]).text().contains("Damage 63, proven optimal"));
    let flags = [&fixture("eight-nodes.json"), "--algorithm", "ga", "--seed", "4"];
    assert!(folder.run(&flags).text().contains("ga, seed 4"));
    folder.run(&["nowhere.json"]).refused(&["nowhere.json"]);
    folder.run(&["slove"]).refused(&["did you mean `standoff solve`?"]);
}
