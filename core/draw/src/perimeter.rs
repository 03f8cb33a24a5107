//! What is drawn of a perimeter on open ground, as plain data. Its points are in metres.

use crate::layer::Layer;
use standoff_model::geometry::{BoundingBox, LocalPlane};
use standoff_model::{Description, Point, Rings};

/// All that stays the same from plan to plan.
#[derive(Clone, Debug)]
pub struct SiteMap {
    /// It says what the positions of the plane are.
    pub map: std::sync::Arc<Description>,
    /// What the points are on.
    pub plane: LocalPlane,
    /// Safe to print.
    pub title: String,
    /// The scenario, each part under its heading.
    pub terms: Vec<(&'static str, String)>,
    /// Each protected place, with its name or none.
    pub protected: Vec<(String, Rings)>,
    /// Each street and path on the ground, with its name or none.
    pub streets: Vec<(String, Vec<Point>)>,
    /// Buildings, water and the like.
    pub layers: Vec<Layer>,
    /// All within the start distance.
    pub whole: BoundingBox,
}

/// A plan, and how near the vehicle gets.
#[derive(Clone, Debug)]
pub struct PerimeterMap {
    /// The barriers, the reach, and any gaps and ways in.
    pub layers: Vec<Layer>,
    /// In the order of their numbers.
    pub barriers: Vec<Caption>,
    /// What the plan leaves open.
    pub gaps: Vec<Caption>,
    /// In metres, and for people.
    pub standoff: (f64, String),
    /// From where the vehicle gets nearest to what is protected.
    pub sightline: Option<[Point; 2]>,
    /// What a map opens on.
    pub view: BoundingBox,
}

/// What is said of one line. All of it is safe to print.
#[derive(Clone, Debug)]
pub struct Caption {
    /// Its middle.
    pub at: Point,
    /// Its street or square.
    pub name: String,
    /// With its unit.
    pub length: String,
    /// The positions of its two ends.
    pub ends: [String; 2],
    /// The standoff without it; or for a gap, through it.
    pub without: String,
}

impl Caption {
    /// As in `High Street, 12 m`.
    pub(crate) fn title(&self) -> String {
        format!("{}, {}", self.name, self.length)
    }
}
