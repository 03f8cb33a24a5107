//! Distances as the crow flies, for the measure `straight`.
//!
//! They are the one place where floats enter a problem. Each is rounded down once, and the core
//! then works on those integers alone.

use super::locator::check_size;
use crate::description::Description;
use crate::error::{BadInput, quoted};
use crate::geometry::polyline::into_segments;
use crate::geometry::{IndexedOutline, Outline, Point, SegmentIndex};
use crate::quantity::Decimal;
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};
use standoff_core::{Measure, NodeId};

/// The significant digits that a distance keeps.
const DIGITS: i16 = 7;

/// Measures to the targets, and to the points and areas that they stand for.
pub(super) struct Gauge {
    outlines: SegmentIndex,
    areas: RTree<GeomWithData<Rectangle<[f64; 2]>, IndexedOutline>>,
}

impl Gauge {
    /// There is none unless the standoff is measured in a straight line.
    pub fn if_straight(description: &Description) -> Result<Option<Self>, BadInput> {
        let is_straight = description.scenario.measure == Measure::Straight;
        is_straight.then(|| Self::new(description)).transpose()
    }

    pub fn new(description: &Description) -> Result<Self, BadInput> {
        description.check_placed()?;
        let protected = description.scenario.protected_in_force();
        let outlines = protected.iter().map(|place| &place.outline);
        check_size(outlines.clone().flat_map(Outline::points))?;
        let stand_ins: foldhash::HashSet<_> =
            protected.iter().flat_map(|place| &place.nodes).collect();
        let targets = description.scenario.targets.iter().filter(|node| !stand_ins.contains(node));
        let points = targets.filter_map(|&node| description.nodes.position(node));
        let sides = outlines.clone().flat_map(Outline::sides).chain(points.map(|at| [at; 2]));
        let areas = outlines.map(IndexedOutline::new).map(|area| {
            let [low, high] = area.corners();
            GeomWithData::new(Rectangle::from_corners(low, high), area)
        });
        Ok(Self {
            outlines: SegmentIndex::new(description.space(), sides.enumerate()),
            areas: RTree::bulk_load(areas.collect()),
        })
    }

    pub fn to_point(&self, at: Point) -> f64 {
        let mut areas = self.areas.locate_all_at_point([at.x, at.y]);
        if areas.any(|area| area.data.contains(at)) {
            0.0
        } else {
            self.to_line(vec![at; 2], f64::INFINITY)
        }
    }

    /// A line that lies wholly inside an area is left to [`Self::to_point`] at its beginning.
    /// One that is farther than `within` counts as infinitely far.
    fn to_line(&self, line: Vec<Point>, within: f64) -> f64 {
        self.outlines.nearest_to(into_segments(line), within).map_or(f64::INFINITY, |(gap, _)| gap)
    }
}

impl Description {
    /// How far each node is from the nearest target in a straight line, if it has a position.
    ///
    /// # Errors
    /// If a target, or a node that has an edge, has no position.
    pub fn straight_distances(&self) -> Result<Vec<Option<Decimal>>, BadInput> {
        self.straight_distances_of(self.nodes.iter())
    }

    /// The same for some nodes only.
    #[doc(hidden)]
    pub fn straight_distances_of(
        &self,
        nodes: impl Iterator<Item = NodeId>,
    ) -> Result<Vec<Option<Decimal>>, BadInput> {
        let (gauge, round) = (Gauge::new(self)?, self.rounding());
        Ok(nodes.map(|node| round(gauge.to_point(self.nodes.position(node)?))).collect())
    }

