//! The parts of a problem, as they are named to people. All of it is safe to print.

mod gazetteer;
mod rain;
mod stray;

pub use gazetteer::Gazetteer;
pub use rain::{rain, unit_of_water, volume, water};

use crate::description::Description;
use crate::error::quoted;
use crate::geometry::Point;
use crate::problem::Problem;
use crate::quantity::{Decimal, Rounding, Unit};
use crate::text::{as_name, counted, sentence};
use standoff_core::{Length, NodeId, Objective};

/// A node or an edge site, as [`Gazetteer::name`] gives it. For many names, keep a [`Gazetteer`].
pub fn place(description: &Description, node: NodeId) -> String {
    Gazetteer::new(description).name(node)
}

/// The same for a sentence, where a bare number would read as a quantity: `node 12`.
pub fn node(description: &Description, node: NodeId) -> String {
    Gazetteer::new(description).in_sentence(node)
}

/// A node by its id, and where to find it on a map: `"12" (@5.2,52.5)`.
pub fn located(description: &Description, node: NodeId) -> String {
    let id = quoted(description.nodes.id(node));
    match description.nodes.position(node) {
        Some(at) => format!("{id} ({})", position(description, at)),
        None => id,
    }
}

/// A position as a flag takes it.
pub fn position(description: &Description, at: Point) -> String {
    let Point { x, y } = description.lon_lat(at).unwrap_or(at);
    let [x, y] = [x, y].map(|value| (value * 1e6).round() / 1e6 + 0.0);
    format!("@{x},{y}")
}

/// `a`, `a or b`, `a, b, c or 5 others`.
pub fn places(description: &Description, nodes: &[NodeId], conjunction: &str) -> String {
    let gazetteer = Gazetteer::new(description);
    some_of(nodes.len(), |index| gazetteer.in_sentence(nodes[index]), conjunction)
}

/// The same for `count` things, of which `name` names one by its number.
pub fn some_of(count: usize, name: impl Fn(usize) -> String, conjunction: &str) -> String {
    let shown = if count > 5 { 4 } else { count };
    let mut names: Vec<_> = (0..shown).map(name).collect();
    names.extend((shown < count).then(|| counted(count - shown, "other")));
    list(&names, conjunction)
}

/// `a, b and c`, with semicolons if an item has a comma of its own.
pub fn list(items: &[String], conjunction: &str) -> String {
    let has_commas = items.iter().any(|item| item.contains(", "));
    match items {
        [] | [_] => items.concat(),
        [rest @ .., last] if has_commas => format!("{}; {conjunction} {last}", rest.join("; ")),
        [rest @ .., last] => format!("{} {conjunction} {last}", rest.join(", ")),
    }
}

/// A length of the core's, as a [`distance`].
pub fn length(problem: &Problem, length: Length) -> String {
    distance(problem.description(), problem.length(length))
}

/// A length or a power in the user's units: `473 m`, `12.3 km`, `unlimited`. It is rounded down,
/// so that no standoff or margin is overstated.
pub fn distance(description: &Description, exact: Decimal) -> String {
    measured(description.unit, exact, Rounding::Down)
}

/// The same rounded up, for a bound.
pub fn distance_at_most(description: &Description, exact: Decimal) -> String {
    measured(description.unit, exact, Rounding::Up)
}

pub(crate) fn measured(unit: Option<Unit>, exact: Decimal, rounding: Rounding) -> String {
    match unit {
        _ if exact.is_infinite() => "unlimited".into(),
        Some(Unit::Metre) if exact >= Decimal::from(10_000) => {
            measured(Some(Unit::Kilometre), exact * Decimal::new(1, -3), rounding)
        }
        Some(unit) => format!("{:#} {}", significant(exact, 3, 0, rounding), unit.symbol()),
        // What counts as a small difference is unknown.
        None => format!("{:#}", significant(exact, 7, 2, rounding)),
    }
}

/// A number with its thousands marked. Beyond seven significant digits, the decimals of a computed
/// length are noise to a reader, and are rounded away.
pub fn quantity(exact: Decimal) -> String {
    measured(None, exact, Rounding::Nearest)
}

/// With so many significant digits, or so many decimal places if that is finer.
fn significant(exact: Decimal, digits: i16, places: i16, rounding: Rounding) -> Decimal {
    let written = exact.digits().checked_ilog10().map_or(0, |log| log as i16 + 1);
    let exponent = (exact.exponent() + written - digits).min(-places).max(exact.exponent());
    exact.count(exponent, rounding).map_or(exact, |count| Decimal::new(count, exponent))
}

/// `the target`, or `every target`. A protected area is one, however many nodes it holds.
pub fn every_target(description: &Description) -> &'static str {
    let (protected, others) = aims(description);
    if protected.len() + others.len() == 1 { "the target" } else { "every target" }
}

/// The names of the protected places, and the targets that stand for none of them.
fn aims(description: &Description) -> (Vec<&str>, Vec<NodeId>) {
    let protected = description.scenario.protected_in_force();
    let covered: foldhash::HashSet<_> = protected.iter().flat_map(|place| &place.nodes).collect();
    let others = description.scenario.targets.iter().filter(|target| !covered.contains(target));
    (protected.iter().map(|place| place.name.as_str()).collect(), others.copied().collect())
}

