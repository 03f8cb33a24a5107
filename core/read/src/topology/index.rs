//! Finding what lies along each segment of a map, with a bound on the work.

use super::junctions::Linework;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree, RTreeObject, SelectionFunction};
use standoff_model::Point;
use std::cell::Cell;

/// Real maps take a few dozen steps for a segment. Long lines that run all over one another take
/// a number that grows with the map, and the search gives up on them early.
const STEPS_PER_SEGMENT: usize = 200;
const SPARE_STEPS: usize = 2_000_000;

/// Things with a box around each.
pub struct BoxIndex<T> {
    tree: RTree<Boxed<T>>,
    steps_left: Cell<usize>,
}

type Boxed<T> = GeomWithData<Rectangle<[f64; 2]>, T>;

/// The search would take too long.
pub struct Crowded;

/// Two neighbouring vertices of a piece.
#[derive(Clone, Copy)]
pub struct Segment {
    pub piece: usize,
    /// The first of the two.
    pub vertex: usize,
    /// How far along the piece it begins.
    pub along: f64,
    pub ends: [Point; 2],
}

/// With `wraps`, a segment across 180 degrees goes on beyond them, the short way.
pub fn segments(
    linework: &Linework,
    vertices: &[Point],
    wraps: bool,
) -> impl Iterator<Item = Segment> {
    linework.pieces.iter().enumerate().flat_map(move |(piece, whole)| {
        (whole.vertices[0]..whole.vertices[1]).scan(0.0, move |so_far, vertex| {
            let (a, mut b) = (vertices[vertex], vertices[vertex + 1]);
            if wraps && (b.x - a.x).abs() > 180.0 {
                b.x -= 360_f64.copysign(b.x - a.x);
            }
            let along = std::mem::replace(so_far, *so_far + linework.steps[vertex]);
            Some(Segment { piece, vertex, along, ends: [a, b] })
        })
    })
}

impl<T> BoxIndex<T> {
    /// Each thing comes with two opposite corners of its box.
    pub fn new(things: impl Iterator<Item = ([Point; 2], T)>) -> Self {
        let boxed = things.map(|([a, b], thing)| {
            Boxed::new(Rectangle::from_corners([a.x, a.y], [b.x, b.y]), thing)
        });
        Self { tree: RTree::bulk_load(boxed.collect()), steps_left: Cell::new(SPARE_STEPS) }
    }

    /// The things whose boxes the segment from `a` to `b` touches.
    pub fn along(&self, [a, b]: [Point; 2]) -> Result<impl Iterator<Item = &T>, Crowded> {
        if self.steps_left.get() == 0 {
            return Err(Crowded);
        }
        self.steps_left.update(|left| left + STEPS_PER_SEGMENT);
        let touches = Touches { a, b, steps_left: &self.steps_left };
        Ok(self.tree.locate_with_selection_function(touches).map(|found| &found.data))
    }
}

struct Touches<'s> {
    a: Point,
    b: Point,
    steps_left: &'s Cell<usize>,
}

impl<T> SelectionFunction<Boxed<T>> for Touches<'_> {
    fn should_unpack_parent(&self, bounds: &AABB<[f64; 2]>) -> bool {
        self.steps_left.update(|left| left.saturating_sub(1));
        let (Self { a, b, .. }, [west, south], [east, north]) =
            (self, bounds.lower(), bounds.upper());
        if a.x.max(b.x) < west
            || a.x.min(b.x) > east
            || a.y.max(b.y) < south
            || a.y.min(b.y) > north
        {
            return false;
        }
        let corners = [(west, south), (west, north), (east, south), (east, north)];
        let sides = corners.map(|(x, y)| side([*a, *b], Point { x, y }));
        !(sides.iter().all(|&side| side > 0.0) || sides.iter().all(|&side| side < 0.0))
    }

    fn should_unpack_leaf(&self, leaf: &Boxed<T>) -> bool {
        SelectionFunction::<Boxed<T>>::should_unpack_parent(self, &leaf.envelope())
    }
}

/// Above 0 if `at` is to the left of the line, and in proportion to its distance from it.
pub fn side([a, b]: [Point; 2], at: Point) -> f64 {
    (b.x - a.x) * (at.y - a.y) - (b.y - a.y) * (at.x - a.x)
}
