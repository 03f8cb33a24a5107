//! What is drawn of a plan, as plain data.

use crate::layer::Layer;
use standoff_core::{Length, NodeId, Outcome, Stop};
use standoff_model::{Decimal, Problem};

/// A plan, and the attacker's best reply to it.
#[non_exhaustive]
pub struct Play<'a> {
    /// What the plan is for.
    pub problem: &'a Problem,
    /// In the order of their numbers.
    pub facilities: Vec<Facility>,
    /// How near the attacker gets.
    pub outcome: Outcome,
    /// From a start to where the attacker is stopped.
    pub route: &'a [Stop],
    /// For each node, the most power that the attacker can have there, if it can get there.
    pub reach: &'a [Option<Length>],
    /// The standoff under the measure `edges`.
    pub approach: Length,
    /// The nodes of value that the attacker reaches.
    pub lost: Vec<NodeId>,
    /// Those that it would reach if nothing were built, and does not.
    pub saved: Vec<NodeId>,
    /// Those of the lost that the plan saves from a lesser storm.
    pub eased: Vec<NodeId>,
    /// What lies between the streets, in the positions of the nodes.
    pub layers: Vec<Layer>,
    /// In a storm, the water that leaves each node.
    pub water: Vec<Decimal>,
}

impl<'a> Play<'a> {
    /// With nothing built, lost or saved, until the fields are set.
    pub fn new(
        problem: &'a Problem,
        outcome: Outcome,
        route: &'a [Stop],
        reach: &'a [Option<Length>],
    ) -> Self {
        let (facilities, lost, saved, layers, water) = Default::default();
        Self {
            problem,
            facilities,
            outcome,
            route,
            reach,
            approach: outcome.standoff,
            lost,
            saved,
            eased: Vec::new(),
            layers,
            water,
        }
    }

    /// Where the facilities stand, each with its number. The sites of a control share one.
    pub(crate) fn numbered_sites(&self) -> impl Iterator<Item = (NodeId, usize)> {
        self.facilities.iter().zip(1..).flat_map(|(facility, number)| {
            self.problem.sites_of(facility.site).map(move |site| (site, number))
        })
    }
}

/// One facility of a plan.
#[derive(Default)]
pub struct Facility {
    /// Where it stands.
    pub site: NodeId,
    /// Its place, or as in `remove A's GenericAll on B`.
    pub name: String,
    /// As the user gave it.
    pub strength: Decimal,
    /// The plan's score without it, in words.
    pub without: String,
    /// Under exposure, the names of the starts that would be exposed too without it, if that is known.
    pub frees: Option<Vec<String>>,
}
