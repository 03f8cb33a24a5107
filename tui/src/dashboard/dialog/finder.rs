//! Finding a node by a part of its id or label.

use super::{Entry, move_in_list};
use crossterm::event::KeyEvent;
use standoff_core::NodeId;
use standoff_planner::model::Description;

pub struct Finder {
    pub query: Entry,
    /// The closest matches come first.
    pub found: Vec<NodeId>,
    pub chosen: usize,
}

impl Finder {
    pub fn new(description: &Description) -> Self {
        Self { query: Entry::default(), found: description.nodes.iter().collect(), chosen: 0 }
    }

    pub fn press(&mut self, key: KeyEvent, description: &Description) {
        if !move_in_list(&mut self.chosen, self.found.len(), key) {
            self.query.press(key);
            (self.found, self.chosen) = (matches(description, self.query.text().trim()), 0);
        }
    }
}

fn matches(description: &Description, query: &str) -> Vec<NodeId> {
    let (nodes, lowercase) = (&description.nodes, query.to_lowercase());
    // The whole name, then its beginning, then any part.
    let rank = |name: &str| {
        let at = name.to_lowercase().find(&lowercase)?;
        Some((name != query, name.len() != query.len(), at > 0))
    };
    let ranked = |node| {
        let names = [Some(nodes.id(node)), nodes.label(node)];
        Some((names.into_iter().flatten().filter_map(rank).min()?, node))
    };
    let mut found: Vec<_> = nodes.iter().filter_map(ranked).collect();
    found.sort_unstable();
    if found.is_empty() && query.starts_with('@') {
        return description.place(query).into_iter().collect();
    }
    found.into_iter().map(|(_, node)| node).collect()
}
