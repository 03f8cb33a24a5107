//! Signals, limits of time, and output that nobody reads.

use crate::support::{Folder, Run, fixture};
use crate::{assert_says, bridges, holding, words};
use rustix::process::{Pid, Signal, kill_process};
use std::fs::File;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

/// A search that would go on for hours.
fn endless(folder: &Folder, flags: &str) -> Command {
    let mut command = folder.command(&["solve", &fixture("paper.json")]);
    command.args(words("--algorithm ga --set iterations=1000000 --json")).args(words(flags));
    command
}

#[test]
fn a_long_run_shows_both_bounds_and_a_signal_gives_the_best_plan_so_far() {
    for signal in [Signal::INT, Signal::TERM] {
        let folder = Folder::new();
        let mut command = endless(&folder, "-o plan.json");
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let mut progress = String::new();
        BufReader::new(child.stderr.take().unwrap()).read_line(&mut progress).unwrap();
        kill_process(Pid::from_child(&child), signal).unwrap();
        let answer = Run::from(child.wait_with_output().unwrap()).json();
        assert_says(&progress, &["best standoff", "upper bound"]);
        assert_eq!([&answer["ending"], &answer["status"]], ["interrupted", "feasible"]);
        assert_eq!(answer["feasible"], true);
        assert!(folder.read("plan.json").contains(answer["digest"].as_str().unwrap()));
    }
}

#[test]
fn the_time_limit_ends_a_search_and_quiet_shows_no_progress() {
    let run = Run::from(endless(&Folder::new(), "--time-limit 0.6 --quiet").output().unwrap());
    assert_eq!(run.stderr, "");
    let answer = run.json();
    assert_eq!(answer["ending"], "time_limit");
    assert!(answer["solver_seconds"].as_f64().unwrap() >= 0.6);
}

#[test]
fn a_closed_pipe_is_no_error_and_costs_no_file() {
    let folder = holding(&bridges());
    for command in ["solve in.json -o plan.json", "generate band", "--help", "completions bash"] {
        let (_, writer) = std::io::pipe().unwrap();
        let run = Run::from(folder.command(&words(command)).stdout(writer).output().unwrap());
        assert_eq!((run.code, run.stderr.as_str()), (Some(0), ""), "{command}");
    }
    assert!(folder.path("plan.json").exists());
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let folder = holding(&bridges());
    let full = File::options().write(true).open("/dev/full").unwrap();
    let run = Run::from(folder.command(&words("solve in.json")).stdout(full).output().unwrap());
    run.failed(1, &["cannot write to standard output"]);
}

#[test]
fn a_dash_reads_standard_input() {
    let town = File::open(fixture("river-town.json")).unwrap();
    let run = Folder::new().command(&words("solve - --power 66 --json")).stdin(town).output();
    assert_eq!(Run::from(run.unwrap()).json()["standoff"], 4);
}
