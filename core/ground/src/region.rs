//! Parts of the plane, with exact set operations on a grid of millimetres.

use crate::vector::{Segment, ring_sides};
use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay::{Overlay, ShapeType};
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::i_float::int::angle::Angle;
use i_overlay::i_float::int::point::IntPoint;
use i_overlay::mesh::int::arc::ArcOptions;
use i_overlay::mesh::int::outline::offset::IntOutlineOffset;
use i_overlay::mesh::int::stroke::offset::IntStrokeOffset;
use i_overlay::mesh::int::style::{IntLineCap, IntLineJoin, IntOutlineStyle, IntStrokeStyle};
use standoff_model::{Point, Rings};
use std::f64::consts::TAU;

const GRID: f64 = 1000.0;
/// In metres. What lies farther is drawn in, which keeps every product within its integer.
const FARTHEST: f64 = 400_000.0;

type Contour = Vec<IntPoint>;

/// Polygons that do not overlap. Each is its outer ring, which turns left, and then its holes.
#[derive(Clone, Debug, Default)]
pub struct Region(Vec<Vec<Contour>>);

/// A radius, and the number of straight sides that stand for a whole circle of it.
#[derive(Clone, Copy)]
pub struct Radius {
    metres: f64,
    sides: u32,
}

impl Radius {
    /// Its sides lie within the circle, by at most `error` if a thousand of them can.
    pub fn at_most(metres: f64, error: f64) -> Self {
        let half_step = libm::acos(1.0 - error / metres.max(error));
        Self { metres, sides: (TAU / 2.0 / half_step).ceil().clamp(8.0, 1024.0) as u32 }
    }

    /// Its sides lie outside the circle.
    pub fn at_least(metres: f64, error: f64) -> Self {
        let sides = Self::at_most(metres, error).sides;
        Self { metres: metres / libm::cos(TAU / 2.0 / f64::from(sides)) + 2.0 / GRID, sides }
    }

    fn arcs(self) -> ArcOptions {
        ArcOptions { max_step: Angle::from_bits(u32::MAX / self.sides), rotation_precision: 16 }
    }

    fn circle(self, centre: Point) -> Contour {
        let corner = |index| {
            let (sin, cos) = libm::sincos(TAU * f64::from(index) / f64::from(self.sides));
            snapped(Point { x: centre.x + self.metres * cos, y: centre.y + self.metres * sin })
        };
        (0..self.sides).map(corner).collect()
    }
}

fn steps(metres: f64) -> i32 {
    (metres.clamp(-FARTHEST, FARTHEST) * GRID).round() as i32
}

fn snapped(at: Point) -> IntPoint {
    IntPoint::new(steps(at.x), steps(at.y))
}

fn contour(line: &[Point]) -> Contour {
    let mut contour: Contour = line.iter().copied().map(snapped).collect();
    contour.dedup();
    contour
}

fn ring(contour: &Contour) -> Vec<Point> {
    contour
        .iter()
        .map(|at| Point { x: f64::from(at.x) / GRID, y: f64::from(at.y) / GRID })
        .collect()
}

fn merged<'c>(contours: impl IntoIterator<Item = &'c Contour>, rule: FillRule) -> Region {
    let mut overlay = Overlay::new(0);
    contours.into_iter().for_each(|contour| overlay.add_contour(contour, ShapeType::Subject));
    Region(overlay.overlay(OverlayRule::Subject, rule))
}

impl Region {
    /// What lies within an odd number of the rings, however they turn or cross.
    pub fn within(rings: &[Vec<Point>]) -> Self {
        merged(&rings.iter().map(|ring| contour(ring)).collect::<Vec<_>>(), FillRule::EvenOdd)
    }

    /// The same, unless the rings cross themselves or each other.
    pub fn within_simple(rings: &[Vec<Point>]) -> Option<Self> {
        let given: foldhash::HashSet<_> = rings.iter().flatten().map(|&at| snapped(at)).collect();
        Some(Self::within(rings)).filter(|it| it.contours().flatten().all(|at| given.contains(at)))
    }

    /// A polygon that [`Self::polygons`] gave, perhaps without some of its holes.
    pub fn of_polygon<'r>(rings: impl IntoIterator<Item = &'r Vec<Point>>) -> Self {
        Self(vec![rings.into_iter().map(|ring| contour(ring)).collect()])
    }

    pub fn union<'r>(regions: impl IntoIterator<Item = &'r Self>) -> Self {
        merged(regions.into_iter().flat_map(Self::contours), FillRule::NonZero)
    }

    /// What is within the radius of some line. A line may be a single point.
    pub fn along<'l>(lines: impl IntoIterator<Item = &'l [Point]>, radius: Radius) -> Self {
        let style = IntStrokeStyle::new(2 * steps(radius.metres))
            .line_join(IntLineJoin::Round(radius.arcs()))
            .start_cap(IntLineCap::Round(radius.arcs()))
            .end_cap(IntLineCap::Round(radius.arcs()));
        let strip = |line: &[Point]| match contour(line) {
            lone if lone.len() == 1 => vec![vec![radius.circle(line[0])]],
            path => path.stroke(&style, false).unwrap_or_default(),
        };
        let contours: Vec<_> = lines.into_iter().flat_map(strip).flatten().collect();
        merged(&contours, FillRule::NonZero)
    }

    pub fn grown(&self, radius: Radius) -> Self {
        self.offset(steps(radius.metres), radius)
    }

    pub fn shrunk(&self, radius: Radius) -> Self {
        self.offset(-steps(radius.metres), radius)
    }

    fn offset(&self, steps: i32, radius: Radius) -> Self {
        let style = IntOutlineStyle::new(steps).line_join(IntLineJoin::Round(radius.arcs()));
        Self(self.0.outline(&style).unwrap_or_default())
    }

    pub fn minus(&self, other: &Self) -> Self {
        if other.0.is_empty() { self.clone() } else { self.with(other, OverlayRule::Difference) }
    }

    pub fn and(&self, other: &Self) -> Self {
        self.with(other, OverlayRule::Intersect)
    }

    fn with(&self, other: &Self, rule: OverlayRule) -> Self {
        Self(Overlay::from_subj_and_clip(&self.0, &other.0).overlay(rule, FillRule::NonZero))
    }

    fn contours(&self) -> impl Iterator<Item = &Contour> {
        self.0.iter().flatten()
    }

    /// Each connected part. No ring repeats its first point.
    pub fn polygons(&self) -> impl Iterator<Item = Rings> {
        self.0.iter().map(|polygon| polygon.iter().map(ring).collect())
    }

    pub fn rings(&self) -> impl Iterator<Item = Vec<Point>> {
        self.contours().map(ring)
    }

    /// Each has the region on its left.
    pub fn sides(&self) -> impl Iterator<Item = Segment> {
        self.rings().flat_map(|ring| ring_sides(&ring).collect::<Vec<_>>())
    }
}

/// The area of a polygon that [`Region::polygons`] gave.
pub fn area(polygon: &Rings) -> f64 {
    let sides = polygon.iter().flat_map(|ring| ring_sides(ring));
    sides.map(|[a, b]| a.x * b.y - a.y * b.x).sum::<f64>() / 2.0
}
