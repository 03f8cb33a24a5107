//! Where to draw each node, whether or not the file says.

use standoff_core::NodeId;
use standoff_model::geometry::LocalPlane;
use standoff_model::{Description, Link, Outline, Point, Ruler};
use std::collections::VecDeque;

/// The most nodes that every other is placed against.
const PIVOTS: usize = 200;
/// Bounds the time that arranging takes, in visits to a node by a pivot.
const EFFORT: usize = 30_000_000;
const UNSEEN: u32 = u32::MAX;

/// A position on a plane for each node that can be given one, with y rising to the north.
pub struct Layout {
    /// By node index. A node has none if it is cut off from all that have one.
    pub positions: Vec<Option<Point>>,
    /// The metres in one unit, if the positions are on the Earth.
    pub metres: Option<f64>,
    /// Whether the positions were made up.
    pub schematic: bool,
    /// If the file has degrees: the longitude at which x is 0, and the x in one degree of it.
    meridian: Option<(f64, f64)>,
    /// On open ground, the plane that its shapes are on already.
    plane: Option<LocalPlane>,
}

impl Layout {
    /// Takes the file's coordinates if half of the nodes have them, and else arranges the piece of
    /// the network that holds `anchor`.
    pub fn new(description: &Description, anchor: NodeId) -> Self {
        let nodes = &description.nodes;
        let known = nodes.positions().count();
        let places = nodes.len() - description.controls().len();
        if known * 2 < places || nodes.positions().all(|(_, at)| Some(at) == nodes.position(anchor))
        {
            let edge = description.edge_of_site(anchor).map(|edge| description.edges.get(edge));
            let anchor = edge.map_or(anchor, |edge| edge.from);
            let mut positions = arrange(&neighbours(description), anchor);
            centre_sites(&mut positions, description);
            return Self { positions, metres: None, schematic: true, meridian: None, plane: None };
        }
        let centre = nodes.position(anchor).or(nodes.positions().next().map(|(_, at)| at));
        let centre = centre.unwrap_or(Point { x: 0.0, y: 0.0 });
        let [east, north] = Ruler::new(description.geographic).steps_at(centre);
        let mut layout = Self {
            positions: Vec::new(),
            metres: description.metres_per_step().map(|metres| metres * north),
            schematic: false,
            meridian: description.geographic.then_some((centre.x, (east / north).max(0.05))),
            plane: None,
        };
        layout.positions = nodes.iter().map(|node| layout.project(nodes.position(node)?)).collect();
        if known < places {
            fill_gaps(&mut layout.positions, &neighbours(description));
            centre_sites(&mut layout.positions, description);
        }
        layout
    }

    /// For a network that is not drawn node by node.
    pub(crate) fn none(description: &Description) -> Self {
        let positions = vec![None; description.nodes.len()];
        Self { positions, metres: None, schematic: false, meridian: None, plane: None }
    }

    pub(crate) fn on_plane(plane: LocalPlane) -> Self {
        let (positions, plane) = (Vec::new(), Some(plane));
        Self { positions, metres: Some(1.0), schematic: false, meridian: None, plane }
    }

    /// Where a position of the file lies on the plane, unless the layout is schematic.
    pub fn project(&self, Point { x, y }: Point) -> Option<Point> {
        let x = self.meridian.map_or(x, |(centre, shrink)| wrapped(x - centre) * shrink);
        (!self.schematic).then_some(Point { x, y })
    }

    /// The rings of an outline on the plane, each closed, or one ring of a lone point.
    pub(crate) fn rings(&self, outline: &Outline) -> Vec<Vec<Point>> {
        let projected = |ring: &[Point]| {
            let is_open = ring.first() != ring.last();
            let closed = ring.iter().chain(ring.first().filter(|_| is_open));
            closed.filter_map(|&at| self.project(at)).collect()
        };
        outline.rings().map(projected).collect()
    }

    /// Where a link's line turns on the plane, between its two ends.
    pub(crate) fn bends(&self, description: &Description, link: Link) -> Box<[Point]> {
        let is_bent = !description.edges.bends(link.edge).is_empty();
        let line = if is_bent { description.link_line(link) } else { Vec::new() };
        let bends = line.get(1..line.len().saturating_sub(1)).unwrap_or_default();
        bends.iter().filter_map(|&bend| self.project(bend)).collect()
    }

    /// The reverse of [`Self::project`].
    pub fn position(&self, Point { x, y }: Point) -> Option<Point> {
        if let Some(plane) = &self.plane {
            return Some(plane.position(Point { x, y }));
        }
        let x = self.meridian.map_or(x, |(centre, shrink)| wrapped(x / shrink + centre));
        (!self.schematic).then_some(Point { x, y })
    }
}

/// The same longitude, from -180 up to 180.
pub(crate) fn wrapped(longitude: f64) -> f64 {
    (longitude + 180.0).rem_euclid(360.0) - 180.0
}

/// Puts each edge site that lacks a position halfway between the ends of its edge.
fn centre_sites(positions: &mut [Option<Point>], description: &Description) {
    for site in description.middles() {
        let Some(edge) = description.edge_of_site(site) else { continue };
        let edge = description.edges.get(edge);
        let ends = positions[edge.from.index()].zip(positions[edge.to.index()]);
        let middle = ends.map(|(a, b)| Point { x: a.x.midpoint(b.x), y: a.y.midpoint(b.y) });
        positions[site.index()] = positions[site.index()].or(middle);
    }
}

