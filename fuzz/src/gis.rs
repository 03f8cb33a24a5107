//! What the targets for maps, workbooks and other tools' files share.
//!
//! An input is one byte, whose bits are flags, and then the file.

use crate::round_trip;
use standoff_read::Options;
use std::io::{Cursor, Write};
use zip::write::SimpleFileOptions;

pub fn split(input: &[u8]) -> (u8, &[u8]) {
    input.split_first().map_or((0, input), |(&flags, file)| (flags, file))
}

fn options(flags: u8) -> Options {
    let chosen = [
        ("directed", "true"),
        ("length", "minutes"),
        ("layer", "yard"),
        ("ways", "all"),
        ("ways", "water"),
    ];
    let mut options = Options::default();
    for (bit, (name, value)) in chosen.into_iter().enumerate() {
        if flags >> bit & 1 == 1 {
            options.set(name, value).expect("the option exists");
        }
    }
    options
}

/// Reads the file as a network, or with the top flag as the sites of the village's streets.
pub fn check(name: &str, flags: u8, file: &[u8]) {
    crate::allow_caught_panics();
    let (mut options, mut sites) = (options(flags), None);
    let (name, network) = match flags & 0x80 {
        0 => (name, file),
        _ => {
            let sites = sites.insert(tempfile::NamedTempFile::new().expect("there is room"));
            sites.write_all(file).expect("there is room");
            options.sites = Some(sites.path().into());
            ("village.osm", &include_bytes!("../../fixtures/gis/village.osm")[..])
        }
    };
    match standoff_read::read_bytes(name, network, &options) {
        Ok(loaded) => round_trip::check(loaded.description),
        Err(error) => round_trip::check_message(error),
    }
}

/// An archive with the right checksums, which mutation alone would never get past.
pub fn zipped<'m>(members: impl Iterator<Item = (&'m str, &'m [u8])>) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, contents) in members {
        zip.start_file(name, stored).expect("the names differ");
        zip.write_all(contents).expect("there is room");
    }
    zip.finish().expect("there is room").into_inner()
}
