//! The paper's five algorithms, as a user of the crate sees them.

mod recipe;
mod simulation;

use recipe::Draws;
use standoff_core::format::File;
use standoff_core::search::{Algorithm, Search, Settings, Units};
use standoff_core::{
    Cost, Edge, Evaluator, Instance, Length, NodeId, Progress, Shape, Site, Solver,
};

/// A tiny instance with any of the model's oddities, unless the draws break one of its rules.
fn odd_instance(draws: &mut Draws) -> Option<Instance<'static>> {
    let (nodes, edges, budgets) = (draws.between(1, 9), draws.between(0, 16), draws.between(0, 3));
    let shape = Shape::new(nodes as usize, edges as usize, budgets as usize).unwrap();
    let unit = if draws.between(0, 3) == 0 { shape.max_quantity() / 20 } else { 1 };
    let mut builder = recipe::builder(shape.directed(draws.between(0, 1) == 1));
    let node = |draws: &mut Draws| NodeId(draws.between(0, nodes - 1) as u32);
    let length = |draws: &mut Draws, most| Length(draws.between(0, most) * unit);
    builder
        .start(node(draws))
        .unwrap()
        .target(node(draws))
        .unwrap()
        .power(length(draws, 20))
        .unwrap();
    if draws.between(0, 1) == 1 {
        builder.recharge(node(draws), length(draws, 9)).unwrap();
    }
    builder.site(node(draws), Site::Forbidden).unwrap();
    if draws.between(0, 2) == 0 {
        builder.site(node(draws), Site::Installed).unwrap();
    }
    for site in (0..nodes as u32).map(NodeId) {
        builder.site_strength(site, length(draws, 15)).unwrap();
        for budget in 0..budgets as usize {
            builder.cost(site, budget, Cost(length(draws, 4).0)).unwrap();
            builder.limit(budget, Cost(length(draws, 8).0)).unwrap();
        }
    }
    let edges: Vec<_> =
        (0..edges).map(|_| Edge::new(node(draws), node(draws), length(draws, 6))).collect();
    builder.build(edges).ok()
}

fn short(algorithm: Algorithm) -> Settings {
    *Settings::new(algorithm).set_text("iterations", "12").unwrap()
}

fn run(instance: &Instance<'_>, settings: &Settings, seed: u64, memory: &mut [u64]) -> Progress {
    Search::new(instance, settings, &Units::default(), seed, memory).unwrap().run()
}

/// Checks the plan after every step, and returns the steps taken.
fn check_every_step(instance: &Instance<'_>, settings: &Settings, seed: u64) -> u64 {
    let mut memory = vec![0; Evaluator::words(instance.shape())];
    let mut evaluator = Evaluator::new(instance, &mut memory).unwrap();
    let mut memory = vec![!0; settings.minimum_words(instance)];
    let mut search = Search::new(instance, settings, &Units::default(), seed, &mut memory).unwrap();
    loop {
        let progress = search.progress();
        assert!(instance.is_feasible(search.plan()), "{settings:?}");
        assert_eq!(progress.standoff, evaluator.evaluate(search.plan()).standoff, "{settings:?}");
        assert_eq!(progress.upper_bound, evaluator.ceiling());
        search.step();
        if progress.finished {
            assert_eq!(search.progress(), progress);
            return progress.steps;
        }
        assert!(search.progress().standoff >= progress.standoff);
    }
}

#[test]
fn plans_keep_the_budgets_and_have_the_value_claimed() {
    for &algorithm in Algorithm::PAPER {
        assert_eq!(check_every_step(&recipe::paper(1), &short(algorithm), 3), 12);
    }
}

#[test]
fn odd_instances_and_extreme_parameters_work_and_the_ceiling_never_shortens_a_run() {
    let mut draws = Draws::new(1);
    for seed in 0..600 {
        let Some(instance) = odd_instance(&mut draws) else { continue };
        for &algorithm in Algorithm::PAPER {
            let mut settings = short(algorithm);
            for parameter in algorithm.parameters().iter().filter(|p| p.name() != "iterations") {
                let choices = [parameter.least(), parameter.default(), parameter.most()];
                let cheap =
                    !parameter.is_whole() || parameter.most().to_f64() < 2.0 || seed % 150 == 0;
                let value = choices[draws.between(0, 1 + u64::from(cheap)) as usize];
                settings.set(parameter.name(), value).unwrap();
            }
            let steps = check_every_step(&instance, &settings, seed);
            assert_eq!(steps, if instance.open_sites().len() == 0 { 0 } else { 12 });
        }
    }
}

#[test]
fn a_search_depends_on_its_seed_and_not_on_its_memory() {
    let instance = recipe::paper(2);
    for &algorithm in Algorithm::PAPER {
        let (settings, mut draws) = (short(algorithm), Draws::new(0));
        let words = settings.minimum_words(&instance);
        let clean = run(&instance, &settings, 1, &mut vec![0; words]);
        let mut dirty: Vec<_> = (0..2 * words).map(|_| draws.between(1, u64::MAX)).collect();
        assert_eq!(run(&instance, &settings, 1, &mut dirty), clean);
        assert_ne!(run(&instance, &settings, 2, &mut dirty).digest, clean.digest);
    }
}

