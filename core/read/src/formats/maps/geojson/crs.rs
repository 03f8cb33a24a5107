//! The `crs` member of GeoJSON's specification of 2008.

use crate::syntax::json::JsonValue;
use standoff_model::error::BadInput;

/// The name, code or address that a `crs` member gives.
pub fn system_name(member: JsonValue<'_>) -> Result<String, BadInput> {
    let mut inner = member;
    for keys in [["properties"; 1].as_slice(), &["name", "code", "urn", "href", "wkid", "wkt"]] {
        if inner.is_object() {
            inner.entries("\"crs\"", |key, value| {
                inner = if keys.contains(&key) { value } else { inner };
                Ok(())
            })?;
        }
    }
    Ok(inner.text_if_any().unwrap_or_else(|| member.raw().into()))
}
