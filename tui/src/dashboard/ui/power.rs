//! The attacker's power along its route: it falls with each length and each facility passed.

use super::map::Marker;
use super::parts::{brief, panel, plotted, prose, write};
use super::route::{RouteStop, waypoints};
use crate::dashboard::app::Session;
use crate::dashboard::view::names::PlaceNames;
use crate::dashboard::view::text::cut;
use crate::dashboard::view::theme;
use crate::dashboard::work::Evaluation;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;
use ratatui::widgets::{Sparkline, Widget};
use standoff_planner::{Problem, words};

pub fn draw(session: &Session, names: &PlaceNames, area: Rect, out: &mut Buffer) {
    let (problem, evaluation) = (session.problem(), session.evaluation());
    let attacker = words::Vocabulary::of(problem.description()).attacker;
    let whole = format!("The {attacker}'s power along its route");
    let title = if area.width < 40 { "Power on the route" } else { &whole };
    let mut area = panel(title, "", area, out);
    if area.height > 5 {
        area.height -= 1;
        let why = cut(&ending(problem, evaluation, names), area.width.into());
        write(&why.into(), area.x, area.bottom(), out);
    }
    let route = waypoints(problem, evaluation);
    let power_at = |waypoint: &RouteStop| plotted(problem, waypoint.stop.power);
    let top = route.iter().map(power_at).fold(0.0, f64::max);
    let gutter = brief(top).len() as u16 + 1;
    let (Some(last), true) = (route.last(), area.width > gutter + 1 && area.height > 1) else {
        return;
    };
    if route.len() == 1 {
        let why = if evaluation.outcome.onward.is_some() {
            ending(problem, evaluation, names)
        } else {
            "It reaches no nearer node.".into()
        };
        return prose(why, area, out);
    }
    let chart = Rect::new(area.x + gutter, area.y, area.width - gutter, area.height - 1);
    for (label, y) in [("0".into(), chart.bottom() - 1), (brief(top), chart.y)] {
        let label = format!("{label:>0$}", usize::from(gutter) - 1);
        write(&Line::styled(label, theme::MUTED), area.x, y, out);
    }

    let per_column = (last.travelled / f64::from(chart.width - 1)).max(f64::MIN_POSITIVE);
    let column_of = |waypoint: &RouteStop| (waypoint.travelled / per_column).round() as u16;
    let eighths = chart.height * 8;
    let bar = |column: u16| {
        let behind = &route[route.partition_point(|waypoint| column_of(waypoint) <= column) - 1];
        let power = match column {
            0 => power_at(&route[0]),
            _ => power_at(behind) - f64::from(column - column_of(behind)) * per_column,
        };
        ((power / top * f64::from(eighths)).round() as u64).max(1)
    };
    let bars = Sparkline::default().data((0..chart.width).map(bar)).max(eighths.into());
    bars.style(theme::REACH.dim()).render(chart, out);
    write(
        &Line::styled("─".repeat(chart.width.into()), theme::MUTED),
        chart.x,
        chart.bottom(),
        out,
    );
    let mut marks: Vec<_> =
        route.iter().filter_map(|at| Some((at.marker?, column_of(at)))).collect();
    marks.sort_unstable();
    for (marker, column) in marks.into_iter().rev() {
        write(&marker.span().into(), chart.x + column, chart.bottom(), out);
    }
}

/// Why the route ends where it does.
fn ending(problem: &Problem, evaluation: &Evaluation, names: &PlaceNames) -> String {
    let left =
        evaluation.route.last().map(|stop| words::length(problem, stop.power)).unwrap_or_default();
    let Some((node, needed)) = evaluation.next_step else {
        return match evaluation.outcome.onward {
            Some((node, way)) => {
                let (way, place) = (words::length(problem, way), names.short(node));
                format!("With {left} left, it goes {way} on towards {place}.")
            }
            None => format!("It arrives with {left} left."),
        };
    };
    let verb =
        Marker::of_defence(problem.description(), evaluation, node).map_or("reach", |_| "pass");
    let (needed, place) = (words::length(problem, needed), names.short(node));
    format!("{left} is left, and it takes {needed} to {verb} {place}.")
}
