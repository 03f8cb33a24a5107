//! What the camera sees.

use crate::dashboard::app::OpenFile;
use crate::dashboard::view::camera::{DOTS, Projection};
use ratatui::layout::{Position, Rect};
use standoff_draw::{Basemap, PlacedLink};
use standoff_planner::{NodeId, Point};

/// Every node is marked if each has this many cells to itself.
const ROOM_FOR_A_NODE: usize = 10;

pub struct Viewport<'a> {
    pub basemap: &'a Basemap,
    pub projection: Projection,
    /// The nodes in view, without the sites on edges.
    pub in_view: Vec<NodeId>,
    /// Whether there is room to mark every node.
    pub is_roomy: bool,
    junctions: usize,
}

impl<'a> Viewport<'a> {
    pub fn new(open_file: &'a OpenFile, canvas: Rect) -> Self {
        let (basemap, projection) = (&open_file.basemap, open_file.camera.project(canvas));
        let junctions = open_file.description().junctions().len();
        let nodes = basemap.positions().take_while(|(node, _)| node.index() < junctions);
        let cells = nodes.filter_map(|(node, at)| Some((node, projection.cell(at)?)));
        let (in_view, mut cells): (Vec<_>, Vec<_>) = cells.unzip();
        // Nodes that huddle in one corner have no room, however empty the rest is.
        let is_roomy = in_view.len() * ROOM_FOR_A_NODE <= canvas.area() as usize && {
            cells.sort_unstable();
            cells.dedup();
            cells.len() * 10 >= in_view.len() * 9
        };
        Self { basemap, projection, in_view, is_roomy, junctions }
    }

    pub fn cell(&self, node: NodeId) -> Option<Position> {
        self.projection.cell(self.basemap.position(node)?)
    }

    /// Where the node's edges end: at the middle of its marker, if it has one.
    pub fn dot(&self, node: NodeId) -> Option<Point> {
        let dot = self.projection.dot(self.basemap.position(node)?);
        let middle = |at: f64, size: f64| ((at / size).floor() + 0.49) * size;
        let snapped = || Point { x: middle(dot.x, DOTS.x), y: middle(dot.y, DOTS.y) };
        Some(if self.is_roomy && node.index() < self.junctions { snapped() } else { dot })
    }

    /// Makes `line` that of `placed`, from its end `from`. It is empty if an end has no position.
    /// One `line` serves for all the edges, since there may be a million.
    pub fn trace<'l>(
        &self,
        placed: &PlacedLink,
        from: NodeId,
        line: &'l mut Vec<Point>,
    ) -> &'l [Point] {
        line.clear();
        if let Some((first, last)) = self.dot(placed.link.from).zip(self.dot(placed.link.to)) {
            let bends = placed.bends.iter().map(|&at| self.projection.dot(at));
            line.extend([first].into_iter().chain(bends).chain([last]));
        }
        if from != placed.link.from {
            line.reverse();
        }
        line
    }
}
