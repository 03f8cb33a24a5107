//! From files and flags to instances.

mod decimals;
mod geometry;
mod gis;
mod graphs;
mod joins;
mod json;
mod judge;
mod limits;
mod line_formats;
mod maps;
mod matrices;
mod passage;
mod places;
mod saved_text;
mod scenario;
mod sites;
mod stored;
mod straight;
mod systems;
mod tables;
mod threats;
mod version_2;

use clap::Parser;
use standoff::error::BadInput;
use standoff::input::{Args, Loaded};
use std::path::Path;

/// The outcome of reading.
struct Reading(Result<Loaded, BadInput>);

/// Reads the first of `files`, which lie in one folder, with flags as on a command line.
fn read_among(files: &[(&str, &[u8])], flags: &str) -> Reading {
    #[derive(Parser)]
    struct Line {
        #[command(flatten)]
        args: Args,
    }
    let folder = tempfile::tempdir().unwrap();
    for (name, contents) in files {
        std::fs::write(folder.path().join(name), contents).unwrap();
    }
    let words = ["standoff", files[0].0].into_iter().chain(flags.split_whitespace());
    let mut args = Line::parse_from(words).args;
    args.file = folder.path().join(args.file);
    args.options.sites = args.options.sites.map(|name| folder.path().join(name));
    for file in args.options.protect.iter_mut().filter(|text| !text.starts_with('@')) {
        *file = folder.path().join(&file).display().to_string();
    }
    Reading(args.read())
}

fn read(name: &str, contents: impl AsRef<[u8]>, flags: &str) -> Reading {
    read_among(&[(name, contents.as_ref())], flags)
}

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("../fixtures").join(name)).unwrap()
}

/// The text of one of the files that hold the same five edges.
fn sample(name: &str) -> String {
    String::from_utf8(fixture(&format!("variants/{name}"))).unwrap()
}

impl Reading {
    #[track_caller]
    fn loaded(self) -> Loaded {
        self.0.unwrap_or_else(|error| panic!("{error}"))
    }

    #[track_caller]
    fn description(self) -> standoff::model::Description {
        self.loaded().description
    }

    #[track_caller]
    fn problem(self) -> standoff::model::Problem {
        self.loaded().into_problem().unwrap_or_else(|error| panic!("{error}"))
    }

    /// The edges in play, as in `a-b 1, b-c 2`, or with `>` if they are directed.
    #[track_caller]
    fn edges(self) -> String {
        let description = self.description();
        let (id, link) =
            (|node| description.nodes.id(node), if description.directed { '>' } else { '-' });
        let edges = description
            .edges_in_play()
            .map(|e| format!("{}{link}{} {}", id(e.from), id(e.to), e.length));
        edges.collect::<Vec<_>>().join(", ")
    }

    /// Requires a note with `phrase` that every command shows.
    #[track_caller]
    fn warned(self, phrase: &str) -> Self {
        let loaded = self.loaded();
        let found = loaded.notes.iter().any(|note| note.important && note.text.contains(phrase));
        assert!(found, "no {phrase:?} in {:#?}", loaded.notes);
        Self(Ok(loaded))
    }

    /// Requires that reading, or else building the problem, fails with each of `phrases`.
    #[track_caller]
    fn refused(self, phrases: &[&str]) {
        let message = self.0.and_then(Loaded::into_problem).unwrap_err().to_string();
        for phrase in phrases {
            assert!(message.contains(phrase), "no {phrase:?} in: {message}");
        }
    }
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    std::io::Write::write_all(&mut encoder, bytes).unwrap();
    encoder.finish().unwrap()
}
