//! Storms on drawn rivers, with forks, losses, controls and several sizes, against exhaustion. The mass
//! balance here goes by the list of all paths, and knows nothing of the model's own or of its reduction.

use crate::maps::{proof, proven_status, solve};
use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use serde_json::{Value, json};
use standoff_planner::step::replay;
use standoff_planner::{Algorithm, CurveOptions, Options, Planner, Solution, SolveOptions, input};
use std::ops::ControlFlow::Continue;

/// A bit for each site or control that is for sale.
type Plan = u32;

#[derive(Clone, Copy)]
struct Works {
    strength: u64,
    /// None if it is installed.
    item: Option<usize>,
}

struct Reach {
    ends: [usize; 2],
    loss: u64,
    works: Option<Works>,
}

/// Every reach leads to a higher node. An area counts square metres, so a metre of runoff gives as much water.
struct River {
    reaches: Vec<Reach>,
    inflows: Vec<u64>,
    areas: Vec<u64>,
    works: Vec<Option<Works>>,
    /// Each with its node, its value and its threshold.
    towns: Vec<(usize, u64, u64)>,
    /// The metres of runoff, and the chance in tenths.
    storms: Vec<(u64, u64)>,
    /// Each with its id and its cost.
    items: Vec<(String, u64)>,
    budget: u64,
    instance: Value,
}

impl River {
    fn new(seed: u64) -> Self {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut below = |bound: usize| (random.next_u64() % bound as u64) as usize;
        let (count, forks, is_lossy) = (4 + below(8), below(5).saturating_sub(1), below(3) > 0);
        let mut items = vec![("control".to_owned(), 1 + below(4) as u64)];
        let mut site = |id: String, below: &mut dyn FnMut(usize) -> usize| {
            let (strength, cost) = (1 + below(25) as u64, below(5) as u64);
            let mut entry = json!({"id": id, "strength": strength});
            let item = match below(12) {
                0 => {
                    entry["site"] = json!("installed");
                    None
                }
                1 => {
                    entry["control"] = json!("control");
                    Some(0)
                }
                2..6 if items.len() < 8 => {
                    entry["cost"] = json!([cost]);
                    items.push((id, cost));
                    Some(items.len() - 1)
                }
                _ => return (json!({"id": id}), None),
            };
            (entry, Some(Works { strength, item }))
        };
        let (mut nodes, works): (Vec<_>, Vec<_>) =
            (0..count).map(|at| site(format!("n{at}"), &mut below)).unzip();
        let (mut reaches, mut edges, mut lines) = (Vec::new(), Vec::new(), Vec::new());
        for number in 0..count - 1 + forks {
            let from = if number < count - 1 { number } else { below(count - 1) };
            let to = from + 1 + below((count - 1 - from).min(3));
            let (entry, works) = site(format!("r{number}"), &mut below);
            let loss = if is_lossy { below(6) as u64 } else { 0 };
            let edge = [json!(format!("n{from}")), json!(format!("n{to}")), json!(1)];
            edges.push(Vec::from_iter(edge.into_iter().chain(works.map(|_| entry))));
            lines.push(json!({"edge": number + 1, "loss": loss}));
            reaches.push(Reach { ends: [from, to], loss, works });
        }
        let storms: Vec<_> =
            (0..1 + below(3) as u64).map(|size| (size + 1, 1 + below(3) as u64)).collect();
        let mut some =
            |most| (0..count).map(|_| (below(2) * below(most)) as u64).collect::<Vec<_>>();
        let (inflows, areas) = (some(12), some(10));
        let mut towns = Vec::new();
        for (at, node) in nodes.iter_mut().enumerate() {
            (node["inflow"], node["area"]) = (json!(inflows[at]), json!(areas[at] as f64 / 1e6));
            if at == count - 1 || below(3) == 0 {
                let (value, threshold) = (1 + below(9) as u64, below(25) as u64);
                (node["value"], node["threshold"]) = (json!(value), json!(threshold));
                towns.push((at, value, threshold));
            }
        }
        let (budget, prefer) =
            (1 + below(7) as u64, [json!(null), json!("cost"), json!("margin")][below(3)].clone());
        let runoff = |&(depth, chance): &(u64, u64)| json!({"depth": 1000 * depth, "chance": chance as f64 / 10.0});
        let instance = json!({
            "version": 3, "directed": true, "objective": "damage", "prefer": prefer,
            "storm": {"runoffs": storms.iter().map(runoff).collect::<Vec<_>>()},
            "budgets": [{"name": "money", "limit": budget}],
            "controls": [{"id": "control", "cost": [items[0].1]}],
            "nodes": nodes, "edges": edges, "lines": lines,
        });
        Self { reaches, inflows, areas, works, towns, storms, items, budget, instance }
    }

