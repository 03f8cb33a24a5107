//! The best plan at each level of the budget or of the attacker's power.

use super::parts::{panel, right, table};
use super::plot::{Axis, TextChart};
use super::progress::{BEST, BOUND, key};
use super::raster::{Pen, Stroke};
use crate::dashboard::app::{App, Session};
use crate::dashboard::view::layout::{is_tall, split_off_bottom};
use crate::dashboard::view::names::PlaceNames;
use crate::dashboard::view::text::cut;
use crate::dashboard::view::theme;
use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use standoff_planner::words::Vocabulary;
use standoff_planner::{Level, Over, Series};

const PRESENT: Pen = Pen { letter: Some(':'), ..Pen::new(1, Stroke::Dotted, theme::MUTED) };
const PRESENT_PLAN: Pen = Pen::new(1, Stroke::Thick, theme::DEFENCE);

pub fn draw(app: &App, session: &Session, area: Rect, out: &mut Buffer) {
    let [chart, table] =
        split_off_bottom(area, if is_tall(area) { area.height * 2 / 5 } else { 8 });
    let is_open = session.series().is_some_and(|series| !series.is_proven);
    let mut note = if is_open { key(app.look.ascii) } else { Line::default() };
    let (axis, list) = match session.over {
        Over::Budget if session.series().is_none_or(Series::is_in_percent) => {
            ("share of the budget", "Where it jumps")
        }
        Over::Budget => ("budget", "Where it jumps"),
        _ => {
            let stroke = if app.look.ascii { " ** present plan" } else { " ⠶⠶ present plan" };
            note.spans.push(Span::styled(stroke, PRESENT_PLAN.style));
            ("power", "Levels")
        }
    };
    let title = format!("Best {} by {axis}", session.score().noun());
    let (chart, table) = (panel(&title, note, chart, out), panel(list, "", table, out));
    if let Some(series) = session.series() {
        draw_chart(app, session, series, chart, out);
        draw_table(session, &app.open_file.names, series, table, out);
    }
}

fn draw_chart(app: &App, session: &Session, series: &Series, area: Rect, out: &mut Buffer) {
    let levels = &series.levels;
    let (Some(first), Some(last)) = (levels.first(), levels.last()) else { return };
    let point = |level: &Level| (series.position(level), level.value.to_f64());
    let best: Vec<_> = levels.iter().map(point).collect();
    let bounds: Vec<_> = match series.over {
        _ if series.is_proven => Vec::new(),
        // A bound holds for every lower budget too, so each one reaches back to the level before.
        Over::Budget => levels
            .windows(2)
            .map(|pair| (series.position(&pair[0]), pair[1].bound_before.to_f64()))
            .collect(),
        _ => levels.iter().map(|level| (level.x, level.bound.to_f64())).collect(),
    };
    let held = levels.iter().filter_map(|level| Some((level.x, level.present_plan?.to_f64())));
    let held: Vec<_> = held.collect();

    let y = Axis::around([&best, &bounds, &held].into_iter().flatten().map(|point| point.1), area);
    let end = series.position(last);
    let x = match series.over {
        Over::Budget if series.is_in_percent() => {
            Axis::new(0.0, end, area.width / 12, 1.0).labelled(|x| format!("{x:.0}%"))
        }
        Over::Budget => Axis::new(0.0, end, area.width / 12, 1.0),
        _ => Axis::new(first.x, end, area.width / 12, 0.0),
    };
    let present = levels.iter().filter(|level| level.is_present).map(|it| series.position(it));
    let present: Vec<_> = present.flat_map(|x| [(x, y.low), (x, y.high)]).collect();
    let mut plot = TextChart::new(x, y, area, app.look.ascii);
    plot.line(present, &PRESENT);
    if series.over == Over::Budget {
        plot.stairs(bounds, end, &BOUND);
        plot.stairs(best, end, &BEST);
    } else {
        plot.line(held, &PRESENT_PLAN);
        plot.line(bounds, &BOUND);
        plot.line(best, &BEST);
    }
    if let Some(chosen) = session.chosen_level() {
        plot.mark(point(chosen), Span::styled("●", theme::KEY));
    }
    plot.render(out);
}

fn draw_table(
    session: &Session,
    names: &PlaceNames,
    series: &Series,
    area: Rect,
    out: &mut Buffer,
) {
    let score = |value| session.problem().description().score(value);
    let (rows, present) = (session.curve_rows(), session.curve_row_at(None));
    let is_budget = series.over == Over::Budget;
    let row = |(index, level): (usize, &&Level)| {
        // A jump is in its place once no lower budget does as well.
        let is_cheapest = score(level.bound_before) < score(level.value);
        let is_placed = !is_budget || index == 0 || is_cheapest;
        let sites = names.distinct(level.facilities.iter().copied().take(area.width.into()));
        [
            right(format!("{}{}", if index == present { "now " } else { "" }, level.label)),
            right(level.value_label.clone()),
            if is_placed && level.bound == level.value { " proven" } else { " open" }.into(),
            right(level.present_plan.map(|held| score(held).brief()).unwrap_or_default()),
            right(level.facilities.len().to_string()),
            cut(
                &sites.join("; "),
                area.width.saturating_sub(if is_budget { 50 } else { 56 }).into(),
            )
            .into(),
        ]
    };
    let columns = [
        (
            right(if is_budget { "budget" } else { "power" }),
            Length(if is_budget { 18 } else { 12 }),
        ),
        (right(session.score().name()), Length(10)),
        ("".into(), Length(7)),
        (right("present plan"), Length(if is_budget { 0 } else { 12 })),
        (right(Vocabulary::of(session.problem().description()).facilities()), Length(10)),
        ("at".into(), Fill(1)),
    ];
    table(
        columns,
        rows.iter().enumerate().map(row),
        Some(session.curve_row_at(session.level)),
        area,
        out,
    );
}
