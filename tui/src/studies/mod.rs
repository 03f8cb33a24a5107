//! What `compare` and `tune` share: their flags, their progress and their outputs.

pub mod conduct;
pub mod outputs;

mod meter;
