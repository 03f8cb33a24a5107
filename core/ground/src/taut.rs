//! From a cut that zigzags along the mesh to a few straight runs from wall to wall.
//!
//! Every move sweeps a triangle that holds nothing of the zone, no portal and no ground that is kept
//! clear. So whatever a line parted before, it still parts.

use crate::region::Region;
use crate::sides::Sides;
use crate::site::Site;
use crate::vector::{Segment, bounds, distance, foot, length, meeting, ring_sides, stepped, turn};
use rstar::primitives::GeomWithData;
use rstar::{AABB, RTree};
use standoff_model::Point;
use standoff_model::geometry::{Planar, interpolate};

/// Points that are nearer than this are one, as far as the grid can tell.
const TOUCH: f64 = 0.003;
/// A line that is in an obstacle for less than this only brushes its corner.
const BRUSH: f64 = 0.03;
/// A move must save so many metres.
const GAIN: f64 = 1e-4;
const MOST_MOVES: usize = 500;
const ROUNDS: usize = 3;
/// Runs around a curve are joined up to this turn, in radians. A circle then takes about 1.3% more.
const GENTLE_TURN: f64 = 0.5;
/// One bend fewer is worth so many metres more.
const BEND: f64 = 0.15;
/// A shorter run than this is worth as much to be rid of.
const STUB: f64 = 1.0;

/// A rubber band on the ground where barriers may stand.
pub struct Band<'s> {
    walls: &'s Sides,
    /// Two walls that are nearer than this have no gap between them.
    no_gap: f64,
    buildable: Sides,
    /// The corners that it may wrap around, each found by a point just behind it.
    pegs: RTree<GeomWithData<[f64; 2], Point>>,
}

impl<'s> Band<'s> {
    pub fn new(buildable: &Region, site: &'s Site) -> Self {
        let mut pegs = Vec::new();
        for ring in buildable.rings() {
            let sides = ring_sides(&ring).zip(ring_sides(&ring).cycle().skip(1));
            for (before, after) in sides.filter(|&([a, b], [_, c])| turn(a, b, c) < 0.0) {
                let corner = after[0];
                let behind = stepped(stepped(corner, before, -1.0, -1.0), after, 1.0, -1.0);
                pegs.push(GeomWithData::new(
                    stepped(corner, [corner, behind], TOUCH, 0.0).xy(),
                    corner,
                ));
            }
        }
        let (walls, no_gap) = (&site.walls, 1.8 * site.vehicle.radius);
        Self { walls, no_gap, buildable: Sides::of(buildable), pegs: RTree::bulk_load(pegs) }
    }

    /// Each line ends at walls, or is a ring that repeats its first point.
    pub fn straightened(&self, mut lines: Vec<Vec<Point>>) -> Vec<Vec<Point>> {
        for round in 0..ROUNDS {
            // Two that meet at a wall may be shorter as one that does not touch it.
            lines = if round == 1 { joined(lines) } else { lines };
            lines =
                lines.into_iter().flat_map(|line| self.in_the_open(&self.pulled(line))).collect();
        }
        lines.into_iter().map(|line| self.with_few_bends(line)).collect()
    }

    /// Between parallel walls every place is as short. So a straight line moves by `step`, which takes
    /// it up to the zone, if it keeps its two walls and its length. The mesh has no side there.
    pub fn drawn_in(&self, line: [Point; 2], step: Segment) -> Option<[Point; 2]> {
        let moved = |end: Point| {
            let aim = stepped(end, step, length(&step), 0.0);
            let mut feet = self.walls.around(end, TOUCH).map(|(wall, _)| foot(aim, wall));
            feet.find(|&at| distance(at, aim) < BRUSH)
        };
        let ([a, b], inner @ [c, d]) = (line, [moved(line[0])?, moved(line[1])?]);
        let is_free = self.is_clear([a, c, d]) && self.is_clear([a, b, d]);
        (is_free && length(&inner) < length(&line) + BRUSH).then_some(inner)
    }

    fn in_the_open(&self, line: &[Point]) -> Vec<Vec<Point>> {
        let stretches = self.walls.split(line, BRUSH).into_iter();
        let mut open: Vec<_> = stretches.filter(|it| !it.is_inside).map(|it| it.line).collect();
        if open.len() > 1 && is_ring(line) {
            open = joined(open);
        }
        open
    }

    fn pulled(&self, mut line: Vec<Point>) -> Vec<Point> {
        for _ in 0..MOST_MOVES {
            let before = length(&line);
            for _ in 0..2 {
                line = self.tightened(&line);
                match is_ring(&line) {
                    true => turn_halfway(&mut line),
                    false => self.slide(&mut line),
                }
                line.reverse();
            }
            if before - length(&line) < GAIN {
                break;
            }
        }
        line
    }

    /// Lets go of each bend in turn.
    fn tightened(&self, line: &[Point]) -> Vec<Point> {
        let mut tight = vec![line[0]];
        for &[bend, next] in line[1..].array_windows() {
            tight.extend(self.wrapped([tight[tight.len() - 1], bend, next]));
        }
        tight.push(line[line.len() - 1]);
        tight
    }

    fn pegs_in(&self, corners @ [a, b, c]: [Point; 3]) -> Vec<Point> {
        let ([low, high], side) = (bounds(&corners).0.map(Planar::xy), turn(a, b, c));
        let near = self.pegs.locate_in_envelope(AABB::from_corners(low, high));
        let is_inside = |at| ring_sides(&corners).all(|[from, to]| side * turn(from, to, at) > 0.0);
        near.filter(|peg| is_inside(Point::from_xy(*peg.geom()))).map(|peg| peg.data).collect()
    }

