//! What people call a node or a site on an edge: by its label, or by the streets around it.

use super::{Bearing, Landmark, Landmarks, degrees, distance};
use crate::description::Description;
use crate::description::attributes::Attribute;
use crate::description::scenario::Protected;
use crate::geometry::{BoundingBox, Point};
use crate::ground::PointOnSite;
use crate::text::as_name;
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
    /// Absent unless the network is a map of known scale.
    landmarks: OnceCell<Option<Landmarks>>,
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

    /// `Mill Lane, 35 m east of High Street`, `High Street at Mill Lane`, a label, or failing all
    /// else the id. Off a map, a street's stretch is named by the streets at its ends.
    pub fn name(&self, node: NodeId) -> String {
        let name = self.given(node).or_else(|| match self.description.edge_of_site(node) {
            Some(edge) if self.has_rights() => Some(self.right(edge, |end| self.in_sentence(end))),
            None if self.has_rights() => None,
            Some(edge) => self.on_the_ground(node, edge).or_else(|| Some(self.along(edge))),
            None => (self.junction(node))
                .or_else(|| self.unnumbered(node))
                .or_else(|| self.point_on_site(node)),
        });
        let nodes = &self.description.nodes;
        as_name(name.as_deref().or(nodes.label(node)).unwrap_or(nodes.id(node))).into()
    }

    /// The same for a sentence, where a bare number would read as a quantity: `node 12`.
    pub fn in_sentence(&self, node: NodeId) -> String {
        match self.name(node) {
            name if name.contains(char::is_alphabetic) => name,
            number => format!("node {number}"),
        }
    }

    /// The same without a directory's domain.
    pub fn brief(&self, node: NodeId) -> String {
        self.without_domain(self.in_sentence(node))
    }

    /// A protected place for a sentence: its name, or as in `the site near 12 High Street`.
    pub fn protected(&self, place: &Protected) -> String {
        if place.has_name() {
            return as_name(&place.name).into();
        }
        let middle = BoundingBox::of(place.outline.points()).map(BoundingBox::centre);
        let told = middle.and_then(|at| match self.landmarks()?.bearing(at, None) {
            Some(bearing) => Some(as_name(&bearing.site()).into()),
            None => Some(format!("the site at {}", degrees(self.description.lon_lat(at)?))),
        });
        told.unwrap_or_else(|| format!("the site near {}", self.in_sentence(place.nodes[0])))
    }

    /// For a narrow column: `Mill Lane`, `High Street at Mill Lane`, `12–13`.
    pub fn short_name(&self, node: NodeId) -> String {
        let description = self.description;
        let Some(edge) = description.edge_of_site(node).filter(|_| self.own_name(node).is_none())
        else {
            return self.without_domain(self.name(node));
        };
        if self.has_rights() {
            return self.right(edge, |end| self.without_domain(self.in_sentence(end)));
        }
        if let Some(street) = self.street(edge) {
            return as_name(street).into();
        }
        match self.ends_of(edge).map(|end| self.next_crossing(end, edge)) {
            [Some(street), _] | [_, Some(street)] if self.has_streets() => {
                format!("off {}", as_name(&street))
            }
            _ => self.ends_of(edge).map(|end| self.name(end)).join("–"),
        }
    }

    /// The street that an edge is of, or else its kind of way, if either is known.
    pub fn way(&self, edge: usize) -> Option<String> {
        let attributes = self.description.edges.attributes(edge).iter();
        let kind = || attributes.clone().find_map(Attribute::kind_of_way);
        self.street(edge).or_else(kind).map(|way| as_name(way).into())
    }

    /// What to write beside a node on a map, if it has a name or a number that is worth reading.
    #[doc(hidden)]
    pub fn label(&self, node: NodeId) -> Option<String> {
        let nodes = &self.description.nodes;
        let id = nodes.id(node);
        let is_worth_reading =
            self.own_name(node).is_some() || id.len() <= LONGEST_NUMBER && !self.has_streets();
        let is_repeated = id.contains('~') && self.outline_of(node).is_some();
        (is_worth_reading && !is_repeated && !self.description.remarks.is_gate(node))
            .then(|| as_name(nodes.label(node).unwrap_or(id)).into())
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
    fn own_name(&self, node: NodeId) -> Option<&'d str> {
        let nodes = &self.description.nodes;
        let id = nodes.id(node);
        // The program makes up such ids for places on edges.
        let is_made_up = || {
            id.contains('~') || id.starts_with('@') || MADE_UP.contains(&id) && self.has_streets()
        };
        // On a map, where a node is says more than a long number does.
        let is_raw = self.is_raw(node) && self.description.metres_per_step().is_some();
        match nodes.label(node) {
            Some(label) => (label.contains(char::is_alphabetic) || !is_raw).then_some(label),
            None => (id.contains(char::is_alphabetic) && !is_made_up()).then_some(id),
        }
    }

    /// The same, told apart from others that have it.
    fn given(&self, node: NodeId) -> Option<String> {
        let (name, id) = (self.own_name(node)?, self.description.nodes.id(node));
        if self.description.nodes.label(node).is_none() || !self.is_shared(name) {
            return Some(name.into());
        }
        let street = self.edges_at(node).find_map(|edge| self.street(edge));
        Some(match (self.outline_of(node), self.is_raw(node).then(|| self.bearing(node, street))) {
            (Some(area), _) if let Some(street) = street => format!("{area} at {street}"),
            (None, Some(Some(bearing))) => format!("{name}, {bearing}"),
            _ => format!("{name} ({id})"),
        })
    }

    /// Whether the number that it goes by, in its label or else its id, means nothing to a reader.
    fn is_raw(&self, node: NodeId) -> bool {
        let nodes = &self.description.nodes;
        let number = nodes.label(node).filter(|label| !label.contains(char::is_alphabetic));
        number.unwrap_or(nodes.id(node)).len() > LONGEST_NUMBER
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

    fn landmarks(&self) -> Option<&Landmarks> {
        let (map, nodes) = (self.description, &self.description.nodes);
        let survey = || {
            let corners = self.ends().chunk_by(|a, b| a.0 == b.0).flat_map(|ends| {
                let streets = ends.iter().take(MOST_WAYS).filter_map(|end| self.street(end.1));
                // A pipe's name is its id, and makes no corner.
                let streets = streets.filter(|_| !map.remarks.names_are_ids);
                Landmark::corners(streets).map(|corner| (corner, ends[0].0))
            });
            // A gate's label is only its kind.
            let places = map.junctions().filter(|&node| !map.remarks.is_gate(node));
            let places = places.filter_map(|node| {
                let name = nodes.label(node).filter(|it| it.contains(char::is_alphabetic))?;
                let is_telling = self.outline_of(node).is_some() || !self.is_shared(name);
                is_telling.then(|| (Landmark::Place(name.into()), node))
            });
            let placed = corners.chain(places).filter_map(|it| Some((it.0, nodes.position(it.1)?)));
            let addresses = map.remarks.addresses.iter();
            let addresses =
                addresses.map(|(name, at)| (Landmark::Place(name.as_str().into()), *at));
            Landmarks::new(
                map.plane_at(Point { x: 0.0, y: 0.0 }),
                map.unit,
                placed.chain(addresses).collect(),
            )
        };
        self.landmarks.get_or_init(|| map.metres_per_step().map(|_| survey())).as_ref()
    }

    fn bearing(&self, node: NodeId, street: Option<&str>) -> Option<Bearing> {
        self.landmarks()?.bearing(self.description.nodes.position(node)?, street)
    }

    /// `Mill Lane, on a bridge, 35 m east of High Street`, for a point of `edge` on a map.
    fn on_the_ground(&self, node: NodeId, edge: usize) -> Option<String> {
        let way = self.way(edge);
        if way.is_none() && self.ends_of(edge).iter().all(|&end| self.own_name(end).is_some()) {
            return None;
        }
        let bearing = self.bearing(node, self.street(edge))?;
        let level = self.description.edges.attributes(edge).iter().find_map(Attribute::level);
        let level = level.map(|level| format!("{level}, ")).unwrap_or_default();
        Some(match way {
            Some(way) => format!("{way}, {level}{bearing}"),
            None => format!("a point {level}{bearing}"),
        })
    }

    /// `a point 1.2 km north of Ashby`, for a long number among unnamed edges.
    fn unnumbered(&self, node: NodeId) -> Option<String> {
        let at = self.description.nodes.position(node).filter(|_| self.is_raw(node))?;
        Some(match self.bearing(node, None) {
            Some(bearing) => format!("a point {bearing}"),
            None => format!("a point at {}", degrees(self.description.lon_lat(at)?)),
        })
    }

    fn junction(&self, node: NodeId) -> Option<String> {
        let mut streets = self.edges_at(node).filter_map(|edge| self.street(edge));
        let Some(street) = streets.next() else {
            let mut ways = self.edges_at(node);
            if let Some(name) = self.on_the_ground(node, self.edges_at(node).next()?) {
                return Some(name);
            }
            let near = ways.find_map(|edge| self.next_crossing(self.across(edge, node), edge))?;
            return Some(format!("a way near {near}"));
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
        if let Some(name) = ways.first().and_then(|way| self.on_the_ground(node, way.1)) {
            return Some(name);
        }
        let crossing =
            |way: usize| ways.get(way).and_then(|&(end, edge)| self.next_crossing(end, edge));
        Some(match ways.len() {
            1 => between(&format!("the end of {street}"), [crossing(0), None]),
            _ => between(street, [crossing(0), crossing(1)]),
        })
    }

    fn along(&self, edge: usize) -> String {
        let ends = self.ends_of(edge);
        let crossings = ends.map(|end| self.next_crossing(end, edge));
        match self.street(edge) {
            Some(street) => between(street, crossings),
            None if self.has_streets() && crossings != [None, None] => between("a way", crossings),
            None => format!("the edge between {} and {}", self.name(ends[0]), self.name(ends[1])),
        }
    }

    /// The first named place or other street that one meets, leaving `edge` by its end `node`.
    fn next_crossing(&self, mut node: NodeId, edge: usize) -> Option<String> {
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

fn between(street: &str, crossings: [Option<String>; 2]) -> String {
    match crossings {
        [Some(one), Some(other)] if one != other => format!("{street}, between {one} and {other}"),
        [Some(one), _] | [_, Some(one)] => format!("{street}, off {one}"),
        [None, None] => street.into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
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
        assert_eq!(names.along(5), "a way, off Mill Lane");
    }

    #[test]
    fn a_node_is_named_by_the_streets_that_meet_there() {
        let town = town();
        let names = [0, 1, 3, 6].map(|node| Gazetteer::new(&town).name(NodeId(node)));
        let expected = [
            "Mill Lane at High Street",
            "Mill Lane, between High Street and Quay Road",
            "the end of Mill Lane, off Quay Road",
            "a way near Mill Lane",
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
        assert_eq!(Gazetteer::new(&river).name(NodeId(0)), "a point 2.2 km south of Ashby");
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
