//! Seeded attempts to get a false bound past the checker, beginning from true proofs.

use crate::game::Game;
use crate::problems::{Dice, Problem, streets};
use crate::{GENEROUS, prove, prove_result};
use standoff::proof::{self, Verified};
use standoff_core::{Evaluator, Instance, NodeId, Objective, PlanBuf, Site, Word};

/// The lines before the first case.
const PREAMBLE: usize = 5;

/// A true proof's inferences, put forward for another problem or bound.
struct Forgery {
    problem: Problem,
    bound: u64,
    lines: Vec<String>,
}

impl Forgery {
    /// Takes the proof of `problem`, then lowers the bound or helps the defender a little.
    fn new(mut problem: Problem, spare: usize, dice: &mut Dice) -> Self {
        let text = prove(&problem.build(&mut Vec::new()).unwrap(), 0, spare);
        let mut bound: u64 = text.lines().nth(4).unwrap()["bound ".len()..].parse().unwrap();
        for _ in 0..1 + dice.below(3) {
            let (node, edge) = (dice.index(problem.nodes.len()), dice.index(problem.edges.len()));
            let more = |amount: &mut u64| *amount += 1 + *amount / 8;
            match dice.below(9) {
                0 => bound = bound.saturating_sub(1),
                1 => problem.limits.iter_mut().for_each(more),
                2 => problem.nodes.iter_mut().for_each(|node| more(&mut node.strength)),
                3 => problem.nodes[node].costs.fill(0),
                4 => problem.nodes[node].site = Site::Open,
                5 => more(&mut problem.edges[edge].2),
                6 => problem.power = problem.power.saturating_sub(1 + problem.power / 8),
                7 => problem.capacity = problem.power,
                _ => problem.recharge.iter_mut().for_each(|(_, amount)| *amount /= 2),
            }
        }
        Self { problem, bound, lines: text.lines().skip(PREAMBLE).map(String::from).collect() }
    }

    /// Keeps changing the lines at and before the first flaw, and keeps whatever gets no less far.
    /// Returns whether the checker was ever content.
    fn gets_through(mut self, attempts: u32, dice: &mut Dice) -> bool {
        let mut memory: Vec<Word> = Vec::new();
        let instance = self.problem.build(&mut memory).unwrap();
        // With no plan, only the tree stands between the forgery and the verdict.
        let (heading, standoff) = (proof::heading(&instance), self.problem.simulate(0).0);
        let preamble = format!("{heading}plan\nstandoff {standoff}\nbound {}\n", self.bound);
        let (mut lines, mut least_left) = (self.lines.clone(), usize::MAX);
        for _ in 0..attempts {
            let text = preamble.clone() + &lines.join("\n");
            let Err(flaw) = proof::check(&instance, text.as_bytes()) else { return true };
            let Some(place) = (flaw.line as usize).checked_sub(PREAMBLE + 1) else { return false };
            if lines.len() - place <= least_left {
                (least_left, self.lines) = (lines.len() - place, lines);
            }
            lines = self.lines.clone();
            for _ in 0..1 + dice.below(2) {
                let back = least_left + if dice.one_in(2) { 0 } else { dice.index(4) };
                let place = lines.len().saturating_sub(back);
                mutate(&mut lines, place, dice);
            }
        }
        false
    }
}

fn mutate(lines: &mut Vec<String>, place: usize, dice: &mut Dice) {
    let other = lines[dice.index(lines.len())].clone();
    let mut words: Vec<_> = lines[place].split(' ').map(String::from).collect();
    let at = dice.index(words.len());
    match dice.below(12) {
        0 if place + 1 < lines.len() => return drop(lines.remove(place)),
        1 => return lines.insert(place, other),
        2 => return lines.insert(place, ["close", "overspent", "end"][dice.index(3)].into()),
        3 if words.len() > 1 => drop(words.remove(at)),
        4 => words.insert(at, dice.below(12).to_string()),
        5 => words[at] = other.split(' ').nth(at).unwrap_or(">").into(),
        6 => words[at] += ["+", "*2", "0"][dice.index(3)],
        _ => {
            let (before, last) = words[at].split_at(words[at].find('*').map_or(0, |star| star + 1));
            let number: u64 = last.parse().unwrap_or(0);
            let (up, down) = (number.saturating_add(1), number.saturating_sub(1));
            let changes = [up, up, down, down, number / 2, number.saturating_mul(2), 0, u64::MAX];
            words[at] = format!("{before}{}", changes[dice.index(changes.len())]);
        }
    }
    lines[place] = words.join(" ");
}

#[test]
fn no_bound_below_the_exhaustive_optimum_gets_through() {
    let (mut false_claims, mut true_ones_accepted) = (0, 0);
    for seed in 0..5000 {
        let dice = &mut Dice::new(seed);
        let forgery = Forgery::new(Problem::random(seed, 10), seed as usize % 2 * 8000, dice);
        let is_false = forgery.bound < forgery.problem.exhaust();
        let got_through = forgery.gets_through(if is_false { 120 } else { 10 }, dice);
        assert!(!(is_false && got_through), "seed {seed}");
        false_claims += u32::from(is_false);
        true_ones_accepted += u32::from(got_through);
    }
    assert!(false_claims > 500, "only {false_claims} claims were false");
    assert!(true_ones_accepted > 2000, "the forgeries fail for some trivial reason");
}

