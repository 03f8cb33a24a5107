//! The values that the parts of a JSON instance share.

use crate::draft::NetworkDraft;
use crate::syntax::json::JsonValue;
use standoff_core::NodeId;
use standoff_model::error::BadInput;
use standoff_model::{Decimal, Point};

pub fn place(draft: &NetworkDraft, id: JsonValue<'_>) -> Result<NodeId, BadInput> {
    id.blame(draft.declared(&id.text("an id")?))
}

/// The items of a list that may be absent, each read by `read`.
pub fn list<T>(
    items: Option<JsonValue<'_>>,
    what: &str,
    read: impl FnMut(JsonValue<'_>) -> Result<T, BadInput>,
) -> Result<Vec<T>, BadInput> {
    items.map_or(Ok(Vec::new()), |items| items.list(what, read))
}

pub fn optional(value: Option<JsonValue<'_>>, what: &str) -> Result<Option<Decimal>, BadInput> {
    value.map(|value| value.quantity(what)).transpose()
}

/// A power or a strength, which may be `"inf"`.
pub fn unbounded(value: Option<JsonValue<'_>>, what: &str) -> Result<Option<Decimal>, BadInput> {
    let word = value.and_then(|value| Decimal::parse_unbounded(value.raw().trim_matches('"')).ok());
    if word.is_some() { Ok(word) } else { optional(value, what) }
}

pub fn point(draft: &NetworkDraft, pair: JsonValue<'_>) -> Result<Point, BadInput> {
    let numbers = pair.list("a position", |number| number.coordinate("a coordinate"))?;
    let [x, y] = numbers[..] else { return Err(pair.error("a position must be [x, y]")) };
    if draft.geographic == Some(true) && !(Point { x, y }).is_on_earth() {
        return Err(pair.error(format!("{x}, {y} is no longitude and latitude")));
    }
    Ok(Point { x, y })
}
