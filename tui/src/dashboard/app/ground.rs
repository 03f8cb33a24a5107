//! The dashboard's state on open ground, where there is no network to walk and no search to watch.

use super::Notice;
use crate::dashboard::dialog::LineEditor;
use crate::dashboard::terminal::{self, Event};
use crate::dashboard::view::View;
use crate::dashboard::view::camera::Camera;
use crate::dashboard::view::keys::{Action, GROUND_HELP};
use crate::dashboard::view::layout::GroundPanels;
use crate::dashboard::view::theme::Look;
use crate::dashboard::work::BackgroundJob;
use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use ratatui::layout::Size;
use standoff_draw::PerimeterMap;
use standoff_planner::words::sentence;
use standoff_planner::{
    CurveOptions, Decimal, Error, Ground, Perimeter, Point, SolveOptions, Status, Suffix, Unit,
};
use std::ops::ControlFlow::{self, Break, Continue};
use std::path::Path;
use std::sync::Arc;
use std::sync::mpsc::Sender;

/// The metres by which one key changes the question.
const STEP: u64 = 10;
/// The cells by which one key moves the map.
const PAN: f64 = 4.0;

/// What is typed on the bottom line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Prompt {
    Require,
    Budget,
    Save,
    /// The name of a file that is there, again.
    Replace,
}

/// A perimeter, ready to be drawn.
pub struct Shown {
    pub perimeter: Perimeter,
    pub picture: PerimeterMap,
    /// The rings of the protected zone.
    pub zone: Vec<Vec<Point>>,
    /// Its headline, and then its cautions.
    pub verdict: Vec<String>,
}

