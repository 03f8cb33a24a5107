//! Workbooks, as a network and as sites. An input that is XML becomes a sheet of one.

#![no_main]

use standoff_fuzz::gis;
use std::io::{Cursor, Read};

const XLSX: &[u8] = include_bytes!("../../../fixtures/gis/village.xlsx");
const ODS: &[u8] = include_bytes!("../../../fixtures/gis/village.ods");

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let (flags, file) = gis::split(input);
    let book = match file {
        [b'<', b'w', ..] => with_member(XLSX, "xl/worksheets/sheet2.xml", file),
        [b'<', ..] => with_member(ODS, "content.xml", file),
        _ => file.into(),
    };
    gis::check("roads.xlsx", flags, &book);
});

fn with_member(book: &[u8], replaced: &str, contents: &[u8]) -> Vec<u8> {
    let mut zip = zip::ZipArchive::new(Cursor::new(book)).expect("the fixture is sound");
    let members: Vec<_> = (0..zip.len())
        .map(|index| {
            let (mut member, mut bytes) = (zip.by_index(index).expect("it is sound"), Vec::new());
            member.read_to_end(&mut bytes).expect("it is sound");
            (member.name().expect("it is sound").into_owned(), bytes)
        })
        .collect();
    let chosen = members.iter().map(|(name, bytes)| match name == replaced {
        true => (replaced, contents),
        false => (name.as_str(), &bytes[..]),
    });
    gis::zipped(chosen)
}
