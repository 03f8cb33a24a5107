//! Finding the node that a user means.

use super::Description;
use crate::error::{BadInput, nearest, quoted};
use standoff_core::NodeId;

impl Description {
    /// The node given by an id, a unique label or `@LON,LAT`.
    pub fn place(&self, text: &str) -> Result<NodeId, BadInput> {
        let nodes = &self.nodes;
        nodes.find(text).ok_or_else(|| {
            let error = BadInput::new(format!("there is no node {}", quoted(text)));
            match nearest(text, nodes.iter().map(|node| nodes.id(node))) {
                Some(id) => error.hint(format!("did you mean {}?", quoted(id))),
                None => error,
            }
        })
    }
}
