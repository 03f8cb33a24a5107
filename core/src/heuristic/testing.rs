//! Instances for the operators' tests.

use super::bits;
use crate::random::Random;
use crate::{Builder, Cost, Edge, Instance, Length, NodeId, Shape, Word};
use std::vec::Vec;

/// Memory that holds rubbish.
pub fn memory() -> &'static mut [Word] {
    std::vec![0xdead_beef_dead_beef; 1 << 13].leak()
}

pub fn plan(nodes: &[usize]) -> [Word; 1] {
    [nodes.iter().map(|node| 1 << node).sum()]
}

pub fn nodes(plan: &[Word]) -> Vec<usize> {
    bits::members(plan).collect()
}

/// A road from the start, node 4, to the target, node 0, with 10 between nodes. The attacker has
/// just enough power, and a facility takes 15 of it. Nodes 0 to 3 cost (1, 8), (5, 2), (9, 4) and (3, 1).
pub fn road(limits: [u64; 2]) -> &'static Instance<'static> {
    let mut builder = Builder::new(Shape::new(5, 4, 2).unwrap(), memory()).unwrap();
    builder.start(NodeId(4)).unwrap().target(NodeId(0)).unwrap();
    builder.power(Length(40)).unwrap().strength(Length(15)).unwrap();
    for (budget, costs) in [[1, 5, 9, 3], [8, 2, 4, 1]].into_iter().enumerate() {
        builder.limit(budget, Cost(limits[budget])).unwrap();
        for (node, cost) in (0..).zip(costs) {
            builder.cost(NodeId(node), budget, Cost(cost)).unwrap();
        }
    }
    let edges = (0..4).map(|node| Edge::new(NodeId(node), NodeId(node + 1), Length(10)));
    std::boxed::Box::leak(builder.build(edges).unwrap().into())
}

/// A small instance after the paper's recipe: 70 nodes, each joined to the next three.
pub fn band(seed: u64) -> &'static Instance<'static> {
    let mut random = Random::new(seed);
    let mut draw = || 1 + random.below(9) as u64;
    let pairs = (0..70).flat_map(|from| (from + 1..70).take(3).map(move |to| (from, to)));
    let edges: Vec<_> =
        pairs.map(|(a, b)| Edge::new(NodeId(a), NodeId(b), Length(draw()))).collect();
    let shape = Shape::new(70, edges.len(), 2).unwrap();
    let mut builder = Builder::new(shape, memory()).unwrap();
    builder.start(NodeId(69)).unwrap().target(NodeId(0)).unwrap();
    builder.power(Length(60)).unwrap().strength(Length(12)).unwrap();
    builder.recharge(NodeId(45), Length(20)).unwrap();
    for budget in 0..2 {
        builder.limit(budget, Cost(60)).unwrap();
        for node in 0..70 {
            builder.cost(NodeId(node), budget, Cost(draw())).unwrap();
        }
    }
    std::boxed::Box::leak(builder.build(edges).unwrap().into())
}
