//! All that stops a vehicle, as one region. Whatever is in doubt is left open.

use crate::region::{Radius, Region};
use crate::sides::Sides;
use crate::vector::{bounds, is_inside, middle, overlap, ring_sides, segments, stepped};
use standoff_model::geometry::BoundingBox;
use standoff_model::{Point, Terrain};

/// The open ground along a way that runs through an obstacle.
const PASSAGE: f64 = 3.0;
/// A way that is no deeper than this in an obstacle runs beside it.
const GRAZE: f64 = 0.19;
/// Half the thickness of a wall that is only a line.
pub const THIN: f64 = 0.005;

pub struct Obstacles {
    /// Buildings, water and walls, less the passages.
    pub solid: Region,
    /// With its passages, and whatever is built on it.
    pub water: Region,
    /// The outer ring of each.
    pub buildings: Vec<Vec<Point>>,
    pub waters: usize,
    /// A point of each outline that was left out since it crosses itself.
    pub crossed: Vec<Point>,
}

pub fn walls<'l>(lines: impl IntoIterator<Item = &'l [Point]>) -> Region {
    Region::along(lines, Radius::at_most(THIN, THIN))
}

impl Obstacles {
    /// `terrain` is on the plane.
    pub fn new(terrain: &Terrain, extent: &Region) -> Self {
        let (mut buildings, mut waters, mut crossed) = (Vec::new(), Vec::new(), Vec::new());
        for obstacle in &terrain.obstacles {
            let region = match obstacle.must_be_simple {
                true => Region::within_simple(&obstacle.rings),
                false => Some(Region::within(&obstacle.rings)),
            };
            match region {
                Some(region) if obstacle.is_water => waters.push(region),
                Some(region) => buildings.push(region),
                None => crossed.push(obstacle.rings[0][0]),
            }
        }
        waters.extend(sea(&terrain.coasts, extent));
        let water = Region::union(&waters).and(extent);
        let areas = Region::union(buildings.iter().chain([&water]));
        let lines = |has_gates| {
            let chosen = terrain.walls.iter().filter(|wall| wall.has_gates == has_gates);
            walls(chosen.map(|wall| &wall.line[..]))
        };

        let gated = lines(true);
        let cores = Region::union([&areas.shrunk(Radius::at_most(GRAZE, 0.01)), &gated]);
        let (cores, surface) = (Sides::of(&cores), terrain.ways.iter().filter(|it| it.layer == 0));
        let stretches = surface.flat_map(|way| {
            cores.split(&way.nodes.iter().map(|node| node.1).collect::<Vec<_>>(), 0.0)
        });
        let through: Vec<_> = stretches.filter(|it| it.is_inside).map(|it| it.line).collect();
        let passages =
            Region::along(through.iter().map(Vec::as_slice), Radius::at_least(PASSAGE / 2.0, 0.01));

        let solid =
            Region::union([&Region::union([&areas, &gated]).minus(&passages), &lines(false)]);
        let buildings = buildings.iter().filter_map(|it| it.rings().next()).collect();
        Self { solid: solid.and(extent), water, buildings, waters: waters.len(), crossed }
    }
}

/// The parts of the extent that lie to the right of a coast, and to the left of none. So a coast that
/// the map cuts short holds no sea.
fn sea(coasts: &[Vec<Point>], extent: &Region) -> Vec<Region> {
    if coasts.is_empty() {
        return Vec::new();
    }
    let border = Sides::of(extent);
    let inside = coasts.iter().flat_map(|coast| border.split(coast, 0.0));
    let inside: Vec<_> = inside.filter(|it| it.is_inside).map(|it| it.line).collect();
    let beside = |left: f64| -> Vec<_> {
        let sides = inside.iter().flat_map(|line| segments(line));
        let sides = sides.filter(|side| crate::length(side) > 20.0 * THIN);
        sides.map(|side| stepped(middle(&side), side, 0.0, left)).collect()
    };
    let (land, water) = (beside(3.0 * THIN), beside(-3.0 * THIN));
    let shore = walls(coasts.iter().map(Vec::as_slice));
    let faces = extent.minus(&shore);
    let is_sea = |face: &Vec<Vec<Point>>| {
        let outer: BoundingBox = bounds(&face[0]);
        let holds = |&at: &Point| {
            overlap(outer, bounds(&[at]))
                && is_inside(at, face.iter().flat_map(|it| ring_sides(it)))
        };
        water.iter().any(holds) && !land.iter().any(holds)
    };
    faces.polygons().filter(is_sea).map(|face| Region::of_polygon(&face)).collect()
}
