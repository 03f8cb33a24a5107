//! Opening and saving, off the drawing thread.

use super::what_if::problem_of;
use super::{App, Subject, View};
use crate::dashboard::dialog::save::{self, Content, Request};
use crate::dashboard::dialog::{Form, Picker, Purpose};
use crate::dashboard::view::atlas::Atlas;
use crate::dashboard::view::camera::Camera;
use crate::dashboard::work::Job;
use crate::dashboard::work::document::{Document, Recorded};
use anyhow::Context;
use standoff_planner::analysis::Assessment;
use standoff_planner::error::BadInput;
use standoff_planner::input::{Loaded, Options};
use standoff_planner::model::{Description, Problem};
use standoff_planner::output::answer::Answer;
use standoff_planner::output::curve::Report;
use standoff_planner::output::file;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// A document, made ready to show.
pub struct Opened {
    pub subject: Subject,
    pub problem: Option<Problem>,
    pub(super) recorded: Option<Recorded>,
}

pub struct Opening {
    job: Job<Opened>,
    path: PathBuf,
    /// Shown with the error, if the file cannot be read as it is.
    form: Form,
}

pub struct Saving {
    job: Job<()>,
    /// What to say once it is done.
    message: String,
    instance: Option<Arc<Description>>,
}

type Writer = Box<dyn FnOnce() -> anyhow::Result<()> + Send>;

impl Opened {
    pub fn new(Document { loaded, recorded }: Document) -> Result<Self, BadInput> {
        let Loaded { description, file, format, notes, .. } = loaded;
        let problem = problem_of(&description).map_err(|error| error.in_file(&file))?;
        let description = Arc::new(description);
        let mut subject = Subject {
            file,
            format,
            notes,
            atlas: Atlas::new(&description),
            camera: Camera::framing([]),
            is_steered: false,
            session: None,
            selected: None,
            inspection: None,
            stored: Arc::clone(&description),
            undo: Vec::new(),
            description,
        };
        subject.camera = subject.first_camera();
        Ok(Self { subject, problem, recorded })
    }
}

impl App {
    /// Sets to work on a subject that has just been opened.
    pub(super) fn begin(&mut self, problem: Option<Problem>, recorded: Option<Recorded>) {
        self.recipe.words = None;
        if let Some(Recorded::Search { recipe, .. }) = recorded {
            self.recipe = recipe;
        }
        self.solve(problem);
        if let Some(note) = self.subject.notes.iter().find(|note| note.important) {
            self.tell(format!("Note (i shows all): {}", note.text));
        }
        match (&mut self.subject.session, recorded) {
            (Some(session), Some(Recorded::Search { steps, digest, .. })) => {
                session.runner.seek(steps);
                session.expected = Some((steps, digest));
            }
            (Some(session), Some(Recorded::Plan(facilities))) => {
                session.try_plan(facilities);
                self.tell(
                    "This release takes other steps than the record, so only its plan is shown.",
                );
            }
            _ => {}
        }
    }

    /// A picker in the folder of the file that is open.
    pub(super) fn picker(&self) -> Picker {
        let folder = Path::new(&self.subject.file).parent().filter(|folder| folder.is_dir());
        Picker::new(folder.unwrap_or(Path::new(".")))
    }

    pub(super) fn open(&mut self, form: Form, path: PathBuf, options: Options) {
        self.tell(format!("Reading {}…", path.display()));
        let source = path.clone();
        let job = self.spawn(move || Ok(Opened::new(Document::open(&source, &options)?)?));
        self.opening = Some(Opening { job, path, form });
    }

    pub(super) fn finish_opening(&mut self) {
        let Some(mut opening) = self.opening.take() else { return };
        match (opening.job.refresh(), opening.job.take()) {
            (Err(error), _) => {
                self.notice = None;
                let form = Form { error: Some(format!("{error:#}")), ..opening.form };
                self.fill_in(Purpose::Reading(opening.path), form);
            }
            (Ok(()), Some(Opened { subject, problem, recorded })) => {
                (self.subject, self.view, self.dialog, self.notice) =
                    (subject, View::Map, None, None);
                self.begin(problem, recorded);
            }
            (Ok(()), None) => self.opening = Some(opening),
        }
    }

