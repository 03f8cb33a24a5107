//! No output replaces an input or another output, whatever it is called.

use crate::support::Folder;
use crate::{bridges, holding, words};
use std::fs::{self, File};

const SCENARIO: &str = "--start 1 --target 2 --power 9 --strength 9 --budget 1";

#[test]
fn a_companion_file_is_an_input() {
    let folder = Folder::new();
    folder.write("a.gr", "p sp 2 1\na 1 2 5\n").write("A.CO", "v 1 0 0\n");
    folder
        .write("a_net.tntp", "<NUMBER OF NODES> 2\n1 2 9 5 ;\n")
        .write("a_node.tntp", "1 0 0 ;\n");
    for (network, companion) in [("a.gr", "A.CO"), ("a_net.tntp", "./a_node.tntp")] {
        let line = format!("solve {network} {SCENARIO} --record {companion}");
        folder.run(&words(&line)).refused(&["is an input"]);
    }
    assert_eq!(folder.read("A.CO"), "v 1 0 0\n");
}

#[test]
fn a_file_on_standard_input_is_an_input() {
    let folder = holding(&bridges());
    let before = folder.read("in.json");
    for line in ["solve - -o in.json", "info - -o in.json", "convert /dev/stdin in.json"] {
        let input = File::open(folder.path("in.json")).unwrap();
        let output = folder.command(&words(line)).stdin(input).output().unwrap();
        assert_eq!(
            (output.status.code(), folder.read("in.json")),
            (Some(2), before.clone()),
            "{line}"
        );
    }
}

#[test]
fn two_names_of_one_new_file_are_one_output() {
    let folder = holding(&bridges());
    fs::create_dir(folder.path("d")).unwrap();
    std::os::unix::fs::symlink(".", folder.path("here")).unwrap();
    std::os::unix::fs::symlink("../plan.json", folder.path("d/link")).unwrap();
    for other in ["d/../plan.json", "here/plan.json", "d/link"] {
        let line = format!("solve in.json -o plan.json --record {other}");
        folder.run(&words(&line)).refused(&["two outputs"]);
    }
    assert!(!folder.path("plan.json").exists());
}

#[test]
fn a_journal_that_is_yet_to_be_made_is_not_replaced_by_the_findings() {
    let line = "compare in.json --journal runs.json -o ./runs.json";
    holding(&bridges()).run(&words(line)).refused(&["runs.json"]);
}
