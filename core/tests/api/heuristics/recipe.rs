//! Random instances. The frozen digests depend on every draw here.

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::SplitMix64;
use standoff_core::{Builder, Cost, Edge, Instance, Length, NodeId, Shape};

pub struct Draws(SplitMix64);

impl Draws {
    pub fn new(seed: u64) -> Self {
        Self(SplitMix64::seed_from_u64(seed))
    }

    pub fn between(&mut self, least: u64, most: u64) -> u64 {
        least + self.0.next_u64() % (most - least + 1)
    }
}

pub fn builder(shape: Shape) -> Builder<'static> {
    Builder::new(shape, vec![0; shape.words()].leak()).unwrap()
}

/// The paper's recipe, with each of 200 nodes joined to the next five, and five budgets.
pub fn paper(seed: u64) -> Instance<'static> {
    let mut draws = Draws::new(seed);
    let pairs = (0..200).flat_map(|from| (from + 1..200).take(5).map(move |to| (from, to)));
    let edges: Vec<_> =
        pairs.map(|(a, b)| Edge::new(NodeId(a), NodeId(b), Length(draws.between(1, 30)))).collect();
    let mut builder = builder(Shape::new(200, edges.len(), 5).unwrap());
    builder.start(NodeId(199)).unwrap().target(NodeId(0)).unwrap();
    builder.power(Length(200)).unwrap().strength(Length(50)).unwrap();
    builder.recharge(NodeId(93), Length(70)).unwrap();
    for budget in 0..5 {
        let mut total = 0;
        for site in (0..199).filter(|&site| site != 93) {
            let cost = draws.between(1, 30);
            builder.cost(NodeId(site), budget, Cost(cost)).unwrap();
            total += cost;
        }
        builder.limit(budget, Cost(total * draws.between(100, 200) / 1_000)).unwrap();
    }
    builder.build(edges).unwrap()
}
