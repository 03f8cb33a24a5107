//! Answers with measures, sites on edges, many threats and damage. The figures are worked by hand.

use crate::support::fixture;
use crate::{assert_has, assert_says, bridges, flood, holding, words};
use serde_json::{Value, json};

#[test]
fn a_classic_answer_has_the_new_keys_and_is_still_version_1() {
    let answer = holding(&bridges()).run(&words("solve in.json --json")).json();
    // From the gate the attacker drives up to the facility on `south`, 4 from the town. It leaves the
    // depot with a full 12, and would need 8 + 5 + 4.
    let expected = json!({
        "version": 1, "measure": "nodes", "objective": "standoff", "standoff": 10, "approach": 4,
        "margin": 5, "targets": [{"id": "town", "standoff": 10}], "recharged_at": [],
    });
    assert_has(&answer, &expected);
    assert!(answer.get("damage").is_none() && answer.get("lower_bound").is_none());
}

/// With the weir the creek is the worse threat: 6 - 3 + 4 - 6 + 3 leaves 4 for the last 10.
#[test]
fn the_route_names_only_the_users_nodes() {
    let folder = holding(&flood());
    let answer = folder.run(&words("solve in.json --json")).json();
    let expected = json!({
        "version": 2, "measure": "edges", "standoff": 6, "upper_bound": 6, "status": "optimal",
        "approach": 6, "margin": 6, "facilities": ["weir"], "route": ["creek", "fork", "mill"],
        "power_left": [6, 7, 4], "recharged": true, "recharged_at": ["fork", "mill"],
    });
    assert_has(&answer, &expected);
    let bare = folder.run(&words("evaluate in.json --json")).json();
    assert_has(
        &bare,
        &json!({"standoff": 0, "margin": 0, "route": ["dam", "fork", "mill", "town"]}),
    );
    let text = folder.run(&words("solve in.json")).text();
    assert_says(&text, &["power ends 4 beyond mill, 6 from the target", "runs out of power"]);
}

#[test]
fn the_middle_of_an_edge_is_named_only_for_its_facility() {
    let folder = holding(&flood());
    let midway = folder.run(&words("evaluate in.json --facilities weir --power 15")).text();
    assert_says(&midway, &["power ends 4 beyond mill"]);
    // 16 - 4 - 9 + 4 - 6 + 3 leaves 4, and one more ends exactly where the gate would stand.
    let midway =
        folder.run(&words("evaluate in.json --facilities weir --power 17 --capacity 17")).text();
    assert_says(&midway, &["power ends 5 beyond mill"]);
    assert!(!midway.contains("gate"), "{midway}");
    let blocked = folder.run(&words("evaluate in.json --facilities gate")).text();
    assert_says(
        &blocked,
        &["as far as the facility at gate, 5 from the target", "No attacker, however strong"],
    );
}

#[test]
fn files_put_an_edge_site_and_the_end_of_the_route_on_their_edges() {
    let folder = holding(&flood());
    folder.run(&words("solve in.json -o plan.csv -o plan.geojson -o plan.json")).text();
    let csv = folder.read("plan.csv");
    assert!(
        csv.lines().next().unwrap().ends_with(",cost: money,from,to,number,name,street"),
        "{csv}"
    );
    assert!(csv.contains("\nfacility,weir,,200,400,18,,,9,0,3,dam,fork,1,weir,\n"), "{csv}");
    assert!(csv.contains("\nstopped,mill,,1400,400,6,"), "{csv}");
    assert_eq!(csv.lines().filter(|row| row.contains("weir") || row.contains("gate")).count(), 1);

    let map: Value = serde_json::from_str(&folder.read("plan.geojson")).unwrap();
    let line = map["features"][0]["geometry"]["coordinates"].as_array().unwrap();
    assert_eq!(line.last().unwrap(), &json!([1400.0, 400.0]));

    for plan in ["--plan plan.json", "--facilities @210,390"] {
        let reply = folder.run(&words(&format!("evaluate in.json --json {plan}"))).json();
        assert_has(&reply, &json!({"standoff": 6, "facilities": ["weir"], "feasible": true}));
    }
}

