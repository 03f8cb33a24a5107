//! Whatever the prover writes, in whatever memory, holds.

use crate::game::Game;
use crate::problems::{Dice, Problem, dirty, streets};
use crate::{GENEROUS, prove, prove_result};
use standoff::generate::{Kind, Recipe, generate};
use standoff::model;
use standoff::proof::{self, Claim, Verified};
use standoff_core::exact::Exact;
use standoff_core::{Instance, Length, Objective, Plan};
use std::collections::BTreeMap;

/// How often each kind of line has come up.
#[derive(Debug, Default)]
struct Census(BTreeMap<String, u32>);

impl Census {
    #[track_caller]
    fn check(&mut self, instance: &Instance<'_>, text: &str, seed: u64) -> Verified {
        for line in text.lines() {
            let kind = match line.split(' ').collect::<Vec<_>>()[..] {
                ["case", name] => name.into(),
                ["cut", _, _, depth, ..] if depth != "0" => "cut below a split".into(),
                ["cut", ..] if line.contains('*') => "weighted cut".into(),
                ["split", state, ..] if state.ends_with('+') => "split after the depot".into(),
                [kind @ "fix", _, side] | [kind @ "split", _, side, _] => format!("{kind} {side}"),
                [first, ..] => first.into(),
                [] => unreachable!(),
            };
            *self.0.entry(kind).or_default() += 1;
        }
        proof::check(instance, text.as_bytes()).unwrap_or_else(|flaw| {
            let line = text.lines().nth(flaw.line as usize - 1).unwrap_or_default();
            panic!("seed {seed}, {flaw}: {line}")
        })
    }

    #[track_caller]
    fn includes(&self, kinds: &[&str]) {
        for &kind in kinds {
            assert!(self.0.contains_key(kind), "no `{kind}` in {self:?}");
        }
    }
}

const CASES: [&str; 3] = ["out-of-reach", "full-tank", "both-legs"];
const BRANCHING: [&str; 6] = ["cut", "weighted cut", "fix 0", "fix 1", "branch", "close"];
const SPLITTING: [&str; 4] = ["split >", "split <=", "split after the depot", "cut below a split"];

#[test]
fn small_instances_are_proven_at_their_exhaustive_optimum() {
    let mut census = Census::default();
    for seed in 0..4000 {
        let (problem, mut memory) = (Problem::random(seed, 11), Vec::new());
        let (instance, optimum) = (problem.build(&mut memory).unwrap(), problem.exhaust());
        let dice = &mut Dice::new(seed);
        for (slack, spare) in [(0, 0), (0, 8000), (1 + dice.below(5), dice.index(2000))] {
            let verified = census.check(&instance, &prove(&instance, slack, spare), seed);
            assert_eq!((verified.standoff.0, verified.bound.0), (optimum, optimum + slack));
        }
    }
    census.includes(&CASES);
    census.includes(&["cut", "fix 1", "branch", "close", "overspent"]);
}

#[test]
fn streets_use_every_kind_of_inference() {
    let mut census = Census::default();
    for seed in 0..400 {
        let mut memory = Vec::new();
        let instance = streets(seed).build(&mut memory).unwrap();
        for spare in [GENEROUS, 1500, 0].into_iter().take(if seed < 10 { 3 } else { 1 }) {
            census.check(&instance, &prove(&instance, 0, spare), seed);
        }
    }
    census.includes(&[&CASES[..], &BRANCHING, &SPLITTING, &["overspent"]].concat());
}

#[test]
fn bands_with_small_budgets_split_deeply() {
    let mut census = Census::default();
    for seed in 0..24 {
        let recipe = Recipe {
            nodes: Some(50),
            power: Some(110),
            strength: Some(if seed % 2 == 0 { "30" } else { "15..45" }.parse().unwrap()),
            budget_share: Some("0.12..0.2".parse().unwrap()),
            ..Recipe::default()
        };
        let problem = model::Problem::new(generate(Kind::Band, &recipe, seed).unwrap()).unwrap();
        census.check(problem.instance(), &prove(problem.instance(), 0, 4 * GENEROUS), seed);
    }
    census.includes(&BRANCHING);
    census.includes(&SPLITTING);
}

