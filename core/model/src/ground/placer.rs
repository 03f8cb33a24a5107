//! The one rule for placing: a thing with a position lies at the nearest point of the nearest edge.

use super::crossings::Crossings;
use super::locator::{Locator, check_size};
use super::spot::{Cut, PARTS, Spot};
use crate::description::Description;
use crate::error::BadInput;
use crate::geometry::polyline::{into_segments, segments};
use crate::geometry::{Outline, Point, SegmentIndex};
use foldhash::HashMap;
use standoff_core::NodeId;
use std::cell::OnceCell;

/// A barrier that is more metres than this from every edge closes none.
const BARRIER_REACH: f64 = 5.0;
/// The metres within which a computed position is on a line, and beyond which two are not the same.
const ON_A_LINE: f64 = 1e-4;
const APART: f64 = 2e-3;

/// Finds where points and areas lie on a network.
pub struct Placer<'d> {
    description: &'d Description,
    nodes: Locator,
    edges: Vec<usize>,
    /// Absent where positions mean nodes.
    index: Option<SegmentIndex>,
    crossings: OnceCell<Crossings<'d>>,
    paths: OnceCell<SegmentIndex>,
    /// Each node with each of its neighbours, in order.
    neighbours: OnceCell<Vec<[NodeId; 2]>>,
    defends_nodes: bool,
    /// In the unit of the lengths.
    sketch_error: f64,
}

/// Where a [`Placer`] has put a point or an area.
#[derive(Clone, Debug, Default)]
pub struct Placed {
    /// The nodes inside an area.
    pub inside: Vec<NodeId>,
    /// Where edges cross its outline; or, if the network does not touch it, the nearest point.
    pub spots: Vec<Spot>,
    /// Those of the spots by which the attacker can come, and not only leave.
    pub entries: Vec<Spot>,
    /// How far that nearest point is, in the unit of the lengths.
    pub gap: f64,
}

impl Placed {
    /// Where the place has its value and its recharge: at each node inside, and where an edge comes in
    /// that leads to none. A node with just one way in hands them on to that, which is reached first.
    pub fn stores(&self, description: &Description) -> Vec<Spot> {
        let mut ways_in = HashMap::<NodeId, Vec<(NodeId, Spot)>>::default();
        for &spot in &self.entries {
            if let Spot::Edge(cut) = spot {
                let edge = description.edges.get(cut.edge());
                for [inner, outer] in [[edge.from, edge.to], [edge.to, edge.from]] {
                    ways_in.entry(inner).or_default().push((outer, spot));
                }
            }
        }
        let spot = |node: &NodeId| match ways_in.get(node).map(Vec::as_slice) {
            // Both directions of a street are one way in.
            Some(ways @ [(outer, spot), ..]) if ways.iter().all(|way| way.0 == *outer) => *spot,
            _ => Spot::Node(*node),
        };
        let passes = |spot: &&Spot| match spot {
            Spot::Edge(cut) => {
                let edge = description.edges.get(cut.edge());
                [edge.from, edge.to].iter().all(|end| self.inside.binary_search(end).is_err())
            }
            Spot::Node(_) => true,
        };
        let stores =
            self.inside.iter().map(spot).chain(self.entries.iter().filter(passes).copied());
        Some(stores.collect::<Vec<_>>())
            .filter(|it| !it.is_empty())
            .unwrap_or_else(|| self.spots.clone())
    }
}

/// Why a barrier closes nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stray {
    /// It is this far from the network, in the unit of the lengths.
    Off(f64),
    /// It is on a path beside the network.
    OnAPath,
    /// It is where streets meet, and so could be meant for any of them.
    OnAJunction,
}

impl<'d> Placer<'d> {
    /// Looks among the edges in play.
    ///
    /// # Errors
    /// If the network has no positions.
    pub fn new(description: &'d Description) -> Result<Self, BadInput> {
        Self::among(description, |_| true)
    }

