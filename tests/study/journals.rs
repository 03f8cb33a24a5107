use crate::support::Folder;
use crate::{command, numbers, run, run_in, untimed};
use rustix::process::{Pid, Signal, kill_process};
use serde_json::json;
use standoff_study::journal::Contents;
use std::fs;
use std::path::PathBuf;
use std::process::Stdio;

const STUDY: &str = "compare @river-town.json --runs 3 --steps 4";

fn own_journals(folder: &Folder) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder.path("state/standoff")).into_iter().flatten();
    entries.map(|entry| entry.unwrap().path()).collect()
}

fn sharded() -> Folder {
    let folder = Folder::new();
    for shard in 1..=3 {
        run_in(&folder, &format!("{STUDY} --shard {shard}/3 --journal {shard}")).text();
    }
    folder
}

#[test]
fn a_killed_or_interrupted_study_resumes_without_any_flag() {
    let study = "compare @paper.json --algorithms ga,aco --runs 12 --proof-steps 0 --set IT=60 --threads 1 --json";
    let whole = untimed(run(study).json());
    for signal in [Signal::KILL, Signal::INT] {
        let folder = Folder::new();
        let child =
            command(&folder, study).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let kept = || {
            own_journals(&folder)
                .iter()
                .map(|path| fs::read_to_string(path).unwrap().lines().count())
                .sum::<usize>()
        };
        let began = std::time::Instant::now();
        while kept() < 4 {
            assert!(began.elapsed().as_secs() < 60, "no run was kept");
            std::thread::sleep(std::time::Duration::from_millis(1));
        }
        kill_process(Pid::from_child(&child), signal).unwrap();
        let stopped = crate::Run::from(child.wait_with_output().unwrap());
        if signal == Signal::INT {
            stopped.failed(1, &["the same command resumes"]);
        }

        let resumed = run_in(&folder, study);
        assert!(resumed.stderr.contains("resuming"), "{resumed:?}");
        assert_eq!(untimed(resumed.json()), whole);
        assert!(own_journals(&folder).is_empty());
    }
}

#[test]
fn a_journal_cut_anywhere_resumes_and_its_runs_are_not_done_again() {
    let (folder, study) = (Folder::new(), format!("{STUDY} --journal j --json"));
    let whole = run_in(&folder, &study).json();
    let journal = folder.read("j");
    assert_eq!(run_in(&folder, &study).json(), whole, "even the times are the kept ones");
    for length in [
        0,
        30,
        journal.find('\n').unwrap(),
        journal.len() / 2,
        journal.trim_end().rfind('\n').unwrap(),
    ] {
        assert_eq!(
            untimed(run_in(folder.write("j", &journal[..length]), &study).json()),
            untimed(whole.clone())
        );
        assert!(
            folder.read("j").starts_with(&journal[..journal[..length].rfind('\n').unwrap_or(0)])
        );
        assert_eq!(folder.read("j").lines().count(), 1 + 16);
    }
}

#[test]
fn a_file_that_is_not_this_studys_journal_is_left_alone() {
    let folder = sharded();
    folder.write("notes", "precious");
    let before = folder.read("1");
    run_in(&folder, &format!("{STUDY} --journal notes"))
        .refused(&["notes", "not a study's journal"]);
    run_in(&folder, &format!("{STUDY} --journal 1")).refused(&["differs in its shard"]);
    run_in(&folder, &format!("{STUDY} --journal 1 --shard 1/3 --power 50")).refused(&["scenario"]);
    assert_eq!((folder.read("notes").as_str(), folder.read("1")), ("precious", before));

    let held = fs::File::open(folder.path("1")).unwrap();
    held.lock().unwrap();
    run_in(&folder, &format!("{STUDY} --journal 1 --shard 1/3"))
        .failed(1, &["another study is writing"]);
}

