//! Whether a tree of routes calls for a row. Any tree would be sound; the weights only say which is meant.

use super::cut::{Row, most_strength};
use super::demand::{Demand, KeepOut};
use super::game::{INFINITE, NodeId};
use super::text::{Words, term};
use anyhow::{Context, Result, ensure};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

/// No route of the tree weighs so much.
const WHOLE: u64 = 1 << 14;

/// A node of the tree, and the route to it.
#[derive(Clone, Copy)]
struct Route {
    /// Its weight, its hops and the node before. The least wins.
    rank: (u64, u64, Option<NodeId>),
    /// The weights that it has met, by their places among those below [`WHOLE`].
    met: u64,
    /// The variable of its last node, unless that has a weight which the route has met before.
    pays: Option<NodeId>,
}

/// Reads `WEIGHT… row … >= NEED`, and returns the row if every plan that meets the demand keeps it.
pub fn check(demand: &Demand<'_>, words: &mut Words<'_>) -> Result<Row> {
    let (network, game) = (demand.network, demand.network.game);
    ensure!(
        matches!(demand.families[0].keep_out, KeepOut::Forfeits) && network.is_tireless,
        "a tree is for damage by an attacker that never tires"
    );
    let mut bits = (0..u64::BITS).map(|bit| 1_u64 << bit);
    let weights = words.list(Some("row"), |word| {
        let (variable, weight) = term(word)?;
        let bit = if weight < WHOLE { bits.next() } else { Some(0) };
        Ok((demand.candidate(variable)?, (weight, bit.context("more than 64 weights are parts")?)))
    })?;
    let row = Row::read(demand, words)?;
    words.afford(network.sites().saturating_add(network.arcs))?;

    let (routes, order) = grow(demand, &weights.into_iter().collect());
    let mut behind = vec![0_u64; game.nodes.len()];
    let (mut shielded, mut total) = (BTreeMap::<NodeId, u64>::new(), 0_u64);
    for (node, route) in order.iter().rev().filter_map(|&it| Some((it, routes[it.index()]?))) {
        let value = game.node(node).value.saturating_add(behind[node.index()]);
        let sum = route.rank.2.map_or(&mut total, |parent| &mut behind[parent.index()]);
        *sum = sum.saturating_add(value);
        if let Some(variable) = route.pays.filter(|_| value > 0) {
            let sum = shielded.entry(variable).or_default();
            *sum = sum.saturating_add(value);
        }
    }
    ensure!(total < INFINITE, "the numbers are too large");
    let excess = total.saturating_sub(demand.limits[game.limits.len()]);
    let items: Vec<_> =
        shielded.into_iter().map(|(it, value)| (row.coefficient(it).into(), value)).collect();
    if let Some(allowed) = row.need.checked_sub(1) {
        ensure!(
            most_strength(&items, allowed, words)? < excess,
            "the cut is overstated: sites whose coefficients add up to less than {} may save enough",
            row.need
        );
    }
    Ok(row)
}

/// Dijkstra's search from the starts. Returns each node's route, and the nodes, each after its parent.
fn grow(
    demand: &Demand<'_>,
    weights: &BTreeMap<NodeId, (u64, u64)>,
) -> (Vec<Option<Route>>, Vec<NodeId>) {
    let (network, game) = (demand.network, demand.network.game);
    let (mut routes, mut order) = (vec![None::<Route>; game.nodes.len()], Vec::new());
    let mut queue = BinaryHeap::new();
    for (start, _) in game.starts() {
        routes[start.index()] = Some(Route { rank: (0, 0, None), met: 0, pays: None });
        queue.push(Reverse(((0, 0, None), start)));
    }
    while let Some(Reverse((rank, node))) = queue.pop() {
        let Some(here) = routes[node.index()].filter(|route| route.rank == rank) else { continue };
        order.push(node);
        for &(head, _) in &game.node(node).arcs {
            let variable = demand.variable(head);
            let (weight, bit) = variable.and_then(|it| weights.get(&it).copied()).unwrap_or((0, 0));
            let is_new = here.met & bit == 0;
            let weight = rank.0.saturating_add(if is_new { weight } else { 0 });
            let rank = (weight, rank.1.saturating_add(1), Some(node));
            let is_open = weight < WHOLE && network.toll(head, &[]) != INFINITE;
            if is_open && routes[head.index()].is_none_or(|known| rank < known.rank) {
                let pays = variable.filter(|_| is_new);
                routes[head.index()] = Some(Route { rank, met: here.met | bit, pays });
                queue.push(Reverse((rank, head)));
            }
        }
    }
    (routes, order)
}
