//! A braided river: a row of cross-sections, each with a few channels that feed those in the next.

use super::basin::{self, SPACING};
use super::{Builder, Defaults, Random, Recipe, Span};
use standoff_core::NodeId;
use standoff_model::error::BadInput;
use standoff_model::{Description, Point};

pub(super) const BUDGETS: u8 = 2;
const CHANNELS: Span<u64> = Span { low: 3, high: 6 };

pub(super) fn make(recipe: &Recipe, seed: u64) -> Result<Description, BadInput> {
    let nodes = recipe.nodes.unwrap_or(120);
    let mut random = Random::new(seed);
    let mut builder = Builder::new(format!("river of {nodes} nodes, seed {seed}"), recipe, BUDGETS);
    builder.description.directed = true;
    let (target, depot) = (NodeId(nodes - 1), NodeId(nodes / 2));
    let phase = random.real(Span { low: 0.0, high: std::f64::consts::TAU });

    let mut upstream: Vec<(NodeId, Point)> = Vec::new();
    let mut banks = Vec::new();
    let (mut placed, mut sections) = (0, 0);
    while placed < nodes {
        let is_end = placed == 0 || placed == target.0;
        let channels =
            if is_end { 1 } else { (random.whole(CHANNELS) as u32).min(target.0 - placed) };
        let middle = 2.5 * SPACING * libm::sin(phase + f64::from(sections) / 4.0);
        let mut section = Vec::new();
        for channel in 0..channels {
            let id = match NodeId(placed + channel) {
                NodeId(0) => "dam".to_owned(),
                node if node == target => "town".to_owned(),
                node if node == depot => "confluence".to_owned(),
                _ => format!("{sections}{}", char::from(b'a' + channel as u8)),
            };
            let across = f64::from(channel) - f64::from(channels - 1) / 2.0;
            let mut near =
                |place: f64| (place + random.real(Span { low: -3.0, high: 3.0 })).round();
            let position = Point {
                x: near(f64::from(sections + 1) * SPACING),
                y: near(middle + across * SPACING),
            };
            section.push((builder.node(&id, position, true, &mut random), position));
        }
        if !upstream.is_empty() {
            braid(&mut builder, &upstream, &section, &mut random);
        }
        if !is_end {
            banks.push([section[0], section[section.len() - 1]]);
        }
        (upstream, placed, sections) = (section, placed + channels, sections + 1);
    }
    let defaults = Defaults {
        start: NodeId(0),
        target,
        depot,
        power: sections * 18,
        recharge: 250,
        budget_share: Span { low: 0.05, high: 0.1 },
    };
    // What follows has a generator of its own, and so leaves the main river as it is without it.
    let mut extra = Random::new(!seed);
    let tributaries = basin::dig(&mut builder, &banks, &mut extra)?;
    let mut description = builder.finish(&defaults, &mut random);
    basin::flood(&mut description, &tributaries, recipe, &mut extra);
    basin::settle(&mut description, target, recipe, &mut extra)?;
    Ok(description)
}

/// Joins two cross-sections like a zip, so that every channel flows on and none cross.
fn braid(
    builder: &mut Builder<'_>,
    upper: &[(NodeId, Point)],
    lower: &[(NodeId, Point)],
    random: &mut Random,
) {
    let (mut up, mut down) = (0, 0);
    loop {
        let ((from, a), (to, b)) = (upper[up], lower[down]);
        let straight = libm::hypot(a.x - b.x, a.y - b.y);
        builder.edge(
            from,
            to,
            (straight * random.real(Span { low: 1.0, high: 1.4 })).ceil() as u64,
        );
        match [upper.len() - 1 - up, lower.len() - 1 - down] {
            [0, 0] => return,
            [above, below] if above.min(below) > 0 && random.bits() & 1 == 0 => {
                (up, down) = (up + 1, down + 1)
            }
            [above, below] if above > below => up += 1,
            _ => down += 1,
        }
    }
}
