//! OpenStreetMap's PBF and XML, packed or not.

#![no_main]

use standoff_fuzz::gis;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let (flags, file) = gis::split(input);
    gis::check("roads.osm", flags, file);
});