    fn planner(&self) -> Planner {
        let text = self.instance.to_string();
        let loaded = input::read_bytes("drawn.json", text.as_bytes(), &Options::default());
        loaded
            .and_then(|it| it.into_problem())
            .unwrap_or_else(|error| panic!("{error}\n{text}"))
            .into()
    }

    fn inflow(&self, node: usize, depth: u64) -> u64 {
        self.inflows[node] + self.areas[node] * depth
    }

    /// Each way from one node to another, as its reaches.
    fn paths(&self, from: usize, to: usize) -> Vec<Vec<usize>> {
        let leaving = (0..self.reaches.len()).filter(|&it| self.reaches[it].ends[0] == from);
        let onward = |first: usize| {
            self.paths(self.reaches[first].ends[1], to)
                .into_iter()
                .map(move |rest| [vec![first], rest].concat())
        };
        if from == to { vec![Vec::new()] } else { leaving.flat_map(onward).collect() }
    }

    /// The water at a town when each node's goes where `onward` says, less what that says is taken.
    fn balance(
        &self,
        (town, depth, plan): (usize, u64, Plan),
        onward: impl Fn(usize) -> Option<(usize, u64)>,
    ) -> u64 {
        let mut water: Vec<_> =
            (0..self.works.len()).map(|node| self.inflow(node, depth)).collect();
        for node in 0..=town {
            water[node] = water[node].saturating_sub(held(self.works[node], plan));
            if let Some((next, taken)) = onward(node) {
                water[next] += water[node].saturating_sub(taken);
            }
        }
        water[town]
    }

    /// The model's rule: at a fork, all of the water goes to where every way meets.
    fn water(&self, case @ (town, depth, plan): (usize, u64, Plan)) -> u64 {
        let head = |&reach: &usize| self.reaches[reach].ends[1];
        self.balance(case, |node| {
            let paths = self.paths(node, town);
            let first = *paths.first()?.first()?;
            if paths.iter().all(|path| path[0] == first) {
                let Reach { loss, works, .. } = self.reaches[first];
                return Some((head(&first), loss + held(works, plan)));
            }
            let is_on_all =
                |at: &usize| paths.iter().all(|path| path.iter().any(|it| head(it) == *at));
            let is_alone = |reach: &usize| {
                let ways_in = self.reaches.iter().filter(|it| it.ends[1] == head(reach));
                ways_in.count() == 1 && self.inflow(head(reach), depth) == 0
            };
            let sure_loss = |path: &Vec<usize>| {
                let alone = path.iter().take_while(|it| is_alone(it)).count();
                path.iter().take(alone + 1).map(|&it| self.reaches[it].loss).sum::<u64>()
            };
            Some((paths[0].iter().map(head).find(is_on_all)?, paths.iter().map(sure_loss).min()?))
        })
    }

    /// The most that gets there if each fork sends all of its water one way.
    fn worst_routing(&self, case @ (_, _, plan): (usize, u64, Plan)) -> u64 {
        let leaving = |node| self.reaches.iter().filter(move |it| it.ends[0] == node);
        let ways = |node| leaving(node).count().max(1);
        let routed = |routing: usize| {
            self.balance(case, |node| {
                let reach = leaving(node)
                    .nth(routing / (0..node).map(ways).product::<usize>() % ways(node))?;
                Some((reach.ends[1], reach.loss + held(reach.works, plan)))
            })
        };
        (0..(0..self.works.len()).map(ways).product()).map(routed).max().unwrap()
    }

