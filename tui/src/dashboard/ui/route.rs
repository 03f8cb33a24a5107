//! The attacker's route as a list, with the power that is left at each stop.

use super::map::Marker;
use super::parts::{item, lines, panel, plotted};
use crate::dashboard::app::Session;
use crate::dashboard::view::names::PlaceNames;
use crate::dashboard::view::theme;
use crate::dashboard::work::Evaluation;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Span;
use standoff_planner::{Problem, Stop, words};

pub struct RouteStop {
    pub stop: Stop,
    /// From the start, in the user's units.
    pub travelled: f64,
    /// Present where something happens.
    pub marker: Option<Marker>,
}

pub fn waypoints(problem: &Problem, evaluation: &Evaluation) -> Vec<RouteStop> {
    let (instance, mut travelled) = (problem.as_given(), 0.0);
    let mut route = Vec::new();
    for (index, &stop) in evaluation.route.iter().enumerate() {
        let before = index.checked_sub(1).map(|before| evaluation.route[before]);
        let arcs = before.iter().flat_map(|before| instance.arcs_from(before.node));
        let length = arcs.filter(|arc| arc.0 == stop.node).map(|arc| arc.1).min();
        travelled += length.map_or(0.0, |length| plotted(problem, length));
        let marker = match before {
            None => Some(Marker::Start),
            _ if index + 1 == evaluation.route.len() => Some(Marker::of_end(evaluation)),
            _ if stop.recharges_here => Some(Marker::Recharge),
            _ => Marker::of_defence(problem.description(), evaluation, stop.node),
        };
        route.push(RouteStop { stop, travelled, marker });
    }
    route
}

pub fn draw(session: &Session, names: &PlaceNames, area: Rect, out: &mut Buffer) {
    let area = panel("Route", Span::styled("power left", theme::MUTED), area, out);
    let (problem, room) = (session.problem(), usize::from(area.height));
    let mut route = waypoints(problem, session.evaluation());
    let description = problem.description();
    route.retain(|at| at.marker.is_some() || !description.is_edge_site(at.stop.node));
    if route.len() > room {
        route.retain(|waypoint| waypoint.marker.is_some());
    }
    let mut rows: Vec<_> = (route.iter())
        .map(|RouteStop { stop, marker, .. }| {
            let (place, power) = (names.short(stop.node), words::length(problem, stop.power));
            item(marker.map_or(" ".into(), Marker::span), &place, power, area.width)
        })
        .collect();
    if rows.len() > room && room > 1 {
        rows.splice(room - 2..rows.len() - 1, [Span::styled("…", theme::MUTED).into()]);
    }
    lines(rows, area, out);
}
