//! Which of the formats that are written in JSON a document is in, by its keys.

use crate::file::foreign::{self, Sign};
use crate::formats::graphs::node_link;
use crate::formats::graphs::property::{apoc, bloodhound, open_graph};
use crate::formats::maps::download;
use crate::syntax::json::{JsonValue, RECORD_SEPARATOR};
use standoff_model::error::BadInput;
use std::path::Path;

#[derive(Clone, Copy, PartialEq)]
pub enum JsonFormat {
    GeoJson,
    Esri,
    NodeLink,
    Apoc,
    BloodHound,
    OpenGraph,
    Instance,
}

#[rustfmt::skip]
const ESRI_KEYS: [&str; 14] = [
    "geometryType", "spatialReference", "featureSet", "featureCollection", "layers", "attributes",
    "operationalLayers", "paths", "rings", "curvePaths", "curveRings", "points", "x", "xmin",
];
#[rustfmt::skip]
const KEYS: [&str; 13] = [
    "type", "nodes", "edges", "features", "geometry", "coordinates", "elements", "osm3s", "fields",
    "data", "meta", "graph", "spotlight",
];
#[rustfmt::skip]
/// The `type` in the `meta` of each file that BloodHound's collectors write.
const COLLECTED: [&str; 15] = [
    "users", "groups", "computers", "domains", "gpos", "ous", "containers", "sessions", "azure",
    "aiacas", "rootcas", "enterprisecas", "ntauthstores", "certtemplates", "issuancepolicies",
];

/// Gives `read` the format and the values at the top of the document, of which there is at least one.
pub fn parse_json<T>(
    text: &str,
    path: &Path,
    read: impl FnOnce(JsonFormat, &[JsonValue<'_>]) -> Result<T, BadInput>,
) -> Result<T, BadInput> {
    let text = match text.trim_start().starts_with(RECORD_SEPARATOR) {
        true => &text.replace(RECORD_SEPARATOR, " "),
        false => text,
    };
    let quoted;
    let roots = match JsonValue::parse(text) {
        Ok(roots) => roots,
        Err(error) => {
            quoted = node_link::quote_constants(text);
            let is_graph = |roots: &Vec<JsonValue<'_>>| {
                roots.first().is_some_and(|&root| node_link::recognises(root) == Ok(true))
            };
            JsonValue::parse(&quoted).ok().filter(is_graph).ok_or(error)?
        }
    };
    let root = *roots.first().ok_or_else(|| BadInput::new("the file is empty"))?;
    read(format_of(root, path)?, &roots)
}

/// What is of no other format is taken for an instance, whose reader says what is wrong with it.
fn format_of(root: JsonValue<'_>, path: &Path) -> Result<JsonFormat, BadInput> {
    if !root.is_object() {
        // A list is of features, which have a geometry, or of collections of them.
        let first = root.first().filter(|first| first.is_list() || has_shapes(*first));
        return first.map_or_else(|| Ok(apoc_or_instance(root)), |first| format_of(first, path));
    }
    let mut is_esri = false;
    let [kind, nodes, edges, features, geometry, coordinates, elements, osm3s, fields, others @ ..] =
        root.pick("the file", KEYS, |key, _| {
            is_esri |= ESRI_KEYS.contains(&key);
            Ok(())
        })?;
    let [data, meta, graph, spotlight] = others;
    if nodes.is_some() && kind.and(features).is_none() {
        return Ok(match edges.and_then(JsonValue::first) {
            _ if spotlight.and(edges).is_some() || bloodhound::recognises(nodes, edges) => {
                JsonFormat::BloodHound
            }
            _ if node_link::recognises(root)? => JsonFormat::NodeLink,
            Some(edge) => apoc_or_instance(edge),
            None if edges.is_some() => JsonFormat::Instance,
            None => apoc_or_instance(root),
        });
    }
    if features.or(geometry).is_none() {
        if graph.is_some_and(open_graph::recognises) {
            return Ok(JsonFormat::OpenGraph);
        }
        if data.is_some_and(|data| bloodhound::recognises(data.get("nodes"), data.get("edges"))) {
            return Ok(JsonFormat::BloodHound);
        }
        let collected = meta.and_then(|meta| meta.get("type")?.text_if_any());
        if collected.is_some_and(|kind| COLLECTED.contains(&&*kind.to_ascii_lowercase())) {
            foreign::refuse(path, Sign::Json("meta"))?;
        }
        if !is_esri && elements.is_none() && apoc_or_instance(root) == JsonFormat::Apoc {
            return Ok(JsonFormat::Apoc);
        }
    }
    let name = kind.and_then(JsonValue::text_if_any).unwrap_or_default().to_ascii_lowercase();
    foreign::refuse(path, Sign::Json(&name))?;
    let has_shapes = features.or(geometry).or(coordinates).is_some();
    if let Some(elements) = elements.filter(|_| !has_shapes) {
        let is_osm = osm3s.is_some() || elements.first().is_some_and(|it| it.get("type").is_some());
        foreign::refuse(path, Sign::Json(if is_osm { "osm3s" } else { "elements" }))?;
    }
    if !has_shapes {
        download::refuse_message(root)?;
    }
    if is_esri && kind.and(fields).is_some() && !has_shapes {
        return Err(BadInput::new(
            "this describes a layer of ArcGIS, and has none of its features",
        )
        .hint("add /query?where=1=1&outFields=*&f=json to the layer's address"));
    }
    // The first feature's geometry decides, since converters leave the other format's keys behind.
    let feature = features.and_then(JsonValue::first);
    let shape = geometry.or_else(|| feature?.get("geometry")).filter(|shape| shape.is_object());
    let has_esri_keys = |it: JsonValue<'_>| ESRI_KEYS.iter().any(|key| it.get(key).is_some());
    Ok(match shape {
        Some(shape) if shape.get("type").is_none() && has_esri_keys(shape) => JsonFormat::Esri,
        Some(_) => JsonFormat::GeoJson,
        None if kind.is_some() && (has_shapes || !is_esri) => JsonFormat::GeoJson,
        None if edges.is_some() => JsonFormat::Instance,
        None if is_esri || feature.is_some_and(has_esri_keys) => JsonFormat::Esri,
        None if has_shapes => JsonFormat::GeoJson,
        None => JsonFormat::Instance,
    })
}

fn apoc_or_instance(value: JsonValue<'_>) -> JsonFormat {
    if apoc::recognises(value) { JsonFormat::Apoc } else { JsonFormat::Instance }
}

fn has_shapes(object: JsonValue<'_>) -> bool {
    let keys = ["geometry", "features", "coordinates", "geometries", "paths", "rings"];
    keys.iter().any(|key| object.get(key).is_some())
        || object.get("type").is_some_and(|kind| kind.raw() == "\"Feature\"")
}
