//! The part of the plane that a map shows.

use super::{At, MARGIN, WIDTH};
use crate::model::Point;

/// Room inside the frame for the symbols and labels of the outermost nodes.
const PADDING: At = [56.0, 40.0];
const HEIGHTS: [f64; 2] = [240.0, 720.0];

/// The least and the greatest coordinates.
#[derive(Clone, Copy)]
pub struct Extent([Point; 2]);

impl Extent {
    pub fn of(points: impl Iterator<Item = Point>) -> Option<Self> {
        points.map(|at| Self([at; 2])).reduce(|Self([low, high]), Self([at, _])| {
            Self([
                Point { x: low.x.min(at.x), y: low.y.min(at.y) },
                Point { x: high.x.max(at.x), y: high.y.max(at.y) },
            ])
        })
    }

    pub fn size(self) -> At {
        let [low, high] = self.0;
        [high.x - low.x, high.y - low.y]
    }
}

/// Maps the plane to a rectangle on the page, at one scale both ways.
pub struct Frame {
    pub corners: [At; 2],
    /// The page's units in one of the plane's.
    pub scale: f64,
    centre: Point,
}

impl Frame {
    pub fn new(extent: Option<Extent>, top: f64) -> Self {
        let Extent([low, high]) = extent.unwrap_or(Extent([Point { x: 0.0, y: 0.0 }; 2]));
        let [wide, tall] = Extent([low, high]).size();
        let room = [WIDTH - 2.0 * (MARGIN + PADDING[0]), HEIGHTS[1] - 2.0 * PADDING[1]];
        let scale = Some((room[0] / wide).min(room[1] / tall))
            .filter(|scale| scale.is_normal())
            .unwrap_or(1.0);
        let height = (tall * scale + 2.0 * PADDING[1]).clamp(HEIGHTS[0], HEIGHTS[1]).round();
        Self {
            corners: [[MARGIN, top], [WIDTH - MARGIN, top + height]],
            scale,
            centre: Point { x: low.x.midpoint(high.x), y: low.y.midpoint(high.y) },
        }
    }

    pub fn place(&self, at: Point) -> At {
        let [[left, top], [right, bottom]] = self.corners;
        [
            left.midpoint(right) + (at.x - self.centre.x) * self.scale,
            top.midpoint(bottom) - (at.y - self.centre.y) * self.scale,
        ]
    }

    pub fn contains(&self, at: At) -> bool {
        (0..2).all(|axis| (self.corners[0][axis]..=self.corners[1][axis]).contains(&at[axis]))
    }

    /// The part of a line that lies inside, after Liang and Barsky.
    pub fn clip(&self, from: At, to: At) -> Option<[At; 2]> {
        let (mut enters, mut leaves) = (0_f64, 1_f64);
        for axis in 0..2 {
            let [a, b] =
                self.corners.map(|corner| (corner[axis] - from[axis]) / (to[axis] - from[axis]));
            (enters, leaves) = (enters.max(a.min(b)), leaves.min(a.max(b)));
        }
        let ends =
            [enters, leaves].map(|t| [0, 1].map(|axis| from[axis] + t * (to[axis] - from[axis])));
        (enters <= leaves && ends.as_flattened().iter().all(|value| value.is_finite()))
            .then_some(ends)
    }
}
