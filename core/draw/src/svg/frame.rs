//! The rectangle on the page in which a map is drawn.

use super::At;
use crate::scene::plane::{Extent, segments};
use standoff_model::Point;

/// Room inside the frame for the symbols and labels of the outermost places.
const PADDING: At = [44.0, 34.0];
const HEIGHTS: [f64; 2] = [260.0, 680.0];

/// Maps the plane to a rectangle on the page, at one scale both ways.
pub struct Frame {
    pub corners: [At; 2],
    /// The page's units in one of the plane's.
    pub scale: f64,
    centre: Point,
}

impl Frame {
    /// As tall as it must be to show `view`.
    pub fn new(view: Extent, [left, top]: At, width: f64) -> Self {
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

    /// The runs of a line that lie inside.
    pub fn runs(&self, line: &[Point]) -> Vec<Vec<At>> {
        let mut runs: Vec<Vec<At>> = Vec::new();
        for [from, to] in segments(line).filter_map(|ends| self.clip(ends.map(|at| self.place(at))))
        {
            match runs.last_mut() {
                Some(run) if run.last().is_some_and(|&end| gap(end, from) < 0.01) => run.push(to),
                _ => runs.push(vec![from, to]),
            }
        }
        runs
    }

    /// The part of a segment that lies inside, after Liang and Barsky.
    fn clip(&self, [from, to]: [At; 2]) -> Option<[At; 2]> {
        let (mut enters, mut leaves) = (0_f64, 1_f64);
        for axis in 0..2 {
            let [a, b] =
                self.corners.map(|corner| (corner[axis] - from[axis]) / (to[axis] - from[axis]));
            (enters, leaves) = (enters.max(a.min(b)), leaves.min(a.max(b)));
        }
        let ends = [enters, leaves].map(|share| towards(from, to, share));
        (enters <= leaves && ends.as_flattened().iter().all(|value| value.is_finite()))
            .then_some(ends)
    }
}

pub fn gap(a: At, b: At) -> f64 {
    (b[0] - a[0]).hypot(b[1] - a[1])
}

pub fn towards(from: At, to: At, share: f64) -> At {
    [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]))
}

pub fn length(line: &[At]) -> f64 {
    line.windows(2).map(|pair| gap(pair[0], pair[1])).sum()
}

/// The point at a distance along a line, or its end.
pub fn along(line: &[At], mut distance: f64) -> At {
    for pair in line.windows(2) {
        let step = gap(pair[0], pair[1]);
        if step > 0.0 && distance <= step {
            return towards(pair[0], pair[1], distance / step);
        }
        distance -= step;
    }
    line.last().copied().unwrap_or_default()
}
