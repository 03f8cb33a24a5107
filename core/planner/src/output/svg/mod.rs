//! Figures for reports. They use only plain shapes and text, so that any editor opens them.

mod chart;
mod frame;
mod labels;
mod map;
mod marker;

pub use chart::chart;
pub use map::map;

use crate::output::text::{broken, for_terminal};
use std::fmt::Write as _;
use std::io::{self, Write};
use svg::node::element::{Path, Rectangle, Text, Title};
use svg::{Document, Node};
use unicode_width::UnicodeWidthStr;

pub const WIDTH: f64 = 960.0;
pub const MARGIN: f64 = 32.0;

/// The colours, by role. They stay apart for the colour-blind, and shapes repeat what they say.
pub mod colour {
    pub const INK: &str = "#1f2933";
    pub const MUTED: &str = "#616e7c";
    pub const NETWORK: &str = "#b4bec9";
    pub const RULE: &str = "#e1e5ea";
    pub const PAPER: &str = "#ffffff";
    pub const GROUND: &str = "#f8f9fb";
    pub const ATTACK: &str = "#c8440a";
    pub const REACH: &str = "#f0a878";
    pub const DEFENCE: &str = "#0a62a9";
    pub const DEFENCE_LIGHT: &str = "#d6e7f5";
    pub const TARGET: &str = "#00805c";
    pub const RECHARGE: &str = "#9c4a8c";
}

/// A place on the page, with y rising downwards.
pub type At = [f64; 2];

/// A page that begins with a title, and grows downwards.
pub struct Page {
    document: Document,
    /// The top of the part that is still empty.
    pub cursor: f64,
}

impl Page {
    pub fn new(title: &str, paragraphs: &[String]) -> Self {
        let document = Document::new()
            .set("role", "img")
            .set("font-family", "Helvetica, Arial, sans-serif")
            .set("stroke-linecap", "round")
            .set("stroke-linejoin", "round")
            .add(Title::new(for_terminal(title)))
            .add(
                Rectangle::new()
                    .set("width", "100%")
                    .set("height", "100%")
                    .set("fill", colour::PAPER),
            );
        let mut page = Self { document, cursor: MARGIN - 10.0 };
        for line in broken(title, 76) {
            page.cursor += 28.0;
            page.add(
                text(&line, [MARGIN, page.cursor], 21.0, colour::INK).set("font-weight", "bold"),
            );
        }
        page.cursor += 6.0;
        for line in paragraphs.iter().flat_map(|paragraph| broken(paragraph, 128)) {
            page.cursor += 20.0;
            page.add(text(&line, [MARGIN, page.cursor], 14.0, colour::INK));
        }
        page.cursor += 18.0;
        page
    }

    pub fn add(&mut self, element: impl Node) {
        self.document.append(element);
    }

    /// Ends the page with small print.
    pub fn finish(mut self, footnote: &str, out: &mut dyn Write) -> io::Result<()> {
        for line in broken(footnote, 150) {
            self.cursor += 17.0;
            self.add(text(&line, [MARGIN, self.cursor], 12.0, colour::MUTED));
        }
        let height = (self.cursor + MARGIN - 8.0).ceil();
        let document = self.document.set("viewBox", (0, 0, WIDTH, height));
        writeln!(out, "{}", document.set("width", WIDTH).set("height", height))
    }
}

/// The `svg` crate escapes markup; what XML forbids altogether is spelled out here.
pub fn text(words: &str, [x, y]: At, size: f64, fill: &str) -> Text {
    Text::new(for_terminal(words))
        .set("x", tenths(x))
        .set("y", tenths(y))
        .set("font-size", size)
        .set("fill", fill)
}

/// A generous guess, since the reader's font is unknown.
pub fn text_width(words: &str, size: f64) -> f64 {
    words.width() as f64 * size * 0.56
}

pub fn tenths(value: f64) -> f64 {
    (value * 10.0).round() / 10.0
}

/// The `d` of a path: any number of lines.
#[derive(Default)]
pub struct Lines(String);

impl Lines {
    pub fn of(points: impl IntoIterator<Item = At>) -> Self {
        let mut lines = Self::default();
        lines.push(points);
        lines
    }

    pub fn push(&mut self, points: impl IntoIterator<Item = At>) {
        for (index, [x, y]) in points.into_iter().enumerate() {
            let command = if index == 0 { 'M' } else { 'L' };
            let _ = write!(self.0, "{command}{} {}", tenths(x), tenths(y));
        }
    }

    pub fn stroked(self, colour: &str, width: f64) -> Path {
        Path::new()
            .set("d", self.0)
            .set("fill", "none")
            .set("stroke", colour)
            .set("stroke-width", width)
    }

    pub fn filled(self, colour: &str) -> Path {
        Path::new().set("d", self.0 + "Z").set("fill", colour)
    }
}

/// The largest of 1, 2 and 5 times a power of ten that is at most `size`.
pub fn round_size(size: f64) -> f64 {
    let power = 10_f64.powf(size.log10().floor());
    power * [5.0, 2.0].into_iter().find(|step| step * power <= size).unwrap_or(1.0)
}
