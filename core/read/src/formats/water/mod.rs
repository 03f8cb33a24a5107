//! Models of water supply and of drainage.

pub mod epanet;
mod inp;
pub mod swmm;
