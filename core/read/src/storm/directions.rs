//! Edges that lead both ways, which a storm cannot have: a map's joins, and reaches of no known direction.

use crate::notes::{Notes, counted};
use foldhash::HashMap;
use standoff_core::NodeId;
use standoff_model::{Decimal, Description, Edge, Edges, phrase};
use std::collections::VecDeque;
use std::collections::hash_map::Entry;

/// Makes each of them lead downstream.
pub fn settle(description: &mut Description, notes: &mut Notes) {
    let edges = &description.edges;
    let two_way = (0..edges.len()).filter(|&edge| edges.is_two_way(edge));
    let (joins, reaches): (Vec<_>, Vec<_>) =
        two_way.partition(|&it| edges.get(it).length == Decimal::ZERO);
    if let Some(&first) = reaches.first() {
        notes.caution(format!(
            "the file gives no direction for {}, so each is taken to lead to the nearest way on, or else \
             as it is drawn. The first is at {}",
            counted(reaches.len(), "edge"),
            phrase::located(description, edges.get(first).from)
        ), "give them a flow_direction if that is wrong");
        turn_to_exits(&mut description.edges, &reaches, &joins);
    }
    gather(&mut description.edges, &joins);
    description.edges.set_one_way();
}

fn neighbours(edges: &Edges, among: &[usize]) -> HashMap<NodeId, Vec<NodeId>> {
    let mut neighbours = HashMap::<NodeId, Vec<NodeId>>::default();
    for Edge { from, to, .. } in among.iter().map(|&edge| edges.get(edge)) {
        neighbours.entry(from).or_default().push(to);
        neighbours.entry(to).or_default().push(from);
    }
    neighbours
}

fn turn_to_exits(edges: &mut Edges, reaches: &[usize], joins: &[usize]) {
    let neighbours = neighbours(edges, &[reaches, joins].concat());
    let exits = edges.iter().enumerate().filter(|(edge, _)| !edges.is_two_way(*edge));
    let mut waiting: VecDeque<_> = exits.map(|(_, edge)| (edge.from, 0)).collect();
    let mut steps = HashMap::<NodeId, usize>::default();
    while let Some((node, count)) = waiting.pop_front() {
        if let (Some(others), Entry::Vacant(entry)) = (neighbours.get(&node), steps.entry(node)) {
            entry.insert(count);
            waiting.extend(others.iter().map(|&other| (other, count + 1)));
        }
    }
    for &reach in reaches {
        let Edge { from, to, .. } = edges.get(reach);
        if steps.get(&from) < steps.get(&to) {
            edges.reverse(reach);
        }
    }
}

/// The ends that joins tie together are one spot. Its water gathers at one of them, from which every
/// reach then leaves.
fn gather(edges: &mut Edges, joins: &[usize]) {
    let neighbours = neighbours(edges, joins);
    let is_tied = |edge: &usize| {
        neighbours.contains_key(&edges.get(*edge).from) && joins.binary_search(edge).is_err()
    };
    let leaving: Vec<_> = (0..edges.len()).filter(is_tied).collect();
    // By end: where its spot gathers, and when the search from there met it.
    let mut spots = HashMap::<NodeId, (NodeId, usize)>::default();
    for root in leaving.iter().chain(joins).map(|&edge| edges.get(edge).from) {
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
    for &edge in joins {
        let Edge { from, to, .. } = edges.get(edge);
        if spots[&from].1 < spots[&to].1 {
            edges.reverse(edge);
        }
    }
}
