//! Esri's Shapefile: a `.shp` with the files of the same name beside it, or all of them in a zip.

mod dbf;

use super::feature::{FeatureSink, Geometry};
use super::rings;
use crate::context::Context;
use crate::file::archive::Archive;
use crate::file::{bytes, names, text};
use crate::formats::layer_choice::LayerChoice;
use crate::notes::{Notes, counted};
use dbf::Dbf;
use encoding_rs::Encoding;
use shapefile::record::traits::HasXY;
use shapefile::{PolygonRing, ShapeReader};
use standoff_model::error::{BadInput, quoted};
use standoff_model::{Crs, Point};
use std::io::Cursor;
use std::path::Path;

/// The files that go with a `.shp`: its index, table, coordinate system and encoding.
const COMPANIONS: [&str; 4] = ["shx", "dbf", "prj", "cpg"];
type Companions = [Option<Vec<u8>>; 4];

/// Reads `shp`, which is the file at `path` if it has one.
pub fn read(
    shp: &[u8],
    path: Option<&Path>,
    context: &mut Context<'_>,
    sink: &mut dyn FeatureSink,
) -> Result<(), BadInput> {
    let (stem, extension) = path.map(names::stem_and_extension).unwrap_or_default();
    if extension == "shx" {
        return Err(BadInput::new("this is a Shapefile's index").hint("name its .shp file instead"));
    }
    let mut companions = Companions::default();
    for (companion, extension) in companions.iter_mut().zip(COMPANIONS) {
        let name = format!("{stem}.{extension}");
        if let Some(path) = path.and_then(|path| bytes::beside(path, &[name])) {
            *companion =
                Some(bytes::load_unpacked(&path).map_err(|error| error.in_file(path.display()))?);
        }
    }
    decode(&stem, shp, companions, context, sink)
}

pub fn read_zipped(
    mut archive: Archive<'_>,
    wanted: LayerChoice<'_>,
    context: &mut Context<'_>,
    sink: &mut dyn FeatureSink,
) -> Result<(), BadInput> {
    let paths = archive.names.clone();
    // A Mac adds a hidden twin of each file.
    let layers: Vec<_> = (paths.iter().enumerate())
        .filter_map(|(index, path)| Some((index, path.rsplit_once('.')?)))
        .filter(|&(_, (stem, end))| {
            end.eq_ignore_ascii_case("shp") && !base(stem).starts_with("._")
        })
        .map(|(index, (stem, _))| (index, stem))
        .collect();
    let is_shared = |name| layers.iter().filter(|(_, stem)| base(stem) == name).count() > 1;
    let short = |stem| Some(base(stem)).filter(|&name| !is_shared(name)).unwrap_or(stem);
    let names: Vec<_> = layers.iter().map(|&(_, stem)| short(stem)).collect();
    let wants_lines = wanted.wants_lines();
    let chosen = wanted.choose("layer", &names, |&layer| {
        let kind = archive.head(layers[layer].0, 33).get(32).copied();
        matches!(kind, Some(3 | 13 | 23)) == wants_lines
    })?;
    if layers.len() > 1 {
        context.notes.add(format!("the layer {} is read", quoted(names[chosen])));
    }
    let (index, stem) = layers[chosen];
    let mut companions = Companions::default();
    for (companion, extension) in companions.iter_mut().zip(COMPANIONS) {
        let found = archive.find(&format!("{stem}.{extension}"));
        *companion = found.map(|index| archive.member(index)).transpose()?;
    }
    decode(base(stem), &archive.member(index)?, companions, context, sink)
}

fn base(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

fn decode(
    name: &str,
    shp: &[u8],
    [shx, dbf, prj, cpg]: Companions,
    context: &mut Context<'_>,
    sink: &mut dyn FeatureSink,
) -> Result<(), BadInput> {
    let notes = &mut context.notes;
    sink.describe(name, system(prj.as_deref(), notes));
    let encoding = context.options.encoding.or_else(|| encoding(&cpg?, notes));
    let table = dbf.as_deref().map(|bytes| Dbf::new(bytes, encoding)).transpose()?;
    let (mut count, mut deleted) = (0, 0);
    each_shape(shp, shx.as_deref(), |shapes| {
        count += 1;
        let Some(table) = &table else { return sink.feature(shapes, &mut std::iter::empty()) };
        match table.rows.get(count - 1).and_then(|row| table.cells(row)) {
            Some(cells) => {
                let names = table.names.iter().map(String::as_str);
                sink.feature(shapes, &mut names.zip(cells.iter().map(|cell| &**cell)))
            }
            None => {
                deleted += 1;
                Ok(())
            }
        }
    })?;
    let Some(table) = table else {
        notes.warn("the Shapefile comes without its .dbf file, so nothing has attributes");
        return Ok(());
    };
    if table.rows.len() != count {
        let (shapes, rows) = (counted(count, "shape"), counted(table.rows.len(), "row"));
        return Err(BadInput::new(format!("there are {shapes}, but {rows} in the .dbf file"))
            .hint("the two do not belong together; export the layer again"));
    }
    if deleted > 0 {
        notes.add(format!("deleted features are skipped ({})", counted(deleted, "row")));
    }
    if table.guessed() {
        notes.warn(text::GUESSED_ENCODING);
    }
    Ok(())
}

fn system(prj: Option<&[u8]>, notes: &mut Notes) -> Option<Crs> {
    let Some(prj) = prj else {
        notes.warn("the Shapefile comes without its .prj file");
        return None;
    };
    // ArcGIS puts the system of the heights after that of the map.
    let text = String::from_utf8_lossy(prj);
    let horizontal = text.split("VERTCS[").next().unwrap_or_default();
    let crs = Crs::parse(horizontal.trim_end().trim_end_matches(','));
    if crs.is_none() {
        notes.warn("the Shapefile's .prj file names no system that is known here");
    }
    crs
}

fn encoding(cpg: &[u8], notes: &mut Notes) -> Option<&'static Encoding> {
    let name = String::from_utf8_lossy(cpg);
    let encoding = dbf::by_name(&name);
    if encoding.is_none() {
        notes.add(format!("the .cpg file names the unknown encoding {}", quoted(name.trim())));
    }
    encoding
}

