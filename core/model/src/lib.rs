//! An instance in the user's terms, and its translation into the core's integers.
//!
//! A reader or a generator makes a [`Description`]; [`Problem::new`] checks and scales it. A
//! [`Score`] says how good a plan is, and [`phrase`] puts all of these into words.

// From the bottom up: each module imports from those before it. Only `problem` also imports from later
// ones, and `description` for the index of names that it keeps for `phrase`.
pub mod text;

pub mod error;

pub mod choice;
#[doc(hidden)]
pub mod named;
mod quantity;

pub mod geometry;

mod description;

mod ground;
mod problem;

pub mod phrase;
mod score;
mod stored;
mod storm;

#[doc(hidden)]
pub use description::attributes::{Attribute, Attributes, Drawback};
pub use description::edge_sites::{EdgeSite, EdgeSites};
pub use description::edges::{Edge, Edges};
pub use description::links::{Link, Passage};
pub use description::nodes::{Nodes, folded, plain_id};
pub use description::remarks::{Doubt, Remarks};
pub use description::scenario::{Protected, Recharge, Scenario};
pub use description::storm::{Runoff, Storm};
#[doc(hidden)]
pub use description::terrain::{BarrierLine, Obstacle, Rings, Terrain, Wall, Way};
pub use description::threat::Threat;
pub use description::version::Version;
pub use description::{Budget, Description};
pub use geometry::{Crs, Outline, Point, Ruler};
#[doc(hidden)]
pub use ground::{Cut, Fixture, FixtureKind, Placed, Placer, Spot, Stray};
pub use ground::{Found, Locator, Place, rough};
pub use problem::Problem;
pub use problem::incomplete::round_up;
pub use problem::paths::{Hop, Paths};
pub use problem::scale::{Scale, Scales};
pub use quantity::{Column, Decimal, NumberError, Rounding, Suffix, Unit};
pub use score::{Score, ScoreKeys};
pub use standoff_core::{Measure, Objective, Prefer};
pub use storm::Gauge;
