//! Following a route over a map, without an index of the whole network.

use standoff_core::NodeId;

/// For each of a few nodes, the arcs that leave it, with the nodes that they lead to.
pub struct Outgoing<T>(foldhash::HashMap<NodeId, Vec<(NodeId, T)>>);

impl<T: Copy> Outgoing<T> {
    /// Each arc comes with its tail and its head.
    pub(crate) fn new(
        nodes: impl Iterator<Item = NodeId>,
        arcs: impl Iterator<Item = ([NodeId; 2], T)>,
    ) -> Self {
        let mut outgoing: foldhash::HashMap<_, _> = nodes.map(|node| (node, Vec::new())).collect();
        for ([tail, head], arc) in arcs {
            outgoing.entry(tail).and_modify(|leaving| leaving.push((head, arc)));
        }
        Self(outgoing)
    }

    /// There are none unless `node` is one of the few.
    pub fn leaving(&self, node: NodeId) -> impl Iterator<Item = T> {
        self.0.get(&node).into_iter().flatten().map(|&(_, arc)| arc)
    }

    /// Those that lead to `to`. Parallel edges make several.
    pub fn between(&self, from: NodeId, to: NodeId) -> impl Iterator<Item = T> {
        let leaving = self.0.get(&from).into_iter().flatten();
        leaving.filter(move |&&(head, _)| head == to).map(|&(_, arc)| arc)
    }
}