fn neighbours(description: &Description) -> Vec<Vec<u32>> {
    let mut neighbours = vec![Vec::new(); description.nodes.len()];
    for edge in description.edges_in_play().filter(|edge| edge.from != edge.to) {
        neighbours[edge.from.index()].push(edge.to.0);
        neighbours[edge.to.index()].push(edge.from.0);
    }
    neighbours
}

/// Puts each node without a position among its neighbours, working inwards from those with one.
fn fill_gaps(positions: &mut [Option<Point>], neighbours: &[Vec<u32>]) {
    let mut queue: VecDeque<_> =
        (0..positions.len()).filter(|&node| positions[node].is_some()).collect();
    while let Some(node) = queue.pop_front() {
        for gap in neighbours[node].iter().map(|&gap| gap as usize) {
            if positions[gap].is_none() {
                let around = neighbours[gap].iter().filter_map(|&near| positions[near as usize]);
                let (x, y, count) =
                    around.fold((0.0, 0.0, 0.0), |(x, y, n), at| (x + at.x, y + at.y, n + 1.0));
                positions[gap] = Some(Point { x: x / count, y: y / count });
                queue.push_back(gap);
            }
        }
    }
}

fn hops_from(source: usize, neighbours: &[Vec<u32>]) -> Vec<u32> {
    let mut hops = vec![UNSEEN; neighbours.len()];
    let mut queue = VecDeque::from([source]);
    hops[source] = 0;
    while let Some(node) = queue.pop_front() {
        for next in neighbours[node].iter().map(|&next| next as usize) {
            if hops[next] == UNSEEN {
                hops[next] = hops[node] + 1;
                queue.push_back(next);
            }
        }
    }
    hops
}

/// Stress majorisation against a few far-flung pivots: each node moves to where its distances to
/// them, and to its neighbours, best match the hops between.
fn arrange(neighbours: &[Vec<u32>], anchor: NodeId) -> Vec<Option<Point>> {
    let mut nearest = hops_from(anchor.index(), neighbours);
    let piece: Vec<_> = (0..neighbours.len()).filter(|&node| nearest[node] != UNSEEN).collect();
    let mut pivots: Vec<(usize, Vec<u32>)> = Vec::new();
    while pivots.len() < (EFFORT / 100 / piece.len()).min(PIVOTS).min(piece.len()).max(4) {
        let pivot =
            piece.iter().copied().max_by_key(|&node| nearest[node]).unwrap_or(anchor.index());
        let hops = hops_from(pivot, neighbours);
        for &node in &piece {
            nearest[node] =
                if pivots.is_empty() { hops[node] } else { nearest[node].min(hops[node]) };
        }
        pivots.push((pivot, hops));
    }

    let mut positions = vec![Point { x: 0.0, y: 0.0 }; neighbours.len()];
    for &node in &piece {
        let between = |a: usize, b: usize| {
            (f64::from(pivots[a].1[node]) - f64::from(pivots[b].1[node])) / 2.0
        };
        let (nudge_y, nudge_x) = (node as f64 * 2.4).sin_cos();
        positions[node] =
            Point { x: between(0, 1) + 0.3 * nudge_x, y: between(2, 3) + 0.3 * nudge_y };
    }
    let pivot_weight = piece.len() as f64 / pivots.len() as f64;
    for _ in 0..(EFFORT / piece.len() / pivots.len()).clamp(3, 300) {
        for &node in &piece {
            let far = pivots.iter().filter(|(_, hops)| hops[node] > 1).map(|(pivot, hops)| {
                let hops = f64::from(hops[node]);
                (*pivot, hops, pivot_weight.min(hops * hops) / (hops * hops))
            });
            let near = neighbours[node].iter().map(|&near| (near as usize, 1.0, 1.0));
            positions[node] = settle(&positions, node, far.chain(near));
        }
    }
    lay_flat(&mut positions, &piece);
    let placed = |(at, hops): (Point, u32)| (hops != UNSEEN).then_some(at);
    positions.into_iter().zip(nearest).map(placed).collect()
}

/// The weighted mean of the places at which each spring, a node, a length and a weight, would rest.
fn settle(
    positions: &[Point],
    node: usize,
    springs: impl Iterator<Item = (usize, f64, f64)>,
) -> Point {
    let here = positions[node];
    let (mut x, mut y, mut total) = (0.0, 0.0, 0.0);
    for (other, length, weight) in springs {
        let other = positions[other];
        let (dx, dy) = (here.x - other.x, here.y - other.y);
        let stretch = length / (dx * dx + dy * dy).sqrt().max(1e-9);
        x += weight * (other.x + dx * stretch);
        y += weight * (other.y + dy * stretch);
        total += weight;
    }
    if total > 0.0 { Point { x: x / total, y: y / total } } else { here }
}

/// Turns the piece so that its long axis is level, since pages and screens are wide.
fn lay_flat(positions: &mut [Point], piece: &[usize]) {
    let mean = |term: &dyn Fn(Point) -> f64| {
        piece.iter().map(|&node| term(positions[node])).sum::<f64>() / piece.len() as f64
    };
    let (x, y) = (mean(&|at| at.x), mean(&|at| at.y));
    let slant = mean(&|at| 2.0 * (at.x - x) * (at.y - y));
    let stretch = mean(&|at| (at.x - x).powi(2) - (at.y - y).powi(2));
    rotate(positions, slant.atan2(stretch) / 2.0);
}

/// Turns points about the origin, so that the direction `angle` comes to point east.
pub(crate) fn rotate<'p>(points: impl IntoIterator<Item = &'p mut Point>, angle: f64) {
    let (sin, cos) = angle.sin_cos();
    for at in points {
        *at = Point { x: at.x * cos + at.y * sin, y: at.y * cos - at.x * sin };
    }
}
