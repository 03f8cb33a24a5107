//! In a storm, how full each place is.

use super::map::Marker;
use super::parts::{footnote, item, lines, panel};
use crate::dashboard::app::Session;
use crate::dashboard::view::names::PlaceNames;
use crate::dashboard::view::theme;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use standoff_planner::Gauge;

/// Each place has a figure for each storm.
pub fn draw(session: &Session, names: &PlaceNames, area: Rect, out: &mut Buffer) {
    let evaluation = session.evaluation();
    let inside = panel("Water", Span::styled("of threshold", theme::MUTED), area, out);
    let share = |gauge: &Gauge| match 100.0 * gauge.water.to_f64() / gauge.threshold.to_f64() {
        // Only a place that floods shows more than 100%.
        percent if percent.is_finite() && gauge.is_flooded() => {
            format!("{:>4}%", percent.ceil().max(101.0))
        }
        percent if percent.is_finite() => format!("{:>4}%", percent.ceil().min(100.0)),
        _ => if gauge.is_flooded() { " over" } else { "  dry" }.into(),
    };
    let rows = evaluation.values.iter().map(|&(place, _)| {
        let shares: String =
            evaluation.gauges.iter().filter(|it| it.place == place).map(share).collect();
        item(Marker::of_value(evaluation, place).span(), &names.short(place), shares, inside.width)
    });
    lines(rows, inside, out);
    if evaluation.values.len() > inside.height.into() {
        footnote(Line::styled("p says more", theme::MUTED), area, out);
    }
}
