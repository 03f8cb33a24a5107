//! What panels are built from.

use crate::dashboard::view::keys::Hint;
use crate::dashboard::view::text::{cut, padded};
use crate::dashboard::view::theme;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Margin, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::{
    Block, BorderType, LineGauge, Paragraph, Row, Scrollbar, ScrollbarOrientation, ScrollbarState,
    StatefulWidget, Table, TableState, Widget, Wrap,
};
use standoff_planner::{Length, Problem};
use std::ops::Range;
use unicode_width::UnicodeWidthStr;

/// Draws a border with a title, and a note at the right if that fits. Returns the room inside.
pub fn panel<'a>(title: &str, note: impl Into<Line<'a>>, area: Rect, out: &mut Buffer) -> Rect {
    if area.height < 3 {
        return Rect { height: 0, ..area };
    }
    let room = usize::from(area.width).saturating_sub(4);
    let (title, note) = (cut(title, room), note.into());
    let fits = note.width() > 0 && title.width() + note.width() + 3 <= room;
    let block = Block::bordered().border_type(BorderType::Rounded).border_style(theme::MUTED);
    let mut block = block.title_style(theme::PLAIN.not_dim());
    if fits {
        block = block.title(spaced(note).right_aligned());
    }
    block.title(spaced(Line::styled(title, theme::STRONG))).render(area, out);
    area.inner(Margin::new(2, 1))
}

/// A note at the right of a panel's lower border, if it fits.
pub fn footnote(note: Line<'_>, panel: Rect, out: &mut Buffer) {
    if note.width() > 0 && note.width() + 4 <= panel.width.into() && panel.height >= 3 {
        let block = Block::new().title_bottom(spaced(note).right_aligned());
        block.render(panel.inner(Margin::new(1, 0)), out);
    }
}

fn spaced(mut line: Line<'_>) -> Line<'_> {
    line.spans.insert(0, " ".into());
    line.spans.push(" ".into());
    line
}

/// On the border beside `list`, which shows the rows `shown` of `len`, unless those are all.
pub fn scrollbar(shown: Range<usize>, len: usize, list: Rect, out: &mut Buffer) {
    let track = Rect { x: list.right() + 1, width: 1, ..list }.intersection(out.area);
    if shown.len() < len && !track.is_empty() {
        let state = ScrollbarState::new(len - shown.len() + 1).position(shown.start);
        Scrollbar::new(ScrollbarOrientation::VerticalRight)
            .begin_symbol(None)
            .end_symbol(None)
            .track_symbol(None)
            .thumb_symbol("┃")
            .thumb_style(theme::KEY.not_dim())
            .render(track, out, &mut state.viewport_content_length(shown.len()));
    }
}

/// A table under a muted heading, scrolled to its `chosen` row.
pub fn table<'a, const COLUMNS: usize>(
    columns: [(Line<'a>, Constraint); COLUMNS],
    rows: impl IntoIterator<Item = [Line<'a>; COLUMNS]>,
    chosen: Option<usize>,
    area: Rect,
    out: &mut Buffer,
) {
    let rows: Vec<_> = rows.into_iter().map(Row::new).collect();
    let (len, body) = (rows.len(), below(area, 1));
    let shown = rows_in_view(chosen.unwrap_or(0), len, body.height.into());
    let (headings, widths): (Vec<_>, Vec<_>) = columns.into_iter().unzip();
    let table = Table::new(rows, widths).header(Row::new(headings).style(theme::MUTED));
    let mut state = TableState::new().with_offset(shown.start).with_selected(chosen);
    StatefulWidget::render(table.row_highlight_style(theme::CHOSEN), area, out, &mut state);
    if chosen.is_some() {
        scrollbar(shown, len, body, out);
    }
}

/// A cell of a table that holds a number.
pub fn right<'a>(text: impl Into<Line<'a>>) -> Line<'a> {
    text.into().right_aligned()
}

/// `area` without its first `rows`.
pub fn below(area: Rect, rows: usize) -> Rect {
    let rows = rows.min(area.height.into()) as u16;
    Rect { y: area.y + rows, height: area.height - rows, ..area }
}

/// Writes `line` in its own styles, whatever was there before, as far as the screen reaches.
pub fn write(line: &Line<'_>, x: u16, y: u16, out: &mut Buffer) {
    let area = Rect::new(x, y, line.width() as u16, 1).intersection(out.area);
    area.positions().for_each(|cell| out[cell].reset());
    line.render(area, out);
}

/// Lines from the top of `area`, cut off at its edges.
pub fn lines<'a>(lines: impl IntoIterator<Item = Line<'a>>, area: Rect, out: &mut Buffer) {
    area.rows().zip(lines).for_each(|(row, line)| line.render(row, out));
}

