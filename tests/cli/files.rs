//! Results as GeoJSON, CSV and SVG.

use crate::support::Folder;
use crate::{assert_says, bridges, holding, words};
use serde_json::{Value, json};

const HOSTILE: &str = "=1+1,\"</text><script>&\u{1b}[2J";

/// The bridges, with one site, one budget and the instance itself named `HOSTILE`.
fn hostile() -> Folder {
    let name = json!(HOSTILE).to_string();
    let renamed = ["north", "money", "bridges"]
        .iter()
        .fold(bridges().to_string(), |text, old| text.replace(&format!("\"{old}\""), &name));
    holding(&renamed.parse().unwrap())
}

fn of_kind<'a>(geojson: &'a Value, kind: &str) -> Vec<&'a Value> {
    let features = geojson["features"].as_array().unwrap().iter();
    features.filter(|feature| feature["properties"]["kind"] == kind).collect()
}

/// The words in a well-formed picture whose coordinates are all numbers.
fn words_in(svg: &str) -> String {
    let document = roxmltree::Document::parse(svg).unwrap();
    assert!(document.descendants().all(|node| !node.has_tag_name("script")));
    for value in
        document.descendants().flat_map(|node| node.attributes()).map(|attribute| attribute.value())
    {
        assert!(!value.contains("NaN") && !value.contains("inf"), "{value}");
    }
    document
        .descendants()
        .filter(|node| node.has_tag_name("text"))
        .filter_map(|node| node.text())
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn geojson_has_the_plan_the_route_and_the_reach() {
    let folder = holding(&bridges());
    let run = folder.run(&words("evaluate in.json --facilities north -o out.geojson"));
    assert_says(&run.stderr, &["not known to be longitude and latitude"]);
    let geojson: Value = folder.read("out.geojson").parse().unwrap();
    assert_eq!(geojson["type"], "FeatureCollection");
    let facility = json!({
        "type": "Feature",
        "geometry": {"type": "Point", "coordinates": [1.0, 1.0]},
        "properties": {"kind": "facility", "id": "north", "distance": 6, "strength": 9,
                       "number": 1, "name": "north", "standoff_without": 0, "cost: money": 0.1, "cost: staff": 1},
    });
    assert_eq!(of_kind(&geojson, "facility"), [&facility]);
    let line = json!({"type": "LineString", "coordinates": [[0.0, 0.0], [1.0, -1.0], [2.0, -1.0], [3.0, 0.0]]});
    assert_eq!(of_kind(&geojson, "route_line")[0]["geometry"], line);
    let reach: Vec<_> =
        of_kind(&geojson, "reach").iter().map(|feature| &feature["properties"]["id"]).collect();
    assert_eq!(reach, ["gate", "depot", "south", "town"]);
}

#[test]
fn a_route_is_cut_at_the_antimeridian() {
    let folder = Folder::new();
    folder
        .write("links.csv", "from,to,length\na,b,1\n")
        .write("sites.csv", "id,lon,lat\na,179,-16\nb,-179,-18\n");
    let flags = "--sites sites.csv --start a --target b --power 1 --strength 1 --budget 0";
    folder.run(&words(&format!("solve links.csv {flags} -o out.geojson"))).text();
    let geojson: Value = folder.read("out.geojson").parse().unwrap();
    let parts = json!([[[179.0, -16.0], [180.0, -17.0]], [[-180.0, -17.0], [-179.0, -18.0]]]);
    assert_eq!(of_kind(&geojson, "route_line")[0]["geometry"]["coordinates"], parts);
}

#[test]
fn without_coordinates_there_is_a_schematic_map_and_no_geojson() {
    let folder = Folder::new();
    folder.write("links.csv", "from,to,length\nwest,hub,1\nhub,east,1\nfar,away,1\n");
    let solve =
        "solve links.csv --start west --target east --power 2 --strength 2 --budget 1 -o out";
    folder.run(&words(&format!("{solve}.geojson"))).refused(&["coordinates", "--sites"]);
    folder.run(&words(&format!("{solve}.svg"))).text();
    assert_says(
        &words_in(&folder.read("out.svg")),
        &["schematic", "west", "hub", "east", "3 of 5 nodes"],
    );
}

#[test]
fn a_map_survives_any_coordinates() {
    for [step, offset] in [[0.0, 5.0], [1e-320, 0.0], [1e-9, 1e9], [8e307, -1.6e308]] {
        let mut instance = bridges();
        for (node, index) in instance["nodes"].as_array_mut().unwrap().iter_mut().zip(0..) {
            let half = step / 2.0 * f64::from(index);
            (node["x"], node["y"]) = (json!(offset + half + half), json!(0));
        }
        let folder = holding(&instance);
        folder.run(&words("solve in.json -o out.svg")).text();
        assert_says(&words_in(&folder.read("out.svg")), &["Standoff 10", "town"]);
    }
}

#[test]
fn names_stay_text_everywhere() {
    let folder = hostile();
    for command in [
        "solve in.json -o out.csv -o out.svg -o out.geojson",
        "curve in.json -o curve.csv -o curve.svg",
        "info in.json",
    ] {
        let run = folder.run(&words(command));
        assert!(!run.stdout.contains('\u{1b}') && !run.stderr.contains('\u{1b}'));
        assert_says(&run.text(), &[r"<script>&\u{1b}[2J"]);
    }
    for file in ["out.svg", "curve.svg"] {
        assert_says(&words_in(&folder.read(file)), &[r"</text><script>&\u{1b}[2J"]);
    }
    for file in ["out.csv", "curve.csv"] {
        let rows = csv::ReaderBuilder::new()
            .has_headers(false)
            .from_path(folder.path(file))
            .unwrap()
            .into_records();
        let cells: Vec<_> = rows
            .flat_map(|row| row.unwrap().iter().map(String::from).collect::<Vec<_>>())
            .collect();
        assert!(cells.iter().any(|cell| cell.starts_with(&format!("'{HOSTILE}"))));
        assert!(cells.iter().all(|cell| !cell.starts_with('=')));
    }
    let geojson: Value = folder.read("out.geojson").parse().unwrap();
    assert_eq!(of_kind(&geojson, "facility")[0]["properties"]["id"], HOSTILE);
}

#[test]
fn the_csv_has_a_row_for_each_thing_at_a_node() {
    let folder = holding(&bridges());
    folder.run(&words("solve in.json -o out.csv")).text();
    insta::assert_snapshot!(folder.read("out.csv"));
}

#[test]
fn a_result_never_replaces_its_input_and_a_bad_path_fails_before_the_search() {
    let folder = holding(&bridges());
    for command in
        ["solve in.json -o ./in.json", "curve in.json -o in.json", "convert in.json in.json"]
    {
        folder.run(&words(command)).refused(&["is an input"]);
    }
    assert_eq!(folder.read("in.json"), bridges().to_string());
    let run = folder.run(&words("solve in.json -o absent/out.json"));
    assert_eq!(run.stdout, "");
    run.failed(1, &["absent/out.json", "folder does not exist"]);
}
