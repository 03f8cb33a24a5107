//! The planner, as a program calls it.

mod barriers;
mod curves;
mod digits;
mod edge_values;
mod exposure;
mod figures;
#[cfg(feature = "osm")]
mod ground;
mod maps;
mod placing;
mod released;
mod requirements;
mod storms;
mod towns;

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use standoff_planner::generate::{Kind, Recipe, Span, generate};
use standoff_planner::{Decimal, Problem};

/// Ten nodes, with costs from 0 to 5 and limits in halves, so that levels are often tied.
fn small_problem(seed: u64) -> Problem {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut below = |bound: u64| random.next_u64() % bound;
    let recipe = Recipe {
        nodes: Some(10),
        power: Some(15 + below(45) as u32),
        strength: Some(Span { low: 5, high: 50 }),
        budgets: Some(1 + below(3) as u8),
        ..Recipe::default()
    };
    let mut description =
        generate([Kind::Band, Kind::Grid, Kind::River][below(3) as usize], &recipe, seed).unwrap();
    for budget in &mut description.budgets {
        budget.limit = Decimal::new(5 * below(16), -1);
        description.nodes.iter().for_each(|node| budget.set_cost(node, below(6).into()));
    }
    Problem::new(description).unwrap()
}
