//! What each junction's customers take.

use standoff_core::NodeId;
use standoff_model::{Column, Decimal};
use std::collections::BTreeMap;

/// The base demands, in the model's unit of flow. Each is what is taken out, and what is put in.
#[derive(Default)]
pub struct Demands {
    of_junctions: BTreeMap<NodeId, [Decimal; 2]>,
    /// The categories in `[DEMANDS]` add up, and replace the junction's own.
    listed: BTreeMap<NodeId, [Decimal; 2]>,
}

impl Demands {
    /// Passes over what is no number, as a model that is only a drawing has it. Returns whether it is an inflow.
    pub fn add(&mut self, node: NodeId, text: &str, is_listed: bool) -> bool {
        let Ok(demand) = text.trim_start_matches('-').replace(',', ".").parse::<Decimal>() else {
            return false;
        };
        let demands = if is_listed { &mut self.listed } else { &mut self.of_junctions };
        let is_inflow = text.starts_with('-') && demand > Decimal::ZERO;
        let total = &mut demands.entry(node).or_default()[usize::from(is_inflow)];
        *total = *total + demand;
        is_inflow
    }

    /// By node. An inflow is a demand of 0.
    pub fn finish(mut self) -> Column {
        self.of_junctions.append(&mut self.listed);
        let mut demands = Column::new();
        for (node, [taken, given]) in self.of_junctions {
            demands.set(node.index(), taken.saturating_sub(given));
        }
        demands
    }
}
