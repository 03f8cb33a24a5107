//! What a description's positions mean on the ground, and what lies at or near a place.

mod barrier;
mod border;
mod circle;
mod coordinates;
mod copies;
mod crossings;
mod locator;
mod mover;
mod place;
mod placer;
mod sketch;
mod split;
mod spot;
mod stations;
mod straight;
mod streets;
mod stretch;
mod typed;

pub use coordinates::rough;
pub use locator::{Found, Locator};
pub use place::Place;
pub use placer::{Placed, Placer, Stray};
pub use split::{Fixture, FixtureKind};
pub use spot::{Cut, Spot};

pub(crate) use mover::Findings;
pub(crate) use stations::Stations;
pub(crate) use stretch::PointOnSite;
