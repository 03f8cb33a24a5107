//! The core as its users see it. `game` and `support` give the slow answers that it must match: for
//! the whole model, and for version 1 with quantities too large for a float.

#[path = "../game/mod.rs"]
mod game;
#[path = "../support/mod.rs"]
mod support;

mod evaluator;
mod exact;
mod format;
mod frozen;
mod heuristics;
mod instance;
