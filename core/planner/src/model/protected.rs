//! Things to protect that need not lie on the network.

use super::Point;
use standoff_core::NodeId;

/// A point or an area, and the targets that stand for it. Straight lines are measured to it, and
/// not to them.
#[derive(Clone, Debug, PartialEq)]
pub struct Protected {
    /// A name for people. It may be empty.
    pub name: String,
    /// Where it is, in the coordinates of the nodes.
    pub outline: Outline,
    /// The nodes inside it, or else the nearest.
    pub nodes: Vec<NodeId>,
}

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

    fn rings(&self) -> impl Iterator<Item = &[Point]> + Clone {
        let (point, rings) = match self {
            Self::Point(point) => (Some(std::slice::from_ref(point)), &[][..]),
            Self::Polygon(rings) => (None, &rings[..]),
        };
        point.into_iter().chain(rings.iter().map(Vec::as_slice))
    }

    /// Whether `point` is inside: whether a ray from it crosses an odd number of sides.
    pub fn contains(&self, point: Point) -> bool {
        let crosses = |[a, b]: &[Point; 2]| {
            (a.y > point.y) != (b.y > point.y)
                && point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x)
        };
        self.sides().filter(crosses).count() % 2 == 1
    }

    /// The least and the greatest corner of the box around it.
    pub(super) fn corners(&self) -> [[f64; 2]; 2] {
        self.points().fold([[f64::INFINITY; 2], [f64::NEG_INFINITY; 2]], |[low, high], at| {
            [[low[0].min(at.x), low[1].min(at.y)], [high[0].max(at.x), high[1].max(at.y)]]
        })
    }
}
