//! Shapefiles, loose and zipped.

use crate::support::village::{STREETS, files, village, zipped};
use crate::support::{ReadResult, read, read_among};

type Files = Vec<(String, Vec<u8>)>;

fn read_files(files: &Files, flags: &str) -> ReadResult {
    read_among(&files.iter().map(|(name, bytes)| (&**name, &**bytes)).collect::<Vec<_>>(), flags)
}

fn changed(change: impl FnOnce(&mut Files)) -> ReadResult {
    let mut files = files("streets");
    change(&mut files);
    read_files(&files, "")
}

fn second_name(reading: ReadResult) -> String {
    reading.description().edges.name(1).unwrap().into()
}

#[test]
fn lines_come_with_their_attributes_and_system() {
    let streets = files("streets");
    assert_eq!(read_files(&streets, "").edges(), STREETS);
    assert_eq!(read_files(&streets, "--directed").edges(), "1>2 100, 2>3 70, 4>2 200, 2>1 100");
    let minutes = read_files(&streets, "--length minutes").edges();
    assert_eq!(minutes, "1-2 1.25, 2-3 2.5, 2-4 1234567.875");
    let description = read_files(&streets, "").description();
    let corner = description.lon_lat(description.nodes.positions().next().unwrap().1).unwrap();
    assert!((corner.x - 9.0).abs() < 1e-7 && (corner.y - 45.153_477).abs() < 1e-6, "{corner:?}");
}

#[test]
fn a_system_of_heights_is_passed_over() {
    let heights =
        br#",VERTCS["DHHN92",VDATUM["Deutsches_Haupthoehennetz_1992"],UNIT["Foot",0.3048]]"#;
    let description = changed(|files| files[3].1.extend(heights)).description();
    assert_eq!(description.unit, Some(standoff_model::Unit::Metre));
}

#[test]
fn text_follows_the_code_page() {
    assert_eq!(second_name(changed(|_| ())), "Mühlenweg");
    for page in ["ANSI 1251", "1251\r\n", "windows-1251"] {
        assert_eq!(second_name(changed(|files| files[4].1 = page.into())), "Mьhlenweg");
    }
    assert_eq!(second_name(changed(|files| files[4].1 = "88595".into())), "Mќhlenweg");
    assert_eq!(second_name(changed(|files| drop(files.pop())).warned("--encoding")), "Mühlenweg");
}

#[test]
fn companions_may_be_missing_or_in_capitals() {
    assert_eq!(changed(|files| drop(files.remove(1))).edges(), STREETS);
    assert_eq!(changed(|files| drop(files.remove(2))).warned(".dbf").edges(), STREETS);
    assert_eq!(changed(|files| drop(files.remove(3))).warned(".prj").edges(), STREETS);
    let capitals = changed(|files| files.iter_mut().for_each(|file| file.0.make_ascii_uppercase()));
    assert_eq!(second_name(capitals), "Mühlenweg");
}

#[test]
fn a_deleted_row_takes_its_own_shape_with_it() {
    let reading = changed(|files| {
        let start = usize::from(files[2].1[8]);
        files[2].1[start] = b'*';
    });
    let edges = reading.description().edges;
    assert_eq!((edges.len(), edges.name(0)), (2, Some("Mühlenweg")));
    assert_eq!(edges.get(0).length.to_string(), "70");
}

#[test]
fn the_index_finds_shapes_that_an_editor_moved() {
    let reading = changed(|files| files[1].1[100..].rotate_right(8));
    assert_eq!(reading.edges(), "1-2 200, 3-1 100, 1-4 70");
}

#[test]
fn parts_that_do_not_match_are_refused() {
    changed(|files| files[2].1 = village("gates.dbf")).refused(&["3 shapes, but 2 rows"]);
    changed(|files| files[0].1.truncate(300)).refused(&["cut short"]);
    changed(|files| files[2].1[7] = 0x7f).refused(&[".dbf file is damaged"]);
    changed(|files| files[0].1[151] = 0x7f).refused(&["feature 1", "damaged"]);
    changed(|files| files.swap(0, 1)).refused(&["name its .shp file"]);
    read_files(&files("gates"), "").refused(&["--protect"]);
}

#[test]
fn an_archive_gives_its_one_layer_of_lines() {
    let inside = |folder: &str, layer| -> Files {
        files(layer).into_iter().map(|(name, bytes)| (format!("{folder}{name}"), bytes)).collect()
    };
    let mut members = [inside("a/", "gates"), inside("a/", "streets")].concat();
    members.extend(inside("__MACOSX/a/._", "streets"));
    assert_eq!(read("a.zip", zipped(&members), "").edges(), STREETS);
    assert_eq!(second_name(read("a.zip", zipped(&members), "")), "Mühlenweg");

    members.extend(inside("b/", "streets"));
    read("a.zip", zipped(&members), "").refused(&["\"a/streets\", \"b/streets\"", "--layer"]);
    assert_eq!(read("a.zip", zipped(&members), "--layer b/streets").edges(), STREETS);
    read("a.zip", zipped(&[("a.csv", "a,b")]), "").refused(&["no Shapefile", "a.csv"]);
}

#[test]
fn an_archive_that_unpacks_without_end_is_refused() {
    let bomb = zipped(&[("a.shp", vec![0; 17 << 20])]);
    read("a.zip", bomb, "").refused(&["too many bytes once unpacked"]);
}
