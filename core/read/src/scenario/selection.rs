//! `--start-where` and `--target-where`: the nodes that have an attribute.

use super::rule::{self, Values};
use super::starts::finish;
use crate::attributes::NodeAttributes;
use crate::columns;
use crate::notes::{Notes, counted};
use foldhash::HashSet;
use standoff_core::NodeId;
use standoff_model::Description;
use standoff_model::error::BadInput;

pub fn targets(
    rules: &[String],
    attributes: &NodeAttributes,
    notes: &mut Notes,
) -> Result<Vec<NodeId>, BadInput> {
    const SAID: &str = "--target-where";
    let targets = select(rules, attributes).map_err(|error| error.about(SAID))?;
    if !targets.is_empty() {
        notes.add(format!("{SAID} gives {}", counted(targets.len(), "target")));
    }
    Ok(targets)
}

/// Those with no way to a target stay: they are the share of the starts that is safe already.
pub fn starts(
    rules: &[String],
    attributes: &NodeAttributes,
    description: &Description,
    notes: &mut Notes,
) -> Result<Vec<NodeId>, BadInput> {
    const SAID: &str = "--start-where";
    let mut starts = select(rules, attributes).map_err(|error| error.about(SAID))?;
    if starts.is_empty() {
        return Ok(starts);
    }
    let targets: HashSet<_> = description.scenario.targets.iter().collect();
    if let count @ 1.. = starts.extract_if(.., |node| targets.contains(&*node)).count() {
        notes.add(format!("{SAID} leaves out {}", counted(count, "target")));
    }
    if starts.is_empty() {
        return Err(BadInput::new(format!("{SAID}: each of those nodes is a target"))
            .hint("choose other starts, or fewer targets"));
    }
    finish(description, starts, SAID, notes)
}

/// The nodes that any of the `rules` matches, in the order of the network.
fn select(rules: &[String], attributes: &NodeAttributes) -> Result<Vec<NodeId>, BadInput> {
    let mut nodes = Vec::new();
    for rule in rules {
        nodes.extend(rule::matches(rule, "node", |name| values(attributes, name))?);
    }
    nodes.sort_unstable();
    nodes.dedup();
    Ok(nodes)
}

fn values<'a>(attributes: &'a NodeAttributes, name: &str) -> Result<Values<'a, NodeId>, BadInput> {
    const OTHERWISE: &str = "this file gives its nodes none; use the graph itself, or give a table \
        of nodes with that column as --sites";
    let key = columns::key(name);
    let own = attributes.iter().filter(|(_, it)| it.key == key);
    let found: Vec<_> = own.map(|(node, it)| (it.value.as_str().into(), it.holds, node)).collect();
    if found.is_empty() {
        return Err(rule::unknown(name, "node", &attributes.keeper.names(), OTHERWISE));
    }
    Ok(found)
}
