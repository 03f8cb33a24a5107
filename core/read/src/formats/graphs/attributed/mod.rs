//! What GraphML, GML and node-link JSON share: nodes and edges with named attributes, in any order.

mod border;
mod direction;
mod lengths;

use super::kinds;
use crate::attributes::{AttributeKeeper, members};
use crate::draft::NetworkDraft;
use crate::file::text::trim;
use crate::notes::Notes;
use crate::options::Options;
use crate::passage::PassageColumns;
use crate::syntax::numbers::Numbers;
use crate::syntax::shapes::Geometry;
use crate::syntax::wkt;
use crate::syntax::words::is_missing;
use crate::{columns, geometry, limits};
use foldhash::fast::RandomState;
use indexmap::IndexMap;
use lengths::LengthCandidates;
use standoff_core::NodeId;
use standoff_model::error::{BadInput, listed, quoted};
use standoff_model::geometry::Angle;
use standoff_model::{Decimal, Nodes, Point, plain_id};
use std::borrow::Cow;

/// A value, with its name and line.
#[derive(Clone)]
pub struct Attribute<'t> {
    pub name: Cow<'t, str>,
    pub value: Cow<'t, str>,
    pub line: u64,
}

pub struct AttributedGraph<'o> {
    options: &'o Options,
    draft: NetworkDraft,
    numbers: Numbers,
    /// For each node, the line that first mentions it, or 0 once it is declared.
    undeclared: Vec<u64>,
    node_roles: IndexMap<String, NodeAttribute, RandomState>,
    edge_roles: IndexMap<String, EdgeAttribute, RandomState>,
    lengths: LengthCandidates,
    passage: PassageColumns,
    keeper: AttributeKeeper,
    /// x and y, then longitude and latitude.
    positions: [Vec<(NodeId, Point)>; 2],
    /// How many streets meet at a node, on the map from which OSMnx has cut the graph.
    street_counts: Vec<(NodeId, usize)>,
    /// By edge: whether it says that it is directed, and its line.
    edges: Vec<(Option<bool>, u64)>,
    crs: Option<String>,
}

#[derive(Clone, Copy)]
enum NodeAttribute {
    Axis(usize),
    /// Both coordinates in one text.
    Position,
    StreetCount,
    Label,
    Name,
    Kinds,
    None,
}

#[derive(Clone, Copy)]
struct EdgeAttribute {
    length: Option<usize>,
    is_cost: bool,
    passage: Option<usize>,
    name: Option<usize>,
    kept: Option<usize>,
}

impl<'o> AttributedGraph<'o> {
    pub fn new(options: &'o Options) -> Self {
        let mut draft = NetworkDraft::default();
        draft.node_attributes.want(options);
        Self {
            options,
            draft,
            numbers: Numbers::new(options.decimal, false),
            undeclared: Vec::new(),
            node_roles: IndexMap::default(),
            edge_roles: IndexMap::default(),
            lengths: LengthCandidates::default(),
            passage: PassageColumns::default(),
            keeper: AttributeKeeper::new(options),
            street_counts: Vec::new(),
            crs: None,
            positions: Default::default(),
            edges: Vec::new(),
        }
    }

    /// Takes an attribute of the whole graph.
    pub fn describe(&mut self, name: &str, value: &str) {
        let description = &mut self.draft.description;
        match name.to_ascii_lowercase().as_str() {
            "name" | "label" if description.name.is_empty() => {
                description.name = trim(value).into()
            }
            "crs" => self.crs = Some(trim(value).into()).filter(|crs: &String| !crs.is_empty()),
            _ => {}
        }
    }

    /// Says that x and y are those of a diagram, however much they look like degrees.
    pub fn set_diagram(&mut self) {
        self.draft.geographic = Some(false);
    }

    /// Whether a node or an edge has had this id.
    pub fn mentions(&self, id: &str) -> bool {
        self.draft.description.nodes.find_as_typed(id).is_some()
    }

    fn mention(&mut self, id: &str, line: u64) -> Result<NodeId, BadInput> {
        if let Some(node) = self.draft.description.nodes.find_as_typed(id) {
            return Ok(node);
        }
        self.undeclared.push(line);
        self.draft.add_node(trim(id))
    }

