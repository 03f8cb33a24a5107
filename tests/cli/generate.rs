use crate::support::{Folder, fixture, standoff};
use crate::words;
use serde_json::{Value, json};

fn generate(arguments: &str) -> Value {
    standoff(&words(&format!("generate {arguments}"))).json()
}

fn numbers(list: &Value, key: impl serde_json::value::Index) -> Vec<u64> {
    list.as_array().unwrap().iter().map(|item| item[&key].as_u64().unwrap()).collect()
}

#[test]
fn a_seed_gives_the_same_instance_in_every_release() {
    for (arguments, file) in
        [("band --seed 1", "paper.json"), ("grid --seed 1", "street-grid.json")]
    {
        let stored: Value = std::fs::read_to_string(fixture(file)).unwrap().parse().unwrap();
        assert!(generate(arguments) == stored, "{file}");
    }
    assert_ne!(generate("band --seed 1")["edges"], generate("band --seed 2")["edges"]);
}

#[test]
fn a_band_follows_the_papers_recipe() {
    let band = generate("band --seed 5");
    let lengths = numbers(&band["edges"], 2);
    assert_eq!(
        (lengths.len(), lengths.iter().min(), lengths.iter().max()),
        (985, Some(&1), Some(&30))
    );
    assert_eq!(band["recharge"], json!({"node": "94", "amount": 70, "cost": 1}));
    assert_eq!([&band["starts"][0], &band["targets"][0]], ["200", "1"]);
    assert_eq!([&band["power"], &band["strength"]], [200, 50]);
    for (budget, limit) in numbers(&band["budgets"], "limit").into_iter().enumerate() {
        let sites = band["nodes"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|node| node["id"] != "94" && node["id"] != "200");
        let total: u64 = sites.map(|node| node["cost"][budget].as_u64().unwrap()).sum();
        assert!((total / 10..=total / 5).contains(&limit));
    }
}

#[test]
fn the_options_change_what_they_name() {
    let band = generate(
        "band --nodes 50 --power 77 --recharge 0 --strength 20..80 --budgets 2 --budget-share 0",
    );
    let strengths = numbers(&band["nodes"], "strength");
    assert_eq!(strengths.len(), 50);
    assert!(
        strengths.iter().all(|strength| (20..=80).contains(strength))
            && strengths[0] != strengths[1]
    );
    assert_eq!((&band["power"], &band["recharge"]), (&json!(77), &Value::Null));
    assert_eq!(numbers(&band["budgets"], "limit"), [0, 0]);
    assert_eq!(band["edges"], generate("band --nodes 50 --budgets 2")["edges"]);
}

#[test]
fn a_larger_grid_holds_the_same_scenario() {
    let (small, large) = (generate("grid --seed 3"), generate("grid --seed 3 --side 40"));
    assert_eq!([&large["starts"][0], &large["targets"][0]], ["26-26", "12-12"]);
    assert_eq!(large["budgets"], small["budgets"]);
    assert_eq!(large["nodes"][10 * 40 + 10]["cost"], small["nodes"][0]["cost"]);
}

#[test]
fn every_kind_is_a_valid_instance_of_the_size_asked_for() {
    let folder = Folder::new();
    for kind in ["band", "grid", "river"] {
        for (seed, nodes) in [9, 16, 25, 100, 900].into_iter().enumerate() {
            folder
                .run(&words(&format!(
                    "generate {kind} --nodes {nodes} --seed {seed} -o out.standoff"
                )))
                .text();
            let info = folder.run(&words("info out.standoff --json")).json();
            assert_eq!(
                [&info["nodes"], &info["nodes_with_coordinates"], &info["pieces"]],
                [nodes, nodes, 1]
            );
        }
    }
}

#[test]
fn impossible_recipes_are_refused() {
    for (arguments, phrase) in [
        ("band --nodes 2", "--nodes"),
        ("grid --side 100000", "--side"),
        ("river --side 5", "--nodes"),
        ("band --strength 9..3", "20..80"),
        ("band --budget-share 20", "0 to 1"),
        ("example --power 3", "no options"),
    ] {
        standoff(&words(&format!("generate {arguments}"))).refused(&[phrase]);
    }
}

#[test]
fn tributaries_and_towns_leave_the_main_river_as_it_is() {
    let (plain, basin) =
        (generate("river --seed 4"), generate("river --seed 4 --tributaries 3 --towns 5"));
    let edges = plain["edges"].as_array().unwrap();
    assert_eq!(edges[..], basin["edges"].as_array().unwrap()[..edges.len()]);
    assert_eq!([&plain["version"], &basin["version"], &basin["stops"]], [1, 2, 3]);
    assert_eq!(basin["objective"], "damage");
    let count = |key: &str| basin[key].as_array().unwrap().len();
    assert_eq!([count("starts"), count("recharges")], [4, 3]);
    let towns = basin["nodes"].as_array().unwrap().iter().filter(|node| node["value"].is_u64());
    assert_eq!(towns.count(), 5);

    standoff(&words("generate river --nodes 9 --tributaries 9")).refused(&["room for", "--nodes"]);
    standoff(&words("generate river --nodes 9 --towns 9")).refused(&["room for 7 towns"]);
    standoff(&words("generate band --towns 2")).refused(&["only a river"]);
}

/// The least damage is that of trying all 12,008 plans with an independent evaluator.
#[test]
fn the_valley_can_save_all_but_63() {
    let folder = Folder::new();
    folder.run(&words("generate valley -o valley.json")).text();
    let answer = folder.run(&words("solve valley.json --json")).json();
    assert_eq!([&answer["damage"], &answer["lower_bound"]], [63, 63]);
    assert_eq!(answer["margin"], 2.3);
}

#[test]
fn more_costs_than_can_be_read_back_are_refused_first() {
    for size in
        ["band --nodes 1600000", "grid --side 2000", "river --nodes 1562000 --tributaries 900"]
    {
        let command = format!("generate {size} --budgets 64");
        standoff(&words(&command)).refused(&["too many costs", "fewer --nodes, or --budgets"]);
    }
}
