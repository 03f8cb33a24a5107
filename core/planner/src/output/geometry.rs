//! The shapes that are written for a GIS, as GeoJSON has them.

use serde::{Deserialize, Serialize};
use standoff_model::Description;

pub type Position = [f64; 2];

#[derive(Serialize, Deserialize)]
#[serde(tag = "type", content = "coordinates")]
pub enum Geometry {
    Point(Position),
    LineString(Vec<Position>),
    MultiLineString(Vec<Vec<Position>>),
    Polygon(Vec<Vec<Position>>),
}

/// Whether positions can be given as longitude and latitude.
pub fn is_on_earth(description: &Description) -> bool {
    description.nodes.positions().next().is_some_and(|(_, at)| description.lon_lat(at).is_some())
}
