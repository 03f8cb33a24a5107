//! Numbers to begin from, for a network that comes with none.

use crate::dashboard::setup::Setup;
use standoff_planner::{Decimal, Description, Measure, Threat, round_up};

/// The radius beyond which a vehicle sets out, in metres, unless the network is too small for it.
const RADIUS: f64 = 500.0;

/// A quarter more than the shortest way from a start to a target.
pub fn power(description: &Description) -> Option<Decimal> {
    let ways = description.distances_to(&description.scenario.targets);
    let shortest =
        description.scenario.starts.iter().filter_map(|start| ways[start.index()]).min()?;
    Some(round_up(shortest * Decimal::new(125, -2)))
}

pub fn strength(power: Decimal) -> Decimal {
    if power.is_infinite() { power } else { round_up(power * Decimal::new(5, -1)) }
}

/// It takes more to close every street around a place than to weaken one attack.
pub fn facilities(setup: &Setup) -> u32 {
    if setup.threat == Some(Threat::Vehicle) { 12 } else { 3 }
}

/// For a vehicle: [`RADIUS`], or half of the way to the farthest node if that is less.
pub fn radius(setup: &Setup) -> Option<Decimal> {
    let description = &setup.description;
    if setup.threat != Some(Threat::Vehicle) || description.scenario.targets.is_empty() {
        return None;
    }
    let straight = description.straight_distances().ok();
    let straight = straight.filter(|_| description.scenario.measure == Measure::Straight);
    let distances =
        straight.unwrap_or_else(|| description.distances_to(&description.scenario.targets));
    let farthest = distances.into_iter().flatten().max()?;
    let usual =
        description.unit.and_then(|unit| format!("{:.3}", RADIUS / unit.metres()).parse().ok());
    let half = farthest * Decimal::new(5, -1);
    Some(round_up(usual.map_or(half, |usual: Decimal| usual.min(half))))
}
