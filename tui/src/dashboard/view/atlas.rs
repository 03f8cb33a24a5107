//! Where each node, edge and protected place lies on the map.

use standoff_core::NodeId;
use standoff_planner::model::{Description, Link, Outline, Point};
use standoff_planner::output::layout::Layout;

pub struct Atlas {
    layout: Layout,
    strands: Vec<Strand>,
    /// The sides of the protected areas.
    outlines: Vec<[Point; 2]>,
    protected_points: Vec<Point>,
}

/// An edge as it is drawn, or half of one that is a site.
pub struct Strand {
    pub link: Link,
    /// Where its line turns, between its two ends.
    pub bends: Box<[Point]>,
    /// Whether no edge leads back.
    pub is_one_way: bool,
}

impl Atlas {
    pub fn new(description: &Description) -> Self {
        let scenario = &description.scenario;
        let anchor = scenario.places().next().unwrap_or_else(|| in_largest_piece(description));
        let (strands, outlines, protected_points) = Default::default();
        let layout = Layout::new(description, anchor);
        let mut atlas = Self { layout, strands, outlines, protected_points };
        if atlas.is_schematic() {
            atlas.turn(&scenario.starts, &scenario.targets);
        }
        atlas.trace(description);
        atlas
    }

    /// Takes in a change from `old` to `new`. Says whether the nodes have had to move.
    pub fn follow(&mut self, old: &Description, new: &Description) -> bool {
        let is_placed = |node: NodeId| {
            self.position(node).is_some() || old.scenario.places().any(|n| n == node)
        };
        let is_same_network = old.nodes.len() == new.nodes.len() && old.edges == new.edges;
        if is_same_network && new.scenario.places().all(is_placed) {
            self.trace(new);
            return false;
        }
        *self = Self::new(new);
        true
    }

    /// A node has no position if it is cut off from those that have one.
    pub fn position(&self, node: NodeId) -> Option<Point> {
        self.layout.positions[node.index()]
    }

    pub fn positions(&self) -> impl Iterator<Item = (NodeId, Point)> {
        (0..).map(NodeId).zip(&self.layout.positions).filter_map(|(node, at)| Some((node, (*at)?)))
    }

    pub fn strands(&self) -> &[Strand] {
        &self.strands
    }

    pub fn outlines(&self) -> &[[Point; 2]] {
        &self.outlines
    }

    pub fn protected_points(&self) -> &[Point] {
        &self.protected_points
    }

    /// The protected points, and the corners of the protected areas.
    pub fn protected(&self) -> impl Iterator<Item = Point> {
        self.protected_points.iter().copied().chain(self.outlines.iter().map(|side| side[0]))
    }

    /// Whether the positions were made up.
    pub fn is_schematic(&self) -> bool {
        self.layout.schematic
    }

    /// The metres in one unit, if the positions are on the Earth.
    pub fn metres(&self) -> Option<f64> {
        self.layout.metres
    }

    fn trace(&mut self, description: &Description) {
        let project = |at| self.layout.project(at);
        let links = description.links().filter(|_| description.directed);
        let ways: foldhash::HashSet<_> = links.map(|link| (link.from, link.to)).collect();
        let strand = |link: Link| {
            let is_bent = !description.edges.bends(link.edge).is_empty();
            let line = if is_bent { description.link_line(link) } else { Vec::new() };
            let bends = line.iter().take(line.len().saturating_sub(1)).skip(1);
            let is_one_way = description.directed && !ways.contains(&(link.to, link.from));
            Strand { link, bends: bends.filter_map(|&at| project(at)).collect(), is_one_way }
        };
        let strands = description.links().map(strand).collect();
        let (mut outlines, mut points) = (Vec::new(), Vec::new());
        for place in description.scenario.protected_in_force() {
            match &place.outline {
                Outline::Point(at) => points.extend(project(*at)),
                area => outlines
                    .extend(area.sides().filter_map(|[a, b]| Some([project(a)?, project(b)?]))),
            }
        }
        (self.strands, self.outlines, self.protected_points) = (strands, outlines, points);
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
    description.junctions().max_by_key(|node| sizes[node.index()]).unwrap_or_default()
}
