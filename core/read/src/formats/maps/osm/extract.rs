//! What is kept of a map's nodes, ways and relations, which may come in any order.

use super::elements::{
    Multipolygon, NodeTags, OsmNode, OsmWay, Revision, Role, Route, keep_latest,
};
use super::tags::Tags;
use super::terrain::GroundTags;
use crate::limits;
use crate::options::{Options, Ways};
use foldhash::{HashMap, HashSet};
use standoff_model::error::BadInput;
use standoff_model::geometry::BoundingBox;
use standoff_model::{Attribute, Point};
use std::collections::BTreeMap;
use std::sync::Arc;

/// Nodes and mentions of nodes together: in any file, for each of its bytes, and in all.
const VERTEX_ALLOWANCE: usize = 4_000_000;
const VERTICES_PER_BYTE: usize = 4;
const VERTICES: usize = 100_000_000;
/// A way or a relation takes the memory of about so many vertices.
const RECORD: usize = 4;
const BOXES: usize = 10_000;
/// So many keys are remembered, to suggest the nearest.
const KEYS: usize = 10_000;
/// Beyond so many kept tags, a way is in no further kind of route.
const KEYS_A_WAY: usize = 64;
/// OpenStreetMap keeps seven decimals of a degree.
const UNITS_PER_DEGREE: f64 = 1e7;

pub struct Extract<'o> {
    pub wanted: Ways,
    /// The tag that `--length` names.
    length: Option<&'o str>,
    /// The tags that flags or cautions ask for.
    kept: Vec<&'o str>,
    /// The keys of the roads' tags, if a flag names any.
    pub keys: Option<HashSet<String>>,
    wants_terrain: bool,
    most_vertices: usize,
    nodes: Vec<OsmNode>,
    /// The nodes of all the ways.
    members: Vec<i64>,
    /// How many nodes and vertices the network may need, and how much is kept in case a square does.
    needed: usize,
    spare: usize,
    /// The south-west and north-east corners of each box that the file says it covers.
    pub bounds: Vec<[Point; 2]>,
    pub marks: HashMap<i64, NodeTags>,
    pub ways: Vec<OsmWay<'o>>,
    pub squares: Vec<Multipolygon>,
    routes: Vec<Route>,
    /// Those of nodes, and those of ways. They are kept with the terrain.
    addresses: [BTreeMap<i64, String>; 2],
    /// Whether something comes in several versions.
    pub is_history: bool,
    /// What the server had to say.
    pub remark: Option<String>,
}

impl<'o> Extract<'o> {
    pub fn new(options: &'o Options, file_size: usize) -> Self {
        let earned = file_size.saturating_mul(VERTICES_PER_BYTE);
        Self {
            wanted: options.ways.unwrap_or(Ways::Vehicle),
            length: options.length.as_deref(),
            kept: Attribute::TELLING.into_iter().chain(options.attribute_names()).collect(),
            keys: options.attribute_names().next().map(|_| HashSet::default()),
            wants_terrain: crate::terrain::is_wanted(options),
            most_vertices: earned.clamp(VERTEX_ALLOWANCE, VERTICES),
            nodes: Vec::new(),
            members: Vec::new(),
            needed: 0,
            spare: 0,
            bounds: Vec::new(),
            marks: HashMap::default(),
            ways: Vec::new(),
            squares: Vec::new(),
            routes: Vec::new(),
            addresses: Default::default(),
            is_history: false,
            remark: None,
        }
    }

    fn count_needed(&mut self, more: usize) -> Result<(), BadInput> {
        self.needed += more;
        self.check(self.needed)
    }

    pub fn count_spare(&mut self, more: usize) -> Result<(), BadInput> {
        self.spare += more;
        self.check(self.spare)
    }

    fn check(&self, count: usize) -> Result<(), BadInput> {
        limits::check(count, self.most_vertices, "nodes and vertices for a map of this size")
            .map_err(|error| error.hint("cut out the part that you need, as with osmium extract"))
    }

    pub fn cover(&mut self, [west, south, east, north]: [f64; 4]) -> Result<(), BadInput> {
        limits::check(self.bounds.len() + 1, BOXES, "bounds")?;
        self.bounds.push([Point { x: west, y: south }, Point { x: east, y: north }]);
        Ok(())
    }

