//! What GraphML and GML share: nodes and edges with named attributes, in any order.

use crate::error::{BadInput, listed, quoted};
use crate::input::columns::{self, Likeness};
use crate::input::draft::Draft;
use crate::input::notes::{Notes, counted};
use crate::input::numbers::{Numbers, is_blank, is_numeric};
use crate::input::options::Options;
use crate::input::text::trim;
use crate::input::{geometry, limits};
use crate::model::{Column, Decimal, Point, plain_id};
use foldhash::fast::RandomState;
use indexmap::IndexMap;
use standoff_core::NodeId;
use std::borrow::Cow;

/// A value, with its name and line.
#[derive(Clone)]
pub struct Attribute<'t> {
    pub name: Cow<'t, str>,
    pub value: Cow<'t, str>,
    pub line: u64,
}

pub struct Graph<'o> {
    options: &'o Options,
    draft: Draft,
    numbers: Numbers,
    /// For each node, the line that first mentions it, or 0 once it is declared.
    undeclared: Vec<u64>,
    node_roles: IndexMap<String, Role, RandomState>,
    /// Every edge attribute, with its values if it could be the length.
    edge_attributes: IndexMap<String, Option<Lengths>, RandomState>,
    /// x and y, then longitude and latitude.
    positions: [Vec<(NodeId, Point)>; 2],
    edges: Vec<Link>,
}

struct Link {
    ends: [NodeId; 2],
    directed: Option<bool>,
    line: u64,
}

#[derive(Clone, Copy)]
enum Role {
    Axis(usize),
    Label,
    Name,
    None,
}

#[derive(Default)]
struct Lengths {
    values: Column,
    numbers: Numbers,
    has_numbers: bool,
    /// It matters only if this attribute is chosen.
    first_error: Option<BadInput>,
}

impl<'o> Graph<'o> {
    pub fn new(options: &'o Options) -> Self {
        Self {
            options,
            draft: Draft::default(),
            numbers: Numbers::new(options.decimal, false),
            undeclared: Vec::new(),
            node_roles: IndexMap::default(),
            edge_attributes: IndexMap::default(),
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
            "crs" => {
                let crs = value.to_ascii_lowercase();
                let degrees = ["longlat", "latlong", "crs84"].iter().any(|word| crs.contains(word));
                self.draft.geographic = Some(degrees || trim(&crs).ends_with(":4326"));
            }
            _ => {}
        }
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
        let (mut axes, mut label) = ([None; 4], None);
        for Attribute { name, value, line } in attributes {
            let value = trim(value);
            match self.role(name)? {
                Role::Axis(axis) if !is_blank(value) && !value.eq_ignore_ascii_case("nan") => {
                    axes[axis] = Some(self.numbers.coordinate(value, name, *line)?);
                }
                Role::Label if !value.is_empty() => label = Some(value),
                Role::Name => label = label.or(Some(value)),
                _ => {}
            }
        }
        for (positions, pair) in self.positions.iter_mut().zip(axes.chunks(2)) {
            positions.extend(pair[0].zip(pair[1]).map(|(x, y)| (node, Point { x, y })));
        }
        label.into_iter().for_each(|label| self.draft.description.nodes.set_label(node, label));
        Ok(())
    }

