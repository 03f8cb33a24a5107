//! The evaluator against a move-by-move simulation of the rules.

use crate::game::{Game, INFINITE};
use crate::support::{Dice, Problem, dirty};
use standoff_core::{Evaluator, Measure, NodeId, PlanBuf, Route, Stop, Word};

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
fn the_fast_path_follows_the_rules() {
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

fn for_each_case(mut check: impl FnMut(&Game, &mut Evaluator<'_>, u64, &PlanBuf<[u64; 1]>)) {
    for seed in 0..2200_u64 {
        let draw = if seed < 1500 { Game::random } else { Game::with_controls };
        let (game, mut memory) = (draw(seed, 14), Vec::new());
        let instance = game.build(&mut memory);
        let mut memory = vec![seed; Evaluator::words(instance.shape())];
        let mut evaluator = Evaluator::new(&instance, &mut memory).unwrap();
        let noise = seed.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        for bits in [0, noise >> 20 & noise >> 40, noise >> 30] {
            let (mask, mut plan) = (bits & game.open_sites(), PlanBuf::new([0]));
            instance.nodes().for_each(|node| plan.set(node, mask >> node.0 & 1 == 1));
            check(&game, &mut evaluator, mask, &plan);
        }
    }
}

/// Makes the route's moves, and returns where it ends, with what power, and after how many stops.
fn follow(game: &Game, plan: u64, route: Route<'_>) -> (usize, u64, usize) {
    let (mut at, mut stops) = (None, Vec::new());
    for stop in route {
        let node = stop.node.index();
        let mut power = at.map_or_else(
            || game.starts[&node],
            |(tail, power)| {
                let length = game.arcs(tail).filter(|arc| arc.0 == node).map(|arc| arc.1).min();
                game.enter(plan, power, node, length.unwrap()).unwrap()
            },
        );
        if stop.recharges_here {
            assert_ne!(stops.last(), Some(&node), "{game:?}");
            stops.push(node);
            power = power.saturating_add(game.recharges[&node]).min(game.capacity);
        }
        assert_eq!((stop.power.0, stop.recharged), (power, !stops.is_empty()), "{game:?}");
        at = Some((node, power));
    }
    (at.unwrap().0, at.unwrap().1, stops.len())
}

#[test]
fn every_figure_agrees_with_the_simulation() {
    let (mut margins, mut endless) = (0, 0);
    for_each_case(|game, evaluator, mask, plan| {
        let (plan, standoff) = (plan.as_plan(), game.standoff(mask));
        let (outcome, margin) = (evaluator.evaluate(plan), evaluator.margin(plan));
        assert_eq!(
            (outcome.standoff.0, outcome.recharged, outcome.damage),
            (standoff, standoff < game.standoff_by(game.measure, mask, 0), game.damage(mask, 0)),
            "{mask:b} in {game:?}"
        );
        assert_eq!(margin.map(|margin| margin.0), game.margin(mask), "{mask:b} in {game:?}");
        assert_eq!(evaluator.approach(plan).0, game.standoff_by(Measure::Edges, mask, game.stops));
        let mut reach = vec![None; game.nodes.len()];
        evaluator.reach(plan, |stop| {
            reach[stop.node.index()] = reach[stop.node.index()].max(Some(stop.power.0));
        });
        assert_eq!(reach, game.reach(mask, game.stops, 0), "{mask:b} in {game:?}");
        margins += u32::from(margin.is_some_and(|margin| margin.0 > 0));
        endless += u32::from(reach.contains(&Some(INFINITE)));
    });
    assert!(margins > 500 && endless > 300, "{margins} margins, {endless} tireless attackers");
}

#[test]
fn routes_are_legal_and_recharge_only_for_a_gain() {
    let mut long_trips = 0;
    for_each_case(|game, evaluator, mask, plan| {
        let route = evaluator.route(plan.as_plan());
        let (outcome, (node, power, stops)) = (route.outcome(), follow(game, mask, route));
        let standoff = |stops| game.standoff_by(game.measure, mask, stops);
        assert_eq!((outcome.stopped_at.index(), outcome.standoff.0), (node, standoff(stops)));
        assert_eq!(outcome.standoff.0, standoff(game.stops));
        assert!(stops == 0 || standoff(stops - 1) > standoff(stops), "{mask:b} in {game:?}");
        assert!(outcome.onward.is_none_or(|(_, along)| along.0 <= power));

        let last = game.nodes.len() - 1;
        let reaches = |stops| game.reach(mask, stops, 0)[last].is_some();
        let route = evaluator.route_to(plan.as_plan(), NodeId(last as u32));
        assert_eq!(route.is_some(), reaches(game.stops));
        if let Some((node, _, stops)) = route.map(|route| follow(game, mask, route)) {
            assert!(node == last && (stops == 0 || !reaches(stops - 1)));
            long_trips += u32::from(stops > 1);
        }
    });
    assert!(long_trips > 20, "only {long_trips} trips had several stops");
}
