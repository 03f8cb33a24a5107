//! Step N is one state, however it is reached.

use crate::driver::Driver;
use crate::support::{fixture, standoff};

const ALGORITHMS: [&str; 6] = ["exact", "ga", "aco", "abc", "babc-de", "mts"];

#[test]
fn every_way_to_a_step_shows_what_solve_finds_there() {
    for algorithm in ALGORITHMS {
        let file = fixture("street-grid.json");
        let flags = ["--algorithm", algorithm, "--seed", "3", "--steps", "5", "--json"];
        let solved = standoff(&[&["solve", &file][..], &flags].concat()).json();
        assert_eq!(solved["steps"], 5);

        let mut dashboard = Driver::searching("street-grid.json", algorithm);
        let expected = dashboard.resize(120, 40).keys("2g5\n").panels();
        dashboard.shows(&format!("digest {}", solved["digest"].as_str().unwrap()));
        dashboard.shows(&format!("Standoff {}", solved["standoff"]));
        for way in ["r.....", "g8\n,,,", "g200\ng6\n,", "..,,", "r,,g4\n."] {
            assert_eq!(dashboard.keys(way).panels(), expected, "{algorithm}, {way:?}");
        }
        assert_eq!(dashboard.hurry("r.......,,").settle().panels(), expected, "{algorithm}");
    }
}

#[test]
fn stepping_back_a_long_way_shows_what_was_there() {
    let mut dashboard = Driver::searching("river-town.json", "abc");
    let expected = dashboard.keys("2g20\n").panels();
    dashboard.keys("G").shows("step 260 of 260").keys(&",".repeat(240)).shows("step 20 of");
    assert_eq!(dashboard.panels(), expected);
}

#[test]
fn a_step_past_the_end_is_the_end() {
    let mut dashboard = Driver::searching("river-town.json", "ga");
    dashboard.keys("rg99,999\n").shows("finished").shows("step 260 of");
    dashboard.hurry("..,").settle().shows("paused").shows("step 259 of");
    dashboard.keys("gten\n").shows("\"ten\" is not a whole number");
}

#[test]
fn a_slow_search_can_be_paused_and_a_finished_one_replayed() {
    let mut dashboard = Driver::searching("river-town.json", "ga");
    dashboard.hurry(" ").shows("running").shows("30 steps/s").keys(" ").shows("paused");
    dashboard.keys("<<<<<").shows("1 step/s").keys(&">".repeat(12)).shows("full speed");
    dashboard.keys(" ").shows("finished");
}

#[test]
fn the_algorithm_its_seed_and_its_parameters_can_be_chosen() {
    let mut dashboard = Driver::river();
    dashboard
        .keys("a→↓9↓")
        .shows("› iterations")
        .keys("0\n")
        .shows("must be a whole number from 1");
    dashboard.keys("\x1ba→↓9↓12\n").shows("ga, seed 9").shows("step 12 of 12");
}
