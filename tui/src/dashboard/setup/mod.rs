//! What is being planned for: a file as it was read, and each change made to it since.

pub mod document;
mod edit;

pub use edit::{Edit, NodeRole, Setting, SiteSetting, StartRule};

use document::Source;
use standoff_planner::{BadInput, Description, Loaded, Note, Options, Planner, Problem, Threat};
use std::sync::Arc;

/// It is never changed: an [`Edit`] makes another, so that undoing is going back to the old one.
#[derive(Clone)]
pub struct Setup {
    pub file: String,
    pub format: &'static str,
    pub description: Arc<Description>,
    /// What reading assumed, and then what the edits did.
    pub notes: Vec<Note>,
    /// Absent if the file cannot be read a second time.
    pub(super) source: Option<Source>,
    pub threat: Option<Threat>,
    pub rule: StartRule,
    /// They are made again whenever the file is read in another way.
    edits: Vec<Edit>,
}

impl Setup {
    pub(super) fn new(loaded: Loaded, source: Option<Source>) -> Self {
        let Loaded { description, file, format, notes, .. } = loaded;
        let options = source.as_ref().map(|source| source.options.clone()).unwrap_or_default();
        let Options { start_beyond, start_at_sources, start, threat, units, .. } = options;
        let threat = description.scenario.storm.as_ref().map(|_| Threat::Storm).or(threat);
        let converted =
            |far| units.get("start_beyond").map_or(Ok(far), |&it| description.in_own_unit(far, it));
        let beyond = start_beyond.and_then(|far| converted(far).ok());
        let rule = StartRule { beyond, at_sources: start_at_sources, named: start };
        let source = source.filter(Source::is_lasting);
        Self {
            file,
            format,
            description: description.into(),
            notes,
            source,
            threat,
            rule,
            edits: Vec::new(),
        }
    }

    pub fn is_edited(&self) -> bool {
        !self.edits.is_empty()
    }

    /// The problem, unless some of the scenario is still missing.
    pub fn problem(&self) -> Result<Option<Problem>, BadInput> {
        let is_whole = self.description.missing().is_empty();
        is_whole.then(|| Problem::new(Description::clone(&self.description))).transpose()
    }

    /// What to draw of this setup's `problem`, which may have nodes that the setup lacks.
    pub fn drawn(&self, problem: Option<&Problem>) -> Arc<Description> {
        let stationed = problem.filter(|problem| problem.has_stations());
        stationed
            .map_or_else(|| Arc::clone(&self.description), |it| it.description().clone().into())
    }

    /// A planner of `problem`, which must be this setup's, with the notes that reports show.
    pub fn planner(&self, problem: &Arc<Problem>) -> Planner {
        let notes = self.notes.iter().map(|note| note.text.clone());
        Planner::from(Arc::clone(problem))
            .with_notes(notes.chain(problem.noticeable_roundings()).collect())
    }

    /// This setup with `edit` made, and what the user must be told of that.
    pub fn with(&self, edit: Edit) -> Result<(Self, Vec<Note>), BadInput> {
        let mut new = self.clone();
        let mut notes = edit.apply(Arc::make_mut(&mut new.description), &mut new.rule)?;
        notes.retain(|note| !self.notes.contains(note));
        new.notes.extend_from_slice(&notes);
        new.edits.push(edit);
        Ok((new, notes))
    }

    /// Makes the edits of `old` on a file that was read anew. Those that no longer fit are noted.
    pub fn with_edits_of(self, old: &Self) -> Self {
        old.edits.iter().fold(self, |mut setup, edit| match setup.with(edit.clone()) {
            Ok((new, _)) => new,
            Err(error) => {
                let text = format!("an earlier change no longer applies, and is dropped: {error}");
                setup.notes.insert(0, Note { text, important: true });
                setup
            }
        })
    }
}
