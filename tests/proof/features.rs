//! Version 2: every mix of the model's features is proven and verified, and no forgery is.

use super::GENEROUS;
use crate::game::{Game, Node};
use standoff::proof::{self, Verified};
use standoff_core::exact::Exact;
use standoff_core::{Evaluator, Instance, Measure, NodeId, Objective, PlanBuf, Site, Solver};
use std::collections::BTreeMap;

fn prove(instance: &Instance<'_>, spare: usize) -> String {
    let least = Exact::minimum_words(instance);
    let mut memory = vec![0; least + GENEROUS];
    let mut exact = Exact::new(instance, 0, &mut memory).unwrap();
    let (result, mut text) = (exact.run(), Vec::new());
    let memory = &mut vec![u64::MAX / 3; least + spare];
    proof::write_result(instance, exact.plan(), &result, memory, &mut text, &mut |_| Ok(()))
        .unwrap();
    String::from_utf8(text).unwrap()
}

/// Whether what was verified is so, by trying every plan.
fn is_true(game: &Game, verified: &Verified) -> bool {
    let (plan, best) = (verified.plan.iter().map(|site| 1 << site.0).sum(), game.exhaust());
    let bound = match game.objective {
        Objective::Damage => -i128::from(verified.lower_bound),
        _ => verified.bound.0.into(),
    };
    let is_preferred = || {
        let mut equals =
            game.feasible_plans().filter(|&other| game.score(other) == game.score(plan));
        equals.all(|other| game.merit(other) <= game.merit(plan))
    };
    game.is_feasible(plan)
        && (verified.standoff.0, verified.damage) == (game.standoff(plan), game.damage(plan, 0))
        && bound >= best.0.into()
        && (!verified.is_preferred || is_preferred())
}

#[test]
fn every_mix_of_features_is_proven_in_any_memory() {
    let mut seen = BTreeMap::<&str, u32>::new();
    for seed in 0..1500 {
        let (game, mut memory) =
            (Game::random(seed, if seed % 3 == 0 { 32 } else { 12 }), Vec::new());
        let instance = game.build(&mut memory);
        for spare in [0, 1500, GENEROUS] {
            let text = prove(&instance, spare);
            let verified = proof::check(&instance, text.as_bytes())
                .unwrap_or_else(|flaw| panic!("seed {seed}: {flaw}\n{text}\n{game:?}"));
            let gap =
                (verified.bound.0 - verified.standoff.0, verified.damage - verified.lower_bound);
            assert_eq!(if game.objective == Objective::Damage { gap.1 } else { gap.0 }, 0);
            assert_eq!(verified.is_preferred, game.prefer.is_some());
            for word in [
                "stop 0",
                "stop 1",
                " trip ",
                "/2",
                "full-tank",
                "split",
                "margin inf",
                "preferred cost",
            ] {
                *seen.entry(word).or_default() += u32::from(text.contains(word));
            }
            let is_mixing = |line: &str| line.matches(" route ").count() > 1;
            *seen.entry("mixing").or_default() += u32::from(text.lines().any(is_mixing));
        }
    }
    assert!(seen.values().all(|&count| count >= 5), "{seen:?}");
}

/// A proof for one game, under the heading of a slightly different one, with its plan's figures put right.
fn transplant(text: &str, other: &Instance<'_>) -> String {
    let mut plan = PlanBuf::new([0]);
    let sites = text.lines().nth(2).unwrap().split(' ').skip(1);
    sites.for_each(|site| plan.set(NodeId(site.parse().unwrap()), true));
    let mut memory = vec![0; Evaluator::words(other.shape())];
    let outcome = Evaluator::new(other, &mut memory).unwrap().evaluate(plan.as_plan());
    let lines = text.lines().skip(2).map(|line| match line.split(' ').next() {
        Some("standoff") => format!("standoff {}\n", outcome.standoff),
        Some("damage") => format!("damage {}\n", outcome.damage),
        _ => format!("{line}\n"),
    });
    proof::heading(other) + &lines.collect::<String>()
}

/// Each change helps the defender, so the old proof is a plausible forgery wherever the optimum moves.
#[test]
fn a_proof_fails_for_an_easier_game_in_which_it_is_false() {
    let changes: [fn(&mut Game); 7] = [
        |game| game.limits.iter_mut().for_each(|limit| *limit += 3),
        |game| game.stops = game.stops.saturating_sub(1).min(1),
        |game| game.recharges.values_mut().for_each(|amount| *amount /= 2),
        |game| game.starts.values_mut().for_each(|power| *power = (*power).min(40) * 3 / 4),
        |game| game.capacity = *game.starts.values().max().unwrap(),
        |game| {
            game.nodes.iter_mut().for_each(|node| node.strength = node.strength.saturating_add(2))
        },
        |game| game.nodes.iter_mut().step_by(2).for_each(|node| node.value = node.value.min(1)),
    ];
    let mut rejected = [0; 7];
    for seed in 0..500 {
        let (game, mut memory) = (Game::random(seed, 8), Vec::new());
        let text = prove(&game.build(&mut memory), [0, GENEROUS][seed as usize % 2]);
        for (change, rejected) in changes.iter().zip(&mut rejected) {
            let mut easier = game.clone();
            change(&mut easier);
            let other = easier.build(&mut memory);
            match proof::check(&other, transplant(&text, &other).as_bytes()) {
                Ok(verified) => {
                    assert!(is_true(&easier, &verified), "seed {seed}\n{text}\n{easier:?}")
                }
                Err(_) => *rejected += 1,
            }
        }
    }
    assert!(rejected.iter().all(|&count| count >= 5), "{rejected:?}");
}