    /// How near an attacker gets who can stand at each node, and so reaches all of each link that
    /// leaves it.
    pub(crate) fn straight_reaches(&self) -> Result<Vec<Decimal>, BadInput> {
        let (gauge, round) = (Gauge::new(self)?, self.rounding());
        let own = |node| self.nodes.position(node).map_or(f64::INFINITY, |at| gauge.to_point(at));
        let mut gaps: Vec<_> = self.nodes.iter().map(own).collect();
        for link in self.links() {
            let ends =
                [link.from, if self.directed { link.from } else { link.to }].map(NodeId::index);
            let farther = gaps[ends[0]].max(gaps[ends[1]]);
            if farther > 0.0 {
                let gap = gauge.to_line(self.link_line(link), farther);
                ends.into_iter().for_each(|end| gaps[end] = gaps[end].min(gap));
            }
        }
        let reaches: Vec<_> = gaps.into_iter().map(round).collect();
        // Only a node without edges can lack a position.
        let farthest = reaches.iter().copied().max().flatten().unwrap_or_default();
        Ok(reaches.into_iter().map(|reach| reach.unwrap_or(farthest)).collect())
    }

    /// For each target, how near to it the attacker gets that can stand at the `reached` nodes.
    pub(crate) fn straight_standoffs(
        &self,
        reached: impl Fn(NodeId) -> bool,
    ) -> Vec<Option<Decimal>> {
        let stood = self.nodes.positions().filter(|&(node, _)| reached(node));
        let mut stood: Vec<_> = stood.map(|(node, at)| (at, node)).collect();
        stood.sort_by(|a, b| a.0.x.total_cmp(&b.0.x));
        let used =
            self.links().filter(|link| reached(link.from) || !self.directed && reached(link.to));
        let lines = used.flat_map(|link| into_segments(self.link_line(link)));
        let covered = lines.chain(stood.iter().map(|&(at, _)| [at; 2]));
        let (index, round) =
            (SegmentIndex::new(self.space(), covered.enumerate()), self.rounding());
        let gap = |outline: &Outline| {
            let is_area = matches!(outline, Outline::Polygon(_));
            if is_area && IndexedOutline::new(outline).among(&stood).next().is_some() {
                return 0.0;
            }
            index.nearest_to(outline.sides(), f64::INFINITY).map_or(f64::INFINITY, |(gap, _)| gap)
        };
        let mut to_stand_ins = foldhash::HashMap::default();
        for place in self.scenario.protected_in_force() {
            let gap = gap(&place.outline);
            for &node in &place.nodes {
                let least = to_stand_ins.entry(node).or_insert(gap);
                *least = gap.min(*least);
            }
        }
        let own = |target| Some(gap(&Outline::Point(self.nodes.position(target)?)));
        let standoff = |&target| round(to_stand_ins.get(&target).copied().or_else(|| own(target))?);
        self.scenario.targets.iter().map(standoff).collect()
    }

    /// Turns a distance between positions into a length, rounding down.
    fn rounding(&self) -> impl Fn(f64) -> Option<Decimal> + use<> {
        let space = self.space();
        let sizes = self.nodes.positions().flat_map(|(_, at)| space.vector(at)).map(f64::abs);
        // Below this, a distance is only the error of the arithmetic.
        let (noise, scale) = (sizes.fold(1e-100, f64::max) * 1e-12, self.ground_scale());
        move |gap| {
            if gap <= noise {
                return Some(Decimal::ZERO);
            }
            let length = Some(gap * scale).filter(|length| length.is_finite())?;
            let exponent = libm::log10(length).floor() as i16 + 1 - DIGITS;
            let digits = match libm::pow(10.0, f64::from(exponent.abs())) {
                unit if exponent < 0 => length * unit,
                unit => length / unit,
            };
            Some(Decimal::new(digits as u64, exponent))
        }
    }

    fn check_placed(&self) -> Result<(), BadInput> {
        let ends = self.edges_in_play().flat_map(|edge| [edge.from, edge.to]);
        let mut needed = self.scenario.targets.iter().copied().chain(ends);
        let Some(node) = needed.find(|&node| self.nodes.position(node).is_none()) else {
            return self.check_positions();
        };
        let lack = match self.nodes.positions().next() {
            Some(_) => format!("node {} has none", quoted(self.nodes.id(node))),
            None => "the nodes have none".into(),
        };
        Err(BadInput::new(format!("the measure \"straight\" needs coordinates, and {lack}"))
            .hint("add x and y columns with --sites, or give --measure edges to measure along the network"))
    }
}
