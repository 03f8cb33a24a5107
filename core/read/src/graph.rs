//! Two small structures for asking what is joined to what.

use standoff_core::NodeId;

/// Nodes that have been put together.
pub struct DisjointSets(Vec<NodeId>);

impl DisjointSets {
    pub fn new(nodes: usize) -> Self {
        Self((0..nodes as u32).map(NodeId).collect())
    }

    /// The first node of the group.
    pub fn find(&mut self, mut node: NodeId) -> NodeId {
        let parents = &mut self.0;
        while parents[node.index()] != node {
            parents[node.index()] = parents[parents[node.index()].index()];
            node = parents[node.index()];
        }
        node
    }

    /// Returns whether the two were apart.
    pub fn unite(&mut self, one: NodeId, other: NodeId) -> bool {
        let (one, other) = (self.find(one), self.find(other));
        self.0[one.max(other).index()] = one.min(other);
        one != other
    }
}

/// A list for each node, all in one allocation.
pub struct Adjacency<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy> Adjacency<T> {
    pub fn new(nodes: usize, pairs: impl Iterator<Item = (NodeId, T)> + Clone) -> Self {
        let mut starts = vec![0_u32; nodes + 1];
        pairs.clone().for_each(|(node, _)| starts[node.index()] += 1);
        (1..=nodes).for_each(|node| starts[node] += starts[node - 1]);
        let filler = pairs.clone().next().map(|(_, item)| item);
        let mut items = filler.map_or(Vec::new(), |item| vec![item; starts[nodes] as usize]);
        for (node, item) in pairs {
            starts[node.index()] -= 1;
            items[starts[node.index()] as usize] = item;
        }
        Self { starts, items }
    }

    pub fn of(&self, node: NodeId) -> &[T] {
        &self.items[self.starts[node.index()] as usize..self.starts[node.index() + 1] as usize]
    }
}
