//! Finished runs on disk: a line of JSON for the design, and then one for each run as it ends.
//!
//! Lines are only ever appended, and each has a checksum. A kill can tear the last one alone.

use super::design::{Design, Run, Subject};
use super::shard::Shard;
use anyhow::Context;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use standoff_planner::BadInput;
use std::collections::BTreeMap;
use std::fs::{self, File, TryLockError};
use std::io::{Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

/// Version 2 adds damage, and is written only for a study that has it.
const VERSION: u32 = 2;
/// How every journal begins.
const OPENING: &str = r#"{"data":{"standoff_journal":"#;

#[derive(Serialize, Deserialize)]
struct CheckedLine<'l> {
    #[serde(borrow)]
    data: &'l RawValue,
    crc: u32,
}

#[derive(Serialize, Deserialize)]
struct JournalHeader<D> {
    standoff_journal: u32,
    shard: Shard,
    design: D,
}

/// What a journal holds.
pub struct Contents {
    /// That of the whole study.
    pub design: Design,
    pub(super) shard: Shard,
    /// The finished runs, by task.
    pub runs: BTreeMap<usize, Run>,
}

/// A journal that this process alone is writing.
pub struct Journal {
    file: File,
    /// Where it is.
    pub path: PathBuf,
}

fn checksum(text: &str) -> u32 {
    let mut crc = flate2::Crc::new();
    crc.update(text.as_bytes());
    crc.sum()
}

fn encode(value: &impl Serialize) -> anyhow::Result<String> {
    let data = serde_json::value::to_raw_value(value)?;
    Ok(serde_json::to_string(&CheckedLine { data: &data, crc: checksum(data.get()) })? + "\n")
}

/// The data of a line that is whole.
fn unwrap(line: &[u8]) -> Option<&str> {
    let line = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line);
    let CheckedLine { data, crc } = serde_json::from_slice(line).ok()?;
    (checksum(data.get()) == crc).then_some(data.get())
}

fn decode<T: DeserializeOwned>(line: &[u8]) -> Option<T> {
    serde_json::from_str(unwrap(line)?).ok()
}

/// The bytes up to the end of the last whole line. An editor may have dropped its line break.
fn whole_lines(bytes: &[u8]) -> &[u8] {
    let (ended, rest) = bytes.split_at(memchr::memrchr(b'\n', bytes).map_or(0, |last| last + 1));
    if unwrap(rest).is_some() { bytes } else { ended }
}

fn parse_header(line: &[u8]) -> Result<JournalHeader<Design>, BadInput> {
    #[derive(Deserialize)]
    struct Version {
        standoff_journal: u32,
    }
    if let Some(Version { standoff_journal: version }) =
        decode(line).filter(|v: &Version| v.standoff_journal > VERSION)
    {
        return Err(BadInput::new(format!(
            "the journal has format version {version}, and needs a newer release"
        )));
    }
    decode(line)
        .ok_or_else(|| BadInput::new("this is not a study's journal, or its first line is damaged"))
}

/// Where the system has programs keep what outlasts one run.
fn state_folder() -> Option<PathBuf> {
    let (variable, in_home) = match cfg!(windows) {
        true => ("LOCALAPPDATA", r"AppData\Local"),
        false => ("XDG_STATE_HOME", ".local/state"),
    };
    let named = std::env::var_os(variable).map(PathBuf::from).filter(|path| path.is_absolute());
    named.or_else(|| Some(std::env::home_dir()?.join(in_home)))
}