    fn role(&mut self, name: &str) -> Result<Role, BadInput> {
        if let Some(&role) = self.node_roles.get(name) {
            return Ok(role);
        }
        limits::check(self.node_roles.len() + 1, limits::COLUMNS, "attributes")?;
        let role = match columns::key(name).as_str() {
            "label" => Role::Label,
            "name" => Role::Name,
            _ => columns::axis(name).map_or(Role::None, Role::Axis),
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
        limits::check(index + 1, limits::EDGES, "edges")?;
        let ends = [self.mention(from, line)?, self.mention(to, line)?];
        self.edges.push(Link { ends, directed, line });
        for Attribute { name, value, line } in attributes {
            let Some(lengths) = self.lengths(name)? else { continue };
            match lengths.numbers.quantity(trim(value), name, *line) {
                Ok(length) => {
                    lengths.has_numbers = true;
                    lengths.values.set(index, length);
                }
                Err(error) => {
                    lengths.has_numbers |= is_numeric(value);
                    lengths.first_error.get_or_insert(error);
                }
            }
        }
        Ok(())
    }

    fn lengths(&mut self, name: &str) -> Result<Option<&mut Lengths>, BadInput> {
        const MOST_CANDIDATES: usize = 64;
        let attributes = &mut self.edge_attributes;
        let index = match attributes.get_index_of(name) {
            Some(index) => index,
            None => {
                limits::check(attributes.len() + 1, limits::COLUMNS, "attributes")?;
                let is_candidate = match &self.options.length {
                    Some(given) => columns::key(given) == columns::key(name),
                    None => columns::likeness(name).is_some(),
                };
                if is_candidate {
                    limits::check(
                        attributes.values().flatten().count() + 1,
                        MOST_CANDIDATES,
                        "attributes named like lengths",
                    )?;
                }
                let numbers = Numbers::new(self.options.decimal, false);
                attributes
                    .insert_full(
                        name.into(),
                        is_candidate.then(|| Lengths { numbers, ..Lengths::default() }),
                    )
                    .0
            }
        };
        Ok(attributes[index].as_mut())
    }

    pub fn finish(mut self, directed: Option<bool>, notes: &mut Notes) -> Result<Draft, BadInput> {
        self.check_declared()?;
        let lengths = self.choose_lengths(notes)?;
        let Self { mut draft, edges, numbers, positions: [plane, degrees], node_roles, .. } = self;
        numbers.finish(notes)?;
        (draft.lacks_lengths, draft.chose_length) = (lengths.is_none(), lengths.is_some());

        let one_way = edges.iter().filter(|link| link.directed.or(directed) == Some(true)).count();
        let is_mixed = one_way > 0 && one_way < edges.len();
        draft.directed =
            if edges.is_empty() { directed } else { directed.or(edges[0].directed).map(|_| false) };
        if one_way > 0 {
            draft.directed = Some(true);
        }
        if is_mixed {
            notes.add(format!(
                "undirected edges lead both ways ({})",
                counted(edges.len() - one_way, "edge")
            ));
        }
        for (index, &Link { ends: [from, to], directed: own, .. }) in edges.iter().enumerate() {
            let length =
                lengths.as_ref().and_then(|lengths| lengths.get(index)).unwrap_or(Decimal::ONE);
            if is_mixed && own.or(directed) != Some(true) {
                draft.description.edges.push_two_way(from, to, length);
            } else {
                draft.description.edges.push(from, to, length);
            }
        }

        let in_degrees = !degrees.is_empty() && degrees.len() >= plane.len();
        if in_degrees {
            // Some collections keep drawing positions under these names.
            draft.geographic = Some(degrees.iter().all(|(_, at)| at.is_on_earth()));
        }
        for (node, at) in if in_degrees { degrees } else { plane } {
            draft.description.nodes.set_position(node, at);
        }
        let unread = listed(
            node_roles
                .keys()
                .filter(|name| ["cost", "strength", "site"].contains(&&*columns::key(name))),
        );
        if !unread.is_empty() {
            notes.warn(format!(
                "node attributes are not read for {unread}; give these with --sites"
            ));
        }
        Ok(draft)
    }

    fn check_declared(&self) -> Result<(), BadInput> {
        let nodes = &self.draft.description.nodes;
        let Some(stranger) = nodes.iter().find(|node| self.undeclared[node.index()] > 0) else {
            return Ok(());
        };
        let mut declared = crate::model::Nodes::default();
        nodes
            .iter()
            .filter(|node| self.undeclared[node.index()] == 0)
            .for_each(|node| _ = declared.push(nodes.id(node)));
        Err(declared.unknown(nodes.id(stranger)).at_line(self.undeclared[stranger.index()]))
    }

    fn choose_lengths(&mut self, notes: &mut Notes) -> Result<Option<Column>, BadInput> {
        let given = self.options.length.as_deref();
        let is_plausible = |name: &str, lengths: &Lengths| {
            given.is_some()
                || lengths.has_numbers
                || columns::likeness(name) != Some(Likeness::Possible)
        };
        let attributes = &self.edge_attributes;
        let plausible = attributes
            .iter()
            .filter(|(name, lengths)| lengths.as_ref().is_some_and(|l| is_plausible(name, l)));
        let plausible: Vec<_> = plausible.map(|(name, _)| name.as_str()).collect();
        let name = match given {
            Some(given) if plausible.is_empty() && geometry::is_derived(given) => return Ok(None),
            Some(given) => {
                let name = plausible
                    .iter()
                    .find(|&&name| name == given)
                    .or(plausible.first())
                    .ok_or_else(|| {
                        BadInput::new(format!(
                            "--length: no edge has the attribute {}",
                            quoted(given)
                        ))
                        .hint(format!(
                            "choose among {}",
                            listed(
                                attributes
                                    .keys()
                                    .map(String::as_str)
                                    .chain([geometry::HOPS, geometry::COORDINATES])
                            )
                        ))
                    })?;
                notes.add(format!("lengths are taken from {}", quoted(name)));
                name.to_string()
            }
            None => match columns::choose_length(&plausible, true, notes)? {
                Some(index) => plausible[index].to_string(),
                None => return Ok(None),
            },
        };
        let lengths = self.edge_attributes[&name].take().unwrap_or_default();
        lengths.first_error.map_or(Ok(()), Err)?;
        lengths.numbers.finish(notes)?;
        let mut lacking =
            self.edges.iter().enumerate().filter(|&(index, _)| lengths.values.get(index).is_none());
        if let Some((_, first)) = lacking.next() {
            // The tools that write weights take a missing one as 1. A missing length has no such meaning.
            if !["weight", "value"].contains(&&*columns::key(&name)) {
                return Err(BadInput::new(format!(
                    "this edge has no {}, though others have",
                    quoted(&name)
                ))
                .at_line(first.line)
                .hint("add it, or give --length hops or --length coordinates"));
            }
            notes.warn(format!(
                "a missing {} is taken as 1 ({})",
                quoted(&name),
                counted(lacking.count() + 1, "edge")
            ));
        }
        Ok(Some(lengths.values))
    }
}
