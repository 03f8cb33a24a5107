//! Kinds of attacker. Each is a set of defaults for the other flags, and has words of its own.

use super::Description;
use super::scenario::Scenario;
use crate::choice::Choice;
use crate::quantity::Decimal;
use standoff_core::{Measure, Objective, Prefer};

/// A kind of attacker.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Threat {
    /// It never tires, ignores one-way signs, and does harm in a straight line.
    Vehicle,
    /// One wave, which runs downstream until it is spent.
    Flood,
    /// It takes whatever of value it can reach.
    Intruder,
    /// It holds an account already, and uses the rights that come with it.
    Insider,
    /// Rain on the whole catchment, whose water adds up.
    Storm,
}

impl Choice for Threat {
    const ALL: &[(Self, &str, &str)] = &[
        (Self::Vehicle, "vehicle", Self::Vehicle.flags()),
        (Self::Flood, "flood", Self::Flood.flags()),
        (Self::Storm, "storm", Self::Storm.flags()),
        (Self::Intruder, "intruder", Self::Intruder.flags()),
        (Self::Insider, "insider", Self::Insider.flags()),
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
            Self::Storm => "--objective damage --directed --prefer cost",
            Self::Intruder => "--objective damage --defend both --prefer margin",
            Self::Insider => {
                "--objective exposure --directed --defend edges --power inf --strength inf --prefer cost"
            }
        }
    }
}

impl Description {
    /// What the scenario is about. A stored file does not say, but shows it by the flags that it holds.
    pub fn threat(&self) -> Option<Threat> {
        let Scenario { measure, objective, power, strength, stops, prefer, .. } = self.scenario;
        let has_walls = [power, strength] == [Some(Decimal::INFINITE); 2];
        let is_cautious = prefer == Some(Prefer::Margin);
        let has_links = self.edges.site_count() > 0 && !self.nodes.has_positions();
        Some(match (self.remarks.threat, measure) {
            _ if self.scenario.storm.is_some() => Threat::Storm,
            _ if self.speaks_of_rights() => Threat::Insider,
            (Some(stated), _) => stated,
            (_, Measure::Straight) if has_walls => Threat::Vehicle,
            (_, Measure::Edges) if self.directed && stops == Some(Scenario::MAX_STOPS) => {
                Threat::Flood
            }
            _ if objective == Objective::Damage && is_cautious && has_links => Threat::Intruder,
            _ => return None,
        })
    }
}
