//! The `standoff` program. It is a library only so that tests and fuzzers can reach its parts:
//! the stable interfaces are the command line and the `standoff-core` crate.

#![doc(hidden)]

pub mod analysis;
pub mod commands;
pub mod dashboard;
pub mod error;
pub mod generate;
pub mod input;
pub mod model;
pub mod output;
pub mod proof;
pub mod study;