/// Goes by the index if there is one, since editors leave old shapes behind in the `.shp`.
fn each_shape(
    shp: &[u8],
    shx: Option<&[u8]>,
    mut visit: impl FnMut(Vec<Geometry>) -> Result<(), BadInput>,
) -> Result<(), BadInput> {
    const HEADER_BYTES: usize = 100;
    // The length that the header states is in words of two bytes.
    let stated = shp.get(24..28).and_then(|word| Some(u32::from_be_bytes(word.try_into().ok()?)));
    if stated.is_none_or(|words| words as usize > shp.len() / 2) {
        return Err(damaged("it is cut short"));
    }
    let mut number = 0;
    let mut visit = |shape: Result<shapefile::Shape, shapefile::Error>| {
        number += 1;
        let outcome = shape.map_err(damaged).and_then(convert).and_then(&mut visit);
        outcome.map_err(|error| error.about(format!("feature {number}")))
    };
    let Some(shx) = shx else {
        return ShapeReader::new(Cursor::new(shp))
            .map_err(damaged)?
            .iter_shapes()
            .try_for_each(visit);
    };
    // Each shape is read from its own slice, so that an index cannot have any read many times.
    let mut unread = shp.len();
    let (entries, _) = shx.get(HEADER_BYTES..).unwrap_or_default().as_chunks::<8>();
    entries.iter().try_for_each(|&[a, b, c, d, e, f, g, h]| {
        let [start, size] =
            [[a, b, c, d], [e, f, g, h]].map(|words| u32::from_be_bytes(words) as usize * 2);
        let record = shp.get(start + 8..start + 8 + size).filter(|_| (4..=unread).contains(&size));
        let record = record.ok_or_else(|| damaged("its .shx file does not match it"))?;
        unread -= size;
        visit(shapefile::ReadableShape::read_from(&mut Cursor::new(record), size as i32))
    })
}

fn damaged(reason: impl std::fmt::Display) -> BadInput {
    BadInput::new(format!("the Shapefile is damaged: {reason}")).hint("export the layer again")
}

fn convert(shape: shapefile::Shape) -> Result<Vec<Geometry>, BadInput> {
    use shapefile::Shape as Esri;
    Ok(match shape {
        Esri::NullShape => Vec::new(),
        Esri::Point(at) => points(&[at]),
        Esri::PointM(at) => points(&[at]),
        Esri::PointZ(at) => points(&[at]),
        Esri::Multipoint(shape) => points(shape.points()),
        Esri::MultipointM(shape) => points(shape.points()),
        Esri::MultipointZ(shape) => points(shape.points()),
        Esri::Polyline(shape) => lines(shape.parts()),
        Esri::PolylineM(shape) => lines(shape.parts()),
        Esri::PolylineZ(shape) => lines(shape.parts()),
        Esri::Polygon(shape) => polygons(shape.rings())?,
        Esri::PolygonM(shape) => polygons(shape.rings())?,
        Esri::PolygonZ(shape) => polygons(shape.rings())?,
        Esri::Multipatch(_) => {
            return Err(BadInput::new("a solid (multipatch) is not read")
                .hint("export its footprint as a polygon"));
        }
    })
}

fn flat(vertices: &[impl HasXY]) -> Vec<Point> {
    vertices.iter().map(|at| Point { x: at.x(), y: at.y() }).collect()
}

fn points(vertices: &[impl HasXY]) -> Vec<Geometry> {
    flat(vertices).into_iter().map(Geometry::Point).collect()
}

fn lines(parts: &[Vec<impl HasXY>]) -> Vec<Geometry> {
    parts.iter().map(|part| Geometry::Line(flat(part))).collect()
}

fn polygons(rings: &[PolygonRing<impl HasXY>]) -> Result<Vec<Geometry>, BadInput> {
    rings::polygons(rings.iter().map(|ring| flat(ring.points())).collect())
}
