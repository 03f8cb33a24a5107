//! Perimeters on open ground. Programs reach this crate through `standoff-planner`.
//!
//! A [`Site`] is a map around what is protected, on a plane in metres. For one standoff, a [`Mesh`]
//! makes it a network whose minimum cut is the shortest perimeter, and turns a cut into lines. A
//! [`Flood`] measures any lines, and knows nothing of the mesh.

// From the bottom up: each module imports only from those before it.
mod vector;

mod region;
mod sides;
mod triangles;

mod links;
mod obstacles;
mod protected;
mod room;
mod streets;

mod site;

mod flood;
mod route;

mod gates;
mod taut;

mod mesh;
mod needless;

pub use flood::{Approach, Flood};
pub use mesh::Mesh;
pub use needless::drop_needless;
pub use site::{Site, Survey};
pub use vector::{cross, distance, length, middle};
