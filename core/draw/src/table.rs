//! Columns of text that line up in a terminal.

use standoff_model::text::for_terminal;
use std::fmt;
use unicode_width::UnicodeWidthStr;

/// The heading of a column, and the side that its cells line up on.
#[derive(Clone, Copy)]
pub enum Heading<'a> {
    /// For words.
    Left(&'a str),
    /// For numbers.
    Right(&'a str),
}

// A released name.
#[doc(hidden)]
pub use Heading as Column;

/// An indented table. Cells may hold users' text. If no column has a heading, that line is left out.
pub struct Table {
    right_aligned: Vec<bool>,
    rows: Vec<Vec<String>>,
}

impl Table {
    /// One with its headings, and no rows yet.
    pub fn new<'a>(columns: impl IntoIterator<Item = Heading<'a>>) -> Self {
        let (right_aligned, headings): (_, Vec<_>) = columns
            .into_iter()
            .map(|column| match column {
                Heading::Left(heading) => (false, heading),
                Heading::Right(heading) => (true, heading),
            })
            .unzip();
        let mut table = Self { right_aligned, rows: Vec::new() };
        if headings.iter().any(|heading| !heading.is_empty()) {
            table.row(headings);
        }
        table
    }

    /// The headings, if any, and then each row: its cells, and whether each is a number.
    pub(crate) fn rows(&self) -> impl Iterator<Item = impl Iterator<Item = (&String, bool)>> {
        self.rows.iter().map(|row| row.iter().zip(self.right_aligned.iter().copied()))
    }

    /// Adds a row. It may be shorter than the table is wide.
    pub fn row(&mut self, cells: impl IntoIterator<Item = impl AsRef<str>>) {
        self.rows.push(cells.into_iter().map(|cell| for_terminal(cell.as_ref()).into()).collect());
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let widest = |column: usize| {
            self.rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.width()).max()
        };
        let widths: Vec<_> =
            (0..self.right_aligned.len()).map(|column| widest(column).unwrap_or(0)).collect();
        for row in &self.rows {
            let mut line = String::new();
            for ((cell, &width), &right) in row.iter().zip(&widths).zip(&self.right_aligned) {
                let padding = " ".repeat(width - cell.width());
                line.extend(if right { ["  ", &padding, cell] } else { ["  ", cell, &padding] });
            }
            writeln!(f, "{}", line.trim_end())?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wide_characters_line_up() {
        let mut table = Table::new([Heading::Left("site"), Heading::Right("cost")]);
        table.row(["東京駅", "5"]);
        table.row(["a"]);
        assert_eq!(table.to_string(), "  site    cost\n  東京駅     5\n  a\n");
    }
}
