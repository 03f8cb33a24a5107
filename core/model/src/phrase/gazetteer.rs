//! What people call a node or a site on an edge: by its label, or by the streets around it.

use super::distance;
use crate::description::Description;
use crate::geometry::Ruler;
use crate::ground::PointOnSite;
use crate::text::as_name;
use rstar::primitives::GeomWithData;
use rstar::{AABB, RTree};
use standoff_core::NodeId;
use std::cell::OnceCell;

/// How many junctions along a street to look for one that crosses it.
const FARTHEST_CROSSING: usize = 16;
/// How many of the edges at a node to look at. A hub with more is no junction of streets.
const MOST_WAYS: usize = 64;
/// An id that is a longer number than this means nothing to a reader.
const LONGEST_NUMBER: usize = 4;
/// The ids of nodes that are made for things without a name.
const MADE_UP: [&str; 6] = ["start", "target", "recharge", "place", "barrier", "site"];

/// Names the places of one network. The first name indexes the network, and the rest are cheap.
/// Every name is safe to print.
pub struct Gazetteer<'d> {
    description: &'d Description,
    has_rights: OnceCell<bool>,
    /// Both ends of each edge, with its index, in order. Empty if no edge has a name.
    ends: OnceCell<Vec<(NodeId, usize)>>,
    /// The nodes that have a label, in the order of their labels.
    labelled: OnceCell<Vec<NodeId>>,
    /// Those that have a position too, in a spatial index.
    landmarks: OnceCell<RTree<GeomWithData<[f64; 2], NodeId>>>,
}

impl<'d> Gazetteer<'d> {
    /// The scenario need not be complete.
    pub fn new(description: &'d Description) -> Self {
        Self {
            description,
            has_rights: OnceCell::new(),
            ends: OnceCell::new(),
            labelled: OnceCell::new(),
            landmarks: OnceCell::new(),
        }
    }

    /// `Mill Lane, between High Street and Quay Road`, `High Street at Mill Lane`, a label, or
    /// failing all else the id.
    pub fn name(&self, node: NodeId) -> String {
        let name = self.given(node).or_else(|| match self.description.edge_of_site(node) {
            Some(edge) if self.has_rights() => Some(self.right(edge, |end| self.in_sentence(end))),
            None if self.has_rights() => None,
            Some(edge) => Some(self.along(edge)),
            None => (self.junction(node))
                .or_else(|| self.point_on_site(node))
                .or_else(|| self.near_a_label(node)),
        });
        as_name(name.as_deref().unwrap_or(self.description.nodes.id(node))).into()
    }

    /// The same for a sentence, where a bare number would read as a quantity: `node 12`.
    pub fn in_sentence(&self, node: NodeId) -> String {
        match self.name(node) {
            name if name.contains(char::is_alphabetic) => name,
            number => format!("node {number}"),
        }
    }

    /// For a narrow column: `Mill Lane`, `High Street at Mill Lane`, `12–13`.
    pub fn short_name(&self, node: NodeId) -> String {
        let description = self.description;
        let Some(edge) = description.edge_of_site(node).filter(|_| self.given(node).is_none())
        else {
            return self.without_domain(self.name(node));
        };
        if self.has_rights() {
            return self.right(edge, |end| self.without_domain(self.in_sentence(end)));
        }
        if let Some(street) = self.street(edge) {
            return as_name(street).into();
        }
        match self.ends_of(edge).map(|end| self.landmark(end, edge)) {
            [Some(street), _] | [_, Some(street)] if self.has_streets() => {
                format!("off {}", as_name(&street))
            }
            _ => self.ends_of(edge).map(|end| self.name(end)).join("–"),
        }
    }

