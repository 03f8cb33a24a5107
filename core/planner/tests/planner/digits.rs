//! Quantities with more digits than the core can hold, which each problem rounds at a place of its own.

use crate::small_problem;
use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use serde_json::Value;
use standoff_planner::{
    Assessment, CautionKind, CurveOptions, Decimal, Description, Measure, NodeId, Objective, Over,
    Planner, Prefer, Problem, Site, SolveOptions,
};
use std::ops::ControlFlow::Continue;

/// Every 18 seeds go through each preference, measure and objective.
fn with_long_digits(seed: u64) -> Description {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let size = [1.0, 0.001, 370.0][(seed / 18 % 3) as usize];
    let mut float = |about: f64| -> Decimal {
        let factor = 0.5 + random.next_u64() as f64 / u64::MAX as f64;
        (about * factor).to_string().parse().unwrap()
    };
    let mut description = small_problem(seed).description().clone();
    let whole = std::mem::take(&mut description.edges);
    for edge in whole.iter() {
        description.edges.push(edge.from, edge.to, float(size * edge.length.to_f64()));
    }
    for node in description.nodes.iter() {
        description.nodes.set_strength(node, float(size * 25.0));
        description.nodes.set_value(node, float(f64::from(node.0 % 3) * 40.0));
    }
    let scenario = &mut description.scenario;
    scenario.power = Some(float(size * 50.0));
    scenario.recharge.iter_mut().for_each(|recharge| recharge.amount = float(size * 10.0));
    scenario.prefer = [None, Some(Prefer::Margin), Some(Prefer::Cost)][(seed % 3) as usize];
    scenario.measure = [Measure::Nodes, Measure::Edges, Measure::Straight][(seed / 3 % 3) as usize];
    scenario.objective = [Objective::Standoff, Objective::Damage][(seed / 9 % 2) as usize];
    description
}

fn planner(description: Description) -> Planner {
    Problem::new(description).unwrap().into()
}

/// The standoff, or the damage.
fn evaluated(planner: &Planner, facilities: &[NodeId]) -> Decimal {
    planner.evaluate_sites(facilities.iter().copied()).score().value()
}

#[test]
fn each_point_of_a_curve_is_what_evaluate_gives_and_meets_its_bound() {
    let (mut rescaled, mut jumps) = (0, 0);
    for (seed, over) in (0..108).flat_map(|seed| [(seed, Over::Budget), (seed, Over::Power)]) {
        let description = with_long_digits(seed);
        let mut options = CurveOptions::default();
        (options.over, options.threads) = (over, 1);
        let present = planner(description.clone());
        let curve = present.curve(&options, |_| Continue(())).unwrap();
        let (series, data) = (curve.series(), curve.to_json().unwrap().parse::<Value>().unwrap());
        assert!(series.is_proven, "seed {seed}");
        let now = series.levels.iter().find(|level| level.is_present).unwrap();
        let solved = present.solve(&SolveOptions::default(), |_| Continue(())).unwrap();
        let plan: Vec<_> = solved.answer().assessment.plan().iter().collect();
        assert_eq!(now.value, evaluated(&present, &plan), "seed {seed}");

        for (level, point) in series.levels.iter().zip(data["points"].as_array().unwrap()) {
            let mut description = description.clone();
            description.scenario.power = level.power.or(description.scenario.power);
            let own = planner(description);
            assert_eq!(
                [level.value, level.bound],
                [evaluated(&own, &level.facilities); 2],
                "seed {seed}"
            );
            let standoff = own.evaluate_sites(level.facilities.iter().copied()).standoff();
            assert_eq!(point["standoff"], standoff.to_string().parse::<Value>().unwrap());
            jumps += usize::from(level.is_jump);
        }
        let mut indifferent = description;
        indifferent.scenario.prefer = None;
        rescaled +=
            usize::from(planner(indifferent).problem().scales() != present.problem().scales());
    }
    assert!(rescaled > 40 && jumps > 500, "{rescaled} problems rescaled, {jumps} jumps");
}

#[test]
fn the_least_budget_that_helps_gives_what_the_curve_does() {
    let mut tested = 0;
    for seed in (1..216).step_by(3) {
        let mut description = with_long_digits(seed);
        description.budgets.iter_mut().for_each(|budget| budget.limit = Decimal::new(5, -1));
        let planner = planner(description);
        let solution = planner.solve(&SolveOptions::default(), |_| Continue(())).unwrap();
        let cautions = solution.answer().cautions();
        let Some(caution) = cautions.iter().find(|it| it.kind == CautionKind::BudgetTooSmall)
        else {
            continue;
        };
        let mut options = CurveOptions::default();
        options.up_to = "10000".parse().unwrap();
        let levels = planner.curve(&options, |_| Continue(())).unwrap().series().levels;
        let first = levels.iter().find(|level| level.is_jump).unwrap();
        assert!(
            caution.text.contains(&format!("{} of the budget", first.label)),
            "{}",
            caution.text
        );
        // It is the first plan found that helps, and the curve's is the best at that price.
        let (_, figure) = caution.text.split_once(" for a ").unwrap().1.split_once(" of ").unwrap();
        let figure: f64 = figure.split_once(". ").unwrap().0.replace(',', "").parse().unwrap();
        let [a, b] = [levels[0].value.to_f64(), first.value.to_f64()];
        assert!(
            (a.min(b) * 0.999..=a.max(b) * 1.001).contains(&figure),
            "seed {seed}: {}",
            caution.text
        );
        tested += 1;
    }
    assert!(tested > 15, "only {tested} cautions were tested");
}

#[test]
fn each_worth_is_what_the_plan_gives_without_that_facility() {
    let mut missed = 0;
    for seed in 0..540 {
        let mut description = with_long_digits(seed);
        let (nodes, scenario) = (&mut description.nodes, &mut description.scenario);
        scenario.recharge = scenario.recharge.filter(|_| seed % 5 == 0);
        if seed % 7 < 2 {
            scenario.power = Some(Decimal::INFINITE).filter(|_| seed % 7 == 0).or(scenario.power);
            (1..8).for_each(|node| nodes.set_strength(NodeId(node), Decimal::INFINITE));
            nodes.set_site(NodeId(1), Site::Installed);
        }
        let problem = &Problem::new(description).unwrap();
        let bits = seed.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40;
        let plan = || problem.instance().nodes().filter(|node| bits >> node.0 & 1 == 1);
        let whole = Assessment::new(problem, plan());
        for worth in whole.worth() {
            let rest = Assessment::new(problem, plan().filter(|&site| site != worth.site));
            let mut saves = rest.lost();
            saves.retain(|node| !whole.lost().contains(node));
            assert_eq!(
                (worth.standoff_without, worth.damage_without, whole.saved_by(worth.site)),
                (rest.outcome.standoff, rest.damage(), saves),
                "seed {seed}"
            );
            missed += usize::from(
                rest.outcome.standoff != whole.outcome.standoff || rest.damage() != whole.damage(),
            );
        }
    }
    assert!(missed > 300, "only {missed} facilities were missed");
}
