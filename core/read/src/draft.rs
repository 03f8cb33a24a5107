//! What a reader fills in.

use crate::attributes::NodeAttributes;
use crate::geometry::EdgeLines;
use crate::limits;
use crate::survey::Gap;
use standoff_core::NodeId;
use standoff_model::error::{BadInput, quoted};
use standoff_model::{Column, Decimal, Description, Edges, Point, Terrain};
use std::ops::Range;

/// A description, and what the file left open.
#[derive(Default)]
pub struct NetworkDraft {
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
    /// Whether the positions are a stored instance's or a map's, so that the lengths rest on them.
    pub has_final_positions: bool,
    /// Whether the file says what it covers.
    pub has_bounds: bool,
    /// Once edges are dropped or doubled: where the copies of each of the file's begin, and their end.
    pub copies: Vec<u32>,
    /// Lines that are still to be fitted to the nodes of their edges.
    pub lines: EdgeLines,
    /// What the file itself has between the streets, if that is wanted.
    pub terrain: Option<Terrain>,
    pub node_attributes: NodeAttributes,
}

/// The ways that an edge leads, compared with how it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Both,
    Forward,
    Backward,
    Neither,
}

impl From<Description> for NetworkDraft {
    /// One that leaves nothing open.
    fn from(description: Description) -> Self {
        let (directed, geographic) = (Some(description.directed), Some(description.geographic));
        Self { description, directed, geographic, has_final_positions: true, ..Self::default() }
    }
}

impl NetworkDraft {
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

    /// What has become of the edge that an id such as `~12` names by its number in the file.
    pub fn numbered_edges(&self, id: &str) -> Option<Range<usize>> {
        let edge = id.strip_prefix('~')?.parse::<usize>().ok()?.checked_sub(1)?;
        match self.copies.get(edge..) {
            _ if self.description.nodes.find(id).is_some() => None,
            Some(&[first, end, ..]) => Some(first as usize..end as usize),
            _ => (self.copies.is_empty() && edge < self.description.edges.len())
                .then(|| edge..edge + 1),
        }
    }

    /// Turns, doubles or drops each edge as `way` says. `back` has the lengths against the way
    /// that edges are written, where the file gives its own.
    pub fn follow(
        &mut self,
        directed: bool,
        way: impl Fn(usize) -> Option<Direction>,
        back: &Column,
    ) -> Result<(), BadInput> {
        let old = &self.description.edges;
        let matters = |way| directed || way == Direction::Neither;
        if back.is_empty() && !(0..old.len()).filter_map(&way).any(matters) {
            return Ok(());
        }
        let mut new = Edges::default();
        for (index, edge) in old.iter().enumerate() {
            self.copies.push(new.len() as u32);
            let mut copy = |turned: bool, two_way: bool, length: Decimal| {
                let (mut ends, mut bends) = ([edge.from, edge.to], old.bends(index).to_vec());
                if turned {
                    ends.reverse();
                    bends.reverse();
                }
                let push = if two_way { Edges::push_two_way } else { Edges::push };
                push(&mut new, ends[0], ends[1], length);
                new.set_bends(new.len() - 1, &bends);
                new.set_name(new.len() - 1, old.name(index).unwrap_or_default());
                new.add_attributes(new.len() - 1, old.shared_attributes(index));
            };
            let (there, back) = (edge.length, back.get(index).unwrap_or(edge.length));
            match way(index) {
                None => copy(false, old.is_two_way(index), there),
                Some(Direction::Neither) => {}
                Some(Direction::Forward) => copy(false, false, there),
                Some(Direction::Backward) => copy(directed, false, back),
                Some(Direction::Both) if directed && there != back => {
                    copy(false, false, there);
                    copy(true, false, back);
                }
                Some(Direction::Both) => copy(false, directed, there.min(back)),
            }
        }
        limits::check(new.len(), limits::EDGES, "edges")?;
        self.copies.push(new.len() as u32);
        self.description.edges = new;
        self.directed = directed.then_some(true).or(self.directed);
        Ok(())
    }
}
