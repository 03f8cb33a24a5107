//! From the places that flags give to nodes.

use super::outlines;
use crate::context::Context;
use crate::notes::{Notes, counted};
use standoff_core::NodeId;
use standoff_model::error::{BadInput, quoted};
use standoff_model::{Description, Locator, Measure, Outline, Place, Protected};

/// The nodes that a repeated flag gives. `role` begins the id of a node that has to be made.
pub fn nodes(
    description: &mut Description,
    (flag, role): (&str, &str),
    texts: &[String],
    notes: &mut Notes,
) -> Result<Vec<NodeId>, BadInput> {
    let mut resolve = |text: &String| {
        let count = description.junctions().len();
        let (node, gap) = match description.read_place(text)? {
            Place::Node(node) if description.is_edge_site(node) => {
                return Err(BadInput::new(format!("{} is the site of an edge", quoted(text)))
                    .hint("give a node, or @LON,LAT for a point of the edge"));
            }
            Place::Node(node) => (node, 0.0),
            Place::At(point) if description.scenario.measure == Measure::Nodes => {
                description.nearest_junction(point)?
            }
            Place::At(point) => description.split_at(point, role)?,
        };
        let kind = if node.index() == count { "on an edge, which is split there by " } else { "" };
        let (nodes, said) = (&description.nodes, format!("{flag} {}", quoted(text)));
        if nodes.id(node) != text {
            let found = format!("{said} is {kind}node {}", quoted(nodes.id(node)));
            report(found, gap, description, notes);
        }
        if let Some(other) = nodes.iter().find(|&n| n != node && nodes.label(n) == Some(text)) {
            let other = quoted(nodes.id(other));
            notes.warn(format!("{said} is taken as an id; it is also the label of node {other}"));
        }
        Ok(node)
    };
    texts.iter().map(|text| resolve(text).map_err(|error: BadInput| error.about(flag))).collect()
}

/// Notes what was `found`, and how far it is from the place that was asked for.
fn report(found: String, gap: f64, description: &Description, notes: &mut Notes) {
    let distance = description.distance_text(gap);
    if distance.starts_with('0') && !distance.contains('.') {
        return notes.add(found);
    }
    let text = format!("{found}, which is {distance} from it");
    if description.is_far(gap) { notes.warn(text) } else { notes.add(text) }
}

/// The points and areas of `--protect`, each with the nodes that stand for it.
pub fn protected(
    description: &Description,
    context: &mut Context<'_>,
) -> Result<Vec<Protected>, BadInput> {
    let texts = &context.options.protect;
    if texts.is_empty() {
        return Ok(Vec::new());
    }
    let about = |error: BadInput| error.about("--protect");
    let locator = Locator::new(description, description.connected_junctions()).map_err(about)?;
    let mut protected = Vec::new();
    for text in texts {
        let outlines = match text.trim().strip_prefix('@') {
            Some(typed) => {
                vec![(
                    String::new(),
                    Outline::Point(description.read_position(typed).map_err(about)?),
                )]
            }
            None => outlines::read(text, description, context)?,
        };
        let (first, mut widest) = (protected.len(), 0.0_f64);
        for (name, outline) in outlines {
            let found = locator.find(&outline).map_err(about)?;
            widest = widest.max(found.gap);
            protected.push(Protected { name, outline, nodes: found.nodes });
        }
        let said = format!("--protect {}", quoted(text));
        let targets: Vec<_> = protected[first..].iter().flat_map(|place| &place.nodes).collect();
        match targets[..] {
            [&only] => {
                let found = format!("{said} has the target {}", quoted(description.nodes.id(only)));
                report(found, widest, description, &mut context.notes);
            }
            _ => {
                let (count, gap) =
                    (counted(targets.len(), "target"), description.distance_text(widest));
                let text = format!("{said} has {count}, up to {gap} from what they stand for");
                if description.is_far(widest) {
                    context.notes.warn(text)
                } else {
                    context.notes.add(text)
                }
            }
        }
    }
    Ok(protected)
}
