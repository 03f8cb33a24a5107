//! What a reader fills in.

use super::limits;
use super::survey::Gap;
use standoff_core::{NodeId, Site};
use standoff_model::error::{BadInput, nearest, quoted};
use standoff_model::{Decimal, Description, Point};
use std::ops::Range;

/// A description, and what the file left open.
#[derive(Default)]
pub struct Draft {
    pub description: Description,
    /// `None` if the file does not say.
    pub directed: Option<bool>,
    /// Whether positions are degrees, or `None` if the file does not say.
    pub geographic: Option<bool>,
    /// Whether the lengths are placeholders, to be taken from the coordinates or as hops.
    pub lacks_lengths: bool,
    /// Whether the reader has acted on `--from` and `--to`, and on `--length`.
    pub chose_ends: bool,
    pub chose_length: bool,
    /// Whether it has acted on `--layer`, and on `--ways`.
    pub chose_layer: bool,
    pub chose_ways: bool,
    /// Where a line ends near another, and how near was near enough, if lines were joined.
    pub gaps: Vec<Gap>,
    pub tolerance: Option<f64>,
    /// Where lines cross without a junction.
    pub crossings: Vec<Point>,
    /// Whether the nodes are just the ends of the edges, so that `--sites` may add more.
    pub open_ended: bool,
}

impl Draft {
    /// Adds a node that the file lists.
    pub fn declare(&mut self, id: &str) -> Result<NodeId, BadInput> {
        if self.description.nodes.find(id).is_some() {
            return Err(BadInput::new(format!("there are two nodes with the id {}", quoted(id)))
                .hint("give each node an id of its own"));
        }
        self.add_node(id)
    }

    /// Adds the nodes `1` to `count`.
    pub fn declare_numbered(&mut self, count: usize) -> Result<(), BadInput> {
        (1..=count).try_for_each(|number| self.add_node(&number.to_string()).map(drop))
    }

    /// The node with this id, added if it is new.
    #[inline]
    pub fn node(&mut self, id: &str) -> Result<NodeId, BadInput> {
        self.description.nodes.find_equivalent(id).map_or_else(|| self.add_node(id), Ok)
    }

    /// A node that the file must have listed.
    pub fn declared(&self, id: &str) -> Result<NodeId, BadInput> {
        let nodes = &self.description.nodes;
        nodes.find_as_typed(id).ok_or_else(|| nodes.unknown(id))
    }

    /// Adds a node whose id is known to be new.
    pub fn add_node(&mut self, id: &str) -> Result<NodeId, BadInput> {
        if id.is_empty() {
            return Err(BadInput::new("a node's id is empty"));
        }
        limits::check(self.description.nodes.len() + 1, limits::NODES, "nodes")?;
        Ok(self.description.nodes.push(id))
    }

    #[inline]
    pub fn add_edge(&mut self, from: NodeId, to: NodeId, length: Decimal) -> Result<(), BadInput> {
        limits::check(self.description.edges.len() + 1, limits::EDGES, "edges")?;
        self.description.edges.push(from, to, length);
        Ok(())
    }

    /// Draws edges through their bends, which come with the number of the edge and in its order.
    pub fn bend(&mut self, mut bends: Vec<(usize, Point)>) {
        bends.sort_by_key(|&(edge, _)| edge);
        for line in bends.chunk_by(|a, b| a.0 == b.0) {
            let points: Vec<_> = line.iter().map(|&(_, at)| at).collect();
            self.description.edges.set_bends(line[0].0, &points);
        }
    }

    /// Takes a position that has both of its coordinates, or neither.
    pub fn locate(&mut self, node: NodeId, x: Option<f64>, y: Option<f64>) -> Result<(), BadInput> {
        match (x, y) {
            (Some(x), Some(y)) => self.description.nodes.set_position(node, Point { x, y }),
            (None, None) => {}
            _ => {
                let id = quoted(self.description.nodes.id(node));
                return Err(BadInput::new(format!(
                    "node {id} has only one of its two coordinates"
                )));
            }
        }
        Ok(())
    }
}

/// Edges that wait for their ids to be looked up. In a large network each lookup misses the cache,
/// and the processor overlaps the misses only when lookups follow one another closely.
#[derive(Default)]
pub struct EdgeBatch {
    text: String,
    ids: Vec<Range<usize>>,
    lengths: Vec<Decimal>,
}

impl EdgeBatch {
    const SIZE: usize = 256;

    #[inline]
    pub fn push(
        &mut self,
        ends: [&str; 2],
        length: Decimal,
        draft: &mut Draft,
    ) -> Result<(), BadInput> {
        for id in ends {
            self.ids.push(self.text.len()..self.text.len() + id.len());
            self.text.push_str(id);
        }
        self.lengths.push(length);
        if self.lengths.len() == Self::SIZE { self.flush(draft) } else { Ok(()) }
    }

    /// Adds the waiting edges, and those of their ends that are new.
    pub fn flush(&mut self, draft: &mut Draft) -> Result<(), BadInput> {
        let ids: Vec<_> = self.ids.drain(..).map(|span| &self.text[span]).collect();
        let known = draft.description.nodes.find_all(&ids);
        for (edge, length) in self.lengths.drain(..).enumerate() {
            let mut node = |end: usize| known[end].map_or_else(|| draft.node(ids[end]), Ok);
            let (from, to) = (node(2 * edge)?, node(2 * edge + 1)?);
            draft.add_edge(from, to, length)?;
        }
        self.text.clear();
        Ok(())
    }
}

/// The state of a site, by its name.
pub fn site(text: &str) -> Result<Site, BadInput> {
    let sites =
        [("open", Site::Open), ("forbidden", Site::Forbidden), ("installed", Site::Installed)];
    let found = sites.iter().find(|(name, _)| name.eq_ignore_ascii_case(super::text::trim(text)));
    found.map(|&(_, site)| site).ok_or_else(|| {
        let error =
            BadInput::new(format!("site {} is not open, forbidden or installed", quoted(text)));
        match nearest(text, sites.map(|(name, _)| name)) {
            Some(name) => error.hint(format!("did you mean {}?", quoted(name))),
            None => error,
        }
    })
}
