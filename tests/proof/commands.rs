//! `solve --proof` and `verify`, as users run them.

use crate::support::{Folder, Run, fixture, standoff};
use rustix::process::{Pid, Signal, kill_process};
use serde_json::json;
use std::fs;
use std::io::{BufRead, BufReader};
use std::process::Stdio;

fn run(folder: &Folder, command: &str) -> Run {
    folder.run(&command.split(' ').collect::<Vec<_>>())
}

/// The frozen proof as `proof`, and its instance as `in.json`.
fn frozen() -> Folder {
    let folder = Folder::new();
    folder.write("in.json", fs::read(fixture("proofs/streets.json")).unwrap());
    folder.write("proof", fs::read(fixture("proofs/streets-v1.proof")).unwrap());
    folder
}

fn names(folder: &Folder) -> Vec<String> {
    let entries = fs::read_dir(folder.path("")).unwrap();
    let mut names: Vec<_> =
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn version_1_holds_for_good() {
    let folder = frozen();
    let report = run(&folder, "verify in.json proof --json").json();
    let claim = ["verified", "status", "standoff", "upper_bound"].map(|key| &report[key]);
    assert_eq!(json!(claim), json!([true, "optimal", 2, 2]));
    let proof = folder.read("proof");
    for part in ["out-of-reach", "full-tank", "both-legs", "fix", "branch", "split", "+ "] {
        assert!(proof.contains(part), "the frozen proof has no `{part}`");
    }
    let [roads, proof] = ["proofs/two-roads.json", "proofs/two-roads-v1.proof"].map(fixture);
    assert_eq!(standoff(&["verify", &roads, &proof, "--json"]).json()["status"], "optimal");
}

#[test]
fn a_proof_says_what_solve_said_in_any_format_and_however_it_is_saved() {
    let folder = Folder::new();
    let town = fixture("river-town.json");
    let answer = folder.run(&["solve", &town, "--json", "--proof", "plain"]).json();
    folder.run(&["solve", &town, "--proof", "packed.GZ"]).text();
    folder.run(&["convert", &town, "town.standoff"]).text();
    assert!(fs::read(folder.path("packed.GZ")).unwrap().starts_with(&[0x1f, 0x8b]));
    fs::rename(folder.path("packed.GZ"), folder.path("packed")).unwrap();
    let edited = folder.read("plain").replace(' ', " \t").replace('\n', "\r\n\r\n # a note\r\n");
    folder.write("edited", format!("\u{feff}{edited}"));

    for (instance, proof) in [(&*town, "plain"), ("town.standoff", "packed"), (&town, "edited")] {
        let report = folder.run(&["verify", instance, proof, "--json"]).json();
        for key in ["status", "standoff", "upper_bound", "facilities"] {
            assert_eq!(report[key], answer[key], "{key} in {proof}");
        }
    }
    let (mut piped, proof) = (folder.command(&["verify", &town, "-"]), folder.path("packed"));
    let piped = piped.stdin(fs::File::open(proof).unwrap()).output().unwrap();
    assert!(Run::from(piped).text().contains("is optimal"));
}

#[test]
fn a_search_cut_short_and_a_heuristic_prove_their_weaker_bounds() {
    let folder = frozen();
    for flags in ["--steps 0", "--algorithm ga --steps 3"] {
        let answer = run(&folder, &format!("solve in.json --json --proof weak {flags}")).json();
        let report = run(&folder, "verify in.json weak --json").json();
        assert_eq!(report["status"], "feasible");
        for key in ["standoff", "upper_bound", "facilities"] {
            assert_eq!(report[key], answer[key], "{key} with {flags}");
        }
        assert!(!run(&folder, "verify in.json weak").text().contains("optimal"));
    }
}

#[test]
fn a_proof_that_fails_gives_exit_code_1_the_line_and_the_reason() {
    let folder = frozen();
    let proof = folder.read("proof");
    let lines = proof.lines().count();
    let cut_short: Vec<_> = proof.lines().take(lines - 2).collect();
    for (text, phrases) in [
        (cut_short.join("\n"), [&*format!("line {}:", lines - 2), "ends before"]),
        (proof.replacen("sum ", "sum \x1b[2J ", 1), ["does not hold", r"\u{1b}[2J"]),
        (proof.replacen("proof 1", "proof 5", 1), ["line 1:", "upgrade standoff"]),
        (folder.read("in.json"), ["line 1:", "not a proof"]),
        (String::new(), ["line 1:", "not a proof"]),
    ] {
        let run = run(folder.write("bad", text), "verify in.json bad");
        assert_eq!(run.stdout, "");
        run.failed(1, &phrases);
    }

    let other = run(&folder, "verify in.json proof --power 3 --json");
    let report: serde_json::Value = serde_json::from_str(&other.stdout).unwrap();
    let verdict = ["verified", "line", "standoff"].map(|key| &report[key]);
    assert_eq!(json!(verdict), json!([false, 2, null]));
    other.failed(1, &["another instance", report["reason"].as_str().unwrap()]);

    let (_, closed) = std::io::pipe().unwrap();
    let mut unread = folder.command(&["verify", "in.json", "bad", "--json"]);
    Run::from(unread.stdout(closed).output().unwrap()).failed(1, &["does not hold"]);
}

#[test]
fn damaged_gzip_fails_even_after_the_last_line() {
    let folder = frozen();
    run(&folder, "solve in.json --proof proof.gz").text();
    let mut packed = fs::read(folder.path("proof.gz")).unwrap();
    let checksum = packed.len() - 8;
    run(folder.write("half", &packed[..checksum / 2]), "verify in.json half")
        .failed(1, &["damaged"]);
    packed[checksum] ^= 1;
    run(folder.write("flipped", packed), "verify in.json flipped").failed(1, &["damaged"]);
}

#[test]
fn bad_usage_gives_exit_code_2() {
    let folder = frozen();
    run(&folder, "verify in.json").refused(&["<PROOF>"]);
    run(&folder, "verify in.json absent").refused(&["absent", "cannot be read"]);
    run(&folder, "verify in.json .").refused(&["cannot be read"]);
    run(&folder, "verify absent.json proof").refused(&["absent.json"]);
    run(&folder, "verify proof in.json").refused(&["the instance comes first"]);
    run(&folder, "solve in.json --proof in.json").refused(&["is an input"]);
    standoff(&["solve", &fixture("paper.json"), "--proof", "no/proof"]).failed(1, &["no/proof"]);
}

#[test]
fn a_proof_out_of_time_leaves_the_answer_and_the_old_file() {
    let folder = frozen();
    let old = folder.read("proof");
    let run = run(&folder, "solve in.json --time-limit 1e-9 --json --proof proof");
    assert!(run.stdout.contains("\"upper_bound\""));
    run.failed(1, &["cannot write proof", "time limit"]);
    assert_eq!(
        (folder.read("proof"), names(&folder)),
        (old, ["in.json", "proof"].map(String::from).into())
    );
}

/// The proof of a long road fills a pipe, which holds it up until the signal has been sent.
#[test]
fn a_signal_ends_a_proof_and_leaves_the_answer() {
    let folder = Folder::new();
    let road: String = (0..50_000).map(|node| format!("{node},{},1\n", node + 1)).collect();
    folder.write("road.csv", format!("from,to,length\n{road}"));
    let mut command =
        folder.command(&["solve", "road.csv", "-o", "plan.json", "--proof", "/dev/stdout"]);
    command.args("--start 0 --target 50000 --power 50000 --strength 1 --budget 0".split(' '));
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    assert!(lines.any(|line| line.starts_with("standoff-proof")));
    kill_process(Pid::from_child(&child), Signal::INT).unwrap();
    assert!(lines.all(|line| line != "end"));
    Run::from(child.wait_with_output().unwrap()).failed(1, &["interrupted before the proof"]);
    assert!(folder.read("plan.json").contains("optimal"));
}

#[test]
fn a_proof_sent_to_redirected_output_joins_what_is_there() {
    let folder = Folder::new();
    folder.write("road.csv", "from,to,length\na,b,1\nb,c,1\n").write("log", "earlier\n");
    let log = std::fs::File::options().append(true).open(folder.path("log")).unwrap();
    let mut command = folder.command(&["solve", "road.csv", "--proof", "/dev/stdout"]);
    command.args("--start a --target c --power 2 --strength 5 --budget 1".split(' '));
    assert!(command.stdout(log).status().unwrap().success());
    let log = folder.read("log");
    assert!(log.starts_with("earlier\n") && log.contains("proven optimal"), "{log}");
    assert!(log.contains("standoff-proof") && log.lines().any(|line| line == "end"), "{log}");
}

#[test]
fn version_2_holds_for_good() {
    let [towns, proof] = ["proofs/two-towns.json", "proofs/two-towns-v2.proof"].map(fixture);
    let report = standoff(&["verify", &towns, &proof, "--json"]).json();
    let claim =
        ["status", "damage", "lower_bound", "upper_bound", "preferred"].map(|key| &report[key]);
    assert_eq!(json!(claim), json!(["optimal", 7, 7, null, true]));
    let proof = fs::read_to_string(proof).unwrap();
    for part in ["standoff-proof 2", "stop 0", "/1", "preferred margin"] {
        assert!(proof.contains(part), "the frozen proof has no `{part}`");
    }
}

#[test]
fn version_3_holds_for_good() {
    let [mains, proof] = ["proofs/two-mains.json", "proofs/two-mains-v3.proof"].map(fixture);
    let report = standoff(&["verify", &mains, &proof, "--json"]).json();
    let claim = ["status", "damage", "lower_bound", "preferred"].map(|key| &report[key]);
    assert_eq!(json!(claim), json!(["optimal", 10, 10, true]));
    let proof = fs::read_to_string(proof).unwrap();
    for part in ["standoff-proof 3", "walls", "lost", "price", "preferred cost"] {
        assert!(proof.contains(part), "the frozen proof has no `{part}`");
    }
}

#[test]
fn version_4_holds_for_good() {
    let [hosts, proof] = ["proofs/patches.json", "proofs/patches-v4.proof"].map(fixture);
    let report = standoff(&["verify", &hosts, &proof, "--json"]).json();
    let claim = ["status", "damage", "lower_bound"].map(|key| &report[key]);
    assert_eq!(json!(claim), json!(["optimal", 24, 24]));
    let proof = fs::read_to_string(proof).unwrap();
    assert!(proof.starts_with("standoff-proof 4") && proof.contains(" tree "));
}
