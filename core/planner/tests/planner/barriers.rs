//! Where barriers stand, what they cost, and what is said of them: cases with known answers.

use crate::maps::*;
use standoff_planner::{CautionKind, Solution};

const ROAD: &str = "from,to,length\ngate,square,100\n";
const WALLS: &str = "--start gate --target square --power inf --strength inf --defend anywhere";

fn ids(solution: &Solution) -> Vec<&str> {
    solution.facilities().collect()
}

#[test]
fn a_barrier_keeps_clear_of_the_ends_and_moves_in_to_what_is_required() {
    for (question, standoff, expected) in [
        ("--budget 1", 95.0, &["gate~square+5"][..]),
        ("--require 40", 40.0, &["gate~square+59.998"]),
        ("--require 1", 5.0, &["gate~square+95"]),
        ("--budget 3 --spare 1", 94.0, &["gate~square+5", "gate~square+6"]),
        ("--require 40 --spare 1", 40.0, &["gate~square+58.998", "gate~square+59.998"]),
        ("--budget 1 --objective damage", 5.0, &["gate~square+95"]),
    ] {
        let solution = solve(&read(ROAD, "", &format!("{WALLS} {question}")));
        assert_standoff(&solution, standoff);
        assert_eq!(ids(&solution), expected, "{question}");
    }
    let short = solve(&read("from,to,length\ngate,square,8\n", "", &format!("{WALLS} --budget 1")));
    assert_standoff(&short, 4.0);
    let in_km = read("from,to,length_km\ngate,square,2\n", "", &format!("{WALLS} --budget 1"));
    assert_eq!(solve(&in_km).standoff().to_string(), "1.995");
}

#[test]
fn a_node_named_by_its_chainage_is_no_barrier_on_an_edge() {
    let river = "from,to,length\n0+00,12+50,1250\n12+50,20+00,750\n";
    for defend in ["nodes", "both"] {
        let flags = format!(
            "--start 0+00 --target 20+00 --power inf --strength inf --budget 1 --defend {defend}"
        );
        let solution = read(river, "", &flags).evaluate(["12+50"]).unwrap();
        assert_eq!((ids(&solution), solution.barriers()), (vec!["12+50"], Vec::new()), "{defend}");
    }
}

#[test]
fn a_row_that_is_repeated_is_one_street_unless_it_differs() {
    let flags = format!("{WALLS} --require 50");
    for (more, count) in [("gate,square,100", 1), ("square,gate,100", 1), ("gate,square,101", 2)] {
        let solution = solve(&read(&format!("{ROAD}{more}\n"), "", &flags));
        assert_eq!(ids(&solution).len(), count, "{more}");
    }
    assert_caution(&solve(&read(&format!("{ROAD}gate,square,100\n"), "", &flags)), "same street");
    let named = "from,to,length,name\ngate,square,100,High Road\ngate,square,100,Low Road\n";
    assert_eq!(ids(&solve(&read(named, "", &flags))).len(), 2);
}

#[test]
fn a_loop_that_passes_the_place_is_closed_at_both_ends() {
    let lines = ["[[500,0],[100,0]]", "[[100,0],[10,10],[10,-10],[100,0]]"];
    let flags = "--threat vehicle --protect @0,0 --start @100,0 --defend anywhere --require 50";
    let solution = solve(&read(&streets(&lines), "", flags));
    assert_standoff(&solution, 50.0);
    assert_eq!(ids(&solution).len(), 2);
}

#[test]
fn two_ways_round_a_block_are_two_streets_whichever_way_they_are_drawn() {
    for other in ["[[0,0],[0,50],[50,50]]", "[[50,50],[0,50],[0,0]]"] {
        for defend in ["edges", "anywhere"] {
            let flags = format!(
                "--threat vehicle --target @0,0 --start @50,50 --require 20 --defend {defend}"
            );
            let solution = solve(&read(&streets(&["[[0,0],[50,0],[50,50]]", other]), "", &flags));
            assert_eq!(ids(&solution).len(), 2, "{other}, {defend}");
        }
    }
}

