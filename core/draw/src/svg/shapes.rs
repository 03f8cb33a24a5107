//! Text and paths, at a tenth of a pixel.

use super::font::text_width;
use standoff_model::text::for_terminal;
use std::fmt::Write;
use svg::node::element::{Path, Text};

/// A place on the page, with y rising downwards.
pub type At = [f64; 2];

/// The `svg` crate escapes markup; what XML forbids altogether is spelled out here.
pub fn text(words: &str, [x, y]: At, size: f64, fill: &str) -> Text {
    Text::new(for_terminal(words))
        .set("x", tenths(x))
        .set("y", tenths(y))
        .set("font-size", size)
        .set("fill", fill)
}

/// Text that keeps to its room even if the reader has only a wider font.
pub(super) fn fitted(words: &str, at: At, size: f64, fill: &str, is_bold: bool) -> Text {
    let line = text(words, at, size, fill);
    let line = if is_bold { line.set("font-weight", "bold") } else { line };
    // The widths of other scripts are only guessed.
    if words.is_empty() || 5 * words.chars().filter(|c| !c.is_ascii()).count() > words.len() {
        return line;
    }
    let width = text_width(words, size) * if is_bold { 1.06 } else { 1.0 };
    line.set("textLength", tenths(width)).set("lengthAdjust", "spacingAndGlyphs")
}

/// A coordinate, as finely as a figure needs it.
pub fn tenths(value: f64) -> f64 {
    (value * 10.0).round() / 10.0
}

/// The `d` of a path: any number of lines.
#[derive(Default)]
pub struct PathData(pub(super) String);

impl PathData {
    /// One line through the points.
    pub fn of(points: impl IntoIterator<Item = At>) -> Self {
        let mut lines = Self::default();
        lines.push(points);
        lines
    }

    /// Adds a line that does not join the last.
    pub fn push(&mut self, points: impl IntoIterator<Item = At>) {
        for (index, [x, y]) in points.into_iter().enumerate() {
            let command = if index == 0 { 'M' } else { 'L' };
            let _ = write!(self.0, "{command}{} {}", tenths(x), tenths(y));
        }
    }

    /// The lines, with nothing between them.
    pub fn stroked(self, colour: &str, width: f64) -> Path {
        Path::new()
            .set("d", self.0)
            .set("fill", "none")
            .set("stroke", colour)
            .set("stroke-width", width)
    }

    /// What the lines enclose, with the last one closed.
    pub fn filled(self, colour: &str) -> Path {
        Path::new().set("d", self.0 + "Z").set("fill", colour)
    }
}