/// Text that is broken at spaces to fit.
pub fn prose<'a>(text: impl Into<Text<'a>>, area: Rect, out: &mut Buffer) {
    Paragraph::new(text).wrap(Wrap { trim: true }).render(area, out);
}

/// A label at the left and a value at the right. The label gives way first.
pub fn pair(label: &str, value: impl Into<Span<'static>>, width: u16) -> Line<'static> {
    let (width, value) = (usize::from(width), value.into());
    let text = cut(&value.content, width.saturating_sub(label.width().min(width / 3) + 1));
    let label = padded(label, width.saturating_sub(text.width() + 1));
    Line::from(vec![label.into(), " ".into(), Span::styled(text, value.style)])
}

/// A label, and then a bar that is filled to `share`.
pub fn gauge<'a>(label: impl Into<Line<'a>>, share: f64, style: Style) -> LineGauge<'a> {
    let share = if share.is_nan() { 0.0 } else { share.clamp(0.0, 1.0) };
    let gauge = LineGauge::default().label(label).ratio(share).filled_symbol("━");
    gauge.filled_style(style).unfilled_style(theme::MUTED)
}

/// As many whole hints as fit.
pub fn hints(hints: &[Hint], width: usize) -> Line<'static> {
    let mut line = Line::default();
    for (keys, meaning) in hints {
        if line.width() + keys.width() + meaning.width() + 2 > width {
            break;
        }
        line.spans
            .extend([Span::styled(format!(" {keys}"), theme::KEY), format!(" {meaning} ").into()]);
    }
    line
}

/// A marker's sign, a name and a figure.
pub fn item(sign: Span<'static>, name: &str, figure: String, width: u16) -> Line<'static> {
    let mut row = pair(name, figure, width.saturating_sub(sign.width() as u16 + 1));
    row.spans.splice(..0, [sign, " ".into()]);
    row
}

/// A length in the user's units, for drawing.
pub fn plotted(problem: &Problem, length: Length) -> f64 {
    problem.length(length).to_f64()
}

/// A number in a few characters, for an axis: `0.25`, `1200`, `68.4k`, `3M`.
pub fn brief(value: f64) -> String {
    let (scaled, suffix) = match value {
        1e12.. => return format!("{value:.1e}"),
        1e9.. => (value / 1e9, "G"),
        1e6.. => (value / 1e6, "M"),
        1e4.. => (value / 1e3, "k"),
        1e-3.. | 0.0 => (value, ""),
        _ => return format!("{value:.0e}"),
    };
    let places = (3.0 - scaled.log10().floor()).clamp(1.0, 4.0) as usize;
    format!("{}{suffix}", format!("{scaled:.places$}").trim_end_matches('0').trim_end_matches('.'))
}

/// Which of `len` rows to show in `room`, so that row `chosen` is among them.
pub fn rows_in_view(chosen: usize, len: usize, room: usize) -> Range<usize> {
    let first = chosen.saturating_sub(room / 2).min(len.saturating_sub(room));
    first..len.min(first + room)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_brief() {
        let numbers = [0.0, 0.25, 0.1 + 0.2, 100.0, 1200.0, 68_429.5, 3e6, 2e15, 1e-7].map(brief);
        assert_eq!(numbers, ["0", "0.25", "0.3", "100", "1200", "68.43k", "3M", "2.0e15", "1e-7"]);
    }
}