    /// Looks among the `wanted` nodes, and the edges in play that lead from them.
    ///
    /// # Errors
    /// If none of them has a position.
    pub fn among(
        description: &'d Description,
        wanted: impl Fn(NodeId) -> bool,
    ) -> Result<Self, BadInput> {
        let nodes = description.connected_junctions().filter(|&node| wanted(node));
        let nodes = Locator::new(description, nodes)?;
        let edges =
            description.drawn_edges().filter(|&edge| wanted(description.edges.get(edge).from));
        let edges: Vec<_> = edges.collect();
        let lines = edges.iter().flat_map(|&edge| {
            into_segments(description.line(edge)).map(move |segment| (edge, segment))
        });
        let index = (!edges.is_empty() && !description.keeps_to_nodes())
            .then(|| SegmentIndex::new(description.space(), lines));
        let (crossings, paths, neighbours) = Default::default();
        let defends_nodes = description.defends_nodes();
        let sketch_error = description.sketch_error();
        Ok(Self {
            description,
            nodes,
            edges,
            index,
            crossings,
            paths,
            neighbours,
            defends_nodes,
            sketch_error,
        })
    }

    /// Where a point or an area lies, however far from the network it is.
    ///
    /// # Errors
    /// If a position of it is too far out to compute with.
    pub fn place(&self, outline: &Outline) -> Result<Placed, BadInput> {
        let description = self.description;
        check_size(outline.points())?;
        let mut placed = Placed::default();
        if let Outline::Polygon(_) = outline {
            placed.inside = self.nodes.inside(outline);
            for (cut, is_entry) in self.crossings(outline) {
                let is_two_way = !description.directed || description.edges.is_two_way(cut.edge);
                placed.spots.push(Spot::Edge(cut));
                placed.entries.extend((is_entry || is_two_way).then_some(Spot::Edge(cut)));
            }
        }
        if placed.inside.is_empty() && placed.spots.is_empty() {
            let found = self.nodes.find(outline)?;
            let (spot, gap) = match self.nearest(outline) {
                Some((cut, gap)) if !description.means_node(cut, [found.gap, gap]) => {
                    (Spot::Edge(cut), gap)
                }
                _ => (Spot::Node(found.nodes[0]), found.gap),
            };
            (placed.spots, placed.entries, placed.gap) = (vec![spot], vec![spot], gap);
        }
        Ok(placed)
    }

    /// Where a barrier stands, if it closes anything. One that is an area stands once on each edge
    /// that goes through it, unless that edge is already `closed`.
    ///
    /// # Errors
    /// If a position of it is too far out to compute with.
    pub fn barrier(
        &self,
        outline: &Outline,
        is_closed: impl Fn(usize) -> bool,
    ) -> Result<Result<Vec<Spot>, Stray>, BadInput> {
        let description = self.description;
        check_size(outline.points())?;
        let crossings = self.crossings(outline);
        if !crossings.is_empty() {
            let by_edge = crossings.chunk_by(|a, b| a.0.edge == b.0.edge);
            let within = by_edge.filter(|cuts| !is_closed(cuts[0].0.edge)).map(|cuts| {
                let [first, next] = [cuts[0].0, cuts.get(1).unwrap_or(&cuts[0]).0];
                Cut { parts: first.parts.midpoint(next.parts), ..first }
            });
            // An edge that only touches the area with an end does not go through it.
            return Ok(Ok(within
                .filter(|&cut| description.end_at(cut).is_none())
                .map(Spot::Edge)
                .collect()));
        }
        if matches!(outline, Outline::Polygon(_)) && !self.nodes.inside(outline).is_empty() {
            return Ok(Ok(Vec::new()));
        }
        let found = self.nodes.find(outline)?;
        let (node, reach) = (Spot::Node(found.nodes[0]), self.reach());
        let Some((cut, gap)) = self.nearest(outline) else {
            let is_near = found.gap <= reach;
            return Ok(if is_near { Ok(vec![node]) } else { Err(Stray::Off(found.gap)) });
        };
        Ok(match description.end_at(cut) {
            _ if gap > reach => Err(Stray::Off(gap)),
            _ if self.path_is_nearer(outline, gap) => Err(Stray::OnAPath),
            Some(end) if self.defends_nodes => Ok(vec![Spot::Node(end)]),
            None if self.defends_nodes && found.gap <= 2.0 * gap => Ok(vec![node]),
            Some(end) if self.ways_from(end) > 2 => Err(Stray::OnAJunction),
            _ => Ok(vec![Spot::Edge(cut)]),
        })
    }

