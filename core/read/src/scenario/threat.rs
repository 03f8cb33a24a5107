//! Kinds of attacker, each a set of defaults for the other flags.

use super::{Defend, Preference};
use crate::options::Options;
use standoff_model::choice::Choice;
use standoff_model::{Decimal, Measure, Objective, Scenario};

/// A kind of attacker.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Threat {
    /// It never tires, ignores one-way signs, and does harm in a straight line.
    Vehicle,
    /// It runs downstream until it is spent, and every tributary adds to it.
    Flood,
    /// It takes whatever of value it can reach.
    Intruder,
}

impl Choice for Threat {
    const ALL: &[(Self, &str, &str)] = &[
        (Self::Vehicle, "vehicle", Self::Vehicle.flags()),
        (Self::Flood, "flood", Self::Flood.flags()),
        (Self::Intruder, "intruder", Self::Intruder.flags()),
    ];
}

impl Threat {
    /// The flags that it stands for.
    pub const fn flags(self) -> &'static str {
        match self {
            Self::Vehicle => {
                "--measure straight --undirected --defend edges --power inf --strength inf --prefer cost"
            }
            Self::Flood => "--measure edges --directed --stops 64 --prefer margin",
            Self::Intruder => "--objective damage --defend both --prefer margin",
        }
    }
}

impl Options {
    /// These options, with the threat's for each that is not given.
    #[must_use]
    pub fn with_threat(&self) -> Self {
        let mut options = self.clone();
        let is_direction_open = !self.directed && !self.undirected;
        match self.threat {
            Some(Threat::Vehicle) => {
                options.measure.get_or_insert(Measure::Straight);
                options.undirected |= is_direction_open;
                options.defend.get_or_insert(Defend::Edges);
                options.power.get_or_insert(Decimal::INFINITE);
                options.strength.get_or_insert(Decimal::INFINITE);
                options.prefer.get_or_insert(Preference::Cost);
            }
            Some(Threat::Flood) => {
                options.measure.get_or_insert(Measure::Edges);
                options.directed |= is_direction_open;
                options.stops.get_or_insert(Scenario::MAX_STOPS);
                options.prefer.get_or_insert(Preference::Margin);
            }
            Some(Threat::Intruder) => {
                options.objective.get_or_insert(Objective::Damage);
                options.defend.get_or_insert(Defend::Both);
                options.prefer.get_or_insert(Preference::Margin);
            }
            None => {}
        }
        options
    }
}
