//! What is known of each edge.

use super::attributes::{Attribute, Attributes};
use super::string_table::StringTable;
use crate::geometry::Point;
use crate::quantity::{Column, Decimal, put};
use standoff_core::NodeId;

/// A way from one node to another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Edge {
    /// Where it begins.
    pub from: NodeId,
    /// Where it ends.
    pub to: NodeId,
    /// The power that it takes to go along it.
    pub length: Decimal,
}

/// The edges, numbered from 0. An attribute that no edge has takes no memory.
#[derive(Clone, Debug, Default)]
pub struct Edges {
    ends: Vec<[NodeId; 2]>,
    lengths: Column,
    losses: Column,
    values: Column,
    /// The edges that lead both ways even in a directed network, in rising order.
    two_way: Vec<u32>,
    names: StringTable,
    /// No stored file keeps them, and they do not tell two networks apart.
    attributes: Vec<Option<Attributes>>,
    /// Where each edge's bends begin and end in `points`.
    bends: Vec<[u32; 2]>,
    points: Vec<Point>,
    /// The middle of each edge that is a site, or [`NO_SITE`].
    sites: Vec<NodeId>,
    /// The first edge of each site.
    first_edges: Vec<u32>,
}

const NO_SITE: NodeId = NodeId(u32::MAX);

impl Edges {
    /// Adds an edge, which leads one way if the network is directed.
    #[inline]
    pub fn push(&mut self, from: NodeId, to: NodeId, length: Decimal) {
        self.lengths.set(self.ends.len(), length);
        self.ends.push([from, to]);
    }

    /// Adds an edge that leads both ways even in a directed network.
    pub fn push_two_way(&mut self, from: NodeId, to: NodeId, length: Decimal) {
        self.two_way.push(self.len() as u32);
        self.push(from, to, length);
    }

    /// Replaces the lengths, in the order of the edges.
    pub fn set_lengths(&mut self, lengths: Column) {
        self.lengths = lengths;
    }

    /// The number of edges.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there is no edge.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// Every edge, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Edge> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    /// The edge with this number. Panics, as a slice does, if there is none.
    #[inline]
    pub fn get(&self, index: usize) -> Edge {
        let [from, to] = self.ends[index];
        Edge { from, to, length: self.lengths.get(index).unwrap_or_default() }
    }

    /// Changes an edge's ends and length, and leaves the rest.
    pub fn set(&mut self, index: usize, edge: Edge) {
        self.ends[index] = [edge.from, edge.to];
        self.lengths.set(index, edge.length);
    }

    /// Swaps the ends of every edge, and leaves the rest.
    pub(crate) fn turn_round(&mut self) {
        self.ends.iter_mut().for_each(|ends| ends.reverse());
    }

    /// Makes an edge lead the other way, along the same line.
    pub fn reverse(&mut self, index: usize) {
        self.ends[index].reverse();
        if let Some(&[start, end]) = self.bends.get(index) {
            self.points[start as usize..end as usize].reverse();
        }
    }

    /// The water that each edge soaks up in a storm, where that is given.
    pub fn losses(&self) -> &Column {
        &self.losses
    }

    /// Sets one of the [losses](Self::losses).
    pub fn set_loss(&mut self, index: usize, loss: Decimal) {
        self.losses.set(index, loss);
    }

    /// The damage that the attacker does by setting out along each edge, where that is given.
    pub fn values(&self) -> &Column {
        &self.values
    }

    /// Sets one of the [values](Self::values).
    pub fn set_value(&mut self, index: usize, value: Decimal) {
        self.values.set(index, value);
    }

    pub(crate) fn forget_losses(&mut self) {
        self.losses = Column::new();
    }

    pub(crate) fn forget_values(&mut self) {
        self.values = Column::new();
    }

    /// Shares out an edge's loss and value among its `pieces`, each with the shares at its ends.
    pub(crate) fn share_out(&mut self, edge: usize, pieces: &[(usize, [f64; 2])]) {
        for column in [&mut self.losses, &mut self.values] {
            let Some(whole) = column.get(edge) else { continue };
            let before = |share| whole * Decimal::from_f64(share, 4).unwrap_or_default();
            for &(piece, [start, end]) in pieces {
                column.set(piece, before(end).saturating_sub(before(start)));
            }
        }
    }

    /// The sum of the lengths.
    pub fn total_length(&self) -> Decimal {
        self.iter().map(|edge| edge.length).sum()
    }

    /// Whether the edge leads both ways even in a directed network.
    pub fn is_two_way(&self, index: usize) -> bool {
        self.two_way.binary_search(&(index as u32)).is_ok()
    }

