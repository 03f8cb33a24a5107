//! What is at stake: the nodes of value that are lost and saved, or how near each target is come.

use super::map::Marker;
use super::parts::{footnote, item, lines, panel};
use crate::dashboard::app::Session;
use crate::dashboard::view::names::PlaceNames;
use crate::dashboard::view::theme;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use standoff_planner::words::grouped;

pub fn draw(session: &Session, names: &PlaceNames, area: Rect, out: &mut Buffer) {
    let (evaluation, description) = (session.evaluation(), session.problem().description());
    let lost = evaluation.values.partition_point(|&(node, _)| evaluation.loses(node));
    let inside = match description.counts_damage() {
        true => {
            let [worse, better] =
                if description.counts_exposure() { ["exposed", "safe"] } else { ["lost", "saved"] };
            let title = format!(
                "{} {worse}, {} {better}",
                grouped(lost),
                grouped(evaluation.values.len() - lost)
            );
            panel(&title, Span::styled("value", theme::MUTED), area, out)
        }
        false => panel("Targets", Span::styled("standoff", theme::MUTED), area, out),
    };
    let values = evaluation
        .values
        .iter()
        .map(|&(node, value)| (Marker::of_value(evaluation, node), node, Some(value)));
    let targets =
        evaluation.targets.iter().map(|&(node, standoff)| (Marker::Target, node, standoff));
    let rows = values.chain(targets).map(|(marker, node, figure)| {
        let figure = figure.map_or("no way".into(), |figure| description.score(figure).brief());
        item(marker.span(), &names.short(node), figure, inside.width)
    });
    lines(rows, inside, out);
    if evaluation.values.len() + evaluation.targets.len() > inside.height.into() {
        footnote(Line::styled("p lists all", theme::MUTED), area, out);
    }
}
