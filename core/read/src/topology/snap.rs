//! Joining the ends of lines to the lines that they nearly touch.
//!
//! No node is added or lost. An end near a node is tied to it by an edge of no length, and a line
//! whose side it is near is cut there and led through it.

use super::index::{BoxIndex, Crowded, Segment, segments};
use super::junctions::{LinePiece, Linework};
use crate::draft::NetworkDraft;
use crate::graph::{Adjacency, DisjointSets};
use crate::options::Options;
use crate::survey::Gap;
use foldhash::HashSet;
use standoff_core::NodeId;
use standoff_model::geometry::{interpolate, nearest_share};
use standoff_model::{Description, Point, Ruler};

/// Gaps of up to so many times the tolerance are reported.
const REPORTED: f64 = 10.0;
/// How many places may be near ends, beyond four for each segment that has been looked at.
const SPARE_PLACES: usize = 200_000;

/// A place on a piece that an end is near.
#[derive(Clone, Copy)]
pub struct LineCut {
    pub node: NodeId,
    pub piece: usize,
    /// The vertex before it.
    pub vertex: usize,
    /// How far it is along the piece.
    pub along: f64,
    pub foot: Point,
    /// How far the end is from it.
    pub gap: f64,
}

/// A node at which a line ends.
struct LineEnd {
    node: NodeId,
    at: Point,
    /// The ground in a step of x and of y.
    scale: [f64; 2],
    level: i8,
    /// Whether it has just one neighbour.
    is_loose: bool,
}

struct Snapper<'n> {
    linework: &'n Linework,
    vertices: &'n [Point],
    geographic: bool,
    tolerance: f64,
    /// The noise of arithmetic: a gap this small is none.
    noise: f64,
    neighbours: Adjacency<(NodeId, f64)>,
}

/// Adds the joins to `linework` and the gaps to `draft`. Returns the cuts, in order along the pieces.
pub fn join(
    linework: &mut Linework,
    vertices: &[Point],
    only_loose: bool,
    draft: &mut NetworkDraft,
    options: &Options,
) -> Result<Vec<LineCut>, Crowded> {
    let description = &draft.description;
    let (count, geographic) = (description.nodes.len(), description.geographic);
    let largest = vertices.iter().map(|at| at.x.abs().max(at.y.abs())).fold(0.0, f64::max);
    let noise = if geographic { 1e-6 } else { largest * 1e-13 };
    let links = linework.pieces.iter().map(|piece| (piece.ends, piece.length));
    let links = links.chain(linework.joins.iter().map(|&ends| (ends, 0.0)));
    let both_ways = links.flat_map(|([a, b], length)| [(a, (b, length)), (b, (a, length))]);
    let snapper = Snapper {
        linework,
        vertices,
        geographic,
        tolerance: tolerance(description, options),
        noise,
        neighbours: Adjacency::new(count, both_ways),
    };
    draft.tolerance = Some(snapper.tolerance);
    if draft.chose_ends && options.snap.is_none() {
        return Ok(Vec::new());
    }
    let mut ends = snapper.ends(description);
    ends.retain(|end| end.is_loose || !only_loose);
    let near = snapper.near(&ends)?;

    let (mut groups, mut joins, mut cuts) = (DisjointSets::new(count), Vec::new(), Vec::new());
    let mut reported = HashSet::default();
    for near in near.chunk_by(|a, b| a.0 == b.0) {
        let end = &ends[near[0].0];
        let mut verdicts = snapper.judge(end, near.iter().map(|(_, cut)| cut)).peekable();
        let Some(&(nearest, other)) = verdicts.peek() else { continue };
        let is_joined = nearest.gap <= snapper.tolerance + noise;
        for (cut, other) in verdicts.take_while(|(cut, _)| cut.gap <= snapper.tolerance + noise) {
            match other {
                Some(other) => {
                    joins.extend(groups.unite(end.node, other).then_some([end.node, other]))
                }
                None => cuts.push(cut),
            }
        }
        // Two ends that face each other are one gap.
        let faced = other.or_else(|| snapper.end_at_foot(&nearest));
        if faced.is_none_or(|other| reported.insert([other.min(end.node), other.max(end.node)])) {
            let (line, width) = ([end.at, nearest.foot], nearest.gap);
            draft.gaps.push(Gap { node: end.node, line, width, is_joined });
        }
    }
    let mut seen = HashSet::default();
    cuts.retain(|cut| seen.insert((groups.find(cut.node), cut.piece)));
    cuts.sort_by(|a, b| a.piece.cmp(&b.piece).then(a.along.total_cmp(&b.along)));
    linework.joins.extend(joins);
    Ok(cuts)
}

