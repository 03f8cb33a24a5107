//! The `console` blocks of the manual are run, and must print what the page shows.

use crate::support::{BINARY, Folder, Run, root};
use std::path::{Path, PathBuf};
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

/// The pages in `folder`, at any depth.
fn pages(folder: &Path) -> Vec<PathBuf> {
    let entries = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let files = entries.flat_map(|path| if path.is_dir() { pages(&path) } else { vec![path] });
    files.filter(|file| file.extension().is_some_and(|extension| extension == "md")).collect()
}

/// Runs a page's commands in a folder of their own. Returns whether it has any.
fn follow(page: &Path) -> bool {
    let text = std::fs::read_to_string(page).unwrap();
    let commands = commands(&text);
    let folder = Folder::new();
    std::os::unix::fs::symlink(root().join("fixtures"), folder.path("fixtures")).unwrap();
    let path = format!(
        "{}:{}",
        Path::new(BINARY).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    for (command, shown) in &commands {
        let mut shell = Command::new("sh");
        shell
            .args(["-ec", &format!("exec 2>&1\n{command}")])
            .current_dir(folder.path(""))
            .env("PATH", &path);
        let printed = Run::from(shell.output().unwrap()).text();
        let mut lines = printed.lines();
        for &line in shown {
            assert!(
                lines.any(|printed| printed == line),
                "{}: `{command}` lacks {line:?}:\n{printed}",
                page.display()
            );
        }
    }
    !commands.is_empty()
}

#[test]
fn readme() {
    assert!(follow(&root().join("README.md")));
}

#[test]
fn every_page() {
    let docs = root().join("docs");
    let followed: Vec<_> = pages(&docs).into_iter().filter(|page| follow(page)).collect();
    for part in ["guide", "reference", "internals"] {
        assert!(followed.iter().any(|page| page.starts_with(docs.join(part))), "none in {part}");
    }
}
