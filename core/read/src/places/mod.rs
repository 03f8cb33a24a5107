//! The files that `--sites`, `--protect` and the like name: a table, a sheet, or a layer of places.

mod doubts;
mod layer;
mod names;
mod table;

pub use layer::{PlaceCollector, PlaceFeature, PlaceLayer};
pub use names::PlaceNames;
pub use table::ShapeColumns;

use crate::context::Context;
use crate::file::{self, bytes, text};
use crate::formats::{self, BinaryFormat, LayerChoice};
use crate::syntax::table::CsvTable;
use standoff_model::Description;
use standoff_model::error::BadInput;
use std::path::Path;

pub enum PlaceFile {
    Text(String),
    Table(CsvTable<'static>),
    /// To be finished once the positions of the network are settled.
    Places(PlaceCollector),
}

/// Reads a file, or with `FILE:NAME` one of its layers or sheets.
pub fn read(
    path: &Path,
    description: &Description,
    context: &mut Context<'_>,
) -> Result<PlaceFile, BadInput> {
    let (path, name) = file::names::split_layer(path);
    interpret(path, LayerChoice::Places(name), description, context)
        .map_err(|error| error.in_file(path.display()))
}

/// The shapes in such a file, on the map of `description`.
pub fn read_layer<'p>(
    path: &'p Path,
    choice: fn(Option<&'p str>) -> LayerChoice<'p>,
    description: &Description,
    context: &mut Context<'_>,
) -> Result<PlaceLayer, BadInput> {
    let (file, name) = file::names::split_layer(path);
    let read = interpret(file, choice(name), description, context);
    let Context { options, notes, .. } = context;
    let collected = match read.map_err(|error| error.in_file(file.display()))? {
        PlaceFile::Places(layer) => Ok(layer),
        PlaceFile::Table(table) => table::collect_all(&table, options, notes),
        PlaceFile::Text(text) => CsvTable::new(&text, ShapeColumns::are_among)
            .and_then(|table| table::collect_all(&table, options, notes)),
    };
    let layer = collected.and_then(|layer| layer.finish(description, notes));
    let layer = layer.and_then(|layer| layer.check_near(description).map(|()| layer));
    layer.map_err(|error| error.in_file(path.display()))
}

fn interpret(
    path: &Path,
    wanted: LayerChoice<'_>,
    description: &Description,
    context: &mut Context<'_>,
) -> Result<PlaceFile, BadInput> {
    let bytes = bytes::load_unpacked(path)?;
    let mut collector = PlaceCollector::default();
    match BinaryFormat::of(&bytes, path)? {
        #[cfg(feature = "workbook")]
        Some(BinaryFormat::Workbook) => {
            let notes = &mut context.notes;
            return formats::read_sites(&bytes, wanted.name(), &description.nodes, notes)
                .map(PlaceFile::Table);
        }
        Some(format) => {
            if format == BinaryFormat::Shapefile {
                wanted.only()?;
            }
            format.read_layer(&bytes, Some(path), wanted, context, &mut collector)?;
        }
        None => {
            let text = text::decode(&bytes, context.options.encoding, &mut context.notes)?;
            if !formats::read_places(&text, path, wanted, &mut context.notes, &mut collector)? {
                return Ok(PlaceFile::Text(text.into_owned()));
            }
        }
    }
    Ok(PlaceFile::Places(collector))
}
