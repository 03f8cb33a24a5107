//! The evaluator against a move-by-move simulation of the rules.

mod support;

use standoff_core::{Evaluator, NodeId, PlanBuf, Stop, Word};
use support::{Dice, Problem, dirty};

fn assert_legal(problem: &Problem, plan: Word, route: &[Stop]) {
    let mut power = problem.power;
    assert!(problem.starts.contains(&route[0].node.index()));
    for (index, stop) in route.iter().enumerate() {
        let before = index.checked_sub(1).map(|before| route[before]);
        if let Some(before) = before {
            let arcs = problem
                .arcs()
                .filter(|arc| (arc.0, arc.1) == (before.node.index(), stop.node.index()));
            let cost = arcs.map(|arc| arc.2).min().expect("an edge")
                + problem.toll(plan, stop.node.index());
            power = power.checked_sub(cost).expect("enough power");
        }
        if stop.recharged != before.is_some_and(|before| before.recharged) {
            let (depot, amount) = problem.recharge.expect("a recharge node");
            assert!(stop.recharged && depot == stop.node.index());
            power = (power + amount).min(problem.capacity);
        }
        assert_eq!(stop.power.0, power);
    }
}

#[test]
fn value_route_and_reach_follow_the_rules() {
    let (mut recharges, mut detours) = (0, 0);
    for seed in 0..4000 {
        let problem = Problem::random(seed, 14);
        let mut memory = Vec::new();
        let instance = problem.build(&mut memory).unwrap();
        let mut memory = dirty(Evaluator::words(instance.shape()));
        let mut evaluator = Evaluator::new(&instance, &mut memory).unwrap();
        let dice = &mut Dice::new(seed);
        for _ in 0..4 {
            let mask = dice.below(1 << 14) & dice.below(1 << 14) & problem.open_sites();
            let mut plan = PlanBuf::new([0]);
            instance.nodes().for_each(|node| plan.set(node, mask >> node.0 & 1 == 1));
            let plan = plan.as_plan();
            assert_eq!(instance.is_feasible(plan), problem.is_feasible(mask), "seed {seed}");

            let outcome = evaluator.evaluate(plan);
            assert_eq!(
                (outcome.standoff.0, outcome.recharged),
                problem.simulate(mask),
                "seed {seed}"
            );

            let route: Vec<_> = evaluator.route(plan).collect();
            assert_legal(&problem, mask, &route);
            let last = route[route.len() - 1];
            assert_eq!(
                (instance.distance(last.node), last.recharged),
                (Some(outcome.standoff), outcome.recharged)
            );

            let mut reach = vec![[None; 2]; problem.nodes.len()];
            evaluator.reach(plan, |stop| {
                reach[stop.node.index()][usize::from(stop.recharged)] = Some(stop.power.0)
            });
            assert_eq!(reach, problem.play(mask), "seed {seed}");

            let visited: std::collections::BTreeSet<NodeId> =
                route.iter().map(|stop| stop.node).collect();
            recharges += u32::from(outcome.recharged);
            detours += u32::from(visited.len() < route.len());
        }
    }
    assert!(
        recharges > 500 && detours > 20,
        "too few hard cases: {recharges} recharges, {detours} detours"
    );
}
