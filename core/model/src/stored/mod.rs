//! Writing a problem as a `.standoff` file, and reading its description back.
//!
//! The file holds the core's integers. Where scaling changed a quantity, the user's number is
//! stored as well, under its place among all the quantities in the file.

mod read;
mod write;

use serde::{Deserialize, Serialize};

/// The sections that only the planner reads.
mod tag {
    /// [`Stated`](super::Stated).
    pub const STATED: u32 = 33;
    /// The coordinate system and the unit, each as optional text.
    pub const GROUND: u32 = 35;
    /// A list of [`Line`](super::Line)s.
    pub const LINES: u32 = 37;
    /// A list of [`Place`](super::Place)s to protect.
    pub const PROTECTED: u32 = 39;
}

/// How the user stated what the core's sections hold in a plainer form.
#[derive(Default, PartialEq, Serialize, Deserialize)]
struct Stated {
    /// The stops, if their number cannot matter and the goal has another.
    stops: Option<u8>,
    /// Whether every start has its own power, and the header's is only the greatest.
    lacks_power: bool,
    /// The starts whose own power is the header's.
    plain_starts: Vec<u32>,
    /// The targets that are among the values only to give the default in the values' unit.
    plain_targets: Vec<u32>,
}

/// An edge's number, with the two halves of a site as one; its name; and its bends.
type Line<'f> = (u32, &'f str, Vec<(f64, f64)>);

/// A name, the rings of a polygon or one ring of one point, and the nodes that stand for it.
type Place<'f> = (&'f str, Vec<Vec<(f64, f64)>>, Vec<u32>);
