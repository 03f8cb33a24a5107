//! Nodes, ways and relations, as far as they are kept.

use super::terrain::GroundTags;
use std::ops::Range;

/// Which element a record is of, and which of its versions.
#[derive(Clone, Copy)]
pub struct Revision {
    pub id: i64,
    pub version: u32,
    pub is_deleted: bool,
}

impl From<i64> for Revision {
    /// One that any numbered version replaces.
    fn from(id: i64) -> Self {
        Self { id, version: 0, is_deleted: false }
    }
}

pub struct OsmNode {
    pub id: i64,
    pub version: u32,
    pub is_deleted: bool,
    pub at: [i32; 2],
}

/// What a node's tags say.
pub struct NodeTags {
    pub version: u32,
    pub name: Option<String>,
    pub barrier: Option<String>,
}

#[derive(PartialEq, Eq)]
pub enum Role {
    /// A part of the network.
    Road,
    /// The outline of open ground, which is a road if it joins roads.
    Surface,
    /// A highway of this kind, which is no road for a vehicle.
    LeftOut(Box<str>),
    Other,
}

pub struct OsmWay<'o> {
    pub id: i64,
    pub version: u32,
    pub members: Range<usize>,
    pub role: Role,
    pub is_area: bool,
    /// Whether only a lifecycle prefix says what it is.
    pub is_idle: bool,
    /// The tags that shape the network.
    pub attributes: Vec<(&'o str, String)>,
    /// Those that flags or cautions ask for.
    pub kept: Vec<(&'o str, String)>,
    pub ground: Option<Box<GroundTags>>,
}

pub struct Multipolygon {
    pub id: i64,
    pub version: u32,
    pub role: Role,
    pub name: Option<String>,
    /// Its ways, each with whether it is of an inner ring.
    pub members: Vec<(i64, bool)>,
    pub ground: Option<Box<GroundTags>>,
}

/// A relation that may be a line of buses or the like.
pub struct Route {
    pub id: i64,
    pub version: u32,
    /// Its tag `route`.
    pub kind: String,
    pub ways: Vec<i64>,
}

impl OsmWay<'_> {
    pub fn bare(id: i64, version: u32, members: Range<usize>) -> Self {
        let (role, attributes, kept) = (Role::Other, Vec::new(), Vec::new());
        Self {
            id,
            version,
            members,
            role,
            is_area: false,
            is_idle: false,
            attributes,
            kept,
            ground: None,
        }
    }

    pub fn name(&self) -> Option<&str> {
        self.attributes.iter().find(|(key, _)| *key == "name").map(|(_, name)| name.as_str())
    }

    /// Makes it a side of a square, which leads both ways.
    pub fn border(&mut self, square: Option<&str>) {
        self.attributes.retain(|(key, _)| *key != "oneway");
        self.attributes.push(("oneway", "no".into()));
        let name = square.filter(|_| self.name().is_none());
        self.attributes.extend(name.map(|name| ("name", name.into())));
        self.is_area |= self.role != Role::Road;
        self.role = Role::Road;
    }
}

/// Of one version that comes twice, as in extracts that were merged, the last stays. Returns whether
/// a numbered version was replaced by a later one.
pub fn keep_latest<T>(elements: &mut Vec<T>, revision: fn(&T) -> (i64, u32)) -> bool {
    let mut has_versions = false;
    elements.reverse();
    elements.sort_by_key(|element| (revision(element).0, std::cmp::Reverse(revision(element).1)));
    elements.dedup_by(|older, newer| {
        let ((id, version), (kept, latest)) = (revision(older), revision(newer));
        has_versions |= id == kept && (1..latest).contains(&version);
        id == kept
    });
    has_versions
}
