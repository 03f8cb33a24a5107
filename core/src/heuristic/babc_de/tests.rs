use super::*;
use crate::Solver;
use crate::heuristic::Value;
use crate::heuristic::testing::{band, memory, nodes, plan};

#[test]
fn the_employed_bee_follows_equation_12() {
    let (own, first, second) = ([0b1111_0000], [0b1100_1100], [0b1010_1010]);
    let (mut all, mut one) = ([0], [0]);
    combine(&own, [&first, &second], None, &mut all);
    for gene in 0..8 {
        let bit = |plan: [Word; 1]| plan[0] >> gene & 1;
        let expected = (bit(first) + bit(own).abs_diff(bit(second))) % 2;
        combine(&own, [&first, &second], Some(gene), &mut one);
        assert_eq!([bit(all), bit(one)], [expected; 2]);
        assert_eq!((one[0] ^ own[0]) & !(1 << gene), 0);
    }
}

#[test]
fn mutation_follows_table_1() {
    let cases: [(&[usize], &[usize]); 4] =
        [(&[], &[1]), (&[1, 2], &[2]), (&[1], &[2]), (&[2], &[1])];
    for (before, after) in cases {
        let mut plan = plan(before);
        swap(&mut plan, 1, 2);
        assert_eq!(nodes(&plan), after);
    }
}

#[test]
fn crossover_takes_the_mutants_genes_at_the_rate_and_always_the_forced_one() {
    let mut random = Random::new(0);
    let mut crossed = |rate| {
        let mut mutant = [!0; 100];
        cross(&mut mutant, &[0; 100], rate, 70, &mut random);
        nodes(&mutant)
    };
    assert_eq!(crossed(0.0), [70]);
    assert_eq!(crossed(1.0).len(), 6_400);
    assert!((5_000..5_240).contains(&crossed(0.8).len()));
}

#[test]
fn w_moves_in_a_line_from_its_start_to_its_end() {
    let mut settings = BabcDeSettings::default();
    settings.set("IT", Value::whole(4)).unwrap();
    let mut colony = BabcDe::new(band(0), &settings, 0, memory()).unwrap();
    for expected in [0.6, 0.625, 0.65, 0.675, 0.7] {
        assert!((colony.selective_coefficient() - expected).abs() < 1e-12);
        colony.step();
    }
}

#[test]
fn the_leader_is_the_best_source_and_neighbours_are_other_sources() {
    let mut colony = BabcDe::new(band(3), &BabcDeSettings::default(), 0, memory()).unwrap();
    for _ in 0..20 {
        colony.step();
        let fitnesses = &*colony.hive.sources.fitnesses;
        assert_eq!(fitnesses.iter().max(), Some(&fitnesses[colony.leader]));
    }
    let mut seen = [0];
    (0..100).for_each(|_| bits::insert(&mut seen, colony.run.random.below_except(5, &[1, 2])));
    assert_eq!(nodes(&seen), [0, 3, 4]);
}
