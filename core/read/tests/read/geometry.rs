//! GeoJSON, and lengths from coordinates.

use crate::support::{ReadResult, read};

fn map(crs: &str, geometries: &[&str], flags: &str) -> ReadResult {
    let feature = |geometry| {
        format!(r#"{{"type": "Feature", "properties": {{"km": 10}}, "geometry": {geometry}}}"#)
    };
    let features: Vec<_> = geometries.iter().map(feature).collect();
    let text = format!(
        "{{\"type\": \"FeatureCollection\", {crs} \"features\": [\n{}]}}",
        features.join(",\n")
    );
    read("map.json", text, flags)
}

fn line(positions: &str) -> String {
    format!(r#"{{"type": "LineString", "coordinates": {positions}}}"#)
}

fn crs(code: u32) -> String {
    format!(
        r#""crs": {{"type": "name", "properties": {{"name": "urn:ogc:def:crs:EPSG::{code}"}}}},"#
    )
}

/// A degree of the equator is 6,378,137 m times pi over 180; the meridian's first is 110,574.389 m.
#[test]
fn lengths_are_metres_on_the_ellipsoid() {
    let lines = [line("[[0, 0], [0.5, 0, 12], [1, 0]]"), line("[[-0.0, 0], [0, 1]]")];
    assert_eq!(map("", &[&lines[0], &lines[1]], "").edges(), "1-2 111319.491, 1-3 110574.389");
    assert_eq!(map("", &[&line("[[179.5, 0], [-179.5, 0]]")], "").edges(), "1-2 111319.491");
    // On the map it is as long as a degree of the equator; on the ground at 60 degrees north, half.
    let north = line("[[0, 8399737.89], [111.319491, 8399737.89]]");
    assert_eq!(map(&crs(3857), &[&north], "").edges(), "1-2 55.8");
}

#[test]
fn lines_join_at_any_shared_vertex_but_not_where_they_only_cross() {
    let main = line("[[0, 0], [1000, 0], [1000, 0], [2000, 0], [4000, 0]]");
    let others = r#"{"type": "MultiLineString", "coordinates": [[[1000, 0], [1000, 500]], [[3000, -250], [3000, 250]]]}"#;
    let read = |flags| map(&crs(32632), &[&main, others, "null"], flags).edges();
    assert_eq!(read(""), "1-2 1000, 2-3 3000, 2-4 500, 5-6 500");
    assert_eq!(read("--length km --directed"), "1>2 2.5, 2>3 7.5, 2>4 5, 5>6 5");
    assert_eq!(read("--length hops"), "1-2 1, 2-3 1, 2-4 1, 5-6 1");
}

#[test]
fn broken_geojson_is_refused() {
    let projected = line("[[500000, 0], [500003, 4]]");
    map("", &[&projected], "").refused(&["line 2:", "--coordinates plane"]);
    assert_eq!(map("", &[&projected], "--coordinates plane").edges(), "1-2 5");
    map("", &["null", &line("[[0, 0]]")], "").refused(&["line 3:", "two positions"]);
    map("", &[&line("[[0, 0], [1]]")], "").refused(&["line 2:", "two numbers"]);
    map("", &[r#"{"type": "Polygon", "coordinates": []}"#], "").refused(&["no LineString"]);
    map("", &[&line("[[0, 0], [1, 1]]")], "--length miles").refused(&[
        "line 2:",
        "\"miles\"",
        "\"km\"",
    ]);
}

#[test]
fn absent_lengths_come_from_coordinates_else_hops() {
    let path = |middle: &str, flags| {
        let text = format!(
            "graph [ node [ id 0 Longitude 0 Latitude 0 ] node [ id 1 {middle} ] node [ id 2 Longitude 2 Latitude 0 ]
             edge [ source 0 target 1 ] edge [ source 1 target 2 ] ]"
        );
        read("a.gml", text, flags)
    };
    let degrees = "0-1 111319.491, 1-2 111319.491";
    assert_eq!(
        path("Longitude 1 Latitude 0", "").warned("coordinates, in metres").edges(),
        degrees
    );
    assert_eq!(path("Longitude 1 Latitude 0", "--coordinates plane").edges(), "0-1 1, 1-2 1");
    assert_eq!(path("", "").warned("hops").edges(), "0-1 1, 1-2 1");
    assert_eq!(path("", "--length coordinates").warned("neighbours").edges(), degrees);
    read("a.csv", "a,b", "--length coordinates").refused(&["node \"a\" has none"]);
}

#[test]
fn plain_x_and_y_are_degrees_only_if_they_look_like_a_place() {
    let are_degrees = |a: &str, b: &str| {
        read("a.gml", format!("graph [ node [ id 0 {a} ] node [ id 1 {b} ] ]"), "")
            .description()
            .geographic
    };
    assert!(are_degrees("x -96.7704 y 43.6128", "x -96.7112 y 43.6058"));
    assert!(!are_degrees("x 0.9743 y 1.8510", "x 21.155 y 17.934"));
    assert!(!are_degrees("x 50 y 70", "x 60 y 70"));
}