impl Contents {
    /// Reads a journal, leaving out a last line that was never finished.
    pub fn parse(bytes: &[u8]) -> Result<Self, BadInput> {
        let mut lines = whole_lines(bytes).split(|&byte| byte == b'\n').zip(1..);
        let JournalHeader { design, shard, .. } = parse_header(lines.next().unwrap_or_default().0)?;
        let (design, mut runs) = (design.checked()?, BTreeMap::new());
        for (line, number) in lines.filter(|(line, _)| !line.trim_ascii().is_empty()) {
            let fault = |what: &str| BadInput::new(what).at_line(number);
            if line.starts_with(OPENING.as_bytes()) {
                return Err(fault("a second journal begins here")
                    .hint("give each to --merge as a file of its own"));
            }
            let run =
                decode(line).filter(|run: &Run| shard.tasks(design.tasks()).contains(&run.task));
            let run = run.filter(|run| design.suits(run)).ok_or_else(|| {
                fault("the line is damaged").hint("delete it, and resume the study")
            })?;
            if runs.insert(run.task, run).is_some() {
                return Err(fault("this run is doubled").hint("delete the line"));
            }
        }
        Ok(Self { design, shard, runs })
    }

    pub(super) fn read(path: &Path) -> Result<Self, BadInput> {
        let contents = fs::read(path).map_err(BadInput::new).and_then(|bytes| Self::parse(&bytes));
        contents.map_err(|error| error.in_file(path.display()))
    }
}

impl Journal {
    /// Begins a journal, or takes up one of the same study with the runs that it has.
    pub fn open(
        path: &Path,
        design: &Design,
        shard: Shard,
    ) -> anyhow::Result<(Self, BTreeMap<usize, Run>)> {
        let name = path.display();
        let cannot = || format!("cannot keep a journal in {name}");
        // Windows cannot shorten a file that is open for appending.
        let mut options = File::options();
        options.read(true).write(true).append(cfg!(unix)).create(true).truncate(false);
        let mut file = options.open(path).with_context(cannot)?;
        anyhow::ensure!(file.metadata()?.is_file(), "{}: it is not a plain file", cannot());
        // Some network file systems have no locks, and that is no reason to refuse them.
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            anyhow::bail!("another study is writing {name}");
        }
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes).with_context(cannot)?;

        let version = if design.instances.iter().any(Subject::is_damage) { VERSION } else { 1 };
        let header = encode(&JournalHeader { standoff_journal: version, shard, design })?;
        let mut journal = Self { file, path: path.into() };
        if let Some(rest) = header.as_bytes().strip_prefix(&bytes[..]) {
            journal.file.write_all(rest).with_context(cannot)?;
            return Ok((journal, BTreeMap::new()));
        }
        let contents = Contents::parse(&bytes).map_err(|error| error.in_file(&name))?;
        if let Some(aspect) =
            design.difference(&contents.design).or((contents.shard != shard).then_some("shard"))
        {
            let error = BadInput::new(format!(
                "this is the journal of another study, which differs in its {aspect}"
            ));
            return Err(error
                .in_file(name)
                .hint("name another file with --journal, or delete this one")
                .into());
        }
        let kept = whole_lines(&bytes);
        journal.file.set_len(kept.len() as u64).with_context(cannot)?;
        journal.file.seek(SeekFrom::End(0)).with_context(cannot)?;
        if !kept.ends_with(b"\n") {
            journal.file.write_all(b"\n").with_context(cannot)?;
        }
        Ok((journal, contents.runs))
    }

    /// Where the journal of `design` goes if the user names no file.
    pub fn default_path(design: &Design) -> anyhow::Result<PathBuf> {
        let folder = state_folder().context("there is no home folder")?.join("standoff");
        fs::create_dir_all(&folder).with_context(|| format!("cannot make {}", folder.display()))?;
        Ok(folder.join(format!(
            "{}-{:08x}.jsonl",
            design.command(),
            checksum(&serde_json::to_string(design)?)
        )))
    }

    /// Adds a line for `run`.
    pub fn append(&mut self, run: &Run) -> anyhow::Result<()> {
        self.file
            .write_all(encode(run)?.as_bytes())
            .with_context(|| format!("cannot write {}", self.path.display()))
    }

    /// Waits until every line is on the disk.
    pub fn sync(&self) -> anyhow::Result<()> {
        self.file.sync_all().with_context(|| format!("cannot write {}", self.path.display()))
    }
}
