//! The edges: those in reach and those out of it, the route, and arrows on the one-way ones.

use super::{BARE, NETWORK, REACH, ROUTE, Sight};
use crate::dashboard::app::Subject;
use crate::dashboard::ui::raster::Raster;
use crate::dashboard::view::camera::DOTS;
use crate::dashboard::work::Reply;
use ratatui::buffer::Buffer;
use ratatui::layout::Position;
use standoff_planner::model::{Point, Rounding};

/// An edge that is shorter than this, in dots, has no room for an arrow.
const SHORTEST_WITH_ARROW: f64 = 6.0;
/// No two arrows are nearer than this, in cells across and down.
const ARROW_GAP: (u16, u16) = (5, 2);

pub fn draw(subject: &Subject, reply: Option<&Reply>, sight: &Sight<'_>, raster: &mut Raster) {
    let mut join = |from, to, pen| {
        if let Some((from, to)) = sight.dot(from).zip(sight.dot(to)) {
            raster.line(from, to, pen);
        }
    };
    let unreached = if reply.is_some() { &NETWORK } else { &BARE };
    let description = &subject.description;
    let scale = subject.session.as_ref().map(|session| session.problem.scales().length);
    for edge in description.edges_in_play() {
        let is_reached = reply.zip(scale).is_some_and(|(reply, scale)| {
            let ends = reply.reach[edge.from.index()].zip(reply.reach[edge.to.index()]);
            ends.is_some_and(|(tail, head)| {
                let power = if description.directed { tail } else { tail.max(head) };
                power.0 >= scale.to_core(edge.length, Rounding::Nearest)
            })
        });
        join(edge.from, edge.to, if is_reached { &REACH } else { unreached });
    }
    for leg in reply.iter().flat_map(|reply| reply.route.windows(2)) {
        join(leg[0].node, leg[1].node, &ROUTE);
    }
}

/// Puts an arrow halfway along each one-way edge that has room. Says whether there was any.
pub fn draw_arrows(subject: &Subject, sight: &Sight<'_>, out: &mut Buffer) -> bool {
    let mut drawn: Vec<Position> = Vec::new();
    for &(from, to) in subject.atlas.one_way() {
        let Some((from, to)) = sight.dot(from).zip(sight.dot(to)) else { continue };
        let (across, down) = (to.x - from.x, to.y - from.y);
        let middle = Point { x: from.x.midpoint(to.x), y: from.y.midpoint(to.y) };
        let Some(cell) = sight.projection.cell_of_dot(middle) else { continue };
        let is_near = |other: &Position| {
            other.x.abs_diff(cell.x) < ARROW_GAP.0 && other.y.abs_diff(cell.y) < ARROW_GAP.1
        };
        let is_level = across.abs() >= down.abs();
        let shortest = if is_level { SHORTEST_WITH_ARROW } else { 2.0 * DOTS.y };
        if across.hypot(down) >= shortest && !drawn.iter().any(is_near) {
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
