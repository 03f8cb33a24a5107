//! `--ground`, and what a cordon of streets says of the ground.

use crate::support::{Folder, Run, fixture};
use crate::{assert_has, assert_says, words};
use serde_json::{Value, json};

const SQUARE: &str = "--threat vehicle --protect @5.22,52.55 --start-beyond 200";

fn town() -> Folder {
    let folder = Folder::new();
    folder.write("town.osm", std::fs::read(fixture("walkthroughs/market-town.osm")).unwrap());
    folder
}

fn ask(folder: &Folder, command: &str, flags: &str) -> Run {
    folder.run(&words(&format!("{command} town.osm {SQUARE} {flags}")))
}

fn kinds(layer: &str) -> Vec<String> {
    let layer: Value = serde_json::from_str(layer).unwrap();
    let features = layer["features"].as_array().unwrap().iter();
    features.map(|it| it["properties"]["kind"].as_str().unwrap().into()).collect()
}

#[test]
fn each_file_shows_the_barriers_and_each_layer_is_a_plan_again() {
    let folder = town();
    let mut layers = vec!["a.json", "a.geojson", "a.kml", "a.csv"];
    layers.extend(cfg!(feature = "geopackage").then_some("a.gpkg"));
    let outputs = format!("-o a.svg -o a.html -o {}", layers.join(" -o "));
    let answer = ask(&folder, "solve", &format!("--ground --require 50 --json {outputs}")).json();
    assert_has(
        &answer,
        &json!({"status": "optimal", "status_of": "mesh", "cost": answer["length"]}),
    );

    let name = answer["barriers"][0]["name"].as_str().unwrap();
    for file in ["a.html", "a.kml", "a.csv", "a.geojson"] {
        assert!(folder.read(file).contains(name), "{file} lacks {name}");
    }
    let picture = folder.read("a.svg");
    roxmltree::Document::parse(&picture).unwrap();
    for barrier in answer["barriers"].as_array().unwrap() {
        let line = barrier["line"].as_array().unwrap();
        let [from, to] = [&line[0], &line[line.len() - 1]]
            .map(|at| format!("{:.6},{:.6}", at[0].as_f64().unwrap(), at[1].as_f64().unwrap()));
        assert!(picture.contains(&format!("{from} to {to}")), "a.svg lacks {from} to {to}");
    }
    let kinds = kinds(&folder.read("a.geojson"));
    for kind in ["barrier", "protected", "stopped", "zone", "reach"] {
        assert!(kinds.iter().any(|it| it == kind), "no {kind}");
    }
    for layer in layers {
        let again = ask(&folder, "evaluate", &format!("--ground --json --plan {layer}")).json();
        assert_has(
            &again,
            &json!({"standoff": answer["standoff"], "length": answer["length"], "gaps": []}),
        );
    }
}

#[test]
fn a_result_of_version_3_still_opens() {
    let plan = fixture("results/perimeter-v3.json");
    let frozen: Value = serde_json::from_str(&std::fs::read_to_string(&plan).unwrap()).unwrap();
    let folder = town();
    folder.write("plan.json", frozen.to_string());
    let mut reply = ask(&folder, "evaluate", "--ground --json --plan plan.json").json();
    // It has one name twice, and those are told apart.
    for (index, suffix) in [(2, " (1 of 2)"), (5, " (2 of 2)")] {
        let name = &mut reply["barriers"][index]["name"];
        *name = name.as_str().unwrap().strip_suffix(suffix).unwrap().into();
    }
    for key in ["version", "standoff", "length", "barriers", "targets"] {
        assert_eq!(reply[key], frozen[key], "{key}");
    }
    ask(&folder, "evaluate", "--budget 9 --plan plan.json").refused(&["--ground"]);
}

#[test]
fn a_cordon_of_streets_owns_up_to_the_way_round_it() {
    let folder = town();
    let flags = "--defend anywhere --require 50 -o cordon.json -o cordon.geojson";
    assert_says(&ask(&folder, "solve", flags).text(), &["Standoff 50 m", "--ground"]);
    let cordon: Value = serde_json::from_str(&folder.read("cordon.json")).unwrap();
    assert_eq!(cordon["ground_standoff"], 0);
    assert!(cordon["cautions"].as_array().unwrap().iter().any(|it| it["kind"] == "open_ground"));
    assert!(kinds(&folder.read("cordon.geojson")).contains(&"way_round".into()));
    assert_says(&ask(&folder, "curve", "--budget 8").text(), &["along the streets", "--ground"]);

    let on_ground =
        ask(&folder, "evaluate", "--ground --require 50 --json --plan cordon.json").json();
    assert_eq!(on_ground["standoff"], 0);
    assert_ne!(on_ground["gaps"], json!([]));
}

