//! Flags that would complete a scenario, with values that work on the network at hand.

use crate::description::threat::Threat;
use crate::description::{Description, paths};
use crate::error::{BadInput, quoted};
use crate::phrase;
use crate::quantity::{Decimal, Rounding, Unit};
use standoff_core::{Measure, NodeId};

/// The error for a scenario that lacks the `missing` flags.
pub(super) fn refusal(description: &Description, missing: &[&str]) -> BadInput {
    let (given, threat) = (&description.scenario, description.threat());
    let ends = [&given.starts, &given.targets].map(|nodes| nodes.first().copied());
    let (mut start, target, mut length) = sample_route(description, ends);
    if threat == Some(Threat::Flood) && ends[0].is_none() {
        // The first reach may be a short one near the mouth.
        (start, _, length) = sample_route(description, [None, Some(target)]);
    }
    let power = description.scenario.power.unwrap_or_else(|| round_up(length));
    let id = |node: NodeId| description.nodes.id(node);
    let radius = Some(description).filter(|it| it.scenario.measure == Measure::Straight);
    let radius = radius.and_then(|it| it.straight_distances().ok()?.into_iter().max()?);
    let is_on_the_ground = matches!(threat, Some(Threat::Flood | Threat::Vehicle));
    let position = description.nodes.position(target).filter(|_| is_on_the_ground);
    let flags = missing.iter().map(|&flag| match flag {
        "--start" if threat == Some(Threat::Flood) && description.directed => {
            "--start-at-sources".into()
        }
        "--target" if let Some(at) = position => {
            format!("--protect {}", phrase::position(description, at))
        }
        "--start" if position.is_some() && radius.is_none() && length > Decimal::ZERO => {
            format!("--start-beyond {}", round_up(length.half().half().half()))
        }
        "--start" if let Some(far) = radius.filter(|&far| far > Decimal::ZERO) => {
            format!("--start-beyond {}", round_up(far.half()))
        }
        "--start" => format!("{flag}{}", argument(id(start))),
        "--target" => format!("{flag}{}", argument(id(target))),
        "--power" => format!("{flag} {power}"),
        // Weaker defences would need more of the budget to hold back every branch.
        "--strength" if threat == Some(Threat::Flood) => format!("{flag} {power}"),
        "--strength" => format!("{flag} {}", round_up(power.half())),
        _ => format!("{flag} 3"),
    });
    let names = missing.iter().map(|flag| flag.trim_start_matches('-')).collect::<Vec<_>>();
    let names = match names.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => names.concat(),
    };
    let site = description
        .site_without_strength()
        .filter(|_| missing == ["--strength"] && !description.nodes.strengths().is_empty());
    let site = site.map(|node| format!(" for site {}", quoted(id(node)))).unwrap_or_default();
    let flags = flags.collect::<Vec<_>>().join(" ");
    let meanings = meanings(description, missing);
    BadInput::new(format!("no {names} is given{site}"))
        .hint(format!("{meanings}for example, add {flags}"))
}

/// What the missing numbers stand for under the threat, each before a semicolon.
fn meanings(description: &Description, missing: &[&str]) -> String {
    let unit = description.unit.map_or("the unit of the lengths", Unit::plural);
    let (power, strength) = match description.threat() {
        Some(Threat::Flood) => (
            format!("how far the flood would run with nothing in its way, in {unit}"),
            "how much less far it runs past one defence, or inf for a dam",
        ),
        Some(Threat::Intruder) => (
            format!("the effort that the intruder will spend, in {unit}"),
            "the effort that it takes to pass one control, or inf if none can",
        ),
        _ => return String::new(),
    };
    let given = [("--power", &*power), ("--strength", strength)].into_iter();
    let meant = given.filter(|(flag, _)| missing.contains(flag));
    meant.map(|(flag, meaning)| format!("{flag} is {meaning}; ")).collect()
}

/// The ends and the length of a route of many edges, which keeps the given start or target.
fn sample_route(
    description: &Description,
    [start, target]: [Option<NodeId>; 2],
) -> (NodeId, NodeId, Decimal) {
    let backwards = start.is_none() && target.is_some();
    let mut arcs = description.arcs(backwards);
    arcs.sort_by_key(|&(tail, ..)| tail);
    let first_tail = arcs.iter().find(|(tail, head, _)| tail != head).map(|&(tail, ..)| tail);
    let origin = start.or(target).or(first_tail).unwrap_or_default();

    let mut seen = vec![false; description.nodes.len().max(1)];
    seen[origin.index()] = true;
    let mut reached = vec![(origin, Decimal::ZERO)];
    let mut next = 0;
    while let Some(&(node, so_far)) = reached.get(next) {
        if start.is_some() && Some(node) == target {
            return (origin, node, so_far);
        }
        next += 1;
        for (head, length) in paths::leaving(&arcs, node) {
            if !std::mem::replace(&mut seen[head.index()], true) {
                reached.push((head, so_far + length));
            }
        }
    }
    let (far, length) = reached[reached.len() - 1];
    if backwards { (far, origin, length) } else { (origin, far, length) }
}

/// The next number with two significant digits.
pub fn round_up(value: Decimal) -> Decimal {
    if value.is_infinite() {
        return value;
    }
    let Some(magnitude) = value.digits().checked_ilog10() else { return Decimal::ONE };
    let exponent = value.exponent() + magnitude as i16 - 1;
    value.count(exponent, Rounding::Up).map_or(value, |count| Decimal::new(count, exponent))
}

/// An id as it follows a flag in a shell.
fn argument(id: &str) -> String {
    let separator = if id.starts_with('-') { '=' } else { ' ' };
    if id.chars().all(|c| c.is_alphanumeric() || "-_.:/".contains(c)) {
        format!("{separator}{id}")
    } else {
        format!("{separator}'{}'", id.replace('\'', r"'\''"))
    }
}
