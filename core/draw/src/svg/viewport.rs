//! The rectangle on the page in which a map is drawn.

use super::shapes::At;
use standoff_model::geometry::polyline::segments;
use standoff_model::geometry::{BoundingBox, Planar, Point, distance};

/// Room inside the frame for the symbols and labels of the outermost places.
const PADDING: At = [44.0, 34.0];
const HEIGHTS: [f64; 2] = [260.0, 680.0];

/// Maps the plane to a rectangle on the page, at one scale both ways.
pub struct Viewport {
    pub corners: [At; 2],
    /// The page's units in one of the plane's.
    pub scale: f64,
    centre: Point,
}

impl Viewport {
    /// As tall as it must be to show `view`.
    pub fn new(view: BoundingBox, [left, top]: At, width: f64) -> Self {
        let [wide, tall] = view.size();
        let room = [width - 2.0 * PADDING[0], HEIGHTS[1] - 2.0 * PADDING[1]];
        let scale = Some((room[0] / wide).min(room[1] / tall))
            .filter(|scale| scale.is_normal())
            .unwrap_or(1.0);
        let height = (tall * scale + 2.0 * PADDING[1]).clamp(HEIGHTS[0], HEIGHTS[1]).round();
        Self { corners: [[left, top], [left + width, top + height]], scale, centre: view.centre() }
    }

    pub fn place(&self, at: Point) -> At {
        let [[left, top], [right, bottom]] = self.corners;
        [
            left.midpoint(right) + (at.x - self.centre.x) * self.scale,
            top.midpoint(bottom) - (at.y - self.centre.y) * self.scale,
        ]
    }

    /// Where a point is on the page, if it is inside the frame.
    pub fn visible(&self, at: Point) -> Option<At> {
        let at = self.place(at);
        let is_inside =
            |axis: usize| (self.corners[0][axis]..=self.corners[1][axis]).contains(&at[axis]);
        (is_inside(0) && is_inside(1)).then_some(at)
    }

    /// A ring on the page, closed, unless it is all to one side of the frame.
    pub fn ring(&self, ring: &[Point]) -> Option<Vec<At>> {
        let ring: Vec<_> = ring.iter().chain(ring.first()).map(|&at| self.place(at)).collect();
        let [low, high] = self.corners;
        let is_aside = |axis: usize| {
            ring.iter().all(|at| at[axis] < low[axis])
                || ring.iter().all(|at| at[axis] > high[axis])
        };
        (!is_aside(0) && !is_aside(1)).then_some(ring)
    }

    /// The runs of a line that lie inside.
    pub fn runs(&self, line: &[Point]) -> Vec<Vec<At>> {
        let bounds = BoundingBox(self.corners.map(Point::from_xy));
        let mut runs: Vec<Vec<At>> = Vec::new();
        for [from, to] in
            segments(line).filter_map(|ends| bounds.clip(ends.map(|at| self.place(at))))
        {
            match runs.last_mut() {
                Some(run) if run.last().is_some_and(|&end| distance(end, from) < 0.01) => {
                    run.push(to)
                }
                _ => runs.push(vec![from, to]),
            }
        }
        runs
    }
}
