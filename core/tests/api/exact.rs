//! The exact solver against exhaustion, and against itself in other amounts of memory.

use crate::game::{self, Game, INFINITE};
use crate::support::{Dice, Node, Problem, dirty, mask, streets};
use standoff_core::exact::Exact;
use standoff_core::{
    Instance, Length, Measure, NodeId, Objective, PlanBuf, Prefer, Progress, Site, Solver, Word,
};

/// Runs to the end, checking every state on the way.
fn solve(
    problem: &Problem,
    instance: &Instance<'_>,
    memory: &mut [Word],
    optimum: u64,
) -> Progress {
    let mut exact = Exact::new(instance, 7, memory).unwrap();
    let mut checked = None;
    loop {
        let (progress, plan) = (exact.progress(), mask(exact.plan()));
        assert!(progress.upper_bound.0 >= optimum, "a false bound for {problem:?}");
        if checked.replace((plan, progress.standoff)) != Some((plan, progress.standoff)) {
            assert!(problem.is_feasible(plan), "{problem:?}");
            assert_eq!(problem.simulate(plan).0, progress.standoff.0, "{problem:?}");
            for node in exact.plan().iter() {
                assert!(
                    problem.simulate(plan ^ 1 << node.0).0 < progress.standoff.0,
                    "{node} is needless in {problem:?}"
                );
            }
        }
        if progress.finished {
            assert_eq!(
                (progress.standoff.0, progress.upper_bound.0),
                (optimum, optimum),
                "{problem:?}"
            );
            return progress;
        }
        assert!(progress.steps < 5_000_000, "no end to {problem:?}");
        exact.step();
    }
}

#[test]
fn classic_problems_match_exhaustion_in_any_memory() {
    let mut budget_bound = 0;
    for seed in 0..5000 {
        let problem = Problem::random(seed, 12);
        let mut memory = Vec::new();
        let instance = problem.build(&mut memory).unwrap();
        let (least, optimum) = (Exact::minimum_words(&instance), problem.exhaust());
        for words in [least, least + Dice::new(seed).index(600), least + 8000] {
            solve(&problem, &instance, &mut dirty(words), optimum);
        }
        budget_bound += u32::from(optimum < problem.simulate(problem.open_sites()).0);
    }
    assert!(budget_bound > 500, "the budgets bind in only {budget_bound} problems");
}

/// In the least memory there is no linear programme, so the two searches have little in common.
#[test]
fn the_linear_programme_agrees_with_branching_on_routes() {
    let mut tree_nodes = 0;
    for seed in 0..60 {
        let problem = streets(seed);
        let mut memory = Vec::new();
        let instance = problem.build(&mut memory).unwrap();
        let mut memory = dirty(Exact::minimum_words(&instance) + 70_000);
        let mut exact = Exact::new(&instance, seed, &mut memory).unwrap();
        let optimum = exact.run().standoff.0;
        tree_nodes += exact.insight().tree_nodes;
        for spare in [0, 1500] {
            solve(
                &problem,
                &instance,
                &mut dirty(Exact::minimum_words(&instance) + spare),
                optimum,
            );
        }
    }
    assert!(tree_nodes > 100, "only {tree_nodes} nodes");
}

#[test]
fn the_search_ignores_what_the_memory_held() {
    for seed in 0..20 {
        let problem = streets(seed);
        let mut memory = Vec::new();
        let instance = problem.build(&mut memory).unwrap();
        let words = Exact::minimum_words(&instance) + 70_000;
        let run = |mut memory: Vec<Word>| Exact::new(&instance, seed, &mut memory).unwrap().run();
        assert_eq!(run(vec![0; words]), run(dirty(words)));
        assert_eq!(run(vec![0; words]), run(vec![Word::MAX; words]));
    }
}

/// Two ways from node 0 to node 3, each with one site.
fn two_gates(limit: u64) -> Problem {
    let node = |cost| Node { strength: 100, costs: vec![cost], ..Node::default() };
    Problem {
        edges: vec![(0, 1, 1), (0, 2, 1), (1, 3, 1), (2, 3, 1)],
        starts: vec![0],
        targets: vec![3],
        power: 10,
        capacity: 10,
        limits: vec![limit],
        nodes: vec![node(1), node(5_000_000), node(5_000_001), node(1)],
        ..Problem::default()
    }
}

