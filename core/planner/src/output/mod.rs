//! Answers, curves and instances as text, data and figures.

pub mod answer;
pub mod curve;
pub mod file;
pub mod geopackage;
pub mod layout;
pub mod milp;
pub mod phrase;
#[doc(hidden)]
pub mod svg;
pub mod table;
pub mod text;