    pub(super) fn things_to_save(&self) -> Vec<&'static str> {
        let Some(session) = &self.subject.session else { return vec![save::INSTANCE] };
        let curve = session.traced().map(|_| save::CURVE);
        [save::PLAN, save::INSTANCE, save::RECORD].into_iter().chain(curve).collect()
    }

    pub(super) fn save_form(&self, preferred: &str) -> Form {
        let kinds = self.things_to_save();
        let chosen = kinds.iter().copied().find(|&kind| kind == preferred).unwrap_or(kinds[0]);
        save::form(kinds, chosen, &self.subject.file)
    }

    pub(super) fn offer_to_save(&mut self) {
        let preferred = match self.view {
            View::Map | View::Race => save::PLAN,
            View::Search => save::RECORD,
            View::Curve => save::CURVE,
        };
        self.fill_in(Purpose::Save, self.save_form(preferred));
    }

    /// Fails while the form is still open, if the file could not be written.
    pub(super) fn check(&self, Request { path, content }: &Request) -> anyhow::Result<()> {
        // Only the instance may take the place of the file that it came from.
        let source = [Path::new(&self.subject.file)];
        match content {
            Content::Plan(destination) => destination.check(&self.subject.description, &source),
            Content::Standoff if self.subject.session.is_none() => {
                anyhow::bail!("only .json can hold a scenario that is incomplete")
            }
            Content::Json | Content::Standoff => file::check(path, &[]),
            Content::Record | Content::Curve(_) => file::check(path, &source),
        }
    }

    pub(super) fn save(&mut self, request: Request) {
        let description = &self.subject.description;
        let message = match &request.content {
            Content::Plan(destination) => destination.caveat(description),
            _ => None,
        };
        let message = format!("Saved {}.", message.unwrap_or(request.path.display().to_string()));
        let is_instance = matches!(request.content, Content::Json | Content::Standoff);
        let instance = is_instance.then(|| Arc::clone(description));
        self.tell(format!("Saving {}…", request.path.display()));
        match self.writer(request) {
            Some(write) => self.saving.push(Saving { job: self.spawn(write), message, instance }),
            None => self.complain("there is nothing to save yet"),
        }
    }

    /// Takes what is to be saved as it is now, for another thread to write.
    fn writer(&mut self, Request { path, content }: Request) -> Option<Writer> {
        let description = Arc::clone(&self.subject.description);
        let session = self.subject.session.as_mut();
        let problem = session.as_ref().map(|session| Arc::clone(&session.problem));
        Some(match (content, session.zip(problem)) {
            (Content::Json, _) => Box::new(move || file::write(&path, description.to_json())),
            (_, None) => return None,
            (Content::Standoff, Some((_, problem))) => {
                Box::new(move || file::write(&path, problem.to_standoff()))
            }
            (Content::Record, Some((session, _))) => {
                let record = session.runner.record();
                Box::new(move || {
                    file::write(&path, record.recv().context("the search was replaced")??)
                })
            }
            (Content::Curve(file), Some((session, problem))) => {
                let (curve, seconds) = session.curve.as_ref()?.latest()?.clone();
                Box::new(move || file.write(&Report { problem: &problem, curve: &curve, seconds }))
            }
            (Content::Plan(destination), Some((session, problem))) => {
                let search = session.summary();
                let facilities = session.reply().facilities.clone();
                Box::new(move || {
                    destination.write(&Answer {
                        assessment: &Assessment::new(&problem, facilities),
                        search,
                    })
                })
            }
        })
    }

    pub(super) fn is_saving_instance(&self) -> bool {
        let mut instances = self.saving.iter().filter_map(|saving| saving.instance.as_ref());
        instances.any(|instance| Arc::ptr_eq(instance, &self.subject.description))
    }

    pub(super) fn finish_saving(&mut self) {
        for mut saving in std::mem::take(&mut self.saving) {
            match saving.job.refresh() {
                Err(error) => {
                    self.quitting = false;
                    self.complain(format!("{error:#}"));
                }
                Ok(()) if saving.job.has_ended() => {
                    let is_present = |saved: &Arc<_>| Arc::ptr_eq(saved, &self.subject.description);
                    if let Some(saved) = saving.instance.filter(is_present) {
                        self.subject.stored = saved;
                    }
                    self.tell(saving.message);
                }
                Ok(()) => self.saving.push(saving),
            }
        }
    }
}
