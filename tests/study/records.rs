//! Run records: writing them, replaying them, and finding what is false in them.

use crate::support::{Folder, fixture};
use crate::{command, run, run_in};
use serde_json::{Value, json};
use standoff_core::format::FormatError;
use standoff_core::record::{Record, wire};
use standoff_planner::step::replay;
use std::fs;
use std::io::{BufRead, BufReader};
use std::process::Stdio;

const OLD_EXACT_DIGEST: &str = "c19188e90be8d52a";

fn frozen(name: &str) -> Vec<u8> {
    fs::read(fixture(&format!("records/{name}"))).unwrap()
}

/// A folder with `forged.run`: a frozen record, changed and then given a right checksum.
fn forged(name: &str, change: impl FnOnce(&mut [u8])) -> Folder {
    let (mut bytes, folder) = (frozen(name), Folder::new());
    change(&mut bytes);
    wire::seal(&mut bytes).unwrap();
    folder.write("forged.run", bytes);
    folder
}

/// Replaces the last `old` in a record.
fn replace(bytes: &mut [u8], old: &[u8], new: &[u8]) {
    let place = bytes.windows(old.len()).rposition(|window| window == old).unwrap();
    bytes[place..][..new.len()].copy_from_slice(new);
}

#[track_caller]
fn assert_replays(folder: &Folder, solved: &Value) {
    let replayed = run_in(folder, "replay a.run --json").json();
    assert_eq!((&replayed["verified"], &replayed["checked"]), (&json!(true), &json!("steps")));
    for key in ["standoff", "upper_bound", "facilities", "digest", "algorithm", "seed", "steps"] {
        assert_eq!(replayed[key], solved[key], "{key}");
    }
}

#[test]
fn every_algorithm_replays_whether_it_finished_or_was_stopped() {
    let folder = Folder::new();
    for algorithm in ["exact", "ga", "aco", "abc", "babc-de", "mts"] {
        for limit in ["", "--steps 0", "--steps 9"] {
            let solve = format!(
                "solve @river-town.json --budget money=9.5 --seed 3 --algorithm {algorithm} {limit}"
            );
            assert_replays(
                &folder,
                &run_in(&folder, &format!("{solve} --record a.run --json")).json(),
            );
        }
    }
}

#[test]
fn the_exact_solver_replays_in_the_memory_that_it_had() {
    let folder = Folder::new();
    let solve = "solve @paper.json --memory 150K --steps 300 --record a.run --json";
    assert_replays(&folder, &run_in(&folder, solve).json());
}

const ENDLESS: &str = "solve @river-town.json --algorithm ga --set IT=1e9 --record a.run --json";

#[test]
fn a_run_ended_by_the_clock_replays() {
    let folder = Folder::new();
    assert_replays(&folder, &run_in(&folder, &format!("{ENDLESS} --time-limit 0.05")).json());
}

#[test]
fn a_run_ended_by_ctrl_c_replays() {
    let folder = Folder::new();
    let mut child =
        command(&folder, ENDLESS).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // Its first line of progress shows that it is searching.
    BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
    rustix::process::kill_process(
        rustix::process::Pid::from_child(&child),
        rustix::process::Signal::INT,
    )
    .unwrap();
    assert_replays(&folder, &crate::Run::from(child.wait_with_output().unwrap()).json());
}

#[test]
fn the_frozen_record_replays() {
    let replayed = run("replay @records/aco-v1.run --json").json();
    let facts = ["verified", "checked", "standoff", "digest", "seed", "steps"]
        .map(|key| replayed[key].clone());
    assert_eq!(json!(facts), json!([true, "steps", 5.6, "cd2cf81f7e230c8d", 7, 40]));
    assert_eq!(replayed["parameters"]["ants"], 12);
    assert_eq!(replayed["history"][1], json!({"step": 7, "standoff": 5.2, "upper_bound": 26.9}));
}

