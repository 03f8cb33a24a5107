//! Well-known formats that are not read. Each is refused by its name, with the way to convert it.

use super::names::{is_stdin, stem_and_extension};
use Sign::{Bytes, Extension, Inside, Json, Root, Words};
use standoff_model::error::BadInput;
use std::path::Path;

/// What a format is known by. All text is in lower case.
#[derive(Clone, Copy, PartialEq)]
pub enum Sign<'a> {
    /// How a file begins that is no text.
    Bytes(&'a [u8]),
    /// How a text begins.
    Words(&'a [&'a str]),
    /// The outermost element of XML.
    Root(&'a str),
    /// The `type` of JSON, or a key that is its own.
    Json(&'a str),
    /// A table of a database, or how the name of a file in a folder or an archive ends.
    Inside(&'a str),
    /// It counts only if the contents are of no format that is read.
    Extension(&'a str),
}

const GDAL: &str = "convert it with GDAL: ogr2ogr converted.gpkg FILE";
const CAD: &str =
    "convert it with GDAL, naming its system: ogr2ogr -a_srs EPSG:CODE converted.gpkg FILE";
const OSMIUM: &str = "convert it: osmium cat FILE -o converted.osm.pbf";
const TILES: &str =
    "tiles cut and simplify lines, so prefer their source; or else: ogr2ogr converted.gpkg FILE";
const PICTURE: &str = "it has no lines or places to read; trace them in a GIS, and save the layer";
const EXPORT: &str = "export the layer from its program as a GeoPackage or as GeoJSON";
const GRAPHML: &str = "export the graph as GraphML, as with Gephi or NetworkX's write_graphml";
const TABLE: &str = "save its table as CSV or .xlsx";
const IMPORT: &str = "it lacks the edges that BloodHound derives, so a plan would look better than it \
    is; import it into BloodHound, and then export from its Neo4j with \
    CALL apoc.export.json.all(\"graph.json\", {}), or export a query's graph as JSON";
const AND_NODES: &str = "its AND nodes need all their conditions at once, which no network here can \
    state; list which host can reach which as edges instead";
const DOWNLOAD: &str = "open it to see what it says, and download the data itself";

#[rustfmt::skip]
const FORMATS: &[(&str, &[Sign<'_>], &str)] = &[
    ("Parquet or GeoParquet", &[Bytes(b"PAR1"), Extension("parquet"), Extension("geoparquet")], GDAL),
    ("Arrow, Feather or GeoArrow", &[Bytes(b"ARROW1"), Bytes(b"FEA1"), Extension("arrow"), Extension("arrows"), Extension("feather")], GDAL),
    ("FlatGeobuf", &[Bytes(b"fgb\x03"), Extension("fgb")], GDAL),
    ("an Esri File Geodatabase", &[Inside(".gdbtable"), Extension("gdb")], GDAL),
    ("one part of an Esri File Geodatabase", &[Extension("gdbtable"), Extension("gdbtablx")], GDAL),
    ("an Esri Mobile Geodatabase", &[Inside("gdb_items")], EXPORT),
    ("an Access database or Personal Geodatabase", &[Bytes(b"\0\x01\0\0Standard ")], GDAL),
    ("an ArcInfo export (E00)", &[Extension("e00")], GDAL),
    ("a SpatiaLite database", &[Inside("geometry_columns")], GDAL),
    ("TopoJSON", &[Json("topology")], GDAL),
    ("OGC's Geography Markup Language (GML, as from WFS)", &[Root("featurecollection"), Root("citymodel")], GDAL),
    ("a MapInfo table (TAB)", &[Words(&["!table", "!version"])], GDAL),
    ("MapInfo's interchange format (MIF)", &[Extension("mif"), Extension("mid")], GDAL),
    ("GeoRSS", &[Root("rss"), Root("feed")], GDAL),
    ("GMT's vector format", &[Extension("gmt")], GDAL),
    ("a GTFS feed", &[Inside("stop_times.txt")], GDAL),
    ("an AutoCAD drawing (DXF)", &[Words(&["0", "section", "2"]), Bytes(b"AutoCAD Binary DXF"), Extension("dxf")], CAD),
    ("an AutoCAD drawing (DWG)", &[Bytes(b"AC10"), Extension("dwg")], "save it as DXF, and then: ogr2ogr -a_srs EPSG:CODE converted.gpkg drawing.dxf"),
    ("a MicroStation drawing (DGN)", &[Extension("dgn")], CAD),
    ("MBTiles", &[Inside("tiles"), Extension("mbtiles")], TILES),
    ("PMTiles", &[Bytes(b"PMTiles"), Extension("pmtiles")], TILES),
    ("a Mapbox Vector Tile", &[Extension("mvt")], TILES),
    ("Overpass JSON", &[Json("osm3s")], "ask for [out:xml] instead, or convert it: osmtogeojson FILE > converted.geojson"),
    ("OpenStreetMap's o5m", &[Bytes(b"\xff\xe0\x04o5"), Extension("o5m")], OSMIUM),
    ("OpenStreetMap's OPL", &[Extension("opl")], OSMIUM),
    ("a SUMO network", &[Root("net")], "convert it with SUMO's tools: net2geojson.py -n FILE -o converted.geojson"),
    ("OpenDRIVE", &[Root("opendrive")], GDAL),
    ("Garmin's TCX", &[Root("trainingcenterdatabase")], "convert it: gpsbabel -i gtrnctr -f FILE -o gpx -F converted.gpx"),
    ("CityJSON", &[Json("cityjson")], EXPORT),
    ("a QGIS project", &[Root("qgis"), Inside(".qgs")], EXPORT),
    ("an ArcGIS project or package", &[Extension("aprx"), Extension("mxd"), Extension("lpk"), Extension("lpkx"), Extension("lyrx")], EXPORT),
    ("Gephi's GEXF", &[Root("gexf")], GRAPHML),
    ("Cytoscape JSON", &[Json("elements")], GRAPHML),
    ("a Pajek network", &[Words(&["*vertices"]), Words(&["*network"])], GRAPHML),
    ("Graphviz's DOT", &[Extension("dot"), Extension("gv")], "convert it: gv2gml FILE -o converted.gml"),
    ("the raw output of SharpHound, AzureHound or another collector", &[Json("meta"), Inside("_users.json"), Inside("_groups.json"), Inside("computers.json"), Inside("gpos.json"), Inside("azurehound.json")], IMPORT),
    ("an attack graph of MulVAL", &[Root("attack_graph")], AND_NODES),
    ("an XML Spreadsheet 2003", &[Root("workbook")], TABLE),
    ("a Word or PowerPoint document", &[Inside("word/document.xml"), Inside("ppt/presentation.xml")], TABLE),
    ("NetCDF or HDF5", &[Bytes(b"CDF\x01"), Bytes(b"CDF\x02"), Bytes(b"\x89HDF")], "if it has lines or points: ogr2ogr converted.gpkg FILE"),
    ("a TIFF or GeoTIFF raster", &[Bytes(b"II*\0"), Bytes(b"MM\0*"), Bytes(b"II+\0"), Bytes(b"MM\0+")], PICTURE),
    ("a PNG picture", &[Bytes(b"\x89PNG")], PICTURE),
    ("a JPEG picture", &[Bytes(b"\xff\xd8\xff")], PICTURE),
    ("an SVG picture", &[Root("svg")], PICTURE),
    ("a PDF document", &[Bytes(b"%PDF-"), Extension("pdf")], "ask for the layer that it shows; or for a GeoPDF: ogr2ogr converted.gpkg FILE"),
    ("a 7z archive", &[Bytes(b"7z\xbc\xaf")], "unpack it first: 7z x FILE"),
    ("a RAR archive", &[Bytes(b"Rar!\x1a")], "unpack it first: unrar x FILE"),
    ("a tar archive", &[Extension("tar"), Extension("tgz")], "unpack it first: tar -xf FILE"),
    ("xz compression", &[Bytes(b"\xfd7zXZ")], "unpack it first: xz -dk FILE"),
    ("Zstandard compression", &[Bytes(b"\x28\xb5\x2f\xfd")], "unpack it first: zstd -d FILE"),
    ("LZ4 compression", &[Bytes(b"\x04\x22\x4d\x18")], "unpack it first: lz4 -d FILE"),
    ("a web page (HTML), perhaps a server's error", &[Root("html")], DOWNLOAD),
    ("a server's report of an error", &[Root("exceptionreport"), Root("serviceexceptionreport"), Root("error")], DOWNLOAD),
    ("a description of a web service", &[Root("wfs_capabilities"), Root("wms_capabilities")], "download a layer from it, as with ogr2ogr converted.gpkg WFS:URL LAYER"),
    ("a pointer of Git LFS", &[Words(&["version", "https://git-lfs.github.com/spec/v1"])], "fetch the file itself: git lfs pull"),
];

/// Refuses the file at `path` if it shows a sign of one of the formats.
fn refuse_if(path: &Path, shows: impl Fn(Sign<'_>) -> bool) -> Result<(), BadInput> {
    let found = FORMATS.iter().find(|(_, signs, _)| signs.iter().any(|&sign| shows(sign)));
    let Some((name, _, cure)) = found else { return Ok(()) };
    // The command may be pasted into a shell, which must find nothing in the name to obey.
    let is_plain = |c: char| c.is_alphanumeric() || "._-/".contains(c);
    let file = match path.to_str().filter(|text| !is_stdin(path) && !text.starts_with('-')) {
        Some(text) if text.chars().all(is_plain) => text,
        _ => "FILE",
    };
    Err(BadInput::new(format!("this is {name}, which is not read"))
        .hint(cure.replace("FILE", file)))
}

pub fn refuse(path: &Path, shown: Sign<'_>) -> Result<(), BadInput> {
    refuse_if(path, |sign| sign == shown)
}

pub fn refuse_extension(path: &Path) -> Result<(), BadInput> {
    refuse(path, Extension(&stem_and_extension(path).1))
}

/// A table may begin with the letters of a format's mark, so only what is no text is judged.
pub fn refuse_bytes(path: &Path, bytes: &[u8]) -> Result<(), BadInput> {
    if !bytes.iter().take(1 << 16).any(|&byte| byte < b'\t') {
        return Ok(());
    }
    refuse_if(path, |sign| matches!(sign, Bytes(mark) if bytes.starts_with(mark)))?;
    refuse_extension(path)
}

/// `head` is how the text begins, in lower case.
pub fn refuse_text(path: &Path, head: &str) -> Result<(), BadInput> {
    let first: Vec<_> = head.split_whitespace().take(3).collect();
    refuse_if(path, |sign| matches!(sign, Words(words) if first.starts_with(words)))?;
    refuse_extension(path)
}

/// For a folder or an archive that holds the files `names`.
pub fn refuse_members(path: &Path, names: &[String]) -> Result<(), BadInput> {
    let names: Vec<_> = names.iter().map(|name| name.to_ascii_lowercase()).collect();
    let holds = |end: &str| end.contains('.') && names.iter().any(|name| name.ends_with(end));
    refuse_if(path, |sign| matches!(sign, Inside(end) if holds(end)))
}