    /// The expected damage in tenths, and the least room.
    fn outcome(&self, plan: Plan) -> (u64, Option<u64>) {
        let (mut damage, mut rooms) = (0, Vec::new());
        for &(town, value, threshold) in &self.towns {
            for &(depth, chance) in &self.storms {
                match threshold.checked_sub(self.water((town, depth, plan))) {
                    Some(room) => rooms.push(room),
                    None => damage += value * chance,
                }
            }
        }
        (damage, rooms.into_iter().min())
    }

    fn cost(&self, plan: Plan) -> u64 {
        self.items
            .iter()
            .enumerate()
            .filter(|(bit, _)| plan >> bit & 1 == 1)
            .map(|(_, it)| it.1)
            .sum()
    }

    fn plans(&self, budget: u64) -> impl Iterator<Item = Plan> {
        (0..1 << self.items.len()).filter(move |&plan| self.cost(plan) <= budget)
    }

    fn plan_of<'i>(&self, ids: impl Iterator<Item = &'i str>) -> Plan {
        ids.map(|id| 1 << self.items.iter().position(|it| it.0 == id).unwrap()).sum()
    }

    /// Holds every figure of an answer against the balance.
    fn check(&self, solution: &Solution) -> Plan {
        let answer: Value = solution.to_json(true).unwrap().parse().unwrap();
        let (plan, context) =
            (self.plan_of(solution.facilities()), format!("{answer}\n{}", self.instance));
        let (damage, room) = self.outcome(plan);
        assert_eq!(
            (tenths(&answer["damage"]), answer["margin"].as_u64()),
            (damage, room),
            "{context}"
        );
        let mut places = answer["places"].as_array().unwrap().iter();
        for (&(town, ..), &(depth, _)) in
            self.towns.iter().flat_map(|it| self.storms.iter().map(move |storm| (it, storm)))
        {
            let (place, case) = (places.next().unwrap(), (town, depth, plan));
            assert_eq!(place["id"], format!("n{town}"));
            assert_eq!(
                [&place["water"], &place["water_without"]],
                [self.water(case), self.water((town, depth, 0))],
                "{context}"
            );
            assert!(self.water(case) >= self.worst_routing(case), "it flatters: {context}");
        }
        for worth in answer["worth"].as_array().unwrap() {
            let rest = plan - self.plan_of(worth["id"].as_str().into_iter());
            assert_eq!(tenths(&worth["damage_without"]), self.outcome(rest).0, "{context}");
        }
        plan
    }
}

fn held(works: Option<Works>, plan: Plan) -> u64 {
    works.filter(|it| it.item.is_none_or(|bit| plan >> bit & 1 == 1)).map_or(0, |it| it.strength)
}

fn tenths(damage: &Value) -> u64 {
    (10.0 * damage.as_f64().unwrap()).round() as u64
}

#[test]
fn the_least_damage_is_that_of_exhaustion_and_only_a_true_proof_holds() {
    let (mut helped, mut braided, mut forged) = (0, 0, 0);
    for seed in 0..600 {
        let river = River::new(seed);
        let (planner, plans) = (river.planner(), river.plans(river.budget));
        let outcomes: Vec<_> = plans.map(|plan| (river.outcome(plan), river.cost(plan))).collect();
        let least = outcomes.iter().map(|it| it.0.0).min().unwrap();
        let best = || outcomes.iter().filter(|it| it.0.0 == least);
        let solution = solve(&planner);
        let plan = river.check(&solution);
        assert!(river.outcome(plan).0 == least && river.cost(plan) <= river.budget, "seed {seed}");
        match river.instance["prefer"].as_str() {
            Some("cost") => {
                assert_eq!(Some(river.cost(plan)), best().map(|it| it.1).min(), "seed {seed}")
            }
            Some(_) => assert_eq!(
                Some(river.outcome(plan).1),
                best().map(|it| it.0.1).max(),
                "seed {seed}"
            ),
            None => {}
        }
        assert_eq!(proven_status(&planner, &solution), "optimal", "seed {seed}");

        if river.outcome(0).0 > least {
            helped += 1;
            braided += u32::from(!planner.problem().bypassed_sites().is_empty());
            // The true inferences, for the claim that building nothing is as good.
            let mut lines: Vec<_> = proof(&solution).lines().map(String::from).collect();
            let empty = planner.problem().undefended().damage;
            lines
                .splice(2..5, ["plan".into(), format!("damage {empty}"), format!("bound {empty}")]);
            forged += u32::from(
                planner.verify(lines.join("\n").as_bytes(), |_| {}).outcome.unwrap_err().line > 5,
            );
        }
    }
    assert!(helped > 300 && braided > 80 && forged == helped, "{helped}, {braided}, {forged}");
}

