//! yEd's diagrams, in GraphML or GML, which mean what they show.

use super::attributed::{Attribute, AttributedGraph};
use crate::limits;
use standoff_model::error::BadInput;
use std::borrow::Cow;

/// The boxes that are drawn round nodes. They are nodes only if an edge ends at them.
#[derive(Default)]
pub struct GroupBoxes<'t>(Vec<(String, Vec<Attribute<'t>>, u64)>);

impl<'t> GroupBoxes<'t> {
    pub fn hold(
        &mut self,
        id: String,
        attributes: Vec<Attribute<'t>>,
        line: u64,
    ) -> Result<(), BadInput> {
        self.0.push((id, attributes, line));
        limits::check(self.0.len(), limits::COLUMNS, "groups")
    }

    /// Call it once the edges are in.
    pub fn add_linked(self, graph: &mut AttributedGraph<'_>) -> Result<(), BadInput> {
        for (id, attributes, line) in self.0 {
            if graph.mentions(&id) {
                graph.node(&id, &attributes, line).map_err(|error| error.at_line(line))?;
            }
        }
        Ok(())
    }
}

/// Puts the `ends` in the order that the arrowheads at them show. Returns whether they show one.
pub fn follow_arrows(heads: [bool; 2], ends: &mut [&str; 2]) -> bool {
    if heads == [true, false] {
        ends.reverse();
    }
    heads[0] != heads[1]
}

/// The x and y of a node whose box has this top left corner and this size.
pub fn centre(
    corner: [Option<Cow<'_, str>>; 2],
    size: [Option<Cow<'_, str>>; 2],
    line: u64,
) -> [Attribute<'static>; 2] {
    let number = |text: &Option<Cow<'_, str>>| text.as_ref()?.trim().parse::<f64>().ok();
    let [x, mut y] = [(0, "x"), (1, "y")].map(|(axis, name)| {
        let value = match number(&corner[axis]) {
            Some(start) => (start + number(&size[axis]).unwrap_or(0.0) / 2.0).to_string(),
            None => corner[axis].as_deref().unwrap_or_default().into(),
        };
        Attribute { name: name.into(), value: value.into(), line }
    });
    turn_upright(&mut y);
    [x, y]
}

/// A screen's y runs downwards, and a map's upwards.
pub fn turn_upright(y: &mut Attribute<'_>) {
    if let Ok(down) = y.value.trim().parse::<f64>() {
        y.value = (0.0 - down).to_string().into();
    }
}
