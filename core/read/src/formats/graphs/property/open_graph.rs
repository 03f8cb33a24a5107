//! BloodHound's OpenGraph, whose edges find their ends by id, by name or by other properties.

use super::{PropertyGraph, kinds_in};
use crate::context::Context;
use crate::draft::NetworkDraft;
use crate::limits;
use crate::syntax::json::JsonValue;
use foldhash::HashMap;
use standoff_core::NodeId;
use standoff_model::error::{BadInput, listed, quoted};
use standoff_model::folded;
use std::borrow::Cow;

/// Whether this is its `graph`. The JSON Graph Format has one too, with `source` and `target`.
pub fn recognises(graph: JsonValue<'_>) -> bool {
    let first = |key| graph.get(key).and_then(JsonValue::first);
    first("edges").map_or_else(|| first("nodes")?.get("kinds"), |edge| edge.get("start")).is_some()
}

pub fn read(root: JsonValue<'_>, context: &mut Context<'_>) -> Result<NetworkDraft, BadInput> {
    const WHAT: &str = "an OpenGraph";
    let [body, metadata] = root.some_fields(WHAT, ["graph", "metadata"])?;
    let [nodes, edges] =
        root.require(body, WHAT, "graph")?.some_fields(WHAT, ["nodes", "edges"])?;
    let source_kind = metadata.and_then(|about| about.get("source_kind"));
    let (mut graph, mut ends) = (PropertyGraph::new(context.options), Ends::default());
    nodes.into_iter().try_for_each(|nodes| {
        nodes.items("\"nodes\"", |value| {
            let [id, kinds, properties] =
                value.some_fields("a node", ["id", "kinds", "properties"])?;
            let id = value.require(id, "a node", "id")?.text("a node's id")?;
            let (id, kinds) = (ends.spelling(&id), kinds_in(&[kinds, source_kind])?);
            let name = properties.and_then(|all| all.get("name"));
            let node = value.blame(graph.list(id, name, &kinds, &[properties]))?;
            ends.nodes.extend(properties.map(|properties| (node, kinds, properties)));
            Ok(())
        })
    })?;
    edges.into_iter().try_for_each(|edges| {
        edges.items("\"edges\"", |edge| {
            const WHAT: &str = "an edge";
            let keys = ["start", "end", "kind", "properties"];
            let [start, end, kind, properties] = edge.some_fields(WHAT, keys)?;
            let mut find =
                |end, key| edge.blame(ends.find(edge.require(end, WHAT, key)?, &mut graph));
            let ends = [find(start, "start")?, find(end, "end")?];
            edge.blame(graph.relate(ends, edge.require(kind, WHAT, "kind")?, &[properties]))
        })
    })?;
    graph.finish(&mut context.notes)
}

/// By the values of some properties, and then by a kind or none: the node, unless there are several.
type Index = HashMap<Vec<String>, HashMap<String, Option<NodeId>>>;

/// BloodHound turns ids and names to upper case, so their case must not part what it would join.
#[derive(Default)]
struct Ends<'t> {
    spellings: HashMap<String, String>,
    /// Each with its kinds and its properties.
    nodes: Vec<(NodeId, Vec<Cow<'t, str>>, JsonValue<'t>)>,
    /// One for each list of keys that an end is matched by.
    indexes: HashMap<Vec<String>, Index>,
}

impl<'t> Ends<'t> {
    /// An id as it was first written.
    fn spelling(&mut self, id: &str) -> &str {
        self.spellings.entry(folded(id)).or_insert_with(|| id.into())
    }

    fn find(
        &mut self,
        end: JsonValue<'t>,
        graph: &mut PropertyGraph<'_, 't>,
    ) -> Result<NodeId, BadInput> {
        const WHAT: &str = "the end of an edge";
        let [way, value, kind, matchers] =
            end.some_fields(WHAT, ["match_by", "value", "kind", "property_matchers"])?;
        let value = || end.require(value, WHAT, "value")?.text("\"value\"");
        let text =
            |value: Option<JsonValue<'t>>, what| value.map_or(Ok("".into()), |it| it.text(what));
        let kind = text(kind, "a node's kind")?;
        let found = match &*text(way, "\"match_by\"")? {
            "" | "id" => None,
            "name" => self.matching(vec![("name".into(), value()?)], &kind)?,
            "property" => {
                let matchers = end.require(matchers, WHAT, "property_matchers")?;
                let found =
                    self.matching(matchers.list("\"property_matchers\"", matcher)?, &kind)?;
                Some(found.ok_or_else(|| {
                    BadInput::new("no node of the file has the properties that this edge asks for")
                        .hint(
                            "add the node, or upload the file to BloodHound and export from there",
                        )
                })?)
            }
            other => {
                return Err(BadInput::new(format!("unknown \"match_by\" {}", quoted(other)))
                    .hint("it is \"id\", \"name\" or \"property\""));
            }
        };
        let node = found.map_or_else(|| graph.mention(self.spelling(&value()?)), Ok)?;
        if !graph.is_listed[node.index()] {
            graph.describe(node, None, &[kind], &[])?;
        }
        Ok(node)
    }

    fn matching(
        &mut self,
        matchers: Vec<(String, Cow<'t, str>)>,
        kind: &str,
    ) -> Result<Option<NodeId>, BadInput> {
        const MOST: usize = 64;
        limits::check(matchers.len(), MOST, "properties to match by")?;
        let (keys, values): (Vec<_>, Vec<_>) =
            matchers.into_iter().map(|(key, value)| (key, folded(&value))).unzip();
        if !self.indexes.contains_key(&keys) {
            limits::check(self.indexes.len() + 1, MOST, "sets of properties to match by")?;
            self.indexes.insert(keys.clone(), self.index(&keys));
        }
        match self.indexes[&keys].get(&values).and_then(|kinds| kinds.get(kind)) {
            Some(None) => Err(BadInput::new(format!("several nodes match {}", listed(values)))
                .hint("match this end by its id, or give its \"kind\"")),
            found => Ok(found.copied().flatten()),
        }
    }

    fn index(&self, keys: &[String]) -> Index {
        let mut index = Index::default();
        for (node, kinds, properties) in &self.nodes {
            let values = keys.iter().map(|key| Some(folded(&properties.get(key)?.cell(key).ok()?)));
            let Some(values) = values.collect() else { continue };
            let by_kind = index.entry(values).or_default();
            for kind in kinds.iter().map(|kind| &**kind).chain([""]) {
                let only = by_kind.entry(kind.into()).or_insert(Some(*node));
                *only = only.filter(|other| other == node);
            }
        }
        index
    }
}

fn matcher(value: JsonValue<'_>) -> Result<(String, Cow<'_, str>), BadInput> {
    const WHAT: &str = "a matcher";
    let [key, operator, wanted] = value.some_fields(WHAT, ["key", "operator", "value"])?;
    if operator.is_some_and(|operator| operator.raw() != "\"equals\"") {
        return Err(BadInput::new("the \"operator\" of a matcher must be \"equals\""));
    }
    let key = value.require(key, WHAT, "key")?.text("a key")?;
    Ok((key.into(), value.require(wanted, WHAT, "value")?.cell("\"value\"")?))
}
