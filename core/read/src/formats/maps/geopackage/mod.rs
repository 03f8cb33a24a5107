//! OGC's GeoPackage: layers as the tables of an SQLite database.

use super::feature::{FeatureSink, Geometry, is_row_number};
use crate::file::foreign::{self, Sign};
use crate::formats::layer_choice::LayerChoice;
use crate::limits::{self, LAYERS};
use crate::notes::Notes;
use crate::syntax::wkb;
use rusqlite::config::DbConfig;
use rusqlite::limits::Limit;
use rusqlite::types::ValueRef;
use rusqlite::{Connection, ErrorCode, MAIN_DB};
use standoff_model::Crs;
use standoff_model::error::{BadInput, quoted};
use std::borrow::Cow;
use std::io::Read;
use std::path::Path;

/// A layer may be a view, and so any program. It may take this many of SQLite's steps and yield this
/// many bytes, and [`RATIO`] more for each byte of the file. Arcs may add a tenth as many vertices.
const ALLOWANCE: usize = 10_000_000;
const RATIO: usize = 10;

struct LayerTable {
    name: String,
    geometry: String,
    kind: String,
    srs: i64,
}

/// Reads `bytes`, which are the file at `path` if they have one.
pub fn read(
    bytes: &[u8],
    path: Option<&Path>,
    wanted: LayerChoice<'_>,
    notes: &mut Notes,
    sink: &mut dyn FeatureSink,
) -> Result<(), BadInput> {
    path.map_or(Ok(()), check_journal)?;
    let budget = bytes.len().saturating_mul(RATIO).saturating_add(ALLOWANCE);
    let package = Package { database: open(bytes, budget).map_err(unreadable)?, budget };
    let tables = package.tables().or_else(|error| {
        package.refuse_other_databases(path.unwrap_or(Path::new("-")))?;
        let cure = "a database is read only if it is a GeoPackage with vector layers";
        Err(unreadable(error).hint(cure))
    })?;
    limits::check(tables.len(), LAYERS, "layers")?;
    let names: Vec<_> = tables.iter().map(|table| table.name.as_str()).collect();
    let chosen = wanted.choose("layer", &names, |&index| package.fits(&tables[index], wanted))?;
    let table = &tables[chosen];
    if tables.len() > 1 {
        notes.add(format!("the layer {} is read, of {}", quoted(&table.name), tables.len()));
    }
    let crs = package.system(table.srs);
    if crs.is_none() {
        notes.warn("the layer names no system that is known here");
    }
    sink.describe(&table.name, crs);
    package
        .features(table, sink)
        .map_err(|error| error.about(format!("layer {}", quoted(&table.name))))
}

/// A program that has the file open keeps its latest changes in a second file.
fn check_journal(path: &Path) -> Result<(), BadInput> {
    let mut journal = path.as_os_str().to_owned();
    journal.push("-wal");
    if std::fs::metadata(journal).is_ok_and(|journal| journal.len() > 0) {
        return Err(BadInput::new("its latest changes are still in the -wal file beside it")
            .hint("close it in the program that edits it; if none does, open and close it once"));
    }
    Ok(())
}

/// A copy in memory, so that nothing is locked or left beside the file.
fn open(bytes: &[u8], budget: usize) -> rusqlite::Result<Connection> {
    const STEPS_BETWEEN_LOOKS: u16 = 1000;
    let mut database = Connection::open_in_memory()?;
    // Bytes 18 and 19 may ask for a write-ahead log, which a database in memory cannot have.
    let (head, tail) = (bytes.get(..18).unwrap_or_default(), bytes.get(20..).unwrap_or_default());
    let image = head.chain(&[1, 1][..]).chain(tail);
    database.deserialize_read_exact(MAIN_DB, image, bytes.len(), true)?;
    database.set_db_config(DbConfig::SQLITE_DBCONFIG_DEFENSIVE, true)?;
    database.set_db_config(DbConfig::SQLITE_DBCONFIG_TRUSTED_SCHEMA, false)?;
    // No value in a file is longer than the file.
    database.set_limit(Limit::SQLITE_LIMIT_LENGTH, bytes.len().try_into().unwrap_or(i32::MAX))?;
    let mut steps = 0;
    let is_spent = move || {
        steps += usize::from(STEPS_BETWEEN_LOOKS);
        steps > budget
    };
    database.progress_handler(STEPS_BETWEEN_LOOKS.into(), Some(is_spent))?;
    database.pragma_update(None, "cell_size_check", true)?;
    Ok(database)
}

fn unreadable(error: rusqlite::Error) -> BadInput {
    match error.sqlite_error_code() {
        Some(ErrorCode::OperationInterrupted) => too_much(),
        _ => BadInput::new(format!("the GeoPackage cannot be read: {error}")),
    }
}

fn too_much() -> BadInput {
    BadInput::new("too large: it yields far more than the file holds")
        .hint("if the layer is a view, export it as a layer of its own")
}

