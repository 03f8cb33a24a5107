//! Shapefiles, as a network and as places. `NEXT` divides the input into the five files.

#![no_main]

use standoff_fuzz::gis;

const NAMES: [&str; 5] = ["roads.shp", "roads.shx", "roads.dbf", "roads.prj", "roads.cpg"];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let (flags, files) = gis::split(input);
    let ends = memchr::memmem::find_iter(files, b"NEXT").chain([files.len()]);
    let parts = ends.scan(0, |start, end| Some(&files[std::mem::replace(start, end + 4)..end]));
    let members = NAMES.into_iter().zip(parts).filter(|(_, part)| !part.is_empty());
    gis::check("roads.zip", flags, &gis::zipped(members));
});
