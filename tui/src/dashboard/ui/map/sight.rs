//! What the camera sees.

use super::line::Polyline;
use crate::dashboard::app::Subject;
use crate::dashboard::view::atlas::{Atlas, Strand};
use crate::dashboard::view::camera::{DOTS, Projection};
use ratatui::layout::{Position, Rect};
use standoff_core::NodeId;
use standoff_planner::model::Point;

/// Every node is marked if each has this many cells to itself.
const ROOM_FOR_A_NODE: usize = 10;

pub struct Sight<'a> {
    pub atlas: &'a Atlas,
    pub projection: Projection,
    /// The nodes in view, without the sites on edges.
    pub in_view: Vec<NodeId>,
    /// Whether there is room to mark every node.
    pub is_roomy: bool,
    junctions: usize,
}

impl<'a> Sight<'a> {
    pub fn new(subject: &'a Subject, canvas: Rect) -> Self {
        let (atlas, projection) = (&subject.atlas, subject.camera.project(canvas));
        let junctions = subject.description().junctions().len();
        let nodes = atlas.positions().take_while(|(node, _)| node.index() < junctions);
        let cells = nodes.filter_map(|(node, at)| Some((node, projection.cell(at)?)));
        let (in_view, mut cells): (Vec<_>, Vec<_>) = cells.unzip();
        // Nodes that huddle in one corner have no room, however empty the rest is.
        let is_roomy = in_view.len() * ROOM_FOR_A_NODE <= canvas.area() as usize && {
            cells.sort_unstable();
            cells.dedup();
            cells.len() * 10 >= in_view.len() * 9
        };
        Self { atlas, projection, in_view, is_roomy, junctions }
    }

    pub fn cell(&self, node: NodeId) -> Option<Position> {
        self.projection.cell(self.atlas.position(node)?)
    }

    /// Where the node's edges end: at the middle of its marker, if it has one.
    pub fn dot(&self, node: NodeId) -> Option<Point> {
        let dot = self.projection.dot(self.atlas.position(node)?);
        let middle = |at: f64, size: f64| ((at / size).floor() + 0.49) * size;
        let snapped = || Point { x: middle(dot.x, DOTS.x), y: middle(dot.y, DOTS.y) };
        Some(if self.is_roomy && node.index() < self.junctions { snapped() } else { dot })
    }

    /// Makes `line` that of `strand`, from its end `from`. It is empty if an end has no position.
    pub fn trace<'l>(&self, strand: &Strand, from: NodeId, line: &'l mut Polyline) -> &'l Polyline {
        line.0.clear();
        if let Some((first, last)) = self.dot(strand.link.from).zip(self.dot(strand.link.to)) {
            let bends = strand.bends.iter().map(|&at| self.projection.dot(at));
            line.0.extend([first].into_iter().chain(bends).chain([last]));
        }
        if from != strand.link.from {
            line.0.reverse();
        }
        line
    }
}
