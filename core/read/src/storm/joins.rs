//! The joins of a map, which have no length and lead both ways, as ways that lead downstream.

use foldhash::{HashMap, HashSet};
use standoff_core::NodeId;
use standoff_model::{Decimal, Description, Edge};

/// The ends that joins tie together are one spot. Its water gathers at one of them, from which every
/// reach then leaves.
pub fn orient(description: &mut Description) {
    let edges = &mut description.edges;
    let is_join = |&edge: &usize| edges.is_two_way(edge) && edges.get(edge).length == Decimal::ZERO;
    let joins: Vec<_> = (0..edges.len()).filter(is_join).collect();
    if joins.is_empty() {
        return;
    }
    let mut neighbours = HashMap::<NodeId, Vec<NodeId>>::default();
    for Edge { from, to, .. } in joins.iter().map(|&edge| edges.get(edge)) {
        neighbours.entry(from).or_default().push(to);
        neighbours.entry(to).or_default().push(from);
    }
    let is_tied = |&edge: &usize| neighbours.contains_key(&edges.get(edge).from) && !is_join(&edge);
    let leaving: Vec<_> = (0..edges.len()).filter(is_tied).collect();
    // By end: where its spot gathers, and when the search from there met it.
    let mut spots = HashMap::<NodeId, (NodeId, usize)>::default();
    for root in leaving.iter().chain(&joins).map(|&edge| edges.get(edge).from) {
        let mut waiting = vec![root];
        while let Some(end) = waiting.pop() {
            if !spots.contains_key(&end) {
                spots.insert(end, (root, spots.len()));
                waiting.extend(&neighbours[&end]);
            }
        }
    }
    for edge in leaving {
        let whole = edges.get(edge);
        edges.set(edge, Edge { from: spots[&whole.from].0, ..whole });
    }
    for &edge in &joins {
        let Edge { from, to, .. } = edges.get(edge);
        if spots[&from].1 < spots[&to].1 {
            edges.reverse(edge);
        }
    }
    let joins: HashSet<_> = joins.into_iter().collect();
    edges.set_one_way(|edge| joins.contains(&edge));
}
