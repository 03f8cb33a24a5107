//! Generated instances on which the budgets bind. The recorded figures depend on every draw here.

use rand_core::{Rng, SeedableRng};
use rand_xoshiro::SplitMix64;
use standoff_core::{Builder, Cost, Edge, Instance, Length, NodeId, Shape};

#[derive(Clone, Copy, Debug)]
pub enum InstanceFamily {
    /// The paper's recipe on 200 nodes, each joined to the next five, with small budgets.
    Band,
    /// A street grid of 16 by 16, with one strength.
    Grid,
    /// One of 12 by 12 with a strength for each site, which calls for mixed-integer rounding.
    MixedGrid,
}

impl InstanceFamily {
    pub const ALL: [Self; 3] = [Self::Band, Self::Grid, Self::MixedGrid];

    pub fn instance(self, seed: u64) -> Instance<'static> {
        let mut random = SplitMix64::seed_from_u64(seed);
        let mut between = |least: u64, most: u64| least + random.next_u64() % (most - least + 1);
        let (nodes, power, limit): (u32, _, _) = match self {
            Self::Band => (200, 200, 170),
            Self::Grid => (256, 330, 200),
            Self::MixedGrid => (144, 240, 130),
        };
        let side = nodes.isqrt();
        let is_edge = |&(from, to): &(u32, u32)| match self {
            Self::Band => to - from <= 5,
            Self::Grid | Self::MixedGrid => to - from == side || (to - from == 1 && to % side > 0),
        };
        let edges: Vec<_> = (0..nodes)
            .flat_map(|from| (from + 1..nodes).map(move |to| (from, to)))
            .filter(is_edge)
            .map(|(from, to)| Edge::new(NodeId(from), NodeId(to), Length(between(1, 30))))
            .collect();
        let shape = Shape::new(nodes as usize, edges.len(), 3).unwrap();
        let mut builder = Builder::new(shape, vec![0; shape.words()].leak()).unwrap();
        builder.start(NodeId(nodes - 1)).unwrap().target(NodeId(0)).unwrap();
        builder.power(Length(power)).unwrap().strength(Length(50)).unwrap();
        builder.recharge(NodeId(nodes / 2 + 5), Length(70)).unwrap();
        for site in (0..nodes).map(NodeId) {
            if let Self::MixedGrid = self {
                builder.site_strength(site, Length(between(25, 75))).unwrap();
            }
            for budget in 0..shape.budgets() {
                builder.cost(site, budget, Cost(between(1, 30))).unwrap();
            }
        }
        for budget in 0..shape.budgets() {
            builder.limit(budget, Cost(limit)).unwrap();
        }
        builder.build(edges).unwrap()
    }
}
