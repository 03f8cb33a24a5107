//! What a river may have besides its main stream: tributaries, and towns.

use super::{Builder, Random, Recipe, Span};
use standoff_core::{NodeId, Shape, Site};
use standoff_model::error::BadInput;
use standoff_model::{Decimal, Description, Measure, Objective, Point, Recharge, Scenario};

/// The distance between cross-sections, and between the channels of one.
pub(super) const SPACING: f64 = 12.0;
/// The edges of one tributary.
const REACHES: Span<u64> = Span { low: 2, high: 4 };
/// A tributary's flood, in hundredths of what would take it just to the river's end.
const FLOOD: Span<u64> = Span { low: 90, high: 140 };
const VALUES: Span<u64> = Span { low: 5, high: 60 };
/// The value of the town at the river's end.
const LAST_TOWN: u64 = 100;

pub(super) struct Tributary {
    source: NodeId,
    mouth: NodeId,
}

/// What the tributaries can add to a river.
pub(super) fn most_nodes(recipe: &Recipe) -> usize {
    (recipe.tributaries.unwrap_or(0) as usize).min(Shape::MAX_RECHARGES) * REACHES.high as usize
}

/// Adds the tributaries, evenly along the river and from each side in turn. `banks` has the
/// southernmost and the northernmost node of each cross-section.
pub(super) fn dig(
    builder: &mut Builder<'_>,
    banks: &[[(NodeId, Point); 2]],
    random: &mut Random,
) -> Result<Vec<Tributary>, BadInput> {
    let count = builder.recipe.tributaries.unwrap_or(0) as usize;
    let room = banks.len().min(Shape::MAX_RECHARGES - 1);
    if count > room {
        return Err(BadInput::new(format!("this river has room for {room} tributaries at most"))
            .hint("give fewer, or more --nodes"));
    }
    let dig = |number: usize| {
        let (mouth, mut at) = banks[(2 * number + 1) * banks.len() / (2 * count)][number % 2];
        let outward = if number.is_multiple_of(2) { -SPACING } else { SPACING };
        let (mut below, reaches) = (mouth, random.whole(REACHES));
        for reach in 1..=reaches {
            let upstream = random.real(Span { low: 0.2, high: 0.7 }) * SPACING;
            at = Point { x: (at.x - upstream).round(), y: at.y + outward };
            let id = match reach == reaches {
                true => format!("spring {}", number + 1),
                false => format!("brook {}{}", number + 1, char::from(b'a' + reach as u8 - 1)),
            };
            let node = builder.node(&id, at, reach < reaches, random);
            builder.edge(node, below, libm::hypot(upstream, outward).ceil() as u64);
            below = node;
        }
        Tributary { source: below, mouth }
    };
    Ok((0..count).map(dig).collect())
}

/// Makes each tributary's source a start, and its mouth a place to recharge.
pub(super) fn flood(
    description: &mut Description,
    tributaries: &[Tributary],
    recipe: &Recipe,
    random: &mut Random,
) {
    if tributaries.is_empty() {
        return;
    }
    let distances = description.distances_to(&description.scenario.targets);
    let scenario = &mut description.scenario;
    let power = scenario.power.unwrap_or_default().digits();
    // The mouths share what the one confluence adds to a river without them.
    let shared = scenario.recharge.map_or(0, |recharge| recharge.amount.digits());
    let amount = recipe.recharge.map_or(shared.div_ceil(tributaries.len() as u64), u64::from);
    let mut recharges = Vec::new();
    for &Tributary { source, mouth } in tributaries {
        let way = distances[source.index()].unwrap_or_default().digits();
        scenario.starts.push(source);
        scenario.own_powers.insert(source, power.min(way * random.whole(FLOOD) / 100).into());
        let recharge = Recharge { node: mouth, amount: amount.into(), cost: Decimal::ONE };
        recharges.extend((amount > 0).then_some(recharge));
    }
    scenario.set_stops(recharges.len().clamp(1, Scenario::MAX_STOPS.into()) as u8);
    scenario.set_recharges(recharges);
    scenario.measure = Measure::Edges;
}

/// Makes towns of the river's `end`, and of other nodes in the lower two thirds of the main stream.
/// No facility can stand in one.
pub(super) fn settle(
    description: &mut Description,
    end: NodeId,
    recipe: &Recipe,
    random: &mut Random,
) -> Result<(), BadInput> {
    let Some(others) = recipe.towns.unwrap_or(0).checked_sub(1) else { return Ok(()) };
    let mut free: Vec<_> = (end.0 / 3..end.0).map(NodeId).collect();
    if others as usize > free.len() {
        return Err(BadInput::new(format!(
            "this river has room for {} towns at most",
            free.len() + 1
        ))
        .hint("give fewer, or more --nodes"));
    }
    let mut draw = |_| {
        let place = random.whole(Span { low: 0, high: free.len() as u64 - 1 });
        (free.swap_remove(place as usize), random.whole(VALUES))
    };
    for (town, value) in (0..others).map(&mut draw).chain([(end, LAST_TOWN)]) {
        description.nodes.set_value(town, value.into());
        description.nodes.set_site(town, Site::Forbidden);
    }
    description.scenario.objective = Objective::Damage;
    Ok(())
}
