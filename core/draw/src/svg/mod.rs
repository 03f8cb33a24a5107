//! Figures for reports. They use only plain shapes and text, so that any editor opens them.

pub mod colour;

mod axis;
mod chart;
mod diagram;
mod font;
mod labels;
mod map;
mod marker;
mod page;
mod shapes;
mod viewport;

pub use axis::{Axis, round_size};
pub use chart::Chart;
pub use font::text_width;
pub use map::{map, perimeter};
pub use page::{MARGIN, Page, WIDTH};
#[doc(hidden)]
pub use shapes::PathData as Lines;
pub use shapes::{At, PathData, tenths, text};

pub(crate) use diagram::Drawing;
pub(crate) use map::bare_map;
