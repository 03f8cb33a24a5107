//! The command line, driven as users and scripts drive it.

#[path = "../support/mod.rs"]
mod support;

mod convert;
mod curve;
mod evaluate;
mod files;
mod generate;
#[cfg(feature = "geopackage")]
mod geopackage;
mod help;
mod info;
mod manual;
mod process;
mod safety;
mod solve;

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