#[test]
fn a_record_of_an_older_revision_opens_whole_and_says_what_was_checked() {
    let replayed = run("replay @records/exact-revision-0-v1.run --json").json();
    let facts = ["verified", "checked", "standoff", "digest", "revision", "steps"]
        .map(|key| replayed[key].clone());
    assert_eq!(json!(facts), json!([true, "plans", 7.9, OLD_EXACT_DIGEST, 0, 1400]));
    let text = run("replay @records/exact-revision-0-v1.run").text().replace('\n', " ");
    assert!(text.contains("4 stored plans. The steps and the bounds were not checked"), "{text}");

    let bytes = frozen("exact-revision-0-v1.run");
    let problem = replay::problem("old", &Record::open(&bytes).unwrap()).unwrap();
    assert_eq!(problem.id(problem.instance().starts().next().unwrap()), "Highmoor Dam");
}

#[test]
fn the_frozen_record_of_a_team_opens_whole() {
    let replayed = run("replay @records/exact-team-v1.run --json").json();
    let facts = ["verified", "algorithm", "team", "standoff"].map(|key| replayed[key].clone());
    assert_eq!(json!(facts), json!([true, "exact", true, 7.9]));
}

#[test]
fn a_false_standoff_in_an_older_record_is_found() {
    // Step 1054 as a varint, and then its standoff in tenths.
    let folder = forged("exact-revision-0-v1.run", |bytes| {
        replace(bytes, &[0x9e, 0x08, 56], &[0x9e, 0x08, 57])
    });
    run_in(&folder, "replay forged.run")
        .failed(1, &["step 1054", "the standoff is 5.6, but the record says 5.7"]);
}

#[test]
fn an_algorithm_of_a_later_release_has_its_plans_checked() {
    let folder = forged("aco-v1.run", |bytes| replace(bytes, b"\x03aco\x01", b"\x03pso"));
    assert_eq!(run_in(&folder, "replay forged.run --json").json()["checked"], "plans");
}

#[test]
fn the_first_step_that_differs_is_named() {
    // The file ends with a tag of four bytes for each of steps 0 to 40, and the checksum.
    let folder = forged("aco-v1.run", |bytes| bytes[bytes.len() - 4 * (42 - 23)] ^= 1);
    let replay = run_in(&folder, "replay forged.run --json");
    let report: Value = serde_json::from_str(&replay.stdout).unwrap();
    assert_eq!((&report["verified"], &report["first_difference"]), (&json!(false), &json!(23)));
    replay.failed(1, &["at step 23"]);

    let other_seed =
        forged("aco-v1.run", |bytes| replace(bytes, b"\x03aco\x01\x07", b"\x03aco\x01\x08"));
    run_in(&other_seed, "replay forged.run").failed(1, &["at step 0"]);
    let other_evaporation =
        forged("aco-v1.run", |bytes| replace(bytes, b"evaporation\xa8", b"evaporation\xa9"));
    run_in(&other_evaporation, "replay forged.run").failed(1, &["at step 1:"]);
}

#[test]
fn every_truncation_and_flipped_bit_is_damage() {
    let mut bytes = frozen("aco-v1.run");
    for place in 0..bytes.len() {
        assert_eq!(Record::open(&bytes[..place]).err(), Some(FormatError::Damaged));
        for bit in 0..8 {
            bytes[place] ^= 1 << bit;
            assert_eq!(Record::open(&bytes).err(), Some(FormatError::Damaged));
            bytes[place] ^= 1 << bit;
        }
    }
    run_in(Folder::new().write("cut.run", &bytes[..900]), "replay cut.run")
        .refused(&["cut.run", "damaged"]);
}

#[test]
fn no_change_behind_a_right_checksum_panics() {
    let original = frozen("aco-v1.run");
    let after_instance = original.windows(4).rposition(|window| window == b"\x03aco").unwrap();
    for (place, change) in
        (after_instance..original.len()).flat_map(|place| [(place, 1), (place, 0x80)])
    {
        let mut bytes = original.clone();
        bytes[place] ^= change;
        wire::seal(&mut bytes).unwrap();
        match Record::open(&bytes) {
            Ok(record) => drop(replay::verify(&record, |_| ()).unwrap()),
            Err(error) => assert_eq!(error, FormatError::Damaged),
        }
    }
}

#[test]
fn what_is_no_record_is_refused() {
    run("replay @river-town.json").refused(&["not a run record", "--record"]);
    run("replay nowhere.run").refused(&["nowhere.run"]);
}

