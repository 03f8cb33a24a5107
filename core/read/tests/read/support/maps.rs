//! Small maps for the tests of joins, passage and coordinate systems.

use super::{ReadResult, read};

/// Metres, on UTM's zone 32.
pub const UTM: &str = "EPSG:32632";

/// A line, with properties as they stand between braces.
pub fn line(properties: &str, positions: &str) -> String {
    feature(properties, "LineString", positions)
}

pub fn feature(properties: &str, kind: &str, coordinates: &str) -> String {
    let geometry = format!(r#"{{"type": "{kind}", "coordinates": {coordinates}}}"#);
    format!(r#"{{"type": "Feature", "properties": {{{properties}}}, "geometry": {geometry}}}"#)
}

/// An empty `crs` is none, and so degrees.
pub fn map(crs: &str, features: &[String], flags: &str) -> ReadResult {
    let crs = match crs {
        "" => String::new(),
        _ => format!(r#""crs": {{"type": "name", "properties": {{"name": "{crs}"}}}},"#),
    };
    let features = features.join(",\n");
    let text = format!("{{\"type\": \"FeatureCollection\", {crs} \"features\": [\n{features}]}}");
    read("map.geojson", text, flags)
}
