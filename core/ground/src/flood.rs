//! Where the vehicle can get to past some lines, by set operations alone.

use crate::links::Links;
use crate::protected::Protected;
use crate::region::Region;
use crate::room::Piece;
use crate::site::Site;
use crate::vector::{
    Segment, bounds, crossing, distance, foot, is_inside, length, overlap, ring_sides, segments,
    stepped,
};
use petgraph::unionfind::UnionFind;
use standoff_model::{BarrierLine, Point, Rings};
use std::borrow::Cow;

/// A point within so many metres of the extent's border is on it.
pub(crate) const ON_BORDER: f64 = 0.004;
/// In radii of the vehicle: how far it pokes into a corner of a barrier, where a disc would not fit.
const CORNER_REACH: f64 = 3.0;
/// A barrier within so many metres of a portal is on neither side of it.
const UNDECIDED: f64 = 0.03;

/// The vehicle's reach.
pub struct Flood<'s> {
    pub(crate) site: &'s Site,
    pub(crate) links: Links,
    /// The pieces that it gets to.
    pub(crate) pieces: Vec<Cow<'s, Piece>>,
    /// For each node of the links, whether it gets there.
    pub(crate) nodes: Vec<bool>,
    corners: Vec<Point>,
}

/// How near the vehicle gets.
#[derive(Clone, Copy, Debug)]
pub struct Approach {
    /// In metres.
    pub standoff: f64,
    /// From its nearest point to what is protected. Absent if it gets no nearer than it starts.
    pub sightline: Option<[Point; 2]>,
    /// Where its middle is then.
    pub(crate) goal: Option<Goal>,
}

