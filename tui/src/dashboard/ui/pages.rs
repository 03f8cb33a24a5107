//! The help, and the page on what was read.

use super::parts::{padded, wrapped};
use crate::dashboard::app::App;
use crate::dashboard::dialog::Page;
use crate::dashboard::keys::{HELP, Hint};
use crate::dashboard::theme;
use standoff_planner::output::phrase;

use ratatui::text::{Line, Span};

/// The widest that a page's text gets.
pub const WIDTH: u16 = 74;
const KEYS: usize = 13;

const GAME: &str = "The attacker sets out from a start with limited power, and spends it on every \
    length travelled and every facility passed. The standoff is how far from a target it is \
    stopped. The best plan makes that largest within the budgets.";

/// The page's title and lines, for the present size of the window.
pub fn content(app: &App, page: Page) -> (&'static str, Vec<Line<'static>>) {
    let width = usize::from(WIDTH.min(app.size.width.saturating_sub(4)));
    let paragraph = |text: &str| {
        let rows = if text.is_empty() { vec![String::new()] } else { wrapped(text, width) };
        rows.into_iter().map(Line::from)
    };
    match page {
        Page::Help => ("Help", paragraph(GAME).chain(keys(width)).collect()),
        Page::About => {
            ("What was read", about(app).iter().flat_map(|text| paragraph(text)).collect())
        }
    }
}

/// How far the page can be scrolled.
pub fn overflow(app: &App, page: Page) -> u16 {
    let lines = u16::try_from(content(app, page).1.len()).unwrap_or(u16::MAX);
    lines.saturating_sub(app.size.height.saturating_sub(3))
}

/// The topics, side by side if there is room.
fn keys(width: usize) -> Vec<Line<'static>> {
    let columns = if width >= WIDTH.into() { 2 } else { 1 };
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

fn about(app: &App) -> Vec<String> {
    let subject = &app.subject;
    let mut paragraphs = vec![format!("{}, as {}.", subject.file, subject.format)];
    let mut notes: Vec<_> = subject.notes.iter().map(|note| note.text.clone()).collect();
    match &subject.session {
        Some(session) => {
            paragraphs.extend(phrase::heading(&session.problem).lines().map(String::from));
            notes.extend(session.problem.roundings());
        }
        None => paragraphs.push(format!("It has {}.", phrase::size(&subject.description))),
    }
    let unplaced = subject.description.nodes.len() - subject.atlas.positions().count();
    notes.extend((unplaced > 0).then(|| {
        format!("the map leaves out {unplaced} of the nodes, which are not joined to the rest")
    }));
    paragraphs.extend((!notes.is_empty()).then(String::new));
    paragraphs.extend(notes.iter().map(|note| format!("- {note}")));
    paragraphs
}
