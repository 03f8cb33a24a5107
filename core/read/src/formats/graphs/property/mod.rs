//! Property graphs in JSON, from Neo4j and BloodHound: nodes that have kinds, and relationships of
//! one kind each. Every relationship is a way, whatever its properties say.

pub mod apoc;
pub mod bloodhound;
pub mod open_graph;

use super::kinds;
use crate::attributes::AttributeKeeper;
use crate::draft::NetworkDraft;
use crate::notes::{Notes, counted};
use crate::options::Options;
use crate::survey::warnings::first_few;
use crate::syntax::json::JsonValue;
use crate::{columns, geometry};
use foldhash::HashSet;
use standoff_core::NodeId;
use standoff_model::Decimal;
use standoff_model::error::{BadInput, quoted};
use std::borrow::Cow;

const ONLY_A_QUERY: &str = "the export holds only what its query returned, so paths outside it are \
    unseen, and a query for the shortest paths leaves out the longer ones";
const EXPORT_ALL: &str = "an export of the whole database would show them";

struct PropertyGraph<'o, 't> {
    draft: NetworkDraft,
    keeper: AttributeKeeper,
    /// The property that `--length` names.
    length: Option<&'o str>,
    /// Whether each node has a record of its own, and is not just the end of a relationship.
    is_listed: Vec<bool>,
    /// The nodes that are listed again under another name.
    renamed: Vec<NodeId>,
    met: HashSet<([NodeId; 2], &'t str)>,
    repeats: usize,
}

impl<'o, 't> PropertyGraph<'o, 't> {
    fn new(options: &'o Options) -> Self {
        let length = options.length.as_deref().filter(|name| !geometry::is_derived(name));
        let (directed, chose_length) = (Some(true), length.is_some());
        let mut draft = NetworkDraft { directed, chose_length, ..NetworkDraft::default() };
        draft.description.unit = length.and_then(|name| columns::unit(name, [].into_iter()));
        draft.description.remarks.has_rights = true;
        draft.node_attributes.want(options);
        let (is_listed, renamed, met) = Default::default();
        let keeper = AttributeKeeper::new(options);
        Self { draft, keeper, length, is_listed, renamed, met, repeats: 0 }
    }

    /// The node with this id, which may be listed later or never.
    fn mention(&mut self, id: &str) -> Result<NodeId, BadInput> {
        let node = self.draft.node(id)?;
        self.is_listed.resize(self.draft.description.nodes.len(), false);
        Ok(node)
    }