impl Approach {
    /// Whether the vehicle is on a bridge or in a tunnel then.
    pub fn is_on_link(&self) -> bool {
        matches!(self.goal, Some(Goal::Link(..)))
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Goal {
    Ground(Point),
    /// A span, and a point of it.
    Link(usize, Point),
}

impl<'s> Flood<'s> {
    /// Lets the vehicle in from every start.
    pub fn new(site: &'s Site, barriers: &[BarrierLine]) -> Self {
        Self::in_room(site, &site.room, barriers.iter())
    }

    /// The standoff with all of the barriers.
    pub fn standoff(site: &Site, barriers: &[BarrierLine]) -> f64 {
        Self::standoffs(site, barriers, &[])[0]
    }

    /// That, and then the standoff with all but each of those that are `doubted`.
    pub fn standoffs(site: &Site, barriers: &[BarrierLine], doubted: &[usize]) -> Vec<f64> {
        // A hole that no barrier touches parts nothing, and most are such.
        let reach = 2.0 * CORNER_REACH * site.vehicle.radius;
        let mut matters: Vec<_> = barriers.iter().map(|it| bounds(&it.line).grown(reach)).collect();
        matters.push(site.protected.bounds);
        let thinned = |piece: &Piece| {
            let holes = piece.rings[1..].iter().filter(|ring| {
                let hole = bounds(ring);
                matters.iter().any(|&it| overlap(it, hole)) || site.touches_border(ring)
            });
            let rings = piece.rings[..1].iter().chain(holes).cloned().collect();
            Piece { rings, portals: piece.portals.clone(), ..*piece }
        };
        let room: Vec<_> = site.room.iter().map(thinned).collect();
        let without = |absent: Option<&usize>| {
            let others = barriers.iter().enumerate().filter(|it| Some(&it.0) != absent);
            Flood::in_room(site, &room, others.map(|it| it.1)).approach().standoff
        };
        [None].into_iter().chain(doubted.iter().map(Some)).map(without).collect()
    }

    fn in_room<'b>(
        site: &'s Site,
        room: &'s [Piece],
        barriers: impl Iterator<Item = &'b BarrierLine>,
    ) -> Self {
        let (closures, lines): (Vec<_>, Vec<_>) = barriers.partition(|it| it.is_on_link);
        let links = site.links.closed_by(closures.iter().map(|it| &it.line[..]));
        let lines: Vec<_> = lines.iter().map(|it| &it.line[..]).collect();
        let mut pieces: Vec<_> = room.iter().flat_map(|it| divided(it, &lines, site)).collect();

        let (first_piece, outside) = (links.nodes.len(), links.nodes.len() + pieces.len());
        let mut joined = UnionFind::new(outside + 1);
        links.spans.iter().for_each(|span| _ = joined.union(span.ends[0], span.ends[1]));
        for (node, _) in links.nodes.iter().enumerate().filter(|(_, node)| node.is_start) {
            joined.union(node, outside);
        }
        for (piece, number) in pieces.iter().zip(first_piece..) {
            piece.portals.iter().for_each(|&(portal, _)| _ = joined.union(portal, number));
            if piece.rings.iter().any(|ring| site.touches_border(ring)) {
                joined.union(number, outside);
            }
        }
        let mut numbers = first_piece..;
        pieces.retain(|_| numbers.next().is_some_and(|it| joined.equiv(it, outside)));
        let nodes = (0..first_piece).map(|node| joined.equiv(node, outside)).collect();
        Self { site, links, pieces, nodes, corners: lines.concat() }
    }

    /// How near it gets to anything that is protected.
    pub fn approach(&self) -> Approach {
        self.approach_to(&self.site.protected)
    }

    /// The standoff of each protected place, as if it were the only one.
    pub fn standoff_of_each(&self) -> Vec<f64> {
        let alone = |place| self.approach_to(&Protected::new(std::slice::from_ref(place)));
        self.site.places.iter().map(|place| alone(place).standoff).collect()
    }

    fn approach_to(&self, protected: &Protected) -> Approach {
        let radius = self.site.vehicle.radius;
        let mut best = Approach { standoff: self.site.utmost(), sightline: None, goal: None };
        let found = |line: Segment, goal| Approach {
            standoff: length(&line),
            sightline: Some(line),
            goal: Some(goal),
        };
        for piece in &self.pieces {
            if let Some(line) = protected.sightline_from(&piece.rings, best.standoff + radius) {
                let nose = stepped(line[0], line, radius.min(length(&line)), 0.0);
                let nose = if length(&line) <= radius { line[1] } else { nose };
                best = found([nose, line[1]], Goal::Ground(line[0]));
            }
        }
        for (number, &span) in self.links.spans.iter().enumerate() {
            if self.nodes[span.ends[0]]
                && let Some(line) = protected.sightline(self.links.line(span), best.standoff)
            {
                best = found(line, Goal::Link(number, line[0]));
            }
        }
        for &corner in &self.corners {
            let line =
                protected.sightline([corner; 2], best.standoff).filter(|_| best.standoff > 0.0);
            let middle = |_| {
                let pieces = self.pieces.iter().map(AsRef::as_ref);
                nearest_points(corner, CORNER_REACH * radius, pieces).next()
            };
            if let Some((line, (_, middle))) = line.zip(line.and_then(middle)) {
                best = found(line, Goal::Ground(middle));
            }
        }
        best
    }

    /// The polygons of the ground that the vehicle can cover.
    pub fn ground(&self) -> Vec<Rings> {
        let pieces: Vec<_> = self.pieces.iter().map(|it| Region::of_polygon(&it.rings)).collect();
        let radius = crate::region::Radius::at_most(self.site.vehicle.radius, 0.1);
        Region::union(&pieces).grown(radius).polygons().collect()
    }

    /// The straight pieces of the bridges and tunnels, each with whether the vehicle gets there.
    pub fn links(&self) -> impl Iterator<Item = ([Point; 2], bool)> {
        self.links.spans.iter().map(|&span| (self.links.line(span), self.nodes[span.ends[0]]))
    }
}

impl Site {
    pub(crate) fn touches_border(&self, ring: &[Point]) -> bool {
        ring.iter().any(|&at| self.border.around(at, ON_BORDER).next().is_some())
    }
}

/// What the lines leave of a piece. Each portal leads to the parts on its own side of them.
fn divided<'p>(piece: &'p Piece, lines: &[&[Point]], site: &Site) -> Vec<Cow<'p, Piece>> {
    let radius = site.vehicle.radius;
    let near = lines.iter().copied().filter(|it| overlap(piece.bounds, bounds(it).grown(radius)));
    if near.clone().next().is_none() {
        return vec![Cow::Borrowed(piece)];
    }
    let left = Region::of_polygon(&piece.rings)
        .minus(&Region::along(near.clone(), site.vehicle.outline()));
    let mut parts: Vec<_> = left.polygons().map(Piece::new).collect();
    let largest =
        (0..parts.len()).max_by_key(|&it| parts[it].rings.iter().map(Vec::len).sum::<usize>());
    for &(portal, at) in &piece.portals {
        let sides = near.clone().flat_map(standoff_model::geometry::polyline::segments);
        let clearance = sides.map(|it| distance(at, foot(at, it))).fold(f64::INFINITY, f64::min);
        if clearance > radius + ON_BORDER {
            // It may lie just on a side, so it is enough to be very near.
            let holds = |part: &Piece| {
                overlap(part.bounds.grown(ON_BORDER), bounds(&[at]))
                    && (is_inside(at, part.rings.iter().flat_map(|ring| ring_sides(ring)))
                        || nearest_points(at, ON_BORDER, [part].into_iter()).next().is_some())
            };
            let own = (0..parts.len()).find(|&it| Some(it) != largest && holds(&parts[it]));
            own.or(largest).into_iter().for_each(|own| parts[own].portals.push((portal, at)));
            continue;
        }
        let is_in_view = |to: Point| {
            let mut sides = near.clone().flat_map(segments);
            clearance < UNDECIDED || sides.all(|side| crossing([at, to], side).is_none())
        };
        let found: Vec<_> = nearest_points(at, CORNER_REACH * radius, parts.iter()).collect();
        for (part, to) in found.into_iter().filter(|it| is_in_view(it.1)) {
            parts[part].portals.push((portal, to));
        }
    }
    parts.into_iter().map(Cow::Owned).collect()
}

/// The number of each piece that has a side `within` so far of a point, with the nearest point of it.
fn nearest_points<'p>(
    at: Point,
    within: f64,
    pieces: impl Iterator<Item = &'p Piece>,
) -> impl Iterator<Item = (usize, Point)> {
    let window = bounds(&[at]).grown(within);
    pieces.enumerate().filter(move |it| overlap(it.1.bounds, window)).filter_map(
        move |(number, piece)| {
            let feet =
                piece.rings.iter().flat_map(|ring| ring_sides(ring)).map(|side| foot(at, side));
            let nearest = feet.min_by(|&a, &b| distance(at, a).total_cmp(&distance(at, b)))?;
            (distance(at, nearest) <= within).then_some((number, nearest))
        },
    )
}