    /// A deleted node may be anywhere.
    pub fn node(&mut self, of: Revision, at: Point, tags: Tags<'_>) -> Result<(), BadInput> {
        let Revision { id, version, is_deleted } = of;
        if !(is_deleted || at.x.abs() <= 180.0 && at.y.abs() <= 90.0) {
            let Point { x, y } = at;
            return Err(BadInput::new(format!(
                "node {id} is at {x}, {y}, which is no longitude and latitude"
            )));
        }
        self.count_needed(1)?;
        let at = [at.x, at.y].map(|axis| (axis * UNITS_PER_DEGREE).round() as i32);
        self.nodes.push(OsmNode { id, version, is_deleted, at });
        self.addresses[0].extend(self.address(tags).map(|address| (id, address)));
        let name = tags.get("name").map(String::from);
        let barrier = tags.get("barrier").filter(|&kind| kind != "no").map(String::from);
        if (name.is_some() || barrier.is_some())
            && self.marks.get(&id).is_none_or(|mark| mark.version <= version)
        {
            self.marks.insert(id, NodeTags { version, name, barrier });
        }
        Ok(())
    }

    fn address(&self, tags: Tags<'_>) -> Option<String> {
        let number = tags.get("addr:housenumber").filter(|_| self.wants_terrain)?;
        Some(format!("{number} {}", tags.get("addr:street").or(tags.get("addr:place"))?))
    }

