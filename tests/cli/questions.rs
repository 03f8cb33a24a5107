//! The planners' questions on a map, from the flags to the files and back.

use crate::support::{Folder, fixture, standoff};
use crate::{assert_has, assert_says, words};
use serde_json::{Value, json};

const CORDON: &str = "town.osm --threat vehicle --protect @0.0001,0 --start-beyond 300";

/// Mill Lane runs east for 445 m. A footway meets it 56 m out, and a bus line follows it.
fn town() -> Folder {
    let node = |id, x, y| format!(r#"<node id="{id}" lon="{x}" lat="{y}"/>"#);
    let nodes =
        [node(1, 0.0, 0.0), node(2, 0.0005, 0.0), node(3, 0.004, 0.0), node(4, 0.0005, 0.0003)];
    let folder = Folder::new();
    folder.write(
        "town.osm",
        format!(
            r#"<osm>{}
            <way id="1"><nd ref="1"/><nd ref="2"/><nd ref="3"/>
              <tag k="highway" v="primary"/><tag k="name" v="Mill Lane"/><tag k="lanes" v="3"/></way>
            <way id="2"><nd ref="2"/><nd ref="4"/><tag k="highway" v="footway"/></way>
            <relation id="1"><member type="way" ref="1" role=""/><tag k="route" v="bus"/></relation>
            </osm>"#,
            nodes.concat()
        ),
    );
    folder
}

fn answer(folder: &Folder, command: &str) -> Value {
    folder.run(&words(&format!("{command} --json"))).json()
}

#[test]
fn a_saved_plan_means_the_same_places_under_other_flags() {
    let folder = town();
    for question in
        ["--budget 1", "--require 60 --defend anywhere", "--require 60 --defend anywhere --spare 1"]
    {
        let solved = answer(&folder, &format!("solve {CORDON} {question} -o plan.json"));
        for flags in
            ["--ways all", "--start @0.0035,0", "--defend anywhere --ways all", "--unit ft"]
        {
            let scenario = CORDON.replace("300", if flags.contains("ft") { "1000" } else { "350" });
            let played = answer(&folder, &format!("evaluate {scenario} {flags} --plan plan.json"));
            let positions = |answer: &Value| {
                let barriers = answer["barriers"].as_array().unwrap().iter();
                let mut east: Vec<_> =
                    barriers.map(|it| it["position"][0].as_f64().unwrap()).collect();
                east.sort_by(f64::total_cmp);
                east
            };
            let (here, there) = (positions(&solved), positions(&played));
            assert!(!here.is_empty() && here.len() == there.len(), "{question}, {flags}");
            assert!(
                here.iter().zip(there).all(|(a, b)| (a - b).abs() < 3e-8),
                "{question}, {flags}"
            );
        }
    }
    folder.write("other.csv", "from,to,wkt\na,b,\"SRID=4326;LINESTRING (1 1, 1 1.001)\"\n");
    let elsewhere = "evaluate other.csv --threat vehicle --start a --target b --plan plan.json";
    folder.run(&words(elsewhere)).refused(&["plan.json", "km from this network"]);
}

#[test]
fn files_give_each_barrier_its_number_its_street_and_its_own_distance() {
    let folder = town();
    let flags =
        "--require 60 --defend anywhere --cost lanes -o plan.csv -o plan.geojson -o plan.html";
    let solved = answer(&folder, &format!("solve {CORDON} {flags}"));
    assert_has(
        &solved,
        &json!({"status": "optimal", "required": 60, "cost": 3, "cost_bound": 3, "budgets": []}),
    );
    assert_has(&solved["barriers"][0], &json!({"number": 1, "street": "Mill Lane"}));
    let kinds: Vec<_> =
        solved["cautions"].as_array().unwrap().iter().map(|it| &it["kind"]).collect();
    assert!(kinds.ends_with(&[&json!("main_road"), &json!("bus_route")]), "{kinds:?}");

    let map: Value = folder.read("plan.geojson").parse().unwrap();
    let barrier = &map["features"][1];
    assert_has(
        &barrier["properties"],
        &json!({"kind": "facility", "number": 1, "street": "Mill Lane"}),
    );
    assert_eq!(barrier["geometry"]["coordinates"], solved["barriers"][0]["position"]);
    assert!((barrier["properties"]["distance"].as_f64().unwrap() - 60.0).abs() < 0.01, "{barrier}");
    let csv = folder.read("plan.csv");
    assert!(csv.lines().nth(1).unwrap().ends_with(",1,3,1,Mill Lane,Mill Lane"), "{csv}");
    assert_says(&folder.read("plan.html"), &["The cheapest plan that keeps the vehicle 60 m from"]);

    let impossible = answer(&folder, &format!("solve {CORDON} --require 60 --forbid route=bus"));
    assert_has(
        &impossible,
        &json!({"status": "impossible", "cost_bound": null, "meets_requirement": false}),
    );
    let misspelt = format!("solve {CORDON} --require 60 --cost lane");
    folder.run(&words(&misspelt)).refused(&["did you mean \"lanes\"?"]);
}

#[test]
fn what_has_no_use_for_a_requirement_refuses_it() {
    let (folder, town) = (Folder::new(), fixture("river-town.json"));
    for (command, phrase) in [
        ("curve", "a curve is of the best plans within a budget"),
        ("compare", "a study is of"),
        ("solve --record a.run", "keep a --proof instead"),
        ("solve --algorithm ga", "only `exact` finds the cheapest"),
    ] {
        folder.run(&[&words(command)[..], &[&town, "--require", "5"]].concat()).refused(&[phrase]);
    }
}

#[test]
fn every_algorithm_and_a_record_take_spare_barriers_that_stand_anywhere() {
    let (folder, instance) = (Folder::new(), fixture("formats/instance-v3.json"));
    for algorithm in ["exact", "ga", "aco", "abc", "babc-de", "mts"] {
        let flags =
            format!("--budget 8 --algorithm {algorithm} --record a.run -o plan.json --json");
        let solved = folder.run(&[&["solve", &instance], &words(&flags)[..]].concat()).json();
        let played = folder.run(&["evaluate", &instance, "--plan", "plan.json", "--json"]).json();
        let standoff = solved["standoff"].as_u64().unwrap();
        assert!(
            standoff == 124 || algorithm != "exact" && standoff >= 105,
            "{algorithm}: {standoff}"
        );
        assert_eq!(played["standoff"], standoff, "{algorithm}");
        assert_has(&answer(&folder, "replay a.run"), &json!({"verified": true}));
    }
}

#[test]
fn the_frozen_files_of_a_requirement_hold_for_good() {
    let proof = fixture("proofs/bypass-v3.proof");
    for instance in ["formats/instance-v3.json", "formats/question-v2.standoff"].map(fixture) {
        let expected = json!({"status": "optimal", "required": 60, "cost": 4});
        assert_has(&standoff(&["solve", &instance, "--json"]).json(), &expected);
        assert_has(&standoff(&["verify", &instance, &proof, "--json"]).json(), &expected);
    }
    let (folder, instance) = (Folder::new(), fixture("formats/instance-v3.json"));
    folder.run(&["convert", &instance, "copy.json"]).text();
    assert_eq!(folder.read("copy.json"), std::fs::read_to_string(instance).unwrap());
}
