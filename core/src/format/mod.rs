//! The `.standoff` instance file, read in place and without allocation.
//!
//! ```
//! use standoff_core::format::{File, FormatError};
//! use standoff_core::{Instance, Word};
//!
//! fn load<'m>(flash: &[u8], memory: &'m mut [Word]) -> Result<Instance<'m>, FormatError> {
//!     let file = File::open(flash)?;
//!     assert!(file.words() <= memory.len()); // known before any memory is touched
//!     file.instance(memory)
//! }
//!
//! assert_eq!(load(b"\x89STOFF", &mut []).err(), Some(FormatError::Damaged));
//! ```
//!
//! `standoff convert` writes these files, and the manual's page on the format gives every byte.

pub(crate) mod envelope;
mod file;
#[doc(hidden)]
pub mod wire;

pub use file::{Budget, EdgeSite, File};

use crate::InstanceError;
use core::fmt;

/// Why stored bytes cannot be used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FormatError {
    /// The bytes are not a file of this kind.
    Foreign,
    /// The file was cut short, added to or changed.
    Damaged,
    /// The file is whole, but in a later version of the format than this release knows.
    Newer(u16),
    /// The file is whole, but has a section with this tag, which only a later release can heed.
    UnknownSection(u32),
    /// The file is whole, but its instance cannot be built.
    Instance(InstanceError),
}

impl From<InstanceError> for FormatError {
    fn from(error: InstanceError) -> Self {
        Self::Instance(error)
    }
}

impl fmt::Display for FormatError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Foreign => {
                f.write_str("the file is of another kind, or its beginning is damaged")
            }
            Self::Damaged => f.write_str("the file is damaged: it was cut short or changed"),
            Self::Newer(version) => {
                write!(f, "the file has format version {version}, and needs a newer release")
            }
            Self::UnknownSection(tag) => {
                write!(f, "the file has a section of kind {tag}, and needs a newer release")
            }
            Self::Instance(error) => error.fmt(f),
        }
    }
}

impl core::error::Error for FormatError {}
