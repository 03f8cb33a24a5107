use crate::support::{Folder, fixture, standoff};
use crate::{assert_says, bridges, holding, words};
use serde_json::json;

#[test]
fn the_json_has_every_promised_key_in_the_users_units() {
    let run = holding(&bridges()).run(&words("solve in.json --json --seed 7"));
    assert!(run.stdout.contains(r#""used": 0.3,"#), "0.1 + 0.2 is 0.3: {}", run.stdout);
    let answer = run.json();
    let expected = json!({
        "standoff": 10, "upper_bound": 10, "status": "optimal", "ending": "finished",
        "facilities": ["north", "south"], "route": ["gate"], "recharged": false,
        "budgets": [{"name": "money", "used": 0.3, "limit": 0.3}, {"name": "staff", "used": 3, "limit": 3}],
        "algorithm": "exact", "seed": 7,
    });
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(&answer[key], value, "{key}");
    }
    assert!(answer["steps"].is_u64());
    assert_eq!(answer["digest"].as_str().unwrap().len(), 16);
    assert!(answer["solver_seconds"].as_f64().unwrap() > 0.0);
}

#[test]
fn the_printed_answer() {
    let text = standoff(&["solve", &fixture("river-town.json")]).text();
    let (answer, last_line) = text.trim_end().rsplit_once('\n').unwrap();
    assert!(last_line.starts_with("Standoff 7.9, bound 7.9, 7 facilities: exact, seed 0"));
    insta::assert_snapshot!(answer);
}

#[test]
fn a_lost_cause_is_said_plainly() {
    let folder = holding(&bridges());
    let poor = folder.run(&words("solve in.json --budget money=0.29")).text();
    assert_says(
        &poor,
        &["no affordable plan keeps the attacker from the target", "standoff curve"],
    );
    let weak = folder.run(&words("solve in.json --power 100 --capacity 100")).text();
    assert_says(&weak, &["No budget would be enough"]);
    let inside = folder.run(&words("solve in.json --start town")).text();
    assert_says(&inside, &["town is both a start and a target"]);
}

#[test]
fn each_facility_has_its_worth_on_request() {
    let answer = standoff(&["solve", &fixture("river-town.json"), "--json", "--worth"]).json();
    let facilities = answer["facilities"].as_array().unwrap();
    assert_eq!(answer["worth"].as_array().unwrap().len(), facilities.len());
    for worth in answer["worth"].as_array().unwrap() {
        let rest =
            facilities.iter().filter(|&id| *id != worth["id"]).map(|id| id.as_str().unwrap());
        let rest = rest.collect::<Vec<_>>().join(",");
        let reply =
            standoff(&["evaluate", &fixture("river-town.json"), "--json", "--facilities", &rest]);
        assert_eq!(reply.json()["standoff"], worth["standoff_without"]);
        assert!(worth["standoff_without"].as_f64() < answer["standoff"].as_f64());
    }
}

#[test]
fn a_search_that_is_cut_short_gives_a_true_plan_for_every_algorithm() {
    let (folder, grid) = (Folder::new(), fixture("street-grid.json"));
    for algorithm in ["exact", "ga", "aco", "abc", "babc-de", "mts"] {
        let command =
            ["solve", &grid, "--algorithm", algorithm, "--steps", "2", "--json", "-o", "plan.json"];
        let answer = folder.run(&command).json();
        assert_eq!((&answer["algorithm"], &answer["steps"]), (&json!(algorithm), &json!(2)));
        assert_eq!(
            (&answer["status"], &answer["ending"]),
            (&json!("feasible"), &json!("step_limit"))
        );
        assert!(answer["standoff"].as_u64() < answer["upper_bound"].as_u64());
        assert_eq!(folder.run(&command).json()["digest"], answer["digest"]);
        let reply = folder.run(&["evaluate", &grid, "--plan", "plan.json", "--json"]).json();
        assert_eq!((&reply["standoff"], &reply["feasible"]), (&answer["standoff"], &json!(true)));
    }
}

#[test]
fn a_parameter_reaches_its_algorithm() {
    let paper = fixture("paper.json");
    let answer =
        standoff(&["solve", &paper, "--algorithm", "ga", "--set", "iterations=3", "--json"]).json();
    assert_eq!((&answer["steps"], &answer["ending"]), (&json!(3), &json!("finished")));
}

#[test]
fn the_least_memory_that_info_states_is_the_least_that_works() {
    let folder = holding(&bridges());
    let info = folder.run(&words("info in.json --json")).json();
    for need in &info["memory"].as_array().unwrap()[1..] {
        let (name, least) = (need["name"].as_str().unwrap(), need["least_bytes"].as_u64().unwrap());
        let solve = |bytes: u64| {
            folder.run(&words(&format!("solve in.json --algorithm {name} --memory {bytes} --json")))
        };
        assert_eq!(solve(least).json()["feasible"], true);
        solve(least - 1).refused(&["--memory", &least.to_string()]);
    }
    assert_eq!(folder.run(&words("solve in.json --memory 1.5M --json")).json()["standoff"], 10);
    folder.run(&words("solve in.json --memory 99999999999G")).failed(1, &["cannot lend"]);
}

#[test]
fn mistakes_are_refused_with_their_cure() {
    let folder = holding(&bridges());
    for (flags, phrases) in [
        ("--start gaet", &["gaet", "gate"][..]),
        ("--time-limit -1", &["--time-limit", "seconds"]),
        ("--time-limit nan", &["--time-limit", "seconds"]),
        ("--memory lots", &["64K"]),
        ("--algorithm tabu", &["mts"]),
        ("--set population=3", &["no parameters"]),
        ("--algorithm ga --set population", &["NAME=VALUE"]),
        ("--algorithm ga --set mutation-rate=-1", &["mutation-rate must be"]),
        ("-o plan.xlsx", &[".geojson"]),
        ("-o plan.json --record ./plan.json", &["two outputs"]),
    ] {
        folder.run(&words(&format!("solve in.json {flags}"))).refused(phrases);
    }
    folder.run(&words("solve absent.json")).refused(&["absent.json"]);
}

#[test]
fn a_record_and_a_proof_are_written_beside_the_answer() {
    let folder = holding(&bridges());
    let answer =
        folder.run(&words("solve in.json --json --record search.run --proof plan.proof")).json();
    assert_eq!(folder.run(&words("replay search.run --json")).json()["digest"], answer["digest"]);
    folder.run(&words("verify in.json plan.proof")).text();
}

/// Any plan here needs dozens of facilities that work together, and the budgets allow few more.
#[test]
fn a_long_band_with_small_budgets_soon_has_a_plan() {
    let folder = Folder::new();
    let recipe = "generate band --nodes 2000 --budget-share 0.033..0.067 --seed 2 -o band.json";
    folder.run(&words(recipe)).text();
    let answer = folder.run(&words("solve band.json --steps 2000 --json")).json();
    assert!(answer["standoff"].as_f64().unwrap() > 0.0, "{answer}");
}
