//! The five algorithms on every mix of the model's features, against a simulation of every move.

use crate::game::{Game, mask};
use standoff_core::search::{Algorithm, Search, Settings, Units};
use standoff_core::{Length, Objective, Prefer, Progress, Solver};

/// Checks each state of a run, and returns its last with the plan.
fn run(game: &Game, algorithm: Algorithm, seed: u64) -> (Progress, u64) {
    let mut memory = Vec::new();
    let instance = game.build(&mut memory);
    let settings = *Settings::new(algorithm).set_text("iterations", "8").unwrap();
    let mut memory = vec![!0; settings.minimum_words(&instance)];
    let mut search =
        Search::new(&instance, &settings, &Units::default(), seed, &mut memory).unwrap();
    let bounds = match game.objective {
        Objective::Damage => (Length::INFINITE, game.damage(game.open_sites(), 0)),
        _ => (Length(game.standoff(game.open_sites())), 0),
    };
    let (mut merit, mut checked) = (game.merit(0), None);
    loop {
        let (now, plan) = (search.progress(), mask(search.plan()));
        assert_eq!((now.upper_bound, now.lower_bound), bounds, "{algorithm} {game:?}");
        assert!(!now.is_preferred, "{algorithm} claims a proof");
        let claim = (now.standoff.0, now.damage);
        if checked.replace((plan, claim)) != Some((plan, claim)) {
            assert!(game.is_feasible(plan), "{algorithm} {game:?}");
            assert_eq!(claim, (game.standoff(plan), game.damage(plan, 0)), "{algorithm} {game:?}");
            let before = std::mem::replace(&mut merit, game.merit(plan));
            assert!(merit >= before, "{algorithm} gets worse on {game:?}");
        }
        if now.finished {
            return (now, plan);
        }
        search.step();
    }
}

#[test]
fn every_claim_is_true_and_small_games_are_mostly_solved() {
    let (mut hard, mut solved) = (0, [0; 5]);
    for seed in 0..400 {
        let game = if seed < 250 { Game::random(seed, 10) } else { Game::with_controls(seed, 10) };
        let best = game.exhaust().0;
        let is_hard = game.score(0) < best;
        hard += u32::from(is_hard);
        for (solved, &algorithm) in solved.iter_mut().zip(Algorithm::PAPER) {
            let (end, plan) = run(&game, algorithm, seed);
            assert!(!end.is_optimal() || game.score(plan) == best, "{algorithm} {game:?}");
            *solved += u32::from(is_hard && game.score(plan) == best);
        }
    }
    assert!(
        hard > 80 && solved.iter().all(|&solved| 4 * solved > 3 * hard),
        "{solved:?} of {hard}"
    );
}

#[test]
fn a_preference_breaks_ties_and_never_costs_fitness() {
    for prefer in [Prefer::Margin, Prefer::Cost] {
        let mut gains = [0; 5];
        for seed in 0..60 {
            let indifferent = Game { prefer: None, ..Game::random(seed, 10) };
            let game = Game { prefer: Some(prefer), ..indifferent.clone() };
            for (gains, &algorithm) in gains.iter_mut().zip(Algorithm::PAPER) {
                let [any, preferred] =
                    [&indifferent, &game].map(|it| game.merit(run(it, algorithm, seed).1));
                assert!(preferred.0 == any.0 && preferred.1 >= any.1, "{algorithm} {game:?}");
                *gains += u32::from(preferred > any);
            }
        }
        assert!(gains.iter().all(|&gains| gains >= 5), "{prefer:?} gains in {gains:?} games");
    }
}

/// MTS adds only where the attacker's routes pass, so its moves show whether those are traced right.
#[test]
fn each_move_of_the_tabu_search_knows_its_fitness() {
    for seed in 0..600 {
        let draw = if seed < 400 { Game::random } else { Game::with_controls };
        let (game, mut memory) = (draw(seed, 16), Vec::new());
        let instance = game.build(&mut memory);
        let settings = Settings::new(Algorithm::Mts);
        let mut memory = vec![!0; settings.minimum_words(&instance)];
        let search = Search::new(&instance, &settings, &Units::default(), seed, &mut memory);
        let Ok(Search::Mts(mut mts)) = search else { panic!("MTS does not begin") };
        let at_stake: u64 = instance.nodes().map(|node| instance.value(node)).sum();
        for _ in 0..30 {
            let score = game.score(mask(mts.present().plan));
            assert_eq!(mts.present().fitness as i64, at_stake as i64 + score, "{game:?}");
            mts.advance();
        }
    }
}
