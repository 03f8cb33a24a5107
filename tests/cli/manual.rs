//! The `console` blocks of the manual are run, and must print what the page shows.

use crate::support::{BINARY, Folder, Run, root};
use std::path::Path;
use std::process::Command;

/// Each command on a page, with the lines shown under it. A line of `...` stands for any lines.
fn commands(page: &str) -> Vec<(String, Vec<&str>)> {
    let mut commands: Vec<(String, Vec<_>)> = Vec::new();
    let blocks = page.split("```console\n").skip(1).map(|rest| rest.split_once("```").unwrap().0);
    for line in blocks.flat_map(str::lines) {
        match (line.strip_prefix("$ "), commands.last_mut()) {
            (Some(command), _) => commands.push((command.into(), Vec::new())),
            (None, Some((command, _))) if command.ends_with('\\') => command.extend(["\n", line]),
            (None, Some((_, shown))) => shown.extend(Some(line).filter(|&line| line != "...")),
            (None, None) => panic!("a block begins with output: {line}"),
        }
    }
    commands
}

fn follow(page: &str) {
    let text = std::fs::read_to_string(root().join(page)).unwrap();
    let commands = commands(&text);
    assert!(!commands.is_empty(), "{page} has no commands");
    let folder = Folder::new();
    std::os::unix::fs::symlink(root().join("fixtures"), folder.path("fixtures")).unwrap();
    let path = format!(
        "{}:{}",
        Path::new(BINARY).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    for (command, shown) in commands {
        let mut shell = Command::new("sh");
        shell
            .args(["-ec", &format!("exec 2>&1\n{command}")])
            .current_dir(folder.path(""))
            .env("PATH", &path);
        let printed = Run::from(shell.output().unwrap()).text();
        let mut lines = printed.lines();
        for line in shown {
            assert!(
                lines.any(|printed| printed == line),
                "{page}: `{command}` lacks {line:?}:\n{printed}"
            );
        }
    }
}

#[test]
fn readme() {
    follow("README.md");
}

#[test]
fn reference_pages() {
    [
        "docs/reference/commands.md",
        "docs/reference/model.md",
        "docs/reference/proofs.md",
        "docs/reference/results.md",
    ]
    .into_iter()
    .for_each(follow);
}

#[test]
fn checkpoints_on_streets() {
    follow("docs/guide/streets.md");
}

#[test]
fn flood_diversion() {
    follow("docs/guide/river.md");
}

#[test]
fn hardening_computers() {
    follow("docs/guide/computers.md");
}