#[test]
fn damage_lists_what_is_saved_and_lost() {
    let folder = holding(&flood());
    let command = "solve in.json --objective damage --json --worth -o plan.csv";
    let expected = json!({
        "objective": "damage", "damage": 2.5, "lower_bound": 2.5, "upper_bound": null,
        "status": "optimal", "lost": ["mill"], "saved": ["town"], "margin": 6,
        "worth": [{"id": "weir", "standoff_without": 0, "damage_without": 42.5, "saves": ["town"]}],
    });
    assert_has(&folder.run(&words(command)).json(), &expected);
    let csv = folder.read("plan.csv");
    let row = |kind: &str| csv.lines().find(|row| row.starts_with(kind)).unwrap();
    assert!(
        row("lost,mill").ends_with(",2.5,,,,") && row("saved,town").ends_with(",40,,,,"),
        "{csv}"
    );
    let text = folder.run(&words("solve in.json --objective damage")).text();
    let phrases =
        ["Damage 2.5, proven optimal.", "saves 1 place worth 40, and loses 1 place worth 2.5"];
    assert_says(&text, &phrases);
}

#[test]
fn damage_that_is_cut_short_has_a_true_bound() {
    let command = "solve in.json --objective damage --steps 0";
    let answer = holding(&flood()).run(&words(&format!("{command} --json"))).json();
    assert_has(&answer, &json!({"damage": 42.5, "lower_bound": 2.5, "status": "feasible"}));
    assert_says(&holding(&flood()).run(&words(command)).text(), &["gives at least 2.5"]);
}

#[test]
fn each_target_has_the_standoff_that_it_would_have_alone() {
    let folder = holding(&flood());
    let command =
        "evaluate in.json --json --facilities weir --target town --target mill --target creek";
    let expected = [("town", 6), ("mill", 0), ("creek", 0)];
    let answer = folder.run(&words(command)).json();
    for (id, standoff) in expected {
        let targets = answer["targets"].as_array().unwrap();
        assert!(targets.contains(&json!({"id": id, "standoff": standoff})), "{answer:#}");
    }
}

#[test]
fn a_preference_is_reported_as_proven_only_if_it_is() {
    let folder = holding(&flood());
    let solve = |flags: &str| {
        folder.run(&words(&format!("solve in.json --budget 6 --objective damage {flags}")))
    };
    let margin = json!({"facilities": ["gate"], "margin": null, "prefer": "margin", "preference_proven": true});
    assert_has(&solve("--json --prefer margin").json(), &margin);
    assert_has(
        &solve("--json --prefer cost").json(),
        &json!({"facilities": ["weir"], "preference_proven": true}),
    );
    assert_eq!(solve("--json --prefer cost --algorithm ga").json()["preference_proven"], false);
    assert_says(&solve("--prefer cost --algorithm ga").text(), &["It is not proven that no other"]);
}

#[test]
fn walls_and_unlimited_power_are_printed_and_stored() {
    let folder = holding(&flood());
    let command = "evaluate in.json --power inf --capacity inf --facilities gate";
    let answer = folder.run(&words(&format!("{command} --json"))).json();
    assert_has(&answer, &json!({"standoff": 5, "margin": null}));
    let said = ["site money standoff without it gate 6 0", "is stopped by the facility"];
    assert_says(&folder.run(&words(command)).text(), &said);
}

#[test]
fn a_result_of_version_2_still_opens() {
    let plan = fixture("results/plan-v2.json");
    let frozen: Value = serde_json::from_str(&std::fs::read_to_string(&plan).unwrap()).unwrap();
    let command = ["evaluate", "in.json", "--objective", "damage", "--json", "--plan", &plan];
    let reply = holding(&flood()).run(&command).json();
    for key in ["standoff", "damage", "lost", "margin", "approach", "route", "recharged_at"] {
        assert_eq!(reply[key], frozen[key], "{key}");
    }
    assert_has(&reply, &json!({"version": 2, "facilities": ["weir"], "damage": 2.5}));
}
