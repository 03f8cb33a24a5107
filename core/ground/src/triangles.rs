//! Constrained Delaunay triangulations of the plane, with outlines as their constraints.

use crate::region::Region;
use crate::vector::{distance, foot, turn};
use spade::handles::{FaceHandle, FixedFaceHandle, FixedVertexHandle, InnerTag};
use spade::{
    CdtEdge, ConstrainedDelaunayTriangulation, Point2, PositionInTriangulation, Triangulation,
    mitigate_underflow,
};
use standoff_model::Point;

/// No foot is put nearer than this to an end of its wall.
const LEAST_STEP: f64 = 0.03;
const ROUNDS_OF_FEET: usize = 3;

pub type Triangles = ConstrainedDelaunayTriangulation<Point2<f64>>;

pub fn point(at: Point2<f64>) -> Point {
    Point { x: at.x, y: at.y }
}

fn vertex(at: Point) -> Point2<f64> {
    mitigate_underflow(Point2::new(at.x, at.y))
}

pub fn corners(face: FaceHandle<'_, InnerTag, Point2<f64>, (), CdtEdge<()>, ()>) -> [Point; 3] {
    face.positions().map(point)
}

/// The rings may touch, but not cross.
pub fn with_rings(rings: &[Vec<Point>]) -> Triangles {
    let (mut vertices, mut edges) = (Vec::new(), Vec::new());
    for ring in rings {
        let first = vertices.len();
        edges.extend((0..ring.len()).map(|at| [first + at, first + (at + 1) % ring.len()]));
        vertices.extend(ring.iter().copied().map(vertex));
    }
    Triangles::try_bulk_load_cdt(vertices, edges, |_| {}).unwrap_or_default()
}

/// Adds the rings of a region, which may cross those that are there.
pub fn add_region(triangles: &mut Triangles, region: &Region) {
    for ring in region.rings() {
        let ring: Vec<_> =
            ring.into_iter().filter_map(|at| triangles.insert(vertex(at)).ok()).collect();
        for (&from, &to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            constrain(triangles, from, to);
        }
    }
}

fn constrain(triangles: &mut Triangles, from: FixedVertexHandle, to: FixedVertexHandle) {
    if from != to {
        triangles.add_constraint_and_split(from, to, mitigate_underflow);
    }
}

/// The shortest line from a corner to a wall ends in the middle of the wall, where no vertex is. This
/// adds one there. `is_wall` is asked of each constraint, given the faces on its two sides.
pub fn add_feet<T: Copy>(
    triangles: &mut Triangles,
    classify: impl Fn(&Triangles) -> Vec<T>,
    is_wall: impl Fn([T; 2]) -> bool,
) {
    let given = triangles.num_vertices();
    for _ in 0..ROUNDS_OF_FEET {
        let (classes, mut feet) = (classify(triangles), Vec::new());
        for edge in triangles.directed_edges().filter(|edge| edge.is_constraint_edge()) {
            let faces = [edge.face(), edge.rev().face()].map(|face| classes[face.index()]);
            let Some(corner) =
                edge.opposite_vertex().filter(|it| it.index() < given && is_wall(faces))
            else {
                continue;
            };
            let [a, b] = edge.positions().map(point);
            let foot = foot(point(corner.position()), [a, b]);
            if distance(a, foot).min(distance(b, foot)) > LEAST_STEP {
                feet.push((edge.vertices().map(|it| it.fix()), foot));
            }
        }
        if feet.is_empty() {
            return;
        }
        for ([from, to], foot) in feet {
            let Some(wall) = triangles.get_edge_from_neighbors(from, to) else { continue };
            triangles.remove_constraint_edge(wall.fix().as_undirected());
            let foot = triangles.insert_with_hint(vertex(foot), from).unwrap_or(to);
            constrain(triangles, from, foot);
            constrain(triangles, foot, to);
        }
    }
}

/// What lies in each face, by its index. `at` is asked once for all that no constraint parts, at the
/// middle of the largest. The face outside the hull is `outside`.
pub fn classified<T: Copy>(triangles: &Triangles, outside: T, at: impl Fn(Point) -> T) -> Vec<T> {
    let mut classes = vec![outside; triangles.num_all_faces()];
    let mut is_seen = vec![false; classes.len()];
    for first in triangles.inner_faces() {
        if std::mem::replace(&mut is_seen[first.index()], true) {
            continue;
        }
        let (mut faces, mut done, mut largest) = (vec![first], 0, (f64::MIN, corners(first)));
        while let Some(&face) = faces.get(done) {
            let [a, b, c] = corners(face);
            if turn(a, b, c) > largest.0 {
                largest = (turn(a, b, c), [a, b, c]);
            }
            let open = face.adjacent_edges().into_iter().filter(|edge| !edge.is_constraint_edge());
            let next = open.filter_map(|edge| edge.rev().face().as_inner());
            faces.extend(next.filter(|it| !std::mem::replace(&mut is_seen[it.index()], true)));
            done += 1;
        }
        let class = at(centroid(largest.1));
        faces.iter().for_each(|face| classes[face.index()] = class);
    }
    classes
}

pub fn centroid([a, b, c]: [Point; 3]) -> Point {
    Point { x: (a.x + b.x + c.x) / 3.0, y: (a.y + b.y + c.y) / 3.0 }
}

/// A face that has the point.
pub fn face_at(triangles: &Triangles, at: Point) -> Option<FixedFaceHandle<InnerTag>> {
    let inner = |edge| triangles.directed_edge(edge).face().as_inner().map(|face| face.fix());
    match triangles.locate(vertex(at)) {
        PositionInTriangulation::OnFace(face) => Some(face),
        PositionInTriangulation::OnEdge(edge) => inner(edge),
        PositionInTriangulation::OnVertex(at) => inner(triangles.vertex(at).out_edge()?.fix()),
        _ => None,
    }
}
