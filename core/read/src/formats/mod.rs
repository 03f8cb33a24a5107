//! One reader for each format, and the choice among them.

#[cfg(any(feature = "shapefile", feature = "workbook"))]
mod archive;
mod attributed;
#[cfg_attr(
    not(all(feature = "geopackage", feature = "shapefile")),
    allow(unused, reason = "a format is off")
)]
mod binary;
mod diagram;
mod dimacs;
mod edge_list;
mod epanet;
mod geojson;
#[cfg_attr(
    not(all(feature = "geopackage", feature = "shapefile")),
    allow(unused, reason = "a format is off")
)]
mod gis;
mod gml;
mod graphml;
mod inp;
mod instance;
mod matrix;
mod node_link;
#[cfg(feature = "osm")]
mod osm;
mod suspects;
mod swmm;
mod tntp;
#[cfg_attr(
    not(all(feature = "geopackage", feature = "shapefile")),
    allow(unused, reason = "a format is off")
)]
mod wanted;
#[cfg(feature = "workbook")]
mod workbook;

pub use binary::Binary;
pub use geojson::system_name;
pub use gis::{Attributes, Shape, Sink};
pub use wanted::Wanted;
#[cfg(feature = "workbook")]
pub use workbook::read_sites;

use super::draft::Draft;
use super::json::Json;
use super::numbers::whole;
use super::{Context, text};
use standoff_core::NodeId;
use standoff_core::format::{File, FormatError};
use standoff_core::record::Record;
use standoff_model::Point;
use standoff_model::error::{BadInput, quoted};

/// What a companion file holds.
pub type Positions = Vec<(NodeId, Point)>;

/// It stands before each feature of a sequence (RFC 8142).
const RECORD_SEPARATOR: char = '\u{1e}';

#[derive(Clone, Copy)]
enum Syntax {
    Json,
    Table,
    Tntp,
    GraphMl,
    Gml,
    Dimacs,
    /// EPANET's or SWMM's.
    Inp,
    Osm,
}

/// The format's name, and what the file holds.
pub fn read(bytes: &[u8], context: &mut Context<'_>) -> Result<(&'static str, Draft), BadInput> {
    if Record::recognises(bytes) {
        return Ok(("run record", instance::read_record(bytes)?));
    }
    let has_magic = bytes
        .first_chunk::<8>()
        .is_some_and(|head| File::open(head).err() != Some(FormatError::Foreign));
    if has_magic || context.extension == "standoff" || bytes.starts_with(b"\x89ST") {
        return Ok((".standoff", instance::read_standoff(bytes)?));
    }
    if let Some(format) = Binary::of(bytes) {
        return format.read_network(bytes, context);
    }
    let text = &*text::decode(bytes, context.options.encoding, &mut context.notes)?;
    Ok(match syntax(text, &context.extension) {
        Syntax::Json => read_json(text, context)?,
        Syntax::Table => edge_list::read(text, context)?,
        Syntax::Tntp => ("TNTP", tntp::read(text, context)?),
        Syntax::GraphMl => ("GraphML", graphml::read(text, context)?),
        Syntax::Gml => ("GML", gml::read(text, context)?),
        Syntax::Dimacs => ("DIMACS", dimacs::read(text, context)?),
        Syntax::Inp if swmm::recognises(text) => ("SWMM", swmm::read(text, context)?),
        Syntax::Inp => ("EPANET", epanet::read(text, context)?),
        #[cfg(feature = "osm")]
        Syntax::Osm => ("OpenStreetMap XML", osm::read_xml(text, context)?),
        #[cfg(not(feature = "osm"))]
        Syntax::Osm => return Err(BadInput::not_built("OpenStreetMap XML", "osm")),
    })
}

/// What the first lines show beyond doubt, else what the extension says.
fn syntax(text: &str, extension: &str) -> Syntax {
    let head = text.trim_start();
    let head = head[..head.floor_char_boundary(1 << 14)].to_ascii_lowercase();
    let lines = || head.lines().map(str::trim).filter(|line| !line.is_empty());
    let has_line =
        |starts: &[&str]| lines().any(|line| starts.iter().any(|start| line.starts_with(start)));
    let follows = |opening: &str, next: char| {
        lines().any(|line| line.starts_with(opening))
            && head.split(opening).skip(1).any(|rest| rest.trim_start().starts_with(next))
    };
    let is_problem = |line: &str| {
        matches!(
            line.split_whitespace().collect::<Vec<_>>()[..],
            ["p", "sp" | "edge" | "max" | "min", _, _]
        )
    };
    match extension {
        _ if head.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"')) => {
            Syntax::Json
        }
        _ if head.starts_with(RECORD_SEPARATOR) => Syntax::Json,
        _ if head.starts_with('<') && head.contains("<osm") && !head.contains("<graphml") => {
            Syntax::Osm
        }
        _ if ["<?xml", "<graphml", "<!"].iter().any(|start| head.starts_with(start)) => {
            Syntax::GraphMl
        }
        _ if has_line(&["<number of "]) => Syntax::Tntp,
        "json" | "geojson" | "geojsons" | "geojsonl" | "geojsonseq" | "ndjson" | "jsonl" => {
            Syntax::Json
        }
        "csv" | "tsv" => Syntax::Table,
        "tntp" => Syntax::Tntp,
        "graphml" | "xml" => Syntax::GraphMl,
        "gml" => Syntax::Gml,
        "gr" | "co" | "dimacs" => Syntax::Dimacs,
        "inp" => Syntax::Inp,
        _ if has_line(&["[title]", "[junctions]", "[pipes]", "[conduits]"]) => Syntax::Inp,
        _ if follows("graph", '[') => Syntax::Gml,
        _ if lines().any(is_problem) => Syntax::Dimacs,
        _ => Syntax::Table,
    }
}

fn read_json(text: &str, context: &mut Context<'_>) -> Result<(&'static str, Draft), BadInput> {
    let text = match text.trim_start().starts_with(RECORD_SEPARATOR) {
        true => &text.replace(RECORD_SEPARATOR, " "),
        false => text,
    };
    let text = &*node_link::quote_constants(text);
    let roots = Json::parse(text)?;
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

/// The names of the files that may be read with one of this name. Its contents may be of any format.
pub fn companion_names(stem: &str, extension: &str) -> Vec<String> {
    let parts: &[&str] = match extension {
        "shp" | "shx" | "dbf" => &["shp", "shx", "dbf", "prj", "cpg"],
        "gpkg" => &["gpkg-wal"],
        _ => &[],
    };
    let mut names: Vec<_> = parts.iter().map(|part| format!("{stem}.{part}")).collect();
    names.extend(dimacs::coordinate_file_names(stem));
    names.extend(tntp::node_file_names(stem, extension).into_iter().filter(|_| extension != "csv"));
    names
}

/// One of the nodes `1` to `count`.
fn numbered_node(id: &str, count: usize) -> Result<NodeId, BadInput> {
    match whole(id, "the node")? {
        number if (1..=count).contains(&number) => Ok(NodeId(number as u32 - 1)),
        _ => Err(BadInput::new(format!(
            "there is no node {}: the file declares 1 to {count}",
            quoted(id)
        ))),
    }
}

/// A count that differs from the declared one is how a file shows that it was cut short.
fn check_edge_count(draft: &Draft, declared: Option<usize>) -> Result<(), BadInput> {
    match (draft.description.edges.len(), declared) {
        (found, Some(declared)) if found != declared => Err(BadInput::new(format!(
            "the file declares {declared} edges, but has {found}"
        ))
        .hint("it may be cut short; if you changed the edges, correct the count at its top")),
        _ => Ok(()),
    }
}
