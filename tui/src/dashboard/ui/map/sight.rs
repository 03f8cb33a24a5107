//! What the camera sees.

use crate::dashboard::app::Subject;
use crate::dashboard::view::atlas::Atlas;
use crate::dashboard::view::camera::{DOTS, Projection};
use ratatui::layout::{Position, Rect};
use standoff_core::NodeId;
use standoff_planner::model::Point;

/// Every node is marked if each has this many cells to itself.
const ROOM_FOR_A_NODE: usize = 10;

pub struct Sight<'a> {
    pub atlas: &'a Atlas,
    pub projection: Projection,
    pub in_view: Vec<NodeId>,
    /// Whether there is room to mark every node.
    pub is_roomy: bool,
}

impl<'a> Sight<'a> {
    pub fn new(subject: &'a Subject, canvas: Rect) -> Self {
        let (atlas, projection) = (&subject.atlas, subject.camera.project(canvas));
        let cells = atlas.positions().filter_map(|(node, at)| Some((node, projection.cell(at)?)));
        let (in_view, mut cells): (Vec<_>, Vec<_>) = cells.unzip();
        // Nodes that huddle in one corner have no room, however empty the rest is.
        let is_roomy = in_view.len() * ROOM_FOR_A_NODE <= canvas.area() as usize && {
            cells.sort_unstable();
            cells.dedup();
            cells.len() * 10 >= in_view.len() * 9
        };
        Self { atlas, projection, in_view, is_roomy }
    }

    pub fn cell(&self, node: NodeId) -> Option<Position> {
        self.projection.cell(self.atlas.position(node)?)
    }

    /// Where the node's edges end: at the middle of its marker, if it has one.
    pub fn dot(&self, node: NodeId) -> Option<Point> {
        let dot = self.projection.dot(self.atlas.position(node)?);
        let middle = |at: f64, size: f64| ((at / size).floor() + 0.49) * size;
        let snapped = || Point { x: middle(dot.x, DOTS.x), y: middle(dot.y, DOTS.y) };
        Some(if self.is_roomy { snapped() } else { dot })
    }
}
