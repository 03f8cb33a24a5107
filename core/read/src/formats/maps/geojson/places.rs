//! Places from GeoJSON.

use super::crs::system_name;
use crate::formats::maps::feature::{FeatureSink, Geometry};
use crate::syntax::json::{JsonValue, RECORD_SEPARATOR};
use standoff_model::Crs;
use standoff_model::error::{BadInput, quoted};
use std::borrow::Cow;

const COORDINATES: &str = "\"coordinates\"";
const WHAT: &str = "a GeoJSON object";

pub fn is_geojson(text: &str) -> bool {
    let head = text.trim_start().trim_start_matches(RECORD_SEPARATOR).strip_prefix('{');
    head.is_some_and(|rest| rest.trim_start().starts_with('"'))
}

pub fn read_geojson_places(text: &str, sink: &mut dyn FeatureSink) -> Result<(), BadInput> {
    JsonValue::parse(&text.replace(RECORD_SEPARATOR, " "))?
        .into_iter()
        .try_for_each(|root| object(root, sink))
}

/// A collection, a feature or a geometry. The limit on nesting bounds the recursion.
fn object(json: JsonValue<'_>, sink: &mut dyn FeatureSink) -> Result<(), BadInput> {
    let [crs, features, geometry, properties, coordinates, geometries] = json.some_fields(
        WHAT,
        ["crs", "features", "geometry", "properties", "coordinates", "geometries"],
    )?;
    if let Some(crs) = crs {
        sink.describe("", Some(system(crs)?));
    }
    if let Some(features) = features {
        return features.items("\"features\"", |feature| object(feature, sink));
    }
    let (mut shapes, mut attributes) = (Vec::new(), Vec::new());
    if let Some(geometry) = geometry.or(coordinates.or(geometries).map(|_| json)) {
        add_shapes(geometry, &mut shapes)?;
    }
    if let Some(properties) = properties.filter(|properties| properties.is_object()) {
        properties.entries("\"properties\"", |name, value| {
            let text = match value.raw() {
                "null" => Cow::from(""),
                raw if raw.starts_with('"') => value.text(name)?,
                raw => raw.into(),
            };
            attributes.push((name.to_owned(), text));
            Ok(())
        })?;
    }
    let mut attributes = attributes.iter().map(|(name, value)| (&**name, &**value));
    json.blame(sink.feature(shapes, &mut attributes))
}

fn system(crs: JsonValue<'_>) -> Result<Crs, BadInput> {
    let name = system_name(crs)?;
    Crs::parse(&name).ok_or_else(|| {
        let error = crs.error(format!("the coordinate system {} is not known here", quoted(&name)));
        error.hint("export the layer in WGS 84")
    })
}

fn add_shapes(geometry: JsonValue<'_>, shapes: &mut Vec<Geometry>) -> Result<(), BadInput> {
    let [kind, coordinates, geometries] =
        geometry.some_fields(WHAT, ["type", "coordinates", "geometries"])?;
    if let Some(geometries) = geometries {
        return geometries.items("\"geometries\"", |part| add_shapes(part, shapes));
    }
    let kind = geometry.require(kind, WHAT, "type")?.text("\"type\"")?;
    let coordinates = geometry.require(coordinates, &kind, "coordinates")?;
    let lowered = kind.trim().to_ascii_lowercase();
    let single = lowered.strip_prefix("multi");
    let shape: fn(JsonValue<'_>) -> Result<Geometry, BadInput> = match single.unwrap_or(&lowered) {
        "point" => |json| json.point().map(Geometry::Point),
        "linestring" => |json| json.list(COORDINATES, JsonValue::point).map(Geometry::Line),
        "polygon" => |json| {
            json.list(COORDINATES, |ring| ring.list(COORDINATES, JsonValue::point))
                .map(Geometry::Polygon)
        },
        _ => return Err(geometry.error(format!("{} is not a type of GeoJSON", quoted(&kind)))),
    };
    match single {
        Some(_) => shapes.extend(coordinates.list(COORDINATES, shape)?),
        None if coordinates.raw().contains(',') => shapes.push(shape(coordinates)?),
        None => {}
    }
    Ok(())
}
