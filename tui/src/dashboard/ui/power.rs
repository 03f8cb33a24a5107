//! The attacker's power along its route: it falls with each length and each facility passed.

use super::map::Marker;
use super::parts::{brief, cut, lines, name, panel, plotted, write};
use crate::dashboard::app::Session;
use crate::dashboard::theme;
use crate::dashboard::work::Reply;
use crate::model::Problem;
use crate::output::phrase;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;
use standoff_core::{NodeId, Site};

const EIGHTHS: [&str; 9] = [" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"];

/// A stop on the route, in the user's units.
struct Waypoint {
    travelled: f64,
    /// On leaving the node.
    power: f64,
    marker: Option<Marker>,
}

pub fn draw(session: &Session, area: Rect, out: &mut Buffer) {
    let (problem, reply) = (&*session.problem, session.reply());
    let title =
        if area.width < 40 { "Power on the route" } else { "The attacker's power along its route" };
    let mut area = panel(title, "", area, out);
    if area.height > 5 {
        area.height -= 1;
        let why = cut(&ending(problem, reply), area.width.into());
        write(&why.into(), area.x, area.bottom(), out);
    }
    let route = waypoints(problem, reply);
    let top = route.iter().map(|waypoint| waypoint.power).fold(0.0, f64::max);
    let gutter = brief(top).len() as u16 + 1;
    let (Some(last), true) = (route.last(), area.width > gutter + 1 && area.height > 1) else {
        return;
    };
    if route.len() == 1 {
        return lines([Line::from("It cannot get closer.")], area, out);
    }
    let chart = Rect::new(area.x + gutter, area.y, area.width - gutter, area.height - 1);
    for (label, y) in [("0".into(), chart.bottom() - 1), (brief(top), chart.y)] {
        let label = format!("{label:>0$}", usize::from(gutter) - 1);
        write(&Line::styled(label, theme::MUTED), area.x, y, out);
    }

    let per_column = (last.travelled / f64::from(chart.width - 1)).max(f64::MIN_POSITIVE);
    let column_of = |waypoint: &Waypoint| (waypoint.travelled / per_column).round() as u16;
    for column in 0..chart.width {
        let behind = &route[route.partition_point(|waypoint| column_of(waypoint) <= column) - 1];
        let power = behind.power - f64::from(column - column_of(behind)) * per_column;
        let eighths = ((power / top * f64::from(chart.height * 8)).round() as usize).max(1);
        for row in 0..chart.height {
            let glyph = EIGHTHS[eighths.saturating_sub(usize::from(row) * 8).min(8)];
            write(
                &Line::styled(glyph, theme::REACH),
                chart.x + column,
                chart.bottom() - 1 - row,
                out,
            );
        }
    }
    write(
        &Line::styled("─".repeat(chart.width.into()), theme::MUTED),
        chart.x,
        chart.bottom(),
        out,
    );
    for waypoint in &route {
        if let Some(marker) = waypoint.marker {
            write(&marker.span().into(), chart.x + column_of(waypoint), chart.bottom(), out);
        }
    }
}

fn waypoints(problem: &Problem, reply: &Reply) -> Vec<Waypoint> {
    let (instance, mut travelled) = (problem.instance(), 0.0);
    let mut route = Vec::new();
    for (index, stop) in reply.route.iter().enumerate() {
        let before = index.checked_sub(1).map(|before| reply.route[before]);
        let arcs = before.iter().flat_map(|before| instance.arcs_from(before.node));
        let length = arcs.filter(|arc| arc.0 == stop.node).map(|arc| arc.1).min();
        travelled += length.map_or(0.0, |length| plotted(problem, length));
        let marker = match before {
            None => Some(Marker::Start),
            _ if instance.is_target(stop.node) => Some(Marker::Target),
            _ if index + 1 == reply.route.len() => Some(Marker::Stop),
            Some(before) if before.recharged != stop.recharged => Some(Marker::Recharge),
            _ => defence(problem, reply, stop.node),
        };
        route.push(Waypoint { travelled, power: plotted(problem, stop.power), marker });
    }
    route
}

fn defence(problem: &Problem, reply: &Reply, node: NodeId) -> Option<Marker> {
    let is_installed = problem.instance().site(node) == Site::Installed;
    is_installed.then_some(Marker::Installed).or(reply.builds_on(node).then_some(Marker::Facility))
}

/// Why the route ends where it does.
fn ending(problem: &Problem, reply: &Reply) -> String {
    let left =
        reply.route.last().map(|stop| phrase::length(problem, stop.power)).unwrap_or_default();
    let Some((node, needed)) = reply.next_step else {
        return format!("It arrives with {left} left.");
    };
    let verb = if defence(problem, reply, node).is_some() { "pass" } else { "reach" };
    let (needed, place) = (phrase::length(problem, needed), name(problem.description(), node));
    format!("It has {left} left, and needs {needed} to {verb} {place}.")
}
