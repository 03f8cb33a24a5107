//! Searches as experiments: compared and tuned.
//!
//! A study is a [`design::Design`], which lists its runs. A [`runner::Runner`] carries them out,
//! and a [`journal`] keeps each. [`comparison`] and [`tuning`] report on the result.

pub mod comparison;
pub mod design;
pub mod journal;
pub mod merge;
pub mod report;
pub mod runner;
pub mod shard;
pub mod stats;
pub mod tuning;

mod array;
mod plot;
