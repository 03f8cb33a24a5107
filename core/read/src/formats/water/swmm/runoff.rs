//! Subcatchments. They are no nodes, but they feed nodes, and pass on what an outfall sends them.

use crate::limits;
use foldhash::{HashMap, HashSet};
use standoff_core::NodeId;
use standoff_model::Decimal;
use standoff_model::error::BadInput;

/// Each outfall's water is followed on its own, and this bounds the work for all of them.
const MOST_STEPS: usize = 1_000_000;
/// Runoff that has crossed so many subcatchments is going round.
const MOST_IN_A_ROW: usize = 1000;

#[derive(Default)]
pub struct Runoff {
    /// Where each subcatchment drains: to nodes, or to other subcatchments. Ids are in capitals.
    drains: HashMap<String, Vec<String>>,
    /// Each subcatchment with its area, in the model's unit.
    areas: Vec<(String, Decimal)>,
    /// Where its runoff itself goes, as against its groundwater or an underdrain.
    surface: HashMap<String, String>,
    /// Outfalls, with the subcatchments that they are routed to.
    routed: Vec<(NodeId, String)>,
}

impl Runoff {
    pub fn drain(&mut self, subcatchment: &str, outlet: &str) {
        let outlets = self.drains.entry(subcatchment.to_ascii_uppercase()).or_default();
        outlets.push(outlet.to_ascii_uppercase());
    }

    pub fn declare(&mut self, subcatchment: &str, outlet: &str, area: Decimal) {
        self.surface.insert(subcatchment.to_ascii_uppercase(), outlet.to_ascii_uppercase());
        self.areas.push((subcatchment.into(), area));
    }

    pub fn areas(&self) -> impl Iterator<Item = (&str, Decimal)> {
        self.areas.iter().map(|(id, area)| (id.as_str(), *area))
    }

    /// The node that a subcatchment's runoff gets to, perhaps over others. `node` knows the nodes' ids.
    pub fn first_node(
        &self,
        subcatchment: &str,
        node: impl Fn(&str) -> Option<NodeId>,
    ) -> Option<NodeId> {
        let first = self.surface.get(&subcatchment.to_ascii_uppercase());
        let outlets = std::iter::successors(first, |&id| self.surface.get(id));
        outlets.take(self.surface.len().min(MOST_IN_A_ROW)).find_map(|id| node(id))
    }

    pub fn route(&mut self, outfall: NodeId, subcatchment: &str) {
        self.routed.push((outfall, subcatchment.into()));
    }

    /// The ids of all that subcatchments drain to.
    pub fn outlets(&self) -> impl Iterator<Item = &str> {
        self.drains.values().flatten().map(String::as_str)
    }

    /// Each outfall, with its subcatchment and the id of each thing that its water gets to.
    pub fn routes(&self) -> Result<Vec<(NodeId, &str, &str)>, BadInput> {
        let (mut routes, mut steps) = (Vec::new(), 0);
        for (outfall, first) in &self.routed {
            let outlets = |id: &str| self.drains.get(id).into_iter().flatten();
            let mut waiting: Vec<_> = outlets(&first.to_ascii_uppercase()).collect();
            let mut seen = HashSet::default();
            while let Some(id) = waiting.pop() {
                steps += 1;
                limits::check(steps, MOST_STEPS, "steps from outfalls through subcatchments")?;
                if seen.insert(id) {
                    routes.push((*outfall, first.as_str(), id.as_str()));
                    waiting.extend(outlets(id));
                }
            }
        }
        Ok(routes)
    }
}
