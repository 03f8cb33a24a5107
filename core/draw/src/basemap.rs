//! Where each node, edge and protected place lies on the map.

use crate::layout::{Layout, rotate};
use crate::outgoing::Outgoing;
use standoff_core::NodeId;
use standoff_model::geometry::polyline::segments;
use standoff_model::{Description, Link, Outline, Point};

/// A network on the plane, for a map that is drawn again at every move. Unlike a
/// [`Scene`](crate::Scene) it needs no complete scenario, and keeps every link apart.
pub struct Basemap {
    layout: Layout,
    links: Vec<PlacedLink>,
    is_directed: bool,
    outlines: Vec<Vec<Point>>,
    protected_points: Vec<Point>,
}

/// An edge as it is drawn, or half of one that is a site.
#[non_exhaustive]
pub struct PlacedLink {
    /// Its ends, its length and its edge.
    pub link: Link,
    /// Where its line turns, between its two ends.
    pub bends: Box<[Point]>,
    /// Whether no edge leads back.
    pub is_one_way: bool,
}

impl Basemap {
    /// Without coordinates, it arranges the piece that holds the scenario, or else the largest.
    pub fn new(description: &Description) -> Self {
        let scenario = &description.scenario;
        let anchor = scenario.places().next().unwrap_or_else(|| in_largest_piece(description));
        let (links, outlines, protected_points) = Default::default();
        let layout = Layout::new(description, anchor);
        let is_directed = description.directed;
        let mut basemap = Self { layout, links, is_directed, outlines, protected_points };
        if basemap.is_schematic() {
            basemap.turn(&scenario.starts, &scenario.targets);
        }
        basemap.trace(description);
        basemap
    }

    /// Takes in a change from `old` to `new`. Says whether the nodes have had to move.
    pub fn follow(&mut self, old: &Description, new: &Description) -> bool {
        let is_placed = |node: NodeId| {
            self.position(node).is_some() || old.scenario.places().any(|n| n == node)
        };
        let is_same_network = old.nodes.len() == new.nodes.len() && old.edges == new.edges;
        if is_same_network && new.scenario.places().all(is_placed) {
            self.trace(new);
            return false;
        }
        *self = Self::new(new);
        true
    }

    /// A node has no position if it is cut off from those that have one.
    pub fn position(&self, node: NodeId) -> Option<Point> {
        self.layout.positions[node.index()]
    }

    /// The nodes that have one, in order.
    pub fn positions(&self) -> impl Iterator<Item = (NodeId, Point)> {
        (0..).map(NodeId).zip(&self.layout.positions).filter_map(|(node, at)| Some((node, (*at)?)))
    }

    /// In the order of [`Description::links`].
    pub fn links(&self) -> &[PlacedLink] {
        &self.links
    }

    /// The links that leave each of `nodes`.
    pub fn outgoing(&self, nodes: impl Iterator<Item = NodeId>) -> Outgoing<&PlacedLink> {
        let arcs = self.links.iter().flat_map(|placed @ PlacedLink { link, .. }| {
            let both = [([link.from, link.to], placed), ([link.to, link.from], placed)];
            both.into_iter().take(if self.is_directed { 1 } else { 2 })
        });
        Outgoing::new(nodes, arcs)
    }

    /// The sides of the protected areas.
    pub fn outlines(&self) -> impl Iterator<Item = [Point; 2]> {
        self.outlines.iter().flat_map(|ring| segments(ring))
    }

    /// The protected places that are no areas.
    pub fn protected_points(&self) -> &[Point] {
        &self.protected_points
    }

    /// The protected points, and the corners of the protected areas.
    pub fn protected(&self) -> impl Iterator<Item = Point> {
        self.protected_points.iter().copied().chain(self.outlines().map(|side| side[0]))
    }

    /// Whether the positions were made up.
    pub fn is_schematic(&self) -> bool {
        self.layout.schematic
    }

    /// The metres in one unit, if the positions are on the Earth.
    pub fn metres(&self) -> Option<f64> {
        self.layout.metres
    }

    fn trace(&mut self, description: &Description) {
        let links = description.links().filter(|_| description.directed);
        let arcs: foldhash::HashSet<_> = links.map(|link| (link.from, link.to)).collect();
        let place = |link: Link| PlacedLink {
            link,
            bends: self.layout.bends(description, link),
            is_one_way: description.directed && !arcs.contains(&(link.to, link.from)),
        };
        (self.links, self.is_directed) =
            (description.links().map(place).collect(), description.directed);
        (self.outlines, self.protected_points) = Default::default();
        for place in description.scenario.protected_in_force() {
            match &place.outline {
                Outline::Point(at) => self.protected_points.extend(self.layout.project(*at)),
                area => self.outlines.extend(self.layout.rings(area)),
            }
        }
    }

    /// Turns the map so that the attack goes from left to right.
    fn turn(&mut self, starts: &[NodeId], targets: &[NodeId]) {
        let first = |nodes: &[NodeId]| nodes.iter().find_map(|&node| self.position(node));
        let Some((from, to)) = first(starts).zip(first(targets)) else { return };
        rotate(self.layout.positions.iter_mut().flatten(), (to.y - from.y).atan2(to.x - from.x));
    }
}

/// A node of the largest connected piece, by union-find.
fn in_largest_piece(description: &Description) -> NodeId {
    fn root(parents: &mut [usize], mut node: usize) -> usize {
        while parents[node] != node {
            parents[node] = parents[parents[node]];
            node = parents[node];
        }
        node
    }
    let mut parents: Vec<_> = (0..description.nodes.len()).collect();
    let mut sizes = vec![1; parents.len()];
    for edge in description.edges_in_play() {
        let [a, b] = [edge.from, edge.to].map(|end| root(&mut parents, end.index()));
        if a != b {
            let (small, large) = if sizes[a] < sizes[b] { (a, b) } else { (b, a) };
            parents[small] = large;
            sizes[large] += sizes[small];
        }
    }
    description.junctions().max_by_key(|node| sizes[node.index()]).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A two-way street from 0 to 1, and a one-way one on to 2. Node 3 is cut off.
    fn streets() -> Description {
        let mut streets = Description { directed: true, ..Description::default() };
        let [a, b, c, _] = ["0", "1", "2", "3"].map(|id| streets.nodes.push(id));
        streets.edges.push_two_way(a, b, 1.into());
        streets.edges.push(b, c, 2.into());
        streets
    }

    #[test]
    fn only_an_edge_with_no_way_back_is_one_way() {
        let basemap = Basemap::new(&streets());
        let outgoing = basemap.outgoing([1, 2].map(NodeId).into_iter());
        let from = |node| -> Vec<_> {
            outgoing.leaving(NodeId(node)).map(|it| (it.link.to.0, it.is_one_way)).collect()
        };
        assert_eq!((from(1), from(2)), (vec![(2, true), (0, false)], vec![]));
    }

    #[test]
    fn a_made_up_map_holds_the_largest_piece_and_has_the_attack_go_east() {
        let mut streets = streets();
        let placed = Basemap::new(&streets).positions().map(|(node, _)| node.0).collect::<Vec<_>>();
        assert_eq!(placed, [0, 1, 2]);
        for (start, target) in [(0, 2), (2, 0)].map(|(a, b)| (NodeId(a), NodeId(b))) {
            (streets.scenario.starts, streets.scenario.targets) = (vec![start], vec![target]);
            let basemap = Basemap::new(&streets);
            let [from, to] = [start, target].map(|node| basemap.position(node).unwrap());
            assert!(to.x > from.x + 1.0 && (to.y - from.y).abs() < 1e-9, "{from:?} to {to:?}");
        }
    }
}
