//! The dashboard: its state and panels in this process, and the real program in a pseudo-terminal.

#[path = "../support/mod.rs"]
mod support;

mod driver;
mod files;
#[cfg(feature = "osm")]
mod ground;
mod navigation;
mod panels;
mod pty;
mod robustness;
mod stepping;
mod terminal;
mod threats;
mod what_if;
