//! The plan: what it takes from each budget, and what each facility is worth.

use super::map::Marker;
use super::parts::{gauge, lines, name, padded, pair, panel, scrolled};
use crate::dashboard::app::Session;
use crate::dashboard::theme;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use standoff_core::NodeId;
use standoff_planner::model::{Budget, Decimal, Description};
use standoff_planner::output::phrase::{self, quantity};
use standoff_planner::output::text::counted;

/// The height at which the whole plan is shown, with room for a few more facilities.
pub fn height(session: &Session) -> u16 {
    let facilities = session.reply().facilities.len().next_multiple_of(4).max(8);
    (4 + session.reply().used.len() + facilities).try_into().unwrap_or(u16::MAX)
}

pub fn draw(session: &Session, selected: Option<NodeId>, area: Rect, out: &mut Buffer) {
    let (problem, reply) = (&session.problem, session.reply());
    let title = if session.trial.is_some() { "Your plan" } else { "Plan" };
    let area = panel(title, counted(reply.facilities.len(), "facility"), area, out);
    let (description, width) = (problem.description(), area.width);

    let budgets = description.budgets.iter().zip(&reply.used);
    let mut rows = gauges(&budgets.collect::<Vec<_>>(), width);
    if usize::from(area.height) > rows.len() + reply.facilities.len() + 1 && !rows.is_empty() {
        rows.push(Line::default());
    }
    let room = usize::from(area.height).saturating_sub(rows.len() + 1);
    let len = reply.facilities.len();
    if room > 0 && len > 0 {
        let heading = if reply.without.is_empty() { "" } else { "without it" };
        rows.push(pair("build at", heading, width).style(theme::MUTED));
        let shown = if len > room { room - 1 } else { len };
        let chosen = reply.facilities.iter().position(|&site| Some(site) == selected);
        for index in (scrolled(chosen.unwrap_or(0), len, shown)..).take(shown) {
            let without = reply.without.get(index).map(|&l| phrase::length(problem, l));
            let site = name(description, reply.facilities[index]);
            let mut row = pair(site, without.unwrap_or_default(), width.saturating_sub(2));
            row.spans.splice(..0, [Marker::Facility.span(), " ".into()]);
            rows.push(if chosen == Some(index) { row.style(theme::STRONG) } else { row });
        }
        rows.extend(
            (shown < len).then(|| Line::styled(format!("and {} more", len - shown), theme::MUTED)),
        );
    }
    lines(rows, area, out);
}

/// A row for each budget: its name, a bar if there is room, and the amounts.
fn gauges(budgets: &[(&Budget, &Decimal)], width: u16) -> Vec<Line<'static>> {
    let amounts = |&(budget, &used): &(&Budget, &Decimal)| {
        let over = if used > budget.limit { "!" } else { "" };
        format!("{over}{}/{}", quantity(used), quantity(budget.limit))
    };
    let widest = budgets.iter().map(|budget| amounts(budget).len()).max().unwrap_or(0);
    let names =
        budgets.iter().map(|(budget, _)| Span::from(&budget.name).width()).max().unwrap_or(0);
    let room = usize::from(width).saturating_sub(widest + 2);
    let names = names.min(room * 2 / 3);
    let row = |entry @ &(budget, &used): &(&Budget, &Decimal)| {
        let is_over = used > budget.limit;
        let mut row = Line::from(padded(&budget.name, names) + " ");
        let share = used.to_f64() / budget.limit.to_f64();
        row.spans.extend(gauge(
            share,
            room - names,
            if is_over { theme::BAD } else { theme::DEFENCE },
        ));
        let style = if is_over { theme::BAD } else { theme::PLAIN };
        row.spans.push(Span::styled(format!(" {:>widest$}", amounts(entry)), style));
        row
    };
    budgets.iter().map(row).collect()
}

/// In place of the plan: what the scenario still lacks.
pub fn draw_checklist(description: &Description, area: Rect, out: &mut Buffer) {
    let area = panel("Scenario", "", area, out);
    let (scenario, missing) = (&description.scenario, description.missing());
    let places = |nodes| Some(phrase::places(description, nodes, "and"));
    let items = [
        ("start", "press S", places(&scenario.starts)),
        ("target", "press T", places(&scenario.targets)),
        ("power", "press e", scenario.power.map(quantity)),
        ("strength", "press e", scenario.strength.map(quantity)),
        ("budget", "press e", description.budgets.first().map(|budget| quantity(budget.limit))),
    ];
    let row = |(label, key, value): (&str, &'static str, Option<String>)| match missing
        .iter()
        .any(|flag| flag.ends_with(label))
    {
        true => pair(label, Span::styled(key, theme::CAUTION), area.width),
        false => pair(label, value.unwrap_or("given".into()), area.width),
    };
    lines(items.map(row), area, out);
}
