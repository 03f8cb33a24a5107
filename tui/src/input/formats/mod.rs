//! One reader for each format, and the choice among them.

mod instance;

use super::draft::Draft;
use super::json::Json;
use super::{Context, text};
use crate::error::BadInput;
use standoff_core::format::{File, FormatError};

/// The format's name, and what the file holds.
pub fn read(bytes: &[u8], context: &mut Context<'_>) -> Result<(&'static str, Draft), BadInput> {
    let claimed = !bytes.is_empty()
        && File::open(&bytes[..bytes.len().min(8)]).err() != Some(FormatError::Foreign);
    if claimed || context.extension == "standoff" {
        return Ok((".standoff", instance::read_standoff(bytes)?));
    }
    let text = text::decode(bytes, context.options.encoding, &mut context.notes)?;
    let root = Json::parse(&text)?[0];
    let [version] = root.some_fields("the file", ["version"])?;
    Ok(("JSON instance", instance::read_json(root, version)?))
}
