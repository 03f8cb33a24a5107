//! Saving, off the drawing thread.

use super::App;
use crate::dashboard::dialog::save::{self, Content, Request};
use crate::dashboard::dialog::{Form, FormPurpose};
use crate::dashboard::setup::Setup;
use crate::dashboard::setup::document::Source;
use crate::dashboard::view::View;
use crate::dashboard::work::BackgroundJob;
use anyhow::Context;
use standoff_planner::file;
use std::path::Path;
use std::sync::Arc;

pub struct Saving {
    job: BackgroundJob<()>,
    /// What to say once it is done.
    message: String,
    instance: Option<Arc<Setup>>,
}

type Writer = Box<dyn FnOnce() -> anyhow::Result<()> + Send>;

impl App {
    pub(super) fn things_to_save(&self) -> Vec<&'static str> {
        let Some(session) = &self.open_file.session else { return vec![save::INSTANCE] };
        let curve = session.series().map(|_| save::CURVE);
        [save::PLAN, save::INSTANCE, save::RECORD].into_iter().chain(curve).collect()
    }

    pub(super) fn save_form(&self, preferred: &str) -> Form {
        let kinds = self.things_to_save();
        let chosen = kinds.iter().copied().find(|&kind| kind == preferred).unwrap_or(kinds[0]);
        save::form(kinds, chosen, &self.open_file.setup.file)
    }

    pub(super) fn offer_to_save(&mut self) {
        let preferred = match self.view {
            View::Map | View::Race => save::PLAN,
            View::Search => save::RECORD,
            View::Curve => save::CURVE,
        };
        self.fill_in(FormPurpose::Save, self.save_form(preferred));
    }

    /// Fails while the form is still open, if the file could not be written.
    pub(super) fn check(&self, Request { path, content }: &Request) -> anyhow::Result<()> {
        // Only the instance may take the place of the file that it came from.
        let setup = &self.open_file.setup;
        let file = Path::new(&setup.file);
        let sides: Vec<_> = setup.source.iter().flat_map(Source::side_files).collect();
        let source = [&[file], &sides[..]].concat();
        match content {
            Content::Plan(destination) => destination.check(self.open_file.description(), &source),
            Content::Standoff if self.open_file.session.is_none() => {
                anyhow::bail!("only .json can hold a scenario that is incomplete")
            }
            Content::Json | Content::Standoff => file::check(path, &sides),
            Content::Record | Content::Curve => file::check(path, &source),
        }
    }

    pub(super) fn save(&mut self, request: Request) {
        let description = self.open_file.description();
        let message = match &request.content {
            Content::Plan(destination) => destination.caveat(description),
            _ => None,
        };
        let message = format!("Saved {}.", message.unwrap_or(request.path.display().to_string()));
        let is_instance = matches!(request.content, Content::Json | Content::Standoff);
        let instance = is_instance.then(|| Arc::clone(&self.open_file.setup));
        self.tell(format!("Saving {}…", request.path.display()));
        match self.writer(request) {
            Some(write) => self.saving.push(Saving { job: self.spawn(write), message, instance }),
            None => self.complain("there is nothing to save yet"),
        }
    }

    /// Takes what is to be saved as it is now, for another thread to write.
    fn writer(&mut self, Request { path, content }: Request) -> Option<Writer> {
        let setup = Arc::clone(&self.open_file.setup);
        let session = self.open_file.session.as_mut();
        let problem = session.as_ref().map(|session| Arc::clone(&session.searched));
        Some(match (content, session.zip(problem)) {
            (Content::Json, _) => Box::new(move || file::write(&path, setup.description.to_json())),
            (_, None) => return None,
            (Content::Standoff, Some((_, problem))) => {
                Box::new(move || file::write(&path, problem.to_standoff()))
            }
            (Content::Record, Some((session, _))) => {
                let record = session.player.record();
                Box::new(move || {
                    file::write(&path, record.recv().context("the search was replaced")??)
                })
            }
            (Content::Curve, Some((session, _))) => {
                let tradeoff = session.curve.as_ref()?.latest()?.tradeoff.clone();
                Box::new(move || Ok(tradeoff.save(path)?))
            }
            (Content::Plan(_), Some((session, _))) => {
                let solution = session.solution();
                Box::new(move || Ok(solution().save(path)?))
            }
        })
    }

    pub(super) fn is_saving_instance(&self) -> bool {
        let mut instances = self.saving.iter().filter_map(|saving| saving.instance.as_ref());
        instances.any(|instance| Arc::ptr_eq(instance, &self.open_file.setup))
    }

    pub(super) fn finish_saving(&mut self) {
        for mut saving in std::mem::take(&mut self.saving) {
            match saving.job.refresh() {
                Err(error) => {
                    self.quitting = false;
                    self.complain(format!("{error:#}"));
                }
                Ok(()) if saving.job.has_ended() => {
                    let is_present = |saved: &Arc<_>| Arc::ptr_eq(saved, &self.open_file.setup);
                    if let Some(saved) = saving.instance.filter(is_present) {
                        self.open_file.stored = saved;
                    }
                    self.tell(saving.message);
                }
                Ok(()) => self.saving.push(saving),
            }
        }
    }
}