#[test]
fn the_prover_refuses_a_false_bound_and_takes_the_largest_true_one() {
    for seed in 0..1000 {
        let (problem, mut memory) = (Problem::random(seed, 10), Vec::new());
        let (instance, optimum) = (problem.build(&mut memory).unwrap(), problem.exhaust());
        for bound in optimum.checked_sub(1).into_iter().chain([u64::MAX]) {
            let standoff = Length(problem.simulate(0).0);
            let claim = Claim { plan: Plan::EMPTY, standoff, bound: Length(bound) };
            let memory = &mut dirty(Exact::minimum_words(&instance) + seed as usize % 2 * 8000);
            let mut text = Vec::new();
            let written = proof::write(&instance, claim, memory, &mut text, &mut |_| Ok(()));
            let holds = [written.is_ok(), proof::check(&instance, &text[..]).is_ok()];
            assert_eq!(holds, [bound >= optimum; 2], "seed {seed}, bound {bound}");
        }
    }
}

#[test]
fn every_mix_of_features_is_proven_in_any_memory() {
    let mut seen = BTreeMap::<&str, u32>::new();
    for seed in 0..1500 {
        let (game, mut memory) =
            (Game::random(seed, if seed % 3 == 0 { 32 } else { 12 }), Vec::new());
        let instance = game.build(&mut memory);
        for spare in [0, 1500, GENEROUS] {
            let text = prove_result(&instance, spare);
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

#[test]
fn walls_are_proven_by_prices_with_any_kind_of_power() {
    let mut census = Census::default();
    let mut priced = [0; 4];
    for seed in 0..3000 {
        let (game, mut memory) = (Game::against_walls(seed, 12 + seed as usize % 50), Vec::new());
        let instance = game.build(&mut memory);
        let text = prove_result(&instance, GENEROUS);
        let verified = census.check(&instance, &text, seed);
        assert!(verified.is_optimal() && verified.is_preferred == game.prefer.is_some());
        priced[seed as usize % 4] += u32::from(text.contains("\nprice"));
    }
    census.includes(&["walls", "lost", "price", "cut"]);
    assert!(priced.iter().all(|&count| count > 100), "{priced:?}");
}

/// The core and the checker share no code, so each has its own idea of what version 1 holds.
#[test]
fn the_checker_takes_version_1_just_where_the_core_writes_it() {
    let mut classic = 0;
    for seed in 0..20_000 {
        let mut memory = Vec::new();
        let instance = Game::random(seed, 6).build(&mut memory);
        let heading = proof::heading(&instance).replacen("proof 2", "proof 1", 1);
        let flaw = proof::check(&instance, heading.as_bytes()).unwrap_err();
        assert_eq!(flaw.reason.contains("ends before"), instance.is_classic(), "seed {seed}");
        classic += u32::from(instance.is_classic());
    }
    assert!(classic > 20, "only {classic} games were classic");
}

#[test]
fn controls_are_proven_with_every_other_feature_and_never_by_a_minimum_cut() {
    let (mut census, mut trees) = (Census::default(), 0);
    for seed in 0..1500 {
        let (game, mut memory) = (Game::with_controls(seed, 10 + seed as usize % 20), Vec::new());
        let instance = game.build(&mut memory);
        for spare in [0, 1500, GENEROUS] {
            let text = prove_result(&instance, spare);
            let verified = census.check(&instance, &text, seed);
            assert!(verified.is_optimal() && verified.is_preferred == game.prefer.is_some());
            assert!(game.controls.is_empty() || !text.contains("\nwalls"), "seed {seed}");
            trees += u32::from(text.contains(" tree "));
        }
    }
    census.includes(&["cut", "weighted cut", "branch", "fix 1", "stop", "preferred"]);
    assert!(trees > 100, "only {trees} proofs had a tree");
}
