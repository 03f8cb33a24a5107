//! From a file and flags to a [`Description`].

mod options;

pub use options::{Args, Limit, Options};

use crate::error::BadInput;
use crate::model::{Description, Problem};
use std::path::Path;

/// What was read, with the flags applied. The scenario may be incomplete.
#[derive(Clone, Debug)]
pub struct Loaded {
    pub description: Description,
    /// The file's name, for messages.
    pub file: String,
    /// The format's name, for people.
    pub format: &'static str,
    /// Every assumption made in reading.
    pub notes: Vec<Note>,
}

/// An assumption, as a sentence without its capital and full stop. It is safe to print.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    pub text: String,
    /// Whether every command should show it, and not only `info`.
    pub important: bool,
}

impl Args {
    pub fn read(&self) -> Result<Loaded, BadInput> {
        read(&self.file, &self.options)
    }
}

impl Loaded {
    /// Builds the core's instance, which needs the whole scenario.
    pub fn into_problem(self) -> Result<Problem, BadInput> {
        Problem::new(self.description).map_err(|error| error.in_file(self.file))
    }
}

/// Reads a file of any format, with the companion files that lie beside it.
pub fn read(path: &Path, options: &Options) -> Result<Loaded, BadInput> {
    let name = path.display().to_string();
    let bytes = std::fs::read(path).map_err(|error| BadInput::new(error).in_file(&name))?;
    read_bytes(&name, &bytes, options)
}

/// Reads a file that is in memory. `name` is for messages, and its extension hints at the format.
pub fn read_bytes(name: &str, _bytes: &[u8], _options: &Options) -> Result<Loaded, BadInput> {
    Err(BadInput::new("no format can be read yet").in_file(name))
}
