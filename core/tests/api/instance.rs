//! What the builder refuses, and changing an instance in place.

use crate::support::{Dice, Node, Problem, dirty};
use standoff_core::{Builder, Edge, Evaluator, InstanceError, Length, NodeId, Plan, Shape, Site};

fn line() -> Problem {
    let nodes = vec![Node::default(); 3];
    Problem {
        directed: true,
        edges: vec![(0, 1, 2), (1, 2, 3)],
        starts: vec![0],
        targets: vec![2],
        nodes,
        ..Problem::default()
    }
}

#[test]
fn a_broken_rule_is_named() {
    let too_large = Shape::new(3, 2, 0).unwrap().max_quantity() + 1;
    let mut guarded = line();
    guarded.nodes[1].site = Site::Installed;
    let cases = [
        (Problem { starts: vec![], ..line() }, InstanceError::NoStart),
        (Problem { targets: vec![], ..line() }, InstanceError::NoTarget),
        (Problem { starts: vec![2], targets: vec![0], ..line() }, InstanceError::NoRoute),
        (Problem { power: 1, ..line() }, InstanceError::CapacityBelowPower),
        (Problem { edges: vec![(0, 3, 1)], ..line() }, InstanceError::UnknownNode(NodeId(3))),
        (Problem { edges: vec![(0, 2, too_large)], ..line() }, InstanceError::QuantityTooLarge),
        (
            Problem { starts: vec![1], ..guarded.clone() },
            InstanceError::InstalledOnAttackerNode(NodeId(1)),
        ),
        (
            Problem { recharge: Some((1, 1)), ..guarded },
            InstanceError::InstalledOnAttackerNode(NodeId(1)),
        ),
    ];
    for (problem, error) in cases {
        assert_eq!(problem.build(&mut Vec::new()).err(), Some(error));
    }
    assert_eq!(Shape::new(Shape::MAX_NODES + 1, 0, 0), Err(InstanceError::TooLarge));
}

#[test]
fn the_edges_must_be_as_many_as_declared() {
    let shape = Shape::new(2, 2, 0).unwrap();
    for count in [1, 3] {
        let mut memory = dirty(shape.words());
        let edges = vec![Edge::new(NodeId(0), NodeId(1), Length(1)); count];
        assert_eq!(
            Builder::new(shape, &mut memory).unwrap().build(edges).err(),
            Some(InstanceError::EdgeCount)
        );
    }
}

#[test]
fn the_longest_edges_add_up_without_overflow() {
    let longest = Shape::new(64, 63, 0).unwrap().max_quantity();
    let edges = (0..63).map(|node| (node, node + 1, longest)).collect();
    let problem = Problem {
        edges,
        targets: vec![63],
        power: longest,
        capacity: longest,
        nodes: vec![Node::default(); 64],
        ..line()
    };
    let mut memory = Vec::new();
    let instance = problem.build(&mut memory).unwrap();
    let mut memory = dirty(Evaluator::words(instance.shape()));
    assert_eq!(
        Evaluator::new(&instance, &mut memory).unwrap().evaluate(Plan::EMPTY).standoff.0,
        62 * longest
    );
}

#[test]
fn a_change_gives_the_instance_that_building_would_or_none() {
    for seed in 0..1000 {
        let (mut problem, dice) = (Problem::random(seed, 10), &mut Dice::new(seed));
        let mut memory = Vec::new();
        let mut instance = problem.build(&mut memory).unwrap();
        for _ in 0..4 {
            let (mut changed, node) = (problem.clone(), dice.index(problem.nodes.len()));
            let result = match dice.below(3) {
                0 => {
                    changed.starts = vec![node];
                    instance.set_starts(&[NodeId(node as u32)])
                }
                1 => {
                    changed.nodes[node].site =
                        [Site::Open, Site::Forbidden, Site::Installed][dice.index(3)];
                    instance.set_site(NodeId(node as u32), changed.nodes[node].site)
                }
                _ => {
                    (changed.power, changed.capacity) = (dice.below(20), dice.below(30));
                    instance.set_power(Length(changed.power), Length(changed.capacity))
                }
            };
            assert_eq!(result.err(), changed.build(&mut Vec::new()).err(), "seed {seed}");
            if result.is_ok() {
                problem = changed;
            }
            assert_eq!(
                instance.open_sites().map(|site| 1 << site.0).sum::<u64>(),
                problem.open_sites()
            );
            let mut memory = dirty(Evaluator::words(instance.shape()));
            let outcome = Evaluator::new(&instance, &mut memory).unwrap().evaluate(Plan::EMPTY);
            assert_eq!((outcome.standoff.0, outcome.recharged), problem.simulate(0), "seed {seed}");
        }
    }
}
