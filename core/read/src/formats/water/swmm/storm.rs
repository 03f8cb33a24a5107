//! A model as a storm takes it: each link leads one way, and each subcatchment drains to a node.

use super::{Section, SwmmReader};
use crate::draft::Direction;
use crate::notes::{Notes, counted};
use crate::options::rain::{ACRE, HECTARE};
use standoff_model::error::{BadInput, quoted};
use standoff_model::{Column, Storm};

impl SwmmReader {
    /// Links lead as they are written, but for those that must be turned for water to get to an outfall.
    pub(super) fn ways_in_a_storm(&self, notes: &mut Notes) -> Vec<Direction> {
        let edges = &self.draft.description.edges;
        let free: Vec<_> = (0..self.links.len()).map(|link| self.way(link, false)).collect();
        let mut ways: Vec<_> = free
            .iter()
            .map(|&it| if it == Direction::Both { Direction::Forward } else { it })
            .collect();
        let ends = |link: usize, way| {
            let edge = edges.get(link);
            if way == Direction::Forward { [edge.from, edge.to] } else { [edge.to, edge.from] }
                .map(|end| end.index())
        };
        let mut touching = vec![Vec::new(); self.nodes.len()];
        (0..ways.len()).for_each(|link| {
            ends(link, ways[link]).into_iter().for_each(|end| touching[end].push(link))
        });
        let mut drains: Vec<_> = self.nodes.iter().map(|node| node.is_outfall).collect();
        let mut waiting: Vec<_> = (0..drains.len()).filter(|&node| drains[node]).collect();
        let mut turned = 0;
        while !waiting.is_empty() {
            let mut outward = Vec::new();
            while let Some(node) = waiting.pop() {
                for &link in &touching[node] {
                    let [from, _] = ends(link, ways[link]);
                    if from == node {
                        outward.push(link);
                    } else if !std::mem::replace(&mut drains[from], true) {
                        waiting.push(from);
                    }
                }
            }
            let may_turn = |link: usize| {
                free[link] == Direction::Both && self.links[link].section != Section::Inlets
            };
            outward.retain(|&link| may_turn(link) && !drains[ends(link, ways[link])[1]]);
            for link in outward {
                let [_, stranded] = ends(link, ways[link]);
                (ways[link], turned) = (Direction::Backward, turned + 1);
                waiting
                    .extend((!std::mem::replace(&mut drains[stranded], true)).then_some(stranded));
            }
        }
        notes.add("in a storm each link leads as it is written, and storage units hold nothing unless --sites gives them a strength");
        if turned > 0 {
            notes.warn(format!(
                "links that lead away from every outfall are turned round ({})",
                counted(turned, "link")
            ));
        }
        ways
    }

    /// The subcatchments' areas, each at the node that its runoff gets to.
    pub(super) fn storm(&self, notes: &mut Notes) -> Result<Storm, BadInput> {
        let (unit, mut areas) = (if self.is_metric { HECTARE } else { ACRE }, Column::new());
        for (id, area) in self.runoff.areas() {
            let node = self
                .runoff
                .first_node(id, |outlet| self.node_ids.get(outlet).copied())
                .ok_or_else(|| {
                    BadInput::new(format!(
                        "the runoff of subcatchment {} gets to no node",
                        quoted(id)
                    ))
                    .hint("give it a node as its outlet, or a subcatchment that leads to one")
                })?;
            areas.add(node.index(), area * unit);
        }
        if !self.inflows.is_empty() {
            notes.caution(
                format!(
                    "the model's own inflows and dry-weather flows are left out ({})",
                    counted(self.inflows.len(), "row")
                ),
                "give their volumes as `inflow` in --sites",
            );
        }
        Ok(Storm { areas, ..Storm::default() })
    }
}
