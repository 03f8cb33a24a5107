//! Values on edges against exhaustion, with one-way and two-way edges, and sites on nodes and on edges.

use crate::maps::{proven_status, solve};
use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use standoff_planner::{Options, Planner, input};

const NODES: usize = 5;

/// The value of each side of each site that the attacker can set out along.
fn damage(planner: &Planner, plan: &[&str]) -> f64 {
    let solution = planner.evaluate(plan).unwrap();
    let (description, reach) =
        (planner.problem().description(), solution.answer().assessment.reach());
    let sides = description.links().filter(|link| !link.reversed).filter(|link| {
        let is_two_way = !description.directed || description.edges.is_two_way(link.edge);
        reach[link.from.index()].is_some() || is_two_way && reach[link.to.index()].is_some()
    });
    let lost = sides.map(|link| link.length.to_f64()).sum();
    assert_eq!(solution.damage().unwrap().to_f64(), lost, "{plan:?}");
    lost
}

#[test]
fn the_least_length_that_is_lost_is_that_of_exhaustion() {
    let mut helped = 0;
    for seed in 0..200 {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut below = |bound: usize| (random.next_u64() % bound as u64) as usize;
        let mut table = String::from("from,to,length,oneway\n");
        for edge in 0..NODES + 1 {
            let from = if edge < NODES - 1 { below(edge + 1) } else { below(NODES) };
            let to =
                if edge < NODES - 1 { edge + 1 } else { (from + 1 + below(NODES - 1)) % NODES };
            table +=
                &format!("n{from},n{to},{},{}\n", 1 + edge + 6 * below(2), ["yes", "no"][below(2)]);
        }
        let mut options = Options::default();
        let flags = [
            ("value", "length"),
            ("start", "n0"),
            ("budget", "2"),
            ("power", ["inf", "9", "16"][below(3)]),
            ("strength", ["inf", "5"][below(2)]),
            ("defend", ["nodes", "edges", "both"][below(3)]),
            (["directed", "undirected"][below(2)], "true"),
        ];
        flags.into_iter().for_each(|(flag, value)| _ = options.set(flag, value).unwrap());
        let planner =
            Planner::new(input::read_bytes("edges.csv", table.as_bytes(), &options).unwrap())
                .unwrap();
        let problem = planner.problem();
        let sites: Vec<_> = problem.instance().open_sites().map(|site| problem.id(site)).collect();
        let pairs = sites.iter().flat_map(|&one| sites.iter().map(move |&other| [one, other]));
        let least = pairs.map(|plan| damage(&planner, &plan)).fold(f64::INFINITY, f64::min);
        let solution = solve(&planner);
        assert_eq!(damage(&planner, &Vec::from_iter(solution.facilities())), least, "seed {seed}");
        assert_eq!(proven_status(&planner, &solution), "optimal", "seed {seed}");
        helped += u32::from(least < damage(&planner, &[]));

        let stored = input::read_bytes("stored", &problem.to_standoff(), &Options::default());
        let again = solve(&Planner::new(stored.unwrap()).unwrap());
        assert_eq!(
            again.search().unwrap().progress,
            solution.search().unwrap().progress,
            "seed {seed}"
        );
    }
    assert!(helped > 150, "{helped}");
}
