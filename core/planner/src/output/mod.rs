//! Answers, curves and instances as text, data and figures.

pub mod answer;
pub mod curve;
pub mod geopackage;
pub mod info;
pub mod instance;
pub mod milp;

pub(crate) mod geometry;

pub use crate::file;
pub use standoff_draw::html::Provenance;
pub use standoff_draw::{layout, svg, table};
pub use standoff_model::{phrase, text};
