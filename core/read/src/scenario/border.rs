//! Where the map ends, and so the attacker may come in.

use super::starts::make_nodes;
use crate::notes::{Notes, counted};
use crate::survey::warnings::first_few;
use foldhash::HashSet;
use standoff_core::NodeId;
use standoff_model::error::BadInput;
use standoff_model::phrase::{Gazetteer, Vocabulary};
use standoff_model::{Description, Outline, Placer};

/// How the cautions about it begin.
pub const MAP_ENDS: &str = "the map ends";
/// A map with so many ends along its outside was cut out of a larger one.
const ALL_ROUND: usize = 8;
/// So many ends in a line along the outside were cut off there.
const IN_A_LINE: usize = 3;

/// Makes open ends of the bends at which the map ends.
pub fn split(description: &mut Description) -> Result<(), BadInput> {
    let bends = std::mem::take(&mut description.remarks.open_bends);
    if bends.is_empty() {
        return Ok(());
    }
    let (placer, mut spots) = (Placer::new(description)?, Vec::new());
    for at in bends {
        spots.extend(placer.place(&Outline::Point(at))?.spots);
    }
    let nodes = make_nodes(spots, description);
    let open = &mut description.remarks.open_ends;
    open.extend(nodes);
    open.sort_unstable();
    open.dedup();
    Ok(())
}

/// The open ends among the nodes that are `inside` the start distance.
pub fn entries(
    description: &Description,
    is_inside: impl Fn(NodeId) -> bool,
    notes: &mut Notes,
) -> Vec<NodeId> {
    let (remarks, names) = (&description.remarks, Gazetteer::new(description));
    let named = |nodes: &[NodeId]| first_few(nodes, |&node| names.in_sentence(node));
    let mut open: Vec<_> = remarks.open_ends.iter().copied().filter(|&it| is_inside(it)).collect();
    if remarks.lacks_border {
        let known: HashSet<_> = description.scenario.targets.iter().chain(&open).copied().collect();
        let mut ends = description.outermost_ends();
        let is_cut_out = ends.len() >= ALL_ROUND;
        ends.retain(|(node, _)| is_inside(*node) && !known.contains(node));
        let is_cut = |end: &mut (_, _)| is_cut_out || end.1 >= IN_A_LINE;
        open.extend(ends.extract_if(.., is_cut).map(|(node, _)| node));
        let closed: Vec<_> = ends.into_iter().map(|(node, _)| node).collect();
        if !closed.is_empty() {
            notes.warn(format!(
                "the start distance reaches past the map, whose outermost ends are taken for dead ends: \
                 {}; give each that goes on as a --start",
                named(&closed)
            ));
        }
    }
    if !open.is_empty() {
        let (places, named) = (counted(open.len(), "place"), named(&open));
        let attacker = Vocabulary::of(description).attacker;
        notes.caution(
            format!("{MAP_ENDS} inside the start distance, so the {attacker} may also come in at {places}: {named}"),
            "a larger map would show what lies beyond",
        );
    }
    open
}

/// With starts that are named, the attacker is not taken to come in anywhere else.
pub fn caution_unused(description: &Description, notes: &mut Notes) {
    let starts: HashSet<_> = description.scenario.starts.iter().collect();
    let open = description.remarks.open_ends.iter().filter(|it| !starts.contains(it));
    if let count @ 1.. = open.count() {
        let (places, attacker) = (counted(count, "place"), Vocabulary::of(description).attacker);
        notes.caution(
            format!("{MAP_ENDS} on ways that go on beyond it ({places}), and the {attacker} is taken not to come in there"),
            "--start-beyond lets it",
        );
    }
}