#[test]
fn the_cheapest_plan_and_the_curve_are_those_of_exhaustion() {
    for seed in 0..150 {
        let mut river = River::new(seed);
        let plans: Vec<_> =
            river.plans(u64::MAX).map(|it| (river.outcome(it).0, river.cost(it))).collect();
        let cheapest = |most| plans.iter().filter(|it| it.0 <= most).map(|it| it.1).min();
        let planner = river.planner();
        let curve = planner.curve(&CurveOptions::default(), |_| Continue(())).unwrap();
        for level in curve.series().levels.iter().filter(|level| !level.is_present) {
            let plan = river.check(&curve.solution(level).unwrap());
            assert_eq!(Some(river.cost(plan)), cheapest(river.outcome(plan).0), "seed {seed}");
        }
        let required = plans[seed as usize % plans.len()].0;
        river.instance["require"] = json!(required as f64 / 10.0);
        let planner = river.planner();
        let solution = solve(&planner);
        let plan = river.check(&solution);
        assert!(river.outcome(plan).0 <= required, "seed {seed}");
        assert_eq!(Some(river.cost(plan)), cheapest(required), "seed {seed}");
        assert_eq!(proven_status(&planner, &solution), "optimal", "seed {seed}");
    }
}

#[test]
fn every_algorithm_tells_the_truth_and_each_stored_form_keeps_the_storm() {
    let folder = tempfile::tempdir().unwrap();
    for seed in 0..100 {
        let river = River::new(seed);
        let (planner, mut options) = (river.planner(), SolveOptions::default());
        (options.algorithm, options.steps, options.record) =
            (Algorithm::PAPER[seed as usize % 5], Some(3), true);
        let solution = planner.solve(&options, |_| Continue(())).unwrap();
        river.check(&Solution::from_snapshot(&solution.to_snapshot()).unwrap());
        let (problem, path) = (planner.problem(), folder.path().join("run"));
        solution.save_record(&path).unwrap();
        let record = std::fs::read(&path).unwrap();
        for bytes in [&problem.to_standoff(), &problem.description().to_json(), &record] {
            let loaded = input::read_bytes("unnamed", bytes, &Options::default()).unwrap();
            assert_eq!(&loaded.description, problem.description(), "seed {seed}");
        }
        // A device loads the game itself from the same file.
        let record = replay::open("run", &record).unwrap();
        let mut memory = vec![0; record.file().shape().words()];
        let game = record.file().instance(&mut memory).unwrap();
        let mut memory = vec![0; standoff_core::Evaluator::words(game.shape())];
        let outcome = standoff_core::Evaluator::new(&game, &mut memory)
            .unwrap()
            .evaluate(solution.answer().assessment.plan());
        assert_eq!(Some(replay::damage(&record, outcome.damage)), solution.damage(), "seed {seed}");
    }
}

#[test]
fn water_with_too_many_digits_is_rounded_against_the_plan() {
    for seed in 0..60 {
        let mut river = River::new(seed);
        river.instance["nodes"][0]["inflow"] =
            json!(river.inflows[0] as f64 + 1e-14 * (seed + 1) as f64);
        let solution = solve(&river.planner());
        let plan = river.plan_of(solution.facilities());
        let storms = river
            .towns
            .iter()
            .flat_map(|town| river.storms.iter().map(move |it| (town.0, it.0, plan)));
        for (case, place) in storms.zip(solution.places()) {
            let excess = place.water.to_f64() - river.water(case) as f64;
            assert!(
                excess >= 0.0 && (excess < 1e-6 || river.inflow(0, case.1) == 0),
                "seed {seed}: {excess}"
            );
        }
    }
}
