use super::*;
use crate::heuristic::Value;
use crate::heuristic::testing::{memory, road};
use crate::{Builder, Edge, Length, Shape, Solver};

fn colony(instance: &'static Instance<'static>, units: &Units) -> Aco<'static> {
    let mut settings = AcoSettings::default();
    settings.set("beta", Value::whole(1)).unwrap().set("ants", Value::whole(3)).unwrap();
    Aco::new(instance, &settings, units, 5, memory()).unwrap()
}

#[test]
fn pheromone_starts_at_gamma_over_the_ways_out_and_at_gamma_on_a_target() {
    let aco = colony(road([9, 9]), &Units::default());
    assert_eq!(aco.pheromone[..4], [[0.3; 2], [0.15; 2], [0.15; 2], [0.15; 2]]);
}

#[test]
fn appeal_scales_total_cost_and_nearness_to_their_ranges() {
    // The total costs are 9, 7, 13 and 4, and the distances 0, 10, 20 and 30.
    let aco = colony(road([9, 9]), &Units::default());
    let expected = [[5.0 / 9.0, 1.0], [3.0 / 9.0, 2.0 / 3.0], [1.0, 1.0 / 3.0], [0.0, 0.0]];
    assert_eq!(aco.appeal[..4], expected);
    assert_eq!(aco.chances[3], 0.5);
}

#[test]
fn costs_are_added_in_the_users_units() {
    // With the first budget in tens, the totals are 18, 52, 94 and 31.
    let aco = colony(road([9, 9]), &Units::new(0, [1, 0]));
    assert_eq!([aco.appeal[0][0], aco.appeal[1][0]], [0.0, 34.0 / 76.0]);
}

#[test]
fn a_dead_end_counts_as_farthest_with_one_way_out_and_equal_costs_give_a_half() {
    let mut builder = Builder::new(Shape::new(4, 3, 1).unwrap().directed(true), memory()).unwrap();
    builder.start(NodeId(3)).unwrap().target(NodeId(0)).unwrap();
    let edges = [(3, 1), (1, 0), (3, 2)].map(|(a, b)| Edge::new(NodeId(a), NodeId(b), Length(5)));
    let instance = std::boxed::Box::leak(builder.build(edges).unwrap().into());
    let aco = colony(instance, &Units::default());
    assert_eq!(aco.appeal[..3], [[0.5, 1.0], [0.5, 0.0], [0.5, 0.0]]);
    assert_eq!(aco.pheromone[2], [0.3; 2]);
}

#[test]
fn the_chance_to_build_follows_equation_2() {
    // 4² × 0.25 against 2² × 0.5.
    assert_eq!(chance([2.0, 4.0], [0.5, 0.25], 2.0), 4.0 / 6.0);
    assert_eq!(chance([0.0, 0.0], [0.5, 0.25], 2.0), 0.5);
    assert_eq!(chance([1e9, 1e9], [0.25, 0.75], 100.0), 0.75);
}

#[test]
fn the_deposit_is_in_the_users_unit_and_never_negative() {
    let hundredths = Units::new(-2, []).one_length();
    assert_eq!([deposit(4, 1.0), deposit(400, hundredths)], [0.75; 2]);
    assert_eq!([deposit(0, 1.0), deposit(1, 1.0), deposit(50, hundredths)], [0.0; 3]);
}

#[test]
fn each_ant_deposits_on_its_repaired_path_and_then_all_evaporates() {
    let mut aco = colony(road([9, 9]), &Units::default());
    let before: std::vec::Vec<_> = aco.pheromone().collect();
    aco.step();
    assert!(aco.ants().iter().any(|ant| ant.standoff.0 > 0));
    for (old, new) in before.into_iter().zip(aco.pheromone()) {
        let laid = |builds: bool| -> f64 {
            let ants = aco.ants().iter().filter(|ant| ant.plan.contains(old.node) == builds);
            ants.map(|ant| (1.0 - 1.0 / ant.standoff.0 as f64).max(0.0)).sum()
        };
        assert!((new.build - 0.895 * (old.build + laid(true))).abs() < 1e-12);
        assert!((new.skip - 0.895 * (old.skip + laid(false))).abs() < 1e-12);
    }
}
