//! The command line, driven as users and scripts drive it.

#[path = "../support/mod.rs"]
mod support;

mod cautions;
mod convert;
mod curve;
mod directories;
mod evaluate;
mod files;
mod generate;
#[cfg(feature = "geopackage")]
mod geopackage;
mod ground;
mod help;
mod info;
mod kml;
mod library;
mod manual;
#[cfg(feature = "osm")]
mod perimeter;
mod pictures;
mod process;
mod questions;
mod reading;
mod rivers;
mod safety;
mod solve;
mod stopping;
mod threads;
mod units;
mod wording;

use serde_json::{Value, json};
use support::Folder;

/// Two ways from a gate to a town. Closing both takes all of both budgets, for a standoff of 10.
fn bridges() -> Value {
    json!({
        "version": 1, "name": "bridges", "starts": ["gate"], "targets": ["town"],
        "power": 12, "strength": 5, "recharge": {"node": "depot", "amount": 4, "cost": 1},
        "budgets": [{"name": "money", "limit": 0.3}, {"name": "staff", "limit": 3}],
        "nodes": [
            {"id": "gate", "x": 0, "y": 0},
            {"id": "north", "x": 1, "y": 1, "cost": [0.1, 1], "strength": 9},
            {"id": "depot", "x": 1, "y": -1},
            {"id": "south", "x": 2, "y": -1, "cost": [0.2, 2]},
            {"id": "town", "x": 3, "y": 0, "site": "forbidden"}
        ],
        "edges": [["gate", "north", 4], ["north", "town", 6], ["gate", "depot", 3],
                  ["depot", "south", 8], ["south", "town", 4]]
    })
}

/// Two floods that meet and gather strength. A weir and a gate may stand on two of the reaches.
fn flood() -> Value {
    json!({
        "version": 2, "measure": "edges", "directed": true,
        "starts": ["dam", {"node": "creek", "power": 6}], "targets": ["town"],
        "power": 14, "capacity": 16, "strength": 5, "stops": 2,
        "recharges": [{"node": "fork", "amount": 4}, {"node": "mill", "amount": 3}],
        "budgets": [{"name": "money", "limit": 3}],
        "nodes": [
            {"id": "dam", "x": 0, "y": 400}, {"id": "creek", "x": 400, "y": 600},
            {"id": "fork", "x": 400, "y": 400}, {"id": "mill", "x": 1000, "y": 400, "value": 2.5},
            {"id": "town", "x": 2000, "y": 400, "value": 40, "site": "forbidden"}
        ],
        "edges": [["dam", "fork", 4, {"id": "weir", "cost": [3], "strength": 9}], ["creek", "fork", 3],
                  ["fork", "mill", 6], ["mill", "town", 10, {"id": "gate", "cost": [6], "strength": "inf"}]]
    })
}

/// Requires each key of `expected` to have that value in `answer`.
#[track_caller]
fn assert_has(answer: &Value, expected: &Value) {
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(answer.get(key), Some(value), "{key} in {answer:#}");
    }
}

/// A folder that holds `instance` as `in.json`.
fn holding(instance: &Value) -> Folder {
    let folder = Folder::new();
    folder.write("in.json", instance.to_string());
    folder
}

/// The arguments in a command that needs no quotes.
fn words(command: &str) -> Vec<&str> {
    command.split(' ').collect()
}

/// Requires each phrase, wherever the lines of `text` are broken.
#[track_caller]
fn assert_says(text: &str, phrases: &[&str]) {
    let flowed = text.split_whitespace().collect::<Vec<_>>().join(" ");
    for phrase in phrases {
        assert!(flowed.contains(phrase), "no {phrase:?} in:\n{text}");
    }
}
