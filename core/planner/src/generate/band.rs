//! The test problem in section 5 of Maleki, Maleki and Akbari (2022). The paper gives only the
//! number of edges, 985, which is what joining each of 200 nodes to the next five makes.

use super::{Builder, DRAWN, Defaults, Random, Recipe, Span};
use standoff_core::NodeId;
use standoff_model::{Description, Point};

pub(super) const BUDGETS: u8 = 5;
const NEIGHBOURS: u32 = 5;

pub(super) fn make(recipe: &Recipe, seed: u64) -> Description {
    let nodes = recipe.nodes.unwrap_or(200);
    let mut random = Random::new(seed);
    let mut builder = Builder::new(format!("band of {nodes} nodes, seed {seed}"), recipe, BUDGETS);
    for node in 0..nodes {
        // Five lanes keep the edges apart on a map.
        let lane = node % NEIGHBOURS * nodes.div_ceil(16);
        let position = Point { x: f64::from(nodes - 1 - node), y: f64::from(lane) };
        builder.node(&(node + 1).to_string(), position, true, &mut random);
    }
    for from in 0..nodes {
        for to in from + 1..nodes.min(from + NEIGHBOURS + 1) {
            builder.edge(NodeId(from), NodeId(to), random.whole(DRAWN));
        }
    }
    let defaults = Defaults {
        start: NodeId(nodes - 1),
        target: NodeId(0),
        depot: NodeId(nodes * 47 / 100 - 1),
        power: nodes,
        recharge: 350,
        budget_share: Span { low: 0.1, high: 0.2 },
    };
    builder.finish(&defaults, &mut random)
}
