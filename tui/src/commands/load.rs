//! What every command does on its way from a file to a problem.

use crate::console;
use crate::flags;
use standoff_planner::{Ground, Loaded, Planner, Problem};
use std::path::Path;

/// Reads the file, and shows the assumptions that the user must not miss. Open ground comes as its
/// mesh.
pub fn read(args: &flags::Input) -> anyhow::Result<Loaded> {
    Ok(Ground::as_network(read_for_answer(args, false)?)?)
}

/// Takes what was read with `--ground`, and gives it this process's command line.
pub fn ground(loaded: Loaded) -> anyhow::Result<Ground> {
    Ok(Ground::new(loaded)?.with_command(command_line()))
}

/// Leaves open ground as it is, and does not show the assumptions that an answer `in_prose` will have as its cautions.
pub fn read_for_answer(args: &flags::Input, in_prose: bool) -> anyhow::Result<Loaded> {
    let loaded = args.read()?;
    let cautions = &loaded.description.remarks.cautions;
    let is_caution = |text: &str| in_prose && cautions.iter().any(|it| it.to_string() == text);
    let notes = loaded.notes.iter().filter(|note| note.important && !is_caution(&note.text));
    notes.for_each(|note| console::note(&note.text));
    Ok(loaded)
}

/// Builds the problem, and says if any quantity was rounded.
pub fn problem(loaded: Loaded) -> anyhow::Result<Problem> {
    let problem = loaded.into_problem()?;
    problem.noticeable_roundings().iter().for_each(|rounding| console::note(rounding));
    Ok(problem)
}

/// The same, as the way into the planner.
pub fn planner(loaded: Loaded) -> anyhow::Result<Planner> {
    Ok(announced(Planner::new(loaded)?))
}

/// Says if any quantity was rounded, and gives the planner this process's command line.
pub fn announced(planner: Planner) -> Planner {
    planner.problem().noticeable_roundings().iter().for_each(|rounding| console::note(rounding));
    planner.with_command(command_line())
}

fn command_line() -> String {
    let words = std::env::args_os().skip(1).map(|word| for_shell(&word.to_string_lossy()));
    let words: Vec<_> = ["standoff".into()].into_iter().chain(words).collect();
    words.join(" ")
}

/// Double quotes are what both of Windows' shells take, and PowerShell needs them for `@` and `,`.
fn for_shell(word: &str) -> String {
    let plain = if cfg!(windows) { r"+=:./\_-" } else { "@%+=:,./_-" };
    match !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || plain.contains(c)) {
        true => word.into(),
        false if cfg!(windows) => format!("\"{}\"", word.replace('"', "\"\"")),
        false => format!("'{}'", word.replace('\'', r"'\''")),
    }
}

/// The files that no output may replace.
pub fn inputs(args: &flags::Input) -> Vec<&Path> {
    [args.file.as_path()].into_iter().chain(args.options.files()).collect()
}
