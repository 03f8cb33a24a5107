//! Writing layers as a GeoPackage, version 1.3.

use super::{Feature, Geometry, Position};
use indexmap::IndexMap;
use rusqlite::types::Value as Cell;
use rusqlite::{Connection, MAIN_DB, params, params_from_iter};
use serde_json::Value;
use standoff_model::Crs;

/// The tables that the standard requires, and its two undefined systems.
const SCHEMA: &str = "
PRAGMA application_id = 0x47504B47;
PRAGMA user_version = 10300;
CREATE TABLE gpkg_spatial_ref_sys (
    srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
    organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
CREATE TABLE gpkg_contents (
    table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE,
    description TEXT DEFAULT '',
    last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
    min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,
    srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id));
CREATE TABLE gpkg_geometry_columns (
    table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name), column_name TEXT NOT NULL,
    geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id),
    z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name));
INSERT INTO gpkg_spatial_ref_sys VALUES
    ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
    ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL);
";
const UNDEFINED_PLANE: i32 = -1;
/// By custom, the first number for a system that has no code.
const UNLISTED: i32 = 100_000;
/// A fixed time, so that the same plan is the same file.
const LAST_CHANGE: &str = "1970-01-01T00:00:00.000Z";

/// A database in memory.
pub struct Database {
    connection: Connection,
    srs: i32,
}

impl Database {
    pub fn new(crs: Option<&Crs>) -> rusqlite::Result<Self> {
        let connection = Connection::open_in_memory()?;
        connection.execute_batch(SCHEMA)?;
        let register = |crs: &Crs| {
            let code = crs.epsg().and_then(|code| code.try_into().ok());
            let (authority, srs) = code.map_or(("NONE", UNLISTED), |code| ("EPSG", code));
            let sql =
                "INSERT OR IGNORE INTO gpkg_spatial_ref_sys VALUES (?1, ?2, ?3, ?2, ?4, NULL)";
            let wkt = crs.wkt().unwrap_or("undefined");
            connection.execute(sql, params![crs.name(), srs, authority, wkt]).map(|_| srs)
        };
        register(&Crs::wgs84())?;
        let srs = crs.map_or(Ok(UNDEFINED_PLANE), register)?;
        connection.execute_batch("BEGIN")?;
        Ok(Self { connection, srs })
    }

    pub fn add_layer(&self, name: &str, features: &[Feature]) -> rusqlite::Result<()> {
        let geometries = || features.iter().filter_map(|feature| feature.geometry.as_ref());
        let mut kinds = geometries().map(|geometry| geometry.kind().0);
        let kind =
            kinds.next().filter(|&first| kinds.all(|kind| kind == first)).unwrap_or("GEOMETRY");
        let columns = columns(features);
        let (table, marks) = (identifier(name), ", ?".repeat(columns.len()));
        self.connection.execute_batch(&format!(
            "CREATE TABLE {table} (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom {kind}{})",
            declarations(&columns)
        ))?;
        let mut insert =
            self.connection.prepare(&format!("INSERT INTO {table} VALUES (NULL, ?{marks})"))?;
        for Feature { geometry, properties } in features {
            let blob = geometry.as_ref().map_or(Cell::Null, |shape| Cell::Blob(self.blob(shape)));
            let cells = columns.keys().map(|&name| cell(properties.get(name)));
            insert.execute(params_from_iter(std::iter::once(blob).chain(cells)))?;
        }

        let axis = |axis: usize| geometries().flat_map(Geometry::positions).map(move |at| at[axis]);
        let [west, south] = [0, 1].map(|index| axis(index).reduce(f64::min));
        let [east, north] = [0, 1].map(|index| axis(index).reduce(f64::max));
        self.connection.execute(
            "INSERT INTO gpkg_contents VALUES (?1, 'features', ?1, '', ?2, ?3, ?4, ?5, ?6, ?7)",
            params![name, LAST_CHANGE, west, south, east, north, self.srs],
        )?;
        let sql = "INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ?, 0, 0)";
        self.connection.execute(sql, params![name, kind, self.srs]).map(drop)
    }

