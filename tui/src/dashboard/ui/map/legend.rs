//! What the signs on the map mean. Only those in view are listed.

use super::{NETWORK, Pin, REACH, ROUTE};
use crate::dashboard::ui::parts::lines;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

/// The rows that the markers take in a panel of this width.
pub fn rows(width: u16) -> u16 {
    if width < 95 { 2 } else { 1 }
}

pub fn strokes(ascii: bool, stippled: bool) -> Line<'static> {
    let [route, reach, rest] = match (ascii, stippled) {
        (false, false) => ["⠶⠶", "⠒⠒", "⠂⠂"],
        (false, true) => ["⠶⠶", "⢂⢂", "⠂⠂"],
        (true, false) => ["**", "--", ".."],
        (true, true) => ["**", "::", ".."],
    };
    Line::from(vec![
        Span::styled(route, ROUTE.style),
        " route  ".into(),
        Span::styled(reach, REACH.style),
        " in reach  ".into(),
        Span::styled(rest, NETWORK.style),
        " out of reach".into(),
    ])
}

/// If the room runs out, the least important are left out.
pub fn draw_markers(pins: &[Pin], area: Rect, out: &mut Buffer) {
    let mut markers: Vec<_> = pins.iter().map(|pin| pin.marker).collect();
    markers.dedup();
    let mut rows = vec![Line::default(); area.height.into()];
    for marker in markers {
        let fits = |row: &&mut Line| row.width() + 2 + marker.meaning().len() <= area.width.into();
        if let Some(row) = rows.iter_mut().find(fits) {
            row.spans.extend([marker.span(), format!(" {}  ", marker.meaning()).into()]);
        }
    }
    lines(rows, area, out);
}
