//! Curves over budget and power, and the least budget that helps, against trying every plan.

use crate::small_problem;
use standoff_planner::analysis::curve::{self, Curve, Watcher};
use standoff_planner::{
    Assessment, CautionKind, CurveOptions, Decimal, Length, Measure, NodeId, Objective, Over,
    Planner, Problem, Share, SolveOptions, Tradeoff,
};
use std::ops::ControlFlow::{Break, Continue};

/// Odd seeds ask for the least damage, and even ones measure along edges.
fn planner(seed: u64) -> Planner {
    let mut description = small_problem(seed).description().clone();
    if seed % 2 == 1 {
        description.scenario.objective = Objective::Damage;
        for node in description.nodes.iter() {
            description.nodes.set_value(node, Decimal::new((seed + u64::from(node.0)) % 4 * 5, -1));
        }
    } else {
        description.scenario.measure = Measure::Edges;
    }
    Problem::new(description).unwrap().into()
}

fn plans(problem: &Problem) -> impl Iterator<Item = Assessment<'_>> {
    let sites: Vec<NodeId> = problem.instance().open_sites().collect();
    (0..1 << sites.len()).map(move |subset| {
        let chosen = sites.iter().enumerate().filter(|(bit, _)| subset >> bit & 1 == 1);
        Assessment::new(problem, chosen.map(|(_, &site)| site))
    })
}

/// More is better.
fn score(problem: &Problem, value: Decimal) -> f64 {
    let is_damage = problem.description().scenario.objective == Objective::Damage;
    if is_damage { -value.to_f64() } else { value.to_f64() }
}

fn achieved(plan: &Assessment<'_>) -> f64 {
    score(plan.problem, plan.damage().unwrap_or(plan.problem.length(plan.outcome.standoff)))
}

/// The percentage of the budgets that pays for a plan.
fn price(plan: &Assessment<'_>) -> f64 {
    let budgets = plan.problem.description().budgets.iter().enumerate();
    let shares =
        budgets.map(|(index, budget)| 100.0 * plan.used(index).to_f64() / budget.limit.to_f64());
    shares.fold(0.0, f64::max)
}

/// Stopped after it has asked so many times.
fn trace(planner: &Planner, over: Over, threads: usize, mut asks: u64) -> Tradeoff {
    let mut options = CurveOptions::default();
    (options.over, options.threads) = (over, threads);
    let watch = |_: &standoff_planner::Status<'_>| {
        asks = asks.saturating_sub(1);
        if asks == 0 { Break(()) } else { Continue(()) }
    };
    planner.curve(&options, watch).unwrap()
}

#[test]
fn a_curve_over_budget_is_exhaustions_when_finished_and_brackets_it_when_stopped() {
    let mut jumps = 0;
    for seed in 0..30 {
        let planner = planner(seed);
        let problem = planner.problem();
        let plans: Vec<_> = plans(problem).map(|plan| (price(&plan), achieved(&plan))).collect();
        for asks in [1 + seed, u64::MAX] {
            let series = trace(&planner, Over::Budget, 2, asks).series();
            assert!(series.is_proven || asks < u64::MAX, "seed {seed}");
            for level in &series.levels {
                let paid = plans.iter().filter(|plan| plan.0 <= level.x + 1e-9);
                let truth = paid.map(|plan| plan.1).fold(f64::MIN, f64::max);
                let [value, bound] = [level.value, level.bound].map(|value| score(problem, value));
                assert!(value <= truth && truth <= bound, "seed {seed} at {}", level.label);
                assert!(!series.is_proven || value == bound, "seed {seed}");
                assert_eq!(
                    achieved(&Assessment::new(problem, level.facilities.iter().copied())),
                    value
                );
                jumps += usize::from(level.is_jump);
            }
        }
    }
    assert!(jumps > 50, "only {jumps} jumps were tested");
}

