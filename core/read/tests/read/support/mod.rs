//! Reading files that a test has made, and what is required of the outcome.

pub mod judge;
pub mod layers;
pub mod maps;
pub mod random;
pub mod village;

use standoff_model::error::BadInput;
use standoff_model::{Description, Problem};
use standoff_read::{Loaded, Options};
use std::path::Path;

/// The outcome of reading.
pub struct ReadResult(pub Result<Loaded, BadInput>);

/// Reads the first of `files`, which lie in one folder, with flags as on a command line.
pub fn read_among(files: &[(&str, &[u8])], flags: &str) -> ReadResult {
    let folder = tempfile::tempdir().unwrap();
    for (name, contents) in files {
        std::fs::write(folder.path().join(name), contents).unwrap();
    }
    let mut options = options(flags);
    options.sites = options.sites.map(|name| folder.path().join(name));
    for file in options.protect.iter_mut().filter(|text| !text.starts_with('@')) {
        *file = folder.path().join(&file).display().to_string();
    }
    ReadResult(standoff_read::read(&folder.path().join(files[0].0), &options))
}

/// A flag that no value follows is a switch.
fn options(flags: &str) -> Options {
    let (mut options, mut words) = (Options::default(), flags.split_whitespace().peekable());
    while let Some(flag) = words.next() {
        let value = words.next_if(|word| !word.starts_with("--")).unwrap_or("true");
        options.set(flag.strip_prefix("--").expect(flags), value).expect(flags);
    }
    options
}

pub fn read(name: &str, contents: impl AsRef<[u8]>, flags: &str) -> ReadResult {
    read_among(&[(name, contents.as_ref())], flags)
}

pub fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures").join(name)).unwrap()
}

/// The text of one of the files that hold the same five edges.
pub fn sample(name: &str) -> String {
    String::from_utf8(fixture(&format!("variants/{name}"))).unwrap()
}

impl ReadResult {
    #[track_caller]
    pub fn loaded(self) -> Loaded {
        self.0.unwrap_or_else(|error| panic!("{error}"))
    }

    #[track_caller]
    pub fn description(self) -> Description {
        self.loaded().description
    }

    #[track_caller]
    pub fn problem(self) -> Problem {
        self.loaded().into_problem().unwrap_or_else(|error| panic!("{error}"))
    }

    /// The edges in play, as in `a-b 1, b-c 2`, or with `>` if they are directed.
    #[track_caller]
    pub fn edges(self) -> String {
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
    pub fn warned(self, phrase: &str) -> Self {
        self.has_note(phrase, true)
    }

    /// Requires one that only `info` shows.
    #[track_caller]
    pub fn noted(self, phrase: &str) -> Self {
        self.has_note(phrase, false)
    }

    #[track_caller]
    fn has_note(self, phrase: &str, important: bool) -> Self {
        let loaded = self.loaded();
        let mut notes = loaded.notes.iter();
        let found = notes.any(|note| note.important == important && note.text.contains(phrase));
        assert!(found, "no {phrase:?} in {:#?}", loaded.notes);
        Self(Ok(loaded))
    }

    /// Requires that reading, or else building the problem, fails with each of `phrases`.
    #[track_caller]
    pub fn refused(self, phrases: &[&str]) {
        let message = self.0.and_then(Loaded::into_problem).unwrap_err().to_string();
        for phrase in phrases {
            assert!(message.contains(phrase), "no {phrase:?} in: {message}");
        }
    }
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    std::io::Write::write_all(&mut encoder, bytes).unwrap();
    encoder.finish().unwrap()
}