#[test]
fn a_false_claim_fails_with_the_proof_of_a_true_one() {
    let mut forged = [0; 3];
    for seed in 0..900 {
        let (game, mut memory) = (Game::random(seed, 12), Vec::new());
        let instance = game.build(&mut memory);
        let text = prove(&instance, GENEROUS);
        let lines: Vec<_> = text.lines().collect();
        let with = |place: usize, line: &str| {
            [&lines[..place], &[line], &lines[place + 1..]].concat().join("\n")
        };
        let holds = |text: String| proof::check(&instance, text.as_bytes()).is_ok();
        let number = |line: &str| line.rsplit(' ').next().unwrap().parse::<u64>().ok();

        // The empty plan, with a bound that it meets but the best plan beats.
        if lines[2] != "plan" && game.score(0).unsigned_abs() != number(lines[3]).unwrap() {
            let bound = number(lines[4]).unwrap();
            let tighter = if game.objective == Objective::Damage { bound + 1 } else { bound - 1 };
            let body = with(4, &format!("bound {tighter}")).replacen(lines[2], "plan", 1);
            let cut_short =
                body.split("preferred").next().unwrap().trim_end().trim_end_matches("end");
            let heading = transplant(&format!("{cut_short}\nend"), &instance);
            assert!(!holds(heading), "seed {seed}\n{text}");
            forged[0] += 1;
        }
        for (place, line) in lines.iter().enumerate() {
            if let Some(margin) = number(line).filter(|_| line.starts_with("preferred margin")) {
                let others = [margin + 1, margin.wrapping_sub(1)].map(|other| other.to_string());
                for other in others.iter().map(String::as_str).chain(["inf"]) {
                    assert!(
                        !holds(with(place, &format!("preferred margin {other}"))),
                        "seed {seed}"
                    );
                }
                forged[1] += 1;
            }
            // A stop with one of its cases left out.
            if let Some((rest, _)) = line.rsplit_once(' ').filter(|_| line.starts_with("stop")) {
                let flaw = proof::check(&instance, with(place, rest).as_bytes()).unwrap_err();
                forged[2] += u32::from(flaw.reason.contains("the stop needs the case"));
            }
        }
    }
    assert!(forged.iter().all(|&count| count >= 50), "{forged:?}");
}

/// A road 0-1-2-3-4 of unit lengths, with power 5 and strength 2. Node 2 takes two facilities to save
/// and node 4 takes one; their forfeits are 5 and 6.
#[test]
fn a_mixing_inequality_is_checked_route_by_route() {
    let node = |value| Node { site: Site::Open, strength: 2, costs: vec![1], value, straight: 0 };
    let game = Game {
        nodes: [0, 0, 1, 0, 1].map(node).into(),
        edges: (0..4).map(|node| (node, node + 1, 1)).collect(),
        directed: true,
        starts: [(0, 5)].into(),
        targets: vec![4],
        capacity: 5,
        recharges: [].into(),
        stops: 1,
        limits: vec![1],
        measure: Measure::Nodes,
        objective: Objective::Damage,
        prefer: None,
    };
    let mut memory = Vec::new();
    let instance = game.build(&mut memory);
    let flaw = |cut: &str| {
        let text = format!("plan\ndamage 2\nbound 2\ncut 1 depth 0 {cut}\n");
        proof::check(&instance, (proof::heading(&instance) + &text).as_bytes()).unwrap_err().reason
    };
    for (cut, reason) in [
        ("route 0 1 2 5 route 0 1 2 3 4 6 row 1 2 3 4 5 6 >= 2", "ends before the proof"),
        ("route 0 1 2 5 route 0 1 2 3 4 6 row 1 2 3 4 6 >= 2", "overstated"),
        ("route 0 1 2 5 route 0 1 2 3 4 6 row 1 2 3 4 5 >= 2", "overstated"),
        ("route 0 1 2 5 route 0 1 2 3 4 6 row 1 2 4 5 6 >= 2", "overstated"),
        ("route 0 1 2 3 4 6 route 0 1 2 5 row 1 2 3 4 5 6 >= 2", "overstated"),
        ("route 0 1 2 5 route 0 1 2 5 row 1 2 5 >= 2", "two routes end at one forfeit"),
        ("route 0 1 2 5 route row 1 2 5 >= 2", "a route has no node"),
        ("trip 0 0 1+ 2 5 row 1 2 5 >= 1", "no recharge node"),
        ("trip 0 1 2 5 row 2 5 >= 1", "no start"),
        ("trip 0 0 1 2 5 row 1 2 >= 1", "overstated"),
    ] {
        assert!(flaw(cut).contains(reason), "{cut}: {}", flaw(cut));
    }
}
