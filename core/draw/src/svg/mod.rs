//! Figures for reports. They use only plain shapes and text, so that any editor opens them.

mod axis;
mod chart;
mod font;
mod frame;
mod labels;
mod map;
mod marker;

pub use axis::Axis;
pub use font::text_width;

pub use chart::Chart;
pub use map::map;

pub(crate) use map::bare_map;

use standoff_model::text::for_terminal;
use std::fmt::Write as _;
use std::io::{self, Write};
use svg::node::element::{Group, Path, Rectangle, Text, Title};
use svg::{Document, Node};

pub const WIDTH: f64 = 960.0;
pub const MARGIN: f64 = 32.0;
const MOST_LINES: usize = 24;

/// The colours, by role. They stay apart for the colour-blind, and shapes repeat what they say.
pub mod colour {
    pub const INK: &str = "#1f2933";
    pub const MUTED: &str = "#616e7c";
    pub const NETWORK: &str = "#a3aebb";
    pub const RULE: &str = "#e1e5ea";
    pub const PAPER: &str = "#ffffff";
    pub const GROUND: &str = "#f8f9fb";
    pub const ATTACK: &str = "#c8440a";
    pub const REACH: &str = "#f0a878";
    pub const DEFENCE: &str = "#0a62a9";
    pub const DEFENCE_LIGHT: &str = "#d6e7f5";
    pub const TARGET: &str = "#00805c";
    pub const ZONE: &str = "#b5e3cf";
    pub const CAUTION: &str = "#c98a00";
    pub const RECHARGE: &str = "#9c4a8c";
}

/// A place on the page, with y rising downwards.
pub type At = [f64; 2];

/// A page that begins with a title, and grows downwards.
pub struct Page {
    title: String,
    drawing: Group,
    /// The top of the part that is still empty.
    pub cursor: f64,
}

impl Page {
    pub fn new(title: &str, paragraphs: &[String]) -> Self {
        let mut page = Self { title: title.into(), drawing: Group::new(), cursor: MARGIN - 10.0 };
        page.write(title, MARGIN, 21.0, colour::INK, true);
        if !paragraphs.is_empty() {
            page.cursor += 6.0;
            paragraphs.iter().for_each(|paragraph| page.paragraph(paragraph));
            page.cursor += 18.0;
        }
        page
    }

    fn headline(&mut self, words: &str) {
        self.cursor += 4.0;
        self.write(words, MARGIN, 16.0, colour::DEFENCE, true);
        self.cursor += 4.0;
    }

    fn paragraph(&mut self, words: &str) {
        self.write(words, MARGIN, 14.0, colour::INK, false);
    }

    fn caution(&mut self, words: &str) {
        self.cursor += 8.0;
        let top = self.cursor + 6.0;
        self.write(&format!("Caution. {words}"), MARGIN + 12.0, 14.0, colour::INK, false);
        let bar = Lines::of([top, self.cursor + 3.0].map(|y| [MARGIN + 2.0, y]));
        self.add(bar.stroked(colour::CAUTION, 4.0));
    }

    /// Writes as many lines as the words take, up to a screenful.
    fn write(&mut self, words: &str, left: f64, size: f64, fill: &str, is_bold: bool) {
        let room = (WIDTH - MARGIN - left) / if is_bold { font::BOLDNESS } else { 1.0 };
        let mut lines = font::flowed(&for_terminal(words), size, room);
        if lines.len() > MOST_LINES {
            lines.splice(MOST_LINES - 2..lines.len() - 1, ["…".into()]);
        }
        for line in lines {
            self.cursor += (1.4 * size).round();
            self.add(fitted(&line, [left, self.cursor], size, fill, is_bold));
        }
    }

    pub fn add(&mut self, element: impl Node) {
        self.drawing.append(element);
    }

    /// Ends the page with small print.
    pub fn finish(mut self, footnote: &str, out: &mut dyn Write) -> io::Result<()> {
        self.write(footnote, MARGIN, 12.0, colour::MUTED, false);
        let height = (self.cursor + MARGIN - 8.0).ceil();
        let paper = Rectangle::new().set("width", WIDTH).set("height", height);
        let document = (sheet([WIDTH, height]).set("width", WIDTH).set("height", height))
            .add(Title::new(for_terminal(&self.title)))
            .add(paper.set("fill", colour::PAPER));
        writeln!(out, "{}", document.add(self.drawing))
    }
}

/// An empty figure of this width and height.
fn sheet([width, height]: At) -> Document {
    (Document::new().set("viewBox", (0, 0, width, height)).set("role", "img"))
        .set("font-family", font::FAMILY)
        .set("stroke-linecap", "round")
        .set("stroke-linejoin", "round")
}

/// The `svg` crate escapes markup; what XML forbids altogether is spelled out here.
pub fn text(words: &str, [x, y]: At, size: f64, fill: &str) -> Text {
    Text::new(for_terminal(words))
        .set("x", tenths(x))
        .set("y", tenths(y))
        .set("font-size", size)
        .set("fill", fill)
}

/// Text that keeps to its room even if the reader has only a wider font.
fn fitted(words: &str, at: At, size: f64, fill: &str, is_bold: bool) -> Text {
    let line = text(words, at, size, fill);
    let line = if is_bold { line.set("font-weight", "bold") } else { line };
    // The widths of other scripts are only guessed.
    if words.is_empty() || 5 * words.chars().filter(|c| !c.is_ascii()).count() > words.len() {
        return line;
    }
    let width = text_width(words, size) * if is_bold { 1.06 } else { 1.0 };
    line.set("textLength", tenths(width)).set("lengthAdjust", "spacingAndGlyphs")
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
