//! An instance in the user's terms, and its translation into the core's integers.
//!
//! A reader or a generator makes a [`Description`]; [`Problem::new`] checks and scales it.

mod column;
mod crs;
mod decimal;
mod description;
mod example;
mod ground;
mod names;
mod nodes;
mod place;
mod problem;
mod scale;
mod stored;
mod to_json;
mod unit;

pub use column::Column;
pub use crs::Crs;
pub use decimal::{Decimal, NumberError, Rounding};
pub use description::{Budget, Description, Edge, Edges, Recharge, Scenario};
pub use example::round_up;
pub use ground::{Ruler, rough};
pub use nodes::{Nodes, Point, folded, plain_id};
pub use problem::Problem;
pub use scale::{Scale, Scales};
pub use unit::Unit;
