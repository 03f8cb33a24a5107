//! The exact solver against exhaustion, and against itself in other amounts of memory.

mod support;

use standoff_core::exact::Exact;
use standoff_core::{Instance, Length, NodeId, PlanBuf, Progress, Solver, Word};
use support::{Dice, Node, Problem, dirty, mask, streets};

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
fn matches_exhaustion_in_any_memory() {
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
fn the_linear_programme_agrees_with_plain_branching() {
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
