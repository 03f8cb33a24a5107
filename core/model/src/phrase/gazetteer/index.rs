//! What a gazetteer looks things up in. Each part is made when it is first needed.

use super::Gazetteer;
use crate::geometry::Point;
use crate::phrase::{Landmark, Landmarks};
use standoff_core::NodeId;
use std::fmt;
use std::sync::{Arc, OnceLock};

/// How many of the edges at a node to look at. A hub with more is no junction of streets.
const MOST_WAYS: usize = 64;

#[derive(Default)]
pub(super) struct Index {
    /// Both ends of each edge, with its index, in order. Empty if no edge has a name.
    ends: OnceLock<Vec<(NodeId, usize)>>,
    /// The nodes that have a label, in the order of their labels.
    labelled: OnceLock<Vec<NodeId>>,
    /// Absent unless the network is a map of known scale.
    landmarks: OnceLock<Option<Landmarks>>,
}

/// The index that all gazetteers of a description share, once that can no longer change. A clone may be
/// edited, so it has none.
#[derive(Default)]
pub(crate) struct SharedIndex(pub(super) Option<Arc<Index>>);

impl SharedIndex {
    pub fn begin() -> Self {
        Self(Some(Arc::default()))
    }
}

impl Clone for SharedIndex {
    fn clone(&self) -> Self {
        Self(None)
    }
}

impl fmt::Debug for SharedIndex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("SharedIndex")
    }
}

impl Gazetteer<'_> {
    pub(super) fn is_shared(&self, label: &str) -> bool {
        let (nodes, labelled) = (&self.description.nodes, self.labelled());
        let first = labelled.partition_point(|&node| nodes.label(node) < Some(label));
        labelled.get(first + 1).is_some_and(|&next| nodes.label(next) == Some(label))
    }

    fn labelled(&self) -> &[NodeId] {
        let nodes = &self.description.nodes;
        self.index.labelled.get_or_init(|| {
            let mut labelled: Vec<_> =
                nodes.iter().filter(|&node| nodes.label(node).is_some()).collect();
            labelled.sort_unstable_by_key(|&node| nodes.label(node));
            labelled
        })
    }

    pub(super) fn landmarks(&self) -> Option<&Landmarks> {
        let (map, nodes) = (self.description, &self.description.nodes);
        let survey = || {
            let corners = self.ends().chunk_by(|a, b| a.0 == b.0).flat_map(|ends| {
                let streets = ends.iter().take(MOST_WAYS).filter_map(|end| self.street(end.1));
                // A pipe's name is its id, and makes no corner.
                let streets = streets.filter(|_| !map.remarks.names_are_ids);
                Landmark::corners(streets).map(|corner| (corner, ends[0].0))
            });
            // A gate's label is only its kind.
            let places = map.junctions().filter(|&node| !map.remarks.is_gate(node));
            let places = places.filter_map(|node| {
                let name = nodes.label(node).filter(|it| it.contains(char::is_alphabetic))?;
                let is_telling = self.outline_of(node).is_some() || !self.is_shared(name);
                is_telling.then(|| (Landmark::Place(name.into()), node))
            });
            let placed = corners.chain(places).filter_map(|it| Some((it.0, nodes.position(it.1)?)));
            let addresses = map.remarks.addresses.iter();
            let addresses =
                addresses.map(|(name, at)| (Landmark::Place(name.as_str().into()), *at));
            Landmarks::new(
                map.plane_at(Point { x: 0.0, y: 0.0 }),
                map.unit,
                placed.chain(addresses).collect(),
            )
        };
        self.index.landmarks.get_or_init(|| map.metres_per_step().map(|_| survey())).as_ref()
    }

    pub(super) fn has_streets(&self) -> bool {
        !self.ends().is_empty()
    }

    pub(super) fn edges_at(&self, node: NodeId) -> impl Iterator<Item = usize> {
        let ends = self.ends();
        let first = ends.partition_point(|&(end, _)| end < node);
        ends[first..]
            .iter()
            .take(MOST_WAYS)
            .take_while(move |&&(end, _)| end == node)
            .map(|&(_, edge)| edge)
    }

    fn ends(&self) -> &[(NodeId, usize)] {
        self.index.ends.get_or_init(|| {
            let edges = 0..self.description.edges.len();
            if edges.clone().all(|edge| self.street(edge).is_none()) {
                return Vec::new();
            }
            let mut ends: Vec<_> =
                edges.flat_map(|edge| self.ends_of(edge).map(|end| (end, edge))).collect();
            ends.sort_unstable();
            ends
        })
    }
}