    /// What to write beside a node on a map, if it has a name or a number that is worth reading.
    #[doc(hidden)]
    pub fn label(&self, node: NodeId) -> Option<String> {
        let nodes = &self.description.nodes;
        let id = nodes.id(node);
        let is_worth_reading =
            self.given(node).is_some() || id.len() <= LONGEST_NUMBER && !self.has_streets();
        let is_repeated = id.contains('~') && self.outline_of(node).is_some();
        (is_worth_reading && !is_repeated).then(|| as_name(nodes.label(node).unwrap_or(id)).into())
    }

    /// `A's GenericAll on B`, or `A's link to B`.
    fn right(&self, edge: usize, name: impl Fn(NodeId) -> String) -> String {
        let [holder, object] = self.ends_of(edge).map(name);
        match self.description.edges.name(edge).map(as_name) {
            Some(kind) => format!("{holder}'s {kind} on {object}"),
            None => format!("{holder}'s link to {object}"),
        }
    }

    /// In a directory, that of the first target. Short names leave it out.
    fn domain(&self) -> Option<&'d str> {
        let (nodes, target) =
            (&self.description.nodes, *self.description.scenario.targets.first()?);
        let name = nodes.label(target).unwrap_or(nodes.id(target));
        name.rsplit_once('@').map(|(_, domain)| domain).filter(|_| self.has_rights())
    }

    fn without_domain(&self, name: String) -> String {
        let own = self.domain().and_then(|it| name.strip_suffix(it)?.strip_suffix(['@', '.']));
        own.filter(|own| !own.is_empty()).map(String::from).unwrap_or(name)
    }

    fn has_rights(&self) -> bool {
        *self.has_rights.get_or_init(|| self.description.speaks_of_rights())
    }

    /// The name that the file gives the place itself: its label, or an id that is a word.
    fn given(&self, node: NodeId) -> Option<String> {
        let nodes = &self.description.nodes;
        let id = nodes.id(node);
        match nodes.label(node) {
            Some(label) if self.is_shared(label) => Some(format!("{label} ({id})")),
            Some(label) => Some(label.into()),
            // The program makes up such ids for places on edges.
            None if id.contains('~') || id.starts_with('@') => None,
            None if MADE_UP.contains(&id) && self.has_streets() => None,
            None => id.contains(char::is_alphabetic).then(|| id.into()),
        }
    }

    /// The name of the area on whose outline a node was made.
    fn outline_of(&self, node: NodeId) -> Option<String> {
        let nodes = &self.description.nodes;
        nodes
            .label(node)
            .filter(|&label| nodes.id(node).split('~').next() == Some(label))
            .map(String::from)
    }

    /// `5 m along 17~23`, for a barrier on an edge that has no name.
    fn point_on_site(&self, node: NodeId) -> Option<String> {
        let PointOnSite { site, before } = PointOnSite::of(self.description.nodes.id(node))?;
        site.contains('~').then(|| format!("{} along {site}", distance(self.description, before)))
    }

    fn is_shared(&self, label: &str) -> bool {
        let (nodes, labelled) = (&self.description.nodes, self.labelled());
        let first = labelled.partition_point(|&node| nodes.label(node) < Some(label));
        labelled.get(first + 1).is_some_and(|&next| nodes.label(next) == Some(label))
    }

    fn labelled(&self) -> &[NodeId] {
        let nodes = &self.description.nodes;
        self.labelled.get_or_init(|| {
            let mut labelled: Vec<_> =
                nodes.iter().filter(|&node| nodes.label(node).is_some()).collect();
            labelled.sort_unstable_by_key(|&node| nodes.label(node));
            labelled
        })
    }

    /// `node 250031864, 1.2 km from Ashby`, for a long id among unnamed edges.
    fn near_a_label(&self, node: NodeId) -> Option<String> {
        let (description, nodes) = (self.description, &self.description.nodes);
        let id = Some(nodes.id(node)).filter(|id| id.len() > LONGEST_NUMBER)?;
        let (at, ruler) = (nodes.position(node)?, Ruler::new(description.geographic));
        // Without a known system, a distance between positions has no unit.
        description.metres_per_step()?;
        let landmarks = self.landmarks.get_or_init(|| {
            let placed =
                |&node| nodes.position(node).map(|at| GeomWithData::new([at.x, at.y], node));
            RTree::bulk_load(self.labelled().iter().filter_map(placed).collect())
        });
        // A degree east is shorter than one north, so the index's nearest only bounds the search.
        let [east, north] = ruler.steps_at(at);
        let gap = |[x, y]: [f64; 2]| ((x - at.x) * east).hypot((y - at.y) * north);
        let bound = 1.001 * gap(*landmarks.nearest_neighbor([at.x, at.y])?.geom());
        let [low, high] = [-bound, bound].map(|side| [at.x + side / east, at.y + side / north]);
        let around = landmarks.locate_in_envelope_intersecting(AABB::from_corners(low, high));
        let (_, nearest) = (around.map(|place| (gap(*place.geom()), place.data)))
            .min_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)))?;
        let there = nodes.position(nearest)?;
        let distance =
            description.distance_text(ruler.between(at, there) * description.ground_scale());
        Some(format!("node {id}, {distance} from {}", self.given(nearest)?))
    }

    fn junction(&self, node: NodeId) -> Option<String> {
        let mut streets = self.edges_at(node).filter_map(|edge| self.street(edge));
        let Some(street) = streets.next() else {
            let mut ways = self.edges_at(node);
            let near = ways.find_map(|edge| self.landmark(self.across(edge, node), edge))?;
            return Some(format!("an unnamed way near {near}"));
        };
        if let Some(other) = streets.find(|&other| other != street) {
            return Some(format!("{street} at {other}"));
        }
        let mut ways: Vec<_> = (self.edges_at(node))
            .filter(|&edge| self.street(edge) == Some(street))
            .map(|edge| (self.across(edge, node), edge))
            .collect();
        ways.sort_unstable();
        ways.dedup_by_key(|&mut (next, _)| next);
        let landmark = |way: usize| ways.get(way).and_then(|&(end, edge)| self.landmark(end, edge));
        Some(match ways.len() {
            1 => between(&format!("the end of {street}"), [landmark(0), None]),
            _ => between(street, [landmark(0), landmark(1)]),
        })
    }

    fn along(&self, edge: usize) -> String {
        let ends = self.ends_of(edge);
        let landmarks = ends.map(|end| self.landmark(end, edge));
        match self.street(edge) {
            Some(street) => between(street, landmarks),
            None if self.has_streets() && landmarks != [None, None] => {
                between("an unnamed way", landmarks)
            }
            None => format!("the edge between {} and {}", self.name(ends[0]), self.name(ends[1])),
        }
    }

    /// The first named place or other street that one meets, leaving `edge` by its end `node`.
    fn landmark(&self, mut node: NodeId, edge: usize) -> Option<String> {
        let street = self.street(edge);
        let mut passed = vec![self.across(edge, node)];
        while passed.len() <= FARTHEST_CROSSING {
            let mut streets = self.edges_at(node).filter_map(|edge| self.street(edge));
            let crossing = || streets.find(|&other| Some(other) != street).map(String::from);
            if let Some(name) = self.outline_of(node).or_else(|| self.given(node)).or_else(crossing)
            {
                return Some(name);
            }
            passed.push(node);
            let onward = self.edges_at(node).filter(|&edge| self.street(edge) == street);
            node =
                onward.map(|edge| self.across(edge, node)).find(|next| !passed.contains(next))?;
        }
        None
    }

    fn street(&self, edge: usize) -> Option<&'d str> {
        self.description.edges.name(edge).filter(|_| !self.has_rights())
    }

    fn ends_of(&self, edge: usize) -> [NodeId; 2] {
        let edge = self.description.edges.get(edge);
        [edge.from, edge.to]
    }

    fn across(&self, edge: usize, node: NodeId) -> NodeId {
        let [from, to] = self.ends_of(edge);
        if from == node { to } else { from }
    }

    fn has_streets(&self) -> bool {
        !self.ends().is_empty()
    }

    fn edges_at(&self, node: NodeId) -> impl Iterator<Item = usize> {
        let ends = self.ends();
        let first = ends.partition_point(|&(end, _)| end < node);
        ends[first..]
            .iter()
            .take(MOST_WAYS)
            .take_while(move |&&(end, _)| end == node)
            .map(|&(_, edge)| edge)
    }

    fn ends(&self) -> &[(NodeId, usize)] {
        self.ends.get_or_init(|| {
            let edges = 0..self.description.edges.len();
            if edges.clone().all(|edge| self.street(edge).is_none()) {
                return Vec::new();
            }
            let mut ends: Vec<_> =
                edges.flat_map(|edge| self.ends_of(edge).map(|end| (end, edge))).collect();
            ends.sort_unstable();
            ends
        })
    }
}

