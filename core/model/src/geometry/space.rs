//! Straight lines in a plane and over the earth.
//!
//! Positions become vectors in three dimensions, so that one spatial index serves both, and the
//! poles and the antimeridian need no care. On the earth a vector is in metres from its centre.

use super::point::Point;
use super::polyline::locate;
use geographiclib_rs::{Geodesic, InverseGeodesic};
use std::sync::LazyLock;

pub(crate) type Vector = [f64; 3];
/// The shortest way between two vectors: on the earth, along its surface.
pub(crate) type Segment = [Vector; 2];

/// The radii of the WGS 84 ellipsoid.
const EQUATORIAL: f64 = 6_378_137.0;
const POLAR: f64 = 6_356_752.314_245_179;
const SQUASH: f64 = (POLAR / EQUATORIAL) * (POLAR / EQUATORIAL);
/// Up to this length, a chord is shorter than its arc by less than one part in ten million.
const SHORT_CHORD: f64 = 9_000.0;
static EARTH: LazyLock<Geodesic> = LazyLock::new(Geodesic::wgs84);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Space {
    Plane,
    Earth,
}

impl Space {
    pub fn vector(self, at: Point) -> Vector {
        if self == Self::Plane {
            return [at.x, at.y, 0.0];
        }
        let (east, ahead) = libm::sincos(at.x.to_radians());
        let (north, out) = libm::sincos(at.y.to_radians());
        let radius = EQUATORIAL / (out * out + SQUASH * north * north).sqrt();
        [radius * out * ahead, radius * out * east, radius * SQUASH * north]
    }

    pub fn point(self, [x, y, z]: Vector) -> Point {
        match self {
            Self::Plane => Point { x, y },
            Self::Earth => Point {
                x: libm::atan2(y, x).to_degrees(),
                y: libm::atan2(z, SQUASH * libm::hypot(x, y)).to_degrees(),
            },
        }
    }

    /// The point of the surface that is over `vector`.
    fn lift(self, vector @ [x, y, z]: Vector) -> Vector {
        let height = (x * x + y * y + z * z / SQUASH).sqrt() / EQUATORIAL;
        if self == Self::Plane || height == 0.0 { vector } else { vector.map(|part| part / height) }
    }

    pub fn distance(self, a: Vector, b: Vector) -> f64 {
        let chord = chord(a, b);
        if self == Self::Plane || chord <= SHORT_CHORD {
            return chord;
        }
        let (a, b) = (self.point(a), self.point(b));
        EARTH.inverse(a.y, a.x, b.y, b.x)
    }

    /// How far a segment can stray from its chord, at most.
    pub fn bulge(self, [a, b]: Segment) -> f64 {
        if self == Self::Plane { 0.0 } else { dot(minus(a, b), minus(a, b)) / (3.0 * POLAR) }
    }

    /// The point of a segment that is nearest to `from`.
    pub fn nearest(self, from: Vector, [a, b]: Segment) -> Vector {
        let (along, offset) = (minus(b, a), minus(from, a));
        let share = match self {
            Self::Plane => dot(offset, along) / dot(along, along),
            // Where the chord meets the plane that is square to the arc, and holds `from`.
            Self::Earth => {
                let square = cross(cross(a, along), self.up(from));
                dot(offset, square) / dot(along, square)
            }
        };
        let inner = (0.0 < share && share < 1.0).then(|| self.lift(between(a, b, share)));
        let nearer = |p: Vector, q: Vector| if chord(from, q) < chord(from, p) { q } else { p };
        inner.into_iter().fold(nearer(a, b), nearer)
    }

    /// The direction of the vertical at a point of the surface.
    fn up(self, [x, y, z]: Vector) -> Vector {
        if self == Self::Plane { [0.0, 0.0, 1.0] } else { [x, y, z / SQUASH] }
    }

