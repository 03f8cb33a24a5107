//! Exposure against exhaustion, with controls and every other feature mixed in. The attacker here goes
//! forwards from each start, and knows nothing of the game that is turned round.

use crate::maps::{proof, proven_status, solve};
use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use serde_json::{Value, json};
use standoff_planner::{Algorithm, Options, Planner, SolveOptions, input};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow::Continue;

const NODES: u64 = 7;
const WALL: u64 = 1000;

type Plan = BTreeSet<String>;

/// A JSON instance whose first three nodes may be starts, and whose last two may be targets.
struct Drawn(Value);

impl Drawn {
    fn new(seed: u64) -> Self {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut below = move |bound: u64| random.next_u64() % bound;
        let (budgets, controls, is_tireless) = (1 + below(2), below(4), below(2) == 0);
        let mut dice = Xoshiro256PlusPlus::seed_from_u64(!seed);
        let mut site = |id: String| {
            let mut below = |bound: u64| dice.next_u64() % bound;
            let states = ["forbidden", "forbidden", "installed"];
            let state = states.get(below(12) as usize).unwrap_or(&"open");
            let costs: Vec<_> = (0..budgets).map(|_| below(4)).collect();
            let mut site = json!({"id": id, "site": state, "cost": costs});
            if !id.starts_with('c') {
                let is_wall = below(if is_tireless { 8 } else { 2 }) > 0;
                site["strength"] = if is_wall { json!("inf") } else { json!(below(9)) };
                if controls > 0 && below(2) == 0 {
                    site["control"] = json!(format!("c{}", below(controls)));
                }
            }
            site
        };
        let id = |node: u64| format!("n{node}");
        let starts: BTreeSet<_> = (0..3).map(|_| id(below(3))).chain([id(0)]).collect();
        let mut nodes: Vec<_> = (0..NODES).map(|node| site(id(node))).collect();
        for node in nodes.iter_mut().filter(|it| starts.contains(it["id"].as_str().unwrap())) {
            node["site"] = json!("open");
            node["value"] = [json!(null), json!(below(5))][below(2) as usize].clone();
        }
        let mut edges = Vec::new();
        for edge in 0..NODES + 3 {
            let from = if edge < NODES - 1 { edge } else { below(NODES) };
            let to = if edge < NODES - 1 { edge + 1 } else { below(NODES) };
            let mut entry = vec![json!(id(from)), json!(id(to)), json!(2 * below(3))];
            entry.extend((below(3) == 0 && from != to).then(|| site(format!("e{edge}"))));
            edges.push(entry);
        }
        let limit = |name| json!({"name": format!("b{name}"), "limit": 1 + below(4)});
        let limits: Vec<_> = (0..budgets).map(limit).collect();
        let (second, measure) = ([6, 6, 5, 2][below(4) as usize], "edges");
        let prefer = [json!(null), json!("cost"), json!("margin")][below(3) as usize].clone();
        Self(json!({
            "version": 3, "objective": "exposure", "measure": measure, "directed": below(4) > 0,
            "power": if is_tireless { json!("inf") } else { json!(4 + below(12)) }, "prefer": prefer,
            "starts": starts, "targets": BTreeSet::from([id(6), id(second)]), "budgets": limits,
            "controls": (0..controls).map(|it| site(format!("c{it}"))).collect::<Vec<_>>(),
            "nodes": nodes, "edges": edges,
        }))
    }

    fn planner(&self) -> Planner {
        let loaded =
            input::read_bytes("drawn.json", self.0.to_string().as_bytes(), &Options::default());
        loaded
            .and_then(|it| it.into_problem())
            .unwrap_or_else(|error| panic!("{error}\n{}", self.0))
            .into()
    }

    fn list(&self, key: &str) -> &[Value] {
        self.0[key].as_array().unwrap()
    }

    fn sites(&self) -> impl Iterator<Item = &Value> {
        let on_edges = self.list("edges").iter().filter_map(|edge| edge.get(3));
        self.list("nodes").iter().chain(on_edges).chain(self.list("controls"))
    }

    fn site(&self, id: &Value) -> &Value {
        self.sites().find(|site| site["id"] == *id).unwrap()
    }

