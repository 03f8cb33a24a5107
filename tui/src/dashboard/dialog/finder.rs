//! Finding a node or an edge by a part of its id or name.

use super::LineEditor;
use super::list::move_in_list;
use crossterm::event::KeyEvent;
use standoff_planner::{Description, NodeId};

pub struct Finder {
    pub query: LineEditor,
    /// The closest matches come first.
    pub found: Vec<NodeId>,
    pub chosen: usize,
}

impl Finder {
    pub fn new(description: &Description) -> Self {
        Self { query: LineEditor::default(), found: description.junctions().collect(), chosen: 0 }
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
    // A street's name also finds the nodes along it.
    let named =
        (0..description.edges.len()).filter_map(|edge| Some((edge, description.edges.name(edge)?)));
    let named = named
        .filter(|(_, name)| rank(name).is_some())
        .map(|(edge, name)| (description.edges.get(edge), name));
    let streets: foldhash::HashMap<_, _> =
        named.flat_map(|(edge, name)| [(edge.from, name), (edge.to, name)]).collect();
    let ranked = |node| {
        let street = description.edge_of_site(node).and_then(|edge| description.edges.name(edge));
        // The id that is made up for an edge holds those of its ends, which must not find it.
        let id = Some(nodes.id(node)).filter(|id| {
            !description.is_edge_site(node) || !id.contains('~') || query.contains('~')
        });
        let names = [id, nodes.label(node), street, streets.get(&node).copied()];
        Some((names.into_iter().flatten().filter_map(rank).min()?, node))
    };
    let mut found: Vec<_> = nodes.iter().filter_map(ranked).collect();
    found.sort_unstable();
    if found.is_empty() && query.starts_with('@') {
        return description.place(query).into_iter().collect();
    }
    found.into_iter().map(|(_, node)| node).collect()
}
