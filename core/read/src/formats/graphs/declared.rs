//! The counts of nodes and edges that DIMACS and TNTP declare.

use crate::draft::NetworkDraft;
use crate::syntax::numbers::whole;
use standoff_core::NodeId;
use standoff_model::error::{BadInput, quoted};

/// One of the nodes `1` to `count`.
pub fn numbered_node(id: &str, count: usize) -> Result<NodeId, BadInput> {
    match whole(id, "the node")? {
        number if (1..=count).contains(&number) => Ok(NodeId(number as u32 - 1)),
        _ => Err(BadInput::new(format!(
            "there is no node {}: the file declares 1 to {count}",
            quoted(id)
        ))),
    }
}

/// A count that differs from the declared one is how a file shows that it was cut short.
pub fn check_edge_count(draft: &NetworkDraft, declared: Option<usize>) -> Result<(), BadInput> {
    match (draft.description.edges.len(), declared) {
        (found, Some(declared)) if found != declared => Err(BadInput::new(format!(
            "the file declares {declared} edges, but has {found}"
        ))
        .hint("it may be cut short; if you changed the edges, correct the count at its top")),
        _ => Ok(()),
    }
}
