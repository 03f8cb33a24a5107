//! The plan: what it takes from each budget, and what each facility is worth.

use super::map::Marker;
use super::parts::{below, footnote, gauge, lines, name, pair, panel, right, scrollbar};
use crate::dashboard::app::Session;
use crate::dashboard::view::text::padded;
use crate::dashboard::view::theme;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::{List, Widget};
use standoff_core::NodeId;
use standoff_planner::model::{Budget, Decimal, Description};
use standoff_planner::output::phrase::{self, quantity};
use standoff_planner::output::text::{counted, grouped};
use unicode_width::UnicodeWidthStr;

pub fn draw(session: &Session, selected: Option<NodeId>, area: Rect, out: &mut Buffer) {
    let (problem, reply) = (&session.problem, session.reply());
    let title = if session.trial.is_some() { "Your plan" } else { "Plan" };
    let (description, len) = (problem.description(), reply.facilities.len());
    let shown = session.listed(area);
    let inside = panel(title, counted(len, "facility"), area, out);
    draw_budgets(&description.budgets, &reply.used, inside, out);
    if shown.is_empty() {
        return;
    }
    let list = below(inside, session.rows_above_list());
    let heading = if reply.without.is_empty() { "" } else { "without it" };
    let heading = pair("build at", heading, inside.width).style(theme::MUTED);
    heading.render(Rect { y: list.y - 1, height: 1, ..list }, out);
    let row = |index: usize| {
        let without = reply.without.get(index).map(|&l| phrase::length(problem, l));
        let site = reply.facilities[index];
        let mut row = pair(
            name(description, site),
            without.unwrap_or_default(),
            list.width.saturating_sub(2),
        );
        row.spans.splice(..0, [Marker::Facility.span(), " ".into()]);
        if selected == Some(site) { row.style(theme::STRONG) } else { row }
    };
    List::new(shown.clone().map(row)).render(list, out);
    if shown.len() < len {
        let note = format!("{}–{} of {}", shown.start + 1, shown.end, grouped(len));
        footnote(Line::styled(note, theme::MUTED), area, out);
    }
    scrollbar(shown, len, list, out);
}

/// A row for each budget: its name, a bar if there is room, and the amounts.
fn draw_budgets(budgets: &[Budget], used: &[Decimal], area: Rect, out: &mut Buffer) {
    let amounts = |(budget, &used): (&Budget, &Decimal)| {
        let over = if used > budget.limit { "!" } else { "" };
        format!(" {over}{}/{}", quantity(used), quantity(budget.limit))
    };
    let widest = budgets.iter().zip(used).map(|entry| amounts(entry).len()).max().unwrap_or(0);
    let room = usize::from(area.width).saturating_sub(widest);
    let names =
        budgets.iter().map(|budget| budget.name.width()).max().unwrap_or(0).min(room * 2 / 3);
    for ((budget, used), row) in budgets.iter().zip(used).zip(area.rows()) {
        let [bar, text] = match *used > budget.limit {
            true => [theme::BAD; 2],
            false => [theme::DEFENCE, theme::PLAIN],
        };
        let share = used.to_f64() / budget.limit.to_f64();
        gauge(padded(&budget.name, names), share, bar)
            .render(Rect { width: room as u16, ..row }, out);
        right(Span::styled(amounts((budget, used)), text)).render(row, out);
    }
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
