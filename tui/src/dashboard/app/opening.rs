//! Opening a file, or reading it again in another way, off the drawing thread.

use super::{App, OpenFile};
use crate::dashboard::dialog::{Dialog, Form, FormPurpose, Picker, Threats, reading, storm};
use crate::dashboard::setup::Setup;
use crate::dashboard::setup::document::{Document, Recorded, Source};
use crate::dashboard::view::View;
use crate::dashboard::view::camera::Camera;
use crate::dashboard::view::names::PlaceNames;
use crate::dashboard::work::BackgroundJob;
use standoff_draw::Basemap;
use standoff_planner::{BadInput, Options, Problem, Threat};
use std::path::Path;
use std::sync::Arc;

/// A document, made ready to show.
pub struct Opened {
    setup: Setup,
    basemap: Basemap,
    problem: Option<Problem>,
    recorded: Option<Recorded>,
}

pub struct Opening {
    job: BackgroundJob<Opened>,
    /// Whether it is the file that is open already.
    is_again: bool,
    /// Shown with the error, if the file cannot be read in this way.
    form: Option<(FormPurpose, Form)>,
}

impl Opened {
    /// Makes the edits of `earlier` on the document.
    pub fn new(document: Document, earlier: Option<&Setup>) -> Result<Self, BadInput> {
        let Document { loaded, recorded, source } = document;
        let setup = earlier.into_iter().fold(Setup::new(loaded, source), Setup::with_edits_of);
        let problem = setup.problem().map_err(|error| error.in_file(&setup.file))?;
        Ok(Self { basemap: Basemap::new(&setup.drawn(problem.as_ref())), setup, problem, recorded })
    }

    pub(super) fn into_parts(self) -> (OpenFile, Option<Problem>, Option<Recorded>) {
        let (drawn, setup) = (self.setup.drawn(self.problem.as_ref()), Arc::new(self.setup));
        let mut open_file = OpenFile {
            basemap: self.basemap,
            names: PlaceNames::new(Arc::clone(&drawn)),
            drawn,
            camera: Camera::framing([]),
            is_steered: false,
            session: None,
            selected: None,
            inspection: None,
            stored: Arc::clone(&setup),
            undo: Vec::new(),
            setup,
        };
        open_file.camera = open_file.first_camera();
        (open_file, self.problem, self.recorded)
    }
}

impl App {
    /// Sets to work on a file that has just been opened.
    pub(super) fn begin(&mut self, problem: Option<Problem>, recorded: Option<Recorded>) {
        self.spec.words = None;
        if let Some(Recorded::Search { spec, .. }) = recorded {
            self.spec = spec;
        }
        self.solve(problem);
        self.tell_first_note();
        let setup = &self.open_file.setup;
        let is_bare =
            setup.description.scenario.places().next().is_none() && setup.threat.is_none();
        match (&mut self.open_file.session, recorded) {
            (Some(session), Some(Recorded::Search { steps, digest, .. })) => {
                session.player.seek(steps);
                session.expected = Some((steps, digest));
            }
            (Some(session), Some(Recorded::Plan(facilities))) => {
                session.try_plan(facilities);
                self.tell(
                    "This release takes other steps than the record, so only its plan is shown.",
                );
            }
            (None, _) if is_bare && setup.source.is_some() => self.offer_threats(),
            _ => {}
        }
    }

    fn tell_first_note(&mut self) {
        self.tell_first_of(&Arc::clone(&self.open_file.setup).notes);
    }

    /// A picker in the folder of the file that is open.
    pub(super) fn picker(&self) -> Picker {
        let folder =
            Path::new(&self.open_file.setup.file).parent().filter(|folder| folder.is_dir());
        Picker::new(folder.unwrap_or(Path::new(".")))
    }

    /// Where the open file came from, unless it cannot be read again.
    fn source(&mut self) -> Option<Source> {
        let source = self.open_file.setup.source.clone();
        if source.is_none() {
            self.complain(
                "this came through a pipe, and cannot be read again; save it and open that",
            );
        }
        source
    }

    pub(super) fn offer_threats(&mut self) {
        if self.source().is_some() {
            self.dialog = Some(Dialog::Threat(Threats::new(self.open_file.setup.threat)));
        }
    }

    /// A threat also says which way the edges lead, so the file is read again.
    pub(super) fn face(&mut self, threat: Option<Threat>) {
        let is_new = self.open_file.setup.threat != threat;
        let Some(mut source) = self.source().filter(|_| is_new) else { return };
        source.options = Options { threat, ..storm::without_rain(source.options) };
        match threat {
            // Its rain and its sites come from the files.
            Some(Threat::Storm) => self.offer_to_read(source),
            _ => self.open(source, true, None),
        }
    }

    pub(super) fn offer_to_reread(&mut self) {
        self.source().into_iter().for_each(|source| self.offer_to_read(source));
    }

    fn offer_to_read(&mut self, source: Source) {
        let form = reading::form(&source);
        self.fill_in(FormPurpose::Reading { source: Box::new(source), is_again: true }, form);
    }

    /// If it fails, `form` is shown with the error.
    pub(super) fn open(&mut self, source: Source, is_again: bool, form: Option<Form>) {
        self.tell(format!("Reading {}…", source.name()));
        let earlier = is_again.then(|| Arc::clone(&self.open_file.setup));
        let purpose = FormPurpose::Reading { source: Box::new(source.clone()), is_again };
        let job = self.spawn(move || Ok(Opened::new(source.open()?, earlier.as_deref())?));
        self.opening = Some(Opening { job, is_again, form: form.map(|form| (purpose, form)) });
    }

    pub(super) fn finish_opening(&mut self) {
        let Some(mut opening) = self.opening.take() else { return };
        match (opening.job.refresh(), opening.job.take()) {
            (Err(error), _) => match opening.form {
                Some((purpose, mut form)) => {
                    self.notice = None;
                    form.fail(format!("{error:#}"));
                    self.fill_in(purpose, form);
                }
                None => self.complain(format!("{error:#}")),
            },
            (Ok(()), Some(Opened { setup, basemap, problem, .. })) if opening.is_again => {
                let is_as_read = !setup.is_edited();
                (self.dialog, self.notice) = (None, None);
                self.adopt(setup, problem, Some(basemap));
                self.tell_first_note();
                if is_as_read {
                    self.open_file.stored = Arc::clone(&self.open_file.setup);
                }
            }
            (Ok(()), Some(opened)) => {
                let (open_file, problem, recorded) = opened.into_parts();
                (self.open_file, self.view, self.dialog, self.notice) =
                    (open_file, View::Map, None, None);
                self.begin(problem, recorded);
            }
            (Ok(()), None) => self.opening = Some(opening),
        }
    }
}
