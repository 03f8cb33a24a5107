//! Answers on standard output, and messages on standard error.

use standoff_planner::words::for_terminal;
use std::cell::RefCell;
use std::io::{self, BufWriter, Write};

/// The reader of standard output has gone.
#[derive(Debug, thiserror::Error)]
#[error("standard output is closed")]
pub struct ClosedPipe;

/// Writes an answer to standard output. Unlike `print!`, it fails instead of panicking.
pub fn print(answer: impl AsRef<[u8]>) -> anyhow::Result<()> {
    print_with(|out| out.write_all(answer.as_ref()))
}

pub(crate) fn print_with(
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> anyhow::Result<()> {
    let mut stdout = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    fill(&mut stdout).and_then(|()| stdout.flush()).map_err(stdout_error)
}

/// Writes one JSON object to standard output.
pub fn print_json(answer: &impl serde::Serialize) -> anyhow::Result<()> {
    print(serde_json::to_string_pretty(answer)? + "\n")
}

/// Tells the user something on standard error, beside the answer.
pub fn note(text: &str) {
    HELD.with_borrow_mut(|held| match held {
        Some(notes) => notes.push(text.into()),
        None => message("note", text),
    });
}

thread_local! {
    static HELD: RefCell<Option<Vec<String>>> = const { RefCell::new(None) };
}

/// While it lives, notes wait. So they follow a command's answer, and still come before its error.
pub struct NotesLast(());

impl NotesLast {
    pub fn begin() -> Self {
        HELD.set(Some(Vec::new()));
        Self(())
    }
}

impl Drop for NotesLast {
    fn drop(&mut self) {
        HELD.take().iter().flatten().for_each(|text| note(text));
    }
}

pub(crate) fn message(kind: &str, text: &str) {
    let lines: Vec<_> = text.lines().map(for_terminal).collect();
    // If standard error is closed too, nobody is left to tell.
    let _ = writeln!(io::stderr(), "{kind}: {}", lines.join("\n"));
}

pub(crate) fn stdout_error(error: io::Error) -> anyhow::Error {
    match error.kind() {
        io::ErrorKind::BrokenPipe => ClosedPipe.into(),
        _ => anyhow::Error::new(error).context("cannot write to standard output"),
    }
}
