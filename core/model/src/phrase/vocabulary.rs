//! The words of each threat. The model's own, an attacker and facilities, are for when none is known.

use crate::description::Description;
use crate::description::threat::Threat;
use crate::text::{counted, plural};

/// What an answer calls the two sides. The nouns are singular.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Vocabulary {
    /// `vehicle`, `flood`, `storm`, `intruder` or `attacker`.
    pub attacker: &'static str,
    /// `barrier`, `defence`, `control`, `change` or `facility`.
    pub facility: &'static str,
    /// What it takes from the attacker to pass one, as a heading.
    pub strength: &'static str,
    /// What stands under that heading for one that nothing passes.
    pub wall: &'static str,
    /// What a figure leaves out in the real place, in a sentence or two.
    pub limits: &'static str,
}

impl Vocabulary {
    /// Those of a scenario's threat.
    pub fn of(description: &Description) -> Self {
        let threat = description.threat();
        let (attacker, facility, strength) = match threat {
            None => ("attacker", "facility", "strength"),
            Some(Threat::Vehicle) => ("vehicle", "barrier", "strength"),
            Some(Threat::Flood) => ("flood", "defence", "takes off"),
            Some(Threat::Storm) => ("storm", "defence", "holds"),
            Some(Threat::Intruder) => ("intruder", "control", "strength"),
            Some(Threat::Insider) => ("intruder", "change", "strength"),
        };
        let wall = if threat.is_some() { "stops it" } else { "wall" };
        Self { attacker, facility, strength, wall, limits: limits(threat) }
    }

    /// `a vehicle`, `an intruder`.
    pub fn an_attacker(self) -> String {
        let article = if self.attacker.starts_with(['a', 'i']) { "an" } else { "a" };
        format!("{article} {}", self.attacker)
    }

    /// `barriers`.
    pub fn facilities(self) -> String {
        plural(self.facility)
    }

    /// `1 barrier`, `7 barriers`.
    pub fn count(self, facilities: usize) -> String {
        counted(facilities, self.facility)
    }
}

fn limits(threat: Option<Threat>) -> &'static str {
    match threat {
        None => {
            "Ways that the network lacks, attackers who act together, and a facility that fails."
        }
        Some(Threat::Vehicle) => {
            "Ways off the streets, such as footways and yards; crash ratings; emergency access; \
             and how far a blast does harm."
        }
        Some(Threat::Flood) => {
            "Timing, depth, backwater, and water that leaves the channel. Check the sites in a \
             hydraulic model."
        }
        Some(Threat::Storm) => {
            "Timing, depth and backwater: this is a balance of volumes. Check the sites in a \
             hydraulic model."
        }
        Some(Threat::Intruder) => {
            "Links and flaws that the file lacks, steps that need two footholds, and a control that fails."
        }
        Some(Threat::Insider) => {
            "Rights and sessions that the export lacks, steps that need two footholds, and whatever \
             a change breaks."
        }
    }
}