/// The frozen record of damage ends with its one section, and the checksum.
const DAMAGE_SECTION: [u8; 7] = [2, 5, 2, 112, 0, 71, 0];

/// The frozen record of damage with another section, under this algorithm's name.
fn with_section(section: &[u8], algorithm: &[u8; 3]) -> Vec<u8> {
    let frozen = frozen("aco-damage-v2.run");
    let fields = frozen[..frozen.len() - 4].strip_suffix(&DAMAGE_SECTION).unwrap();
    let mut bytes = [fields, section, &[0; 4]].concat();
    let name = bytes.windows(4).rposition(|window| window == b"\x03aco").unwrap() + 1;
    bytes[name..][..3].copy_from_slice(algorithm);
    wire::seal_as(2, &mut bytes).unwrap();
    bytes
}

#[test]
fn the_frozen_record_of_damage_replays() {
    let replayed = run("replay @records/aco-damage-v2.run --json").json();
    let facts = ["verified", "checked", "damage", "lower_bound", "upper_bound", "digest"];
    let facts = facts.map(|key| replayed[key].clone());
    assert_eq!(json!(facts), json!([true, "steps", 71, 0, null, "f1329593343ec8b3"]));
    assert_eq!(replayed["history"][0]["damage"], 112);

    let bytes = with_section(&DAMAGE_SECTION, b"aco");
    let problem = replay::problem("old", &Record::open(&bytes).unwrap()).unwrap();
    assert_eq!((problem.instance().starts().len(), problem.instance().recharges().len()), (3, 2));
}

#[test]
fn a_false_damage_or_bound_is_found_with_the_solver_and_without() {
    let folder = Folder::new();
    for (last, algorithm, words) in [
        ([70, 0], b"aco", "the damage is 71, but the record says 70"),
        ([70, 0], b"pso", "the damage is 71, but the record says 70"),
        ([71, 9], b"aco", "the lower bound is 0, but the record says 9"),
        ([71, 72], b"pso", "bound is above a stored plan's damage"),
    ] {
        folder
            .write("forged.run", with_section(&[&DAMAGE_SECTION[..5], &last].concat(), algorithm));
        run_in(&folder, "replay forged.run").failed(1, &["step 1", words]);
    }
}

#[test]
fn the_damages_are_needed_and_a_later_section_is_skipped_only_if_it_may_be() {
    let error = |section: &[u8]| Record::open(&with_section(section, b"aco")).err();
    assert_eq!(error(&[]), Some(FormatError::Damaged));
    assert_eq!(error(&[2, 3, 1, 112, 0]), Some(FormatError::Damaged));
    assert_eq!(error(&[&DAMAGE_SECTION[..], &[3, 1, 9]].concat()), None);
    assert_eq!(
        error(&[&DAMAGE_SECTION[..], &[4, 1, 9]].concat()),
        Some(FormatError::UnknownSection(4))
    );
}

#[test]
fn every_algorithm_replays_on_every_feature_in_the_earliest_version_that_will_do() {
    let folder = Folder::new();
    for (flags, versions) in [
        ("", [1, 1]),
        ("--measure edges --defend both --prefer margin", [1, 2]),
        ("--measure straight --power inf --strength inf --prefer cost", [1, 2]),
        ("--objective damage", [2, 2]),
    ] {
        for algorithm in ["exact", "ga", "aco", "abc", "babc-de", "mts"] {
            let search = format!("--algorithm {algorithm} --steps 3 --record a.run --json");
            let solved =
                run_in(&folder, &format!("solve @river-town.json {flags} {search}")).json();
            let replayed = run_in(&folder, "replay a.run --json").json();
            assert_eq!(
                (&replayed["verified"], &replayed["checked"]),
                (&json!(true), &json!("steps"))
            );
            for key in ["standoff", "upper_bound", "damage", "lower_bound", "facilities", "digest"]
            {
                assert_eq!(replayed[key], solved[key], "{key} of {algorithm} {flags}");
            }
            let bytes = fs::read(folder.path("a.run")).unwrap();
            let instance = Record::open(&bytes).unwrap().file().version();
            assert_eq!([bytes[8].into(), instance], versions, "{flags}");
        }
    }
}
