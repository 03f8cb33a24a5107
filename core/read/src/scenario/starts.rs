//! What the rules that find starts have in common.

use crate::notes::{Notes, counted};
use standoff_core::{NodeId, Site};
use standoff_model::error::BadInput;
use standoff_model::{Decimal, Description, Fixture, FixtureKind, Objective, Spot};

/// The nodes at which a route may begin: those with an edge in play, and the zones.
pub fn origins(description: &Description) -> impl Iterator<Item = NodeId> + use<> {
    let zones = description.zones;
    (0..zones).map(NodeId).chain(description.connected_junctions().filter(move |it| it.0 >= zones))
}

/// The length of the shortest way from each node to any of `goals`. It may begin in a zone that no
/// way may pass through.
pub fn ways_to(description: &Description, goals: &[NodeId]) -> Vec<Option<Decimal>> {
    let through = description.distances_to(goals);
    if description.zones == 0 {
        return through;
    }
    let mut ways = through.clone();
    for (index, edge) in description.edges.iter().enumerate() {
        let turns = !description.directed || description.edges.is_two_way(index);
        let both =
            [[edge.from, edge.to], [edge.to, edge.from]].into_iter().take(1 + usize::from(turns));
        for [zone, next] in both.filter(|[from, _]| from.0 < description.zones) {
            let way = through[next.index()].map(|rest| rest + edge.length);
            ways[zone.index()] = way.into_iter().chain(ways[zone.index()]).min();
        }
    }
    ways
}

/// The `nodes` from which a way leads to a target or to something of value, and the others.
pub fn with_a_way(description: &Description, nodes: &[NodeId]) -> (Vec<NodeId>, Vec<NodeId>) {
    let mut goals = description.scenario.targets.clone();
    if description.scenario.objective == Objective::Damage {
        goals.extend(description.valued().into_iter().map(|(node, _)| node));
    }
    let ways = ways_to(description, &goals);
    nodes.iter().partition(|node| ways[node.index()].is_some())
}

/// Splits the edges at `spots`, and returns the nodes there.
pub fn make_nodes(spots: Vec<Spot>, description: &mut Description) -> Vec<NodeId> {
    let fixture = |spot| Fixture { spot, id: "start", kind: FixtureKind::Place };
    description.split(&spots.into_iter().map(fixture).collect::<Vec<_>>())
}

pub fn finish(
    description: &Description,
    mut starts: Vec<NodeId>,
    said: &str,
    notes: &mut Notes,
) -> Result<Vec<NodeId>, BadInput> {
    let count = starts.len();
    starts.retain(|&node| description.nodes.site(node) != Site::Installed);
    if starts.len() < count {
        let installed = counted(count - starts.len(), "node");
        notes.add(format!("{said} leaves out {installed} with an installed facility"));
    }
    if starts.is_empty() {
        return Err(BadInput::new(format!("{said}: none of those nodes has a way to a target"))
            .hint(match description.directed {
                true => "check the direction of the edges; --undirected makes every edge two-way",
                false => {
                    "the targets lie in a separate piece of the network; --snap joins loose ends"
                }
            }));
    }
    notes.add(format!("{said} gives {}", counted(starts.len(), "start")));
    Ok(starts)
}
