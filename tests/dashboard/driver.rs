//! A dashboard without a terminal: keys in, text out.

use crate::support::fixture;
use crossterm::event::{KeyCode, KeyEvent, KeyModifiers, MouseEvent, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::Size;
use standoff::dashboard::{self, App, Document, Event, Look, SearchSpec};
use standoff_planner::Options;
use standoff_planner::step::Settings;
use std::path::Path;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Duration;
use unicode_width::UnicodeWidthStr;

pub const ESC: &str = "\x1b";

/// Either of the dashboard's apps.
pub trait Driven {
    fn handle(&mut self, event: Event);
    fn is_at_rest(&self) -> bool;
    fn frame(&self) -> Buffer;
}

impl Driven for App {
    fn handle(&mut self, event: Event) {
        self.handle(event);
    }

    fn is_at_rest(&self) -> bool {
        self.is_at_rest()
    }

    fn frame(&self) -> Buffer {
        dashboard::draw(self)
    }
}

pub struct Driver<A = App> {
    pub app: A,
    events: Receiver<Event>,
}

impl Driver {
    /// The river town, solved.
    pub fn river() -> Self {
        Self::open(fixture("river-town.json"))
    }

    /// The built-in example, solved.
    pub fn valley() -> Self {
        Self::open(fixture("river-valley.json"))
    }

    pub fn open(path: impl AsRef<Path>) -> Self {
        Self::new(path.as_ref(), None)
    }

    /// A fixture, searched to the end by `algorithm` with seed 3.
    pub fn searching(name: &str, algorithm: &str) -> Self {
        let settings = Settings::new(algorithm.parse().unwrap());
        Self::new(fixture(name).as_ref(), Some(SearchSpec { settings, seed: 3, words: None }))
    }

    fn new(path: &Path, spec: Option<SearchSpec>) -> Self {
        let document = Document::open(path, &Options::default()).unwrap();
        Self::of(|look, sender| App::new(document, spec, look, sender).unwrap())
    }
}

impl<A: Driven> Driver<A> {
    pub fn of(app: impl FnOnce(Look, Sender<Event>) -> A) -> Self {
        let (sender, events) = mpsc::channel();
        let mut driver = Self { app: app(Look { colour: true, ascii: false }, sender), events };
        driver.settle();
        driver
    }

    pub fn resize(&mut self, width: u16, height: u16) -> &mut Self {
        self.app.handle(Event::Resize(Size::new(width, height)));
        self
    }

    /// Presses each key and waits for what it sets off. Arrows stand for their keys.
    pub fn keys(&mut self, keys: &str) -> &mut Self {
        keys.chars().for_each(|key| _ = self.hurry(&key.to_string()).settle());
        self
    }

    /// Presses the keys without waiting for anything.
    pub fn hurry(&mut self, keys: &str) -> &mut Self {
        for key in keys.chars() {
            let code = match key {
                '\n' => KeyCode::Enter,
                '\t' => KeyCode::Tab,
                '\x1b' => KeyCode::Esc,
                '⌦' => KeyCode::Delete,
                '←' => KeyCode::Left,
                '→' => KeyCode::Right,
                '↑' => KeyCode::Up,
                '↓' => KeyCode::Down,
                key => KeyCode::Char(key),
            };
            self.app.handle(Event::Key(match code {
                KeyCode::Char('\x15') => KeyEvent::new(KeyCode::Char('u'), KeyModifiers::CONTROL),
                code => code.into(),
            }));
        }
        self.events.try_iter().for_each(|event| self.app.handle(event));
        self
    }

    /// Goes to a field of the form that is open, and presses `keys` there.
    #[track_caller]
    pub fn set(&mut self, label: &str, keys: &str) -> &mut Self {
        self.hurry(&"↑".repeat(30));
        for _ in 0..30 {
            if self.has(&format!("› {label} ")) {
                return self.keys(keys);
            }
            self.hurry("↓");
        }
        panic!("no field {label:?} in:\n{}", self.screen())
    }

    pub fn mouse(&mut self, kind: MouseEventKind, (column, row): (u16, u16)) -> &mut Self {
        let modifiers = KeyModifiers::NONE;
        self.app.handle(Event::Mouse(MouseEvent { kind, column, row, modifiers }));
        self
    }

    pub fn settle(&mut self) -> &mut Self {
        while !self.app.is_at_rest() {
            let event = self.events.recv_timeout(Duration::from_secs(60));
            self.app.handle(event.unwrap_or_else(|_| panic!("stuck at:\n{}", self.screen())));
        }
        self
    }

    /// Saves one of the things on offer, counted from the plan, as `path`.
    pub fn save(&mut self, what: usize, path: &Path) -> &mut Self {
        self.keys(&format!("1s{}↓{}\n", "→".repeat(what), path.display()))
    }

    pub fn frame(&self) -> Buffer {
        self.app.frame()
    }

    pub fn rows(&self) -> Vec<String> {
        let frame = self.frame();
        let row = |cells: &[ratatui::buffer::Cell]| {
            let mut row = String::new();
            // A wide character covers the cell after it.
            for (column, cell) in cells.iter().enumerate() {
                if column == 0 || cells[column - 1].symbol().width() < 2 {
                    row += cell.symbol();
                }
            }
            row.trim_end().to_owned()
        };
        frame.content.chunks(frame.area.width.into()).map(row).collect()
    }

    pub fn screen(&self) -> String {
        self.rows().join("\n")
    }

    /// The screen without its status line, which has a time in it.
    pub fn panels(&self) -> String {
        let mut rows = self.rows();
        rows.remove(rows.len() - 2);
        rows.join("\n")
    }

    /// The column and row at which `phrase` first stands.
    pub fn locate(&self, phrase: &str) -> Option<(u16, u16)> {
        let find = |(row, y): (&String, u16)| Some((row[..row.find(phrase)?].width() as u16, y));
        self.rows().iter().zip(0..).find_map(find)
    }

    /// Requires `phrase`, however it is spaced or broken over lines.
    #[track_caller]
    pub fn shows(&mut self, phrase: &str) -> &mut Self {
        assert!(self.has(phrase), "no {phrase:?} in:\n{}", self.screen());
        self
    }

    #[track_caller]
    pub fn lacks(&mut self, phrase: &str) -> &mut Self {
        assert!(!self.has(phrase), "{phrase:?} is in:\n{}", self.screen());
        self
    }

    fn has(&self, phrase: &str) -> bool {
        self.screen().split_whitespace().collect::<Vec<_>>().join(" ").contains(phrase)
    }
}
