//! What Neo4j's `apoc.export.json` writes: a record for each node and relationship, on lines, in a
//! list or under `nodes` and `rels`; or the rows of a query, which hold such records anywhere.

use super::{EXPORT_ALL, ONLY_A_QUERY, PropertyGraph, kinds_in};
use crate::context::Context;
use crate::draft::NetworkDraft;
use crate::syntax::json::JsonValue;
use standoff_core::NodeId;
use standoff_model::error::BadInput;

/// Whether `value` is a record, or holds one no deeper than a list of rows with paths does.
pub fn recognises(value: JsonValue<'_>) -> bool {
    holds_record(value, 5)
}

/// Of a list, only the first item counts.
fn holds_record(value: JsonValue<'_>, depth: usize) -> bool {
    let within = |inner| depth > 0 && holds_record(inner, depth - 1);
    if !value.is_object() {
        return value.first().is_some_and(within);
    }
    // OpenStreetMap has nodes too.
    let is_record =
        |it: Record<'_>| it.is_relationship() || it.is_node() && value.get("lat").is_none();
    let mut holds = Record::of(value).is_ok_and(is_record);
    _ = value.entries("a row", |_, inner| {
        holds = holds || within(inner);
        Ok(())
    });
    holds
}

pub fn read(roots: &[JsonValue<'_>], context: &mut Context<'_>) -> Result<NetworkDraft, BadInput> {
    let graph = PropertyGraph::new(context.options);
    let mut export = Export { graph, first_ends: Vec::new(), is_query: false };
    let only = roots.first().filter(|_| roots.len() == 1);
    match only.and_then(|root| root.fields("the export", ["nodes", "rels"]).ok()) {
        Some(groups) => groups.into_iter().flatten().try_for_each(|all| export.group(all))?,
        None => roots.iter().try_for_each(|&root| export.value(root, false))?,
    }
    let Export { mut graph, first_ends, is_query } = export;
    for (node, end) in first_ends {
        if !graph.is_listed[node.index()] {
            let Record { labels, properties, .. } = Record::of(end)?;
            let name = properties.and_then(|all| all.get("name"));
            graph.describe(node, name, &kinds_in(&[labels])?, &[properties])?;
        }
    }
    if is_query {
        context.notes.caution(ONLY_A_QUERY, EXPORT_ALL);
        // A query need not return the ends of its relationships.
        graph.is_listed.fill(true);
    }
    graph.finish(&mut context.notes)
}

struct Record<'t> {
    kind: Option<JsonValue<'t>>,
    id: Option<JsonValue<'t>>,
    labels: Option<JsonValue<'t>>,
    label: Option<JsonValue<'t>>,
    properties: Option<JsonValue<'t>>,
    ends: [Option<JsonValue<'t>>; 2],
}

impl<'t> Record<'t> {
    fn of(value: JsonValue<'t>) -> Result<Self, BadInput> {
        let keys = ["type", "id", "labels", "label", "properties", "start", "end"];
        let [kind, id, labels, label, properties, start, end] =
            value.some_fields("a record", keys)?;
        Ok(Self { kind, id, labels, label, properties, ends: [start, end] })
    }

    fn is_node(&self) -> bool {
        self.kind.is_some_and(|kind| kind.raw() == "\"node\"")
    }

    fn is_relationship(&self) -> bool {
        self.kind.is_some_and(|kind| kind.raw() == "\"relationship\"")
    }
}

struct Export<'o, 't> {
    graph: PropertyGraph<'o, 't>,
    /// The nodes that were first met as ends, which say what they are in case nothing else does.
    first_ends: Vec<(NodeId, JsonValue<'t>)>,
    is_query: bool,
}

impl<'t> Export<'_, 't> {
    /// Only `in_row` may something other than a record stand, so that none is lost by a slip.
    fn value(&mut self, value: JsonValue<'t>, in_row: bool) -> Result<(), BadInput> {
        if value.is_list() {
            return value.items("the records", |item| self.value(item, in_row));
        }
        if in_row && !value.is_object() {
            return Ok(());
        }
        let record = Record::of(value)?;
        if record.is_node() {
            return value.blame(self.node(value, &record));
        }
        if record.is_relationship() {
            return value.blame(self.relationship(value, &record));
        }
        if !self.is_query && (!self.graph.is_listed.is_empty() || !recognises(value)) {
            return Err(value
                .error("this is neither a node nor a relationship")
                .hint("its \"type\" must be \"node\" or \"relationship\""));
        }
        self.is_query = true;
        value.entries("a row", |_, cell| self.value(cell, true))
    }

    /// The records under `nodes` or `rels`, in a list or under their ids.
    fn group(&mut self, all: JsonValue<'t>) -> Result<(), BadInput> {
        match all.is_list() {
            true => self.value(all, false),
            false => all.entries("the records", |_, record| self.value(record, false)),
        }
    }

    fn node(&mut self, value: JsonValue<'t>, record: &Record<'t>) -> Result<(), BadInput> {
        let id = value.require(record.id, "a node", "id")?.text("a node's id")?;
        let name = record.properties.and_then(|all| all.get("name"));
        self.graph.list(&id, name, &kinds_in(&[record.labels])?, &[record.properties]).map(drop)
    }

    fn relationship(&mut self, value: JsonValue<'t>, record: &Record<'t>) -> Result<(), BadInput> {
        const WHAT: &str = "a relationship";
        let from = self.end(value.require(record.ends[0], WHAT, "start")?)?;
        let to = self.end(value.require(record.ends[1], WHAT, "end")?)?;
        if record.id.is_some_and(|id| !self.graph.is_new([from, to], id.raw())) {
            return Ok(());
        }
        let kind = value.require(record.label, WHAT, "label")?;
        self.graph.relate([from, to], kind, &[record.properties])
    }

    fn end(&mut self, end: JsonValue<'t>) -> Result<NodeId, BadInput> {
        let id = end.require(end.get("id"), "the end of a relationship", "id")?;
        let known = self.graph.is_listed.len();
        let node = self.graph.mention(&id.text("a node's id")?)?;
        self.first_ends.extend((node.index() == known).then_some((node, end)));
        Ok(node)
    }
}
