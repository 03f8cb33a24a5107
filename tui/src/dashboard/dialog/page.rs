//! Text to read: the help, what was read, or the answer in full.

use crate::dashboard::view::keys::{HELP, Hint};
use crate::dashboard::view::text::{cut, padded, wrapped};
use crate::dashboard::view::theme;
use crossterm::event::KeyCode;
use ratatui::layout::Size;
use ratatui::text::{Line, Span};
use std::ops::Range;
use unicode_width::UnicodeWidthStr;

/// The widest that a page's text gets.
const WIDTH: u16 = 100;
const KEYS: usize = 13;

const GAME: &str = "The attacker sets out from a start with limited power, and spends it on every \
    length travelled and every facility passed. The standoff is how far from a target it is \
    stopped. The best plan makes that largest within the budgets.";

pub struct Page {
    pub title: &'static str,
    text: Vec<String>,
    has_keys: bool,
    /// Whether its lines are set for a terminal of 80 columns, as a command prints them.
    is_printed: bool,
    scroll: usize,
}

impl Page {
    pub fn help() -> Self {
        Self { has_keys: true, ..Self::new("Help", vec![GAME.into()]) }
    }

    pub fn printed(title: &'static str, text: &str) -> Self {
        Self { is_printed: true, ..Self::new(title, text.lines().map(String::from).collect()) }
    }

    /// Lines of `text` that are too wide are broken at spaces.
    pub fn new(title: &'static str, text: Vec<String>) -> Self {
        Self { title, text, has_keys: false, is_printed: false, scroll: 0 }
    }

    /// All of its lines in a window of this size, and those that are in view.
    pub fn lines(&self, window: Size) -> (Vec<Line<'static>>, Range<usize>) {
        let width = usize::from(self.width(window));
        let rows = self.text.iter().flat_map(|text| match cut(text, usize::MAX) {
            whole if whole.width() <= width => vec![whole],
            _ => wrapped(text, width),
        });
        let mut lines: Vec<_> = rows.map(Line::from).collect();
        lines.extend(self.has_keys.then(|| keys(width)).into_iter().flatten());
        let room = usize::from(window.height.saturating_sub(3)).min(lines.len());
        let first = self.scroll.min(lines.len() - room);
        (lines, first..first + room)
    }

    /// A printed page goes without its side borders sooner than break its lines.
    pub fn width(&self, window: Size) -> u16 {
        match window.width.saturating_sub(4) {
            ..80 if self.is_printed => window.width,
            room if self.is_printed => room,
            room => room.min(WIDTH),
        }
    }

    /// Says whether `key` is one that scrolls.
    pub fn press(&mut self, key: KeyCode, window: Size) -> bool {
        let shown = self.lines(window).1;
        self.scroll = match key {
            KeyCode::Down | KeyCode::Char('j') => shown.start + 1,
            KeyCode::Up | KeyCode::Char('k') => shown.start.saturating_sub(1),
            KeyCode::PageDown | KeyCode::Char(' ') => shown.end,
            KeyCode::PageUp => shown.start.saturating_sub(shown.len()),
            KeyCode::Home => 0,
            KeyCode::End => usize::MAX,
            _ => return false,
        };
        true
    }
}

/// The topics, side by side if there is room.
fn keys(width: usize) -> Vec<Line<'static>> {
    let columns = if width >= 72 { 2 } else { 1 };
    let width = width / columns;
    let hint = |hint: Option<&Hint>| {
        let (keys, meaning) = hint.copied().unwrap_or_default();
        [
            Span::styled(padded(keys, KEYS), theme::KEY),
            padded(meaning, width.saturating_sub(KEYS)).into(),
        ]
    };
    let mut lines = Vec::new();
    for topics in HELP.chunks(columns) {
        let titles = topics.iter().map(|topic| Span::styled(padded(topic.0, width), theme::STRONG));
        lines.extend([Line::default(), titles.collect()]);
        for row in 0..topics.iter().map(|topic| topic.1.len()).max().unwrap_or(0) {
            lines.push(topics.iter().flat_map(|topic| hint(topic.1.get(row))).collect());
        }
    }
    lines
}
