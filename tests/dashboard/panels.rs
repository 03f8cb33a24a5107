//! What each panel looks like. Nothing here depends on the exact solver's steps.

use crate::driver::Driver;
use insta::assert_snapshot;

#[test]
fn the_map() {
    assert_snapshot!(Driver::river().panels());
}

#[test]
fn the_map_of_damage() {
    assert_snapshot!(Driver::searching("river-valley.json", "mts").panels());
}

#[test]
fn the_map_in_ascii() {
    assert_snapshot!(Driver::river().keys("A").panels());
}

#[test]
fn the_map_in_a_large_window() {
    assert_snapshot!(Driver::searching("river-town.json", "mts").resize(120, 40).panels());
}

#[test]
fn a_plan_of_the_users_and_an_inspected_node() {
    assert_snapshot!(Driver::river().keys("/west\n\n").panels());
}

#[test]
fn the_insides_of_each_heuristic() {
    for algorithm in ["ga", "aco", "abc", "babc-de", "mts"] {
        let mut dashboard = Driver::searching("river-town.json", algorithm);
        assert_snapshot!(format!("insides_of_{algorithm}"), dashboard.keys("2g7\n").panels());
    }
}

#[test]
fn the_insides_of_the_exact_solver() {
    let mut dashboard = Driver::river();
    dashboard.keys("2").shows("phase proven").shows("Cuts by step");
    // The table begins with the chart's last point, and at step 0 has only its first.
    let (_, heading) = dashboard.locate("from step").unwrap();
    let latest = dashboard.rows()[usize::from(heading) + 1].replace(' ', "");
    assert!(latest.ends_with("7.97.9│"), "{latest}");
    dashboard.keys("r").lacks("phase proven").shows("no plan beats 26.9").shows("0 0 26.9 │");
}

#[test]
fn the_curve() {
    let mut dashboard = Driver::river();
    dashboard.keys("4").shows("now 100% 7.9 proven 7");
    assert_snapshot!(dashboard.rows()[..14].join("\n"));
}

#[test]
fn the_race() {
    let mut dashboard = Driver::river();
    dashboard.keys("3").shows("was first to the best standoff, 7.9").shows("E exact 7.9");
    for entrant in ["G ga", "A aco", "B abc", "D babc-de", "M mts"] {
        dashboard.shows(entrant);
    }
    dashboard.lacks("racing").keys("jj\n").shows("Pheromone").shows("aco, seed 0");
}

#[test]
fn the_dialogs() {
    for (name, keys) in
        [("help", "?"), ("threat", "t"), ("scenario", "e"), ("algorithm", "a→"), ("find", "/mi")]
    {
        assert_snapshot!(name, Driver::river().keys(keys).panels());
    }
}

#[test]
fn the_answer_in_full() {
    let mut dashboard = Driver::river();
    dashboard.keys("p").shows("Build 7 facilities").shows("↓ more").keys("     ").lacks("↓ more");
    dashboard.shows("exact, seed 0");
}

#[test]
fn a_tiny_window_still_has_the_answer() {
    assert_snapshot!(Driver::river().resize(24, 5).screen());
}
