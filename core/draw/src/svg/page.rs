//! A figure's title, paragraphs and small print.

use super::shapes::{At, PathData, fitted};
use super::{colour, font};
use standoff_model::text::for_terminal;
use std::io::{self, Write};
use svg::node::element::{Group, Rectangle, Title};
use svg::{Document, Node};

/// Of every page, in pixels.
pub const WIDTH: f64 = 960.0;
/// What is left blank on each side of a page.
pub const MARGIN: f64 = 32.0;
const MOST_LINES: usize = 24;

/// A page that begins with a title, and grows downwards.
pub struct Page {
    title: String,
    drawing: Group,
    /// The top of the part that is still empty.
    pub cursor: f64,
}

impl Page {
    /// Writes the title and the paragraphs, and leaves the cursor below them.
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

    pub(super) fn headline(&mut self, words: &str) {
        self.cursor += 4.0;
        self.write(words, MARGIN, 16.0, colour::DEFENCE, true);
        self.cursor += 4.0;
    }

    fn paragraph(&mut self, words: &str) {
        self.write(words, MARGIN, 14.0, colour::INK, false);
    }

    /// Words beside their heading.
    pub(super) fn part(&mut self, heading: &str, words: &str) {
        let top = self.cursor;
        self.write(heading, MARGIN, 14.0, colour::MUTED, true);
        self.cursor = top;
        self.write(words, MARGIN + 100.0, 14.0, colour::INK, false);
    }

    pub(super) fn caution(&mut self, words: &str) {
        self.cursor += 8.0;
        let top = self.cursor + 6.0;
        self.write(&format!("Caution. {words}"), MARGIN + 12.0, 14.0, colour::INK, false);
        let bar = PathData::of([top, self.cursor + 3.0].map(|y| [MARGIN + 2.0, y]));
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

    /// Draws over all that is there. The cursor stays.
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
pub(super) fn sheet([width, height]: At) -> Document {
    (Document::new().set("viewBox", (0, 0, width, height)).set("role", "img"))
        .set("font-family", font::FAMILY)
        .set("stroke-linecap", "round")
        .set("stroke-linejoin", "round")
}
