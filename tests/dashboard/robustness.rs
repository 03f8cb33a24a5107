//! Any window, any keys, any names.

use crate::driver::{Driver, ESC};
use crate::support::{Folder, fixture};
use crossterm::event::{MouseButton, MouseEventKind};
use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use unicode_width::UnicodeWidthStr;

/// Keys that lead from the map to each view and dialog.
const SCREENS: [&str; 17] =
    ["", "p", "t", "d", "nnE", "4c", "nn", "2", "3", "4", "?", "i", "e", "a→", "/", "o", "ex\n"];

fn awkward() -> Driver {
    let folder = Folder::new();
    folder.write(
        "awkward.json",
        r#"{"version": 1, "name": "\u001b]0;title\u0007 東京", "power": 9, "strength": 9,
        "starts": ["\u001b[2J"], "targets": ["東京都千代田区霞が関一丁目の交差点"],
        "budgets": [{"name": "予算\r\n", "limit": 1}],
        "nodes": [{"id": "\u001b[2J"}, {"id": "橋\u202ee\u0301\u009b🌉", "cost": [0.5]},
                  {"id": "東京都千代田区霞が関一丁目の交差点"}, {"id": "\u200b"}],
        "edges": [["\u001b[2J", "橋\u202ee\u0301\u009b🌉", 2],
                  ["橋\u202ee\u0301\u009b🌉", "東京都千代田区霞が関一丁目の交差点", 3]]}"#,
    );
    Driver::open(folder.path("awkward.json"))
}

#[test]
fn every_screen_is_drawn_at_every_size() {
    let mut dashboard = Driver::river();
    for keys in SCREENS {
        dashboard.resize(80, 24).keys(keys);
        for width in [1, 2, 3, 4, 5, 9, 30, 49, 50, 51, 79, 110, 201] {
            for height in [1, 2, 3, 4, 7, 13, 14, 15, 17, 24, 32, 33] {
                assert_eq!(dashboard.resize(width, height).rows().len(), usize::from(height));
            }
        }
        dashboard.keys(ESC).keys(ESC);
    }
}

#[test]
fn names_are_harmless_and_keep_the_borders_in_line() {
    let mut dashboard = awkward();
    dashboard.shows(r"\u{1b}[2J").shows("東京都");
    for keys in SCREENS {
        for row in dashboard.keys(keys).rows() {
            assert!(!row.contains(|c: char| c.is_control() || c == '\u{202e}'), "{row:?}");
            if row.starts_with(['│', '╭', '╰']) {
                assert!(
                    row.width() == 80 && row.ends_with(['│', '┃', '╮', '╯']),
                    "{keys:?}: {row}"
                );
            }
        }
        dashboard.keys(ESC).keys(ESC);
    }
}

#[test]
fn ascii_mode_has_nothing_else_and_a_stand_in_for_each_sign() {
    let mut dashboards = [Driver::valley(), Driver::searching("river-town.json", "abc"), awkward()];
    for (index, dashboard) in dashboards.iter_mut().enumerate() {
        dashboard.resize(120, 40).keys("A");
        for keys in SCREENS {
            let screen =
                dashboard.keys(keys).screen().replace("? help", "").replace("against?", "");
            assert!(screen.is_ascii() && (index == 2 || !screen.contains('?')), "{screen}");
            dashboard.keys(ESC).keys(ESC);
        }
    }
}

#[test]
fn degenerate_instances_are_shown() {
    let folder = Folder::new();
    for (targets, nodes, edges) in [
        ("a", r#"{"id": "a"}"#, ""),
        ("b", r#"{"id": "a", "x": 1, "y": 1}, {"id": "b", "x": 1, "y": 1}"#, r#"["a", "b", 0]"#),
        (
            "b",
            r#"{"id": "a", "x": -1e308, "y": 0}, {"id": "b", "x": 1e308, "y": 1e-300}"#,
            r#"["a", "b", 1e30]"#,
        ),
        ("b", r#"{"id": "a"}, {"id": "b"}, {"id": "c"}"#, r#"["a", "b", 1e-20], ["c", "c", 0]"#),
    ] {
        let text = format!(
            r#"{{"version": 1, "starts": ["a"], "targets": ["{targets}"], "power": 0, "strength": 0,
            "budgets": [{{"name": "none", "limit": 0}}], "nodes": [{nodes}], "edges": [{edges}]}}"#
        );
        let mut dashboard = Driver::open(folder.write("a.json", text).path("a.json"));
        for key in "l+nfN02.34".chars() {
            dashboard.resize(120, 40).keys(&key.to_string()).shows("q quit");
        }
    }
}

#[test]
fn random_keys_and_clicks_break_nothing() {
    // Nothing here saves or opens a file, and no number grows long enough to take time.
    let keys: Vec<_> =
        "234\t?ip{}AM←→↑↓hjklHJKL+-nN/\n\n\nfxSTREetcua .,grG<>⌦\x1b\x1b\x1b".chars().collect();
    let button = MouseButton::Left;
    let clicks = [
        MouseEventKind::Down(button),
        MouseEventKind::Drag(button),
        MouseEventKind::Up(button),
        MouseEventKind::ScrollUp,
    ];
    let [exposure, patches] =
        ["formats/controls-v3.json", "proofs/patches.json"].map(|name| Driver::open(fixture(name)));
    let dashboards = [Driver::river(), Driver::valley(), awkward(), exposure, patches];
    for (seed, mut dashboard) in (0..).zip(dashboards) {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut below = |bound: usize| (random.next_u64() % bound as u64) as usize;
        for _ in 0..1000 {
            match below(20) {
                0 => dashboard.resize(1 + below(130) as u16, 1 + below(45) as u16),
                1..4 => dashboard.mouse(clicks[below(4)], (below(60) as u16, below(20) as u16)),
                _ => dashboard.hurry(&keys[below(keys.len())].to_string()),
            };
            dashboard.frame();
        }
        dashboard.resize(80, 24).hurry("\x1b\x1b").shows("q quit");
    }
}
