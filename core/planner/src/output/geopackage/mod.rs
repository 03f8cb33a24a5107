//! Networks and plans as the layers of a GeoPackage.

#![cfg_attr(not(feature = "geopackage"), allow(unused, reason = "the format is off"))]

#[cfg(feature = "geopackage")]
mod database;

use super::geometry::{Geometry, Position, is_on_earth};
use indexmap::IndexMap;
use serde::Deserialize;
use serde_json::{Map, Value, json};
use standoff_core::{NodeId, Site};
use standoff_model::error::BadInput;
use standoff_model::{Crs, Description, Point};

#[derive(Deserialize)]
struct Feature {
    geometry: Option<Geometry>,
    properties: Map<String, Value>,
}

type Layers = IndexMap<String, Vec<Feature>>;

/// Fails now, rather than after a search, if no GeoPackage can be made of this network.
pub fn check(description: &Description) -> Result<(), BadInput> {
    if !cfg!(feature = "geopackage") {
        return Err(BadInput::not_built("GeoPackage", "geopackage"));
    }
    description.nodes.positions().next().map(drop).ok_or_else(|| {
        BadInput::new("a GeoPackage needs coordinates, and the network has none")
            .hint("add x and y columns with --sites")
    })
}

/// The layers `edges` and `nodes`, in the network's own coordinate system.
pub fn network(description: &Description) -> anyhow::Result<Vec<u8>> {
    check(description)?;
    let is_usable =
        |crs: &&Crs| crs.is_geographic() == description.geographic && crs.wkt().is_some();
    let own = description.crs.as_ref().filter(is_usable);
    let map = NetworkLayers { description, in_degrees: own.is_none() && is_on_earth(description) };
    let layers = [("edges".into(), map.edges()), ("nodes".into(), map.nodes())];
    write(own.cloned().or_else(|| map.in_degrees.then(Crs::wgs84)), &layers.into())
}

/// A layer for each `kind` of feature in an answer's GeoJSON, so that the two always say the same,
/// and the network's `edges`.
pub fn plan(description: &Description, geojson: &[u8]) -> anyhow::Result<Vec<u8>> {
    check(description)?;
    let mut layers = by_kind(geojson)?;
    let map = NetworkLayers { description, in_degrees: is_on_earth(description) };
    layers.insert("edges".into(), map.edges());
    write(map.in_degrees.then(Crs::wgs84), &layers)
}

/// The same for a perimeter, which has no edges.
pub(crate) fn perimeter(in_degrees: bool, geojson: &[u8]) -> anyhow::Result<Vec<u8>> {
    write(in_degrees.then(Crs::wgs84), &by_kind(geojson)?)
}

fn by_kind(geojson: &[u8]) -> serde_json::Result<Layers> {
    #[derive(Deserialize)]
    struct Collection {
        features: Vec<Feature>,
    }
    let mut layers = Layers::new();
    for mut feature in serde_json::from_slice::<Collection>(geojson)?.features {
        let kind = feature.properties.remove("kind").unwrap_or_default();
        layers.entry(kind.as_str().unwrap_or("other").into()).or_default().push(feature);
    }
    Ok(layers)
}

#[cfg(feature = "geopackage")]
fn write(crs: Option<Crs>, layers: &Layers) -> anyhow::Result<Vec<u8>> {
    let database = database::Database::new(crs.as_ref())?;
    layers.iter().try_for_each(|(name, features)| database.add_layer(name, features))?;
    Ok(database.into_bytes()?)
}

#[cfg(not(feature = "geopackage"))]
fn write(_: Option<Crs>, _: &Layers) -> anyhow::Result<Vec<u8>> {
    Err(BadInput::not_built("GeoPackage", "geopackage").into())
}

/// A network as features.
struct NetworkLayers<'d> {
    description: &'d Description,
    /// Whether positions are turned into longitude and latitude.
    in_degrees: bool,
}

impl NetworkLayers<'_> {
    fn position(&self, at: Point) -> Option<Position> {
        let at = if self.in_degrees { self.description.lon_lat(at)? } else { at };
        Some([at.x, at.y])
    }

    fn edges(&self) -> Vec<Feature> {
        let Description { nodes, edges, directed, .. } = self.description;
        let features = edges.iter().enumerate().map(|(index, edge)| {
            let line = self.description.line(index).into_iter().map(|at| self.position(at));
            let line = line.collect::<Option<Vec<_>>>().filter(|line| line.len() > 1);
            let oneway = directed.then(|| if edges.is_two_way(index) { "no" } else { "yes" });
            let properties = [
                ("from", json!(nodes.id(edge.from))),
                ("to", json!(nodes.id(edge.to))),
                ("length", json!(edge.length.to_f64())),
                ("name", json!(edges.name(index))),
                ("oneway", json!(oneway)),
            ];
            let properties = properties.map(|(name, value)| (name.into(), value));
            Feature {
                geometry: line.map(Geometry::LineString),
                properties: Map::from_iter(properties),
            }
        });
        features.collect()
    }

    fn nodes(&self) -> Vec<Feature> {
        let Description { nodes, budgets, .. } = self.description;
        let feature = |node: NodeId| {
            let site = match nodes.site(node) {
                Site::Forbidden => "forbidden",
                Site::Installed => "installed",
                _ => "open",
            };
            let properties = [
                ("id", json!(nodes.id(node))),
                ("label", json!(nodes.label(node))),
                ("site", json!(site)),
                ("strength", json!(nodes.strength(node))),
                ("value", json!(nodes.value(node))),
            ];
            let control = self.description.control(node);
            let control = control.map(|control| ("control".into(), json!(nodes.id(control))));
            let priced = budgets.iter().filter(|budget| budget.has_costs());
            let costs =
                priced.map(|budget| (format!("cost: {}", budget.name), json!(budget.cost(node))));
            Feature {
                geometry: nodes
                    .position(node)
                    .and_then(|at| self.position(at))
                    .map(Geometry::Point),
                properties: properties
                    .map(|(name, value)| (name.into(), value))
                    .into_iter()
                    .chain(control)
                    .chain(costs)
                    .collect(),
            }
        };
        self.description.junctions().map(feature).collect()
    }
}
