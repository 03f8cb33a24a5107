//! The real program in a pseudo-terminal.

use crate::pty::{Pty, command};
use crate::support::{BINARY, fixture};
use rustix::process::Signal;
use standoff::dashboard::Screen;
use std::collections::BTreeSet;
use std::time::{Duration, Instant};

/// A search that does not end, and changes the screen all the time.
fn endless() -> Pty {
    let flags = ["--algorithm", "aco", "--set", "iterations=1000000000"];
    let mut pty =
        Pty::spawn(command(BINARY, &[&[&*fixture("street-grid.json")], &flags[..]].concat()));
    pty.wait_for("running");
    pty
}

/// Every parameter that has been used to set a colour or an attribute.
fn styles(pty: &Pty) -> BTreeSet<u8> {
    let text = String::from_utf8_lossy(&pty.received);
    let rests = text.split("\x1b[").skip(1);
    let lists = rests.filter_map(|rest| rest[..=rest.find(char::is_alphabetic)?].strip_suffix('m'));
    lists.flat_map(|list| list.split(';')).map(|code| code.parse().unwrap()).collect()
}

#[test]
fn quitting_restores_the_terminal() {
    for keys in ["q", "e\x03"] {
        let mut pty = Pty::dashboard(|_| {});
        assert!(pty.is_raw() && pty.screen().alternate_screen());
        assert!(pty.wait_for("Damage 63, proven optimal").send(keys).wait_for_end().success());
        pty.assert_restored();
    }
}

#[test]
fn a_fatal_signal_restores_the_terminal() {
    for signal in [Signal::TERM, Signal::INT, Signal::HUP] {
        let mut pty = endless();
        assert!(pty.signal(signal).wait_for_end().signal().is_some());
        pty.assert_restored();
    }
}

#[test]
fn bad_input_is_reported_on_an_untouched_terminal() {
    let mut pty = Pty::spawn(command(BINARY, &["--start", "Harbour"]));
    assert_eq!(pty.wait_for("no route leads").wait_for_end().exit_code(), 2);
    pty.assert_restored();
}

/// The test runs itself again, as the program that panics.
#[test]
fn a_panic_on_any_thread_restores_the_terminal_and_is_seen() {
    const ROLE: &str = "STANDOFF_TEST_PANICS";
    if std::env::var_os(ROLE).is_some() {
        let (sender, keys) = std::sync::mpsc::channel();
        let _screen = Screen::open(&sender).unwrap();
        println!("taken");
        keys.recv().unwrap();
        std::thread::spawn(|| panic!("on purpose"));
        loop {
            std::thread::park();
        }
    }
    let this = std::env::current_exe().unwrap();
    let mut command = command(this.to_str().unwrap(), &["a_panic_on_any_thread", "--nocapture"]);
    command.env(ROLE, "1");
    command.env("RUST_BACKTRACE", "0");
    let mut pty = Pty::spawn(command);
    assert!(pty.wait_for("taken").is_raw());
    assert_eq!(pty.send("x").wait_for("on purpose").wait_for_end().exit_code(), 101);
    pty.assert_restored();
}

#[test]
fn suspending_hands_the_terminal_to_the_shell_and_takes_it_back() {
    let script = r#"set -m; "$0"; echo suspended; read line; fg; echo "ended with $?""#;
    let mut pty = Pty::spawn(command("sh", &["-c", script, BINARY]));
    pty.wait_for("proven optimal").send("\x1a").wait_for("suspended").assert_restored();
    assert!(pty.send("\n").wait_for("proven optimal").is_raw());
    pty.send("q").wait_for("ended with 0").assert_restored();
}

#[test]
fn without_a_shell_it_is_not_suspended() {
    Pty::dashboard(|_| {}).send("\x1a").wait_for("there is no shell to return to");
}

#[test]
fn a_hang_up_ends_the_process_with_or_without_a_signal() {
    assert!(!endless().hang_up().wait_for_end().success());
    let mut unsignalled = Pty::dashboard(|command| command.set_controlling_tty(false));
    assert!(!unsignalled.hang_up().wait_for_end().success());
}

#[test]
fn an_idle_screen_sends_nothing_and_wakes_no_thread() {
    let mut pty = endless();
    // The race is left unfinished, and must wait while it is out of view.
    pty.send(" 3").wait_for("racing").send("1").wait_for("paused");
    let switches = |pty: &Pty| -> Vec<String> {
        let threads = std::fs::read_dir(format!("/proc/{}/task", pty.pid())).into_iter().flatten();
        let read =
            |thread: std::fs::DirEntry| std::fs::read_to_string(thread.path().join("status"));
        let statuses: String = threads.flatten().flat_map(read).collect();
        let is_telling = |line: &&str| line.contains("ctxt_switches") || line.starts_with("State");
        statuses.lines().filter(is_telling).map(String::from).collect()
    };
    let is_still = |pty: &mut Pty| {
        let before = switches(pty);
        let is_asleep = before.iter().all(|line| !line.contains("running"));
        pty.watch(Duration::from_millis(1200)) == 0 && is_asleep && switches(pty) == before
    };
    // On a busy machine, the steps that were under way take a while to end.
    assert!((0..10).any(|_| is_still(&mut pty)));
}

#[test]
fn a_running_search_keeps_within_its_bandwidth() {
    let mut pty = endless();
    pty.resize(120, 40).send("2").wait_for("favoured").watch(Duration::from_millis(300));
    let began = Instant::now();
    let bytes = pty.watch(Duration::from_secs(2)) as f64;
    assert!(bytes > 0.0 && bytes / began.elapsed().as_secs_f64() < 30_000.0, "{bytes} bytes");
}

#[test]
fn the_window_may_shrink_to_one_cell_and_grow_again() {
    let mut pty = Pty::dashboard(|_| {});
    pty.resize(1, 1).wait_for("D").resize(120, 40).wait_for("Damage by step");
}

#[test]
fn only_basic_colours_are_used_and_no_color_keeps_the_attributes() {
    let coloured = styles(&Pty::dashboard(|_| {}));
    assert!(coloured.contains(&31) && coloured.iter().all(|&code| code < 38), "{coloured:?}");
    let plain = styles(&Pty::dashboard(|command| command.env("NO_COLOR", "1")));
    assert_eq!(plain, [0, 1, 2, 7].into());
}

#[test]
fn ascii_is_chosen_outside_utf8_locales_and_by_the_flag() {
    assert!(!Pty::dashboard(|_| {}).received.is_ascii());
    assert!(Pty::dashboard(|command| command.env("LC_ALL", "C")).received.is_ascii());
    assert!(Pty::dashboard(|command| command.arg("--ascii")).received.is_ascii());
}

#[test]
fn escape_and_the_next_key_may_arrive_together() {
    Pty::dashboard(|_| {}).send("e").wait_for("capacity").send("\x1b2").wait_for("Exact solver");
}
