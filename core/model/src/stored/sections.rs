//! What a `.standoff` file holds beyond the core's sections.

use serde::{Deserialize, Serialize};

/// The sections that only the planner reads.
pub mod tag {
    /// [`Stated`](super::Stated).
    pub const STATED: u32 = 33;
    /// The coordinate system and the unit, each as optional text.
    pub const GROUND: u32 = 35;
    /// A list of [`StoredLine`](super::StoredLine)s.
    pub const LINES: u32 = 37;
    /// A list of [`StoredOutline`](super::StoredOutline)s to protect.
    pub const PROTECTED: u32 = 39;
    /// [`Question`](super::Question).
    pub const QUESTION: u32 = 41;
    /// A list of [`ExposedStart`](super::ExposedStart)s, if the game is an exposure turned round.
    pub const EXPOSURE: u32 = 43;
    /// The JSON instance, if the game is another's with hidden nodes.
    pub const AS_JSON: u32 = 45;
}

/// How the user stated what the core's sections hold in a plainer form.
#[derive(Default, PartialEq, Serialize, Deserialize)]
pub struct Stated {
    /// The stops, if their number cannot matter and the goal has another.
    pub stops: Option<u8>,
    /// Whether every start has its own power, and the header's is only the greatest.
    pub lacks_power: bool,
    /// The starts whose own power is the header's.
    pub plain_starts: Vec<u32>,
    /// The targets that are among the values only to give the default in the values' unit.
    pub plain_targets: Vec<u32>,
}

/// What is asked, beyond the best plan within the budgets.
#[derive(Default, PartialEq, Serialize, Deserialize)]
pub struct Question {
    /// The digits and the exponent of what is required.
    pub require: Option<(u64, i16)>,
    /// How many facilities may fail. The core's sections state that as a power.
    pub spare: u8,
    /// The budgets that have no limit. The core's sections give them the largest.
    pub unlimited: Vec<u8>,
}

/// A start, the code of its site's state, and whether its value was given.
pub type ExposedStart = (u32, u8, bool);

/// An edge's number, with the two halves of a site as one; its name; and its bends.
pub type StoredLine<'f> = (u32, &'f str, Vec<(f64, f64)>);

/// A name, the rings of a polygon or one ring of one point, and the nodes that stand for it.
pub type StoredOutline<'f> = (&'f str, Vec<Vec<(f64, f64)>>, Vec<u32>);
