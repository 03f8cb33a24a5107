//! The JSON instance: how it is written, and what it means.

use crate::support::judge::{judge, open_sites};
use crate::support::{ReadResult, fixture, read, sample};
use standoff_core::NodeId;
use standoff_model::{Objective, Point, Problem};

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
    let page = include_str!("../../../../../docs/reference/scenarios.md");
    let example = page.split("```json").nth(1).unwrap().split("```").next().unwrap();
    let problem = read("a.json", example, "").problem();
    let distance = problem.instance().distance(NodeId(0)).unwrap();
    assert_eq!(problem.length(distance).to_string(), "8.5");
}

fn floods(flags: &str) -> ReadResult {
    read("a.json", fixture("two-floods.json"), flags)
}

fn edited(old: &str, new: &str) -> ReadResult {
    let text = String::from_utf8(fixture("two-floods.json")).unwrap();
    assert!(text.contains(old), "{old}");
    read("a.json", text.replacen(old, new, 1), "")
}

/// The figures are those of an independent evaluator that works in floats.
#[test]
fn plans_achieve_what_the_rules_say() {
    for (flags, plan, standoff, margin, targets) in [
        ("", "", "2", "2", "2 3"),
        ("", "dyke", "8", "7", "10 8"),
        ("", "sluice,fen", "5", "6", "6 5"),
        ("", "wall,fen", "4.5", "6", "4.5 5"),
        ("--stops 1", "", "3", "3", "5 3"),
        ("--stops 1", "sluice,fen", "5", "6", "9 5"),
        ("--stops 0", "sluice,fen", "8", "11", "12.5 8"),
        ("--undirected", "dyke", "8", "7", "10 8"),
        ("--measure straight", "", "0", "2", "0 0"),
        ("--measure straight", "dyke", "8.062257", "7", "8.062257 8.246211"),
        ("--measure straight", "wall,fen", "4.031128", "6", "4.031128 8.246211"),
        ("--power inf", "wall,fen", "0", "0", "4.5 0"),
    ] {
        let verdict = judge(&floods(flags).problem(), plan);
        let found = [verdict.standoff, verdict.margin, verdict.targets];
        assert_eq!(found, [standoff, margin, targets], "{flags} {plan}");
    }
    for (flags, plan, damage, margin) in [
        ("", "", "9", "2"),
        ("", "dyke", "0", "1"),
        ("", "sluice,fen", "2", "1"),
        ("--power 15", "", "10", "1"),
        ("--power 15", "wall,fen", "9", "4"),
    ] {
        let verdict = judge(&floods(&format!("--objective damage {flags}")).problem(), plan);
        assert_eq!([verdict.damage, verdict.margin], [damage, margin], "{flags} {plan}");
    }
}

#[test]
fn edge_sites_come_after_the_nodes_and_two_directions_share_one() {
    let problem = floods("").problem();
    assert_eq!(open_sites(&problem), "fen abbey quay dyke sluice wall");
    let description = problem.description();
    assert_eq!(description.junctions().len(), 7);
    let sluice = description.place("sluice").unwrap();
    assert_eq!(description.edge_of_site(sluice), Some(2));
    assert_eq!(description.edges.site(3), Some(sluice));
    assert_eq!(description.nodes.position(sluice), Some(Point { x: 9.0, y: 2.5 }));
    assert!(!description.is_edge_site(NodeId(6)));
}

#[test]
fn a_target_is_worth_one_in_any_unit_of_value() {
    let problem = edited("\"value\": 30", "\"value\": 0.25").description();
    let mut description = problem;
    description.scenario.objective = Objective::Damage;
    description.scenario.power = Some(15.into());
    assert_eq!(judge(&Problem::new(description).unwrap(), "").damage, "10");
}

#[test]
fn huge_numbers_leave_room_for_whole_routes() {
    let never = edited("\"strength\": 6", "\"strength\": 1e30").problem();
    assert_eq!(never.roundings(), [""; 0]);
    assert_eq!(judge(&never, "dyke").standoff, "8");
    let floats = edited("\"quay\", 11]", "\"quay\", 11.000000000000002]").problem();
    assert_eq!((floats.roundings().len(), floats.noticeable_roundings().len()), (1, 0));
    assert_eq!(judge(&floats, "wall,fen").standoff, "4.5");
    let coarse = edited("\"quay\", 11]", "\"quay\", 1e15]").problem();
    assert_eq!(coarse.noticeable_roundings().len(), 1);
}

#[test]
fn nonsense_in_an_instance_is_refused_with_its_cure() {
    for (old, new, phrases) in [
        ("\"edges\",", "\"nodes\",", &["does not see facilities", "--measure edges"][..]),
        ("\"edges\",", "\"edge\",", &["line 4", "did you mean \"edges\""]),
        ("\"stops\": 2", "\"stops\": 65", &["\"stops\"", "from 0 to 64"]),
        ("\"id\": \"dyke\"", "\"id\": \"fen\"", &["cannot have the id \"fen\"", "no node has"]),
        ("\"id\": \"dyke\"", "\"id\": \"wall\"", &["join different nodes", "its own id"]),
        ("\"id\": \"dyke\", ", "", &["needs the key \"id\""]),
        ("\"cost\": [3]", "\"cost\": [3, 1]", &["site \"dyke\" has 2 numbers"]),
        ("\"power\": 9}", "\"power\": 16}", &["capacity, 15, is below the power, 16"]),
        ("\"power\": 9}", "\"power\": \"-inf\"}", &["power", "-inf"]),
        ("[\"pass\", {", "[\"tarn\", {", &["\"tarn\" is a start twice"]),
        ("\"node\": \"pool\"", "\"node\": \"meet\"", &["recharge twice"]),
        ("\"amount\": 5", "\"amount\": \"inf\"", &["amount", "not finite"]),
        ("\"quay\", 11]", "\"quay\", \"inf\"]", &["length", "not finite"]),
        ("\"stops\": 2", "\"recharge\": {}", &["both \"recharge\" and \"recharges\""]),
        ("\"stops\": 2", "\"lines\": [{\"edge\": 9}]", &["no edge 9", "from 1 to 8"]),
        ("\"stops\": 2", "\"protect\": [{\"point\": [1, 2]}]", &["needs the \"nodes\""]),
        ("\"targets\": [\"abbey\"", "\"targets\": [\"wall\"", &["no node \"wall\""]),
    ] {
        edited(old, new).refused(phrases);
    }
}