fn between(street: &str, landmarks: [Option<String>; 2]) -> String {
    match landmarks {
        [Some(one), Some(other)] if one != other => format!("{street}, between {one} and {other}"),
        [Some(one), _] | [_, Some(one)] => format!("{street}, off {one}"),
        [None, None] => street.into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Point;
    use crate::quantity::Decimal;

    /// Mill Lane runs 0-1-2-3 from High Street (4-0) past Quay Road (2-5) to a dead end. An unnamed
    /// track leaves it at 1 for 6.
    fn town() -> Description {
        let mut town = Description::default();
        let nodes: Vec<_> = (0..7).map(|id| town.nodes.push(&id.to_string())).collect();
        let mill = "Mill Lane";
        let streets =
            [(0, 1, mill), (1, 2, mill), (2, 3, mill), (4, 0, "High Street"), (2, 5, "Quay Road")];
        for (edge, (from, to, name)) in streets.into_iter().enumerate() {
            town.edges.push(nodes[from], nodes[to], Decimal::ONE);
            town.edges.set_name(edge, name);
        }
        town.edges.push(nodes[1], nodes[6], Decimal::ONE);
        town
    }

    #[test]
    fn an_edge_is_named_by_the_next_streets_that_cross_it() {
        let town = town();
        let names = Gazetteer::new(&town);
        assert_eq!(names.along(0), "Mill Lane, between High Street and Quay Road");
        assert_eq!(names.along(2), "Mill Lane, off Quay Road");
        assert_eq!(names.along(5), "an unnamed way, off Mill Lane");
    }

    #[test]
    fn a_node_is_named_by_the_streets_that_meet_there() {
        let town = town();
        let names = [0, 1, 3, 6].map(|node| Gazetteer::new(&town).name(NodeId(node)));
        let expected = [
            "Mill Lane at High Street",
            "Mill Lane, between High Street and Quay Road",
            "the end of Mill Lane, off Quay Road",
            "an unnamed way near Mill Lane",
        ];
        assert_eq!(names, expected);
    }

    #[test]
    fn a_long_id_on_an_unnamed_river_is_placed_by_the_nearest_town() {
        let mut river = Description { geographic: true, ..Description::default() };
        for (id, label, y) in [("250031864", "", 0.0), ("1", "Ashby", 0.02), ("2", "Eelby", 0.5)] {
            let node = river.nodes.push(id);
            river.nodes.set_label(node, label);
            river.nodes.set_position(node, Point { x: 0.0, y });
        }
        assert_eq!(Gazetteer::new(&river).name(NodeId(0)), "node 250031864, 2.2 km from Ashby");
    }

    #[test]
    fn a_label_wins_and_keeps_its_id_only_if_another_node_has_it_too() {
        let mut town = town();
        for (node, label) in [(0, "Bank\x1b"), (3, "Farm"), (6, "Farm")] {
            town.nodes.set_label(NodeId(node), label);
        }
        let names = [0, 3, 6].map(|node| Gazetteer::new(&town).name(NodeId(node)));
        assert_eq!(names, [r"Bank\u{1b}", "Farm (3)", "Farm (6)"]);
    }
}