    pub fn into_bytes(mut self) -> rusqlite::Result<Vec<u8>> {
        self.connection.execute_batch("COMMIT")?;
        Ok(self.connection.serialize(MAIN_DB)?.to_vec())
    }

    /// A header without an envelope, then well-known binary.
    fn blob(&self, geometry: &Geometry) -> Vec<u8> {
        let mut blob = Blob([*b"GP\0\x01", self.srs.to_le_bytes()].concat());
        blob.begin(geometry.kind().1);
        match geometry {
            Geometry::Point(at) => blob.position(at),
            Geometry::LineString(line) => blob.line(line),
            Geometry::Polygon(rings) => blob.list(rings, |blob, ring| blob.line(ring)),
            Geometry::MultiLineString(lines) => blob.list(lines, |blob, line| {
                blob.begin(2);
                blob.line(line);
            }),
        }
        blob.0
    }
}

impl Geometry {
    /// The type's name and number.
    fn kind(&self) -> (&'static str, u32) {
        match self {
            Self::Point(_) => ("POINT", 1),
            Self::LineString(_) => ("LINESTRING", 2),
            Self::Polygon(_) => ("POLYGON", 3),
            Self::MultiLineString(_) => ("MULTILINESTRING", 5),
        }
    }

    fn positions(&self) -> impl Iterator<Item = &Position> {
        let (own, parts): (&[_], &[_]) = match self {
            Self::Point(at) => (std::slice::from_ref(at), &[]),
            Self::LineString(line) => (line, &[]),
            Self::MultiLineString(parts) | Self::Polygon(parts) => (&[], parts),
        };
        own.iter().chain(parts.iter().flatten())
    }
}

/// Little-endian throughout.
struct Blob(Vec<u8>);

impl Blob {
    fn begin(&mut self, kind: u32) {
        self.0.push(1);
        self.0.extend(kind.to_le_bytes());
    }

    fn position(&mut self, at: &Position) {
        self.0.extend(at.iter().flat_map(|axis| axis.to_le_bytes()));
    }

    fn line(&mut self, line: &[Position]) {
        self.list(line, Self::position);
    }

    fn list<T>(&mut self, items: &[T], write: impl Fn(&mut Self, &T)) {
        self.0.extend((items.len() as u32).to_le_bytes());
        items.iter().for_each(|item| write(self, item));
    }
}

/// Each property that has some value, with the type that holds all of them. The id leads.
fn columns(features: &[Feature]) -> IndexMap<&str, &'static str> {
    let mut columns = IndexMap::new();
    for (name, value) in features.iter().flat_map(|feature| &feature.properties) {
        let kind = match value {
            Value::Null => continue,
            Value::Bool(_) => "BOOLEAN",
            Value::Number(_) if ["step", "number", "gap"].contains(&name.as_str()) => "INTEGER",
            Value::Number(_) => "REAL",
            _ => "TEXT",
        };
        let known = columns.entry(name.as_str()).or_insert(kind);
        *known = if *known == kind { kind } else { "TEXT" };
    }
    columns.sort_by_key(|&name, _| !["id", "from", "to"].contains(&name));
    columns
}

/// SQL takes names that differ only in letter case for the same, and two budgets' names may.
fn declarations(columns: &IndexMap<&str, &str>) -> String {
    let mut taken = foldhash::HashSet::from_iter(["fid", "geom"].map(String::from));
    let declare = |(name, kind): (&&str, _)| {
        let mut name = name.replace('\0', " ");
        while !taken.insert(name.to_ascii_lowercase()) {
            name.push('_');
        }
        format!(", {} {kind}", identifier(&name))
    };
    columns.iter().map(declare).collect()
}

fn identifier(name: &str) -> String {
    format!("\"{}\"", name.replace('"', "\"\""))
}

fn cell(value: Option<&Value>) -> Cell {
    match value {
        None | Some(Value::Null) => Cell::Null,
        Some(&Value::Bool(flag)) => flag.into(),
        Some(Value::Number(number)) => {
            number.as_i64().map_or(number.as_f64().into(), Cell::Integer)
        }
        Some(Value::String(text)) => text.clone().into(),
        Some(other) => other.to_string().into(),
    }
}