#[test]
fn too_little_memory_is_an_error_that_says_how_much_is_needed() {
    let instance = recipe::paper(2);
    for &algorithm in Algorithm::PAPER {
        let settings = Settings::new(algorithm);
        let words = settings.minimum_words(&instance);
        for given in [0, words / 2, words - 1] {
            let mut memory = vec![0; given];
            let error = Search::new(&instance, &settings, &Units::default(), 0, &mut memory).err();
            assert_eq!(error.map(|error| (error.needed, error.given)), Some((words, given)));
        }
        let kilobytes = if algorithm == Algorithm::Abc { 48 } else { 24 };
        assert!(words * 8 + 4_096 <= kilobytes * 1_024, "{algorithm} takes {words} words");
    }
}

#[test]
fn defaults_are_the_papers_and_every_level_is_allowed() {
    let listed = |algorithm| {
        let values =
            Settings::new(algorithm).iter().filter(|(parameter, _)| !parameter.levels().is_empty());
        values
            .map(|(parameter, value)| format!("{}={value} ", parameter.symbol()))
            .collect::<String>()
    };
    assert_eq!(listed(Algorithm::Ga), "pc=0.8 pm=0.35 Npop=130 IT=260 ");
    assert_eq!(listed(Algorithm::Aco), "rho=0.105 alpha=1 beta=1.5 Nant=30 IT=260 gamma=0.3 ");
    assert_eq!(listed(Algorithm::Abc), "IT=260 SN=30 C=0.0575 ");
    assert_eq!(listed(Algorithm::BabcDe), "IT=260 CR=0.8 SN=15 wstart=0.6 wend=0.7 C=0.1525 ");
    assert_eq!(listed(Algorithm::Mts), "TL=50 NTD=8 IT=140 ");
    for &algorithm in Algorithm::ALL {
        for parameter in algorithm.parameters() {
            for &level in parameter.levels() {
                let mut settings = Settings::new(algorithm);
                settings.set(parameter.symbol(), level).unwrap();
                assert_eq!(settings.get(parameter.name()), Some(level));
            }
        }
    }
}

#[test]
fn an_impossible_parameter_is_refused_with_its_range() {
    let refusal = |algorithm, name, text| {
        Settings::new(algorithm).set_text(name, text).unwrap_err().to_string()
    };
    for text in ["1", "2.5", "-3", "many", "10001"] {
        assert_eq!(
            refusal(Algorithm::Ga, "N_pop", text),
            "population must be a whole number from 2 to 10000"
        );
    }
    assert!(
        refusal(Algorithm::Aco, "rho", "0")
            .starts_with("evaporation must be a number from 0.000001 to 1")
    );
    assert!(
        refusal(Algorithm::Abc, "ants", "3").ends_with("has iterations, food-sources, abandonment")
    );
    assert_eq!(refusal(Algorithm::Exact, "ants", "3"), "this algorithm has no parameters");
}

/// Users' records replay only while these hold. A change that must alter them raises `REVISION`.
#[test]
fn the_digests_are_frozen() {
    let instance = recipe::paper(0);
    let ending = |&algorithm: &Algorithm| {
        let settings = Settings::new(algorithm);
        let end = run(&instance, &settings, 2022, &mut vec![0; settings.minimum_words(&instance)]);
        format!(
            "{algorithm} {} {} {} {}",
            algorithm.revision(),
            end.steps,
            end.standoff,
            end.digest
        )
    };
    let frozen = [
        "ga 1 260 155 da506de3a81c1caf",
        "aco 1 260 63 3fd3a3a4e358a779",
        "abc 1 260 119 65f803bf091cfc96",
        "babc-de 1 260 114 02d1326e0f24c0b2",
        "mts 1 140 169 3777a5e656703d83",
    ];
    assert_eq!(Algorithm::PAPER.iter().map(ending).collect::<Vec<_>>(), frozen);
}

#[test]
fn the_digests_under_damage_are_frozen() {
    let file = File::open(include_bytes!("../../../firmware/river.standoff")).unwrap();
    let mut memory = vec![0; file.words()];
    let instance = file.instance(&mut memory).unwrap();
    let digest = |&algorithm: &Algorithm| {
        let settings = *Settings::new(algorithm).set_text("iterations", "20").unwrap();
        let mut memory = vec![0; settings.minimum_words(&instance)];
        let end =
            Search::new(&instance, &settings, &Units::from(&file), 1, &mut memory).unwrap().run();
        format!("{algorithm} {} {} {}", end.damage, end.lower_bound, end.digest)
    };
    assert_eq!(
        Algorithm::PAPER.iter().map(digest).collect::<Vec<_>>(),
        [
            "ga 62 0 910e39e298c9c936",
            "aco 71 0 a0fd2c6977c55bb3",
            "abc 71 0 d31eaa9ec8b753c8",
            "babc-de 71 0 0c3c3a13d95ac9eb",
            "mts 53 0 317332b01377c2c3"
        ]
    );
}
