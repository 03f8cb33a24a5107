//! The edges: the parts in reach and out of it, the route, and arrows on the one-way ones.

use super::line::{Polyline, gap};
use super::{BARE, NETWORK, REACH, ROUTE, Sight};
use crate::dashboard::app::Subject;
use crate::dashboard::ui::raster::{Pen, Raster};
use crate::dashboard::view::atlas::Strand;
use crate::dashboard::view::camera::DOTS;
use crate::dashboard::work::Reply;
use ratatui::buffer::Buffer;
use ratatui::layout::Position;
use standoff_core::{Length, NodeId};
use standoff_planner::model::{Measure, Point, Problem};

/// An edge that is shorter than this, in dots, has no room for an arrow.
const SHORTEST_WITH_ARROW: f64 = 6.0;
/// No two arrows are nearer than this, in cells across and down.
const ARROW_GAP: (u16, u16) = (5, 2);

/// Draws the network, and returns the dot at which the attacker is stopped.
pub fn draw(
    subject: &Subject,
    reply: Option<&Reply>,
    sight: &Sight<'_>,
    raster: &mut Raster,
) -> Option<Point> {
    let (strands, mut line) = (subject.atlas.strands(), Polyline::default());
    let attack = subject.session.as_ref().map(|session| &*session.problem).zip(reply);
    let mut paint =
        |line: &Polyline, share: f64, pen: &Pen| raster.path(line.beginning(share), pen);
    let Some((problem, reply)) = attack else {
        for strand in strands {
            paint(sight.trace(strand, strand.link.from, &mut line), 1.0, &BARE);
        }
        return None;
    };
    let is_directed = problem.description().directed;
    for strand @ Strand { link, .. } in strands {
        let ahead = share_in_reach(problem, reply, strand, link.from);
        let back = if is_directed || ahead >= 1.0 {
            0.0
        } else {
            share_in_reach(problem, reply, strand, link.to)
        };
        sight.trace(strand, link.from, &mut line);
        if ahead + back >= 1.0 {
            paint(&line, 1.0, &REACH);
            continue;
        }
        paint(&line, 1.0, &NETWORK);
        for (end, share) in
            [(link.from, ahead), (link.to, back)].into_iter().filter(|part| part.1 > 0.0)
        {
            paint(sight.trace(strand, end, &mut line), share, &REACH);
        }
    }

    let ways = Ways::from(reply, strands, is_directed);
    for [from, to] in reply.route.array_windows().map(|leg: &[_; 2]| leg.map(|stop| stop.node)) {
        if let Some(strand) = ways.shortest(from, to) {
            paint(sight.trace(strand, from, &mut line), 1.0, &ROUTE);
        }
    }
    let last = reply.outcome.stopped_at;
    let Some((strand, share)) = last_stretch(problem, reply, &ways, sight) else {
        return sight.dot(last);
    };
    paint(sight.trace(strand, last, &mut line), share, &ROUTE);
    line.beginning(share).last().map(|[_, end]| end).or(sight.dot(last))
}

/// How much of `strand` the attacker can cover from its end `from`.
fn share_in_reach(problem: &Problem, reply: &Reply, strand: &Strand, from: NodeId) -> f64 {
    match reply.reach[from.index()] {
        None => 0.0,
        Some(power) => share_of(problem, strand, power),
    }
}

fn share_of(problem: &Problem, strand: &Strand, way: Length) -> f64 {
    let (way, whole) = (problem.length(way), strand.link.length);
    if way >= whole { 1.0 } else { way.to_f64() / whole.to_f64() }
}

/// The strand along which the attacker goes on from its last node, if the measure counts that, and
/// the share of it after which it is nearest.
fn last_stretch<'s>(
    problem: &Problem,
    reply: &Reply,
    ways: &Ways<'s>,
    sight: &Sight<'_>,
) -> Option<(&'s Strand, f64)> {
    let (last, scenario) = (reply.outcome.stopped_at, &problem.description().scenario);
    if let Some((towards, way)) = reply.outcome.onward {
        return ways.shortest(last, towards).map(|strand| (strand, share_of(problem, strand, way)));
    }
    if scenario.measure != Measure::Straight {
        return None;
    }
    let mut goals: Vec<_> = sight.atlas.protected().map(|at| sight.projection.dot(at)).collect();
    if goals.is_empty() {
        goals.extend(scenario.targets.iter().filter_map(|&target| sight.dot(target)));
    }
    let mut line = Polyline::default();
    let approaches = ways.leaving(last).filter_map(|(_, strand)| {
        let line = sight.trace(strand, last, &mut line);
        let nearest =
            goals.iter().map(|&goal| line.nearest_to(goal)).min_by(|a, b| a.1.total_cmp(&b.1));
        nearest.map(|(share, gap)| (strand, share, gap))
    });
    approaches.min_by(|a, b| a.2.total_cmp(&b.2)).map(|(strand, share, _)| (strand, share))
}

/// The strands that leave each node of a route, with their other ends.
struct Ways<'s>(foldhash::HashMap<NodeId, Vec<(NodeId, &'s Strand)>>);

impl<'s> Ways<'s> {
    fn from(reply: &Reply, strands: &'s [Strand], is_directed: bool) -> Self {
        let mut ways: foldhash::HashMap<_, _> =
            reply.route.iter().map(|stop| (stop.node, Vec::new())).collect();
        for strand @ Strand { link, .. } in strands {
            let ends = [(link.from, link.to), (link.to, link.from)];
            for (from, to) in ends.into_iter().take(if is_directed { 1 } else { 2 }) {
                ways.entry(from).and_modify(|leaving| leaving.push((to, strand)));
            }
        }
        Self(ways)
    }

    fn leaving(&self, node: NodeId) -> impl Iterator<Item = (NodeId, &'s Strand)> {
        self.0.get(&node).into_iter().flatten().copied()
    }

    fn shortest(&self, from: NodeId, to: NodeId) -> Option<&'s Strand> {
        let joining = self.leaving(from).filter(|way| way.0 == to).map(|way| way.1);
        joining.min_by_key(|strand| strand.link.length)
    }
}

/// Puts an arrow halfway along each one-way edge that has room. Says whether there was any.
pub fn draw_arrows(subject: &Subject, sight: &Sight<'_>, out: &mut Buffer) -> bool {
    let (mut drawn, mut line) = (Vec::<Position>::new(), Polyline::default());
    for strand in subject.atlas.strands().iter().filter(|strand| strand.is_one_way) {
        let line = sight.trace(strand, strand.link.from, &mut line);
        let point = |share| line.beginning(share).last().map(|[_, end]| end);
        let [Some(from), Some(middle), Some(to)] = [0.25, 0.5, 0.75].map(point) else { continue };
        let Some(cell) = sight.projection.cell_of_dot(middle) else { continue };
        let is_near = |other: &Position| {
            other.x.abs_diff(cell.x) < ARROW_GAP.0 && other.y.abs_diff(cell.y) < ARROW_GAP.1
        };
        let (across, down) = (to.x - from.x, to.y - from.y);
        let is_level = across.abs() >= down.abs();
        let shortest = if is_level { SHORTEST_WITH_ARROW } else { 2.0 * DOTS.y };
        if 2.0 * gap(from, to) >= shortest && !drawn.iter().any(is_near) {
            // It keeps the colour of its line.
            out[cell].set_char(match (is_level, across > 0.0, down > 0.0) {
                (true, true, _) => '→',
                (true, false, _) => '←',
                (false, _, true) => '↓',
                (false, _, false) => '↑',
            });
            drawn.push(cell);
        }
    }
    !drawn.is_empty()
}