    pub fn node(
        &mut self,
        id: &str,
        attributes: &[Attribute<'_>],
        line: u64,
    ) -> Result<(), BadInput> {
        let node = self.mention(plain_id(trim(id)), line)?;
        if std::mem::take(&mut self.undeclared[node.index()]) == 0 {
            return Err(BadInput::new(format!("there are two nodes with the id {}", quoted(id))));
        }
        let (mut axes, mut label, mut whole) = ([None; 4], None, None);
        for Attribute { name, value, line } in attributes {
            let value = trim(value);
            match self.role(name)? {
                NodeAttribute::Axis(axis) if !is_missing(value) => {
                    axes[axis] = Some((value, &**name, *line));
                }
                NodeAttribute::Position => whole = whole.or(Some(value)),
                NodeAttribute::StreetCount => {
                    self.street_counts.extend(plain_id(value).parse().map(|count| (node, count)));
                }
                NodeAttribute::Label if !value.is_empty() => label = Some(value),
                NodeAttribute::Name => label = label.or(Some(value)),
                NodeAttribute::Kinds => {
                    // Neo4j's GraphML has them as in `:Base:User`.
                    let all = value.strip_prefix(':').map(|all| all.split(':').collect());
                    let all: Vec<_> = all.unwrap_or_else(|| members(value).collect());
                    kinds::keep(&mut self.draft, node, &all);
                }
                _ => {}
            }
            if self.draft.node_attributes.are_wanted() {
                self.draft.node_attributes.keeper.keep_named(name, value);
            }
        }
        self.draft.node_attributes.end_node(node);
        for (positions, pair) in self.positions.iter_mut().zip(axes.chunks(2)) {
            if let [Some(x), Some(y)] = *pair {
                positions.push((node, self.numbers.position([(x.0, x.1), (y.0, y.1)], x.2)?));
            }
        }
        if let Some(text) = whole.filter(|_| axes == [None; 4]) {
            self.position(node, text)?;
        }
        label.into_iter().for_each(|label| self.draft.description.nodes.set_label(node, label));
        Ok(())
    }

    /// Takes a point in well-known text, or two angles whose hemispheres show their order.
    fn position(&mut self, node: NodeId, text: &str) -> Result<(), BadInput> {
        let geometry = wkt::parse(text).unwrap_or_default();
        if let [Geometry::Point(at)] = geometry.shapes[..] {
            self.positions[0].push((node, at));
            return self.draft.lines.srid.take(geometry.srid);
        }
        let angles = Angle::parse_two(text).filter(|[first, _]| first.is_latitude.is_some());
        self.positions[1].extend(angles.and_then(|[a, b]| Angle::pair(a, b)).map(|at| (node, at)));
        Ok(())
    }

    fn role(&mut self, name: &str) -> Result<NodeAttribute, BadInput> {
        if let Some(&role) = self.node_roles.get(name) {
            return Ok(role);
        }
        limits::check(self.node_roles.len() + 1, limits::COLUMNS, "attributes")?;
        let role = match columns::key(name).as_str() {
            "label" => NodeAttribute::Label,
            "name" => NodeAttribute::Name,
            "labels" | "kinds" | "kind" => NodeAttribute::Kinds,
            "streetcount" => NodeAttribute::StreetCount,
            "geometry" | "geom" | "thegeom" | "wkt" | "pos" | "position" | "location"
            | "coords" | "coordinates" => NodeAttribute::Position,
            _ => columns::axis(name).map_or(NodeAttribute::None, NodeAttribute::Axis),
        };
        self.node_roles.insert(name.into(), role);
        Ok(role)
    }

    /// `directed` is for an edge that does not follow the graph's default.
    pub fn edge(
        &mut self,
        [from, to]: [&str; 2],
        directed: Option<bool>,
        attributes: &[Attribute<'_>],
        line: u64,
    ) -> Result<(), BadInput> {
        let index = self.edges.len();
        let mut ends = [self.mention(from, line)?, self.mention(to, line)?];
        // An undirected graph of OSMnx remembers the way of each street in `from` and `to`.
        let says = |key: &str, id| attributes.iter().any(|a| a.name == key && trim(&a.value) == id);
        if self.options.directed && directed != Some(true) && says("from", to) && says("to", from) {
            ends.reverse();
        }
        self.draft.add_edge(ends[0], ends[1], Decimal::ONE)?;
        self.edges.push((directed, line));
        let mut best_name = usize::MAX;
        for Attribute { name, value, line } in attributes {
            let (role, value) = (self.edge_role(name)?, trim(value));
            if let Some(number) = role.length {
                let mut others = attributes.iter().filter(|_| role.is_cost);
                let back = others.find(|other| columns::is_reverse_of(&other.name, name));
                self.lengths.set(number, index, value, back.map(|back| trim(&back.value)), *line);
            }
            role.passage.into_iter().for_each(|column| self.passage.set(column, index, value));
            role.kept.into_iter().for_each(|number| self.keeper.keep(number, value));
            if let Some(rank) = role.name.filter(|&rank| rank < best_name)
                && let Some(name) = columns::tidy_label(value)
            {
                best_name = rank;
                self.draft.description.edges.set_name(index, &name);
            }
            let NetworkDraft { lines, description, .. } = &mut self.draft;
            if description.edges.bends(index).is_empty() && wkt::is_geometry(value) {
                lines.add(index, value, &mut description.edges)?;
            }
        }
        self.draft.description.edges.add_attributes(index, self.keeper.end_edge());
        Ok(())
    }

    fn edge_role(&mut self, name: &str) -> Result<EdgeAttribute, BadInput> {
        if let Some(&role) = self.edge_roles.get(name) {
            return Ok(role);
        }
        limits::check(self.edge_roles.len() + 1, limits::COLUMNS, "attributes")?;
        let key = columns::key(name);
        let role = EdgeAttribute {
            length: self.lengths.consider(name, self.options)?,
            is_cost: key.starts_with("cost"),
            passage: self.passage.column(name),
            name: columns::link_label_rank(&key, self.options),
            kept: self.keeper.number(name),
        };
        self.edge_roles.insert(name.into(), role);
        Ok(role)
    }

    pub fn finish(
        mut self,
        directed: Option<bool>,
        notes: &mut Notes,
    ) -> Result<NetworkDraft, BadInput> {
        self.check_declared()?;
        let names = || self.edge_roles.keys().map(String::as_str);
        let lines = self.edges.iter().map(|&(_, line)| line);
        let lengths =
            std::mem::take(&mut self.lengths).choose(names(), lines, self.options, notes)?;
        columns::note_chances(names(), self.options, notes);
        std::mem::take(&mut self.numbers).finish(notes)?;
        let draft = &mut self.draft;
        draft.description.remarks.attribute_names = self.keeper.names();
        (draft.lacks_lengths, draft.chose_length) = (lengths.is_none(), lengths.is_some());
        if let Some(lengths) = &lengths {
            let each = (0..self.edges.len()).map(|e| lengths.values.get(e).unwrap_or(Decimal::ONE));
            draft.description.edges.set_lengths(each.collect());
            draft.description.unit = columns::unit(&lengths.name, names());
        }
        self.place(notes);
        border::find(&self.street_counts, &mut self.draft);
        let back = lengths.map(|lengths| lengths.back).unwrap_or_default();
        let has_back_costs =
            self.edge_roles.keys().any(|name| columns::reversed(&columns::key(name)).is_some());
        let (obeys, ways) = direction::settle(
            directed,
            &self.edges,
            (&self.passage, has_back_costs),
            &mut self.draft,
            self.options,
            notes,
        )?;
        self.draft.follow(obeys, |edge| ways.get(edge).copied().flatten(), &back)?;
        // An edge's cost or strength is more often its length or its weight.
        let terms = ["site", "control", "cost", "strength"];
        let of_nodes = self.node_roles.keys().filter(|it| terms.contains(&&*columns::key(it)));
        let of_edges = self.edge_roles.keys().filter(|it| terms[..2].contains(&&*columns::key(it)));
        for (kind, unread) in [("node", listed(of_nodes)), ("edge", listed(of_edges))] {
            if !unread.is_empty() {
                notes.warn(format!(
                    "{kind} attributes are not read for {unread}; give these with --sites"
                ));
            }
        }
        Ok(self.draft)
    }

    /// Gives the nodes their positions.
    fn place(&mut self, notes: &mut Notes) {
        let (draft, [plane, degrees]) = (&mut self.draft, std::mem::take(&mut self.positions));
        let crs =
            self.options.crs.clone().or_else(|| geometry::stated_crs(self.crs.as_ref()?, notes));
        let in_degrees = !degrees.is_empty() && degrees.len() >= plane.len();
        if in_degrees {
            // Some collections keep drawing positions under these names.
            draft.geographic = Some(degrees.iter().all(|(_, at)| at.is_on_earth()));
        }
        for (node, at) in if in_degrees { degrees } else { plane } {
            draft.description.nodes.set_position(node, at);
        }
        draft.description.crs = crs.or_else(|| draft.lines.srid.crs(notes));
    }

    fn check_declared(&self) -> Result<(), BadInput> {
        let nodes = &self.draft.description.nodes;
        let Some(stranger) = nodes.iter().find(|node| self.undeclared[node.index()] > 0) else {
            return Ok(());
        };
        let mut declared = Nodes::default();
        nodes
            .iter()
            .filter(|node| self.undeclared[node.index()] == 0)
            .for_each(|node| _ = declared.push(nodes.id(node)));
        Err(declared.unknown(nodes.id(stranger)).at_line(self.undeclared[stranger.index()]))
    }
}
