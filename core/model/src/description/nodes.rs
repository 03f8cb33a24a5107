//! What is known of each node.

use super::string_table::StringTable;
use crate::geometry::Point;
use crate::quantity::{Column, Decimal, put};
use standoff_core::{NodeId, Site};
use unicode_normalization::UnicodeNormalization;

const NOWHERE: Point = Point { x: f64::NAN, y: f64::NAN };

/// The nodes, a column for each attribute. An attribute that no node has takes no memory.
///
/// The network's own nodes come first. After them comes one for the middle of each edge site, and one
/// for each control.
#[derive(Clone, Debug, Default)]
pub struct Nodes {
    ids: StringTable,
    labels: StringTable,
    positions: Vec<Point>,
    sites: Vec<Site>,
    strengths: Column,
    values: Column,
    /// Each site's control, by its place among the controls.
    controls: Vec<Option<u32>>,
    pub(crate) control_count: usize,
}

impl Nodes {
    /// Adds a node. Its id must be new.
    pub fn push(&mut self, id: &str) -> NodeId {
        self.ids.push(id);
        NodeId(self.len() as u32 - 1)
    }

    /// How many there are, with the middles of edge sites and the controls.
    pub fn len(&self) -> usize {
        self.ids.len()
    }

    /// Whether none has been added.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Every node, in the order of adding. It does not borrow them.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = NodeId> + Clone + use<> {
        (0..self.len() as u32).map(NodeId)
    }

    /// The node with exactly this id.
    pub fn find(&self, id: &str) -> Option<NodeId> {
        self.ids.find(id).map(|index| NodeId(index as u32))
    }

    /// As [`Self::find`] for each, but faster.
    pub fn find_all(&self, ids: &[&str]) -> Vec<Option<NodeId>> {
        self.ids.find_all(ids).map(|index| Some(NodeId(index? as u32))).collect()
    }

    /// Frees the memory that finding nodes takes, until the next is looked for.
    pub fn drop_index(&mut self) {
        self.ids.drop_index();
    }

    /// Also finds an id whose accents are encoded another way, as macOS does.
    #[inline]
    pub fn find_equivalent(&self, id: &str) -> Option<NodeId> {
        let respelled = || {
            self.find(&id.nfc().collect::<String>())
                .or_else(|| self.find(&id.nfd().collect::<String>()))
        };
        self.find(id).or_else(|| if id.is_ascii() { None } else { respelled() })
    }

    /// Also finds an id with padding, or a whole number that is written `3.0` on one side only.
    pub fn find_as_typed(&self, id: &str) -> Option<NodeId> {
        let plain = plain_id(id.trim());
        let whole = || plain.parse::<i64>().ok().and_then(|_| self.find(&format!("{plain}.0")));
        self.find(id).or_else(|| self.find_equivalent(plain)).or_else(whole)
    }

    /// Whether every id is unlike the others, and none is empty.
    pub(crate) fn are_distinct(&self) -> bool {
        self.ids.iter().all(|id| !id.is_empty()) && self.ids.are_distinct()
    }

    /// What files and flags call the node. No other has the same.
    #[inline]
    pub fn id(&self, node: NodeId) -> &str {
        self.ids.get(node.index())
    }

    /// A name for people, which need not be unique.
    pub fn label(&self, node: NodeId) -> Option<&str> {
        Some(self.labels.get(node.index())).filter(|label| !label.is_empty())
    }

    /// Gives the node a [label](Self::label). One that only repeats the id is ignored.
    pub fn set_label(&mut self, node: NodeId, label: &str) {
        if label != self.id(node) {
            self.labels.set(node.index(), label);
        }
    }

    /// Where the node is, if both coordinates are given and finite.
    pub fn position(&self, node: NodeId) -> Option<Point> {
        self.positions.get(node.index()).copied().filter(|at| at.x.is_finite() && at.y.is_finite())
    }

    /// Puts the node at a position in the description's coordinates.
    pub fn set_position(&mut self, node: NodeId, position: Point) {
        put(&mut self.positions, node.index(), position, NOWHERE);
    }

    /// The nodes that have a position.
    pub fn positions(&self) -> impl Iterator<Item = (NodeId, Point)> + Clone {
        self.iter().take(self.positions.len()).filter_map(|node| Some((node, self.position(node)?)))
    }

    /// Whether a plan may build here. A node is open unless it is set otherwise.
    pub fn site(&self, node: NodeId) -> Site {
        self.sites.get(node.index()).copied().unwrap_or_default()
    }

    /// Opens the node to plans, forbids it, or installs a facility on it.
    pub fn set_site(&mut self, node: NodeId, site: Site) {
        if site != self.site(node) {
            put(&mut self.sites, node.index(), site, Site::Open);
        }
    }

    /// The site's own strength, if it does not take the scenario's.
    pub fn strength(&self, node: NodeId) -> Option<Decimal> {
        self.strengths.get(node.index())
    }

    /// Gives the site a strength in place of the scenario's. It may be infinite.
    pub fn set_strength(&mut self, node: NodeId, strength: Decimal) {
        self.strengths.set(node.index(), strength);
    }

    /// The strengths of the sites that have their own.
    pub fn strengths(&self) -> &Column {
        &self.strengths
    }

    /// What the node is worth, if that is given. See [`crate::Description::value`].
    pub fn value(&self, node: NodeId) -> Option<Decimal> {
        self.values.get(node.index())
    }

    /// Sets the damage that the attacker does by reaching the node.
    pub fn set_value(&mut self, node: NodeId, value: Decimal) {
        self.values.set(node.index(), value);
    }

    /// The values that are given.
    pub fn values(&self) -> &Column {
        &self.values
    }

    pub(crate) fn values_mut(&mut self) -> &mut Column {
        &mut self.values
    }

    /// Takes away every strength and value.
    pub(crate) fn forget_quantities(&mut self) {
        (self.strengths, self.values) = Default::default();
    }

    /// The place of a site's control among the controls.
    pub(crate) fn control_number(&self, site: NodeId) -> Option<usize> {
        Some((*self.controls.get(site.index())?)? as usize)
    }

    /// Puts a site under the control with this place in [`EdgeSites::controls`](crate::EdgeSites::controls).
    #[doc(hidden)]
    pub fn set_control_number(&mut self, site: NodeId, number: usize) {
        put(&mut self.controls, site.index(), Some(number as u32), None);
    }

    /// Whether any node has a position.
    pub fn has_positions(&self) -> bool {
        self.positions().next().is_some()
    }

    /// Keeps only the first `len` nodes.
    pub(crate) fn truncate(&mut self, len: usize) {
        self.control_count = self.control_count.saturating_sub(self.len().saturating_sub(len));
        self.controls.truncate(len);
        self.ids.truncate(len);
        self.labels.truncate(len);
        self.positions.truncate(len);
        self.sites.truncate(len);
        self.strengths.truncate(len);
        self.values.truncate(len);
    }

    /// `stem` if no node has that id, else `stem` with the least number that makes it new.
    pub fn unused_id(&self, stem: &str) -> String {
        let mut id = stem.to_owned();
        for number in 2_u64.. {
            if self.find(&id).is_none() {
                break;
            }
            id = format!("{stem}~{number}");
        }
        id
    }
}

impl PartialEq for Nodes {
    fn eq(&self, other: &Self) -> bool {
        self.ids.iter().eq(other.ids.iter())
            && self.strengths == other.strengths
            && self.values == other.values
            && self.control_count == other.control_count
            && self.iter().all(|node| self.control_number(node) == other.control_number(node))
            && self.positions().eq(other.positions())
            && self.iter().all(|n| (self.label(n), self.site(n)) == (other.label(n), other.site(n)))
    }
}

/// `3` for `3.0` or `3,00`, as spreadsheets and data frames write whole numbers. Other ids stay.
#[inline]
pub fn plain_id(id: &str) -> &str {
    let Some(whole) = id.trim_end_matches('0').strip_suffix(['.', ',']) else { return id };
    let digits = whole.strip_prefix('-').unwrap_or(whole);
    let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    if is_number && id.ends_with('0') { whole } else { id }
}

/// A name as it is compared when letter case and the encoding of accents do not matter.
pub fn folded(name: &str) -> String {
    if name.is_ascii() { name.to_ascii_lowercase() } else { name.to_lowercase().nfc().collect() }
}
