//! Lines and rectangles on the plane of a map. Nothing here decides an answer: it only draws one.

use standoff_model::Point;

/// The least and the greatest coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Extent(pub [Point; 2]);

impl Extent {
    pub fn of(points: impl IntoIterator<Item = Point>) -> Option<Self> {
        points.into_iter().map(|at| Self([at; 2])).reduce(Self::with)
    }

    pub fn with(self, other: Self) -> Self {
        let (Self([a, b]), Self([c, d])) = (self, other);
        Self([
            Point { x: a.x.min(c.x), y: a.y.min(c.y) },
            Point { x: b.x.max(d.x), y: b.y.max(d.y) },
        ])
    }

    pub fn grown(self, by: f64) -> Self {
        let Self([low, high]) = self;
        Self([Point { x: low.x - by, y: low.y - by }, Point { x: high.x + by, y: high.y + by }])
    }

    pub fn size(self) -> [f64; 2] {
        let Self([low, high]) = self;
        [high.x - low.x, high.y - low.y]
    }

    pub fn diagonal(self) -> f64 {
        gap(self.0[0], self.0[1])
    }

    pub fn centre(self) -> Point {
        let Self([low, high]) = self;
        Point { x: low.x.midpoint(high.x), y: low.y.midpoint(high.y) }
    }
}

pub fn gap(a: Point, b: Point) -> f64 {
    (b.x - a.x).hypot(b.y - a.y)
}

fn towards(a: Point, b: Point, share: f64) -> Point {
    Point { x: a.x + share * (b.x - a.x), y: a.y + share * (b.y - a.y) }
}

/// The point of a segment that is nearest to `at`.
pub fn foot(at: Point, [a, b]: [Point; 2]) -> Point {
    let (dx, dy) = (b.x - a.x, b.y - a.y);
    let share = ((at.x - a.x) * dx + (at.y - a.y) * dy) / (dx * dx + dy * dy);
    if share.is_finite() { towards(a, b, share.clamp(0.0, 1.0)) } else { a }
}

/// The segments of a line. A lone point is one of no length.
pub fn segments(line: &[Point]) -> impl Iterator<Item = [Point; 2]> + Clone {
    let lone = (line.len() == 1).then(|| [line[0]; 2]);
    line.windows(2).map(|pair| [pair[0], pair[1]]).chain(lone)
}

/// A point of each line, as near to each other as any, if the lines do not cross.
pub fn nearest_pair(one: &[Point], other: &[Point]) -> Option<[Point; 2]> {
    let from_one = one.iter().flat_map(|&at| segments(other).map(move |on| [at, foot(at, on)]));
    let from_other = other.iter().flat_map(|&at| segments(one).map(move |on| [foot(at, on), at]));
    from_one.chain(from_other).min_by(|a, b| gap(a[0], a[1]).total_cmp(&gap(b[0], b[1])))
}

/// The part of a line between two shares of its length.
pub fn portion(line: &[Point], [from, to]: [f64; 2]) -> Vec<Point> {
    let total: f64 = segments(line).map(|[a, b]| gap(a, b)).sum();
    if !total.is_normal() || [from, to] == [0.0, 1.0] {
        return line.to_vec();
    }
    let (mut part, mut passed) = (Vec::new(), 0.0);
    for [a, b] in segments(line) {
        let length = gap(a, b);
        let at = |share: f64| towards(a, b, ((share * total - passed) / length).clamp(0.0, 1.0));
        if length > 0.0 && passed + length >= from * total && passed <= to * total {
            part.extend(part.is_empty().then(|| at(from)));
            part.push(at(to));
        }
        passed += length;
    }
    part
}

/// The line without the bends that move it by less than `tolerance`, after Douglas and Peucker.
pub fn simplified(line: &[Point], tolerance: f64) -> Vec<Point> {
    let mut kept: Vec<_> = line.first().copied().into_iter().collect();
    // A zigzag takes the square of its length, so a long line is taken a stretch at a time.
    let mut ends: Vec<_> = (1..line.len()).rev().step_by(256).collect();
    let mut start = 0;
    while let Some(&end) = ends.last() {
        let strays = (start + 1..end)
            .map(|bend| (gap(line[bend], foot(line[bend], [line[start], line[end]])), bend));
        match strays.max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((stray, bend)) if stray > tolerance => ends.push(bend),
            _ => {
                kept.push(line[end]);
                start = end;
                ends.pop();
            }
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;

    fn line(points: &[[f64; 2]]) -> Vec<Point> {
        points.iter().map(|&[x, y]| Point { x, y }).collect()
    }

    #[test]
    fn a_portion_follows_the_bends() {
        let corner = line(&[[0.0, 0.0], [4.0, 0.0], [4.0, 0.0], [4.0, 4.0]]);
        assert_eq!(portion(&corner, [0.25, 0.75]), line(&[[2.0, 0.0], [4.0, 0.0], [4.0, 2.0]]));
        assert_eq!(portion(&corner, [0.75, 1.0]), line(&[[4.0, 2.0], [4.0, 4.0]]));
    }

    #[test]
    fn simplifying_keeps_the_ends_and_the_bends_that_show() {
        let wavy = line(&[[0.0, 0.0], [2.0, 0.1], [4.0, 0.0], [4.0, 4.0]]);
        assert_eq!(simplified(&wavy, 0.5), line(&[[0.0, 0.0], [4.0, 0.0], [4.0, 4.0]]));
        assert_eq!(simplified(&wavy, 0.05), wavy);
    }

    #[test]
    fn the_nearest_point_of_a_street_need_not_be_a_bend() {
        let pair = nearest_pair(&line(&[[0.0, 0.0], [4.0, 0.0]]), &line(&[[1.0, 3.0]]));
        assert_eq!(pair.unwrap().to_vec(), line(&[[1.0, 0.0], [1.0, 3.0]]));
    }
}