    /// Makes the edge lead both ways even in a directed network.
    pub fn set_two_way(&mut self, index: usize) {
        if let Err(place) = self.two_way.binary_search(&(index as u32)) {
            self.two_way.insert(place, index as u32);
        }
    }

    /// Makes every edge lead only the way that it is written, if the network is directed.
    pub fn set_one_way(&mut self) {
        self.two_way.clear();
    }

    pub(super) fn two_way(&self) -> &[u32] {
        &self.two_way
    }

    /// The name of the street, river or pipe. Many edges may share it.
    pub fn name(&self, index: usize) -> Option<&str> {
        Some(self.names.get(index)).filter(|name| !name.is_empty())
    }

    /// Names the edge.
    pub fn set_name(&mut self, index: usize, name: &str) {
        if name != self.names.get(index) {
            self.names.set(index, name);
        }
    }

    /// Those that the reader has kept.
    #[doc(hidden)]
    pub fn attributes(&self, index: usize) -> &[Attribute] {
        self.attributes.get(index).and_then(Option::as_deref).unwrap_or_default()
    }

    /// The same, to give to another edge.
    #[doc(hidden)]
    pub fn shared_attributes(&self, index: usize) -> Option<Attributes> {
        self.attributes.get(index)?.clone()
    }

    /// Adds to those that the edge has.
    #[doc(hidden)]
    pub fn add_attributes(&mut self, index: usize, more: Option<Attributes>) {
        let own = self.attributes(index);
        if let Some(more) = more.filter(|more| !more.iter().all(|it| own.contains(it))) {
            let all = if own.is_empty() { more } else { [own, &more].concat().into() };
            put(&mut self.attributes, index, Some(all), None);
        }
    }

    /// The points that the drawn line goes through between the edge's two nodes, in its direction.
    pub fn bends(&self, index: usize) -> &[Point] {
        self.bends
            .get(index)
            .map_or(&[], |&[start, end]| &self.points[start as usize..end as usize])
    }

    /// Draws the edge through `bends`, which leave out its two nodes.
    pub fn set_bends(&mut self, index: usize, bends: &[Point]) {
        if bends != self.bends(index) {
            let start = self.points.len() as u32;
            self.points.extend(bends);
            put(&mut self.bends, index, [start, self.points.len() as u32], [0, 0]);
        }
    }

    /// Whether the edge has a name or bends, which files store apart from it.
    pub(crate) fn is_drawn(&self, index: usize) -> bool {
        self.name(index).is_some() || !self.bends(index).is_empty()
    }

    /// Whether it has that, a loss or a value.
    pub(crate) fn has_details(&self, index: usize) -> bool {
        self.is_drawn(index) || self.losses.get(index).or(self.values.get(index)).is_some()
    }

    /// Whether any edge is drawn other than straight.
    pub fn has_bends(&self) -> bool {
        self.bends.iter().rev().any(|[start, end]| start < end)
    }

    /// Every bend of every edge, for a change of coordinates.
    pub fn bends_mut(&mut self) -> &mut [Point] {
        &mut self.points
    }

    /// Draws every edge straight.
    pub fn straighten(&mut self) {
        (self.bends, self.points) = Default::default();
    }

    /// The node that stands for the edge's site, if it is one.
    #[inline]
    pub fn site(&self, index: usize) -> Option<NodeId> {
        self.sites.get(index).copied().filter(|&site| site != NO_SITE)
    }

    /// The number of edge sites. Several edges may share one.
    pub fn site_count(&self) -> usize {
        self.first_edges.len()
    }

    pub(crate) fn first_edge(&self, site: usize) -> Option<usize> {
        self.first_edges.get(site).map(|&edge| edge as usize)
    }

    pub(crate) fn set_site(&mut self, index: usize, middle: NodeId, is_first: bool) {
        put(&mut self.sites, index, middle, NO_SITE);
        if is_first {
            self.first_edges.push(index as u32);
        }
    }

    pub(super) fn clear_sites(&mut self) {
        (self.sites, self.first_edges) = Default::default();
    }
}

impl PartialEq for Edges {
    fn eq(&self, other: &Self) -> bool {
        (&self.ends, &self.lengths, &self.two_way) == (&other.ends, &other.lengths, &other.two_way)
            && (&self.losses, &self.values) == (&other.losses, &other.values)
            && (0..self.len()).all(|edge| {
                (self.name(edge), self.bends(edge), self.site(edge))
                    == (other.name(edge), other.bends(edge), other.site(edge))
            })
    }
}