    fn key(&self) -> &'static str {
        if self.wanted == Ways::Water { "waterway" } else { "highway" }
    }

    fn role(&self, tags: Tags<'_>, is_closed: bool) -> Role {
        match tags.kind(self.key()) {
            Some(kind) if self.wanted != Ways::Vehicle || tags.admits_vehicles(kind) => Role::Road,
            _ if is_closed && self.wanted != Ways::Water && tags.is_surface() => Role::Surface,
            Some(kind) => Role::LeftOut(kind.into()),
            None => Role::Other,
        }
    }

    /// Every way is kept, since a relation or an older version of it may be yet to come.
    pub fn way(&mut self, of: Revision, members: &[i64], tags: Tags<'_>) -> Result<(), BadInput> {
        let members = if of.is_deleted { &[] } else { members };
        let first = self.members.len();
        let mut way = OsmWay::bare(of.id, of.version, first..first + members.len());
        if !members.is_empty() {
            way.role = self.role(tags, members.first() == members.last());
            self.addresses[1].extend(self.address(tags).map(|address| (of.id, address)));
            way.ground = self.wants_terrain.then(|| GroundTags::of(tags)).flatten();
        }
        self.count_spare(RECORD)?;
        if matches!(way.role, Role::Road | Role::Surface) {
            self.count_needed(members.len())?;
            // Water flows the way that its line is drawn: `oneway` on a canal is for boats.
            let is_water = self.wanted == Ways::Water;
            let keys = ["name", "ref", "bridge", "tunnel", "layer"].into_iter().chain(self.length);
            let keys = keys.chain(is_water.then_some("flow_direction"));
            way.attributes = keys.filter_map(|key| Some((key, tags.get(key)?.into()))).collect();
            way.attributes.push(match is_water {
                true => ("waterway", "yes".into()),
                false => ("oneway", tags.oneway().into()),
            });
            way.kept = self.keep(tags);
            let kind = tags.get(self.key());
            way.is_idle = way.role == Role::Road && kind.is_none();
            way.is_area = way.role == Role::Surface
                || tags.get("area") == Some("yes")
                || kind == Some("riverbank");
        } else {
            self.count_spare(members.len())?;
        }
        self.members.extend_from_slice(members);
        self.ways.push(way);
        Ok(())
    }

    fn keep(&mut self, tags: Tags<'_>) -> Vec<(&'o str, String)> {
        if let Some(keys) = self.keys.as_mut().filter(|keys| keys.len() < KEYS) {
            let new: Vec<_> = tags.iter().filter(|tag| !keys.contains(tag.0)).collect();
            keys.extend(new.into_iter().map(|(key, _)| key.into()));
        }
        let kept = |key: &str| self.kept.iter().find(|kept| kept.eq_ignore_ascii_case(key));
        tags.iter().filter_map(|(key, value)| Some((*kept(key)?, value.into()))).collect()
    }

    /// `ways` are its members that are ways, each with whether its role is `inner`.
    pub fn relation(
        &mut self,
        Revision { id, version, is_deleted }: Revision,
        ways: &[(i64, bool)],
        tags: Tags<'_>,
    ) -> Result<(), BadInput> {
        let is_area = !is_deleted && tags.get("type") == Some("multipolygon");
        let ground = (is_area && self.wants_terrain).then(|| GroundTags::of(tags)).flatten();
        let ground = ground.filter(|tags| tags.is_area());
        let members = if ground.is_some() { ways.into() } else { Vec::new() };
        let mut square =
            Multipolygon { id, version, role: Role::Other, name: None, members, ground };
        if let role @ (Role::Road | Role::Surface) = self.role(tags, true)
            && is_area
            && self.wanted != Ways::Water
        {
            let name = tags.get("name").map(String::from);
            square = Multipolygon { role, name, members: ways.into(), ..square };
        }
        self.count_spare(RECORD * (1 + square.members.len()))?;
        self.squares.push(square);
        if let Some(kind) = tags.get("route").filter(|_| !is_deleted) {
            self.count_spare(RECORD + ways.len())?;
            let ways = ways.iter().map(|&(way, _)| way).collect();
            self.routes.push(Route { id, version, kind: kind.into(), ways });
        }
        Ok(())
    }

    /// Adds a way across a square, after the last use of [`Self::find_way`].
    pub fn link(&mut self, ends: [i64; 2], square: Option<&str>) {
        let mut way = OsmWay::bare(0, 0, self.members.len()..self.members.len() + 2);
        way.border(square);
        self.members.extend(ends);
        self.ways.push(way);
    }

    /// Orders the elements by id, and keeps the latest version of each.
    pub fn sort(&mut self) {
        self.is_history = keep_latest(&mut self.nodes, |node| (node.id, node.version))
            | keep_latest(&mut self.ways, |way| (way.id, way.version))
            | keep_latest(&mut self.squares, |square| (square.id, square.version));
        self.nodes.retain(|node| !node.is_deleted);
        let mut marks = std::mem::take(&mut self.marks);
        marks.retain(|&id, mark| self.find_node(id).is_some_and(|n| n.version == mark.version));
        self.marks = marks;
        self.tag_routes();
    }

    /// Gives each way the tag `route` of the relations that it is in.
    fn tag_routes(&mut self) {
        for Route { id, version, kind, ways } in std::mem::take(&mut self.routes) {
            let latest = self.squares.binary_search_by_key(&id, |relation| relation.id);
            if latest.is_ok_and(|latest| self.squares[latest].version == version) {
                for way in ways.into_iter().filter_map(|way| self.find_way(way)).collect::<Vec<_>>()
                {
                    let kept = &mut self.ways[way].kept;
                    let is_new = kept.len() < KEYS_A_WAY && kept.iter().all(|tag| tag.1 != kind);
                    kept.extend(is_new.then(|| ("route", kind.clone())));
                }
            }
        }
    }

    // What follows needs the elements sorted.

    fn find_node(&self, id: i64) -> Option<&OsmNode> {
        Some(&self.nodes[self.nodes.binary_search_by_key(&id, |node| node.id).ok()?])
    }

    pub fn find_way(&self, id: i64) -> Option<usize> {
        let index = self.ways.binary_search_by_key(&id, |way| way.id).ok();
        index.filter(|&index| !self.ways[index].members.is_empty())
    }

    /// Each address, at its node or in the middle of its building.
    pub fn addresses(&self) -> Arc<[(String, Point)]> {
        let [of_nodes, of_ways] = &self.addresses;
        let middle = |id| {
            let vertices = self.vertices(&self.ways[self.find_way(id)?]).flatten();
            BoundingBox::of(vertices.map(|(_, at)| at)).map(BoundingBox::centre)
        };
        let of_nodes = of_nodes.iter().map(|(&id, name)| (name, self.position(id)));
        let all = of_nodes.chain(of_ways.iter().map(|(&id, name)| (name, middle(id))));
        all.filter_map(|(name, at)| Some((name.clone(), at?))).collect()
    }

    pub fn roads(&self) -> impl Iterator<Item = &OsmWay<'o>> {
        self.ways.iter().filter(|way| way.role == Role::Road)
    }

    pub fn members(&self, way: &OsmWay<'_>) -> &[i64] {
        &self.members[way.members.clone()]
    }

    /// The nodes of a way, with `None` for those that the file lacks.
    pub fn vertices(&self, way: &OsmWay<'_>) -> impl Iterator<Item = Option<(i64, Point)>> {
        self.members(way).iter().map(|&id| Some((id, self.position(id)?)))
    }

    pub fn position(&self, id: i64) -> Option<Point> {
        let [x, y] = self.find_node(id)?.at.map(|axis| f64::from(axis) / UNITS_PER_DEGREE);
        Some(Point { x, y })
    }
}
