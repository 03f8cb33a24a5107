//! The plan: what it takes from each budget, and what each facility is worth.

use super::map::Marker;
use super::parts::{below, footnote, gauge, item, lines, pair, panel, right, scrollbar};
use crate::dashboard::app::Session;
use crate::dashboard::setup::Setup;
use crate::dashboard::view::names::PlaceNames;
use crate::dashboard::view::text::padded;
use crate::dashboard::view::theme;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::{List, Widget};
use standoff_planner::words::{Vocabulary, grouped, quantity};
use standoff_planner::{Budget, Choice, Decimal, Description, NodeId, Threat, words};
use unicode_width::UnicodeWidthStr;

pub fn draw(
    session: &Session,
    names: &PlaceNames,
    selected: Option<NodeId>,
    area: Rect,
    out: &mut Buffer,
) {
    let (problem, evaluation) = (session.problem(), session.evaluation());
    let title = if session.trial.is_some() { "Your plan" } else { "Plan" };
    let (description, len) = (problem.description(), evaluation.listed.len());
    let shown = session.listed(area);
    let inside = panel(title, Vocabulary::of(description).count(len), area, out);
    draw_budgets(description, &evaluation.used, inside, out);
    let figures =
        session.figures().into_iter().map(|(label, figure)| pair(label, figure, inside.width));
    lines(figures, below(inside, evaluation.used.len()), out);
    if shown.is_empty() {
        return;
    }
    let list = below(inside, session.rows_above_list());
    let heading =
        if !evaluation.is_weighed() { "" } else { evaluation.score.either("without it", "saves") };
    let heading = pair(
        if description.speaks_of_rights() { "change" } else { "build at" },
        heading,
        inside.width,
    )
    .style(theme::MUTED);
    heading.render(Rect { y: list.y - 1, height: 1, ..list }, out);
    let names = names.distinct(evaluation.listed[shown.clone()].iter().map(|it| it.0));
    let digits = len.to_string().len();
    let row = |(index, name): (usize, &String)| {
        let (site, worth) = evaluation.listed[index];
        let sign = match worth {
            Some(_) => Span::styled(format!("{:>digits$}", index + 1), Marker::Facility.style()),
            None => Marker::Facility.span(),
        };
        let worth = worth.map(|worth| match worth.damage_without {
            Some(damage) => quantity(damage.saturating_sub(evaluation.score.value())),
            None => words::length(problem, worth.standoff_without),
        });
        let row = item(sign, name, worth.unwrap_or_default(), list.width);
        if selected == Some(site) { row.style(theme::STRONG) } else { row }
    };
    List::new(shown.clone().zip(&names).map(row)).render(list, out);
    if shown.len() < len {
        let note = format!("{}–{} of {}", shown.start + 1, shown.end, grouped(len));
        footnote(Line::styled(note, theme::MUTED), area, out);
    }
    scrollbar(shown, len, list, out);
}

/// A row for each budget: its name, a bar if there is room, and the amounts.
fn draw_budgets(description: &Description, used: &[Decimal], area: Rect, out: &mut Buffer) {
    let (budgets, name) = (&description.budgets, |budget| words::budget(description, budget));
    let amounts = |(budget, &used): (&Budget, &Decimal)| {
        let over = if used > budget.limit { "!" } else { "" };
        let limit = Some(budget.limit).filter(|limit| !limit.is_infinite()).map(quantity);
        format!(" {over}{}{}", quantity(used), limit.map(|it| format!("/{it}")).unwrap_or_default())
    };
    let widest = budgets.iter().zip(used).map(|entry| amounts(entry).len()).max().unwrap_or(0);
    let room = usize::from(area.width).saturating_sub(widest);
    let names =
        budgets.iter().map(|budget| name(budget).width()).max().unwrap_or(0).min(room * 2 / 3);
    for ((budget, used), row) in budgets.iter().zip(used).zip(area.rows()) {
        let [bar, text] = match *used > budget.limit {
            true => [theme::BAD; 2],
            false => [theme::DEFENCE, theme::PLAIN],
        };
        let share = used.to_f64() / budget.limit.to_f64();
        gauge(padded(&name(budget), names), share, bar)
            .render(Rect { width: room as u16, ..row }, out);
        right(Span::styled(amounts((budget, used)), text)).render(row, out);
    }
}

/// In place of the plan: what the scenario still lacks.
pub fn draw_checklist(setup: &Setup, area: Rect, out: &mut Buffer) {
    let description = &setup.description;
    let area = panel("Scenario", "", area, out);
    let (scenario, missing) = (&description.scenario, description.missing());
    let places = |nodes| Some(words::places(description, nodes, "and"));
    let start = if matches!(setup.threat, Some(Threat::Vehicle | Threat::Flood)) {
        "follows"
    } else {
        "press S"
    };
    let items = [
        ("threat", "", Some(setup.threat.map_or("t chooses", Choice::name).into())),
        ("target", "press T", places(&scenario.targets)),
        ("start", start, places(&scenario.starts)),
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
    let applies = |item: &(&str, _, _)| {
        scenario.storm.is_none() || ["threat", "target", "budget"].contains(&item.0)
    };
    lines(items.into_iter().filter(applies).map(row), area, out);
}
