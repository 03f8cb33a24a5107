//! Plans and curves as pictures: a [`scene`] says what a map shows, and [`svg`], [`png`] and [`html`]
//! draw it. Nothing here decides an answer.

pub mod html;
pub mod layout;
pub mod png;
pub mod scene;
pub mod svg;
pub mod table;

mod brief;
mod play;

pub use brief::Brief;
pub use play::{Facility, Play};
