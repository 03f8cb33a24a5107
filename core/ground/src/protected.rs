//! What is protected, and how far anything is from it.

use crate::region::{Radius, Region};
use crate::sides::Sides;
use crate::vector::{Segment, bounds, is_inside, length, overlap, ring_sides};
use standoff_model::geometry::BoundingBox;
use standoff_model::{Point, Rings};

/// Points, lines and polygons.
#[derive(Clone)]
pub struct Protected {
    rings: Rings,
    area: Region,
    outlines: Sides,
    area_sides: Sides,
    pub bounds: BoundingBox,
}

impl Protected {
    pub fn new(places: &[Rings]) -> Self {
        let rings = places.concat();
        let area = Region::union(&places.iter().map(|it| Region::within(it)).collect::<Vec<_>>());
        Self {
            outlines: Sides::numbered(rings.iter().flat_map(|it| ring_sides(it)).zip(0..)),
            area_sides: Sides::of(&area),
            bounds: bounds(&rings.concat()),
            rings,
            area,
        }
    }

    /// All that is within the radius.
    pub fn surroundings(&self, radius: Radius) -> Region {
        Region::union([&self.area, &Region::along(self.rings.iter().map(Vec::as_slice), radius)])
    }

    /// The shortest line from a segment to what is protected, if it is shorter than `limit`.
    pub fn sightline(&self, ends: Segment, limit: f64) -> Option<Segment> {
        match self.area_sides.contains(ends[0]) {
            true => Some([ends[0]; 2]),
            false => self.outlines.shortest_from(ends, limit),
        }
    }

    pub fn distance(&self, ends: Segment) -> f64 {
        self.sightline(ends, f64::INFINITY).map_or(f64::INFINITY, |line| length(&line))
    }

    /// The same from a polygon.
    pub fn sightline_from(&self, polygon: &Rings, mut limit: f64) -> Option<Segment> {
        let (outer, sides) = (bounds(&polygon[0]), polygon.iter().flat_map(|it| ring_sides(it)));
        let mut firsts = self.rings.iter().filter_map(|ring| ring.first().copied());
        let is_held = |&at: &Point| overlap(outer, bounds(&[at])) && is_inside(at, sides.clone());
        if let Some(at) = firsts.find(is_held) {
            return Some([at; 2]);
        }
        let mut best = None;
        for side in sides {
            if limit > 0.0
                && overlap(self.bounds.grown(limit), bounds(&side))
                && let Some(line) = self.sightline(side, limit)
            {
                (best, limit) = (Some(line), length(&line));
            }
        }
        best
    }
}