/// What is protected: the targets, or what `--protect` gave in their place.
pub fn targets(description: &Description, conjunction: &str) -> String {
    let (gazetteer, (names, others)) = (Gazetteer::new(description), aims(description));
    let protected = description.scenario.protected_in_force();
    let name = |index: usize| match names.get(index) {
        Some(name) if name.contains(char::is_alphabetic) => as_name(name).into(),
        Some(_) => format!("the site near {}", gazetteer.in_sentence(protected[index].nodes[0])),
        None => gazetteer.in_sentence(others[index - names.len()]),
    };
    some_of(names.len() + others.len(), name, conjunction)
}

/// What a facility takes from the attacker, or holds of a storm.
pub fn strength(description: &Description, exact: Decimal) -> String {
    match description.scenario.storm {
        _ if exact.is_infinite() => "wall".into(),
        Some(_) => volume(description, exact),
        None => distance(description, exact),
    }
}

/// `36 nodes and 45 one-way edges`.
pub fn size(description: &Description) -> String {
    let edges = &description.edges;
    let is_one_way = description.directed && !(0..edges.len()).any(|edge| edges.is_two_way(edge));
    let edges = counted(edges.len(), if is_one_way { "one-way edge" } else { "edge" });
    format!("{} and {edges}", counted(description.junctions().len(), "node"))
}

/// The network's name, unless it has none but the `unnamed` that OSMnx writes.
pub fn name(description: &Description) -> Option<String> {
    let name = description.name.trim();
    (!name.is_empty() && !name.eq_ignore_ascii_case("unnamed")).then(|| as_name(name).into())
}

/// The network's name, or else what is being defended.
pub fn title(description: &Description) -> String {
    name(description).unwrap_or_else(|| match targets(description, "and") {
        aim if every_target(description) == "the target" && !aim.contains("node ") => {
            format!("Defending {aim}")
        }
        _ => "Defence plan".into(),
    })
}

/// What the starts are, in the singular: `user` or `computer` if the file says so of all, else `start`.
pub fn start_noun(description: &Description) -> String {
    let mut kinds = description.scenario.starts.iter().map(|&it| description.remarks.kind_of(it));
    let shared = kinds.next().flatten().filter(|&first| kinds.all(|kind| kind == Some(first)));
    let known = ["user", "computer", "group", "account", "host", "server", "device", "role"];
    let noun =
        known.into_iter().find(|noun| shared.is_some_and(|it| it.eq_ignore_ascii_case(noun)));
    noun.unwrap_or("start").into()
}

/// What a plan is made of, in the singular.
pub fn facility_noun(description: &Description) -> &'static str {
    if description.speaks_of_rights() { "change" } else { "facility" }
}

/// Who attacks what, in one sentence.
pub fn attacker(description: &Description) -> String {
    let scenario = &description.scenario;
    let valued = || counted(description.valued().len(), "place") + " of value";
    if let Some(storm) = &scenario.storm {
        return sentence(&format!("{}, towards {}", rain(storm), valued()));
    }
    let starts = match scenario.starts.len() {
        ..=5 => places(description, &scenario.starts, "or"),
        many if description.counts_exposure() => {
            format!("any of {}", counted(many, &start_noun(description)))
        }
        many => format!("any of {}", counted(many, "place")),
    };
    let powers = scenario.starts.iter().filter_map(|&start| scenario.power_of(start));
    let [least, most] = [powers.clone().min(), powers.max()].map(Option::unwrap_or_default);
    let [from, to] = [least, most].map(|power| distance(description, power));
    let power = match least == most {
        true if most.is_infinite() => "unlimited power".into(),
        true => format!("power {to}"),
        false => format!("power from {from} to {to}"),
    };
    let aim = match scenario.objective == Objective::Damage {
        true if !description.has_valued_edges() => valued(),
        true if description.valued().is_empty() => "edges of value".into(),
        true => valued() + " and the edges",
        false => targets(description, "or"),
    };
    format!("The attacker sets out from {starts} with {power}, towards {aim}.")
}

/// The instance's name and size, and who attacks what.
pub fn heading(problem: &Problem) -> String {
    let description = problem.description();
    let name = name(description).map_or("A network of".into(), |name| name + ":");
    format!("{name} {}.\n{}", size(description), attacker(description))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_distance_has_its_unit_and_is_never_rounded_up() {
        let in_metres = |text: &str| {
            measured(Some(Unit::Metre), Decimal::parse_unbounded(text).unwrap(), Rounding::Down)
        };
        let shown = ["473.661", "47.99", "0.99999", "0", "9999.9", "12399", "inf"].map(in_metres);
        assert_eq!(shown, ["473 m", "47.9 m", "0.999 m", "0 m", "9,999 m", "12.3 km", "unlimited"]);
        assert_eq!(measured(None, "7.99999999".parse().unwrap(), Rounding::Down), "7.999999");
        assert_eq!(measured(Some(Unit::Foot), "473.1".parse().unwrap(), Rounding::Up), "474 ft");
    }

    #[test]
    fn a_list_of_streets_stays_readable() {
        let streets = ["Mill Lane, off Quay Road", "High Street"].map(String::from);
        assert_eq!(list(&streets, "or"), "Mill Lane, off Quay Road; or High Street");
    }
}
