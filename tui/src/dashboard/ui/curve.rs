//! The best standoff at each level of budget, and the levels at which it jumps.

use super::parts::{name, panel, plotted, right, table};
use super::plot::{Axis, Plot};
use super::progress::{BEST, BOUND, key};
use super::raster::{Pen, Stroke};
use crate::dashboard::app::{App, Session};
use crate::dashboard::view::layout::{is_tall, split_off_bottom};
use crate::dashboard::view::text::cut;
use crate::dashboard::view::theme;
use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use standoff_planner::analysis::curve::{Curve, Share, Step};
use standoff_planner::output::phrase;

const PRESENT: Pen = Pen { letter: Some(':'), ..Pen::new(1, Stroke::Dotted, theme::MUTED) };

pub fn draw(app: &App, session: &Session, area: Rect, out: &mut Buffer) {
    let [chart, table] =
        split_off_bottom(area, if is_tall(area) { area.height * 2 / 5 } else { 8 });
    let is_open = session.traced().is_some_and(|curve| !curve.is_proven());
    let note = if is_open { key(app.look.ascii) } else { Line::default() };
    let chart = panel("Best standoff by share of the budget", note, chart, out);
    let table = panel("Where it jumps", "", table, out);
    if let Some(curve) = session.traced() {
        draw_chart(app, session, curve, chart, out);
        draw_table(session, curve, table, out);
    }
}

fn draw_chart(app: &App, session: &Session, curve: &Curve, area: Rect, out: &mut Buffer) {
    let point = |share: Share, length| (share.to_f64() * 100.0, plotted(&session.problem, length));
    let best: Vec<_> = curve.steps().iter().map(|step| point(step.share, step.standoff)).collect();
    // A bound holds for every lower level too, so each one reaches back to the level before.
    let levels = curve.points();
    let bounds =
        levels.windows(2).map(|pair| point(pair[0].share, curve.bound_below(pair[1].share)));
    let bounds: Vec<_> = bounds.filter(|_| !curve.is_proven()).collect();

    let top = curve.top().to_f64() * 100.0;
    let x = Axis::new(0.0, top, area.width / 12, 1.0).labelled(|percent| format!("{percent:.0}%"));
    let y = Axis::around(best.iter().chain(&bounds).map(|point| point.1), area);
    let present = [(100.0, y.low), (100.0, y.high)];
    let mut plot = Plot::new(x, y, area, app.look.ascii);
    plot.line(present, &PRESENT);
    plot.stairs(bounds, top, &BOUND);
    plot.stairs(best, top, &BEST);
    let chosen = curve.at(session.level).best;
    plot.mark(point(chosen.share, chosen.standoff), Span::styled("●", theme::KEY));
    plot.render(out);
}

fn draw_table(session: &Session, curve: &Curve, area: Rect, out: &mut Buffer) {
    let (steps, description) = (curve.steps(), session.problem.description());
    let [chosen, present] = [session.level, Share::PRESENT].map(|share| curve.at(share).best.share);
    let row = |step: &Step| {
        let is_proven =
            curve.is_cheapest(step) && curve.at(step.share).upper_bound == step.standoff;
        let sites =
            step.facilities.iter().take(area.width.into()).map(|&site| name(description, site));
        [
            right(format!("{}{}", if step.share == present { "now " } else { "" }, step.share)),
            right(phrase::length(&session.problem, step.standoff)),
            if is_proven { " proven" } else { " open" }.into(),
            right(step.facilities.len().to_string()),
            cut(&sites.collect::<Vec<_>>().join("; "), area.width.saturating_sub(43).into()).into(),
        ]
    };
    let columns = [
        (right("budget"), Length(12)),
        (right("standoff"), Length(10)),
        ("".into(), Length(7)),
        (right("facilities"), Length(10)),
        ("at".into(), Fill(1)),
    ];
    let index = steps.partition_point(|step| step.share < chosen);
    table(columns, steps.iter().map(row), Some(index), area, out);
}
