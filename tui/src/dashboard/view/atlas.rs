//! Where each node lies on the map.

use standoff_core::NodeId;
use standoff_planner::model::{Description, Point};
use standoff_planner::output::layout::Layout;

pub struct Atlas {
    layout: Layout,
    one_way: Vec<(NodeId, NodeId)>,
}

impl Atlas {
    pub fn new(description: &Description) -> Self {
        let scenario = &description.scenario;
        let anchor = scenario.places().next().unwrap_or_else(|| in_largest_piece(description));
        let mut atlas =
            Self { layout: Layout::new(description, anchor), one_way: one_way(description) };
        if atlas.is_schematic() {
            atlas.turn(&scenario.starts, &scenario.targets);
        }
        atlas
    }

    /// A node has no position if it is cut off from those that have one.
    pub fn position(&self, node: NodeId) -> Option<Point> {
        self.layout.positions[node.index()]
    }

    pub fn positions(&self) -> impl Iterator<Item = (NodeId, Point)> {
        (0..).map(NodeId).zip(&self.layout.positions).filter_map(|(node, at)| Some((node, (*at)?)))
    }

    /// The ends of each edge that has no other leading back.
    pub fn one_way(&self) -> &[(NodeId, NodeId)] {
        &self.one_way
    }

    /// Whether the positions were made up.
    pub fn is_schematic(&self) -> bool {
        self.layout.schematic
    }

    /// The metres in one unit, if the positions are on the Earth.
    pub fn metres(&self) -> Option<f64> {
        self.layout.metres
    }

    /// Turns the map so that the attack goes from left to right.
    fn turn(&mut self, starts: &[NodeId], targets: &[NodeId]) {
        let first = |nodes: &[NodeId]| nodes.iter().find_map(|&node| self.position(node));
        let Some((from, to)) = first(starts).zip(first(targets)) else { return };
        let (sin, cos) = (to.y - from.y).atan2(to.x - from.x).sin_cos();
        for at in self.layout.positions.iter_mut().flatten() {
            *at = Point { x: at.x * cos + at.y * sin, y: at.y * cos - at.x * sin };
        }
    }
}

fn one_way(description: &Description) -> Vec<(NodeId, NodeId)> {
    let edges = description.edges_in_play().filter(|_| description.directed);
    let ends = edges.map(|edge| (edge.from, edge.to));
    let all: foldhash::HashSet<_> = ends.clone().collect();
    ends.filter(|&(from, to)| !all.contains(&(to, from))).collect()
}

/// A node of the largest connected piece, by union-find.
fn in_largest_piece(description: &Description) -> NodeId {
    fn root(parents: &mut [usize], mut node: usize) -> usize {
        while parents[node] != node {
            parents[node] = parents[parents[node]];
            node = parents[node];
        }
        node
    }
    let mut parents: Vec<_> = (0..description.nodes.len()).collect();
    let mut sizes = vec![1; parents.len()];
    for edge in description.edges_in_play() {
        let [a, b] = [edge.from, edge.to].map(|end| root(&mut parents, end.index()));
        if a != b {
            let (small, large) = if sizes[a] < sizes[b] { (a, b) } else { (b, a) };
            parents[small] = large;
            sizes[large] += sizes[small];
        }
    }
    description.nodes.iter().max_by_key(|node| sizes[node.index()]).unwrap_or_default()
}
