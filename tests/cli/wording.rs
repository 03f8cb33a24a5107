//! The terminal speaks of the threat that was asked about, and puts the answer first.

use crate::support::{BINARY, Folder, fixture};
use crate::{assert_says, words};

#[test]
fn a_stored_instance_keeps_its_threats_words() {
    for (file, flags, said) in [
        (
            "walkthroughs/old-town.geojson",
            "vehicle --start 1 --target 101",
            ["The vehicle", " barrier"],
        ),
        ("river-town.json", "flood", ["The flood", " defences"]),
        (
            "variants/bridges.csv",
            "intruder --start gate --target town --power 20 --strength 30",
            ["The intruder", " control"],
        ),
    ] {
        let budget = if file.ends_with(".json") { "" } else { " --budget 2" };
        let (folder, file, flags) =
            (Folder::new(), fixture(file), format!("--threat {flags}{budget}"));
        folder.run(&[&["convert", &file, "in.standoff"], &words(&flags)[..]].concat()).text();
        let printed = folder.run(&words("solve in.standoff")).text();
        assert_says(&printed, &[said[0], said[1], "Not covered:"]);
        assert!(!printed.contains("attacker") && !printed.contains("facilit"), "{printed}");
    }
}

#[test]
fn a_flood_alone_is_told_what_it_needs_and_that_works() {
    let (folder, river) = (Folder::new(), fixture("walkthroughs/wend.geojson"));
    let command = ["solve", &river, "--threat", "flood"];
    let hint = folder.run(&command).stderr;
    assert_says(
        &hint,
        &["--power is how far the flood would run", "--start-at-sources --protect @"],
    );
    let flags = words(hint.split_once("for example, add ").unwrap().1.trim());
    let printed = folder.run(&[&command[..], &flags].concat()).text();
    assert_says(&printed, &["proven optimal", "Without defences the standoff is 0"]);
}

/// A street with a gap 1 km from its western end, and a loose piece beyond that.
#[cfg(unix)]
#[test]
fn only_notes_that_could_change_the_plan_are_printed_and_they_come_last() {
    let line = |from, to| {
        format!(
            r#"{{"type":"Feature","geometry":{{"type":"LineString","coordinates":[[{from},0],[{to},0]]}}}}"#
        )
    };
    let lines = [line(0.0, 0.009), line(0.00903, 0.012), line(-0.03, 0.0)].join(",");
    let folder = Folder::new();
    folder.write("a.geojson", format!(r#"{{"type":"FeatureCollection","features":[{lines}]}}"#));
    let both = |command: &str, beyond: u32| {
        let flags = "a.geojson --threat vehicle --protect @0,0 --budget 2 --start-beyond";
        let line = format!("'{BINARY}' {command} {flags} {beyond} 2>&1");
        let mut shell = std::process::Command::new("sh");
        String::from_utf8(
            shell.args(["-c", &line]).current_dir(folder.path("")).output().unwrap().stdout,
        )
        .unwrap()
    };
    assert!(!both("solve", 500).contains("note:"), "{}", both("solve", 500));
    assert_says(&both("info", 500), &["nearly touch", "in 2 pieces"]);
    for command in ["solve", "evaluate", "curve"] {
        let printed = both(command, 1500);
        let notes = &printed[printed.find("note:").unwrap()..];
        assert!(
            notes.contains("nearly touch") && notes.lines().all(|it| it.starts_with("note:")),
            "{printed}"
        );
    }
}
