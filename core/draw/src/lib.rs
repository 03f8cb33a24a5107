//! Plans and curves as pictures. Nothing here decides an answer.
//!
//! A [`layout`] puts the nodes on a plane. On it, a [`Scene`] says what a printed map shows, which
//! [`svg`], [`png`] and [`html`] draw, and a [`Basemap`] holds what a live one does. A
//! perimeter on open ground comes as a [`SiteMap`] and a [`PerimeterMap`]. An exposure among rights has no
//! map, and is drawn as a diagram in layers.

pub mod html;
pub mod layout;
pub mod png;
pub mod svg;
pub mod table;

mod basemap;
mod brief;
mod diagram;
mod layer;
mod outgoing;
mod perimeter;
mod play;
mod scene;

pub use basemap::{Basemap, PlacedLink};
pub use brief::Brief;
pub use layer::{Feature, Layer};
pub use outgoing::Outgoing;
pub use perimeter::{Caption, PerimeterMap, SiteMap};
pub use play::{Facility, Play};
pub use scene::Scene;
pub use standoff_model::geometry;
