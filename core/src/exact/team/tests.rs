//! A team against the lone solver, in rounds so short that even small trees are shared.

#[path = "../../../tests/game/mod.rs"]
mod game;

use super::{Duty, JobStage, Member, Team};
use crate::Solver;
use crate::exact::Exact;
use crate::exact::tuning::{Rounds, TUNING};
use game::{Game, mask};
use std::vec;

const HASTY: Rounds = Rounds { length: 1, alone: 0, doubling_ages: [0; 3], ..TUNING.team };

/// Checks every state of a team, and of one whose members work in reverse. Returns the most members
/// that shared a tree.
fn check(game: &Game, spare: usize) -> usize {
    let mut memory = vec![];
    let instance = game.build(&mut memory);
    let mut memory = vec![0; Exact::recommended_words(&instance)];
    let mut lone = Exact::new(&instance, 0, &mut memory).unwrap();
    lone.run();
    let best = game.merit(mask(lone.plan()));

    let words = Team::SIZE * (Exact::minimum_words(&instance) + spare);
    let mut memories = [vec![0; words], vec![0xdead_beef_dead_beef; words]];
    let [mut team, mut mirror] = memories
        .each_mut()
        .map(|memory| Team { rounds: &HASTY, ..Team::new(&instance, 7, memory).unwrap() });
    let mut most = 0;
    while !team.progress().finished {
        team.step();
        mirror.step_with(|members| members.iter_mut().rev().for_each(Member::work));
        let progress = team.progress();
        assert_eq!((progress, mask(team.plan())), (mirror.progress(), mask(mirror.plan())));
        assert!(game.bound_on_score(progress) >= best.0, "a false bound for {game:?}");
        assert!(game.is_feasible(mask(team.plan())), "{game:?}");
        assert!(progress.steps < 200_000, "no end to {game:?}");
        let sharers = team.members.iter().filter(|member| member.exact.duty == Duty::Share);
        most = most.max(sharers.count());
    }
    assert_eq!(game.merit(mask(team.plan())), best, "{spare} words: {game:?}");
    most
}

#[test]
fn finds_the_lone_solvers_optimum_in_any_order_and_memory() {
    let mut shared = 0;
    for seed in 0..800 {
        for (nodes, spare) in [(24, 0), (64, 4000), (64, 60_000)] {
            shared += u32::from(check(&Game::random(seed, nodes), spare) > 1);
        }
        check(&Game::with_controls(seed, 40), 60_000);
    }
    assert!(shared > 100, "only {shared} searches shared a tree");
}

/// The leader then searches by minimum cuts, and the second by the other methods.
#[test]
fn agrees_with_the_lone_solver_against_walls() {
    for seed in 0..300 {
        check(&Game::against_walls(seed, 64), 60_000);
    }
}

/// The helpers do not follow a leader that is done, so their plans differ from its own for good.
#[test]
fn ends_when_the_leader_alone_has_the_cheapest_plan() {
    check(&Game::random(2059, 24), 0);
}

/// Trees for bounds interrupt the others, shared or not, which must come back as they were.
#[test]
fn finds_the_optimum_with_trees_on_the_shelf() {
    let (mut shelved, mut shared) = (0, 0);
    for seed in 0..200 {
        let (game, mut memory) = (Game::random(seed, 64), vec![]);
        let instance = game.build(&mut memory);
        let words = Exact::recommended_words(&instance);
        let mut memory = vec![0; Team::SIZE * words];
        let mut lone = Exact::new(&instance, 0, &mut memory).unwrap();
        lone.run();
        let best = game.merit(mask(lone.plan()));

        let mut team = Team { rounds: &HASTY, ..Team::new(&instance, 7, &mut memory).unwrap() };
        while !team.progress().finished {
            team.step();
            assert!(game.bound_on_score(team.progress()) >= best.0, "a false bound for {game:?}");
            assert!(team.steps < 200_000, "no end to {game:?}");
            for Member { exact, .. } in &mut team.members {
                if matches!(exact.stage, JobStage::Tree { .. }) && team.steps.is_multiple_of(3) {
                    exact.strategy.urge_bounds();
                    exact.stage = JobStage::Choose;
                }
                let is_deep =
                    exact.tree.path.shelf.decisions().is_some_and(|path| !path.is_empty());
                shelved += u32::from(is_deep);
                shared += u32::from(is_deep && exact.duty == Duty::Share);
            }
        }
        assert_eq!(game.merit(mask(team.plan())), best, "{game:?}");
    }
    assert!(
        shelved > 1000 && shared > 100,
        "{shelved} trees were shelved, {shared} of them shared"
    );
}
