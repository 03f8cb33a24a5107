//! The `standoff` program: flags, printing and the dashboard. It is a library so that tests can
//! reach its parts. Programs should use the `standoff-planner` crate.

#![doc(hidden)]

pub mod commands;
pub mod dashboard;
pub mod interrupt;
pub mod live;

mod compat;
mod console;
mod flags;

mod studies;

pub use compat::{analysis, error, generate, input, model, output, proof, study};