/// In what a ruler measures.
fn tolerance(description: &Description, options: &Options) -> f64 {
    match (options.snap, description.metres_per_step(), options.unit_of_snap()) {
        (Some(snap), Some(metres), Some(unit)) => snap.to_f64() * unit.metres() / metres,
        (Some(snap), ..) => snap.to_f64(),
        (None, metres, _) => metres.map_or(0.0, f64::recip),
    }
}

impl Snapper<'_> {
    fn ends(&self, description: &Description) -> Vec<LineEnd> {
        let ruler = Ruler::new(self.geographic);
        let mut is_listed = vec![false; description.nodes.len()];
        let mut ends = Vec::new();
        for piece in &self.linework.pieces {
            for side in (0..2).filter(|&side| piece.tips[side]) {
                let (node, at) = (piece.ends[side], self.vertices[piece.vertices[side]]);
                if !std::mem::replace(&mut is_listed[node.index()], true) {
                    let next = piece.ends[1 - side];
                    let is_loose =
                        next != node && self.neighbours.of(node).iter().all(|n| n.0 == next);
                    let (scale, level) = (ruler.steps_at(at), piece.level);
                    ends.push(LineEnd { node, at, scale, level, is_loose });
                }
            }
        }
        ends
    }

    fn reach(&self, end: &LineEnd) -> f64 {
        self.tolerance * if end.is_loose { REPORTED } else { 1.0 } + self.noise
    }

    /// A way round by the network that is no longer than this makes a gap no gap.
    fn short_way(&self, end: &LineEnd, gap: f64) -> f64 {
        3.0 * gap + self.tolerance * if end.is_loose { 1.0 } else { 20.0 } + 4.0 * self.noise
    }

    /// The places within reach of each end, by its number, and nearest first.
    fn near(&self, ends: &[LineEnd]) -> Result<Vec<(usize, LineCut)>, Crowded> {
        // Longitudes come round, so a map that could cross the seam has each end on both sides.
        let wraps = self.geographic && self.vertices.iter().any(|at| at.x.abs() > 179.0);
        let turns: &[f64] = if wraps { &[0.0, -360.0, 360.0] } else { &[0.0] };
        let boxes = ends.iter().enumerate().flat_map(|(number, end)| {
            let [dx, dy] = end.scale.map(|scale| (self.reach(end) / scale).abs().min(1e100));
            turns.iter().map(move |turn| {
                let Point { x, y } = Point { x: end.at.x + turn, ..end.at };
                let corners = [-1.0, 1.0].map(|sign| Point { x: x + sign * dx, y: y + sign * dy });
                (corners, (number, x))
            })
        });
        let (index, mut near) = (BoxIndex::new(boxes), Vec::new());
        for (count, segment) in segments(self.linework, self.vertices, wraps).enumerate() {
            let Segment { piece, vertex, ends: [a, b], .. } = segment;
            for &(number, x) in index.along([a, b])? {
                let end = &ends[number];
                let (share, gap) = project(Point { x, ..end.at }, [a, b], end.scale);
                let along = segment.along + share * self.linework.steps[vertex];
                let is_own = |(node, way)| node == end.node && way <= self.short_way(end, gap);
                if gap <= self.reach(end)
                    && !ways_out(&self.linework.pieces[piece], along).into_iter().any(is_own)
                {
                    let foot = interpolate(a, b, share);
                    near.push((
                        number,
                        LineCut { node: end.node, piece, vertex, along, foot, gap },
                    ));
                }
            }
            if near.len() > SPARE_PLACES + 4 * count {
                return Err(Crowded);
            }
        }
        near.sort_by(|(a, one), (b, other)| {
            let place = |cut: &LineCut| (cut.piece, cut.vertex);
            a.cmp(b).then(one.gap.total_cmp(&other.gap)).then(place(one).cmp(&place(other)))
        });
        Ok(near)
    }

    /// Those of `near` that `end` should join if it were near enough, each piece once, with the
    /// piece's own node where that is near enough too.
    fn judge<'c>(
        &'c self,
        end: &'c LineEnd,
        near: impl Iterator<Item = &'c LineCut>,
    ) -> impl Iterator<Item = (LineCut, Option<NodeId>)> {
        let around = self.around(end.node, self.short_way(end, self.reach(end)));
        let mut seen = HashSet::default();
        near.filter_map(move |&cut| {
            let piece = &self.linework.pieces[cut.piece];
            let is_short = |(node, rest): (NodeId, f64)| {
                around
                    .iter()
                    .any(|&(n, way)| n == node && way + rest <= self.short_way(end, cut.gap))
            };
            let ways = ways_out(piece, cut.along);
            let side = usize::from(ways[1].1 < ways[0].1);
            let at_node = ways[side].1 <= self.tolerance + self.noise && ways[side].0 != end.node;
            // A bridge or a tunnel is entered only at its ends.
            let is_level = piece.level == end.level
                || end.is_loose && (piece.level == 0 || at_node && piece.tips[side]);
            // Between its ends, a line may be at the level of either.
            let [nearer, farther] = [side, 1 - side]
                .map(|side| self.linework.heights.are_apart(end.node, ways[side].0));
            let is_level = is_level && !(nearer && (at_node || farther));
            // Where lines meet already, the drawing was made with care: only a hair is a slip.
            let is_close = end.is_loose || at_node || cut.gap <= self.tolerance / 10.0 + self.noise;
            (!ways.into_iter().any(is_short) && is_level && is_close && seen.insert(cut.piece))
                .then_some((cut, at_node.then_some(ways[side].0)))
        })
    }

    /// A neighbouring end that the foot lies by, compared with the gap.
    fn end_at_foot(&self, cut: &LineCut) -> Option<NodeId> {
        let ways = ways_out(&self.linework.pieces[cut.piece], cut.along);
        ways.into_iter().find(|&(_, way)| way <= cut.gap).map(|(node, _)| node)
    }

    /// The nearest few nodes within `limit` along the network, and how far they are.
    fn around(&self, start: NodeId, limit: f64) -> Vec<(NodeId, f64)> {
        const MOST: usize = 48;
        let (mut found, mut done) = (vec![(start, 0.0_f64)], 0);
        while let Some(next) =
            (done..found.len()).min_by(|&a, &b| found[a].1.total_cmp(&found[b].1))
        {
            found.swap(done, next);
            let (node, way) = found[done];
            done += 1;
            for &(other, length) in self.neighbours.of(node).iter().take(MOST) {
                match found.iter().position(|known| known.0 == other) {
                    Some(known) => found[known].1 = found[known].1.min(way + length),
                    None if way + length <= limit && found.len() < MOST => {
                        found.push((other, way + length));
                    }
                    None => {}
                }
            }
        }
        found
    }
}

/// The two nodes of a piece, and how far each is from a place along it.
fn ways_out(piece: &LinePiece, along: f64) -> [(NodeId, f64); 2] {
    [(piece.ends[0], along), (piece.ends[1], (piece.length - along).max(0.0))]
}

/// The share of a segment that lies before its nearest point to `at`, and how far that is.
fn project(at: Point, segment: [Point; 2], [east, north]: [f64; 2]) -> (f64, f64) {
    let [a, b] = segment.map(|end| Point { x: (end.x - at.x) * east, y: (end.y - at.y) * north });
    let share = nearest_share(Point { x: 0.0, y: 0.0 }, [a, b]);
    let foot = interpolate(a, b, share);
    (share, libm::hypot(foot.x, foot.y))
}