    /// The pegs that a line from the first corner to the last catches on, once it leaves the second.
    fn wrapped(&self, corners @ [mut from, bend, to]: [Point; 3]) -> Vec<Point> {
        let (side, mut pegs, mut caught) =
            (turn(from, to, bend), self.pegs_in(corners), Vec::new());
        loop {
            pegs.retain(|&peg| distance(peg, from).min(distance(peg, to)) > TOUCH);
            let outer = |best: Point, &peg: &Point| {
                if side * turn(from, best, peg) > 0.0 { peg } else { best }
            };
            from = pegs.iter().fold(to, outer);
            if from == to {
                return caught;
            }
            caught.push(from);
        }
    }

    /// Moves the first point along its wall, to where the line is shortest.
    fn slide(&self, line: &mut Vec<Point>) {
        let (end, next) = (line[0], line[1]);
        let beginnings = self.walls.around(end, TOUCH).map(|(wall, _)| {
            let stretches = self.buildable.split(&[end, foot(next, wall)], TOUCH);
            let open = stretches.first().filter(|it| it.is_inside);
            let moved = open.map_or(end, |it| it.line[it.line.len() - 1]);
            [vec![moved], self.wrapped([moved, end, next]), vec![next]].concat()
        });
        let best = beginnings.min_by(|a, b| length(a).total_cmp(&length(b)));
        if let Some(best) = best.filter(|it| length(it) < distance(end, next) - GAIN) {
            line.splice(..2, best);
        }
    }

    /// Takes out the run whose neighbours, drawn on until they meet, add least, while any is worth it.
    fn with_few_bends(&self, mut line: Vec<Point>) -> Vec<Point> {
        for _ in 0..2 {
            self.drop_first_runs(&mut line);
            while let Some((_, run, apex)) = (line.array_windows().zip(1..))
                .filter_map(|(&points, run)| self.apex(points).map(|(added, at)| (added, run, at)))
                .min_by(|a, b| a.0.total_cmp(&b.0))
            {
                line.splice(run..run + 2, [apex]);
            }
            self.drop_first_runs(&mut line);
            if is_ring(&line) {
                turn_halfway(&mut line);
            }
            line.reverse();
        }
        line
    }

    /// Where the first run and the last would meet, and what that adds, if the middle one may go.
    fn apex(&self, [a, b, c, d]: [Point; 4]) -> Option<(f64, Point)> {
        let [ahead, behind] =
            meeting([a, b], [d, c]).filter(|it| it.iter().all(|&share| share >= 1.0))?;
        let apex = interpolate(interpolate(a, b, ahead), interpolate(d, c, behind), 0.5);
        let added = length(&[b, apex, c]) - distance(b, c);
        let heading = |from: Point, to: Point| libm::atan2(to.y - from.y, to.x - from.x);
        let bend = libm::acos(libm::cos(heading(c, d) - heading(a, b)));
        let is_worth_it = bend <= GENTLE_TURN || added <= worth(b, c) && bend <= 2.2;
        (is_worth_it && self.is_clear([b, apex, c])).then_some((added, apex))
    }

    /// While the second run meets a wall right by the line's end, it begins there.
    fn drop_first_runs(&self, line: &mut Vec<Point>) {
        while let Some(&[end, bend, next]) = line.first_chunk().filter(|_| !is_ring(line)) {
            let far = stepped(bend, [next, bend], distance(end, bend) + self.no_gap, 0.0);
            let Some(&(share, _)) = self.walls.crossings([bend, far]).first() else { return };
            let moved = interpolate(bend, far, share);
            let added = distance(moved, bend) - distance(end, bend);
            if distance(moved, end) > self.no_gap
                || added > worth(end, bend)
                || !self.is_clear([end, moved, bend])
            {
                return;
            }
            line.splice(..2, [moved]);
        }
    }

    /// Whether a line from the first corner to the last may be bent out to the second.
    fn is_clear(&self, corners: [Point; 3]) -> bool {
        self.pegs_in(corners).is_empty()
            && self.buildable.split(&corners, 3.0 * TOUCH).iter().all(|it| it.is_inside)
    }
}

/// The metres that may be added to be rid of a run.
fn worth(from: Point, to: Point) -> f64 {
    if distance(from, to) < STUB { STUB } else { BEND }
}

fn is_ring(line: &[Point]) -> bool {
    line.len() > 3 && line.first() == line.last()
}

/// Has a ring begin on its other side, since its first point stays where it is.
fn turn_halfway(ring: &mut Vec<Point>) {
    ring.pop();
    let half = ring.len() / 2;
    ring.rotate_left(half);
    ring.push(ring[0]);
}

/// Joins the lines that end at one point.
fn joined(mut lines: Vec<Vec<Point>>) -> Vec<Vec<Point>> {
    let mut done = Vec::new();
    while let Some(mut line) = lines.pop() {
        for _ in 0..2 {
            let meets = |line: &[Point], at: Point| distance(line[line.len() - 1], at) <= TOUCH;
            while let Some(index) =
                lines.iter().position(|it| meets(&line, it[0]) || meets(&line, it[it.len() - 1]))
            {
                let mut next = lines.swap_remove(index);
                if !meets(&line, next[0]) {
                    next.reverse();
                }
                line.extend(&next[1..]);
            }
            line.reverse();
        }
        done.push(line);
    }
    done
}
