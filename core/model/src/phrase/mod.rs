//! The parts of a problem, as they are named to people. All of it is safe to print.

mod gazetteer;
mod landmarks;
mod rain;
mod scenario;
mod stray;
mod vocabulary;

pub use gazetteer::Gazetteer;
pub(crate) use gazetteer::SharedIndex;
#[doc(hidden)]
pub use landmarks::{Bearing, Landmark, Landmarks};
pub use rain::{rain, unit_of_water, volume, water};
pub use scenario::{
    aim, attacker, every_target, has_several_aims, heading, powers, start_noun, starts, subject,
    targets, title, titled,
};
pub use vocabulary::Vocabulary;

use crate::description::{Budget, Description};
use crate::error::quoted;
use crate::geometry::Point;
use crate::problem::Problem;
use crate::quantity::{Decimal, Rounding, Unit};
use crate::text::{as_name, capitalised, counted};
use standoff_core::{Length, NodeId};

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

/// A longitude and latitude for people, to about a metre: `52.55289° N, 5.21781° E`.
pub fn degrees(Point { x, y }: Point) -> String {
    let (north, east) = (if y < 0.0 { 'S' } else { 'N' }, if x < 0.0 { 'W' } else { 'E' });
    format!("{:.5}° {north}, {:.5}° {east}", y.abs(), x.abs())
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

/// A place's name, to begin a title or a sentence. What the user wrote keeps its case.
pub fn opening(name: &str) -> String {
    let is_ours = ["the site ", "a point ", "the edge "].iter().any(|it| name.starts_with(it));
    if is_ours { capitalised(name) } else { name.into() }
}

/// Tells apart the names that are alike, by adding `(1 of 2)` and so on.
pub fn make_distinct<'n>(names: impl IntoIterator<Item = &'n mut String>) {
    let mut names: Vec<_> = names.into_iter().collect();
    names.sort();
    for alike in names.chunk_by_mut(|a, b| a == b).filter(|alike| alike.len() > 1) {
        let count = alike.len();
        alike.iter_mut().zip(1..).for_each(|(name, it)| **name += &format!(" ({it} of {count})"));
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

/// What a facility takes from the attacker, or holds of a storm.
pub fn strength(description: &Description, exact: Decimal) -> String {
    match description.scenario.storm {
        _ if exact.is_infinite() => Vocabulary::of(description).wall.into(),
        Some(_) => volume(description, exact),
        None => distance(description, exact),
    }
}

/// A budget's name. One that only counts is called by what it counts.
pub fn budget(description: &Description, budget: &Budget) -> String {
    match budget.name == Budget::FACILITIES {
        true => Vocabulary::of(description).facilities(),
        false => as_name(&budget.name).into(),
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
