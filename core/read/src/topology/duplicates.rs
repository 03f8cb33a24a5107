//! Lines that are drawn twice. Each copy would need a barrier of its own.
//!
//! An edge is a copy if other edges of its level lead between its ends, and keep to its line all the
//! way. So it does not matter which way the copies are drawn, where each is split, or how it is rounded.

use super::attributes::LayerAttributes;
use super::edges::EdgeSpan;
use crate::draft::{Direction, NetworkDraft};
use crate::graph::{Adjacency, DisjointSets};
use foldhash::HashSet;
use standoff_core::NodeId;
use standoff_model::geometry::{distance, interpolate, nearest_share};
use standoff_model::{Column, Decimal, Description, Point, Ruler};

/// The search stops after so many steps, and so many for each edge and bend. What it has not found
/// stays two lines, which favours the attacker.
const SPARE_STEPS: usize = 2_000_000;
const STEPS_PER_VERTEX: usize = 50;

/// The edges that are drawn, which come before the joins.
pub struct Lines<'l> {
    pub spans: &'l [EdgeSpan],
    pub attributes: &'l LayerAttributes<'l>,
    pub joins: &'l [[NodeId; 2]],
}

/// An edge, and whether it is followed from its end to its beginning.
type Leg = (usize, bool);

pub struct Duplicate {
    pub edge: usize,
    /// What else is drawn along it.
    path: Vec<Leg>,
}

impl Lines<'_> {
    /// `is_exact` is for a file whose vertices have ids, so that none is a rounding of another.
    /// Closed lines have no part in this.
    pub fn find(
        &self,
        ways: &[Option<Direction>],
        draft: &NetworkDraft,
        is_exact: bool,
    ) -> Vec<Duplicate> {
        let (description, spans) = (&draft.description, self.spans);
        let mut spots = DisjointSets::new(description.nodes.len());
        self.joins.iter().for_each(|&[a, b]| _ = spots.unite(a, b));
        let drawn = description.edges.iter().take(spans.len());
        let ends: Vec<_> = drawn.map(|e| [e.from, e.to].map(|end| spots.find(end))).collect();
        let mut is_live: Vec<_> = (0..spans.len())
            .map(|edge| ends[edge][0] != ends[edge][1] && ways[edge] != Some(Direction::Neither))
            .collect();
        let mut order: Vec<_> = (0..spans.len()).filter(|&edge| is_live[edge]).collect();
        let legs = order.iter().flat_map(|&e| [(ends[e][0], (e, false)), (ends[e][1], (e, true))]);
        let legs = Adjacency::new(description.nodes.len(), legs);
        // The longest go first, so that of two copies the one with more nodes stays.
        order.sort_unstable_by(|&a, &b| spans[b].0.total_cmp(&spans[a].0).then(b.cmp(&a)));

        // A wide --snap must not make one street of two.
        let metre = description.metres_per_step().map_or(f64::INFINITY, f64::recip);
        let slack = if is_exact { 0.0 } else { draft.tolerance.unwrap_or(0.0).min(metre) };
        let ruler = Ruler::new(description.geographic);
        let level = |edge: usize| self.attributes.level(spans[edge].1);
        let (mut copies, mut steps) = (Vec::new(), SPARE_STEPS);
        let (mut reached, mut seen) = (Vec::new(), HashSet::default());
        for edge in order {
            steps += STEPS_PER_VERTEX * (1 + description.edges.bends(edge).len());
            let ([start, goal], length) = (ends[edge], spans[edge].0);
            let Some(origin) = vertex(description, (edge, false), 0) else { continue };
            let width = slack.min(length / 10.0) + length * 1e-9;
            let lane = Lane { description, edge, origin, scale: ruler.steps_at(origin), width };
            // Each spot, with the segment of the lane that it lies by, and how it was got to.
            reached.clear();
            reached.push((start, 0, None));
            seen.clear();
            let mut next = 0;
            'search: while let Some(&(spot, segment, _)) = reached.get(next) {
                for &leg in legs.of(spot) {
                    let Some(left) = steps.checked_sub(1) else { break 'search };
                    steps = left;
                    let far = ends[leg.0][usize::from(!leg.1)];
                    if leg.0 != edge
                        && is_live[leg.0]
                        && level(leg.0) == level(edge)
                        && far != start
                        && let Some(segment) = lane.follow(leg, segment, far == goal, &mut steps)
                        && seen.insert(far)
                    {
                        reached.push((far, segment, Some((next, leg))));
                        if far == goal {
                            let last = Some((next, leg));
                            let path = std::iter::successors(last, |&(at, _)| reached[at].2);
                            copies
                                .push(Duplicate { edge, path: path.map(|(_, leg)| leg).collect() });
                            is_live[edge] = false;
                            break 'search;
                        }
                    }
                }
                next += 1;
            }
        }
        copies
    }
}

