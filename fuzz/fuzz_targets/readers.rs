//! Every reader of networks, instances and sites.
//!
//! An input is a line with the file's extension and a letter for each flag, then the file. After a
//! form feed may come a second file: the nodes' positions for TNTP and DIMACS, or else `--sites`.

#![no_main]

use standoff_fuzz::round_trip;
use standoff_model::error::BadInput;
use standoff_read::{Coordinates, DecimalMark, Loaded, Options};
use std::fs;

const EXTENSIONS: [&str; 11] =
    ["txt", "json", "geojson", "csv", "tsv", "tntp", "graphml", "gml", "gr", "co", "inp"];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    standoff_fuzz::allow_caught_panics();
    let (head, files) = split(bytes, b'\n');
    let (extension, flags) = split(head, b' ');
    let extension = EXTENSIONS.into_iter().find(|known| known.as_bytes() == extension);
    match read(extension.unwrap_or("txt"), split(files, b'\x0c'), options(flags)) {
        Ok(loaded) => {
            loaded.notes.iter().for_each(|note| assert!(!note.text.is_empty()));
            round_trip::check(loaded.description);
        }
        Err(error) => round_trip::check_message(error),
    }
});

fn split(bytes: &[u8], separator: u8) -> (&[u8], &[u8]) {
    let mut parts = bytes.splitn(2, |&byte| byte == separator);
    (parts.next().unwrap_or_default(), parts.next().unwrap_or_default())
}

fn read(
    extension: &str,
    (first, second): (&[u8], &[u8]),
    mut options: Options,
) -> Result<Loaded, BadInput> {
    let name = format!("roads.{extension}");
    if second.is_empty() {
        return standoff_read::read_bytes(&name, first, &options);
    }
    let folder = tempfile::tempdir().expect("there is a temporary folder");
    let write = |name: &str, bytes| {
        let path = folder.path().join(name);
        fs::write(&path, bytes).expect("there is room");
        path
    };
    let path = match extension {
        "tntp" => {
            write("roads_node.tntp", second);
            write("roads_net.tntp", first)
        }
        "gr" => {
            write("roads.co", second);
            write(&name, first)
        }
        _ => {
            options.sites = Some(write("sites.csv", second));
            write(&name, first)
        }
    };
    standoff_read::read(&path, &options)
}

fn options(flags: &[u8]) -> Options {
    let mut options = Options::default();
    for flag in flags.iter().take(8) {
        match flag {
            b'd' => (options.directed, options.undirected) = (true, false),
            b'u' => (options.directed, options.undirected) = (false, true),
            b',' => options.decimal = Some(DecimalMark::Comma),
            b'.' => options.decimal = Some(DecimalMark::Point),
            b'g' => options.coordinates = Some(Coordinates::Degrees),
            b'p' => options.coordinates = Some(Coordinates::Plane),
            b'h' => options.length = Some("hops".into()),
            b'c' => options.length = Some("coordinates".into()),
            b'w' => options.length = Some("weight".into()),
            b'n' => (options.from, options.to) = (Some("2".into()), Some("1".into())),
            b's' => (options.start, options.target) = (vec!["1".into()], vec!["town".into()]),
            b'@' => options.start = vec!["@1,1".into()],
            b'b' => options.budget.extend("2".parse().ok()),
            b'm' => options.budget.extend("money=7.5".parse().ok()),
            b'V' => set(&mut options, "threat", "vehicle"),
            b'F' => set(&mut options, "threat", "flood"),
            b'I' => set(&mut options, "threat", "intruder"),
            b'A' => set(&mut options, "defend", "anywhere"),
            b'R' => set(&mut options, "require", "3"),
            b'1' => set(&mut options, "spare", "1"),
            b'f' => set(&mut options, "forbid", "tunnel"),
            b'$' => set(&mut options, "cost", "length"),
            b'P' => options.protect = vec!["@1,1".into()],
            b'B' => options.start_beyond = "2".parse().ok(),
            b'S' => options.start_at_sources = true,
            _ => {}
        }
    }
    options
}

fn set(options: &mut Options, name: &str, value: &str) {
    options.set(name, value).expect("the option exists");
}
