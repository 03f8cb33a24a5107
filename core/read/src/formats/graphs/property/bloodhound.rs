//! The graph that BloodHound shows, as it exports it. The Community Edition has its nodes under
//! their ids. The legacy application lists them, and folds some into others.

use super::{EXPORT_ALL, ONLY_A_QUERY, PropertyGraph, kinds_in};
use crate::context::Context;
use crate::draft::NetworkDraft;
use crate::syntax::json::JsonValue;
use standoff_model::error::BadInput;

/// Whether these are the Community Edition's. Other tools too have nodes under their ids.
pub fn recognises(nodes: Option<JsonValue<'_>>, edges: Option<JsonValue<'_>>) -> bool {
    let has_kind = |edge: JsonValue<'_>| edge.get("source").and(edge.get("kind")).is_some();
    nodes.is_some_and(JsonValue::is_object)
        && edges.is_some_and(|edges| edges.is_list() && edges.first().is_none_or(has_kind))
}

pub fn read(root: JsonValue<'_>, context: &mut Context<'_>) -> Result<NetworkDraft, BadInput> {
    let mut graph = PropertyGraph::new(context.options);
    read_part(root, &mut graph)?;
    context.notes.caution(ONLY_A_QUERY, EXPORT_ALL);
    graph.finish(&mut context.notes)
}

/// The whole graph, or what is folded into a node.
fn read_part<'t>(part: JsonValue<'t>, graph: &mut PropertyGraph<'_, 't>) -> Result<(), BadInput> {
    const WHAT: &str = "a graph of BloodHound";
    let [nodes, edges, data] = part.some_fields(WHAT, ["nodes", "edges", "data"])?;
    if let (None, Some(data)) = (nodes, data) {
        return read_part(data, graph);
    }
    let (nodes, mut folded) = (part.require(nodes, WHAT, "nodes")?, Vec::new());
    let mut node = |id: Option<&str>, node: JsonValue<'t>| {
        let keys = [
            "id",
            "label",
            "kind",
            "type",
            "kinds",
            "properties",
            "props",
            "folded",
            "groupedNode",
        ];
        let [own_id, name, kind, old_kind, kinds, properties, props, within, is_group] =
            node.some_fields("a node", keys)?;
        folded.extend(within);
        // It only stands for those within it, whose own edges are there too.
        if is_group.is_some_and(|flag| flag.raw() == "true") {
            return Err(node
                .error("this node stands for several computers")
                .hint("expand it in BloodHound, or set the sibling collapse threshold to 0, and export again"));
        }
        let id = match id {
            Some(id) => id.into(),
            None => node.require(own_id, "a node", "id")?.text("a node's id")?,
        };
        let kinds = kinds_in(&[kind.or(old_kind), kinds])?;
        node.blame(graph.list(&id, name, &kinds, &[Some(node), properties.or(props)])).map(drop)
    };
    match nodes.is_list() {
        true => nodes.items("\"nodes\"", |value| node(None, value))?,
        false => nodes.entries("\"nodes\"", |id, value| node(Some(id), value))?,
    }
    let edges = part.require(edges, WHAT, "edges")?;
    edges.items("\"edges\"", |edge| edge.blame(read_edge(edge, graph)))?;
    folded.into_iter().try_for_each(|part| read_part(part, graph))
}

fn read_edge<'t>(edge: JsonValue<'t>, graph: &mut PropertyGraph<'_, 't>) -> Result<(), BadInput> {
    const WHAT: &str = "an edge";
    let keys = ["id", "source", "target", "kind", "etype", "label", "properties", "data"];
    let [id, source, target, kind, old_kind, label, properties, data] =
        edge.some_fields(WHAT, keys)?;
    let mut end = |end, key| graph.mention(&edge.require(end, WHAT, key)?.text("a node's id")?);
    let ends = [end(source, "source")?, end(target, "target")?];
    let kind = edge.require(kind.or(old_kind).or(label), WHAT, "kind")?;
    if !graph.is_new(ends, id.unwrap_or(edge).raw()) {
        return Ok(());
    }
    graph.relate(ends, kind, &[Some(edge), properties.or(data)])
}