/// The ground within `width` of an edge's line.
struct Lane<'d> {
    description: &'d Description,
    edge: usize,
    origin: Point,
    /// The ground in a step of x and of y.
    scale: [f64; 2],
    width: f64,
}

impl Lane<'_> {
    /// The segment by which `leg` ends, if it keeps to the lane from `segment` on. The last leg must
    /// get to the lane's end.
    fn follow(
        &self,
        leg: Leg,
        mut segment: usize,
        is_last: bool,
        steps: &mut usize,
    ) -> Option<usize> {
        let (Point { x, y }, [east, north]) = (self.origin, self.scale);
        let side = |leg: Leg, first: usize| {
            let flat = |at: Point| Point { x: (at.x - x) * east, y: (at.y - y) * north };
            let end = |index| vertex(self.description, leg, index).map(flat);
            Some([end(first)?, end(first + 1)?])
        };
        let is_by = |at: Point, [a, b]: [Point; 2]| {
            distance(at, interpolate(a, b, nearest_share(at, [a, b]))) <= self.width
        };
        let (lane, mut other) = ((self.edge, false), 0);
        // Whichever line has the nearer next vertex moves on, and must have it by the other line.
        loop {
            *steps = steps.checked_sub(1)?;
            let (own, theirs) = (side(lane, segment)?, side(leg, other)?);
            let [own_goes_on, theirs_goes_on] =
                [side(lane, segment + 1), side(leg, other + 1)].map(|next| next.is_some());
            match (is_by(own[1], theirs), is_by(theirs[1], own)) {
                (_, true) if theirs_goes_on => other += 1,
                (true, _) if own_goes_on => segment += 1,
                (_, true) if !(is_last && own_goes_on) => return Some(segment),
                _ => return None,
            }
        }
    }
}

fn vertex(description: &Description, (edge, is_turned): Leg, index: usize) -> Option<Point> {
    let (ends, bends) = (description.edges.get(edge), description.edges.bends(edge));
    let last = bends.len() + 1;
    match if is_turned { last.checked_sub(index)? } else { index } {
        0 => description.nodes.position(ends.from),
        index if index == last => description.nodes.position(ends.to),
        index => bends.get(index - 1).copied(),
    }
}

/// Closes each copy, and gives its path its directions, and its length where that is the lesser.
/// `back` has the lengths against the lines, if the features give their own.
pub fn merge(
    copies: &[Duplicate],
    spans: &[EdgeSpan],
    ways: &mut [Option<Direction>],
    back: &mut Column,
    description: &mut Description,
) {
    let edges = &mut description.edges;
    let open = |edge: usize, ways: &[Option<Direction>], there: Decimal, back: &Column| {
        let back = back.get(edge).unwrap_or(there);
        match ways[edge] {
            Some(Direction::Both) => [Some(there), Some(back)],
            Some(Direction::Backward) => [None, Some(back)],
            _ => [Some(there), None],
        }
    };
    for Duplicate { edge: copy, path } in copies {
        let lengths = open(*copy, ways, edges.get(*copy).length, back);
        let whole: f64 = path.iter().map(|&(edge, _)| spans[edge].0).sum();
        let name = edges.name(*copy).unwrap_or_default().to_owned();
        ways[*copy] = Some(Direction::Neither);
        for &(edge, is_turned) in path {
            let share = |length: Decimal| match path.len() {
                1 => Some(length),
                _ => {
                    let places = usize::from(length.exponent().min(0).unsigned_abs()).max(3);
                    Decimal::from_f64(length.to_f64() * spans[edge].0 / whole, places)
                }
            };
            let mut kept = edges.get(edge);
            let own = open(edge, ways, kept.length, back);
            let [along, against] = [0, 1].map(|side| {
                let copied = lengths[side ^ usize::from(is_turned)];
                let copied = copied.map(|length| share(length).unwrap_or(kept.length));
                own[side].into_iter().chain(copied).min()
            });
            if against.is_some() {
                ways[edge] =
                    Some(if along.is_some() { Direction::Both } else { Direction::Backward });
            }
            let least = along.into_iter().chain(against).min().unwrap_or(kept.length);
            // Two directions are one site only if they have one length.
            kept.length = if back.is_empty() { least } else { along.unwrap_or(least) };
            if !back.is_empty() {
                back.set(edge, against.unwrap_or(least));
            }
            edges.set(edge, kept);
            edges.add_attributes(edge, edges.shared_attributes(*copy));
            if edges.name(edge).is_none() {
                edges.set_name(edge, &name);
            }
        }
    }
}
