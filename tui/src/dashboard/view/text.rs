//! Fitting users' text to a width, in cells, whatever the script.

use standoff_planner::words::{broken, for_terminal};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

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
}
