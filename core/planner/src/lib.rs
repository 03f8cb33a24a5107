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
//! [curve](Planner::curve) and [verifies](Planner::verify) a proof. A [`Solution`] answers all that
//! `--json` prints, and its [`Score`] is the standoff or the damage, with the bound.
//!
//! | to | start from |
//! |---|---|
//! | draw a perimeter on open ground | [`Ground`] |
//! | look at a network whose scenario is not whole | [`read`], then [`Info`] |
//! | build or edit a network in code | [`Description`], then [`Problem::new`] and [`Planner::from`] |
//! | take a search one step at a time | [`step::Session`] |
//! | name places and distances as the program does | [`words`] |
//!
//! Options gain fields from release to release. Start from `default()`, and assign or `set` them.

// Options and results must be able to grow.
#![warn(clippy::exhaustive_enums, clippy::exhaustive_structs)]

// These modules are public so that programs written against a release compile; the facade is below.
// They are hidden only while the reference is made, so that the lint for missing docs still reads them.
#[cfg_attr(doc, doc(hidden))]
pub mod analysis;
#[cfg_attr(doc, doc(hidden))]
pub mod limits;
#[cfg_attr(doc, doc(hidden))]
pub mod output;
#[cfg_attr(doc, doc(hidden))]
pub mod proof;
#[doc(hidden)]
pub mod record {
    pub use crate::search::{recorder, replay};
}
#[cfg_attr(doc, doc(hidden))]
pub mod search;
#[doc(hidden)]
pub use {
    standoff_model as model,
    standoff_model::{choice, error, text},
    standoff_read as input,
};

#[doc(hidden)]
pub use standoff_model::ScoreKeys;

pub mod file;
pub mod generate;

mod ground;
mod planner;
mod relay;

// Questions.
pub use planner::{Bounds, CurveOptions, Planner, SolveOptions, Status};

// Answers.
pub use analysis::curve::Known;
pub use analysis::{Assessment, Halt, Worth};
pub use output::answer::{
    Answer, Barrier, BudgetUse, Caution, CautionKind, Destination, Ending, FacilityWorth, Margin,
    Outlay, PlaceWater, Summary, TargetStandoff, Waypoint,
};
pub use output::curve::{CurveFile, Level, Series};
pub use output::info::{Info, MemoryNeed};
pub use output::instance::InstanceFile;
pub use planner::{Solution, Tradeoff};
pub use proof::{Flaw, Verdict, Verified};

// Open ground.
pub use ground::{Ground, GroundInfo, Perimeter, PerimeterCurve, PerimeterLevel, PerimeterLine};

// The values of options.
pub use analysis::curve::{Over, Share};
pub use limits::{Memory, TimeLimit};
#[doc(inline)]
pub use {
    standoff_core::search::Algorithm,
    standoff_model::choice::Choice,
    standoff_read::{Coordinates, DecimalMark, Defend, Limit, Options, Preference, Threat, Ways},
};

// Networks and scenarios.
pub use generate::example;
#[doc(inline)]
pub use {
    standoff_core::{Length, NodeId, Outcome, Site, Stop},
    standoff_model::error::{BadInput, Error},
    standoff_model::{
        Budget, Crs, Decimal, Description, Doubt, Edge, Edges, Gauge, Link, Measure, Nodes,
        NumberError, Objective, Outline, Point, Prefer, Problem, Protected, Recharge, Runoff,
        Scenario, Score, Storm, Suffix, Unit, round_up,
    },
    standoff_read::{Loaded, Note, apply, read, read_bytes, read_json, unless_caught},
};

/// A search taken one step at a time, and what can be seen inside it.
pub mod step {
    pub use crate::search::Session;
    pub use crate::search::replay;
    #[doc(no_inline)]
    pub use standoff_core::search::{Parameter, ParameterError, Search, Settings, Value};
    #[doc(no_inline)]
    pub use standoff_core::{Digest, Progress, Solver, exact, heuristic, record};
}

/// Numbers, places and users' text as people are shown them. All of it is safe to print.
pub mod words {
    pub use standoff_model::error::{listed, nearest, quoted};
    pub use standoff_model::phrase::*;
    pub use standoff_model::text::*;
}
