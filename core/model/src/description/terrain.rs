//! What stands on the ground between the streets, as a map gives it.

use crate::geometry::{BoundingBox, Point};

/// Closed rings. A point is inside if an odd number of them are around it.
pub type Rings = Vec<Vec<Point>>;

/// All that decides where a vehicle can drive. Its positions are those of the network's nodes.
#[derive(Clone, Debug, Default)]
pub struct Terrain {
    /// Buildings and water.
    pub obstacles: Vec<Obstacle>,
    /// Each has the sea on its right.
    pub coasts: Vec<Vec<Point>>,
    /// The walls that count.
    pub walls: Vec<Wall>,
    /// The barriers that are there already.
    pub installed: Vec<BarrierLine>,
    /// Streets and paths.
    pub ways: Vec<Way>,
    /// Squares and parks that have a name.
    pub squares: Vec<(String, Rings)>,
    /// Where nothing may be built.
    pub keep_clear: Vec<Rings>,
    /// What the map says that it covers.
    pub bounds: Vec<BoundingBox>,
    /// The known points of each obstacle whose outline the map lacks a part of.
    pub incomplete: Vec<Vec<Point>>,
    /// The kind and a point of each of the map's walls, fences and bollards that does not count.
    pub untrusted: Vec<(String, Point)>,
    /// The narrowest gap that the vehicle passes, in metres, if the user says.
    pub gap: Option<f64>,
    /// How many metres from what is protected the vehicle starts, if the user says.
    pub beyond: Option<f64>,
    /// Whether the question is of open ground, and not of the network.
    pub is_asked: bool,
}

/// A building or a body of water.
#[derive(Clone, Debug)]
pub struct Obstacle {
    /// Its outline.
    pub rings: Rings,
    /// Whether it is water.
    pub is_water: bool,
    /// Whether its source forbids an outline to cross itself, so that one which does is a mistake.
    pub must_be_simple: bool,
}

/// An obstacle that is only a line, or a post.
#[derive(Clone, Debug)]
pub struct Wall {
    /// Where it stands.
    pub line: Vec<Point>,
    /// Whether a way that crosses it has a gate there.
    pub has_gates: bool,
}

/// A barrier on open ground.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct BarrierLine {
    /// Where it stands.
    pub line: Vec<Point>,
    /// Whether it closes a bridge or a tunnel, and leaves the ground open.
    pub is_on_link: bool,
    /// The user's own name for it, or none.
    pub name: String,
}

/// A street or a path that a vehicle could follow.
#[derive(Clone, Debug)]
pub struct Way {
    /// May be empty.
    pub name: String,
    /// 0 on the ground, more on a bridge, and less in a tunnel.
    pub layer: i8,
    /// Ways meet where they share a number.
    pub nodes: Vec<(i64, Point)>,
    /// Whether it goes on beyond the map, at its first end and at its last.
    pub is_cut: [bool; 2],
    /// Whether it is no edge of the network.
    pub is_path: bool,
}

impl Terrain {
    /// The narrowest gap that a vehicle passes, in metres, unless the user says otherwise.
    pub const GAP: f64 = 1.2;
}
