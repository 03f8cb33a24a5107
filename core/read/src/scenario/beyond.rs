//! `--start-beyond`: all that lies outside a circle, and wherever the map ends inside it.

use super::starts::{finish, make_nodes, origins, ways_to, with_a_way};
use super::{border, protect};
use crate::notes::{Notes, counted};
use standoff_core::NodeId;
use standoff_model::error::BadInput;
use standoff_model::{Decimal, Description, Measure};

/// The nodes at least `radius` from the targets, with a new one wherever an edge is just that far.
pub fn find(
    description: &mut Description,
    radius: Decimal,
    notes: &mut Notes,
) -> Result<Vec<NodeId>, BadInput> {
    let said = format!("--start-beyond {radius}");
    if description.scenario.targets.is_empty() {
        return Err(BadInput::new(
            "--start-beyond is measured from the targets, and there are none",
        )
        .hint("add --protect @LON,LAT or --target ID"));
    }
    if radius == Decimal::ZERO {
        return Err(BadInput::new(format!("{said} lets the attacker start on a target"))
            .hint("give the distance within which it cannot appear, in the unit of the lengths"));
    }
    border::split(description)?;
    let distances = distances(description)?;
    let is_far = |node: &NodeId| distances[node.index()] >= Some(radius);
    let mut far: Vec<_> = origins(description).filter(is_far).collect();
    let is_inside = |node: NodeId| distances[node.index()].is_some() && !is_far(&node);
    let open = border::entries(description, is_inside, notes);

    let circle = description.circle(radius, &distances)?;
    far.extend(make_nodes(circle, description));
    far.extend(open);
    far.sort_unstable();
    far.dedup();
    if far.is_empty() {
        let farthest = description.connected_junctions().filter_map(|n| distances[n.index()]).max();
        let farthest = description.distance_text(farthest.unwrap_or_default().to_f64());
        return Err(BadInput::new(format!("{said}: no node is that far from the targets")).hint(
            format!("the farthest is about {farthest} away; give less, or a larger network"),
        ));
    }
    let (mut starts, mut stranded) = with_a_way(description, &far);
    if starts.is_empty() && add_targets_in_reach(description, &far, notes)? {
        (starts, stranded) = with_a_way(description, &far);
    }
    let passing = passing_by(&mut stranded, description, radius)?;
    if !passing.is_empty() && !starts.is_empty() {
        notes.add(format!(
            "{said}: no way leads to a target from {}, but edges lead from there into that distance",
            counted(passing.len(), "start")
        ));
        starts.extend(passing);
    }
    if !stranded.is_empty() {
        notes.add(format!(
            "{said} leaves out {} with no way to a target",
            counted(stranded.len(), "node")
        ));
    }
    finish(description, starts, &said, notes)
}

fn distances(description: &Description) -> Result<Vec<Option<Decimal>>, BadInput> {
    match description.scenario.measure {
        Measure::Straight => description.straight_distances(),
        _ => Ok(ways_to(description, &description.scenario.targets)),
    }
}

/// Takes from the `stranded` those that lead inside the circle. A blast needs no way to its target.
fn passing_by(
    stranded: &mut Vec<NodeId>,
    description: &Description,
    radius: Decimal,
) -> Result<Vec<NodeId>, BadInput> {
    if stranded.is_empty() || description.scenario.measure != Measure::Straight {
        return Ok(Vec::new());
    }
    // An edge that only dips into the circle has a start at either end of that part.
    let distances = description.straight_distances()?;
    let rim = radius * Decimal::new(1001, -3);
    let near = description.junctions().filter(|it| distances[it.index()].is_some_and(|d| d <= rim));
    let ways = description.distances_to(&near.collect::<Vec<_>>());
    Ok(stranded.extract_if(.., |node| ways[node.index()].is_some()).collect())
}

/// What is nearest to a protected place may be a scrap of road that joins nothing. The nearest point
/// that the attacker can get to then stands for it too. Returns whether there are such places.
fn add_targets_in_reach(
    description: &mut Description,
    far: &[NodeId],
    notes: &mut Notes,
) -> Result<bool, BadInput> {
    if description.scenario.protected.is_empty() {
        return Ok(false);
    }
    let ways = description.distances_from(far);
    let mut places = description.scenario.protected.clone();
    protect::add_targets(&mut places, description, |node| ways[node.index()].is_some())?;
    description.scenario.targets.extend(places.iter().flat_map(|place| &place.nodes));
    description.scenario.protected = places;
    notes.warn("no way leads to the nodes nearest to what is protected, so the nearest in reach are targets too");
    Ok(true)
}
