//! Standoff for programs with `std`: a problem in the user's units, the readers and the writers.

pub mod analysis;
pub mod choice;
pub mod error;
pub mod generate;
pub mod input;
pub mod limits;
pub mod model;
pub mod output;
pub mod proof;
pub mod record;
