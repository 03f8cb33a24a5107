//! Rectangles whose sides lie along the axes.

use super::point::{Planar, Point, distance, interpolate};

/// The least and the greatest coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BoundingBox(pub [Point; 2]);

impl BoundingBox {
    /// The box of no size at the origin, for when there is nothing to bound.
    pub const ORIGIN: Self = Self([Point { x: 0.0, y: 0.0 }; 2]);

    /// The least that holds the points, if there are any.
    pub fn of(points: impl IntoIterator<Item = Point>) -> Option<Self> {
        points.into_iter().map(|at| Self([at; 2])).reduce(Self::union)
    }

    /// The least that holds both.
    #[inline]
    #[must_use]
    pub fn union(self, other: Self) -> Self {
        let (Self([a, b]), Self([c, d])) = (self, other);
        Self([
            Point { x: a.x.min(c.x), y: a.y.min(c.y) },
            Point { x: b.x.max(d.x), y: b.y.max(d.y) },
        ])
    }

    /// With so much more on every side.
    #[must_use]
    pub fn grown(self, by: f64) -> Self {
        let Self([low, high]) = self;
        Self([Point { x: low.x - by, y: low.y - by }, Point { x: high.x + by, y: high.y + by }])
    }

    /// Whether a point is inside, or on the edge.
    pub fn contains(self, Point { x, y }: Point) -> bool {
        let Self([low, high]) = self;
        (low.x..=high.x).contains(&x) && (low.y..=high.y).contains(&y)
    }

    /// The width and the height.
    pub fn size(self) -> [f64; 2] {
        let Self([low, high]) = self;
        [high.x - low.x, high.y - low.y]
    }

    /// The [`distance`] between opposite corners.
    pub fn diagonal(self) -> f64 {
        distance(self.0[0], self.0[1])
    }

    /// Finite whenever the corners are.
    pub fn centre(self) -> Point {
        let Self([low, high]) = self;
        Point { x: low.x.midpoint(high.x), y: low.y.midpoint(high.y) }
    }

    /// The part of a segment that lies inside, after Liang and Barsky. As with pixels, the two greater
    /// sides are outside.
    pub fn clip<P: Planar>(self, [from, to]: [P; 2]) -> Option<[P; 2]> {
        let (mut enters, mut leaves) = (0_f64, 1_f64);
        for axis in 0..2 {
            let [low, high] = self.0.map(|corner| corner.xy()[axis]);
            let (start, end) = (from.xy()[axis], to.xy()[axis]);
            if !(start - end).is_finite() || start.max(end) < low || start.min(end) >= high {
                return None;
            }
            if start != end {
                let [a, b] = [low, high].map(|side| (side - start) / (end - start));
                (enters, leaves) = (enters.max(a.min(b)), leaves.min(a.max(b)));
            }
        }
        (enters <= leaves).then(|| [enters, leaves].map(|share| interpolate(from, to, share)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clipping_keeps_what_is_inside_and_the_lesser_sides() {
        let square = BoundingBox::ORIGIN.grown(2.0);
        assert_eq!(square.clip([[-4.0, -1.0], [4.0, 3.0]]), Some([[-2.0, 0.0], [2.0, 2.0]]));
        assert_eq!(square.clip([[-2.0, 0.0], [-2.0, 1.0]]), Some([[-2.0, 0.0], [-2.0, 1.0]]));
        for outside in [[[2.0, 0.0], [2.0, 1.0]], [[1.0, 4.0], [4.0, 1.0]], [[f64::NAN; 2]; 2]] {
            assert_eq!(square.clip(outside), None);
        }
    }
}
