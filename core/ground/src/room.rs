//! Where the middle of the vehicle fits. The vehicle is a disc as wide as the narrowest gap it passes.

use crate::links::Links;
use crate::obstacles::THIN;
use crate::region::{Radius, Region, area};
use crate::sides::Sides;
use crate::vector::{bounds, distance, foot, ring_sides};
use standoff_model::geometry::BoundingBox;
use standoff_model::{Point, Rings};

/// A portal that is not in the open leads to all the room within so many metres.
const PORTAL_REACH: f64 = 2.05;
/// In square metres. A smaller piece may be there only by rounding, so a portal leads beyond it too.
const SCRAP: f64 = 4.0;

#[derive(Clone, Copy)]
pub struct Vehicle {
    /// A little less than the truth, so that a gap of just its width stays open.
    pub radius: f64,
}

impl Vehicle {
    pub fn new(gap: f64) -> Self {
        Self { radius: gap / 2.0 - 1.5 * THIN }
    }

    /// How far a drawn arc falls short of the radius.
    pub fn error(self) -> f64 {
        0.02 * self.radius + 0.002
    }

    pub fn outline(self) -> Radius {
        Radius::at_most(self.radius, 0.02 * self.radius)
    }

    /// How far it reaches through a gap of this width, if it is sure not to pass.
    pub fn reach_through(self, width: f64) -> Option<f64> {
        let (radius, half) = (self.radius - self.error(), width / 2.0);
        (half < radius).then(|| self.radius - (radius * radius - half * half).sqrt())
    }
}

/// A connected part of the room.
#[derive(Clone)]
pub struct Piece {
    pub rings: Rings,
    pub bounds: BoundingBox,
    /// Each portal that leads here, with the point of the piece that is nearest to it.
    pub portals: Vec<(usize, Point)>,
}

impl Piece {
    pub fn new(rings: Rings) -> Self {
        Self { bounds: bounds(&rings[0]), rings, portals: Vec::new() }
    }
}

pub fn pieces(room: &Region, links: &Links) -> Vec<Piece> {
    let mut pieces: Vec<_> = room.polygons().map(Piece::new).collect();
    let numbered = pieces.iter().zip(0..).flat_map(|(piece, number)| {
        piece.rings.iter().flat_map(|ring| ring_sides(ring)).map(move |side| (side, number))
    });
    let sides = std::cell::LazyCell::new(|| Sides::numbered(numbered));
    let areas: Vec<_> = pieces.iter().map(|piece| area(&piece.rings)).collect();
    let mut found = Vec::new();
    for (portal, node) in links.nodes.iter().enumerate().filter(|(_, node)| node.is_portal) {
        // The nearest side of a point that is inside is one of its own piece.
        let own = sides.nearest(node.at).filter(|_| sides.contains(node.at)).map(|it| it.1);
        found.extend(own.map(|piece| (piece, portal, node.at)));
        if own.is_none_or(|piece| areas[piece] < SCRAP) {
            let near = sides.around(node.at, PORTAL_REACH).filter(|it| Some(it.1) != own);
            let mut near: Vec<_> =
                near.map(|(side, it)| (it, portal, foot(node.at, side))).collect();
            let gap = |at| distance(node.at, at);
            near.sort_by(|a, b| a.0.cmp(&b.0).then(gap(a.2).total_cmp(&gap(b.2))));
            near.dedup_by_key(|it| it.0);
            found.append(&mut near);
        }
    }
    drop(sides);
    found.into_iter().for_each(|(piece, portal, at)| pieces[piece].portals.push((portal, at)));
    pieces
}
