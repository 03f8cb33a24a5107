//! Run records: writing down a search, and checking it later.

pub mod replay;

pub use crate::search::recorder;
