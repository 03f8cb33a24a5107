//! Points and polygons, and what lies inside them.

use super::point::{Planar, Point};
use rstar::primitives::Line;
use rstar::{AABB, RTree};

/// The shape of something to protect.
#[derive(Clone, Debug, PartialEq)]
pub enum Outline {
    /// One position.
    Point(Point),
    /// The outer ring, then the holes. A ring need not repeat its first point.
    Polygon(Vec<Vec<Point>>),
}

impl Outline {
    /// Every position of the outline.
    pub fn points(&self) -> impl Iterator<Item = Point> + Clone {
        self.rings().flatten().copied()
    }

    /// The straight pieces of the outline. A point is one piece, without length.
    pub fn sides(&self) -> impl Iterator<Item = [Point; 2]> {
        self.rings().flat_map(|ring| {
            ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&from, &to)| [from, to])
        })
    }

    /// The outer ring and then the holes, as they were given. A point is one ring of itself.
    pub fn rings(&self) -> impl Iterator<Item = &[Point]> + Clone {
        let (point, rings) = match self {
            Self::Point(point) => (Some(std::slice::from_ref(point)), &[][..]),
            Self::Polygon(rings) => (None, &rings[..]),
        };
        point.into_iter().chain(rings.iter().map(Vec::as_slice))
    }

    /// Whether `point` is inside: whether a ray from it crosses an odd number of sides.
    pub fn contains(&self, point: Point) -> bool {
        is_inside(point, self.sides())
    }
}

/// Whether a ray to the east of `point` crosses an odd number of the sides.
#[inline]
pub fn is_inside(point: Point, sides: impl Iterator<Item = [Point; 2]>) -> bool {
    let crosses = |[a, b]: &[Point; 2]| {
        (a.y > point.y) != (b.y > point.y)
            && point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x)
    };
    sides.filter(crosses).count() % 2 == 1
}

/// An outline, for asking of many points whether they are inside. Only the sides that are level with
/// a point are looked at.
pub(crate) struct IndexedOutline {
    sides: RTree<Line<[f64; 2]>>,
}

impl IndexedOutline {
    pub fn new(outline: &Outline) -> Self {
        let sides = outline.sides().map(|[a, b]| Line::new(a.xy(), b.xy()));
        Self { sides: RTree::bulk_load(sides.collect()) }
    }

    /// The least and the greatest corner of the box around it.
    pub fn corners(&self) -> [[f64; 2]; 2] {
        let envelope = self.sides.root().envelope();
        [envelope.lower(), envelope.upper()]
    }

    pub fn contains(&self, point: Point) -> bool {
        let [[west, south], [east, north]] = self.corners();
        if !(west..=east).contains(&point.x) || !(south..=north).contains(&point.y) {
            return false;
        }
        let level = AABB::from_corners([west, point.y], [east, point.y]);
        let sides = self.sides.locate_in_envelope_intersecting(level);
        is_inside(point, sides.map(|side| [side.from, side.to].map(Point::from_xy)))
    }

    /// The shares of a segment at which it crosses or touches a side, in x and y.
    pub fn crossings(&self, [from, to]: [Point; 2]) -> impl Iterator<Item = f64> {
        const TOUCHING: std::ops::RangeInclusive<f64> = -1e-9..=1.0 + 1e-9;
        let across = |[a, b]: [f64; 2], [c, d]: [f64; 2]| a * d - b * c;
        let along = [to.x - from.x, to.y - from.y];
        let sides =
            self.sides.locate_in_envelope_intersecting(AABB::from_corners(from.xy(), to.xy()));
        sides.filter_map(move |&Line { from: [x, y], to: end }| {
            let (side, offset) = ([end[0] - x, end[1] - y], [x - from.x, y - from.y]);
            let [share, of_side] =
                [side, along].map(|line| across(offset, line) / across(along, side));
            (TOUCHING.contains(&share) && TOUCHING.contains(&of_side))
                .then(|| share.clamp(0.0, 1.0))
        })
    }

    /// Those of `places` that are inside. They are in order from west to east.
    pub fn among<T: Copy>(&self, places: &[(Point, T)]) -> impl Iterator<Item = T> {
        let [[west, _], [east, _]] = self.corners();
        let first = places.partition_point(|(at, _)| at.x < west);
        let strip = places[first..].iter().take_while(move |(at, _)| at.x <= east);
        strip.filter(|(at, _)| self.contains(*at)).map(|&(_, place)| place)
    }
}
