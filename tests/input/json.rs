//! The JSON instance.

use crate::{read, sample};

#[test]
fn each_slip_is_named_with_its_line() {
    for (right, wrong, phrases) in [
        ("\"power\"", "\"pwoer\"", ["line 5:", "did you mean \"power\""]),
        ("\"power\"", "\"POWER\"", ["line 5:", "did you mean \"power\""]),
        ("\"limit\"", "\"limits\"", ["line 7:", "did you mean \"limit\""]),
        ("\"strength\": 9", "\"power\": 9", ["line 6:", "comes twice"]),
        ("\"power\": 12", "\"power\": [12]", ["line 5:", "must be a number"]),
        ("\"power\": 12,", "\"power\": 12", ["line 6:", "missing comma"]),
        ("[\"gate\"]", "[\"gaet\"]", ["line 3:", "did you mean \"gate\""]),
        ("\"depot\"}", "\"town\"}", ["line 12:", "two nodes"]),
        ("\"depot\"}", "\"depot\", \"cost\": [1, 2]}", ["line 12:", "one cost for each budget"]),
        ("\"depot\"}", "\"depot\", \"site\": \"opne\"}", ["line 12:", "did you mean \"open\""]),
        ("\"depot\"}", "\"depot\", \"x\": 1}", ["line 12:", "only one of its two"]),
        ("\"south\", 9]", "\"south\"]", ["line 19:", "[from, to, length]"]),
        ("\"south\", 9]", "\"suoth\", 9]", ["line 19:", "did you mean \"south\""]),
        ("  ]\n}", "  ]\n}{}", ["line 22:", "more after"]),
    ] {
        read("a.json", sample("bridges.json").replace(right, wrong), "").refused(&phrases);
    }
}

#[test]
fn keys_come_in_any_order_and_a_bare_number_is_an_id() {
    let text = r#"{"edges": [[1, "2", "1.5"], [2.0, 1.50, 1]], "nodes": [{"id": "1"}, {"id": 2}, {"id": 1.50}],
        "starts": [1], "targets": [2], "power": 1, "strength": 1, "budgets": [], "recharge": null}"#;
    assert_eq!(read("a.json", text, "").edges(), "1-2 1.5, 2-1.50 1");
    assert_eq!(read("a.json", text, "").problem().instance().shape().budgets(), 0);
}

#[test]
fn flags_supply_what_an_instance_leaves_out() {
    let text = sample("bridges.json").replace("\"power\": 12,", "");
    read("a.json", &text, "").refused(&["no power is given", "--power 11"]);
    assert_eq!(read("a.json", &text, "--power 7").problem().instance().power().0, 700);
}

#[test]
fn the_manuals_example_is_an_instance() {
    let page = include_str!("../../docs/reference/scenarios.md");
    let example = page.split("```json").nth(1).unwrap().split("```").next().unwrap();
    let problem = read("a.json", example, "").problem();
    let distance = problem.instance().distance(standoff_core::NodeId(0)).unwrap();
    assert_eq!(problem.length(distance).to_string(), "8.5");
}
