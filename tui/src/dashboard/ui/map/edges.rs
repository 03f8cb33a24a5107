//! The edges: the parts in reach and out of it, the route or a storm's water, and arrows on the one-way ones.

use super::pens::{BARE, NETWORK, REACH, ROUTE};
use super::viewport::Viewport;
use crate::dashboard::app::OpenFile;
use crate::dashboard::ui::raster::{Pen, Raster};
use crate::dashboard::view::camera::DOTS;
use crate::dashboard::work::Evaluation;
use ratatui::buffer::Buffer;
use ratatui::layout::Position;
use standoff_draw::geometry::distance;
use standoff_draw::geometry::polyline::{beginning, nearest_approach};
use standoff_draw::{Outgoing, PlacedLink};
use standoff_planner::{Length, Measure, NodeId, Point, Problem};

/// An edge that is shorter than this, in dots, has no room for an arrow.
const SHORTEST_WITH_ARROW: f64 = 6.0;
/// No two arrows are nearer than this, in cells across and down.
const ARROW_GAP: (u16, u16) = (5, 2);

/// Draws the network, and returns the dot at which the attacker is stopped.
pub fn draw(
    open_file: &OpenFile,
    evaluation: Option<&Evaluation>,
    viewport: &Viewport<'_>,
    raster: &mut Raster,
) -> Option<Point> {
    let (links, mut line) = (open_file.basemap.links(), Vec::new());
    let attack = open_file.session.as_ref().map(|session| session.problem()).zip(evaluation);
    let mut paint =
        |line: &[Point], share: f64, pen: &Pen| raster.path(beginning(line, share), pen);
    let Some((problem, evaluation)) = attack else {
        for placed in links {
            paint(viewport.trace(placed, placed.link.from, &mut line), 1.0, &BARE);
        }
        return None;
    };
    if let Some(&most) = evaluation.water.iter().max() {
        for placed in links {
            let water = evaluation.water[placed.link.from.index()];
            let pen = match most {
                _ if water * 4.into() > most => &ROUTE,
                _ if water * 40.into() > most => &REACH,
                _ => &NETWORK,
            };
            paint(viewport.trace(placed, placed.link.from, &mut line), 1.0, pen);
        }
        return None;
    }
    let is_directed = problem.description().directed;
    for placed @ PlacedLink { link, .. } in links {
        let ahead = share_in_reach(problem, evaluation, placed, link.from);
        let back = if is_directed || ahead >= 1.0 {
            0.0
        } else {
            share_in_reach(problem, evaluation, placed, link.to)
        };
        viewport.trace(placed, link.from, &mut line);
        if ahead + back >= 1.0 {
            paint(&line, 1.0, &REACH);
            continue;
        }
        paint(&line, 1.0, &NETWORK);
        for (end, share) in
            [(link.from, ahead), (link.to, back)].into_iter().filter(|part| part.1 > 0.0)
        {
            paint(viewport.trace(placed, end, &mut line), share, &REACH);
        }
    }

    let ways = open_file.basemap.outgoing(evaluation.route.iter().map(|stop| stop.node));
    for [from, to] in evaluation.route.array_windows().map(|leg: &[_; 2]| leg.map(|stop| stop.node))
    {
        if let Some(placed) = shortest(&ways, from, to) {
            paint(viewport.trace(placed, from, &mut line), 1.0, &ROUTE);
        }
    }
    let last = evaluation.outcome.stopped_at;
    let Some((placed, share)) = last_stretch(problem, evaluation, &ways, viewport) else {
        return viewport.dot(last);
    };
    paint(viewport.trace(placed, last, &mut line), share, &ROUTE);
    beginning(&line, share).last().map(|[_, end]| end).or(viewport.dot(last))
}

/// How much of `placed` the attacker can cover from its end `from`.
fn share_in_reach(
    problem: &Problem,
    evaluation: &Evaluation,
    placed: &PlacedLink,
    from: NodeId,
) -> f64 {
    match evaluation.reach[from.index()] {
        None => 0.0,
        Some(power) => share_of(problem, placed, power),
    }
}

fn share_of(problem: &Problem, placed: &PlacedLink, way: Length) -> f64 {
    let (way, whole) = (problem.length(way), placed.link.length);
    if way >= whole { 1.0 } else { way.to_f64() / whole.to_f64() }
}

/// The placed along which the attacker goes on from its last node, if the measure counts that, and
/// the share of it after which it is nearest.
fn last_stretch<'s>(
    problem: &Problem,
    evaluation: &Evaluation,
    ways: &Outgoing<&'s PlacedLink>,
    viewport: &Viewport<'_>,
) -> Option<(&'s PlacedLink, f64)> {
    let (last, scenario) = (evaluation.outcome.stopped_at, &problem.description().scenario);
    if let Some((towards, way)) = evaluation.outcome.onward {
        return shortest(ways, last, towards)
            .map(|placed| (placed, share_of(problem, placed, way)));
    }
    if scenario.measure != Measure::Straight {
        return None;
    }
    let mut goals: Vec<_> =
        viewport.basemap.protected().map(|at| viewport.projection.dot(at)).collect();
    if goals.is_empty() {
        goals.extend(scenario.targets.iter().filter_map(|&target| viewport.dot(target)));
    }
    let mut line = Vec::new();
    let approaches = ways.leaving(last).filter_map(|placed| {
        let line = viewport.trace(placed, last, &mut line);
        let nearest = goals
            .iter()
            .map(|&goal| nearest_approach(line, goal))
            .min_by(|a, b| a.1.total_cmp(&b.1));
        nearest.map(|(share, gap)| (placed, share, gap))
    });
    approaches.min_by(|a, b| a.2.total_cmp(&b.2)).map(|(placed, share, _)| (placed, share))
}

fn shortest<'s>(
    ways: &Outgoing<&'s PlacedLink>,
    from: NodeId,
    to: NodeId,
) -> Option<&'s PlacedLink> {
    ways.between(from, to).min_by_key(|placed| placed.link.length)
}

/// Puts an arrow halfway along each one-way edge that has room. Says whether there was any.
pub fn draw_arrows(open_file: &OpenFile, viewport: &Viewport<'_>, out: &mut Buffer) -> bool {
    let (mut drawn, mut line) = (Vec::<Position>::new(), Vec::new());
    for placed in open_file.basemap.links().iter().filter(|placed| placed.is_one_way) {
        let line = viewport.trace(placed, placed.link.from, &mut line);
        let point = |share| beginning(line, share).last().map(|[_, end]| end);
        let [Some(from), Some(middle), Some(to)] = [0.25, 0.5, 0.75].map(point) else { continue };
        let Some(cell) = viewport.projection.cell_of_dot(middle) else { continue };
        let is_near = |other: &Position| {
            other.x.abs_diff(cell.x) < ARROW_GAP.0 && other.y.abs_diff(cell.y) < ARROW_GAP.1
        };
        let (across, down) = (to.x - from.x, to.y - from.y);
        let is_level = across.abs() >= down.abs();
        let shortest = if is_level { SHORTEST_WITH_ARROW } else { 2.0 * DOTS.y };
        if 2.0 * distance(from, to) >= shortest && !drawn.iter().any(is_near) {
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