    /// Takes a node's record. `properties` are the objects that hold them.
    fn list(
        &mut self,
        id: &str,
        name: Option<JsonValue<'t>>,
        kinds: &[Cow<'t, str>],
        properties: &[Option<JsonValue<'t>>],
    ) -> Result<NodeId, BadInput> {
        let node = self.mention(id)?;
        self.is_listed[node.index()] = true;
        self.describe(node, name, kinds, properties).map(|()| node)
    }

    fn describe(
        &mut self,
        node: NodeId,
        name: Option<JsonValue<'t>>,
        kinds: &[Cow<'t, str>],
        properties: &[Option<JsonValue<'t>>],
    ) -> Result<(), BadInput> {
        let (name, nodes) =
            (name.and_then(JsonValue::text_if_any), &mut self.draft.description.nodes);
        match (nodes.label(node), &name) {
            (None, Some(name)) => nodes.set_label(node, name),
            (Some(old), Some(name)) if !old.eq_ignore_ascii_case(name) => self.renamed.push(node),
            _ => {}
        }
        kinds::keep(&mut self.draft, node, kinds);
        let attributes = &mut self.draft.node_attributes;
        if attributes.are_wanted() {
            let keeper = &mut attributes.keeper;
            name.iter().for_each(|name| keeper.keep_named("name", name));
            for object in properties.iter().flatten() {
                object.entries(PROPERTIES, |name, value| keep(keeper, name, value))?;
            }
            attributes.end_node(node);
        }
        Ok(())
    }

    /// Whether a relationship has not come before, as it does once for each path that it is in.
    fn is_new(&mut self, ends: [NodeId; 2], identity: &'t str) -> bool {
        let is_new = self.met.insert((ends, identity));
        self.repeats += usize::from(!is_new);
        is_new
    }

    fn relate(
        &mut self,
        [from, to]: [NodeId; 2],
        kind: JsonValue<'t>,
        properties: &[Option<JsonValue<'t>>],
    ) -> Result<(), BadInput> {
        let (kind, mut length) = (kind.text("a relationship's kind")?, None);
        self.keeper.keep_named("type", &kind);
        for object in properties.iter().flatten() {
            object.entries(PROPERTIES, |name, value| {
                if self.length.is_some_and(|given| columns::key(given) == columns::key(name)) {
                    length = Some(value.quantity(name)?);
                }
                if name == "type" { Ok(()) } else { keep(&mut self.keeper, name, value) }
            })?;
        }
        if let (Some(name), None) = (self.length, length) {
            return Err(BadInput::new(format!(
                "--length: this relationship has no {}",
                quoted(name)
            ))
            .hint("add it, or leave the flag out to count hops"));
        }
        self.draft.add_edge(from, to, length.unwrap_or(Decimal::ONE))?;
        let edges = &mut self.draft.description.edges;
        edges.set_name(edges.len() - 1, &kind);
        edges.add_attributes(edges.len() - 1, self.keeper.end_edge());
        Ok(())
    }

    fn finish(mut self, notes: &mut Notes) -> Result<NetworkDraft, BadInput> {
        let description = &mut self.draft.description;
        if description.edges.is_empty() {
            return Err(BadInput::new("there are no relationships")
                .hint("export them with the nodes, as in MATCH p = ()-->() RETURN p"));
        }
        description.remarks.attribute_names = self.keeper.names();
        notes.add(match self.length {
            Some(name) => format!("lengths are taken from {}", quoted(name)),
            None => "lengths are hops: each edge counts 1".into(),
        });
        if self.repeats > 0 {
            let repeats = counted(self.repeats, "repeat");
            notes.add(format!("a relationship that is listed again counts once ({repeats})"));
        }
        let ids = |nodes: &[NodeId]| first_few(nodes, |&node| quoted(description.nodes.id(node)));
        if !self.renamed.is_empty() {
            let ids = ids(&self.renamed);
            notes.warn(format!("nodes with one id are one node, though their names differ: {ids}"));
        }
        let unlisted = description.nodes.iter().filter(|node| !self.is_listed[node.index()]);
        if let unlisted @ [_, ..] = &unlisted.collect::<Vec<_>>()[..] {
            notes.caution(
                format!(
                    "relationships end at {} that the file does not list: {}. Those are kept, but \
                 their other relationships may be missing",
                    counted(unlisted.len(), "node"),
                    ids(unlisted)
                ),
                "",
            );
        }
        Ok(self.draft)
    }
}

const PROPERTIES: &str = "the properties";

fn keep(keeper: &mut AttributeKeeper, name: &str, value: JsonValue<'_>) -> Result<(), BadInput> {
    let Some(number) = keeper.number(name) else { return keeper.check_names() };
    let mut keep_member = |member: JsonValue<'_>| {
        match member.cell(name)? {
            _ if member.is_object() => {}
            // BloodHound has several tags in one text.
            tags if ["system_tags", "user_tags"].contains(&name) => {
                tags.split(' ').for_each(|tag| keeper.keep(number, tag));
            }
            text => keeper.keep(number, &text),
        }
        Ok(())
    };
    if value.is_list() { value.items(name, keep_member) } else { keep_member(value) }
}

/// The texts in those of `values` that are there, each a text or a list of them.
fn kinds_in<'t>(values: &[Option<JsonValue<'t>>]) -> Result<Vec<Cow<'t, str>>, BadInput> {
    let mut kinds = Vec::new();
    let mut add = |kind: JsonValue<'t>| kind.text("a node's kind").map(|kind| kinds.push(kind));
    for &value in values.iter().flatten() {
        if value.is_list() { value.items("the kinds", &mut add) } else { add(value) }?;
    }
    Ok(kinds)
}