    fn toll(&self, site: &Value, plan: &Plan) -> u64 {
        let is_open = site["site"] == "open" && !self.list("starts").contains(&site["id"]);
        let builder = site.get("control").filter(|_| is_open).map_or(site, |id| self.site(id));
        let stands =
            builder["site"] == "installed" || plan.contains(builder["id"].as_str().unwrap());
        if stands { site["strength"].as_u64().unwrap_or(WALL) } else { 0 }
    }

    /// What a step from one node to the next takes at least.
    fn steps(&self, plan: &Plan) -> BTreeMap<[&str; 2], u64> {
        let mut steps = BTreeMap::new();
        for edge in self.list("edges") {
            for [from, to] in
                [[0, 1], [1, 0]].into_iter().take(if self.0["directed"] == true { 1 } else { 2 })
            {
                let sites = edge.get(3).into_iter().chain([self.site(&edge[to])]);
                let price =
                    edge[2].as_u64().unwrap() + sites.map(|it| self.toll(it, plan)).sum::<u64>();
                let least =
                    steps.entry([from, to].map(|end| edge[end].as_str().unwrap())).or_insert(price);
                *least = price.min(*least);
            }
        }
        steps
    }

    fn power(&self) -> u64 {
        self.0["power"].as_u64().unwrap_or(WALL - 1)
    }

    fn exposure(&self, plan: &Plan) -> u64 {
        let steps = self.steps(plan);
        let has_path = |start: &&Value| {
            let mut spent = BTreeMap::from([(start.as_str().unwrap(), 0)]);
            for (&[from, to], price) in (0..NODES).flat_map(|_| &steps) {
                let sum =
                    spent.get(from).map(|so_far| so_far + price).filter(|&it| it <= self.power());
                spent.extend(
                    sum.map(|sum| (to, spent.get(to).map_or(sum, |&known| sum.min(known)))),
                );
            }
            self.list("targets").iter().any(|target| spent.contains_key(target.as_str().unwrap()))
        };
        self.list("starts")
            .iter()
            .filter(has_path)
            .map(|it| self.site(it)["value"].as_u64().unwrap_or(1))
            .sum()
    }

    /// Each plan with its load, in twelfths of the budgets.
    fn plans(&self) -> Vec<(Plan, u64)> {
        let is_for_sale = |site: &&Value| {
            site["site"] == "open"
                && site.get("control").is_none()
                && !self.list("starts").contains(&site["id"])
        };
        let open: Vec<_> = self.sites().filter(is_for_sale).collect();
        let plan = |bits: u32| {
            let held = (0..).zip(&open).filter(|(at, _)| bits >> at & 1 == 1).map(|it| *it.1);
            let share = |(index, budget): (usize, &Value)| {
                let used: u64 = held.clone().map(|it| it["cost"][index].as_u64().unwrap()).sum();
                12 * used / budget["limit"].as_u64().unwrap()
            };
            let load = self.list("budgets").iter().enumerate().map(share).max().unwrap();
            (held.clone().map(|it| it["id"].as_str().unwrap().into()).collect(), load)
        };
        (0..1 << open.len()).map(plan).collect()
    }

    /// Holds every figure of an answer against the attacker that goes forwards.
    fn check(&self, answer: &Value) -> Plan {
        let plan: Plan = serde_json::from_value(answer["facilities"].clone()).unwrap();
        assert_eq!(answer["exposure"], self.exposure(&plan), "{answer}\n{}", self.0);
        for change in answer["changes"].as_array().unwrap() {
            let mut rest = plan.clone();
            rest.remove(change["id"].as_str().unwrap());
            let value = |id| self.site(id)["value"].as_u64().unwrap_or(1);
            let freed: u64 = change["frees"].as_array().unwrap().iter().map(value).sum();
            assert_eq!(change["exposure_without"], self.exposure(&rest), "{answer}\n{}", self.0);
            assert_eq!(freed + self.exposure(&plan), self.exposure(&rest), "{answer}\n{}", self.0);
        }
        let (steps, mut exposed) = (self.steps(&plan), 0);
        for start in answer["exposed"].as_array().unwrap() {
            let path = start["path"].as_array().unwrap();
            let step = |pair: &[Value]| steps[&[0, 1].map(|end| pair[end].as_str().unwrap())];
            assert!(path.windows(2).map(step).sum::<u64>() <= self.power(), "{start}\n{}", self.0);
            assert!(path[0] == start["id"] && self.list("targets").contains(path.last().unwrap()));
            exposed += self.site(&start["id"])["value"].as_u64().unwrap_or(1);
        }
        assert_eq!(answer["exposure"], exposed);
        plan
    }
}

