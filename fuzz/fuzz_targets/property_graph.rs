//! The JSON of Neo4j and BloodHound. An input is one byte, whose bits are flags, and then the file.

#![no_main]

use standoff_fuzz::{gis, round_trip};
use standoff_read::Options;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let (flags, file) = gis::split(input);
    let chosen = [
        ("start-where", "labels=User"),
        ("target-where", "highvalue"),
        ("defend", "edges"),
        ("forbid", "type=MemberOf"),
        ("cost", "effort"),
        ("length", "effort"),
        ("undirected", "true"),
    ];
    let mut options = Options::default();
    for (_, (name, value)) in
        chosen.into_iter().enumerate().filter(|(bit, _)| flags >> bit & 1 == 1)
    {
        options.set(name, value).expect("the option exists");
    }
    match standoff_read::read_bytes("graph.json", file, &options) {
        Ok(loaded) => round_trip::check(loaded.description),
        Err(error) => round_trip::check_message(error),
    }
});
