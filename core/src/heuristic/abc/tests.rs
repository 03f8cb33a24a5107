use super::*;
use crate::Solver;
use crate::heuristic::Value;
use crate::heuristic::testing::{band, memory};

#[test]
fn a_move_follows_equation_8_and_is_clamped() {
    assert_eq!(displace(0.25, -0.25, 0.5), 0.5);
    assert_eq!(displace(-0.25, 0.75, -0.5), 0.25);
    assert_eq!([displace(0.5, -1.0, 1.0), displace(-0.5, 1.0, 1.0)], [1.0, -1.0]);
}

#[test]
fn the_limit_follows_equation_16() {
    // 0.0575 × 30 × 68 is 117.3.
    let abc = Abc::new(band(0), &AbcSettings::default(), 0, memory()).unwrap();
    assert_eq!(abc.food_sources().limit, 117);
}

#[test]
fn a_source_builds_where_the_tanh_of_its_position_is_positive() {
    let mut abc = Abc::new(band(2), &AbcSettings::default(), 3, memory()).unwrap();
    for _ in 0..100 {
        abc.step();
        for (source, position) in abc.positions.chunks(68).take(30).enumerate() {
            for (&site, &coordinate) in abc.run.sites().iter().zip(position) {
                let builds = bits::has(abc.hive.sources.plan(source), site as usize);
                assert_eq!(builds, libm::tanhf(coordinate) > 0.0);
                assert!(coordinate.abs() <= 1.0);
            }
        }
    }
}

#[test]
fn a_trial_either_improves_its_source_or_counts_against_it() {
    let mut abc = Abc::new(band(2), &AbcSettings::default(), 3, memory()).unwrap();
    let mut improvements = 0;
    for source in (0..30).cycle().take(3_000) {
        let state =
            |abc: &Abc| (abc.hive.sources.fitnesses[source], abc.food_sources().trials[source]);
        let (standoff, trials) = state(&abc);
        abc.forage(source);
        let improved = state(&abc).0 > standoff;
        assert_eq!(state(&abc), if improved { (state(&abc).0, 0) } else { (standoff, trials + 1) });
        improvements += u32::from(improved);
    }
    assert!(improvements > 0);
}

#[test]
fn scouts_replace_every_source_that_reaches_the_limit() {
    let mut settings = AbcSettings::default();
    settings.set("abandonment", Value::parse("0.002").unwrap()).unwrap();
    let mut abc = Abc::new(band(2), &settings, 3, memory()).unwrap();
    for _ in 0..10 {
        abc.step();
        assert!(abc.food_sources().trials.iter().all(|&trials| trials < 4));
    }
    assert!(abc.food_sources().abandoned > 60);
}
