//! Answers, curves and instances as text, data and figures.

pub mod answer;
mod brief;
pub mod curve;
pub mod file;
pub mod geopackage;
mod html;
pub mod info;
pub mod instance;
pub mod layout;
pub mod milp;
pub mod phrase;
mod places;
mod png;
mod scene;
#[doc(hidden)]
pub mod svg;
pub mod table;

pub use crate::text;

/// How a problem came about, for the reports that say so.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Provenance {
    /// Every assumption made in reading and scaling.
    pub notes: Vec<String>,
    /// The command line that repeats the report.
    pub command: Option<String>,
    pub(crate) inputs: Vec<std::path::PathBuf>,
}
