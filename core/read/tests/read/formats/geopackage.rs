//! GeoPackages.

use crate::support::village::{STREETS, open, village};
use crate::support::{ReadResult, read, read_among};
use rusqlite::Connection;

/// The village after some SQL.
fn altered(sql: &str, flags: &str) -> ReadResult {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, village("village.gpkg")).unwrap();
    Connection::open(&file).unwrap().execute_batch(sql).unwrap();
    read("a.gpkg", std::fs::read(&file).unwrap(), flags)
}

fn with_layer(definition: &str, flags: &str) -> ReadResult {
    let register = "INSERT INTO gpkg_contents (table_name, data_type) VALUES ('more', 'features');
        INSERT INTO gpkg_geometry_columns VALUES ('more', 'geom', 'GEOMETRY', 32632, 0, 0)";
    altered(&format!("{definition}; {register}"), flags)
}

/// The first street alone, with this geometry in hexadecimal.
fn with_geometry(hex: &str) -> ReadResult {
    let sql = "DELETE FROM streets WHERE fid > 1; UPDATE streets SET geom = x'4750000100000000";
    altered(&format!("{sql}{hex}'"), "")
}

/// A geometry with the most significant bytes first, near the village.
fn big_endian(kind: u32, points: &[&[f64]]) -> String {
    let moved = |at: &&[f64]| [&[at[0] + 5e5, at[1] + 5e6], &at[2..]].concat();
    let numbers = points.iter().flat_map(moved).map(|number| format!("{:016x}", number.to_bits()));
    format!("00{kind:08x}{:08x}{}", points.len(), numbers.collect::<String>())
}

#[test]
fn the_one_layer_of_lines_is_the_network() {
    assert_eq!(open("village.gpkg", "").edges(), STREETS);
    assert_eq!(open("village.gpkg", "--directed").edges(), "1>2 100, 2>3 70, 4>2 200, 2>1 100");
    assert_eq!(open("village.gpkg", "").description().crs.unwrap().epsg(), Some(32632));
    assert_eq!(with_layer("CREATE TABLE more AS SELECT * FROM gates", "").edges(), STREETS);
    assert_eq!(altered("PRAGMA journal_mode = WAL", "").edges(), STREETS);
}

#[test]
fn the_flag_chooses_among_layers() {
    let view = "CREATE VIEW more AS SELECT * FROM streets LIMIT 1";
    with_layer(view, "").refused(&["\"streets\"", "\"more\"", "--layer"]);
    assert_eq!(with_layer(view, "--layer MORE").edges(), "1-2 100");
    open("village.gpkg", "--layer street").refused(&["did you mean \"streets\""]);
}

#[test]
fn heights_and_curves_are_understood() {
    let high = big_endian(3002, &[&[0.0, 0.0, 7.0, 8.0], &[30.0, 40.0, 9.0, 1.0]]);
    assert_eq!(with_geometry(&high).edges(), "1-2 50");

    let straight = big_endian(2, &[&[-50.0, 0.0], &[0.0, 0.0]]);
    for side in [100.0, -100.0] {
        let arc = big_endian(8, &[&[0.0, 0.0], &[100.0, side], &[200.0, 0.0]]);
        let curve = with_geometry(&format!("000000000900000002{straight}{arc}"));
        let length = curve.description().edges.total_length().to_f64();
        assert!((length - 50.0 - 100.0 * std::f64::consts::PI).abs() < 0.02, "{length}");
    }
}

#[test]
fn what_would_be_lost_is_said() {
    altered("UPDATE streets SET geom = NULL WHERE fid = 3", "").warned("skipped (1 shape)");
    with_geometry("0000000002ffffffff").refused(&["feature 1", "damaged"]);
    with_geometry(&"000000000700000001".repeat(99)).refused(&["nesting"]);
    altered("DROP TABLE gpkg_geometry_columns", "").refused(&["only if it is a GeoPackage"]);
    let files = [("a.gpkg", &village("village.gpkg")[..]), ("a.gpkg-wal", b"changes")];
    read_among(&files, "").refused(&["-wal"]);
}

#[test]
fn a_view_without_end_is_refused() {
    let numbers =
        "CREATE VIEW more AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n)";
    for rest in ["SELECT geom FROM n, streets", "SELECT NULL AS geom FROM n WHERE i < 0"] {
        with_layer(&format!("{numbers} {rest}"), "--layer more").refused(&["too large"]);
    }
}
