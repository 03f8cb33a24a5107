//! All that is known of the selected node.

use super::map::Marker;
use super::parts::{lines, name, pair, panel};
use crate::dashboard::app::{Session, Subject};
use crate::dashboard::view::theme;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use standoff_core::NodeId;
use standoff_planner::output::phrase::{self, quantity};

pub fn draw(subject: &Subject, node: NodeId, area: Rect, out: &mut Buffer) {
    let area = panel(name(&subject.description, node), "", area, out);
    lines(
        rows(subject, node, area.width).into_iter().chain(edges(subject, node, area.width)),
        area,
        out,
    );
}

fn rows(subject: &Subject, node: NodeId, width: u16) -> Vec<Line<'static>> {
    let (description, nodes) = (&subject.description, &subject.description.nodes);
    let mut rows = vec![roles(subject, node)];
    let mut add = |label: &str, value: Span<'static>| rows.push(pair(label, value, width));
    if nodes.label(node).is_some() {
        add("id", nodes.id(node).to_owned().into());
    }
    if let Some(session) = &subject.session {
        let (problem, reply) = (&session.problem, session.reply());
        let length = |length| phrase::length(problem, length);
        add(
            "to a target",
            problem.instance().distance(node).map_or("no way".into(), length).into(),
        );
        match reply.reach[node.index()] {
            Some(power) => add("power here", Span::styled(length(power), theme::REACH)),
            None => add("attacker", "never here".into()),
        }
        if let Some(inspection) = &subject.inspection {
            let label =
                if reply.builds_on(node) { "standoff without" } else { "standoff if built" };
            add(label, Span::styled(length(inspection.standoff_if_toggled), theme::STRONG));
        }
    }
    let takes_facility = subject.inspection.is_some();
    let is_installed = Marker::of_site(description, node) == Marker::Installed;
    let strength = nodes.strength(node).or(description.scenario.strength);
    if let Some(strength) = strength.filter(|_| takes_facility || is_installed) {
        add("strength", quantity(strength).into());
    }
    for budget in description.budgets.iter().filter(|budget| takes_facility && budget.has_costs()) {
        add(&budget.name, quantity(budget.cost(node)).into());
    }
    match nodes.position(node) {
        Some(at) if description.geographic => add("at", format!("{:.4},{:.4}", at.x, at.y).into()),
        _ if subject.atlas.position(node).is_none() => add("map", "not on it".into()),
        _ => {}
    }
    rows
}

/// The ways out of the node, with their lengths.
fn edges(subject: &Subject, node: NodeId, width: u16) -> impl Iterator<Item = Line<'static>> {
    subject.session.iter().flat_map(move |Session { problem, .. }| {
        problem.instance().arcs_from(node).map(move |(head, length)| {
            let label = format!("→ {}", name(&subject.description, head));
            pair(&label, phrase::length(problem, length), width).style(theme::MUTED)
        })
    })
}

fn roles(subject: &Subject, node: NodeId) -> Line<'static> {
    let places = Marker::of_places(&subject.description.scenario).filter(|place| place.1 == node);
    let mut markers: Vec<_> = places.map(|place| place.0).collect();
    if let Some(reply) = subject.reply() {
        markers.extend(reply.builds_on(node).then_some(Marker::Facility));
        markers.extend((reply.outcome.stopped_at == node).then_some(Marker::of_end(reply)));
    }
    let site = Marker::of_site(&subject.description, node);
    markers.extend((markers.is_empty() || site != Marker::Open).then_some(site));
    markers.into_iter().flat_map(|m| [m.span(), format!(" {}  ", m.meaning()).into()]).collect()
}
