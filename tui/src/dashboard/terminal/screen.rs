//! Sending the difference between two frames.
//!
//! The usual backend names even the 16 basic colours by their 256-colour codes, and writes a few
//! bytes for a frame that changes nothing. This one does neither, and counts what it sends.

use super::event::Event;
use super::{modes, system};
use ratatui::buffer::{Buffer, Cell};
use ratatui::style::{Color, Modifier};
use std::fmt::Write;
use std::io;
use std::sync::mpsc::Sender;
use unicode_width::UnicodeWidthStr;

/// The terminal, for as long as the dashboard has it.
pub struct Screen {
    shown: Option<Buffer>,
    mouse: Option<bool>,
}

impl Screen {
    /// Takes the terminal. Its input goes to `events`.
    pub fn open(events: &Sender<Event>) -> io::Result<Self> {
        modes::take(events)?;
        Ok(Self { shown: None, mouse: None })
    }

    /// Has the next frame sent whole.
    pub fn forget(&mut self) {
        (self.shown, self.mouse) = (None, None);
    }

    /// Shows `frame`, and returns the number of bytes that it took.
    pub fn show(&mut self, frame: Buffer, mouse: bool) -> io::Result<usize> {
        let mut out = String::new();

        let shown = self.shown.take().filter(|shown| shown.area == frame.area);
        let shown = shown.unwrap_or_else(|| {
            out += "\x1b[0m\x1b[2J";
            Buffer::empty(frame.area)
        });
        encode(&shown, &frame, &mut out);
        if self.mouse.replace(mouse) != Some(mouse) {
            out += system::switch_mouse(mouse);
        }
        self.shown = Some(frame);
        modes::write(&out).map(|()| out.len())
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        modes::leave();
    }
}

fn encode(old: &Buffer, new: &Buffer, out: &mut String) {
    let (mut cursor, mut pen) = (None, None);
    for (x, y, cell) in old.diff(new) {
        let _ = match cursor {
            Some(at) if at == (x, y) => Ok(()),
            Some((column, row)) if row == y && column < x => write!(out, "\x1b[{}C", x - column),
            _ => write!(out, "\x1b[{};{}H", y + 1, x + 1),
        };
        if pen.replace((cell.fg, cell.modifier)) != Some((cell.fg, cell.modifier)) {
            select_style(cell, out);
        }
        let symbol = cell.symbol();
        *out += symbol;
        // Terminals disagree on the width of anything else, so the next cell is addressed anew.
        cursor = (symbol.width() == 1 && symbol.chars().count() == 1).then_some((x + 1, y));
    }
}

fn select_style(cell: &Cell, out: &mut String) {
    const MODIFIERS: [(Modifier, &str); 4] = [
        (Modifier::BOLD, ";1"),
        (Modifier::DIM, ";2"),
        (Modifier::UNDERLINED, ";4"),
        (Modifier::REVERSED, ";7"),
    ];
    *out += "\x1b[0";
    out.extend(MODIFIERS.iter().filter(|(flag, _)| cell.modifier.contains(*flag)).map(|m| m.1));
    *out += match cell.fg {
        Color::Red => ";31m",
        Color::Green => ";32m",
        Color::Yellow => ";33m",
        Color::Blue => ";34m",
        Color::Magenta => ";35m",
        Color::Cyan => ";36m",
        _ => "m",
    };
}

#[cfg(test)]
mod tests {
    use super::*;
    use ratatui::style::Stylize;

    fn difference(old: &Buffer, new: &Buffer) -> String {
        let mut out = String::new();
        encode(old, new, &mut out);
        out
    }

    #[test]
    fn only_changes_are_sent() {
        let old = Buffer::with_lines(["a b c"]);
        assert_eq!(difference(&old, &old), "");
        let new = Buffer::with_lines([vec!["x".red().bold(), " b y".into()]]);
        assert_eq!(difference(&old, &new), "\x1b[1;1H\x1b[0;1;31mx\x1b[3C\x1b[0my");
    }

    #[test]
    fn the_cell_after_a_wide_character_is_addressed() {
        let sent = difference(&Buffer::with_lines(["   "]), &Buffer::with_lines(["橋x"]));
        assert_eq!(sent, "\x1b[1;1H\x1b[0m橋\x1b[1;3Hx");
    }
}