struct Package {
    database: Connection,
    budget: usize,
}

impl Package {
    fn tables(&self) -> rusqlite::Result<Vec<LayerTable>> {
        let mut query = self.database.prepare(
            "SELECT table_name, column_name, upper(geometry_type_name), srs_id
             FROM gpkg_geometry_columns LIMIT ?",
        )?;
        let tables = query.query_map([LAYERS as i64 + 1], |row| {
            let (name, geometry, kind, srs) = row.try_into()?;
            Ok(LayerTable { name, geometry, kind, srs })
        })?;
        tables.collect()
    }

    /// Other formats are SQLite's too, each with a table of its own.
    fn refuse_other_databases(&self, path: &Path) -> Result<(), BadInput> {
        let exists =
            |table: &&str| self.database.prepare(&format!("SELECT 1 FROM {table}")).is_ok();
        let mut tables = ["gdb_items", "geometry_columns", "tiles"].into_iter().filter(exists);
        tables.try_for_each(|table| foreign::refuse(path, Sign::Inside(table)))
    }

    /// Whether the layer has anything of the wanted kind. One of mixed kinds is judged by its rows.
    fn fits(&self, table: &LayerTable, wanted: LayerChoice<'_>) -> bool {
        let wants_lines = wanted.wants_lines();
        let is_mixed = table.kind.starts_with("GEOM");
        let has_lines = table.kind.ends_with("STRING") || table.kind.ends_with("CURVE");
        let (name, geometry) = (identifier(&table.name), identifier(&table.geometry));
        let look = || {
            let sql = format!("SELECT {geometry} FROM {name} WHERE {geometry} NOT NULL");
            let (mut query, mut spare) = (self.database.prepare(&sql).ok()?, self.budget / 10);
            let is_wanted = |shape: &Geometry| matches!(shape, Geometry::Line(_)) == wants_lines;
            let mut blobs =
                query.query_map([], |row| row.get::<_, Vec<u8>>(0)).ok()?.map_while(Result::ok);
            Some(blobs.any(|blob| {
                !is_mixed
                    || wkb::shapes(&blob, &mut spare).is_ok_and(|all| all.iter().any(is_wanted))
            }))
        };
        // A layer that cannot be read stays a candidate, or another would silently take its place.
        (is_mixed || has_lines == wants_lines) && look() != Some(false)
    }

    /// The code is tried first: the WKT of some well-known systems misleads.
    fn system(&self, srs: i64) -> Option<Crs> {
        let column = |name: &str| {
            let sql = format!("SELECT {name} FROM gpkg_spatial_ref_sys WHERE srs_id = ?");
            let text: String = self.database.query_row(&sql, [srs], |row| row.get(0)).ok()?;
            Crs::parse(&text)
        };
        let code = "organization || ':' || organization_coordsys_id";
        [code, "definition", "definition_12_063"].into_iter().find_map(column)
    }

    fn features(&self, table: &LayerTable, sink: &mut dyn FeatureSink) -> Result<(), BadInput> {
        let sql = format!("SELECT * FROM {}", identifier(&table.name));
        let mut query = self.database.prepare(&sql).map_err(unreadable)?;
        let geometry = query.column_index(table.geometry.as_str()).map_err(unreadable)?;
        let columns: Vec<_> = (query.column_names().map(String::from).enumerate())
            .filter(|(index, name)| *index != geometry && !is_row_number(name))
            .collect();
        let (mut unspent, mut spare_vertices, mut number) = (self.budget, self.budget / 10, 0);
        let mut rows = query.query([]).map_err(unreadable)?;
        while let Some(row) = rows.next().map_err(unreadable)? {
            number += 1;
            let value = |index| row.get_ref(index).unwrap_or(ValueRef::Null);
            let blob = value(geometry).as_blob().unwrap_or_default();
            let cells: Vec<_> = columns.iter().map(|&(index, _)| text(value(index))).collect();
            let size = blob.len() + cells.iter().map(|cell| cell.len()).sum::<usize>();
            unspent = unspent.checked_sub(size).ok_or_else(too_much)?;
            let names = columns.iter().map(|(_, name)| name.as_str());
            let mut attributes = names.zip(cells.iter().map(|cell| &**cell));
            wkb::shapes(blob, &mut spare_vertices)
                .and_then(|shapes| sink.feature(shapes, &mut attributes))
                .map_err(|error| error.about(format!("feature {number}")))?;
        }
        Ok(())
    }
}

fn identifier(name: &str) -> String {
    format!("\"{}\"", name.replace('"', "\"\""))
}

fn text(value: ValueRef<'_>) -> Cow<'_, str> {
    match value {
        ValueRef::Null | ValueRef::Blob(_) => "".into(),
        ValueRef::Integer(number) => number.to_string().into(),
        ValueRef::Real(number) => number.to_string().into(),
        ValueRef::Text(bytes) => String::from_utf8_lossy(bytes),
    }
}
