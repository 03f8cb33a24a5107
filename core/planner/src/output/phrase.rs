//! The parts of a problem, as they are named to people. All of it is safe to print.

use super::text::{counted, for_terminal};
use crate::model::{Decimal, Description, Problem};
use standoff_core::{Length, NodeId};

/// A node's id, and its label if it has one: `12 (Bank)`.
pub fn place(description: &Description, node: NodeId) -> String {
    let id = for_terminal(description.nodes.id(node));
    match description.nodes.label(node) {
        Some(label) => format!("{id} ({})", for_terminal(label)),
        None => id.into(),
    }
}

/// The same for a sentence, where a bare number would read as a quantity: `node 12`.
pub fn node(description: &Description, node: NodeId) -> String {
    let is_numeric = !description.nodes.id(node).contains(char::is_alphabetic);
    format!("{}{}", if is_numeric { "node " } else { "" }, place(description, node))
}

/// `a`, `a or b`, `a, b, c or 5 others`.
pub fn places(description: &Description, nodes: &[NodeId], conjunction: &str) -> String {
    let shown = if nodes.len() > 5 { 4 } else { nodes.len() };
    let mut names: Vec<_> = nodes[..shown].iter().map(|&one| node(description, one)).collect();
    names.extend((shown < nodes.len()).then(|| counted(nodes.len() - shown, "other")));
    list(&names, conjunction)
}

/// `a, b and c`.
pub fn list(items: &[String], conjunction: &str) -> String {
    match items {
        [rest @ .., last] if !rest.is_empty() => {
            format!("{} {conjunction} {last}", rest.join(", "))
        }
        _ => items.concat(),
    }
}

/// A length of the core's, as a [`quantity`] in the user's units.
pub fn length(problem: &Problem, length: Length) -> String {
    quantity(problem.length(length))
}

/// A number with its thousands marked. Beyond seven significant digits, the decimals of a computed
/// length are noise to a reader, and are rounded away.
pub fn quantity(exact: Decimal) -> String {
    let digits = exact.digits().checked_ilog10().map_or(0, |log| log as i16 + 1);
    let places = (7 - digits - exact.exponent()).max(2);
    format!("{:#}", u8::try_from(places).map_or(exact, |places| exact.rounded(places)))
}

/// `the target`, or `every target`.
pub fn every_target(description: &Description) -> &'static str {
    if description.scenario.targets.len() == 1 { "the target" } else { "every target" }
}

/// `36 nodes and 45 one-way edges`.
pub fn size(description: &Description) -> String {
    let edge = if description.directed { "one-way edge" } else { "edge" };
    format!(
        "{} and {}",
        counted(description.nodes.len(), "node"),
        counted(description.edges.len(), edge)
    )
}

/// The instance's name and size, and who attacks what.
pub fn heading(problem: &Problem) -> String {
    let description = problem.description();
    let name = match for_terminal(&description.name) {
        name if name.is_empty() => "A network of".into(),
        name => format!("{name}:"),
    };
    format!(
        "{name} {}.\nThe attacker sets out from {} with power {}, towards {}.",
        size(description),
        places(description, &description.scenario.starts, "or"),
        length(problem, problem.instance().power()),
        places(description, &description.scenario.targets, "or"),
    )
}
