//! Finding what is near a place, among many points and lines.

use super::space::{Segment, Space, Vector, between, chord};
use super::{Description, Outline, Point};
use crate::error::BadInput;
use rstar::{AABB, PointDistance, RTree, RTreeObject};
use standoff_core::NodeId;

/// Squares of larger coordinates could overflow.
const LARGEST_COORDINATE: f64 = 1e30;

/// Numbered points and straight pieces of lines, in a spatial index.
pub(super) struct Index {
    space: Space,
    tree: RTree<Piece>,
    /// The tree holds chords, from which the pieces stray by no more than this.
    bulge: f64,
}

struct Piece {
    segment: Segment,
    number: usize,
}

impl RTreeObject for Piece {
    type Envelope = AABB<Vector>;

    fn envelope(&self) -> Self::Envelope {
        AABB::from_corners(self.segment[0], self.segment[1])
    }
}

impl PointDistance for Piece {
    fn distance_2(&self, from: &Vector) -> f64 {
        chord(*from, Space::Plane.nearest(*from, self.segment)).powi(2)
    }
}

impl Index {
    /// A point is a piece with equal ends.
    pub fn new(space: Space, pieces: impl Iterator<Item = (usize, [Point; 2])>) -> Self {
        let piece = |(number, ends): (_, [Point; 2])| Piece {
            segment: ends.map(|end| space.vector(end)),
            number,
        };
        let pieces: Vec<_> = pieces.map(piece).collect();
        let bulge = pieces.iter().map(|piece| space.bulge(piece.segment)).fold(0.0, f64::max);
        Self { space, tree: RTree::bulk_load(pieces), bulge }
    }

    /// How far the nearest piece is from `segment`, and its number: the least among equals.
    pub fn nearest(&self, segment: Segment) -> Option<(f64, usize)> {
        let centre = between(segment[0], segment[1], 0.5);
        let slack = chord(centre, segment[0]) + self.space.bulge(segment) + self.bulge;
        let mut best = None::<(f64, usize)>;
        for (piece, squared) in self.tree.nearest_neighbor_iter_with_distance_2(centre) {
            if best.is_some_and(|(gap, _)| squared.sqrt() - slack > gap) {
                break;
            }
            let found = (self.space.gap(segment, piece.segment), piece.number);
            best = best.filter(|&best| best <= found).or(Some(found));
        }
        best
    }

    /// As [`Self::nearest`], from the nearest of some pieces.
    pub fn nearest_to(&self, pieces: impl Iterator<Item = [Point; 2]>) -> Option<(f64, usize)> {
        let found = pieces.filter_map(|ends| self.nearest(ends.map(|end| self.space.vector(end))));
        found.min_by(|a, b| a.0.total_cmp(&b.0))
    }
}

/// The straight pieces of a line.
pub(super) fn pieces(line: Vec<Point>) -> impl Iterator<Item = [Point; 2]> {
    (1..line.len()).map(move |end| [line[end - 1], line[end]])
}

/// Refuses positions with which no distance can be computed.
pub(super) fn check_size(mut points: impl Iterator<Item = Point>) -> Result<(), BadInput> {
    let fits = |at: &Point| at.x.abs() <= LARGEST_COORDINATE && at.y.abs() <= LARGEST_COORDINATE;
    points.find(|at| !fits(at)).map_or(Ok(()), |at| {
        Err(BadInput::new(format!("the position {:e}, {:e} is too far out", at.x, at.y))
            .hint("give the coordinates in a larger unit"))
    })
}

/// Finds the nodes that points and areas stand for.
pub struct Locator {
    /// The positions of the nodes, from west to east.
    points: Vec<(Point, NodeId)>,
    index: Index,
    scale: f64,
}

/// What a [`Locator`] found.
#[derive(Clone, Debug, PartialEq)]
pub struct Found {
    /// The nodes inside an outline, in rising order, or else the nearest.
    pub nodes: Vec<NodeId>,
    /// How far that nearest one is, in the unit of the lengths.
    pub gap: f64,
}

impl Locator {
    /// Looks among `nodes`. An edge site is inside an area if its middle is, and as near to a point
    /// as any part of its edge.
    ///
    /// # Errors
    /// If none of them has a position.
    pub fn new(
        description: &Description,
        nodes: impl Iterator<Item = NodeId>,
    ) -> Result<Self, BadInput> {
        description.check_positions()?;
        let placed = nodes.filter_map(|node| Some((description.nodes.position(node)?, node)));
        let mut points: Vec<_> = placed.collect();
        if points.is_empty() {
            return Err(BadInput::new("the nodes have no coordinates")
                .hint("give ids instead, or add x and y columns with --sites"));
        }
        points.sort_by(|a, b| a.0.x.total_cmp(&b.0.x));
        let shapes = points.iter().flat_map(|&(at, node)| {
            let line = description.edge_of_site(node).map(|edge| description.line(edge));
            pieces(line.unwrap_or_else(|| vec![at; 2])).map(move |piece| (node.index(), piece))
        });
        let index = Index::new(Space::of(description), shapes);
        Ok(Self { points, index, scale: description.ground_scale() })
    }

    /// The nodes inside `outline`, or else the nearest.
    ///
    /// # Errors
    /// If a position of it is too far out to compute with.
    pub fn find(&self, outline: &Outline) -> Result<Found, BadInput> {
        check_size(outline.points())?;
        let [[west, south], [east, north]] = outline.corners();
        let first = self.points.partition_point(|(at, _)| at.x < west);
        let strip = self.points[first..].iter().take_while(|(at, _)| at.x <= east);
        let inside =
            strip.filter(|(at, _)| (south..=north).contains(&at.y) && outline.contains(*at));
        let mut nodes: Vec<_> = inside.map(|&(_, node)| node).collect();
        nodes.sort_unstable();
        let nearest = nodes.is_empty().then(|| self.index.nearest_to(outline.sides())).flatten();
        nodes.extend(nearest.map(|(_, node)| NodeId(node as u32)));
        Ok(Found { nodes, gap: nearest.map_or(0.0, |(gap, _)| gap * self.scale) })
    }
}

impl Description {
    /// The network's own nodes that have an edge in play.
    pub fn connected_junctions(&self) -> impl Iterator<Item = NodeId> + use<> {
        let mut has_edge = vec![false; self.nodes.len()];
        for end in self.edges_in_play().flat_map(|edge| [edge.from, edge.to]) {
            has_edge[end.index()] = true;
        }
        self.junctions().filter(move |node| has_edge[node.index()])
    }

    /// Whether a place that is `gap` from the network may well be a slip: it is farther than a
    /// typical edge is long, or than a kilometre.
    pub fn is_far(&self, gap: f64) -> bool {
        const SAMPLE: usize = 1000;
        let (space, gap) = (Space::of(self), gap / self.ground_scale());
        let sample = (0..self.edges.len()).step_by(self.edges.len() / SAMPLE + 1);
        let spans: Vec<f64> =
            sample.map(|edge| space.pieces(&self.line(edge)).iter().sum()).collect();
        gap * spans.len() as f64 > spans.iter().sum()
            || self.metres_per_step().is_some_and(|metres| gap * metres > 1000.0)
    }

    pub(super) fn check_positions(&self) -> Result<(), BadInput> {
        let bends = (0..self.edges.len()).flat_map(|edge| self.edges.bends(edge)).copied();
        check_size(self.nodes.positions().map(|(_, at)| at).chain(bends))
    }
}
