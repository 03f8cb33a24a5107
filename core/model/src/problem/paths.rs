//! The path that an attacker would take from each node, as a tree that grows from what is protected.

use super::Problem;
use standoff_core::{Length, NodeId, Plan};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Of the paths from each node to a target, the one that takes least power, and then fewest edges.
#[doc(hidden)]
pub struct Paths<'p> {
    problem: &'p Problem,
    /// A target leads to itself.
    next: Vec<Option<NodeId>>,
}

/// One edge of a path, between two of the user's own nodes.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hop {
    /// Its number in the description.
    pub edge: usize,
    /// Where it leads.
    pub to: NodeId,
}

impl Problem {
    /// The paths that `plan` leaves. It is only for exposure, whose game has every edge turned round.
    #[doc(hidden)]
    pub fn paths(&self, plan: Plan<'_>) -> Paths<'_> {
        let (instance, power) = (self.as_given(), self.as_given().power());
        let toll = |node| {
            if instance.is_defended(node, plan) { instance.strength(node) } else { Length(0) }
        };
        // That game's own start is none of the user's nodes.
        let turned = self.instance();
        let entering = |node| turned.arcs_from(node).filter(|&(tail, _)| !turned.is_start(tail));
        let mut next = vec![None; self.description.nodes.len()];
        let mut best = vec![None; next.len()];
        let mut queue = BinaryHeap::new();
        let mut offer = |queue: &mut BinaryHeap<_>, node: NodeId, (rest, hops): (u64, u32), to| {
            let (toll, known) = (toll(node), &mut best[node.index()]);
            let price = (rest.saturating_add(toll.0), hops);
            if !toll.is_infinite() && price.0 <= power.0 && known.is_none_or(|known| price < known)
            {
                *known = Some(price);
                queue.push(Reverse((price, node, to)));
            }
        };
        let targets = self.description.scenario.targets.iter();
        targets.for_each(|&target| offer(&mut queue, target, (0, 0), target));
        while let Some(Reverse(((price, hops), node, to))) = queue.pop() {
            if next[node.index()].is_none() {
                next[node.index()] = Some(to);
                for (tail, length) in entering(node) {
                    offer(&mut queue, tail, (price.saturating_add(length.0), hops + 1), node);
                }
            }
        }
        Paths { problem: self, next }
    }
}

impl Paths<'_> {
    /// Whether a path leads from `node`, be it one of no edges.
    pub fn leads(&self, node: NodeId) -> bool {
        self.next[node.index()].is_some()
    }

    /// The first edge of the path from one of the user's own nodes.
    pub fn hop(&self, from: NodeId) -> Option<Hop> {
        let next = self.next[from.index()].filter(|&next| next != from)?;
        Some(match self.problem.description.edge_of_site(next) {
            Some(edge) => Hop { edge, to: self.next[next.index()]? },
            None => Hop { edge: self.problem.link_between(from, next)?.edge, to: next },
        })
    }

    /// The whole of that path.
    pub fn from(&self, node: NodeId) -> impl Iterator<Item = Hop> {
        std::iter::successors(self.hop(node), |hop| self.hop(hop.to))
    }
}
