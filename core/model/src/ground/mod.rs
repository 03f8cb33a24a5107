//! What a description's positions mean on the ground, and what lies at or near a place.

mod coordinates;
mod locator;
mod place;
mod split;
mod straight;

pub use coordinates::rough;
pub use locator::{Found, Locator};
pub use place::Place;
