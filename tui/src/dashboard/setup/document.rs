//! A file as the dashboard opens it: a network, an instance or a run record.

use crate::dashboard::work::SearchSpec;
use standoff_planner::step::record::Record;
use standoff_planner::step::{Digest, replay};
use standoff_planner::{BadInput, Loaded, NodeId, Options, example};
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

pub struct Document {
    pub loaded: Loaded,
    pub(in crate::dashboard) recorded: Option<Recorded>,
    pub(in crate::dashboard) source: Option<Source>,
}

/// A file, or else the built-in example, and the flags to read it with.
#[derive(Clone)]
pub(in crate::dashboard) struct Source {
    pub path: Option<PathBuf>,
    pub options: Options,
}

impl Source {
    pub fn open(&self) -> Result<Document, BadInput> {
        match &self.path {
            Some(path) => Document::open(path, &self.options),
            None => Document::example(&self.options),
        }
    }

    pub fn name(&self) -> String {
        let name = self.path.as_deref().map(|path| path.file_name().unwrap_or_default());
        name.map_or("the example".into(), |name| name.to_string_lossy().into())
    }

    /// A pipe can be read but once.
    pub fn is_lasting(&self) -> bool {
        self.path.as_ref().is_none_or(|path| path.is_file() || !path.exists())
    }

    /// The files that its flags name.
    pub fn side_files(&self) -> impl Iterator<Item = &Path> {
        self.options.files()
    }
}

/// What a run record holds beside its instance.
pub(in crate::dashboard) enum Recorded {
    /// A search that this release can take again, step for step.
    Search { spec: SearchSpec, steps: u64, digest: Digest },
    /// The result of one that it cannot.
    Plan(Vec<NodeId>),
}

impl From<Loaded> for Document {
    fn from(loaded: Loaded) -> Self {
        Self { loaded, recorded: None, source: None }
    }
}

impl Document {
    /// The built-in example.
    pub fn example(options: &Options) -> Result<Self, BadInput> {
        let source = Some(Source { path: None, options: options.clone() });
        Ok(Self { source, ..example::load_valley(options)?.into() })
    }

    pub fn open(path: &Path, options: &Options) -> Result<Self, BadInput> {
        let source = Some(Source { path: Some(path.into()), options: options.clone() });
        if !is_record(path) {
            return Ok(Self { source, ..standoff_planner::read(path, options)?.into() });
        }
        let name = path.display().to_string();
        let bytes = fs::read(path).map_err(|error| BadInput::new(error).in_file(&name))?;
        let record = replay::open(&name, &bytes)?;
        let loaded = standoff_planner::read_bytes(&name, record.file_bytes(), options)?;
        let problem = replay::problem(&name, &record)?;
        // Flags that change the scenario make it another problem, of which the record says nothing.
        let recorded = (loaded.description == *problem.description()).then(|| {
            match record.settings().filter(|_| record.is_replayable()) {
                Some(settings) => {
                    let words = Some(record.words(problem.instance()));
                    let spec = SearchSpec { settings, seed: record.seed(), words };
                    Recorded::Search { spec, steps: record.steps(), digest: record.digest() }
                }
                None => Recorded::Plan(record.result().facilities().collect()),
            }
        });
        Ok(Self { loaded: Loaded { format: "run record", ..loaded }, recorded, source })
    }
}

/// Only a plain file is sniffed, since a pipe can be read but once.
fn is_record(path: &Path) -> bool {
    let mut head = Vec::new();
    path.is_file()
        && File::open(path).and_then(|file| file.take(64).read_to_end(&mut head)).is_ok()
        && Record::recognises(&head)
}
