//! Maps, workbooks and the files of other tools. `fixtures/gis` holds one village in each format.

#[cfg(feature = "geopackage")]
mod geopackage;
mod node_link;
#[cfg(feature = "osm")]
mod osm;
#[cfg(all(feature = "geopackage", feature = "shapefile"))]
mod places;
#[cfg(feature = "shapefile")]
mod shapefile;
mod swmm;
#[cfg(feature = "workbook")]
mod workbook;

use crate::{Reading, fixture, read};
use std::io::{Cursor, Write};

/// The streets of the village, in the layers' own metres.
const STREETS: &str = "1-2 100, 2-3 70, 2-4 200";

fn village(name: &str) -> Vec<u8> {
    fixture(&format!("gis/{name}"))
}

fn open(name: &str, flags: &str) -> Reading {
    read(name, village(name), flags)
}

/// A file of the village with its first `old` replaced.
fn edited(name: &str, old: &str, new: &str) -> String {
    let text = String::from_utf8(village(name)).unwrap();
    assert!(text.contains(old), "{old}");
    text.replacen(old, new, 1)
}

fn zipped(members: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let options = zip::write::SimpleFileOptions::default().compression_level(Some(6));
    for (name, contents) in members {
        zip.start_file(name.as_ref(), options).unwrap();
        zip.write_all(contents.as_ref()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

#[test]
fn damage_anywhere_gives_an_answer_or_an_error() {
    let names = ["village-plain.osm.pbf", "streets.shp", "village.gpkg", "village.xls"];
    for name in names {
        let (sound, mut refused) = (village(name), 0);
        for at in (0..sound.len()).step_by(sound.len() / 200) {
            let mut bytes = sound.clone();
            bytes[at] ^= 0xff;
            for damaged in [&bytes[..], &sound[..at]] {
                let outcome = standoff::input::read_bytes(name, damaged, &Default::default());
                refused += usize::from(outcome.is_err());
            }
        }
        assert!(refused > 150, "{name}: {refused}");
    }
}
