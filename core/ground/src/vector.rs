//! Arithmetic on points that gives the same bits on every platform.

use standoff_model::Point;
use standoff_model::geometry::{BoundingBox, interpolate};

pub use standoff_model::geometry::{is_inside, polyline::foot};

pub type Segment = [Point; 2];

/// The straight line between two points of the plane.
pub fn distance(a: Point, b: Point) -> f64 {
    ((b.x - a.x) * (b.x - a.x) + (b.y - a.y) * (b.y - a.y)).sqrt()
}

/// The length of a line on the plane.
pub fn length(line: &[Point]) -> f64 {
    segments(line).fold(0.0, |sum, [a, b]| sum + distance(a, b))
}

/// The point halfway along a line, which has some point.
pub fn middle(line: &[Point]) -> Point {
    let mut left = length(line) / 2.0;
    for [a, b] in segments(line) {
        if left < distance(a, b) {
            return interpolate(a, b, left / distance(a, b));
        }
        left -= distance(a, b);
    }
    line[0]
}

pub fn segments(line: &[Point]) -> impl Iterator<Item = Segment> + Clone {
    line.array_windows().copied()
}

/// Those of a ring, which need not repeat its first point. A lone point has one, of no length.
pub fn ring_sides(ring: &[Point]) -> impl Iterator<Item = Segment> + Clone {
    segments(ring).chain(ring.last().zip(ring.first()).map(|(&last, &first)| [last, first]))
}

/// Twice the area of a triangle, which is positive if its corners turn left.
pub fn turn(a: Point, b: Point, c: Point) -> f64 {
    (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)
}

/// The point that lies so far ahead of `at` in the direction of a segment, and so far to its left.
pub fn stepped(at: Point, [a, b]: Segment, ahead: f64, left: f64) -> Point {
    let long = distance(a, b).max(1e-12);
    let (x, y) = ((b.x - a.x) / long, (b.y - a.y) / long);
    Point { x: at.x + ahead * x - left * y, y: at.y + ahead * y + left * x }
}

/// The shares of two segments at which their lines meet, unless they are parallel.
pub fn meeting([a, b]: Segment, [c, d]: Segment) -> Option<[f64; 2]> {
    let across = (b.x - a.x) * (d.y - c.y) - (b.y - a.y) * (d.x - c.x);
    (across != 0.0).then(|| [turn(a, c, d) / across, turn(a, c, b) / across])
}

/// The share of the first segment at which the second crosses or touches it.
pub fn crossing(one: Segment, other: Segment) -> Option<f64> {
    let shares = meeting(one, other)?;
    let touch = shares.iter().all(|share| (-1e-9..=1.0 + 1e-9).contains(share));
    touch.then(|| shares[0].clamp(0.0, 1.0))
}

/// Whether two lines cross or touch.
pub fn cross(one: &[Point], other: &[Point]) -> bool {
    segments(one).any(|side| segments(other).any(|it| crossing(side, it).is_some()))
}

/// The shortest line from one segment to another.
pub fn shortest(one @ [a, b]: Segment, other @ [c, d]: Segment) -> Segment {
    if let Some(share) = crossing(one, other) {
        return [interpolate(a, b, share); 2];
    }
    let rivals = [[b, foot(b, other)], [foot(c, one), c], [foot(d, one), d]];
    rivals.into_iter().fold([a, foot(a, other)], shorter)
}

pub fn shorter(one: Segment, other: Segment) -> Segment {
    if length(&other) < length(&one) { other } else { one }
}

pub fn bounds(points: &[Point]) -> BoundingBox {
    BoundingBox::of(points.iter().copied()).unwrap_or(BoundingBox::ORIGIN)
}

pub fn overlap(BoundingBox([a, b]): BoundingBox, BoundingBox([c, d]): BoundingBox) -> bool {
    a.x <= d.x && c.x <= b.x && a.y <= d.y && c.y <= b.y
}
