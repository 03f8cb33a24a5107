//! An answer never flatters: each caution appears where it is true, and nowhere else.

use crate::{assert_says, bridges, flood, holding, words};
use serde_json::{Value, json};

fn kinds(instance: &Value, command: &str) -> Vec<String> {
    let answer = holding(instance).run(&words(&format!("{command} --json -o plan.json"))).json();
    let cautions = answer["cautions"].as_array().unwrap();
    cautions.iter().map(|caution| caution["kind"].as_str().unwrap().into()).collect()
}

/// A gate and a yard on a ring road that runs one way, so that the short way in is the wrong way.
fn ring() -> Value {
    json!({
        "version": 1, "directed": true, "starts": ["gate"], "targets": ["yard"], "power": 30,
        "strength": 99, "budgets": [{"name": "crews", "limit": 1}],
        "edges": [["gate", "bend", 10], ["bend", "yard", 10], ["yard", "gate", 3]],
        "nodes": [{"id": "gate"}, {"id": "bend"}, {"id": "yard"}]
    })
}

#[test]
fn an_approach_below_the_standoff_is_said_with_its_cure() {
    let folder = holding(&bridges());
    let text = folder.run(&words("solve in.json -o map.svg -o map.geojson")).text();
    for output in [text, folder.read("map.geojson")] {
        assert_says(&output, &["gets within 4", "--measure edges"]);
    }
    assert_eq!(kinds(&bridges(), "solve in.json"), ["approach"]);
    assert!(kinds(&bridges(), "solve in.json --measure edges").is_empty());
}

#[test]
fn a_plan_that_relies_on_one_way_edges_says_so() {
    let text = holding(&ring()).run(&words("solve in.json --measure edges")).text();
    assert_says(
        &text,
        &["only if the attacker obeys one-way edges", "the standoff is 0", "--undirected"],
    );
    assert_eq!(kinds(&ring(), "solve in.json --measure edges"), ["one_way"]);
    assert!(kinds(&flood(), "solve in.json").is_empty(), "going upstream gains nothing");
}

#[test]
fn building_on_a_target_is_said() {
    let command = "evaluate in.json --facilities yard --undirected";
    assert_eq!(kinds(&ring(), command), ["approach", "builds_on_target"]);
    let text = holding(&ring()).run(&words(command)).text();
    assert_says(&text, &["gets right up to a target", "builds on a target, yard"]);
}

#[test]
fn where_nothing_affordable_helps_the_least_budget_that_does_is_given() {
    let folder = holding(&flood());
    for objective in ["standoff", "damage"] {
        let command = format!("solve in.json --budget 2 --objective {objective}");
        let least = "The least that does is 150% of the budget: 1 facility (money: 3)";
        assert_says(&folder.run(&words(&command)).text(), &[least]);
        assert_eq!(kinds(&flood(), &format!("{command} --worth")), ["budget_too_small"]);
    }
    let none = folder.run(&words("solve in.json --budget 0")).text();
    assert_says(&none, &["Nothing affordable helps", "1 facility (money: 3)"]);
}

#[test]
fn a_standoff_of_0_whatever_is_built_points_to_damage() {
    let command = "solve in.json --target town --target mill";
    assert_says(
        &holding(&flood()).run(&words(command)).text(),
        &["No budget would be enough", "--objective damage"],
    );
    assert_eq!(kinds(&flood(), command), ["try_damage"]);
    assert!(kinds(&flood(), &format!("{command} --objective damage")).is_empty());
}