/// A street to a square, and a footway that leaves it 111 m out and comes back 22 m out.
#[test]
fn without_buildings_the_way_round_keeps_to_the_paths() {
    let town = |street: &str, footway: &str| {
        let nodes = [(0, 0), (0, 2), (0, 10), (0, 30), (5, 6), (0, 60), (9, 60)]
            .iter()
            .zip(1..)
            .map(|((x, y), id)| format!(r#"<node id="{id}" lon="5.22{x:02}" lat="52.55{y:02}"/>"#));
        let way = |id: u8, nodes: &str, kind: &str| {
            let nodes = String::from_iter(nodes.chars().map(|it| format!(r#"<nd ref="{it}"/>"#)));
            format!(r#"<way id="{id}">{nodes}<tag k="highway" v="{kind}"/></way>"#)
        };
        let ways = way(1, street, "residential") + &way(2, footway, "footway");
        let folder = Folder::new();
        folder.write("town.osm", format!("<osm>{}{ways}</osm>", String::from_iter(nodes)));
        ask(&folder, "solve", "--defend anywhere --require 60 --json").json()
    };
    assert_has(&town("1234", "352"), &json!({"meets_requirement": true, "ground_standoff": 0}));
    assert_eq!(town("46", "67").get("ground_standoff"), None, "no way comes near");
    let dead_end = town("1234", "35");
    assert!(dead_end["ground_standoff"].as_f64().unwrap() > 59.0, "{dead_end}");
}

#[test]
fn the_mesh_is_a_network_whose_proof_is_checked() {
    let folder = town();
    ask(&folder, "solve", "--ground --require 50 --proof cut.proof").text();
    let verify = |required| {
        folder.run(&words(&format!(
            "verify town.osm cut.proof {SQUARE} --ground --require {required}"
        )))
    };
    assert_says(&verify(50).text(), &["Verified"]);
    assert_ne!(verify(60).code, Some(0));
}

#[test]
fn info_and_the_curve_speak_of_the_ground() {
    let folder = town();
    let info = folder.run(&words("info town.osm --ground --json")).json();
    assert_has(&info, &json!({"missing": ["--protect", "--start-beyond", "--require"]}));
    assert!(info["buildings"].as_u64().unwrap() > 20);

    let curve =
        ask(&folder, "curve", "--ground --require 20 --json -o a.svg -o a.html -o a.csv").json();
    let levels = curve["points"].as_array().unwrap();
    assert_eq!(levels.iter().filter(|it| it["present"] == true).count(), 1);
    assert_eq!(folder.read("a.csv").lines().count(), levels.len() + 1);
}

#[test]
fn what_does_not_fit_open_ground_is_refused() {
    let folder = town();
    for (flags, phrase) in [
        ("--ground --require 50 --algorithm ga", "standoff convert"),
        ("--ground --require 50 --record a.run", "standoff convert"),
        ("--ground --require 50 --obstacles none.shp", "none.shp"),
        ("--ground --require 50 -o town.osm", "town.osm"),
        ("--require 50 --keep-clear town.osm", "--ground"),
    ] {
        ask(&folder, "solve", flags).refused(&[phrase]);
    }
}

/// A lane of 6 m between two blocks, to a yard that a third block closes.
#[test]
fn one_file_may_hold_the_streets_and_the_buildings() {
    let block = |[w, s, e, n]: [i32; 4]| json!({"type": "Polygon", "coordinates": [[[w, s], [e, s], [e, n], [w, n], [w, s]]]});
    let lane = json!({"type": "LineString", "coordinates": [[400, 500], [500, 500], [700, 500]]});
    let shapes = [[480, 503, 560, 560], [480, 440, 560, 497], [440, 440, 480, 560]].map(block);
    let features =
        shapes.into_iter().chain([lane]).map(|it| json!({"type": "Feature", "geometry": it}));
    let crs = json!({"type": "name", "properties": {"name": "EPSG:27700"}});
    let town =
        json!({"type": "FeatureCollection", "crs": crs, "features": Vec::from_iter(features)});

    let command = "solve town.geojson --obstacles town.geojson --ground --protect @500,500";
    let command = format!("{command} --start-beyond 90 --require 30 --json");
    let answer = Folder::new().write("town.geojson", town.to_string()).run(&words(&command)).json();
    // The lane runs on through the third block, as a passage.
    let lengths = answer["barriers"].as_array().unwrap().iter().map(|it| it["length"].as_f64());
    assert_eq!(Vec::from_iter(lengths.map(|it| it.unwrap().round())), [6.0, 3.0]);
}

#[test]
fn a_table_has_its_attributes_as_any_other_layer_does() {
    let folder = town();
    let outline =
        "POLYGON ((5.2199 52.5499,5.2201 52.5499,5.2201 52.5501,5.2199 52.5501,5.2199 52.5499))";
    let standoff = |kind: &str, flag: &str| {
        folder.write("stall.csv", format!("building,status,WKT\n{kind},installed,\"{outline}\"\n"));
        let answer = ask(&folder, "evaluate", &format!("--ground --json {flag} stall.csv")).json();
        answer["standoff"].as_f64().unwrap().round()
    };
    assert_eq!(standoff("roof", "--obstacles"), 0.0);
    assert_eq!(standoff("kiosk", "--obstacles"), 7.0);
    assert_eq!(standoff("roof", "--sites"), 7.0);

    // The rows of a cordon close their streets, and are no lone bollards.
    ask(&folder, "solve", "--defend anywhere --require 50 -o cordon.csv -o cordon.json").text();
    let length = |plan: &str| {
        let answer = ask(&folder, "evaluate", &format!("--ground --json --plan {plan}")).json();
        answer["length"].as_f64().unwrap().round()
    };
    assert_eq!(length("cordon.csv"), length("cordon.json"));
}
