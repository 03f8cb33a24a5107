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
mod layer_choice;
mod maps;
mod tables;
mod water;

pub use binary::BinaryFormat;
pub use companions::files_behind;
pub use layer_choice::LayerChoice;
pub use maps::feature::{FeatureSink, FeatureValues, Geometry};
#[cfg(feature = "workbook")]
pub use tables::workbook::read_sites;

use crate::context::Context;
use crate::draft::NetworkDraft;
use crate::file::{bytes, names, text};
use crate::notes::Notes;
use crate::options::Options;
use crate::syntax::json::JsonValue;
use detect::{JsonFormat, Syntax};
use graphs::property::{apoc, bloodhound, open_graph};
use graphs::{dimacs, gml, graphml, node_link, tntp};
use maps::{esri, geojson, gpx, kml};
use standoff_core::format::{File, FormatError};
use standoff_core::record::Record;
use standoff_model::Terrain;
use standoff_model::error::BadInput;
use std::path::Path;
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
    if let Some(format) = BinaryFormat::of(bytes, context.path)? {
        return format.read_network(bytes, context);
    }
    let text = &*text::decode(bytes, context.options.encoding, &mut context.notes)?;
    Ok(match detect::syntax(text, context.path)? {
        Syntax::Json => detect::parse_json(text, context.path, |format, roots| {
            read_json(format, roots, context)
        })?,
        Syntax::Kml => (
            "KML",
            maps::network(context, |wanted, context, sink| {
                kml::read(text, wanted, &mut context.notes, sink)
            })?,
        ),
        Syntax::Gpx => (
            "GPX",
            maps::network(context, |wanted, context, sink| {
                gpx::read(text, wanted, &mut context.notes, sink)
            })?,
        ),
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
    format: JsonFormat,
    roots: &[JsonValue<'_>],
    context: &mut Context<'_>,
) -> Result<(&'static str, NetworkDraft), BadInput> {
    Ok(match (format, roots) {
        (JsonFormat::GeoJson, _) => ("GeoJSON", geojson::read(roots, context)?),
        (JsonFormat::Esri, _) => (
            "Esri JSON",
            maps::network(context, |wanted, context, sink| {
                esri::read(roots, context.path, wanted, &mut context.notes, sink)
            })?,
        ),
        (JsonFormat::Apoc, _) => ("Neo4j APOC JSON", apoc::read(roots, context)?),
        (_, [_, extra, ..]) => {
            return Err(extra.error("there is more after the instance's closing brace"));
        }
        (JsonFormat::NodeLink, _) => ("node-link JSON", node_link::read(roots[0], context)?),
        (JsonFormat::BloodHound, _) => ("BloodHound graph", bloodhound::read(roots[0], context)?),
        (JsonFormat::OpenGraph, _) => {
            ("BloodHound OpenGraph", open_graph::read(roots[0], context)?)
        }
        (JsonFormat::Instance, _) => ("JSON instance", instance::read_json(roots[0])?),
    })
}

/// What stands between the streets of the file at `path`, if that is OpenStreetMap.
pub fn read_terrain(path: &Path, context: &Context<'_>) -> Result<Option<Terrain>, BadInput> {
    if !["osm", "pbf", "xml"].contains(&&*names::stem_and_extension(path).1) {
        return Ok(None);
    }
    let options = Options { ground: true, trust: Vec::new(), ..context.options.clone() };
    let draft = bytes::load_unpacked(path)
        .and_then(|bytes| read(&bytes, &mut Context::new(path, true, &options)));
    Ok(draft.map_err(|error| error.in_file(path.display()))?.1.terrain)
}

/// Reads `text`, which is the file at `path`, if it is a layer of places. Returns whether it is.
pub fn read_places(
    text: &str,
    path: &Path,
    wanted: LayerChoice<'_>,
    notes: &mut Notes,
    sink: &mut dyn FeatureSink,
) -> Result<bool, BadInput> {
    match detect::syntax(text, path)? {
        Syntax::Kml => kml::read(text, wanted, notes, sink)?,
        Syntax::Gpx => gpx::read(text, wanted, notes, sink)?,
        Syntax::Json if detect::is_json(text) => {
            detect::parse_json(text, path, |format, roots| match format {
                JsonFormat::Esri => esri::read(roots, path, wanted, notes, sink),
                _ => wanted.only().and_then(|()| {
                    roots.iter().try_for_each(|&root| geojson::read_places(root, path, notes, sink))
                }),
            })?;
        }
        Syntax::Osm => return Err(maps::no_places_in_osm()),
        _ => return wanted.only().map(|()| false),
    }
    Ok(true)
}
