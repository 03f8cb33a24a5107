//! One reader for each format, and the choice among them.

#[cfg_attr(
    not(all(feature = "geopackage", feature = "shapefile")),
    allow(unused, reason = "a format is off")
)]
mod binary;
mod companions;
mod detect;
mod graphs;
mod instance;
#[cfg_attr(
    not(all(feature = "geopackage", feature = "shapefile")),
    allow(unused, reason = "a format is off")
)]
mod layer_choice;
mod maps;
mod tables;
mod water;

pub use binary::BinaryFormat;
pub use companions::files_behind;
pub use layer_choice::LayerChoice;
pub use maps::feature::{FeatureSink, FeatureValues, Geometry};
pub use maps::geojson::{is_geojson, read_geojson_places};
#[cfg(feature = "workbook")]
pub use tables::workbook::read_sites;

use crate::context::Context;
use crate::draft::NetworkDraft;
use crate::file::text;
use crate::syntax::json::{JsonValue, RECORD_SEPARATOR};
use detect::Syntax;
use graphs::{dimacs, gml, graphml, node_link, tntp};
use maps::geojson;
use standoff_core::format::{File, FormatError};
use standoff_core::record::Record;
use standoff_model::error::BadInput;
use tables::edge_list;
use water::{epanet, swmm};

/// The format's name, and what the file holds.
pub fn read(
    bytes: &[u8],
    context: &mut Context<'_>,
) -> Result<(&'static str, NetworkDraft), BadInput> {
    if Record::recognises(bytes) {
        return Ok(("run record", instance::read_record(bytes)?));
    }
    let has_magic = bytes
        .first_chunk::<8>()
        .is_some_and(|head| File::open(head).err() != Some(FormatError::Foreign));
    if has_magic || context.extension == "standoff" || bytes.starts_with(b"\x89ST") {
        return Ok((".standoff", instance::read_standoff(bytes)?));
    }
    if let Some(format) = BinaryFormat::of(bytes) {
        return format.read_network(bytes, context);
    }
    let text = &*text::decode(bytes, context.options.encoding, &mut context.notes)?;
    Ok(match detect::syntax(text, &context.extension) {
        Syntax::Json => read_json(text, context)?,
        Syntax::Table => edge_list::read(text, context)?,
        Syntax::Tntp => ("TNTP", tntp::read(text, context)?),
        Syntax::GraphMl => ("GraphML", graphml::read(text, context)?),
        Syntax::Gml => ("GML", gml::read(text, context)?),
        Syntax::Dimacs => ("DIMACS", dimacs::read(text, context)?),
        Syntax::Inp if swmm::recognises(text) => ("SWMM", swmm::read(text, context)?),
        Syntax::Inp => ("EPANET", epanet::read(text, context)?),
        #[cfg(feature = "osm")]
        Syntax::Osm => ("OpenStreetMap XML", maps::osm::read_xml(text, context)?),
        #[cfg(not(feature = "osm"))]
        Syntax::Osm => return Err(BadInput::not_built("OpenStreetMap XML", "osm")),
    })
}

fn read_json(
    text: &str,
    context: &mut Context<'_>,
) -> Result<(&'static str, NetworkDraft), BadInput> {
    let text = match text.trim_start().starts_with(RECORD_SEPARATOR) {
        true => &text.replace(RECORD_SEPARATOR, " "),
        false => text,
    };
    let text = &*node_link::quote_constants(text);
    let roots = JsonValue::parse(text)?;
    let root = *roots.first().ok_or_else(|| BadInput::new("the file is empty"))?;
    if root.is_list() && root.raw().contains("\"Feature\"") {
        return Ok(("GeoJSON", geojson::read(&roots, context)?));
    }
    let [kind, version, nodes] = root.some_fields("the file", ["type", "version", "nodes"])?;
    if kind.is_some() && nodes.is_none() {
        return Ok(("GeoJSON", geojson::read(&roots, context)?));
    }
    if let Some(extra) = roots.get(1) {
        return Err(extra.error("there is more after the instance's closing brace"));
    }
    if node_link::recognises(root)? {
        return Ok(("node-link JSON", node_link::read(root, context)?));
    }
    Ok(("JSON instance", instance::read_json(root, version)?))
}