#[test]
fn budgets_are_exact() {
    for (limit, optimum) in [(10_000_000, 1), (10_000_001, 2)] {
        let (problem, mut memory) = (two_gates(limit), Vec::new());
        let instance = problem.build(&mut memory).unwrap();
        solve(&problem, &instance, &mut dirty(Exact::recommended_words(&instance)), optimum);
    }
}

#[test]
fn too_little_memory_is_an_error_that_says_how_much() {
    let mut memory = Vec::new();
    let instance = two_gates(1).build(&mut memory).unwrap();
    let least = Exact::minimum_words(&instance);
    let error = Exact::new(&instance, 0, &mut dirty(least - 1)).err().unwrap();
    assert_eq!((error.needed, error.given), (least, least - 1));
}

#[test]
fn a_suggestion_is_trimmed_and_an_unaffordable_one_ignored() {
    let mut everything = PlanBuf::new([0]);
    (1..4).for_each(|node| everything.set(NodeId(node), true));
    for (limit, optimum, plan) in [(10_000_002, 2, 0b0110), (10_000_000, 1, 0b1000)] {
        let mut memory = Vec::new();
        let instance = two_gates(limit).build(&mut memory).unwrap();
        let mut memory = dirty(Exact::recommended_words(&instance));
        let mut exact = Exact::new(&instance, 0, &mut memory).unwrap();
        exact.suggest(everything.as_plan());
        exact.assume_upper_bound(Length(optimum));
        assert_eq!((exact.run().standoff.0, mask(exact.plan())), (optimum, plan));
    }
}

/// Runs to the end, checking every state on the way. Returns the plan.
fn solve_game(game: &Game, spare: usize, optimum: Option<i64>) -> u64 {
    let mut memory = Vec::new();
    let instance = game.build(&mut memory);
    let mut memory = vec![0xdead_beef_dead_beef; Exact::minimum_words(&instance) + spare];
    let mut exact = Exact::new(&instance, 7, &mut memory).unwrap();
    let mut checked = None;
    loop {
        let (progress, plan) = (exact.progress(), mask(exact.plan()));
        let bound = game.bound_on_score(progress);
        assert!(optimum.is_none_or(|optimum| bound >= optimum), "a false bound for {game:?}");
        if checked.replace(plan) != Some(plan) {
            assert!(game.is_feasible(plan), "{game:?}");
            let figures = (progress.standoff.0, progress.damage);
            assert_eq!(figures, (game.standoff(plan), game.damage(plan, 0)), "{game:?}");
        }
        if progress.finished {
            assert!(progress.is_optimal() && bound == game.score(plan), "{game:?}");
            assert_eq!(progress.is_preferred, game.prefer.is_some());
            return plan;
        }
        assert!(progress.steps < 200_000, "no end to {game:?}");
        exact.step();
    }
}

#[test]
fn every_mix_of_features_matches_exhaustion_in_any_memory() {
    matches_exhaustion(Game::random);
}

#[test]
fn so_does_every_mix_with_controls() {
    matches_exhaustion(Game::with_controls);
}

fn matches_exhaustion(draw: fn(u64, usize) -> Game) {
    let (mut budget_bound, mut ties_broken) = (0, 0);
    for seed in 0..2500 {
        let game = draw(seed, 12);
        let best = game.exhaust();
        for spare in [0, 100 + seed as usize % 900, 90_000] {
            let plan = solve_game(&game, spare, Some(best.0));
            assert_eq!(game.merit(plan), best, "seed {seed}, {spare} words: {game:?}");
            for site in (0..64).filter(|site| plan >> site & 1 == 1) {
                let without = game.merit(plan ^ 1 << site);
                assert!(without < best, "{site} is needless for seed {seed}, {spare} words");
            }
        }
        budget_bound += u32::from(best.0 < game.score(game.open_sites()));
        let indifferent = Game { prefer: None, ..game.clone() };
        ties_broken += u32::from(game.merit(solve_game(&indifferent, 0, Some(best.0))) < best);
    }
    assert!(budget_bound > 300 && ties_broken > 100, "{budget_bound} and {ties_broken}");
}

