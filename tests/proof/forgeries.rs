//! Seeded attempts to get a false bound past the checker, beginning from true proofs.

use crate::problems::{Dice, Problem, streets};
use crate::{GENEROUS, prove};
use standoff::proof;
use standoff_core::{Site, Word};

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