/// These are too large to exhaust. A better plan, played out by the tests' own attacker, does as well.
#[test]
fn no_false_bound_gets_through_a_tree_with_splits() {
    let mut false_claims = 0;
    for seed in 0..600 {
        let dice = &mut Dice::new(seed);
        let forgery = Forgery::new(streets(seed), GENEROUS, dice);
        if !forgery.lines.iter().any(|line| line.starts_with("split")) {
            continue;
        }
        let best = prove(&forgery.problem.build(&mut Vec::new()).unwrap(), 0, GENEROUS);
        let sites = best.lines().nth(2).unwrap().split(' ').skip(1);
        let plan = sites.map(|site| 1 << site.parse::<u32>().unwrap()).sum();
        assert!(forgery.problem.is_feasible(plan));
        if forgery.bound < forgery.problem.simulate(plan).0 {
            false_claims += 1;
            assert!(!forgery.gets_through(200, dice), "seed {seed}");
        }
    }
    assert!(false_claims >= 5, "only {false_claims} claims were false");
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
    let heading = proof::heading(other);
    let is_priced = text.starts_with("standoff-proof 3");
    heading.replacen("proof 2", "proof 3", is_priced.into()) + &lines.collect::<String>()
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
        let text = prove_result(&game.build(&mut memory), [0, GENEROUS][seed as usize % 2]);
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
        let text = prove_result(&instance, GENEROUS);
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

/// The rule for walls must hold in any game, so these also get finite strengths and less power.
#[test]
fn no_false_bound_gets_through_by_prices() {
    let (mut false_claims, mut true_ones_accepted) = (0, 0);
    for seed in 0..2500 {
        let (mut game, dice) = (Game::against_walls(seed, 11), &mut Dice::new(seed));
        game.prefer = None;
        let text = prove_result(&game.build(&mut Vec::new()), GENEROUS);
        let Some((claim, tree)) = text.split_once("walls\n") else { continue };
        let mut bound: u64 = claim.split_whitespace().last().unwrap().parse().unwrap();
        let (node, edge) = (dice.index(game.nodes.len()), dice.index(game.edges.len()));
        match dice.below(6) {
            0 => bound += 1,
            1 => game.limits[0] += 1 + dice.below(3),
            2 => game.nodes[node].costs[0] /= 2,
            3 => game.nodes[node].value /= 2,
            4 => game.edges[edge].2 += 9,
            _ => game.starts.values_mut().for_each(|power| *power = (*power).min(dice.below(20))),
        }
        let mut memory = Vec::new();
        let instance = game.build(&mut memory);
        let heading = proof::heading(&instance).replacen("proof 2", "proof 3", 1);
        let preamble =
            format!("{heading}plan\ndamage {}\nbound {bound}\nwalls\n", game.damage(0, 0));
        let holds = |lines: &[String]| {
            proof::check(&instance, (preamble.clone() + &lines.join("\n")).as_bytes()).is_ok()
        };
        let lines: Vec<_> = tree.lines().map(String::from).collect();
        if -game.exhaust().0 >= bound as i64 {
            true_ones_accepted += u32::from(holds(&lines));
            continue;
        }
        false_claims += 1;
        for changes in 0..60 {
            let mut lines = lines.clone();
            for _ in 0..changes % 4 {
                let place = dice.index(lines.len());
                mutate(&mut lines, place, dice);
            }
            assert!(!holds(&lines), "seed {seed}: {lines:?}");
        }
    }
    assert!(false_claims > 300 && true_ones_accepted > 300, "{false_claims}, {true_ones_accepted}");
}

/// Each change gives a control more to do, or makes it cheaper, and then the lines are tampered with.
#[test]
fn no_false_bound_gets_through_with_controls() {
    let (mut false_claims, mut with_trees, mut true_ones_accepted) = (0, 0, 0);
    for seed in 0..4000 {
        let (mut game, dice) = (Game::with_controls(seed, 9), &mut Dice::new(seed));
        game.prefer = None;
        let text = prove_result(&game.build(&mut Vec::new()), [0, GENEROUS][seed as usize % 2]);
        let Some(&control) = game.controls.values().nth(dice.index(game.controls.len().max(1)))
        else {
            continue;
        };
        let site = dice.index(*game.controls.keys().max().unwrap() + 1);
        match dice.below(5) {
            0 => game.limits.iter_mut().for_each(|limit| *limit += 3),
            1 => game.nodes[control].costs.fill(0),
            2 => game.controls.values_mut().for_each(|it| *it = control),
            3 => game.nodes[site].value /= 2,
            _ => _ = game.controls.insert(site, control),
        }
        let mut memory = Vec::new();
        let instance = game.build(&mut memory);
        let lines: Vec<_> = transplant(&text, &instance).lines().map(String::from).collect();
        let bound: i64 = lines[4]["bound ".len()..].parse().unwrap();
        let bound = if game.objective == Objective::Damage { -bound } else { bound };
        // With no plan, only the inferences stand between the forgery and the verdict.
        let holds = |lines: &[String]| {
            let text = [&lines[..2], &["plan".into()], &lines[3..]].concat().join("\n");
            proof::check(&instance, transplant(&text, &instance).as_bytes()).is_ok()
        };
        if bound >= game.exhaust().0 {
            true_ones_accepted += u32::from(holds(&lines));
            continue;
        }
        false_claims += 1;
        with_trees += u32::from(text.contains(" tree "));
        for changes in 0..40 {
            let mut lines = lines.clone();
            for _ in 0..changes % 4 {
                let place = PREAMBLE + dice.index(lines.len() - PREAMBLE);
                mutate(&mut lines, place, dice);
            }
            assert!(!holds(&lines), "seed {seed}: {lines:?}");
        }
    }
    let counts = [false_claims, with_trees, true_ones_accepted];
    assert!(false_claims > 300 && with_trees > 30 && true_ones_accepted > 1000, "{counts:?}");
}
