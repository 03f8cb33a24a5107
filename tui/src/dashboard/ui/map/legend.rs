//! What the signs on the map mean. Only those in view are listed.

use super::marker::Marker;
use super::pens::{NETWORK, REACH, ROUTE};
use super::pins::Pin;
use crate::dashboard::ui::parts::lines;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use std::collections::BTreeSet;

pub fn strokes(ascii: bool, stippled: bool, is_storm: bool) -> Line<'static> {
    let [route, reach, rest] = match (ascii, stippled) {
        (false, false) => ["⠶⠶", "⠒⠒", "⠂⠂"],
        (false, true) => ["⠶⠶", "⢂⢂", "⠂⠂"],
        (true, false) => ["**", "--", ".."],
        (true, true) => ["**", "::", ".."],
    };
    let [much, some, little] = match is_storm {
        true => [" much water  ", " some  ", " little"],
        false => [" route  ", " in reach  ", " out of reach"],
    };
    Line::from(vec![
        Span::styled(route, ROUTE.style),
        much.into(),
        Span::styled(reach, REACH.style),
        some.into(),
        Span::styled(rest, NETWORK.style),
        little.into(),
    ])
}

/// If the room runs out, the least important are left out.
pub fn draw_markers(
    pins: &[Pin],
    facility: &'static str,
    others: impl Iterator<Item = (Span<'static>, &'static str)>,
    area: Rect,
    out: &mut Buffer,
) {
    let meaning =
        |marker: Marker| if marker == Marker::Facility { facility } else { marker.meaning() };
    let mut signs: Vec<_> =
        pins.iter().map(|pin| (pin.marker.span(), meaning(pin.marker))).collect();
    let mut listed = BTreeSet::new();
    signs.retain(|sign| listed.insert(sign.1));
    let sites =
        signs.iter().position(|sign| sign.1 == Marker::Open.meaning()).unwrap_or(signs.len());
    signs.splice(sites..sites, others);
    let mut rows = vec![Line::default(); area.height.into()];
    for (sign, meaning) in signs {
        let fits = |row: &&mut Line| row.width() + 2 + meaning.len() <= area.width.into();
        if let Some(row) = rows.iter_mut().find(fits) {
            row.spans.extend([sign, format!(" {meaning}  ").into()]);
        }
    }
    lines(rows, area, out);
}
