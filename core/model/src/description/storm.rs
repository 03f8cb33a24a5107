//! What a storm adds to a scenario: the rain, where it enters the river, and what each place takes.

use crate::quantity::{Column, Decimal};

/// Rain on the whole catchment at once, which takes the attacker's place. The columns go by node index.
///
/// Water is in cubic metres if any comes from [`Self::areas`], and otherwise in the user's own unit.
/// Strengths and the edges' losses are in the same.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Storm {
    /// One for each size of storm. With none there is a single storm, of the inflows alone.
    pub runoffs: Vec<Runoff>,
    /// In millimetres. A place without a threshold takes the water of this runoff, with nothing built.
    pub threshold: Option<Decimal>,
    /// The water that enters at a node in every storm.
    pub inflows: Column,
    /// The square kilometres that drain to a node, and to none above it.
    pub areas: Column,
    /// The most water that a place takes unharmed.
    pub thresholds: Column,
}

/// One size of storm.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Runoff {
    /// The millimetres of rain that get into the river.
    pub depth: Decimal,
    /// What its damage is multiplied by. Together these are at most 1.
    pub chance: Decimal,
}

impl Storm {
    /// The runoffs, or the one storm that needs none.
    pub fn sizes(&self) -> Vec<Runoff> {
        match self.runoffs.is_empty() {
            true => vec![Runoff { depth: Decimal::ZERO, chance: Decimal::ONE }],
            false => self.runoffs.clone(),
        }
    }

    /// Whether a damage is an expected one.
    pub fn has_chances(&self) -> bool {
        self.runoffs.iter().any(|runoff| runoff.chance != Decimal::ONE)
    }

    /// What enters at the node with this index, under a runoff of `depth`.
    pub(crate) fn entering(&self, node: usize, depth: Decimal) -> Decimal {
        // A millimetre on a square kilometre is 1,000 cubic metres.
        let rain = self.areas.get(node).map(|area| area * depth * Decimal::new(1, 3));
        self.inflows.get(node).unwrap_or_default() + rain.unwrap_or_default()
    }
}
