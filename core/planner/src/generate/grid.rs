//! A square of streets. With one seed, a larger grid holds the same scenario, in more streets.

use super::{Builder, DRAWN, Defaults, Random, Recipe, Span};
use standoff_core::NodeId;
use standoff_model::{Description, Point};

pub(super) const BUDGETS: u8 = 5;

pub(super) fn side(recipe: &Recipe) -> u32 {
    let nearest = |nodes: u32| nodes.saturating_add(nodes.isqrt()).isqrt();
    recipe.side.or(recipe.nodes.map(nearest)).unwrap_or(20)
}

pub(super) fn make(recipe: &Recipe, seed: u64) -> Description {
    let side = side(recipe);
    let inner = recipe.scenario_side.unwrap_or(20).min(side);
    let margin = (side - inner) / 2;
    let node = |x: u32, y: u32| NodeId(y * side + x);

    let mut random = Random::new(seed);
    let base = random.bits();
    let mut builder =
        Builder::new(format!("{side} x {side} street grid, seed {seed}"), recipe, BUDGETS);
    for (x, y) in (0..side).flat_map(|y| (0..side).map(move |x| (x, y))) {
        let [east, north] = [x, y].map(|place| place.wrapping_sub(margin));
        let mut random = Random::new(base ^ (u64::from(east) << 32 | u64::from(north)));
        let lengths = [(); 2].map(|()| random.whole(DRAWN));
        let position = Point { x: x.into(), y: y.into() };
        builder.node(&format!("{x}-{y}"), position, east < inner && north < inner, &mut random);
        if x + 1 < side {
            builder.edge(node(x, y), node(x + 1, y), lengths[0]);
        }
        if y + 1 < side {
            builder.edge(node(x, y), node(x, y + 1), lengths[1]);
        }
    }
    let at_tenths = |x: u32, y: u32| node(margin + inner * x / 10, margin + inner * y / 10);
    let defaults = Defaults {
        start: at_tenths(8, 8),
        target: at_tenths(1, 1),
        depot: at_tenths(6, 5),
        power: 13 * inner,
        recharge: 270,
        budget_share: Span { low: 0.04, high: 0.06 },
    };
    builder.finish(&defaults, &mut random)
}
