//! Whatever `--json` prints has a typed accessor. A new key fails here until it has one.

use serde_json::{Value, json};
use standoff_planner::{Choice, Margin, Options, Planner, Solution, SolveOptions, example};
use std::ops::ControlFlow::Continue;

/// The answer's JSON, put together from its accessors alone.
fn from_accessors(solution: &Solution) -> Value {
    let route = solution.route();
    let mut keys = json!({
        "measure": solution.measure().name(),
        "objective": solution.objective().name(),
        "standoff": solution.standoff(),
        "approach": solution.approach(),
        "margin": solution.margin(),
        "feasible": solution.is_feasible(),
        "facilities": solution.facilities().collect::<Vec<_>>(),
        "barriers": solution.barriers(),
        "budgets": solution.budgets(),
        "targets": solution.targets(),
        "route": route.iter().map(|stop| stop.id).collect::<Vec<_>>(),
        "power_left": route.iter().map(|stop| stop.power_left).collect::<Vec<_>>(),
        "recharged": !solution.recharged_at().is_empty(),
        "recharged_at": solution.recharged_at(),
        "cautions": solution.cautions(),
        "worth": solution.worth(),
    });
    let mut add =
        |more: Value| keys.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    if let Some(damage) = solution.damage() {
        add(json!({"damage": damage, "lost": solution.lost(), "saved": solution.saved()}));
    }
    solution.outlay().into_iter().for_each(|outlay| add(json!(outlay)));
    if let Some(search) = solution.search() {
        add(json!({
            "upper_bound": null,
            "status": if solution.is_optimal() { "optimal" } else { "feasible" },
            "ending": search.ending,
            "algorithm": search.algorithm,
            "seed": search.seed,
            "steps": search.progress.steps,
            "digest": search.progress.digest.to_string(),
            "solver_seconds": search.seconds,
        }));
        add(json!({solution.score().bound_name().replace(' ', "_"): solution.bound()}));
        if let Some(prefer) = solution.prefer() {
            add(json!({"prefer": prefer.name(), "preference_proven": solution.is_preferred()}));
        }
    }
    keys.to_string().parse().unwrap()
}

#[test]
fn the_accessors_give_every_key_of_the_json() {
    let mut preferring = Options::default();
    preferring.set("prefer", "cost").unwrap();
    let mut cut_short = SolveOptions::default();
    cut_short.steps = Some(0);
    let mut requiring = Options::default();
    requiring.set("require", "5").unwrap().set("defend", "anywhere").unwrap();
    let examples = [&preferring, &requiring].map(example::load);
    for loaded in examples.into_iter().chain([example::load_valley(&Options::default())]) {
        let planner = Planner::new(loaded.unwrap()).unwrap();
        let solve = |options| planner.solve(options, |_| Continue(())).unwrap();
        let whole = SolveOptions::default();
        for solution in [solve(&whole), solve(&cut_short), planner.evaluate_sites([])] {
            let mut printed: Value = solution.to_json(true).unwrap().parse().unwrap();
            // It is the file's, and no part of the answer.
            printed.as_object_mut().unwrap().remove("version").unwrap();
            assert_eq!(from_accessors(&solution), printed);
            assert!(solution.undone().is_empty() && solution.margin() != Margin::Unknown);
        }
    }
}

#[test]
fn a_search_that_is_cut_short_has_a_gap_on_the_side_that_is_better() {
    let mut cut_short = SolveOptions::default();
    cut_short.steps = Some(0);
    for loaded in [example::load, example::load_valley].map(|load| load(&Options::default())) {
        let planner = Planner::new(loaded.unwrap()).unwrap();
        let [early, best] = [&cut_short, &SolveOptions::default()]
            .map(|options| planner.solve(options, |_| Continue(())).unwrap().score());
        assert!(early < best && best <= early.bound().unwrap(), "{early:?}, {best:?}");
        assert!(early.gap() > Some(0.into()) && !early.is_optimal());
        assert!(best.gap() == Some(0.into()) && best.is_optimal());
    }
}
