//! The model alone, on descriptions that are made in code.

mod crs;
mod decimals;
mod distances;
