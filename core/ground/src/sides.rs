//! Segments in a spatial index: the sides of a region, or any lines.

use crate::region::Region;
use crate::vector::{self, Segment, crossing, distance, foot, length, shortest};
use rstar::primitives::{GeomWithData, Line};
use rstar::{AABB, RTree};
use standoff_model::Point;
use standoff_model::geometry::{Planar, interpolate};

type Entry = GeomWithData<Line<[f64; 2]>, usize>;

/// Each segment has the number that it was given.
#[derive(Clone, Default)]
pub struct Sides(RTree<Entry>);

/// A part of a line that is all inside a region, or all outside.
pub struct Stretch {
    pub is_inside: bool,
    pub line: Vec<Point>,
}

fn opened(entry: &Entry) -> (Segment, usize) {
    ([entry.geom().from, entry.geom().to].map(Point::from_xy), entry.data)
}

impl Sides {
    pub fn numbered(segments: impl IntoIterator<Item = (Segment, usize)>) -> Self {
        let entry = |([a, b], number): (Segment, _)| {
            // The index would divide by the length of a lone point.
            let b = if a == b { Point { x: b.x + 1e-9, ..b } } else { b };
            Entry::new(Line::new(a.xy(), b.xy()), number)
        };
        Self(RTree::bulk_load(segments.into_iter().map(entry).collect()))
    }

    pub fn of(region: &Region) -> Self {
        Self::numbered(region.sides().map(|side| (side, 0)))
    }

    /// Those that may be `within` so far of a segment.
    pub fn near(&self, ends: Segment, within: f64) -> impl Iterator<Item = (Segment, usize)> {
        let [low, high] = vector::bounds(&ends).grown(within).0.map(Planar::xy);
        self.0.locate_in_envelope_intersecting(AABB::from_corners(low, high)).map(opened)
    }

    /// Those that are `within` so far of a point.
    pub fn around(&self, at: Point, within: f64) -> impl Iterator<Item = (Segment, usize)> {
        self.near([at; 2], within).filter(move |&(side, _)| distance(at, foot(at, side)) <= within)
    }

    pub fn nearest(&self, at: Point) -> Option<(Segment, usize)> {
        self.0.nearest_neighbor(at.xy()).map(opened)
    }

    /// The shortest line from a segment to any side, if it is shorter than `limit`.
    pub fn shortest_from(&self, ends: Segment, limit: f64) -> Option<Segment> {
        let first = [ends[0], foot(ends[0], self.nearest(ends[0])?.0)];
        if length(&first) - length(&ends) >= limit {
            return None;
        }
        let rivals = self.near(ends, length(&first).min(limit)).map(|it| shortest(ends, it.0));
        Some(rivals.fold(first, vector::shorter)).filter(|line| length(line) < limit)
    }

    /// Whether the sides, which are closed rings, are around a point.
    pub fn contains(&self, at: Point) -> bool {
        let ray = [at, Point { x: f64::MAX, ..at }];
        vector::is_inside(at, self.near(ray, 0.0).map(|(side, _)| side))
    }

    /// The shares of a segment at which sides cross it, in rising order, each with the side's number.
    pub fn crossings(&self, ends: Segment) -> Vec<(f64, usize)> {
        let found =
            self.near(ends, 1e-9).filter_map(|(side, it)| Some((crossing(ends, side)?, it)));
        let mut found: Vec<_> = found.collect();
        found.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        found
    }

    /// Cuts a line where it enters or leaves the region. What is shorter than `graze` decides nothing.
    pub fn split(&self, line: &[Point], graze: f64) -> Vec<Stretch> {
        let mut stretches: Vec<Stretch> = Vec::new();
        let mut undecided = Vec::from_iter(line.first().copied());
        for [a, b] in vector::segments(line) {
            let cuts = self.crossings([a, b]).into_iter().map(|(at, _)| interpolate(a, b, at));
            let mut from = a;
            for to in cuts.chain([b]) {
                let from = std::mem::replace(&mut from, to);
                let known =
                    (distance(from, to) > graze).then(|| self.contains(interpolate(from, to, 0.5)));
                match (stretches.last_mut(), known) {
                    (Some(last), _) if known.is_none_or(|it| it == last.is_inside) => {
                        last.push(to, a, b);
                    }
                    (_, Some(is_inside)) => {
                        let first = undecided.drain(..).next().unwrap_or(from);
                        stretches.push(Stretch { is_inside, line: vec![first, to] });
                    }
                    _ => {}
                }
            }
        }
        stretches
    }
}

impl Stretch {
    /// Goes on to a point of the segment from `a` to `b`, without a vertex where nothing turns.
    fn push(&mut self, to: Point, a: Point, b: Point) {
        match self.line.last_mut() {
            Some(end) if *end != a && distance(*end, foot(*end, [a, b])) < 1e-9 => *end = to,
            Some(end) if *end == to => {}
            _ => self.line.push(to),
        }
    }
}
