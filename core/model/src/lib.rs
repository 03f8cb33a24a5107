//! An instance in the user's terms, and its translation into the core's integers.
//!
//! A reader or a generator makes a [`Description`]; [`Problem::new`] checks and scales it.

pub mod choice;
pub mod error;
#[doc(hidden)]
pub mod named;
pub mod phrase;
pub mod text;

mod build;
mod column;
mod crs;
mod decimal;
mod description;
mod edge_sites;
mod edges;
mod example;
mod extremes;
mod gazetteer;
mod goal;
mod ground;
mod index;
mod links;
mod names;
mod nearby;
mod nodes;
mod paths;
mod place;
mod problem;
mod protected;
mod scale;
mod scenario;
mod score;
mod space;
mod split;
mod stored;
mod straight;
mod to_json;
mod unit;

pub use column::Column;
pub use crs::Crs;
pub use decimal::{Decimal, NumberError, Rounding};
pub use description::{Budget, Description};
pub use edge_sites::{EdgeSite, EdgeSites};
pub use edges::{Edge, Edges};
pub use example::round_up;
pub use goal::{Measure, Objective, Prefer};
pub use ground::{Ruler, rough};
pub use links::{Link, Passage};
pub use nearby::{Found, Locator};
pub use nodes::{Nodes, Point, folded, plain_id};
pub use place::Place;
pub use problem::Problem;
pub use protected::{Outline, Protected};
pub use scale::{Scale, Scales};
pub use scenario::{Recharge, Scenario};
pub use score::Score;
pub use unit::Unit;