    /// The least distance between two segments.
    pub fn gap(self, first: Segment, second: Segment) -> f64 {
        let from_ends = |[a, b]: Segment, other: Segment| {
            let from = |end| self.distance(end, self.nearest(end, other));
            if a == b { from(a) } else { from(a).min(from(b)) }
        };
        match (first[0] == first[1], second[0] == second[1]) {
            (true, _) => from_ends(first, second),
            (_, true) => from_ends(second, first),
            _ if self.cross_each_other(first, second) => 0.0,
            _ => from_ends(first, second).min(from_ends(second, first)),
        }
    }

    fn cross_each_other(self, first: Segment, second: Segment) -> bool {
        let sides = |[a, b]: Segment, ends: Segment| {
            let normal = cross(if self == Self::Plane { self.up(a) } else { a }, minus(b, a));
            ends.map(|end| dot(normal, minus(end, a)))
        };
        let ([p, q], [r, s]) = (sides(first, second), sides(second, first));
        // Arcs on opposite sides of the earth straddle each other too, but in the other order.
        p * q < 0.0 && r * s < 0.0 && p * r < 0.0
    }

    /// The length of each segment of a line.
    pub fn lengths(self, line: &[Point]) -> Vec<f64> {
        let vectors: Vec<_> = line.iter().map(|&at| self.vector(at)).collect();
        vectors.windows(2).map(|pair| self.distance(pair[0], pair[1])).collect()
    }

    /// The parts of a line before and after `share` of its length. Both have the point between.
    pub fn cut(self, line: &[Point], share: f64) -> [Vec<Point>; 2] {
        let mut parts = self.cut_at(line, &[share]).into_iter();
        [(); 2].map(|()| parts.next().unwrap_or_default())
    }

    /// The point between the parts of [`Self::cut`].
    pub(crate) fn point_along(self, line: &[Point], share: f64) -> Point {
        self.cut(line, share)[1][0]
    }

    /// As [`Self::cut`], for several shares in rising order.
    pub fn cut_at(self, line: &[Point], shares: &[f64]) -> Vec<Vec<Point>> {
        let lengths = self.lengths(line);
        let (total, end) = (lengths.iter().sum::<f64>(), (lengths.len() - 1, 1.0));
        let (mut parts, mut part, mut next) = (Vec::new(), Vec::new(), 0);
        for share in shares {
            let (segment, share) = locate(lengths.iter().copied(), share * total).unwrap_or(end);
            let at = self.along(line[segment], line[segment + 1], share);
            part.extend(line[next..=segment].iter().chain([&at]));
            parts.push(std::mem::replace(&mut part, vec![at]));
            next = segment + 1;
        }
        part.extend(&line[next..]);
        parts.push(part);
        parts
    }

    fn along(self, from: Point, to: Point, share: f64) -> Point {
        let (a, b) = (self.vector(from), self.vector(to));
        let angle = match self {
            Self::Plane => 0.0,
            Self::Earth => libm::atan2(chord(cross(a, b), [0.0; 3]), dot(a, b)),
        };
        // Equal steps along a long chord are unequal along its arc.
        let [ahead, behind] = [share, 1.0 - share].map(|part| libm::sin(part * angle));
        let share = if angle > 1e-6 { ahead / (ahead + behind) } else { share };
        let mut at = self.point(self.lift(between(a, b, share)));
        if self == Self::Earth && at.x < 0.0 && from.x.max(to.x) > 180.0 {
            at.x += 360.0;
        }
        at
    }
}

pub(crate) fn chord(a: Vector, b: Vector) -> f64 {
    dot(minus(a, b), minus(a, b)).sqrt()
}

pub(super) fn between(a: Vector, b: Vector, share: f64) -> Vector {
    std::array::from_fn(|axis| a[axis] + (b[axis] - a[axis]) * share)
}

pub(super) fn minus(a: Vector, b: Vector) -> Vector {
    std::array::from_fn(|axis| a[axis] - b[axis])
}

pub(super) fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn cross(a: Vector, b: Vector) -> Vector {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}