    /// The very point of an edge at which a position lies, if it was computed to lie on one. It is not
    /// taken for a node or a middle that is near, as one that a person gives would be.
    pub fn exactly_at(&self, point: Point) -> Option<Spot> {
        let description = self.description;
        let metres = description.metres_per_step().unwrap_or(1.0);
        let index = self.index.as_ref().filter(|_| self.sketch_error == 0.0)?;
        let (_, edge) = index.nearest_to([[point; 2]].into_iter(), ON_A_LINE / metres)?;
        let (cut, span) = (description.foot(edge, point)?.0, description.span(edge) * metres);
        let is_apart = |share: f64| (cut.share() - share).abs() * span > APART;
        [0.0, 0.5, 1.0].into_iter().all(is_apart).then_some(Spot::Edge(cut))
    }

    /// The site that stands at a spot already, halfway along its edge.
    pub fn site_at(&self, spot: Spot) -> Option<NodeId> {
        let Spot::Edge(cut) = spot else { return None };
        let play =
            if self.sketch_error > 0.0 { PARTS / 10 } else { self.description.play(cut.edge) };
        let is_halfway = cut.parts.abs_diff(PARTS / 2) <= play;
        self.description.edges.site(cut.edge).filter(|_| is_halfway)
    }

    /// How far from its edge a barrier may lie, in the unit of the lengths.
    fn reach(&self) -> f64 {
        let description = self.description;
        let usual = BARRIER_REACH / description.metres_per_step().unwrap_or(1.0)
            * description.ground_scale();
        usual.max(self.sketch_error).max(description.remarks.snap.unwrap_or_default())
    }

    fn crossings(&self, outline: &Outline) -> Vec<(Cut, bool)> {
        if self.index.is_none() || matches!(outline, Outline::Point(_)) {
            return Vec::new();
        }
        self.crossings.get_or_init(|| Crossings::new(self.description, &self.edges)).of(outline)
    }

    /// The nearest point of the nearest edge, and how far it is in the unit of the lengths.
    fn nearest(&self, outline: &Outline) -> Option<(Cut, f64)> {
        let description = self.description;
        let (gap, edge) = self.index.as_ref()?.nearest_to(outline.sides(), f64::INFINITY)?;
        let from = match outline {
            Outline::Point(at) => *at,
            // Two lines are nearest at a vertex of one of them.
            Outline::Polygon(_) => {
                let (space, line) = (description.space(), description.line(edge));
                let nearest = |sides: &mut dyn Iterator<Item = [Point; 2]>, points: Vec<Point>| {
                    let index = SegmentIndex::new(space, sides.enumerate());
                    let gap = |at| index.nearest_to([[at; 2]].into_iter(), f64::INFINITY);
                    points.into_iter().filter_map(|at| Some((gap(at)?.0, at))).collect::<Vec<_>>()
                };
                let mut vertices = nearest(&mut segments(&line), outline.points().collect());
                vertices.extend(nearest(&mut outline.sides(), line));
                vertices.into_iter().min_by(|a, b| a.0.total_cmp(&b.0))?.1
            }
        };
        Some((
            description.settled(description.foot(edge, from)?.0),
            gap * description.ground_scale(),
        ))
    }

    /// Whether a path is less than half as far as the edge, whose `gap` this is.
    fn path_is_nearer(&self, outline: &Outline, gap: f64) -> bool {
        let description = self.description;
        let paths = self.paths.get_or_init(|| {
            let sides = description.remarks.paths.iter().flat_map(|path| segments(path));
            SegmentIndex::new(description.space(), sides.enumerate())
        });
        let within = gap / description.ground_scale() / 2.0 - 0.01;
        within > 0.0 && paths.nearest_to(outline.sides(), within).is_some()
    }

    fn ways_from(&self, node: NodeId) -> usize {
        let pairs = self.neighbours.get_or_init(|| {
            let both = self
                .description
                .edges_in_play()
                .flat_map(|it| [[it.from, it.to], [it.to, it.from]]);
            let mut pairs: Vec<_> = both.collect();
            pairs.sort_unstable();
            pairs.dedup();
            pairs
        });
        pairs[pairs.partition_point(|pair| pair[0] < node)..]
            .partition_point(|pair| pair[0] == node)
    }
}
