//! The search for walls in little memory, and against the other methods, on fields too large to exhaust.

use super::super::Exact;
use crate::random::Random;
use crate::{Builder, Cost, Edge, Instance, Length, NodeId, Objective, Shape, Solver};
use std::vec;
use std::vec::Vec;

/// Cells of value 1 with some ways between them missing, to be kept from the rim. One in five may belong
/// to one of some `controls`.
fn field(side: u32, seed: u64, controls: u32) -> Instance<'static> {
    let (random, cells) = (&mut Random::new(seed), (0..side * side).map(NodeId));
    let across = cells.clone().filter(|cell| cell.0 % side > 0).map(|cell| (cell, cell.0 - 1));
    let down = cells.clone().skip(side as usize).map(|cell| (cell, cell.0 - side));
    let ways = across.chain(down).filter(|_| random.below(4) > 0);
    let edges: Vec<_> = ways.map(|(from, to)| Edge::new(from, NodeId(to), Length(1))).collect();
    let shape = Shape::new(cells.len() + controls as usize, edges.len(), 1).unwrap();
    let shape = shape.with_objective(Objective::Damage).with_controls(controls > 0);
    let mut builder = Builder::new(shape, vec![0; shape.words()].leak()).unwrap();
    builder.power(Length::INFINITE).unwrap().strength(Length::INFINITE).unwrap();
    builder
        .target(NodeId(0))
        .unwrap()
        .limit(0, Cost(u64::from(side) * if controls > 0 { 2 } else { 5 }))
        .unwrap();
    for cell in cells {
        builder.value(cell, 1).unwrap().cost(cell, 0, Cost(5 + random.below_wide(5))).unwrap();
        if [cell.0 % side, cell.0 / side].iter().any(|&at| at == 0 || at == side - 1) {
            builder.start(cell).unwrap();
        } else if controls > 0 && random.below(5) == 0 {
            let control = NodeId(side * side + random.below(controls as usize) as u32);
            builder.control(cell, control).unwrap().cost(control, 0, Cost(20)).unwrap();
        }
    }
    builder.build(edges).unwrap()
}

/// The damage that is proven with this kernel, and the branches that it took. No bound on the way is false.
fn solve(instance: &Instance<'_>, kernel: usize) -> (u64, u64) {
    let mut memory = vec![u64::MAX / 3; Exact::words(instance, kernel)];
    let (mut exact, mut bound) = (Exact::begin(instance, 0, kernel, &mut memory), 0);
    while !exact.progress().finished {
        exact.step();
        bound = exact.progress().lower_bound.max(bound);
    }
    assert_eq!(bound, exact.progress().damage);
    (bound, exact.insight().tree_nodes)
}

#[test]
fn a_tree_that_outgrows_its_memory_goes_on_depth_first() {
    let mut outgrown = 0;
    for seed in 0..40 {
        let instance = field(16, seed, 0);
        let ((damage, branches), ample) = (solve(&instance, 16), solve(&instance, 200));
        assert_eq!(damage, ample.0, "seed {seed}");
        outgrown += u32::from(branches > 16 * 16 / 4);
    }
    assert!(outgrown >= 5, "only {outgrown} trees outgrew their memory");
}

#[test]
fn agrees_with_branch_and_cut() {
    for seed in 0..40 {
        let instance = field(7, seed, 0);
        assert_eq!(solve(&instance, 15).0, solve(&instance, 64).0, "seed {seed}");
    }
}

/// The smaller kernel has no room for the search, and the larger has.
#[test]
fn beside_controls_it_only_gives_a_first_plan() {
    let mut bettered = 0;
    for seed in 0..12 {
        let instance = field(12, seed, 3);
        let mut memory = vec![0; Exact::words(&instance, 64)];
        let mut exact = Exact::begin(&instance, 0, 64, &mut memory);
        assert!(exact.has_walls(), "seed {seed}");
        while exact.has_walls() {
            exact.step();
        }
        let (guided, end) = (exact.progress().damage, exact.run());
        assert_eq!([end.damage, end.lower_bound], [solve(&instance, 15).0; 2], "seed {seed}");
        bettered += u32::from(end.damage < guided);
    }
    assert!(bettered >= 3, "controls bettered only {bettered} plans");
}
