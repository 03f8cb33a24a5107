//! The files that `--sites` and `--protect` name: a table, a sheet, or a layer of places.

mod geojson;
mod places;

pub use places::{Gatherer, Places};

use super::formats::{Binary, Wanted};
use super::table::Table;
use super::{Context, bytes, names, text};
use standoff_model::Description;
use standoff_model::error::{BadInput, quoted};
use std::path::Path;

pub enum Side {
    Text(String),
    Table(Table<'static>),
    /// To be finished once the positions of the network are settled.
    Places(Gatherer),
}

/// Reads a file, or with `FILE:NAME` one of its layers or sheets.
pub fn read(
    path: &Path,
    description: &Description,
    context: &mut Context<'_>,
) -> Result<Side, BadInput> {
    let (path, name) = names::split_layer(path);
    interpret(path, name, description, context).map_err(|error| error.in_file(path.display()))
}

fn interpret(
    path: &Path,
    name: Option<&str>,
    description: &Description,
    context: &mut Context<'_>,
) -> Result<Side, BadInput> {
    let bytes = bytes::unpack(bytes::load(path)?.into())?;
    let mut gatherer = Gatherer::default();
    match (Binary::of(&bytes), name) {
        #[cfg(feature = "workbook")]
        (Some(Binary::Workbook), _) => {
            let notes = &mut context.notes;
            return super::formats::read_sites(&bytes, name, &description.nodes, notes)
                .map(Side::Table);
        }
        (Some(Binary::OsmPbf), _) => {
            return Err(BadInput::new("places are not read from an OpenStreetMap file")
                .hint("export those that you mean as GeoJSON"));
        }
        (None | Some(Binary::Shapefile), Some(name)) => {
            return Err(BadInput::new(format!(
                "the file has no layers, so none is {}",
                quoted(name)
            )));
        }
        (Some(format), _) => {
            format.read_layer(&bytes, Some(path), Wanted::Places(name), context, &mut gatherer)?;
        }
        (None, None) => {
            let text = text::decode(&bytes, context.options.encoding, &mut context.notes)?;
            if !geojson::recognises(&text) {
                return Ok(Side::Text(text.into_owned()));
            }
            geojson::read(&text, &mut gatherer)?;
        }
    }
    Ok(Side::Places(gatherer))
}
