//! After a deliberate change, renew the snapshots with `INSTA_UPDATE=always cargo test --test cli`.

use crate::support::{Folder, standoff};
use crate::{assert_says, words};

#[test]
fn the_program() {
    insta::assert_snapshot!(standoff(&["-h"]).text());
}

#[test]
fn solve() {
    insta::assert_snapshot!(standoff(&["solve", "-h"]).text());
    assert_says(
        &standoff(&["solve", "--help"]).text(),
        &["Parameters for --set", "mts tabu-length"],
    );
}

#[test]
fn completions_know_the_commands_flags_and_algorithms() {
    for shell in ["bash", "zsh", "fish"] {
        assert_says(
            &standoff(&["completions", shell]).text(),
            &["curve", "recharge-at", "babc-de"],
        );
    }
}

#[test]
fn each_command_has_a_man_page() {
    let folder = Folder::new();
    folder.run(&words("man -o man1")).text();
    assert_eq!(folder.read("man1/standoff.1"), standoff(&["man"]).text());
    assert_says(
        &folder.read("man1/standoff-solve.1"),
        &[".TH standoff-solve 1", r"\-\-time\-limit"],
    );
}

#[test]
fn a_mistyped_command_is_not_taken_for_a_file() {
    standoff(&words("sovle in.json")).refused(&["did you mean `standoff solve`"]);
    let folder = Folder::new();
    folder.write("curves", crate::bridges().to_string());
    assert_says(&folder.run(&["curves"]).text(), &["Standoff 10"]);
}
