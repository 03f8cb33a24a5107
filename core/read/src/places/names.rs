//! A place keeps its own name.

use standoff_core::NodeId;
use standoff_model::Description;

/// Gives nodes the names of the places at them.
#[derive(Default)]
pub struct PlaceNames(foldhash::HashMap<NodeId, usize>);

impl PlaceNames {
    /// More names than these on one node would not be read.
    const MOST: usize = 3;

    /// A place that has one node gives it its name, unless the network has given it more than a number. Nodes that were
    /// made for a place have its name in their ids.
    pub fn give(&mut self, name: &str, nodes: &[NodeId], description: &mut Description) {
        let all = &mut description.nodes;
        let is_own = |id: &str| {
            id.strip_prefix(name).is_some_and(|rest| rest.is_empty() || rest.starts_with('~'))
        };
        let is_number = |label: &str| label.parse::<f64>().is_ok();
        for &node in nodes.iter().filter(|_| !name.is_empty()) {
            let old = all.label(node).unwrap_or(all.id(node)).to_owned();
            let count = self.0.get(&node).copied();
            match count {
                _ if nodes.len() > 1 && !is_own(all.id(node)) => continue,
                None if all.label(node).is_none_or(is_number) => all.set_label(node, name),
                Some(..Self::MOST) if old != name => all.set_label(node, &format!("{old}, {name}")),
                _ => continue,
            }
            self.0.insert(node, count.unwrap_or(0) + 1);
        }
    }
}
