//! Standoff for programs with `std`: reads a network, places defences in it so that the best
//! attacker is stopped farthest away, proves the plan optimal, and draws it.
//!
//! ```
//! use standoff_planner::{Options, Planner, SolveOptions};
//! use std::ops::ControlFlow::{Break, Continue};
//!
//! # let folder = tempfile::tempdir()?;
//! # std::env::set_current_dir(&folder)?;
//! # std::fs::write("river-town.json", standoff_planner::generate::example::JSON)?;
//! let mut options = Options::default();
//! options.set("power", "55")?.set("budget", "money=14")?;
//! let planner = Planner::read("river-town.json", &options)?;
//! let solution = planner.solve(&SolveOptions::default(), |status| {
//!     eprintln!("{status}");
//!     if status.elapsed().as_secs() < 30 { Continue(()) } else { Break(()) }
//! })?;
//! println!("build {:?}", solution.facilities().collect::<Vec<_>>());
//! solution.save("map.svg")?;
//! # assert!(solution.is_optimal() && std::fs::read_to_string("map.svg")?.contains("<svg"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Planner`] is the way in: it also [evaluates](Planner::evaluate) a plan, traces a
//! [curve](Planner::curve) and [verifies](Planner::verify) a proof. The modules hold its parts, for
//! programs that build a [`model::Description`] themselves or take a [`search::Session`] step by step.

pub mod analysis;
pub mod generate;
pub mod limits;
pub mod output;
pub mod proof;
pub mod record;
pub mod search;

pub use standoff_model as model;
pub use standoff_model::{choice, error, text};
pub use standoff_read as input;

mod planner;
mod relay;

pub use error::Error;
pub use input::Options;
pub use planner::{Bounds, CurveOptions, Planner, Solution, SolveOptions, Status, Tradeoff};
