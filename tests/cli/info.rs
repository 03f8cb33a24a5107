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
