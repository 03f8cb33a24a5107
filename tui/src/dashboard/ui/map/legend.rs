//! What the signs on the map mean. Only those in view are listed.

use super::{Marker, NETWORK, Pin, REACH, ROUTE};
use crate::dashboard::ui::parts::lines;
use crate::dashboard::ui::raster::Pen;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

/// The rows that the legend takes in a panel of this width.
pub fn rows(width: u16) -> u16 {
    if width < 130 { 2 } else { 1 }
}

pub fn draw(pins: &[Pin], has_attacker: bool, ascii: bool, area: Rect, out: &mut Buffer) {
    let mut markers: Vec<_> = pins.iter().map(|pin| pin.marker).collect();
    markers.dedup();
    let (major, minor) = markers.split_at(markers.partition_point(|&m| m < Marker::Installed));
    let marker = |marker: &Marker| (marker.span(), marker.meaning());
    let stroke =
        |pen: Pen, braille, plain| Span::styled(if ascii { plain } else { braille }, pen.style);
    let strokes = [
        (stroke(ROUTE, "⠶⠶", "**"), "route"),
        (stroke(REACH, "⠒⠒", "--"), "in reach"),
        (stroke(NETWORK, "⠂⠂", ".."), "safe"),
    ];
    let strokes = strokes.into_iter().filter(|_| has_attacker);

    let mut rows = vec![Line::default()];
    for (sign, meaning) in major.iter().map(marker).chain(strokes).chain(minor.iter().map(marker)) {
        let width = sign.width() + 1 + meaning.len();
        let (count, last) = (rows.len(), rows.last_mut().expect("there is a row"));
        let entry = [sign, format!(" {meaning}  ").into()];
        if last.width() + width <= area.width.into() {
            last.spans.extend(entry);
        } else if count < area.height.into() {
            rows.push(entry.into_iter().collect());
        }
    }
    lines(rows, area, out);
}