#[test]
fn merged_shards_are_the_whole_study() {
    let (folder, whole) = (sharded(), untimed(run(&format!("{STUDY} --json")).json()));
    assert_eq!(untimed(run_in(&folder, "compare --merge 3 1 2 --json").json()), whole);
    // Saved by an editor on Windows, and with the study described again.
    folder.write("2", format!("\u{feff}{}", folder.read("2").trim_end().replace('\n', "\r\n")));
    assert_eq!(untimed(run_in(&folder, &format!("{STUDY} --json --merge 1 2 3")).json()), whole);
}

#[test]
fn a_merge_refuses_missing_doubled_and_mismatched_shards() {
    let folder = sharded();
    let refused = |journals: &str, phrases: &[&str]| {
        run_in(&folder, &format!("compare --merge {journals}")).refused(phrases)
    };
    refused("1 3", &["missing", "2/3"]);
    refused("1 2 3 2", &["2/3 is doubled"]);
    let others = [
        ("--seed 1 --shard 3/3", "seed"),
        ("--set ants=4 --shard 3/3", "parameters"),
        ("--strength 9 --shard 3/3", "scenario"),
        ("--shard 3/4", "same N"),
    ];
    for (flags, aspect) in others {
        run_in(&folder, &format!("{STUDY} {flags} --journal other")).text();
        refused("1 2 other", &["other", "does not match", aspect]);
        fs::remove_file(folder.path("other")).unwrap();
    }

    let third = folder.read("3");
    folder.write("cut", &third[..third.len() - 9]).write("joined", folder.read("2") + &third);
    folder.write("twice", format!("{third}{}\n", third.lines().last().unwrap()));
    refused("1 2 cut", &["unfinished", "1 of its 6 runs"]);
    refused("1 2 twice", &["line 8", "doubled"]);
    refused("1 joined", &["second journal"]);
    run_in(&folder, "tune --merge 1 2 3").refused(&["standoff compare --merge"]);
    run_in(&folder, &format!("{STUDY} --seed 9 --merge 1 2 3")).refused(&["command line", "seed"]);
}

#[test]
fn no_flipped_bit_goes_unnoticed() {
    let mut bytes = fs::read(crate::fixture("records/compare-2-of-2-v1.jsonl")).unwrap();
    for (place, bit) in (0..bytes.len()).flat_map(|place| (0..8).map(move |bit| (place, 1 << bit)))
    {
        bytes[place] ^= bit;
        assert!(
            Contents::parse(&bytes).ok().is_none_or(|contents| contents.runs.len() < 4),
            "{place}"
        );
        bytes[place] ^= bit;
    }
}

#[test]
fn version_2_is_written_only_for_damage() {
    let folder = Folder::new();
    for (scenario, version) in [("@river-town.json --measure edges", 1), ("@river-valley.json", 2)]
    {
        let flags = format!("--runs 1 --steps 1 --proof-steps 0 --journal {version}");
        run_in(&folder, &format!("compare {scenario} {flags}")).text();
        let opening = format!(r#"{{"data":{{"standoff_journal":{version},"#);
        assert!(folder.read(&version.to_string()).starts_with(&opening));
    }
}

#[test]
fn the_frozen_journal_of_version_2_opens() {
    let study = run("compare --merge @records/compare-v2.jsonl --json").json();
    let [valley, town] = [0, 1].map(|place| &study["instances"][place]);
    assert_eq!((&valley["damage"], &valley["lower_bound"]), (&json!(63), &json!(63)));
    assert_eq!((&town["standoff"], &town["status"]), (&json!(7.9), &json!("optimal")));
    assert_eq!(numbers(&study["algorithms"][1]["values"]), [0.0; 4]);
}

#[test]
fn the_frozen_journals_open() {
    let study = run(
        "compare --merge @records/compare-1-of-2-v1.jsonl @records/compare-2-of-2-v1.jsonl --json",
    )
    .json();
    assert_eq!(study["instances"][0]["standoff"], 7.9);
    assert_eq!(numbers(&study["algorithms"][1]["values"]), [5.6, 0.0, 0.0]);
    let tuning = run("tune --merge @records/tune-v1.jsonl --json").json();
    assert_eq!(tuning["best"], json!({"abandonment": 0.0575, "food-sources": 15, "iterations": 1}));
}
