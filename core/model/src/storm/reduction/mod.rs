//! A storm as a game of damage with controls.
//!
//! The water at a place is all that enters above it, less what is *held* on the way: by losses and by
//! facilities, but never more than there is. That is a sum of minima, and so the length of a shortest
//! route along a line: each facility is a toll, and each minimum a way round all that is above it. The
//! attacker gets to a place's node of value just if too little is held.

mod fold;
mod lines;

use super::river::River;
use crate::description::Description;
use crate::error::BadInput;
use fold::Folding;
use lines::Lines;
use standoff_core::NodeId;

pub(super) struct Reduced {
    /// It has the user's nodes under their own numbers, without edges: each site is the control of its
    /// copies on the lines.
    pub played: Description,
    pub taps: Vec<Tap>,
    /// The sites that water goes round, in order.
    pub bypassed: Vec<NodeId>,
}

/// Where the game shows the water of one place in one storm.
pub(super) struct Tap {
    /// Its number among the river's places.
    pub place: usize,
    pub storm: usize,
    /// The attacker's power here is the water, and so much from `elsewhere`.
    pub node: NodeId,
    pub elsewhere: u64,
    /// The node of value that it gets to if the place is lost.
    pub asset: NodeId,
}

pub(super) fn reduce(description: &Description, river: &River) -> Result<Reduced, BadInput> {
    let sizes = description.scenario.storm.iter().flat_map(|storm| storm.sizes());
    let foldings: Vec<_> =
        river.inflows.iter().map(|inflows| Folding::new(river, inflows)).collect();
    let power = foldings.iter().flat_map(|it| &it.catchments).map(|it| it.inflow).max();
    let (mut lines, mut taps) = (Lines::new(description, river, power.unwrap_or(0)), Vec::new());
    for (storm, (folding, size)) in foldings.iter().zip(sizes).enumerate() {
        taps.extend(lines.add(folding, storm, size.chance)?);
    }
    let mut bypassed: Vec<_> = foldings.into_iter().flat_map(|it| it.bypassed).collect();
    bypassed.sort_unstable();
    bypassed.dedup();
    Ok(Reduced { played: lines.finish(), taps, bypassed })
}