type Watcher<'w> = &'w dyn Fn(&Status<'_>) -> ControlFlow<()>;

enum Outcome {
    Solved(Arc<Shown>),
    Tried(Arc<Shown>),
    Page(&'static str, String),
    Saved(String),
}

/// The dashboard for `--ground`.
pub struct GroundApp {
    pub(in crate::dashboard) ground: Ground,
    pub(in crate::dashboard) solved: Option<Arc<Shown>>,
    /// The same without the barriers that are `taken_out`.
    tried: Option<Arc<Shown>>,
    /// By number.
    pub(in crate::dashboard) taken_out: Vec<usize>,
    pub(in crate::dashboard) selected: Option<usize>,
    pub(in crate::dashboard) camera: Camera,
    pub(in crate::dashboard) prompt: Option<(Prompt, LineEditor)>,
    /// A title, a text, and the first row in view.
    pub(in crate::dashboard) page: Option<(&'static str, String, usize)>,
    pub(in crate::dashboard) notice: Option<Notice>,
    pub(in crate::dashboard) look: Look,
    pub(in crate::dashboard) size: Size,
    options: SolveOptions,
    job: Option<BackgroundJob<Outcome>>,
    saving: Vec<BackgroundJob<Outcome>>,
    /// Whether the job is for a new question.
    is_solving: bool,
    quitting: bool,
    events: Sender<Event>,
}

impl Shown {
    fn new(perimeter: Perimeter) -> Arc<Self> {
        let cautions = perimeter.cautions().into_iter().map(|it| sentence(&it.short));
        let verdict = [perimeter.headline()].into_iter().chain(perimeter.faults()).chain(cautions);
        Arc::new(Self {
            verdict: verdict.collect(),
            picture: perimeter.picture(),
            zone: perimeter.zone(),
            perimeter,
        })
    }
}

impl GroundApp {
    /// Sets to work on the ground's question, or asks for one.
    pub fn new(ground: Ground, options: SolveOptions, look: Look, events: Sender<Event>) -> Self {
        let mut app = Self {
            camera: Camera::framing(ground.picture().whole.0),
            ground,
            solved: None,
            tried: None,
            taken_out: Vec::new(),
            selected: None,
            prompt: None,
            page: None,
            notice: None,
            look,
            size: Size::new(80, 24),
            options,
            job: None,
            saving: Vec::new(),
            is_solving: false,
            quitting: false,
            events,
        };
        match app.ground.required().or(app.ground.budget()) {
            Some(_) => app.solve(),
            None => app.prompt = Some((Prompt::Require, LineEditor::default())),
        }
        app
    }

    /// The plan on the map.
    pub(in crate::dashboard) fn shown(&self) -> Option<&Arc<Shown>> {
        self.tried.as_ref().or(self.solved.as_ref())
    }

    /// Whether nothing more will happen until the user acts.
    pub fn is_at_rest(&self) -> bool {
        self.job.is_none() && self.saving.is_empty()
    }

    /// A file that is being written is finished first.
    pub fn has_quit(&self) -> bool {
        self.quitting && self.saving.is_empty()
    }

    pub fn handle(&mut self, event: Event) {
        match event {
            Event::Key(key) => self.press(key),
            Event::Paste(text) => {
                let keys =
                    text.chars().filter(|c| !c.is_control()).map(|c| KeyCode::Char(c).into());
                self.prompt.iter_mut().for_each(|it| keys.clone().for_each(|key| it.1.press(key)));
            }
            Event::Resize(size) => self.size = size,
            Event::News => self.read_news(),
            Event::Mouse(_) | Event::Repaint => {}
        }
    }

    fn press(&mut self, key: KeyEvent) {
        self.notice = None;
        let control = key.modifiers.contains(KeyModifiers::CONTROL);
        match (key.code, self.prompt.take()) {
            (KeyCode::Char('c'), _) if control => self.quitting = true,
            (KeyCode::Char('z'), prompt) if control => {
                (_, self.prompt) = (terminal::suspend(), prompt)
            }
            (KeyCode::Esc, Some(_)) => {}
            (KeyCode::Enter, Some((prompt, editor))) => self.accept(prompt, editor),
            (_, Some((prompt, mut editor))) => {
                editor.press(key);
                self.prompt =
                    Some((if prompt == Prompt::Replace { Prompt::Save } else { prompt }, editor));
            }
            (KeyCode::Char('b'), None) => self.ask(Prompt::Budget, self.ground.budget()),
            (_, None) => Action::of(key).into_iter().for_each(|action| self.perform(action)),
        }
    }

    fn ask(&mut self, prompt: Prompt, offer: Option<impl ToString>) {
        (self.prompt, self.page) =
            (Some((prompt, offer.map(LineEditor::offering).unwrap_or_default())), None);
    }

    fn perform(&mut self, action: Action) {
        if let Some((title, text, first)) = self.page.take() {
            let rows = match action {
                Action::Move(_, down) | Action::Pan(_, down) => down.into(),
                Action::Scroll(down) => {
                    isize::from(down) * self.size.height.saturating_sub(5) as isize
                }
                _ => return,
            };
            let first =
                first.saturating_add_signed(rows).min(text.lines().count().saturating_sub(1));
            self.page = Some((title, text, first));
            return;
        }
        let count = self.solved.as_ref().map_or(0, |it| it.picture.barriers.len()) as isize;
        let canvas = GroundPanels::new(self.size).canvas;
        match action {
            Action::Quit => self.quitting = true,
            Action::Ascii => self.look.ascii ^= true,
            Action::Move(right, down) | Action::Pan(right, down) => {
                self.camera.pan(canvas, 2.0 * PAN * f64::from(right), PAN * f64::from(down));
            }
            Action::Zoom(steps) => {
                self.camera.zoom(1.5_f64.powi(steps.into()), self.selected_point())
            }
            Action::Frame => self.frame(),
            Action::NextPlace(step) if count > 0 => {
                let from = self.selected.map_or(-step.max(0), |it| it as isize);
                self.selected = Some((from + step).rem_euclid(count) as usize);
                self.selected_point().into_iter().for_each(|at| self.camera.reveal(canvas, at));
            }
            Action::Choose | Action::Over | Action::Show(View::Curve) if self.is_solving => {
                self.tell("wait for the plan", true);
            }
            Action::Choose => self.toggle(),
            Action::Undo | Action::Back => {
                (self.tried, self.taken_out, self.selected) = Default::default()
            }
            Action::Scenario => self.ask(Prompt::Require, self.ground.required()),
            Action::Faster | Action::Slower => self.step(action == Action::Faster),
            Action::Save => self.ask(Prompt::Save, Some("perimeter.html")),
            Action::Answer => {
                self.page = self.shown().map(|it| ("The answer", it.perimeter.to_string(), 0))
            }
            Action::About => {
                let notes: Vec<_> = self.ground.notes().iter().map(|it| sentence(it)).collect();
                self.page = Some(("Assumptions", notes.join("\n"), 0));
            }
            Action::Help => {
                let rows = GROUND_HELP.map(|(keys, meaning)| format!("{keys:>12}  {meaning}"));
                self.page = Some(("Keys", rows.join("\n"), 0));
            }
            Action::Over | Action::Show(View::Curve) => self.trace(),
            _ => self.tell("That key does nothing here; ? lists those that do.", false),
        }
    }

    fn selected_point(&self) -> Option<Point> {
        Some(self.solved.as_ref()?.picture.barriers.get(self.selected?)?.at)
    }

    fn frame(&mut self) {
        self.camera = Camera::framing(
            self.shown().map_or(self.ground.picture().whole, |it| it.picture.view).0,
        );
    }

    /// Changes the budget if that is the question, and else the standoff.
    fn step(&mut self, is_up: bool) {
        let moved =
            |it: Decimal| if is_up { it + STEP.into() } else { it.saturating_sub(STEP.into()) };
        self.ground = match (self.ground.required(), self.ground.budget()) {
            (None, Some(budget)) => self.ground.asking(None, Some(moved(budget))),
            (required, _) => self.ground.asking(Some(moved(required.unwrap_or_default())), None),
        };
        self.solve();
    }

    fn accept(&mut self, prompt: Prompt, editor: LineEditor) {
        let ((number, unit), metre) = (Suffix::split(editor.text()), Suffix::Length(Unit::Metre));
        let metres = number.parse().ok().and_then(|it| unit.unwrap_or(metre).convert(it, metre));
        match (prompt, metres) {
            (Prompt::Require, metres @ Some(_)) => self.ground = self.ground.asking(metres, None),
            (Prompt::Budget, metres @ Some(_)) => self.ground = self.ground.asking(None, metres),
            (Prompt::Require | Prompt::Budget, None) => {
                self.prompt = Some((prompt, editor));
                return self.tell("give metres, as in 60", true);
            }
            (Prompt::Save | Prompt::Replace, ..) => return self.save(prompt, editor),
        }
        self.solve();
    }

    fn save(&mut self, prompt: Prompt, editor: LineEditor) {
        let name = editor.text().trim().to_owned();
        match self.shown().cloned() {
            None => self.tell("there is no plan to save yet", true),
            Some(_) if prompt == Prompt::Save && Path::new(&name).exists() => {
                self.prompt = Some((Prompt::Replace, editor));
            }
            Some(shown) => self.saving.push(
                self.spawn(move |_| shown.perimeter.save(&name).map(|()| Outcome::Saved(name))),
            ),
        }
    }

    fn spawn(
        &self,
        work: impl FnOnce(Watcher<'_>) -> Result<Outcome, Error> + Send + 'static,
    ) -> BackgroundJob<Outcome> {
        BackgroundJob::spawn(&self.events, |reporter| {
            let outcome = work(&|_| if reporter.proceed() { Continue(()) } else { Break(()) })?;
            reporter.send(outcome);
            Ok(())
        })
    }

    fn solve(&mut self) {
        let (ground, options) = (self.ground.clone(), self.options.clone());
        self.is_solving = true;
        self.job =
            Some(self.spawn(move |watch| {
                Ok(Outcome::Solved(Shown::new(ground.solve(&options, watch)?)))
            }));
    }

    fn trace(&mut self) {
        let (ground, options) = (self.ground.clone(), CurveOptions::default());
        self.job = Some(self.spawn(move |watch| {
            Ok(Outcome::Page("Curve", ground.curve(&options, watch)?.to_string()))
        }));
    }

    /// Takes the chosen barrier out of the plan, or puts it back.
    fn toggle(&mut self) {
        let Some((solved, number)) = self.solved.clone().zip(self.selected.map(|it| it + 1)) else {
            return self.tell("choose a barrier first: press n", true);
        };
        if self.taken_out.extract_if(.., |it| *it == number).count() == 0 {
            self.taken_out.push(number);
        }
        let numbers = self.taken_out.clone();
        self.job =
            Some(self.spawn(move |_| {
                Ok(Outcome::Tried(Shown::new(solved.perimeter.without(&numbers)?)))
            }));
    }

    fn read_news(&mut self) {
        let jobs = self.job.iter_mut().chain(&mut self.saving);
        let news: Vec<_> = jobs.map(|job| job.refresh().map(|()| job.take())).collect();
        self.job.take_if(|job| job.has_ended());
        self.is_solving &= self.job.is_some();
        self.saving.retain(|job| !job.has_ended());
        for news in news {
            match news {
                Ok(Some(Outcome::Solved(shown))) => {
                    (self.tried, self.taken_out, self.selected) = Default::default();
                    self.solved = Some(shown);
                    self.frame();
                }
                Ok(Some(Outcome::Tried(shown))) => {
                    self.tried = Some(shown).filter(|_| !self.taken_out.is_empty())
                }
                Ok(Some(Outcome::Page(title, text))) => self.page = Some((title, text, 0)),
                Ok(Some(Outcome::Saved(name))) => self.tell(format!("Saved {name}."), false),
                Ok(None) => {}
                Err(error) => {
                    self.quitting = false;
                    self.tell(format!("{error:#}"), true);
                }
            }
        }
    }

    fn tell(&mut self, text: impl ToString, is_error: bool) {
        self.notice = Some(Notice { text: text.to_string(), is_error });
    }
}