#[test]
fn a_curve_over_power_is_exhaustions_when_finished_and_brackets_it_when_stopped() {
    for seed in 0..8 {
        for asks in [1 + 5 * seed, u64::MAX] {
            let curve = trace(&planner(seed), Over::Power, 2, asks);
            let series = curve.series();
            assert!(series.is_proven || asks < u64::MAX, "seed {seed}");
            let present = series.levels.iter().find(|level| level.is_present).unwrap();
            for level in series.levels.iter().step_by(3) {
                let solution = curve.solution(level).unwrap();
                let problem = solution.planner().problem();
                assert_eq!(problem.description().scenario.power, level.power);
                let feasible = plans(problem).filter(Assessment::is_feasible);
                let truth = feasible.map(|plan| achieved(&plan)).fold(f64::MIN, f64::max);
                let [value, bound] = [level.value, level.bound].map(|value| score(problem, value));
                assert!(value <= truth && truth <= bound, "seed {seed} at {}", level.label);
                assert_eq!(achieved(solution.answer().assessment), value);
                let kept = Assessment::new(problem, present.facilities.iter().copied());
                let fares = score(problem, level.present_plan.unwrap());
                assert_eq!(achieved(&kept), fares, "seed {seed}");
            }
        }
    }
}

#[test]
fn a_finished_curve_is_the_same_on_any_number_of_threads() {
    for (seed, over) in (0..6).zip([Over::Budget, Over::Budget, Over::Power].into_iter().cycle()) {
        let levels =
            |threads| format!("{:?}", trace(&planner(seed), over, threads, u64::MAX).series());
        assert_eq!(levels(1), levels(5), "seed {seed}");
    }
}

#[test]
fn the_least_budget_that_helps_is_exhaustions() {
    let mut proven = 0;
    for seed in 0..80 {
        let planner = planner(seed);
        let nothing = achieved(&Assessment::new(planner.problem(), []));
        let helpful = plans(planner.problem()).filter(|plan| achieved(plan) > nothing);
        let least = helpful.map(|plan| price(&plan)).min_by(f64::total_cmp);
        let solution = planner.solve(&SolveOptions::default(), |_| Continue(())).unwrap();
        let cautions = solution.answer().cautions();
        let caution = cautions.iter().find(|caution| caution.kind == CautionKind::BudgetTooSmall);
        assert_eq!(caution.is_some(), least.is_some_and(|least| least > 100.0), "seed {seed}");
        if let Some((_, rest)) =
            caution.and_then(|caution| caution.text.split_once("that does is "))
            && let Some((percent, _)) = rest.split_once('%')
        {
            let excess = percent.parse::<f64>().unwrap() - least.unwrap();
            assert!((-1e-6..0.1).contains(&excess), "seed {seed}: {percent}% against {least:?}");
            proven += 1;
        }
    }
    assert!(proven >= 8, "only {proven} least budgets were tested");
}

/// Stops a trace after so many steps.
struct Countdown(u64);

impl Watcher for Countdown {
    fn should_stop(&mut self) -> bool {
        self.0 = self.0.saturating_sub(1);
        self.0 == 0
    }
}

/// The best standoff at each whole percentage up to 200, by trying every plan.
fn exhaust(problem: &Problem) -> Vec<Length> {
    let mut best = vec![Length(0); 201];
    for plan in plans(problem) {
        for (best, percent) in best.iter_mut().zip(0..) {
            let mut budgets = problem.description().budgets.iter().enumerate();
            if plan.outcome.standoff > *best
                && budgets.all(|(index, budget)| {
                    plan.used(index) <= budget.limit * Decimal::new(percent, -2)
                })
            {
                *best = plan.outcome.standoff;
            }
        }
    }
    best
}

#[test]
fn the_standoff_at_every_percent_of_the_budget_is_exhaustions_or_is_bracketed() {
    let mut jumps = 0;
    for seed in 0..120 {
        let problem = small_problem(seed);
        let truth = exhaust(&problem);
        for steps in [1 + seed % 30, u64::MAX] {
            let curve =
                curve::trace(&problem, Curve::DEFAULT_TOP, seed, &mut Countdown(steps)).unwrap();
            assert!(curve.is_proven() || steps != u64::MAX);
            for (&truth, percent) in truth.iter().zip(0..) {
                let point = curve.at(Share::percent(percent));
                assert!(
                    point.best.standoff <= truth && truth <= point.upper_bound,
                    "seed {seed} at {percent}%"
                );
                assert!(
                    !curve.is_proven() || point.best.standoff == point.upper_bound,
                    "seed {seed}"
                );
            }
            for step in curve.steps() {
                let plan = Assessment::new(&problem, step.facilities.iter().copied());
                assert_eq!(plan.outcome.standoff, step.standoff);
            }
            jumps += curve.steps().len() - 1;
        }
    }
    assert!(jumps > 200, "only {jumps} jumps were tested");
}
