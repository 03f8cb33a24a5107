//! How each kind of line is drawn. A higher layer hides a lower.

use crate::dashboard::ui::raster::{Pen, Stroke};
use crate::dashboard::view::theme;

pub const NETWORK: Pen = Pen::new(1, Stroke::Dotted, theme::MUTED);
/// The network, while there is no attacker to tell its parts apart.
pub const BARE: Pen = Pen::new(1, Stroke::Solid, theme::MUTED);
pub const REACH: Pen = Pen::new(2, Stroke::Solid, theme::REACH);
pub const PROTECTED: Pen = Pen { letter: Some('%'), ..Pen::new(3, Stroke::Solid, theme::BEST) };
pub const ROUTE: Pen = Pen::new(4, Stroke::Thick, theme::ATTACKER);