#[test]
fn an_installed_barrier_may_fail_like_any_other() {
    let sites = point("[70,0]", r#""site": "installed""#);
    let flags = "--threat vehicle --protect @0,0 --start @400,0 --sites FILE --defend anywhere --require 60";
    let road = streets(&["[[0,0],[400,0]]"]);
    assert_eq!(ids(&solve(&read(&road, &sites, flags))).len(), 0);
    let spared = solve(&read(&road, &sites, &format!("{flags} --spare 1")));
    assert_eq!(ids(&spared).len(), 1);
    assert_standoff(&spared, 60.0);
    assert!(spared.route().iter().all(|stop| stop.power_left.is_infinite()));
    assert!(spared.to_string().contains("an installed barrier that has failed"), "{spared}");
}

#[test]
fn a_forbidden_area_holds_as_far_as_its_outline() {
    let yard = "[[[40,-9],[90,-9],[90,9],[40,9],[40,-9]]]";
    let sites = layer(&[feature("Polygon", yard, r#""site": "forbidden""#)]);
    let flags = "--threat vehicle --protect @0,0 --start @400,0 --sites FILE --defend anywhere";
    let road = streets(&["[[0,0],[400,0]]"]);
    for (required, standoff) in [(60, 95.0), (20, 20.0)] {
        assert_standoff(
            &solve(&read(&road, &sites, &format!("{flags} --require {required}"))),
            standoff,
        );
    }
}

const LANES: &str = "from,to,length,Highway,tunnel,width
gate,a,20,primary,,12
a,b,20,\"['residential', 'service']\",yes,\"4,5\"
b,c,20,service,no,10 ft
c,square,20,service;track,,
";
const EDGES: &str = "--start gate --target square --power inf --strength inf --defend edges";

#[test]
fn attributes_forbid_and_price_edges() {
    for (flags, site, cost) in [
        ("--budget 1", "gate~a", "1"),
        ("--budget 1 --forbid highway=PRIMARY", "a~b", "1"),
        ("--budget 1 --forbid highway=primary --forbid tunnel", "b~c", "1"),
        (
            "--budget 1 --forbid highway=primary --forbid highway=residential --forbid tunnel=no",
            "c~square",
            "1",
        ),
        ("--budget 5 --cost width", "a~b", "4.5"),
        ("--budget width=4 --cost width", "b~c", "3.048"),
        ("--budget 5 --cost width --forbid width=4,5 --forbid tunnel=no", "c~square", "4.5"),
    ] {
        let solution = solve(&read(LANES, "", &format!("{EDGES} {flags}")));
        assert_eq!(ids(&solution), [site], "{flags}");
        assert_eq!(solution.budgets()[0].used.to_string(), cost, "{flags}");
    }
    let sites = "from,to,cost\ngate,a,2\n";
    let priced =
        solve(&read(LANES, sites, &format!("{EDGES} --require 5 --cost width --sites FILE")));
    assert_eq!(ids(&priced), ["gate~a"]);
    assert_caution(
        &priced,
        "1 of 4 edges lack a number for \"width\", and are given the median, 4.5",
    );
}

#[test]
fn what_matches_nothing_is_refused_with_the_nearest() {
    for (flags, phrase) in [
        ("--budget 1 --forbid tunel", "did you mean \"tunnel\"?"),
        ("--budget 1 --forbid highway=primry", "did you mean \"primary\"?"),
        ("--budget 1 --forbid highway=motorway", "there are \"primary\", \"residential\""),
        ("--budget 1 --cost widht", "did you mean \"width\"?"),
        ("--budget 1 --cost highway", "holds no numbers"),
        ("--budget facilities=1 --cost width", "need a limit"),
        ("--cost width", "no budget is given"),
        ("--budget 1 --forbid tunnel --defend nodes", "no facility stands on one"),
        ("--budget 1 --spare 1 --power 90", "walls against unlimited power"),
        ("--budget 1 --spare 1 --objective damage", "--spare keeps a standoff"),
    ] {
        let error = try_read(LANES, "", &format!("{EDGES} {flags}")).unwrap_err().to_string();
        assert!(error.contains(phrase), "{flags}: {error}");
    }
}

#[test]
fn barriers_underground_and_on_main_roads_are_named_even_after_a_snapshot() {
    let solution =
        play(&read(LANES, "", &format!("{EDGES} --budget 4")), &["gate~a", "a~b", "b~c"]);
    for solution in [Solution::from_snapshot(&solution.to_snapshot()).unwrap(), solution] {
        let kinds: Vec<_> = solution.cautions().iter().map(|caution| caution.kind).collect();
        assert_eq!(kinds, [CautionKind::Underground, CautionKind::MainRoad]);
        assert_caution(
            &solution,
            "underground: the edge between a and b. To rule that out, give --forbid tunnel.",
        );
        assert_caution(&solution, "give --forbid highway=primary.");
    }
}

#[test]
fn a_snapshot_keeps_the_question() {
    for question in ["--require 40 --spare 1", "--require 400", "--budget 2"] {
        let solution = solve(&read(ROAD, "", &format!("{WALLS} {question}")));
        let again = Solution::from_snapshot(&solution.to_snapshot()).unwrap();
        assert_eq!(again.to_json(true).unwrap(), solution.to_json(true).unwrap());
        assert_eq!(again.to_string(), solution.to_string());
    }
}

#[test]
fn a_requirement_that_cannot_be_met_says_why() {
    for (network, flags, best, why) in [
        (ROAD, format!("{WALLS} --require 120"), 95.0, "may set out only 100 away, at gate."),
        (
            LANES,
            format!("{EDGES} --require 60 --forbid highway=primary"),
            50.0,
            "before it meets any site",
        ),
        (ROAD, format!("{EDGES} --require 20 --spare 1"), 0.0, "room for only 1 facility"),
        (ROAD, format!("{EDGES} --require 60 --power 150 --strength 70"), 20.0, "even through all"),
    ] {
        let solution = solve(&read(network, "", &flags));
        assert_standoff(&solution, best);
        let obstacle = solution.answer().obstacle().unwrap();
        assert!(obstacle.contains(why) && !solution.is_optimal(), "{obstacle}");
    }
}