fn json_of(solution: &standoff_planner::Solution) -> Value {
    solution.answer().to_json(true).unwrap().parse().unwrap()
}

#[test]
fn the_least_exposure_is_that_of_exhaustion_and_only_a_true_proof_holds() {
    let (mut helped, mut by_controls, mut forged) = (0, 0, 0);
    for seed in 0..600 {
        let drawn = Drawn::new(seed);
        let (planner, mut plans) = (drawn.planner(), drawn.plans());
        plans.retain(|&(_, load)| load <= 12);
        let best = plans.iter().map(|(plan, load)| (drawn.exposure(plan), *load)).min().unwrap();
        let solution = solve(&planner);
        let answer = json_of(&solution);
        let plan = drawn.check(&answer);
        assert_eq!([&answer["exposure"], &answer["lower_bound"]], [best.0; 2], "seed {seed}");
        let (_, load) = plans.iter().find(|it| it.0 == plan).expect("the plan is allowed");
        assert!(drawn.0["prefer"] != "cost" || *load == best.1, "seed {seed}");
        assert_eq!(proven_status(&planner, &solution), "optimal", "seed {seed}");

        let bare = drawn.exposure(&Plan::new());
        if bare > best.0 {
            helped += 1;
            by_controls += u32::from(plan.iter().any(|id| id.starts_with('c')));
            // The true inferences, for the claim that building nothing is as good.
            let mut lines: Vec<_> = proof(&solution).lines().map(String::from).collect();
            let empty = planner.problem().undefended().damage;
            lines
                .splice(2..5, ["plan".into(), format!("damage {empty}"), format!("bound {empty}")]);
            let flaw = planner.verify(lines.join("\n").as_bytes(), |_| {}).outcome.unwrap_err();
            forged += u32::from(flaw.line > 5);
        }
    }
    assert!(
        helped > 300 && by_controls > 80 && forged == helped,
        "{helped}, {by_controls}, {forged}"
    );
}

#[test]
fn the_cheapest_plan_for_an_exposure_is_that_of_exhaustion() {
    for seed in 0..200 {
        let mut drawn = Drawn::new(seed);
        let plans: Vec<_> = drawn.plans().iter().map(|it| (drawn.exposure(&it.0), it.1)).collect();
        let required = plans[seed as usize % plans.len()].0;
        drawn.0["require"] = json!(required);
        let least = plans.iter().filter(|it| it.0 <= required).map(|it| it.1).min().unwrap();
        let planner = drawn.planner();
        let solution = solve(&planner);
        assert!(drawn.exposure(&drawn.check(&json_of(&solution))) <= required, "seed {seed}");
        let cost = 12.0 * solution.outlay().unwrap().cost.to_f64();
        assert!((cost - least as f64).abs() < 1e-6, "seed {seed}: {cost}, not {least}");
        assert_eq!(proven_status(&planner, &solution), "optimal", "seed {seed}");
    }
}

#[test]
fn every_algorithm_tells_the_truth_and_both_stored_forms_keep_the_question() {
    for seed in 0..100 {
        let drawn = Drawn::new(seed);
        let planner = drawn.planner();
        let mut options = SolveOptions::default();
        (options.algorithm, options.steps) = (Algorithm::PAPER[seed as usize % 5], Some(3));
        drawn.check(&json_of(&planner.solve(&options, |_| Continue(())).unwrap()));
        let (problem, description) = (planner.problem(), planner.problem().description());
        for bytes in [problem.to_standoff(), description.to_json()] {
            let loaded = input::read_bytes("unnamed", &bytes, &Options::default()).unwrap();
            assert_eq!(&loaded.description, description, "seed {seed}");
        }
    }
}
