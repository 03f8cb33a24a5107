//! All that is known of the selected node or edge.

use super::map::Marker;
use super::parts::{lines, pair, panel};
use crate::dashboard::app::{OpenFile, Session};
use crate::dashboard::view::text::wrapped;
use crate::dashboard::view::theme;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use standoff_planner::words::quantity;
use standoff_planner::{Decimal, Length, NodeId, words};
use unicode_width::UnicodeWidthStr;

pub fn draw(open_file: &OpenFile, node: NodeId, area: Rect, out: &mut Buffer) {
    let (short, whole) = (open_file.names.short(node), open_file.names.whole(node));
    let area = panel(&short, "", area, out);
    // What the title has no room for, or leaves out.
    let rest = whole.strip_prefix(&short).filter(|_| short.width() <= area.width.into());
    let rest = rest.map_or(&*whole, |rest| rest.trim_start_matches([',', ' ']));
    let rest = wrapped(rest, area.width.into()).into_iter().take(usize::from(area.height) / 4 + 1);
    let mut rows: Vec<_> = rest.map(Line::from).collect();
    rows.push(roles(open_file, node));
    let properties = attack(open_file, node).into_iter().chain(site(open_file, node));
    rows.extend(properties.map(|(label, value)| pair(&label, value, area.width)));
    lines(rows.into_iter().chain(edges(open_file, node, area.width)), area, out);
}

type Property = (String, Span<'static>);

/// What the attacker does here, and what a facility would change.
fn attack(open_file: &OpenFile, node: NodeId) -> Vec<Property> {
    let Some(session) = &open_file.session else { return Vec::new() };
    let (problem, evaluation, mut properties) =
        (session.problem(), session.evaluation(), Vec::new());
    let (score, length) = (evaluation.score, |length| words::length(problem, length));
    let mut add = |label: &str, value| properties.push((label.into(), value));
    if let Some(inspection) = &open_file.inspection {
        let figure = inspection.if_toggled.latest().map_or("…".into(), |it| it.brief());
        let change = if evaluation.builds_on(node) { "without" } else { "if built" };
        add(&format!("{} {change}", score.name()), Span::styled(figure, theme::STRONG));
    }
    if let Some(storm) = &problem.description().scenario.storm {
        let water = |water| words::water(problem.description(), water);
        let gauges: Vec<_> = evaluation.gauges.iter().filter(|it| it.place == node).collect();
        let Some(first) = gauges.first() else {
            add("most water", water(evaluation.water[node.index()]).into());
            return properties;
        };
        add("value", quantity(problem.value_of(node)).into());
        add("threshold", water(first.threshold).into());
        for gauge in gauges {
            let size = storm.runoffs.get(gauge.storm).map(|it| format!(" at {} mm", it.depth));
            let style = if gauge.is_flooded() { theme::BAD } else { theme::GOOD };
            add(
                &format!("water{}", size.unwrap_or_default()),
                Span::styled(water(gauge.water), style),
            );
        }
        return properties;
    }
    let own = evaluation.targets.iter().find(|target| target.0 == node).and_then(|target| target.1);
    match (own, problem.description().value(node)) {
        (Some(standoff), _) => {
            add("its standoff", words::distance(problem.description(), standoff).into())
        }
        (None, value) if score.is_damage() && value > Decimal::ZERO => {
            add("value", quantity(value).into())
        }
        _ => add(
            "to a target",
            problem.as_given().distance(node).map_or("no way".into(), length).into(),
        ),
    }
    let attacker = words::Vocabulary::of(problem.description()).attacker;
    match evaluation.reach[node.index()] {
        Some(power) => add("power here", Span::styled(length(power), theme::REACH)),
        None if problem.description().is_edge_site(node) => add(attacker, "never past".into()),
        None => add(attacker, "never here".into()),
    }
    if let Some(recharge) = problem.description().scenario.recharges().find(|one| one.node == node)
    {
        add("recharge", quantity(recharge.amount).into());
    }
    properties
}

fn site(open_file: &OpenFile, node: NodeId) -> Vec<Property> {
    let (description, mut properties) = (open_file.description(), Vec::new());
    let mut add = |label: &str, value: String| properties.push((label.into(), value.into()));
    let (nodes, takes_facility) = (&description.nodes, open_file.inspection.is_some());
    let is_installed = Marker::of_site(description, node) == Marker::Installed;
    let strength = description.strength(node);
    if let Some(strength) = strength.filter(|_| takes_facility || is_installed) {
        add("strength", if strength.is_infinite() { "a wall".into() } else { quantity(strength) });
    }
    for budget in description.budgets.iter().filter(|budget| takes_facility && budget.has_costs()) {
        add(&budget.name, quantity(budget.cost(description.control(node).unwrap_or(node))));
    }
    if let Some(control) = description.control(node) {
        add("control", open_file.names.short(control));
    }
    if nodes.id(node) != open_file.names.short(node) {
        add("id", nodes.id(node).into());
    }
    match nodes.position(node).and_then(|at| description.lon_lat(at)) {
        Some(at) => add("at", format!("{:.4},{:.4}", at.x, at.y)),
        None if open_file.basemap.position(node).is_none() => add("map", "not on it".into()),
        None => {}
    }
    properties
}

/// The ways out of a node, or along the edge of a site, with their lengths.
fn edges(open_file: &OpenFile, node: NodeId, width: u16) -> impl Iterator<Item = Line<'static>> {
    open_file.session.iter().map(Session::problem).flat_map(move |problem| {
        let (description, instance) = (problem.description(), problem.as_given());
        instance.arcs_from(node).map(move |mut arc| {
            // The middle of an edge is no node to speak of.
            if description.is_edge_site(arc.0) {
                let rest = instance.arcs_from(arc.0).find(|rest| rest.0 != node);
                arc = rest.map_or(arc, |rest| (rest.0, Length(arc.1.0 + rest.1.0)));
            }
            let label = format!("→ {}", open_file.names.short(arc.0));
            pair(&label, words::length(problem, arc.1), width).style(theme::MUTED)
        })
    })
}

fn roles(open_file: &OpenFile, node: NodeId) -> Line<'static> {
    let places = Marker::of_places(
        open_file.description(),
        open_file.evaluation().map(|evaluation| &**evaluation),
    )
    .into_iter()
    .filter(|place| place.1 == node);
    let mut markers: Vec<_> = places.map(|place| place.0).collect();
    if let Some(evaluation) = open_file.evaluation() {
        markers.extend(evaluation.builds_on(node).then_some(Marker::Facility));
        markers.extend((evaluation.end() == Some(node)).then_some(Marker::of_end(evaluation)));
    }
    let site = Marker::of_site(open_file.description(), node);
    let description = open_file.description();
    let is_telling = site != Marker::Forbidden
        || description.is_edge_site(node)
        || Marker::marks_closed_nodes(description);
    markers.extend((is_telling && (markers.is_empty() || site != Marker::Open)).then_some(site));
    markers.into_iter().flat_map(|m| [m.span(), format!(" {}  ", m.meaning()).into()]).collect()
}
