//! `--start-at-sources`.

use super::starts::{finish, origins, with_a_way};
use crate::graph::DisjointSets;
use crate::notes::{Notes, counted};
use standoff_core::NodeId;
use standoff_model::error::{BadInput, listed, quoted};
use standoff_model::{Decimal, Description, Objective};

const SAID: &str = "--start-at-sources";

/// The sources that a model of pipes states, or else the headwaters.
pub fn find(description: &Description, notes: &mut Notes) -> Result<Vec<NodeId>, BadInput> {
    let stated: foldhash::HashSet<_> = description.remarks.sources.iter().collect();
    if stated.is_empty() && !description.directed {
        return Err(BadInput::new(format!(
            "{SAID}: every edge leads both ways, so no node is a source"
        ))
        .hint("add --directed if each edge is drawn the way that it flows"));
    }
    let sources: Vec<_> = match stated.is_empty() {
        true => headwaters(description, notes),
        false => description.connected_junctions().filter(|node| stated.contains(node)).collect(),
    };
    if sources.is_empty() {
        return Err(BadInput::new(format!("{SAID}: an edge leads to every node"))
            .hint("give the starts with --start or --start-beyond"));
    }
    if description.scenario.targets.is_empty() {
        return finish(description, sources, SAID, notes);
    }
    let (starts, stranded) = with_a_way(description, &sources);
    if !stranded.is_empty() {
        notes.add(format!(
            "{SAID} leaves out {} with no way to a target",
            counted(stranded.len(), "node")
        ));
    }
    let targets: foldhash::HashSet<_> = description.scenario.targets.iter().collect();
    if let Some(&node) = starts.iter().find(|node| targets.contains(node)) {
        let id = quoted(description.nodes.id(node));
        notes.warn(format!("{SAID}: the target {id} is a source, so no plan can save it"));
    }
    finish(description, starts, SAID, notes)
}

/// The nodes that no edge leads to. An edge that leads both ways may flow either way, so its loose
/// end counts too, and where a group of them has none and nothing feeds it, each of its nodes does.
fn headwaters(description: &Description, notes: &mut Notes) -> Vec<NodeId> {
    let count = description.nodes.len();
    // Nothing passes through a zone, so what leaves one has set out there.
    let is_origin =
        |node: NodeId| node.0 < description.zones && !description.scenario.targets.contains(&node);
    let edges = description.edges.iter().enumerate().filter(|(_, edge)| !is_origin(edge.to));
    let edges = edges.map(|(index, edge)| (edge, description.edges.is_two_way(index)));
    // The ends that a map's joins tie together are one spot.
    let (mut spots, mut groups) = (DisjointSets::new(count), DisjointSets::new(count));
    for (edge, _) in edges.clone().filter(|&(_, is_two_way)| is_two_way) {
        groups.unite(edge.from, edge.to);
        if edge.length == Decimal::ZERO {
            spots.unite(edge.from, edge.to);
        }
    }
    // By group: whether water is known to get there. By spot: the rest.
    let (mut is_fed, mut is_doubtful) = (vec![false; count], vec![false; count]);
    let (mut neighbour, mut is_inner) = (vec![None; count], vec![false; count]);
    for (edge, is_two_way) in edges {
        let [from, to] = [edge.from, edge.to].map(|node| spots.find(node));
        let group = groups.find(to);
        is_fed[group.index()] |= groups.find(from) != group;
        for (spot, next) in [(from, to), (to, from)].into_iter().filter(|_| from != to) {
            is_doubtful[spot.index()] |= is_two_way;
            is_inner[spot.index()] |= *neighbour[spot.index()].get_or_insert(next) != next;
        }
    }
    // Whatever way the last reach flows, it was not drawn to show a spring in the town.
    let mut is_spared = vec![false; count];
    let aims_at_targets = description.scenario.objective != Objective::Damage;
    for &target in description.scenario.targets.iter().filter(|_| aims_at_targets) {
        let spot = spots.find(target).index();
        is_spared[spot] = is_doubtful[spot];
    }
    let is_loose = |spot: usize| is_doubtful[spot] && !is_inner[spot] && !is_spared[spot];
    for node in origins(description) {
        is_fed[groups.find(node).index()] |= is_loose(spots.find(node).index());
    }
    let (mut sources, mut doubtful) = (Vec::new(), Vec::new());
    for node in origins(description) {
        let spot = spots.find(node).index();
        if is_loose(spot) || !is_fed[groups.find(node).index()] && !is_spared[spot] {
            sources.push(node);
            doubtful.extend(is_doubtful[spot].then(|| description.nodes.id(node)));
        }
    }
    if !doubtful.is_empty() {
        notes.warn(format!(
            "{SAID} counts the ends of reaches that may flow either way ({}): {}; give those \
             reaches a direction, or name the starts with --start",
            counted(doubtful.len(), "node"),
            listed(doubtful)
        ));
    }
    sources
}
