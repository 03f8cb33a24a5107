//! `--require` against exhaustion, on problems that mix every feature, and its proofs against forgery.

use crate::maps::{proof, proven_status, solve};
use crate::small_problem;
use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use standoff_planner::generate::{Kind, Recipe, generate};
use standoff_planner::{
    Decimal, Description, Measure, NodeId, Objective, Planner, Problem, Score, Site, SolveOptions,
};
use std::ops::ControlFlow::Continue;

/// A small problem with no requirement yet, and in one case of three no limit.
fn drawn(seed: u64, random: &mut impl Rng) -> Description {
    let mut description = small_problem(seed).description().clone();
    let mut below = |bound: u64| random.next_u64() % bound;
    description.scenario.measure = [Measure::Nodes, Measure::Edges][below(2) as usize];
    if below(3) == 0 {
        description.scenario.objective = Objective::Damage;
        description
            .nodes
            .iter()
            .for_each(|node| description.nodes.set_value(node, below(5).into()));
    }
    if below(3) == 0 {
        description.scenario.strength = Some(Decimal::INFINITE);
        description
            .nodes
            .iter()
            .for_each(|it| description.nodes.set_strength(it, Decimal::INFINITE));
        description.scenario.set_recharges([]);
        (description.scenario.power, description.scenario.capacity) =
            (Some(Decimal::INFINITE), None);
    }
    if below(3) == 0 {
        description.budgets.truncate(below(2) as usize);
        description.budgets.iter_mut().for_each(|budget| budget.limit = Decimal::INFINITE);
        description.unlimited = true;
    }
    description
}

/// Each plan that no limit of 0 rules out, with its score and its cost or load.
fn all_plans(description: &Description) -> Vec<(Vec<NodeId>, Score, f64)> {
    let planner = Planner::from(Problem::new(description.clone()).unwrap());
    let sites: Vec<_> = planner.problem().instance().open_sites().collect();
    let plan = |bits: u32| {
        let plan: Vec<_> =
            (0..).zip(&sites).filter(|(at, _)| bits >> at & 1 == 1).map(|it| *it.1).collect();
        let shares = description.budgets.iter().map(|budget| {
            let used: f64 = plan.iter().map(|&site| budget.cost(site).to_f64()).sum();
            if budget.limit.is_infinite() { used } else { used / budget.limit.to_f64() }
        });
        let cost = shares
            .fold(if description.budgets.is_empty() { plan.len() as f64 } else { 0.0 }, f64::max);
        cost.is_finite().then(|| (plan.clone(), planner.evaluate_sites(plan).score(), cost))
    };
    (0..1 << sites.len()).filter_map(plan).collect()
}

fn requiring(description: &Description, value: Decimal) -> Planner {
    let mut description = description.clone();
    description.scenario.require = Some(value);
    Problem::new(description).unwrap().into()
}

#[test]
fn the_cheapest_plan_is_that_of_exhaustion_and_its_proof_holds() {
    let (mut impossible, mut overspent, mut forged) = (0, 0, 0);
    for seed in 0..400 {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(!seed);
        let description = drawn(seed, &mut random);
        let plans = all_plans(&description);
        let near = plans[random.next_u64() as usize % plans.len()].1.value();
        let required = match random.next_u64() % 3 {
            0 => near + Decimal::new(5, -1),
            1 => near.saturating_sub(Decimal::new(5, -1)),
            _ => near,
        };
        let best = plans.iter().map(|plan| plan.1).max().unwrap();
        let (wanted, planner) = (description.score(required), requiring(&description, required));
        let enough = plans.iter().filter(|plan| plan.1 >= wanted.min(best));
        let least = enough.clone().map(|plan| plan.2).fold(f64::INFINITY, f64::min);

        let mut options = SolveOptions::default();
        options.threads = (seed % 8 == 0).then_some(2);
        let solution = planner.solve(&options, |_| Continue(())).unwrap();
        let outlay = solution.outlay().unwrap();
        assert!(solution.score() >= wanted.min(best), "seed {seed}");
        assert!(
            (outlay.cost.to_f64() - least).abs() < 1e-9,
            "seed {seed}: {outlay:?}, not {least}"
        );
        assert_eq!(outlay.cost_bound, (best >= wanted).then_some(outlay.cost), "seed {seed}");
        assert_eq!(solution.answer().obstacle().is_some(), best < wanted, "seed {seed}");
        let status = if best >= wanted { "optimal" } else { "impossible" };
        assert_eq!(proven_status(&planner, &solution), status, "seed {seed}");
        impossible += u32::from(best < wanted);
        overspent += u32::from(!solution.is_feasible());

        // The same inferences must not show that a dearer plan is the cheapest.
        let is_dearer =
            |plan: &&(_, Score, f64)| plan.1 == solution.score() && plan.2 > least + 1e-9;
        if let Some((dearer, ..)) = enough.clone().find(is_dearer) {
            let mut lines: Vec<_> = proof(&solution).lines().map(String::from).collect();
            lines[2] = dearer.iter().fold("plan".into(), |line, site| format!("{line} {site}"));
            assert!(
                planner.verify(lines.join("\n").as_bytes(), |_| {}).outcome.is_err(),
                "seed {seed}"
            );
            forged += 1;
        }
    }
    assert!(
        impossible > 20 && overspent > 20 && forged > 100,
        "{impossible}, {overspent}, {forged}"
    );
}

#[test]
fn a_proof_holds_only_for_what_it_shows() {
    let mut description = standoff_planner::example::load(&Default::default()).unwrap().description;
    description.nodes.set_site(NodeId(1), Site::Forbidden);
    let [less, asked, more] = [1, 9, 20].map(|value| requiring(&description, value.into()));
    let text = proof(&solve(&asked));
    for other in [less, more] {
        let flaw = other.verify(text.as_bytes(), |_| {}).outcome.unwrap_err();
        assert!(flaw.reason.contains("another requirement"), "{flaw}");
    }
    let overstated = text.replace("preferred cost at 90", "preferred cost at 900");
    let flaw = asked.verify(overstated.as_bytes(), |_| {}).outcome.unwrap_err();
    assert!(flaw.reason.contains("does not achieve 900"), "{flaw}");
    assert!(asked.verify(text.replace("proof 3", "proof 2").as_bytes(), |_| {}).outcome.is_err());
}

#[test]
fn a_search_that_is_cut_short_meets_the_requirement_and_has_a_true_bound() {
    let recipe = Recipe { nodes: Some(100), ..Recipe::default() };
    for seed in 0..3 {
        let description = generate(Kind::Grid, &recipe, seed).unwrap();
        let best = solve(&Problem::new(description.clone()).unwrap().into()).standoff();
        let planner = requiring(&description, best);
        let least = solve(&planner).outlay().unwrap().cost;
        for steps in [0, 5] {
            let mut options = SolveOptions::default();
            options.steps = Some(steps);
            let early = planner.solve(&options, |_| Continue(())).unwrap();
            let outlay = early.outlay().unwrap();
            let bound = outlay.cost_bound.unwrap();
            assert!(outlay.is_met && !early.is_optimal(), "seed {seed}");
            assert!(
                least.half() < bound && bound <= least && least <= outlay.cost,
                "{outlay:?}, {least}"
            );
            assert_eq!(proven_status(&planner, &early), "feasible");
        }
    }
}
