//! What panels are built from. Widths are in cells, whatever the script.

use crate::dashboard::keys::Hint;
use crate::dashboard::theme;
use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::{Block, BorderType, Paragraph, Widget, Wrap};
use standoff_core::{Length, NodeId};
use standoff_planner::model::{Description, Problem};
use standoff_planner::output::text::{broken, for_terminal};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// Draws a border with a title, and a note at the right if that fits. Returns the room inside.
pub fn panel<'a>(title: &str, note: impl Into<Line<'a>>, area: Rect, out: &mut Buffer) -> Rect {
    if area.height < 3 {
        return Rect { height: 0, ..area };
    }
    Block::bordered().border_type(BorderType::Rounded).border_style(theme::MUTED).render(area, out);
    let top = Rect { height: 1, ..area.inner(Margin::new(1, 0)) };
    let title = format!(" {} ", cut(title, usize::from(top.width).saturating_sub(2)));
    let mut note = note.into();
    if note.width() > 0 && title.width() + note.width() + 3 <= top.width.into() {
        note.spans.insert(0, " ".into());
        note.spans.push(" ".into());
        write(&note, top.right() - note.width() as u16, top.y, out);
    }
    write(&Line::styled(title, theme::STRONG), top.x, top.y, out);
    area.inner(Margin::new(2, 1))
}

/// A note at the right of a panel's lower border, if it fits.
pub fn footnote(mut note: Line<'_>, panel: Rect, out: &mut Buffer) {
    if note.width() > 0 && note.width() + 4 <= panel.width.into() && panel.height >= 3 {
        note.spans.insert(0, " ".into());
        note.spans.push(" ".into());
        write(&note, panel.right() - 1 - note.width() as u16, panel.bottom() - 1, out);
    }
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

/// `text` made harmless, and no wider than `width`.
pub fn cut(text: &str, width: usize) -> String {
    let text = for_terminal(text);
    if text.width() <= width {
        return text.into();
    }
    let mut used = 1;
    let fits = |c: &char| {
        used += c.width().unwrap_or(0);
        used <= width
    };
    text.chars().take_while(fits).chain((width > 0).then_some('…')).collect()
}

/// The same, and exactly that wide.
pub fn padded(text: &str, width: usize) -> String {
    let text = cut(text, width);
    let gap = " ".repeat(width.saturating_sub(text.width()));
    text + &gap
}

/// The lines of `text`, made harmless and broken to fit `width`.
pub fn wrapped(text: &str, width: usize) -> Vec<String> {
    let mut rows = Vec::new();
    for line in text.lines().flat_map(|line| broken(&for_terminal(line.trim()), width)) {
        // A long path has no space to break at.
        let mut row = String::new();
        for c in line.chars() {
            if !row.is_empty() && row.width() + c.width().unwrap_or(0) > width {
                rows.push(std::mem::take(&mut row));
            }
            row.push(c);
        }
        rows.push(row);
    }
    rows
}

/// A label at the left and a value at the right. The label gives way first.
pub fn pair(label: &str, value: impl Into<Span<'static>>, width: u16) -> Line<'static> {
    let (width, value) = (usize::from(width), value.into());
    let text = cut(&value.content, width.saturating_sub(label.width().min(width / 3) + 1));
    let label = padded(label, width.saturating_sub(text.width() + 1));
    Line::from(vec![label.into(), " ".into(), Span::styled(text, value.style)])
}

/// A bar that is filled to `share` of `width`.
pub fn gauge(share: f64, width: usize, style: Style) -> [Span<'static>; 2] {
    let filled = ((share * width as f64).round() as usize).min(width);
    [
        Span::styled("━".repeat(filled), style),
        Span::styled("─".repeat(width - filled), theme::MUTED),
    ]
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

/// What people call a node.
pub fn name(description: &Description, node: NodeId) -> &str {
    description.nodes.label(node).unwrap_or(description.nodes.id(node))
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

/// The first of the `len` lines to show in `room` rows, so that line `chosen` is among them.
pub fn scrolled(chosen: usize, len: usize, room: usize) -> usize {
    chosen.saturating_sub(room / 2).min(len.saturating_sub(room))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_cut_by_their_width() {
        assert_eq!(cut("東京都庁", 6), "東京…");
        assert_eq!(padded("東京都庁", 6), "東京… ");
        assert_eq!(cut("a\x1bb", 20), r"a\u{1b}b");
        assert_eq!(cut("abc", 0), "");
    }

    #[test]
    fn numbers_are_brief() {
        let numbers = [0.0, 0.25, 0.1 + 0.2, 100.0, 1200.0, 68_429.5, 3e6, 2e15, 1e-7].map(brief);
        assert_eq!(numbers, ["0", "0.25", "0.3", "100", "1200", "68.43k", "3M", "2.0e15", "1e-7"]);
    }
}
