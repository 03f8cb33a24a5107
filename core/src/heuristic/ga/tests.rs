use super::*;
use crate::heuristic::Value;
use crate::heuristic::testing::{band, memory, plan, road};
use crate::{Plan, Solver};
use std::vec::Vec;

#[test]
fn crossover_exchanges_what_lies_beyond_the_point() {
    let mut child = [0; 3];
    cross(&[!0; 3], &[0; 3], 66, &mut child);
    assert_eq!(child, [!0, 0b111, 0]);
    cross(&[0; 3], &[!0; 3], 66, &mut child);
    assert_eq!(child, [0, !0b111, !0]);
    cross(&[!0; 3], &[0; 3], 63, &mut child);
    assert_eq!(child, [!0, 0, 0]);
}

#[test]
fn the_rates_give_the_number_of_children() {
    let ga = Ga::new(road([9, 9]), &GaSettings::default(), 0, memory()).unwrap();
    assert_eq!((ga.crossovers, ga.mutations), (104, 46));
}

#[test]
fn elitism_keeps_the_best_and_ties_go_to_the_elder() {
    let mut settings = GaSettings::default();
    settings.set("population", Value::whole(3)).unwrap();
    let mut ga = Ga::new(road([99, 99]), &settings, 0, memory()).unwrap();
    for (rank, (nodes, standoff)) in [(&[3][..], 20), (&[0], 10), (&[], 0)].into_iter().enumerate()
    {
        ga.survivors.put(rank, &plan(nodes), standoff);
    }
    for child in [&[2, 3][..], &[1], &[0], &[2]] {
        ga.run.candidate.copy_from_slice(&plan(child));
        ga.compete();
    }
    let survivors: Vec<_> = (0..3).map(|rank| ga.survivors.plan(rank)).collect();
    assert_eq!(survivors, [plan(&[2, 3]), plan(&[3]), plan(&[1])]);
    assert_eq!(ga.survivors.fitnesses, [30, 20, 20]);
}

#[test]
fn a_mutant_is_one_gene_from_a_parent() {
    let mut settings = GaSettings::default();
    settings.set("population", Value::whole(2)).unwrap().set("pc", Value::whole(0)).unwrap();
    for seed in 0..20 {
        let mut ga = Ga::new(road([99, 99]), &settings, seed, memory()).unwrap();
        (0..2).for_each(|rank| ga.survivors.put(rank, &plan(&[0, 1]), 20));
        ga.step();
        assert_eq!(Plan(&[ga.run.candidate[0] ^ plan(&[0, 1])[0]]).len(), 1);
    }
}

#[test]
fn no_rank_ever_gets_worse() {
    let mut ga = Ga::new(band(1), &GaSettings::default(), 0, memory()).unwrap();
    for _ in 0..20 {
        ga.step();
        assert!(ga.survivors.fitnesses.is_sorted_by(|a, b| a >= b));
        assert!(
            ga.survivors.fitnesses.iter().zip(&*ga.parents.fitnesses).all(|(new, old)| new >= old)
        );
    }
}
