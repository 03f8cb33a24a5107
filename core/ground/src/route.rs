//! A way in: from a start to where the vehicle gets nearest. It is only drawn, and decides nothing.

use crate::flood::{Approach, Flood, Goal};
use crate::triangles::{Triangles, corners, point};
use crate::vector::{Segment, distance, foot, middle, ring_sides, turn};
use petgraph::algo::astar;
use petgraph::graph::{NodeIndex, UnGraph};
use spade::Triangulation;
use spade::handles::{FixedFaceHandle, InnerTag};
use standoff_model::Point;

/// What a route passes: a side between two triangles, or a point as a side of no length.
type Doorway = Segment;

/// The doorways, joined wherever they share a triangle or a span.
struct Maze {
    graph: UnGraph<Doorway, f64>,
    /// The doorways of each triangle of the reach, by the number of the triangle.
    rooms: Vec<Vec<NodeIndex>>,
    triangles: Triangles,
    starts: Vec<NodeIndex>,
}

impl Flood<'_> {
    /// A short route for the vehicle's middle, or none if it gets no nearer than it starts.
    pub fn route(&self, approach: &Approach) -> Vec<Point> {
        let Some(goal) = approach.goal else { return Vec::new() };
        let mut maze = Maze::new(self);
        let (Goal::Ground(at) | Goal::Link(_, at)) = goal;
        let end = maze.graph.add_node([at; 2]);
        match goal {
            Goal::Ground(at) => maze.enter(end, at),
            Goal::Link(span, _) => {
                self.links.spans[span]
                    .ends
                    .iter()
                    .for_each(|&it| maze.join(end, NodeIndex::new(it)));
            }
        }
        maze.starts.sort_unstable();
        let is_start = |node| maze.starts.binary_search(&node).is_ok();
        let found = astar(&maze.graph, end, is_start, |edge| *edge.weight(), |_| 0.0);
        let doorways = found.into_iter().flat_map(|it| it.1).rev().map(|it| maze.graph[it]);
        pulled_taut(&doorways.collect::<Vec<_>>())
    }
}

impl Maze {
    /// The nodes of the links keep their numbers.
    fn new(flood: &Flood<'_>) -> Self {
        let rings: Vec<_> = flood.pieces.iter().flat_map(|it| &it.rings).cloned().collect();
        let triangles = crate::triangles::with_rings(&rings);
        let rooms = vec![Vec::new(); triangles.num_all_faces()];
        let mut maze = Self { graph: UnGraph::default(), rooms, triangles, starts: Vec::new() };
        for node in &flood.links.nodes {
            let index = maze.graph.add_node([node.at; 2]);
            maze.starts.extend(node.is_start.then_some(index));
        }
        for span in &flood.links.spans {
            maze.join(NodeIndex::new(span.ends[0]), NodeIndex::new(span.ends[1]));
        }
        maze.add_ground(flood, &rings);
        for &(portal, at) in flood.pieces.iter().flat_map(|piece| &piece.portals) {
            maze.enter(NodeIndex::new(portal), at);
        }
        maze
    }

    fn add_ground(&mut self, flood: &Flood<'_>, rings: &[Vec<Point>]) {
        let sides =
            crate::sides::Sides::numbered(rings.iter().flat_map(|it| ring_sides(it)).zip(0..));
        let is_reached =
            crate::triangles::classified(&self.triangles, false, |at| sides.contains(at));
        let mut doorways = Vec::new();
        for edge in self.triangles.undirected_edges() {
            let (ends, edge) = (edge.positions().map(point), edge.as_directed());
            let faces = [edge.face(), edge.rev().face()].map(|face| face.index());
            match faces.map(|face| is_reached[face]) {
                [true, true] => doorways.push((ends, faces.to_vec(), false)),
                [false, false] => {}
                [is_first, _] if flood.site.touches_border(&[middle(&ends)]) => {
                    doorways.push(([middle(&ends); 2], vec![faces[usize::from(!is_first)]], true));
                }
                _ => {}
            }
        }
        for (ends, faces, is_start) in doorways {
            let node = self.graph.add_node(ends);
            self.starts.extend(is_start.then_some(node));
            faces.into_iter().for_each(|face| self.add_doorway(node, face));
        }
    }

    fn add_doorway(&mut self, node: NodeIndex, face: usize) {
        self.rooms[face].clone().into_iter().for_each(|other| self.join(node, other));
        self.rooms[face].push(node);
    }

    fn join(&mut self, one: NodeIndex, other: NodeIndex) {
        let long = distance(middle(&self.graph[one]), middle(&self.graph[other]));
        self.graph.add_edge(one, other, long);
    }

    /// Makes a node a doorway of the triangle that has `at`, or is nearest to it.
    fn enter(&mut self, node: NodeIndex, at: Point) {
        let is_room = |face: &FixedFaceHandle<InnerTag>| !self.rooms[face.index()].is_empty();
        let gap = |face: &FixedFaceHandle<InnerTag>| {
            let corners = corners(self.triangles.face(*face));
            ring_sides(&corners).map(|side| distance(at, foot(at, side))).fold(f64::MAX, f64::min)
        };
        let face = crate::triangles::face_at(&self.triangles, at).filter(is_room).or_else(|| {
            let rooms = self.triangles.fixed_inner_faces().filter(is_room);
            rooms.map(|face| (gap(&face), face)).min_by(|a, b| a.0.total_cmp(&b.0)).map(|it| it.1)
        });
        face.into_iter().for_each(|face| self.add_doorway(node, face.index()));
    }
}

/// The shortest line through the doorways in their order, by the funnel algorithm.
fn pulled_taut(doorways: &[Doorway]) -> Vec<Point> {
    let Some(&[first, _]) = doorways.first() else { return Vec::new() };
    // Each as its left end and its right one.
    let facing = doorways
        .array_windows()
        .map(|&[before, [a, b]]| if turn(middle(&before), a, b) > 0.0 { [b, a] } else { [a, b] });
    let doorways: Vec<_> = [[first; 2]].into_iter().chain(facing).collect();
    // Each side of the funnel is a point, and the doorway that it is an end of.
    let (mut route, mut apex, mut funnel, mut next) = (vec![first], first, [(first, 0); 2], 1);
    while let Some(doorway) = doorways.get(next) {
        next += 1;
        for (side, inwards) in [(0, -1.0), (1, 1.0)] {
            let (own, other) = (funnel[side].0, funnel[1 - side].0);
            if inwards * turn(apex, own, doorway[side]) < 0.0 {
                continue;
            }
            if own == apex || other == apex || inwards * turn(apex, other, doorway[side]) < 0.0 {
                funnel[side] = (doorway[side], next - 1);
                continue;
            }
            (apex, funnel) = (other, [funnel[1 - side]; 2]);
            route.push(apex);
            next = funnel[0].1 + 1;
            break;
        }
    }
    route.extend(doorways.last().map(|it| it[0]));
    route.dedup();
    route
}
