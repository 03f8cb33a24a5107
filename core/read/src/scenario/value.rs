//! `--value`: what nodes or edges are worth, from an attribute.

use super::terms::number;
use super::{amounts, rule};
use crate::attributes::NodeAttributes;
use crate::columns;
use crate::notes::{Notes, counted};
use standoff_model::error::{BadInput, quoted};
use standoff_model::{Decimal, Description, Objective};

/// A value that the sites give a node stays.
pub fn apply(
    description: &mut Description,
    name: &str,
    attributes: &NodeAttributes,
    notes: &mut Notes,
) -> Result<(), BadInput> {
    let key = columns::key(name);
    let own: Vec<_> = attributes.iter().filter(|(_, it)| it.key == key).collect();
    if own.is_empty() {
        let known =
            [attributes.keeper.names(), description.remarks.attribute_names.clone()].concat();
        return match key == "length" || amounts::exist(description, name) {
            true => of_edges(description, name, notes),
            false => Err(rule::unknown(
                name,
                "node or edge",
                &known,
                "give `length`, or a column of --sites",
            )),
        };
    }
    for &(node, attribute) in &own {
        let value = number(&attribute.value).ok_or_else(|| {
            let [name, text, id] = [name, &attribute.value, description.nodes.id(node)].map(quoted);
            BadInput::new(format!("{name} is {text} at node {id}"))
                .hint("give a number that is 0 or more, or leave it empty")
        })?;
        if description.nodes.value(node).is_none() {
            description.nodes.set_value(node, value);
        }
    }
    notes.add(format!("values are from {}, at {}", quoted(name), counted(own.len(), "node")));
    Ok(())
}

fn of_edges(description: &mut Description, name: &str, notes: &mut Notes) -> Result<(), BadInput> {
    if description.scenario.objective != Objective::Damage {
        return Err(BadInput::new("the values of edges count only as damage")
            .hint("give --objective damage"));
    }
    let (values, source) = if columns::key(name) == "length" {
        let unit =
            description.unit.map(|unit| format!(" in {}", unit.plural())).unwrap_or_default();
        (description.edges.iter().map(|edge| edge.length).collect(), format!("length{unit}"))
    } else {
        let amounts = amounts::of(description, name, "those are worth nothing", notes)?;
        (amounts::by_edge(description, &amounts), quoted(name))
    };
    for (edge, value) in values.into_iter().enumerate() {
        description.edges.set_value(edge, value);
    }
    notes.add(format!(
        "each edge is worth its {source}. It is lost once the attacker can set out along it, and each \
         side of a site counts by itself"
    ));
    Ok(())
}

/// Makes targets of the places of value; or else of where the edges of value lead, at no value of their own.
pub fn aim_at_values(description: &mut Description) {
    let mut targets: Vec<_> = description.valued().into_iter().map(|(node, _)| node).collect();
    if targets.is_empty() {
        let valued = description.edges.values().iter().filter(|&(_, value)| value > Decimal::ZERO);
        targets.extend(valued.map(|(edge, _)| description.edges.get(edge).to));
        targets.iter().for_each(|&end| description.nodes.set_value(end, Decimal::ZERO));
    }
    description.scenario.targets = targets;
}
