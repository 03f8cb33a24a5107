//! Reads a network from a table, a graph file, a map or a model of pipes, and sets a scenario on it.
//!
//! [`read`] takes a file and [`Options`], and gives a [`Description`] with a [`Note`] of every
//! assumption. Programs reach this crate through `standoff-planner`. The features `geopackage`,
//! `osm`, `shapefile` and `workbook` each add a format.

// Options and results must be able to grow.
#![warn(clippy::exhaustive_enums, clippy::exhaustive_structs)]

// `pipeline` has the steps in their order: `file` unpacks and decodes, a reader in `formats` fills
// a `draft` (a map's through `topology`), `sites` adds to it, `geometry` settles what the file left
// open, `terrain` adds what stands between the streets, `scenario` and `storm` apply the options, and
// `survey` looks the result over.

mod attributes;
mod columns;
mod context;
mod draft;
mod file;
mod formats;
mod geometry;
mod graph;
#[doc(hidden)]
pub mod limits;
mod notes;
mod options;
mod panics;
mod passage;
mod pipeline;
#[cfg_attr(not(feature = "workbook"), allow(unused, reason = "a format is off"))]
mod places;
mod scenario;
mod sites;
mod storm;
pub mod survey;
mod syntax;
#[cfg_attr(not(feature = "osm"), allow(unused, reason = "a format is off"))]
mod terrain;
mod topology;

pub use formats::files_behind;
pub use notes::Note;
pub use options::rain::{depth, runoff};
pub use options::{
    Coordinates, DecimalMark, Defend, Limit, Options, Preference, Threat, Ways, encoding, quantity,
    spare, stops, unbounded,
};
pub use panics::unless_caught;
pub use pipeline::Loaded;
#[doc(hidden)]
pub use terrain::{DrawnPlan, read_plan};

use context::Context;
use file::bytes;
use standoff_model::Description;
use standoff_model::error::BadInput;
use std::path::Path;

/// Reads a file of any format, with the companion files that lie beside it.
pub fn read(path: &Path, options: &Options) -> Result<Loaded, BadInput> {
    let options = &options.with_threat();
    bytes::load(path)
        .and_then(|bytes| pipeline::interpret(bytes.into(), Context::new(path, true, options)))
        .map_err(|error| error.in_file(path.display()))
}

/// Reads a file that is in memory. `name` is for messages, and its extension hints at the format.
pub fn read_bytes(name: &str, bytes: &[u8], options: &Options) -> Result<Loaded, BadInput> {
    pipeline::interpret(bytes.into(), Context::new(Path::new(name), false, &options.with_threat()))
        .map_err(|error| error.in_file(name))
}

/// Applies the scenario's options and the direction to a description, as to an instance that was
/// just read. The options for reading a file do nothing here.
pub fn apply(
    description: Description,
    options: &Options,
) -> Result<(Description, Vec<Note>), BadInput> {
    let options = &options.with_threat().in_unit_of(&description)?;
    let mut context = Context::new(Path::new(""), true, options);
    Ok((pipeline::amend(description, &mut context)?, context.notes.all))
}

/// Reads a node-link graph, an instance or GeoJSON that a program holds. `name` is for messages.
pub fn read_json(
    name: &str,
    value: &serde_json::Value,
    options: &Options,
) -> Result<Loaded, BadInput> {
    read_bytes(name, value.to_string().as_bytes(), options)
}
