//! Shortest paths, for the questions that the core does not answer.

use super::Description;
use crate::quantity::Decimal;
use standoff_core::NodeId;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Add;

/// Dijkstra's search among `count` nodes, from `seeds` that each have a head start.
pub(crate) fn shortest<L, Arcs>(
    count: usize,
    seeds: impl Iterator<Item = (NodeId, L)>,
    arcs_from: impl Fn(NodeId) -> Arcs,
) -> Vec<Option<L>>
where
    L: Copy + Ord + Add<Output = L>,
    Arcs: Iterator<Item = (NodeId, L)>,
{
    let mut settled = vec![None; count];
    let mut queue: BinaryHeap<_> = seeds.map(|(node, length)| Reverse((length, node))).collect();
    while let Some(Reverse((length, node))) = queue.pop() {
        if settled[node.index()].is_none() {
            settled[node.index()] = Some(length);
            let onward = arcs_from(node).filter(|(head, _)| settled[head.index()].is_none());
            queue.extend(onward.map(|(head, step)| Reverse((length + step, head))));
        }
    }
    settled
}

/// A tail, a head and a length.
type DirectedEdge = (NodeId, NodeId, Decimal);

/// The heads and lengths of the arcs that leave `node`. The arcs are in the order of their tails.
pub(crate) fn leaving(
    arcs: &[DirectedEdge],
    node: NodeId,
) -> impl Iterator<Item = (NodeId, Decimal)> {
    let onward = arcs[arcs.partition_point(|&(tail, ..)| tail < node)..].iter();
    onward.take_while(move |arc| arc.0 == node).map(|&(_, head, length)| (head, length))
}

impl Description {
    /// The length of the shortest way from each node to any of `goals`, if there is one.
    pub fn distances_to(&self, goals: &[NodeId]) -> Vec<Option<Decimal>> {
        self.search(goals, true)
    }

    /// The length of the shortest way from any of `origins` to each node, if there is one.
    pub fn distances_from(&self, origins: &[NodeId]) -> Vec<Option<Decimal>> {
        self.search(origins, false)
    }

    fn search(&self, seeds: &[NodeId], backwards: bool) -> Vec<Option<Decimal>> {
        let mut arcs = self.arcs(backwards);
        arcs.sort_unstable_by_key(|&(tail, ..)| tail);
        let seeds = seeds.iter().map(|&seed| (seed, Decimal::ZERO));
        shortest(self.nodes.len(), seeds, |node| leaving(&arcs, node))
    }

    /// Each way along each edge in play, turned round if `backwards`.
    pub(crate) fn arcs(&self, backwards: bool) -> Vec<DirectedEdge> {
        let mut arcs = Vec::new();
        for edge in self.edges_in_play() {
            if !backwards || !self.directed {
                arcs.push((edge.from, edge.to, edge.length));
            }
            if backwards || !self.directed {
                arcs.push((edge.to, edge.from, edge.length));
            }
        }
        arcs
    }
}
