//! What people call a node or a site on an edge: by its label, or by the streets around it.

mod crossings;
mod index;

pub(crate) use index::SharedIndex;

use super::{Bearing, degrees, distance};
use crate::description::Description;
use crate::description::attributes::Attribute;
use crate::description::scenario::Protected;
use crate::geometry::BoundingBox;
use crate::ground::PointOnSite;
use crate::text::as_name;
use index::Index;
use standoff_core::NodeId;
use std::cell::OnceCell;
use std::sync::Arc;

/// An id that is a longer number than this means nothing to a reader.
const LONGEST_NUMBER: usize = 4;
/// The ids of nodes that are made for things without a name.
const MADE_UP: [&str; 6] = ["start", "target", "recharge", "place", "barrier", "site"];

/// Names the places of one network. The first name indexes the network, and the rest are cheap.
/// Every name is safe to print.
pub struct Gazetteer<'d> {
    description: &'d Description,
    has_rights: OnceCell<bool>,
    index: Arc<Index>,
}

impl<'d> Gazetteer<'d> {
    /// The scenario need not be complete.
    pub fn new(description: &'d Description) -> Self {
        let index = description.remarks.index.0.clone().unwrap_or_default();
        Self { description, has_rights: OnceCell::new(), index }
    }

    /// `Mill Lane, 35 m east of High Street`, `High Street at Mill Lane`, a label, or failing all
    /// else the id. Off a map, a street's stretch is named by the streets at its ends.
    pub fn name(&self, node: NodeId) -> String {
        let name = self.given(node).or_else(|| match self.description.edge_of_site(node) {
            Some(edge) if self.has_rights() => Some(self.right(edge, |end| self.in_sentence(end))),
            None if self.has_rights() => None,
            // A model of pipes is read by its ids, and its links are no streets to tell a node by.
            Some(edge) if self.description.remarks.names_are_ids => self.way(edge).map(|link| {
                let [from, to] = self.ends_of(edge).map(|end| self.in_sentence(end));
                format!("{link}, between {from} and {to}")
            }),
            None if self.description.remarks.names_are_ids && !self.is_made_up(node) => None,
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
        let link = if self.description.remarks.names_are_ids { "link " } else { "" };
        self.street(edge).or_else(kind).map(|way| format!("{link}{}", as_name(way)))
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
        // On a map, where a node is says more than a long number does.
        let is_raw = self.is_raw(node) && self.description.metres_per_step().is_some();
        match nodes.label(node) {
            Some(label) => (label.contains(char::is_alphabetic) || !is_raw).then_some(label),
            None => (id.contains(char::is_alphabetic) && !self.is_made_up(node)).then_some(id),
        }
    }

    /// Whether the program made up its id, as it does for places on edges.
    fn is_made_up(&self, node: NodeId) -> bool {
        let id = self.description.nodes.id(node);
        id.contains('~') || id.starts_with('@') || MADE_UP.contains(&id) && self.has_streets()
    }

    /// The name that the file gives, told apart from others that have it.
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

    fn bearing(&self, node: NodeId, street: Option<&str>) -> Option<Bearing> {
        self.landmarks()?.bearing(self.description.nodes.position(node)?, street)
    }

    /// `Mill Lane, on a bridge, 35 m east of High Street`, for a point of `edge` on a map.
    fn on_the_ground(&self, node: NodeId, edge: usize) -> Option<String> {
        let (way, ends) = (self.way(edge), self.ends_of(edge));
        if way.is_none() && ends.iter().all(|&end| self.own_name(end).is_some()) {
            return None;
        }
        let street = self.street(edge);
        let bearing = match self.bearing(node, street) {
            Some(bearing) => bearing.to_string(),
            // A street's own name, or a short number, is still something to go by.
            None if street.is_some() || !ends.iter().all(|&end| self.is_raw(end)) => return None,
            None => self.at_position(node)?,
        };
        let level = self.description.edges.attributes(edge).iter().find_map(Attribute::level);
        let level = level.map(|level| format!("{level}, ")).unwrap_or_default();
        Some(match way {
            Some(way) => format!("{way}, {level}{bearing}"),
            None => format!("a point {level}{bearing}"),
        })
    }

    /// `a point 1.2 km north of Ashby`, for a long number among unnamed edges.
    fn unnumbered(&self, node: NodeId) -> Option<String> {
        let bearing = self.is_raw(node).then(|| self.bearing(node, None))?;
        let place = bearing.map(|it| it.to_string()).or_else(|| self.at_position(node))?;
        Some(format!("a point {place}"))
    }

    fn at_position(&self, node: NodeId) -> Option<String> {
        let at = self.description.lon_lat(self.description.nodes.position(node)?)?;
        Some(format!("at {}", degrees(at)))
    }

    fn street(&self, edge: usize) -> Option<&'d str> {
        self.description.edges.name(edge).filter(|_| !self.has_rights())
    }

    fn ends_of(&self, edge: usize) -> [NodeId; 2] {
        let edge = self.description.edges.get(edge);
        [edge.from, edge.to]
    }
}

#[cfg(test)]
mod tests;
