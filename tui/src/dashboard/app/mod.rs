//! The dashboard's state, and what events do to it.

mod actions;
mod curve;
mod dialogs;
mod ground;
mod navigation;
mod open_file;
mod opening;
mod pages;
mod panels;
mod saving;
mod session;
mod what_if;

pub use ground::{GroundApp, Prompt};
pub use open_file::OpenFile;
pub use session::Session;

use super::dialog::Dialog;
use super::setup::document::Document;
use super::terminal::Event;
use super::view::View;
use super::view::keys::Action;
use super::view::theme::Look;
use super::work::{BackgroundJob, SearchSpec, Speed};
use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use opening::{Opened, Opening};
use ratatui::layout::{Position, Size};
use saving::Saving;
use standoff_planner::{BadInput, Note};
use std::sync::mpsc::Sender;

const INCOMPLETE: &str = "complete the scenario first: press e";

/// A line for the user, which stays until the next key.
pub struct Notice {
    pub text: String,
    pub is_error: bool,
}

pub struct App {
    pub(super) open_file: OpenFile,
    pub(super) spec: SearchSpec,
    pub(super) view: View,
    pub(super) dialog: Option<Dialog>,
    pub(super) notice: Option<Notice>,
    pub(super) look: Look,
    pub(super) size: Size,
    /// The speed at which a new search begins.
    speed: Speed,
    mouse: bool,
    /// Where the mouse button went down or was last dragged to, and whether it has been dragged.
    grip: Option<(Position, bool)>,
    opening: Option<Opening>,
    saving: Vec<Saving>,
    /// The answer in full, while it is being put into words.
    answer: Option<BackgroundJob<String>>,
    quitting: bool,
    events: Sender<Event>,
}

impl App {
    /// Opens `document` and sets to work on it. A `spec` replaces the one in a run record.
    pub fn new(
        document: Document,
        spec: Option<SearchSpec>,
        look: Look,
        events: Sender<Event>,
    ) -> Result<Self, BadInput> {
        let (open_file, problem, recorded) = Opened::new(document, None)?.into_parts();
        let mut app = Self {
            open_file,
            spec: spec.unwrap_or_default(),
            view: View::Map,
            dialog: None,
            notice: None,
            look,
            size: Size::new(80, 24),
            speed: Speed::FULL,
            mouse: true,
            grip: None,
            opening: None,
            saving: Vec::new(),
            answer: None,
            quitting: false,
            events,
        };
        app.begin(problem, recorded.filter(|_| spec.is_none()));
        Ok(app)
    }

    pub fn handle(&mut self, event: Event) {
        match event {
            Event::Key(key) => self.press(key),
            Event::Mouse(mouse) => self.point(mouse),
            Event::Paste(text) => self.paste(&text),
            Event::Resize(size) => self.size = size,
            Event::News => self.read_news(),
            Event::Repaint => {}
        }
        if let Some(session) = &mut self.open_file.session {
            session.attend_to(self.view);
        }
        self.open_file.turn_to(self.view);
        self.open_file.inspect();
    }

    /// A file that is being written is finished first.
    pub fn has_quit(&self) -> bool {
        self.quitting && self.saving.is_empty()
    }

    /// Whether nothing more will happen until the user acts.
    pub fn is_at_rest(&self) -> bool {
        self.opening.is_none()
            && self.answer.is_none()
            && self.saving.is_empty()
            && self.open_file.inspection.as_ref().is_none_or(|it| it.if_toggled.has_ended())
            && self.open_file.session.as_ref().is_none_or(|session| session.is_at_rest(self.view))
    }

    pub fn wants_mouse(&self) -> bool {
        self.mouse
    }

    fn press(&mut self, key: KeyEvent) {
        self.notice = None;
        let control = key.modifiers.contains(KeyModifiers::CONTROL);
        match key.code {
            KeyCode::Char('c') if control => {
                if std::mem::replace(&mut self.quitting, true) {
                    self.saving.clear();
                }
            }
            KeyCode::Char('z') if control => self.perform(Action::Suspend),
            _ => match self.dialog.take() {
                Some(dialog) => self.dialog = self.answer(dialog, key),
                None => Action::of(key).into_iter().for_each(|action| self.perform(action)),
            },
        }
    }

    fn read_news(&mut self) {
        match self.open_file.session.as_mut().map(Session::refresh) {
            Some(Ok(Some(news))) => self.tell(news),
            Some(Err(error)) => self.complain(format!("{error:#}")),
            _ => {}
        }
        if let Some(Err(error)) =
            self.open_file.inspection.as_mut().map(|it| it.if_toggled.refresh())
        {
            self.complain(format!("{error:#}"));
        }
        self.open_file.turn_to(self.view);
        self.follow_plan();
        self.finish_answer();
        self.finish_opening();
        self.finish_saving();
    }

    fn spawn<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> anyhow::Result<T> + Send + 'static,
    ) -> BackgroundJob<T> {
        BackgroundJob::spawn(&self.events, |reporter| work().map(|result| reporter.send(result)))
    }

    fn tell(&mut self, text: impl ToString) {
        self.notice = Some(Notice { text: text.to_string(), is_error: false });
    }

    fn tell_first_of(&mut self, notes: &[Note]) {
        if let Some(note) = notes.iter().find(|note| note.important) {
            self.tell(format!("Note (i shows all): {}", note.text));
        }
    }

    fn complain(&mut self, text: impl ToString) {
        self.notice = Some(Notice { text: text.to_string(), is_error: true });
    }
}
