use crate::support::Folder;
use crate::{assert_says, bridges, holding, words};
use serde_json::json;

#[test]
fn a_bare_network_needs_no_scenario() {
    let folder = Folder::new();
    folder.write("roads.csv", "from,to,length\na,b,0.1\nb,a,0.2\nc,d,1\n");
    let info = folder.run(&words("info roads.csv --json")).json();
    let facts =
        ["nodes", "edges", "directed", "total_length", "pieces"].map(|key| info[key].clone());
    assert_eq!(facts, [json!(4), json!(3), json!(false), json!(1.3), json!(2)]);

    let text = folder.run(&words("info roads.csv --start a")).text();
    assert_says(&text, &["starts a", "still needs --target, --power, --strength, --budget"]);
    let assumptions = info["assumptions"].as_array().unwrap();
    assert!(!assumptions.is_empty());
    assert_says(&text, &assumptions.iter().map(|text| text.as_str().unwrap()).collect::<Vec<_>>());
}

#[test]
fn an_instance_shows_its_scenario_and_what_is_at_stake() {
    let text = holding(&bridges()).run(&words("info in.json")).text();
    let facts = [
        "recharge 4 at depot",
        "2 open, 1 forbidden",
        "strength 5 to 9",
        "0 with nothing built, 10 with",
    ];
    assert_says(&text, &facts);
}

#[test]
fn what_looks_wrong_is_written_as_a_layer_in_degrees() {
    let lines = json!([
        [[500_000, 0], [500_100, 0]],
        [[500_100.5, 0], [500_200, 0]],
        [[500_203, 0], [500_300, 0]]
    ]);
    let folder = Folder::new();
    folder.write("a.json", json!({"type": "MultiLineString", "coordinates": lines}).to_string());
    let line = "info a.json --crs EPSG:32632 --start 1 --start 6 --target 4 -o b.geojson --json";
    let info = folder.run(&words(line)).json();
    assert_eq!(
        ["joins", "gaps", "pieces", "unit"].map(|key| info[key].clone()),
        [json!(1), json!(1), json!(2), json!("m")]
    );
    let layer: serde_json::Value = folder.read("b.geojson").parse().unwrap();
    let features = layer["features"].as_array().unwrap();
    let of =
        |key| features.iter().map(|f| f["properties"][key].as_str().unwrap()).collect::<Vec<_>>();
    assert_eq!(
        (of("kind"), of("node")),
        (vec!["join", "gap", "piece", "stranded start"], vec!["2", "4", "5", "6"])
    );
    assert_eq!(features[1]["properties"]["width"], 3.0);
    let longitude = features[1]["geometry"]["coordinates"][0][0].as_f64().unwrap();
    assert!((longitude - 9.0018).abs() < 1e-5, "{longitude}");
    folder.run(&words("info a.json -o b.svg")).refused(&[".geojson"]);
}

#[test]
fn a_threat_is_spelled_out() {
    let folder = Folder::new();
    folder.write("roads.csv", "from,to,length_m\na,b,40\nb,c,60\n");
    let line = "info roads.csv --threat vehicle --measure edges --start a --target c --budget 1";
    let text = folder.run(&words(line)).text();
    assert_says(
        &text,
        &[
            "nodes 3,",
            "100 m in all",
            "power unlimited",
            "measure edges",
            "prefer cost",
            "2 open on edges",
        ],
    );
    let scenario = &folder.run(&words(&format!("{line} --json"))).json()["scenario"];
    assert_eq!([&scenario["power"], &scenario["prefer"]], ["inf", "cost"]);
}

#[test]
fn what_is_at_stake_is_damage_where_that_is_the_objective() {
    let folder = Folder::new();
    folder
        .write("net.csv", "from,to,length\na,b,4\nb,c,6\n")
        .write("hosts.csv", "id,value\nb,3\nc,40\n");
    let line = "info net.csv --sites hosts.csv --objective damage --start a --target c --power 10 --strength 1 --budget 1";
    assert_says(&folder.run(&words(line)).text(), &["damage 43 with nothing built, 3 with"]);
}
