//! Points of a network that need not be nodes yet.

use crate::description::Description;
use crate::geometry::Point;
use crate::quantity::Decimal;
use standoff_core::NodeId;

/// An edge is split at a whole number of millionths of its line.
pub(super) const PLACES: i16 = 6;
pub(super) const PARTS: u64 = 10_u64.pow(PLACES as u32);
/// A point so few metres from a node is at it, since positions are seldom written more finely.
const AT_A_NODE: f64 = 0.25;

/// A point of a network. One on an edge holds until that edge is next split.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spot {
    /// This node.
    Node(NodeId),
    /// A point of an edge.
    Edge(Cut),
}

/// A point of an edge, which may be one of its ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cut {
    pub(super) edge: usize,
    /// How far along the line it is, in [`PARTS`].
    pub(super) parts: u64,
    /// The length before it, if it was found by the lengths and not on the map.
    pub(super) before: Option<Decimal>,
}

impl Cut {
    /// The number of its edge.
    pub fn edge(self) -> usize {
        self.edge
    }

    pub(super) fn drawn(edge: usize, share: f64) -> Self {
        Self { edge, parts: ((share * PARTS as f64).round() as u64).min(PARTS), before: None }
    }

    pub(super) fn share(self) -> f64 {
        self.parts as f64 / PARTS as f64
    }
}

impl Description {
    /// The point of `edge` that has the length `before` behind it.
    pub(super) fn measured(&self, edge: usize, before: Decimal) -> Cut {
        let length = self.edges.get(edge).length;
        let share = if length > Decimal::ZERO { before.to_f64() / length.to_f64() } else { 0.5 };
        let parts = Cut::drawn(edge, share).parts.clamp(1, PARTS - 1);
        Cut { edge, parts, before: Some(before) }
    }

    /// The node at a spot, or else the site of its edge.
    #[doc(hidden)]
    pub fn site_at(&self, spot: Spot) -> Option<NodeId> {
        match spot {
            Spot::Node(node) => Some(node),
            Spot::Edge(cut) => self.edges.site(cut.edge),
        }
    }

    /// The position of a spot, if the network is drawn.
    #[doc(hidden)]
    pub fn position_at(&self, spot: Spot) -> Option<Point> {
        let cut = match spot {
            Spot::Node(node) => return self.nodes.position(node),
            Spot::Edge(cut) => cut,
        };
        let line = Some(self.line(cut.edge)).filter(|line| !line.is_empty())?;
        let length = self.edges.get(cut.edge).length.to_f64();
        let Some(before) = cut.before.filter(|_| length > 0.0 && !self.geographic) else {
            return Some(self.space().point_along(&line, cut.share()));
        };
        // What is a round length along a round line must be a round distance from its end.
        let at = self.space().point_along(&line, (before.to_f64() / length).min(1.0));
        let [x, y] = [at.x, at.y].map(|axis| format!("{axis:.13e}").parse().unwrap_or(axis));
        Some(Point { x, y })
    }

    /// The point of `edge` that is nearest to `point`, and how far it is, as a ruler measures.
    pub(super) fn foot(&self, edge: usize, point: Point) -> Option<(Cut, f64)> {
        let space = self.space();
        let line: Vec<_> = self.line(edge).into_iter().map(|at| space.vector(at)).collect();
        let from = space.vector(point);
        let (mut length, mut best) = (0.0, None::<(f64, f64)>);
        for pair in line.windows(2) {
            let near = space.nearest(from, [pair[0], pair[1]]);
            let gap = space.distance(from, near);
            if best.is_none_or(|(least, _)| gap < least) {
                best = Some((gap, length + space.distance(pair[0], near)));
            }
            length += space.distance(pair[0], pair[1]);
        }
        best.map(|(gap, along)| (Cut::drawn(edge, along / length), gap))
    }

    /// The edges in play that have a line.
    pub(super) fn drawn_edges(&self) -> impl Iterator<Item = usize> {
        let edges = self.passages().filter(|passage| !passage.reversed).map(|passage| passage.edge);
        edges.filter(|&edge| {
            let edge = self.edges.get(edge);
            [edge.from, edge.to].into_iter().all(|end| self.nodes.position(end).is_some())
        })
    }

    /// The length of an edge's line, as a ruler measures.
    pub(super) fn span(&self, edge: usize) -> f64 {
        self.space().lengths(&self.line(edge)).iter().sum()
    }

    /// The node at a cut, if it is an end of its edge.
    pub(super) fn end_at(&self, cut: Cut) -> Option<NodeId> {
        let edge = self.edges.get(cut.edge);
        [(0, edge.from), (PARTS, edge.to)]
            .into_iter()
            .find(|end| end.0 == cut.parts)
            .map(|end| end.1)
    }

    /// How near two points of `edge` must be to count as one, in [`PARTS`].
    pub(super) fn play(&self, edge: usize) -> u64 {
        let share =
            self.metres_per_step().map_or(0.0, |metres| AT_A_NODE / metres / self.span(edge));
        Cut::drawn(edge, share.clamp(1e-4, 0.05)).parts
    }

    /// The cut, or the end of its edge if it is as good as there.
    pub(super) fn settled(&self, cut: Cut) -> Cut {
        let end = if cut.parts > PARTS / 2 { PARTS } else { 0 };
        if cut.parts.abs_diff(end) <= self.play(cut.edge) { Cut { parts: end, ..cut } } else { cut }
    }
}
