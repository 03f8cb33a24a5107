//! What a node is: Neo4j's labels, which BloodHound calls kinds.

use crate::draft::NetworkDraft;
use crate::syntax::words::is_missing;
use standoff_core::NodeId;

/// Keeps all of `kinds` under either tool's name, and the most specific as the node's `kind`.
pub fn keep(draft: &mut NetworkDraft, node: NodeId, kinds: &[impl AsRef<str>]) {
    let kinds = kinds.iter().map(AsRef::as_ref).filter(|kind| !is_missing(kind));
    // Every node of a source has its base, such as `AZBase`, and tags mark tiers and owned nodes.
    let specific =
        kinds.clone().filter(|kind| !kind.ends_with("Base") && !kind.starts_with("Tag_"));
    // What can be logged in to is that before all else.
    let specific = specific.min_by_key(|&kind| kind != "User");
    let (remarks, attributes) = (&mut draft.description.remarks, &mut draft.node_attributes);
    if let Some(kind) = specific.filter(|_| remarks.kind_of(node).is_none()) {
        remarks.set_kind(node, kind);
    }
    if attributes.are_wanted() {
        let all = kinds.flat_map(|kind| [("labels", kind), ("kinds", kind)]);
        for (name, kind) in all.chain(specific.map(|kind| ("kind", kind))) {
            attributes.keeper.keep_named(name, kind);
        }
    }
}
