//! From a file and flags to a [`Description`].
//!
//! Bytes are unpacked and decoded, a reader in [`formats`] makes a draft, `--sites` adds to it,
//! what the file left open is settled, and the scenario flags come last.

mod bytes;
mod draft;
mod formats;
mod json;
mod limits;
mod notes;
mod numbers;
mod options;
mod scenario;
mod text;

pub use notes::Note;
pub use options::{Args, Coordinates, DecimalMark, Limit, Options};

use crate::error::BadInput;
use crate::model::{Description, Problem};
use notes::Notes;
use std::borrow::Cow;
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
    bytes::load(path)
        .and_then(|bytes| interpret(bytes.into(), Context::new(path, true, options)))
        .map_err(|error| error.in_file(path.display()))
}

/// Reads a file that is in memory. `name` is for messages, and its extension hints at the format.
pub fn read_bytes(name: &str, bytes: &[u8], options: &Options) -> Result<Loaded, BadInput> {
    interpret(bytes.into(), Context::new(Path::new(name), false, options))
        .map_err(|error| error.in_file(name))
}

/// What every reader is given.
struct Context<'a> {
    path: &'a Path,
    on_disk: bool,
    stem: String,
    /// In lower case, and never `gz`.
    extension: String,
    options: &'a Options,
    notes: Notes,
}

impl<'a> Context<'a> {
    fn new(path: &'a Path, on_disk: bool, options: &'a Options) -> Self {
        let (stem, extension) = bytes::stem_and_extension(path);
        Self { path, on_disk, stem, extension, options, notes: Notes::default() }
    }
}

fn interpret(bytes: Cow<'_, [u8]>, mut context: Context<'_>) -> Result<Loaded, BadInput> {
    let (format, draft) = formats::read(&bytes::unpack(bytes)?, &mut context)?;
    let Context { options, mut notes, .. } = context;
    let mut description = draft.description;
    description.directed = draft.directed == Some(true);
    description.geographic = draft.geographic == Some(true);
    scenario::apply(&mut description, options, &mut notes)?;
    description.nodes.drop_index();
    Ok(Loaded { description, file: context.path.display().to_string(), format, notes: notes.0 })
}