#[test]
fn damage_against_walls_matches_exhaustion() {
    for seed in 0..4000 {
        let game = Game::against_walls(seed, 12);
        let best = game.exhaust();
        let plan = solve_game(&game, 90_000, Some(best.0));
        assert_eq!(game.merit(plan), best, "seed {seed}: {game:?}");
        for site in (0..64).filter(|site| plan >> site & 1 == 1) {
            assert!(game.merit(plan ^ 1 << site) < best, "{site} is needless for seed {seed}");
        }
    }
}

/// In the least memory there is no programme and hardly a case, so the two searches have little in common.
#[test]
fn larger_games_get_one_answer_in_any_memory() {
    for (seed, draw) in
        (0..400).flat_map(|seed| [Game::random, Game::with_controls].map(|it| (seed, it)))
    {
        let game = draw(seed, 30);
        let best = game.merit(solve_game(&game, 200_000, None));
        for spare in [0, 4000] {
            let plan = solve_game(&game, spare, Some(best.0));
            assert_eq!(game.merit(plan), best, "seed {seed}, {spare} words: {game:?}");
        }
    }
}

/// The depot is at the target's door, which must not count as inside when the standoff is 0.
#[test]
fn a_margin_is_sought_even_at_a_standoff_of_nothing() {
    let node =
        |site| game::Node { site, strength: INFINITE, costs: vec![1], value: 0, straight: 0 };
    let game = Game {
        nodes: [Site::Forbidden, Site::Forbidden, Site::Open].map(node).into(),
        edges: vec![(0, 1, 5), (1, 2, 0)],
        directed: true,
        starts: [(0, 32)].into(),
        targets: vec![2],
        capacity: 37,
        recharges: [(1, 13)].into(),
        stops: 2,
        limits: vec![1],
        measure: Measure::Nodes,
        objective: Objective::Standoff,
        prefer: Some(Prefer::Margin),
        controls: [].into(),
    };
    assert_eq!(solve_game(&game, 0, Some(0)), 0b100);
}

/// A square of streets with walls against unlimited power, from anywhere 8 blocks or more from its middle.
fn cordon(side: usize) -> Game {
    let blocks = |node: usize| (node % side).abs_diff(side / 2) + (node / side).abs_diff(side / 2);
    let node = |node| game::Node {
        site: Site::Open,
        strength: INFINITE,
        costs: vec![1],
        value: 0,
        straight: blocks(node) as u64,
    };
    let across = (0..side * side).filter(|node| node % side > 0).map(|node| (node, node - 1, 1));
    Game {
        nodes: (0..side * side).map(node).collect(),
        edges: across.chain((side..side * side).map(|node| (node, node - side, 1))).collect(),
        directed: false,
        starts: (0..side * side).filter(|&at| blocks(at) >= 8).map(|at| (at, INFINITE)).collect(),
        targets: vec![side / 2 * (side + 1)],
        capacity: INFINITE,
        recharges: [].into(),
        stops: 1,
        limits: vec![17],
        measure: Measure::Straight,
        objective: Objective::Standoff,
        prefer: Some(Prefer::Cost),
        controls: [].into(),
    }
}

#[test]
fn the_map_beyond_the_starts_takes_no_work() {
    let [small, large] = [21, 101].map(|side| {
        let mut memory = Vec::new();
        let instance = cordon(side).build(&mut memory);
        let mut memory = vec![0; Exact::recommended_words(&instance)];
        let mut exact = Exact::new(&instance, 0, &mut memory).unwrap();
        (exact.run().standoff, exact.plan().len(), exact.insight().work)
    });
    // The 16 crossings that are four blocks away leave the attacker at five.
    assert_eq!((small.0, small.1), (Length(5), 16));
    assert_eq!(small, large);
}
