//! Run records: writing down a search, and checking it later.

pub mod recorder;
pub mod replay;
