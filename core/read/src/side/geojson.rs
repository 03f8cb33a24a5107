//! Places from GeoJSON.

use crate::formats::{Shape, Sink, system_name};
use crate::json::Json;
use standoff_model::Crs;
use standoff_model::error::{BadInput, quoted};
use std::borrow::Cow;

const WHAT: &str = "a GeoJSON object";
/// RFC 8142 puts this before each feature of a sequence.
const SEPARATOR: char = '\u{1e}';

pub fn recognises(text: &str) -> bool {
    let head = text.trim_start().trim_start_matches(SEPARATOR).strip_prefix('{');
    head.is_some_and(|rest| rest.trim_start().starts_with('"'))
}

pub fn read(text: &str, sink: &mut dyn Sink) -> Result<(), BadInput> {
    Json::parse(&text.replace(SEPARATOR, " "))?.into_iter().try_for_each(|root| object(root, sink))
}

/// A collection, a feature or a geometry. The limit on nesting bounds the recursion.
fn object(json: Json<'_>, sink: &mut dyn Sink) -> Result<(), BadInput> {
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

/// The `crs` member is from the 2008 specification.
fn system(crs: Json<'_>) -> Result<Crs, BadInput> {
    let name = system_name(crs)?;
    Crs::parse(&name).ok_or_else(|| {
        let error = crs.error(format!("the coordinate system {} is not known here", quoted(&name)));
        error.hint("export the layer in WGS 84")
    })
}

fn add_shapes(geometry: Json<'_>, shapes: &mut Vec<Shape>) -> Result<(), BadInput> {
    let [kind, coordinates, geometries] =
        geometry.some_fields(WHAT, ["type", "coordinates", "geometries"])?;
    if let Some(geometries) = geometries {
        return geometries.items("\"geometries\"", |part| add_shapes(part, shapes));
    }
    let kind = geometry.require(kind, WHAT, "type")?.text("\"type\"")?;
    let coordinates = geometry.require(coordinates, &kind, "coordinates")?;
    let lowered = kind.trim().to_ascii_lowercase();
    let single = lowered.strip_prefix("multi");
    let shape: fn(Json<'_>) -> Result<Shape, BadInput> = match single.unwrap_or(&lowered) {
        "point" => |json| json.point().map(Shape::Point),
        "linestring" => |json| list(json, Json::point).map(Shape::Line),
        "polygon" => |json| list(json, |ring| list(ring, Json::point)).map(Shape::Polygon),
        _ => return Err(geometry.error(format!("{} is not a type of GeoJSON", quoted(&kind)))),
    };
    match single {
        Some(_) => shapes.extend(list(coordinates, shape)?),
        None if coordinates.raw().contains(',') => shapes.push(shape(coordinates)?),
        None => {}
    }
    Ok(())
}

fn list<'t, T>(
    json: Json<'t>,
    read: impl Fn(Json<'t>) -> Result<T, BadInput>,
) -> Result<Vec<T>, BadInput> {
    let mut items = Vec::new();
    json.items("\"coordinates\"", |item| read(item).map(|item| items.push(item)))?;
    Ok(items)
}
