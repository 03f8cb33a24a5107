//! Moving about the map.

use crate::driver::{Driver, ESC};
use crate::support::Folder;
use crossterm::event::{MouseButton::Left, MouseEventKind};
use ratatui::buffer::Cell;
use ratatui::layout::Rect;
use ratatui::style::Modifier;
use standoff::dashboard::Event;

#[test]
fn arrows_and_vi_keys_go_to_the_next_node() {
    let mut dashboard = Driver::river();
    dashboard.keys("n").shows("╭ Highmoor Dam").keys("l").shows("╭ Spillway");
    dashboard.keys("→").shows("╭ Kestrel Gorge").keys("h←←").shows("╭ Highmoor Dam");
    dashboard.keys("N").shows("╭ Infirmary").keys("k").lacks("╭ Infirmary").keys(ESC).lacks("[");
}

#[test]
fn a_node_that_is_found_comes_into_view() {
    let mut dashboard = Driver::river();
    dashboard.keys("+++++").lacks("[").keys("/harbour\n").shows("[×] Harbour Mouth");
    dashboard.keys("/@0,15\n").shows("╭ Highmoor Dam").keys("/atlantis").shows("nothing matches");
}

#[test]
fn panning_and_zooming_can_be_undone() {
    let mut dashboard = Driver::river();
    let before = dashboard.panels();
    for (there, back) in [("L", "H"), ("J", "K"), ("+", "-"), ("LL++J", "0")] {
        assert_ne!(dashboard.keys(there).panels(), before);
        assert_eq!(dashboard.keys(back).panels(), before);
    }
}

#[test]
fn the_mouse_chooses_drags_and_changes_the_view() {
    let mut dashboard = Driver::river();
    let (x, y) = dashboard.locate("□").unwrap();
    dashboard.mouse(MouseEventKind::Down(Left), (x, y)).mouse(MouseEventKind::Up(Left), (x, y));
    dashboard.shows("╭ Old Sluice").mouse(MouseEventKind::Down(Left), (x, y));
    dashboard.mouse(MouseEventKind::Drag(Left), (x - 5, y - 2));
    assert_eq!(dashboard.locate("□"), Some((x - 5, y - 2)));
    let tab = dashboard.locate("Search").unwrap();
    dashboard.mouse(MouseEventKind::Down(Left), tab).shows("Exact solver");
}

#[test]
fn pasted_text_is_never_taken_for_keys() {
    let mut dashboard = Driver::river();
    dashboard.app.handle(Event::Paste("quay".into()));
    assert!(!dashboard.app.has_quit());
    dashboard.keys("/").app.handle(Event::Paste("quay\n".into()));
    dashboard.shows("1 place").keys("\n").shows("╭ Town Quay");
}

#[test]
fn a_facility_on_a_target_is_drawn_beside_it() {
    Driver::river().keys("/infirmary\nxf/dam\n").shows("T■");
}

fn opened(name: &str, text: &str) -> Driver {
    let mut dashboard = Driver::open(Folder::new().write(name, text).path(name));
    dashboard.keys(ESC);
    dashboard
}

#[test]
fn without_coordinates_the_attack_goes_from_left_to_right() {
    let mut dashboard = opened(
        "path.json",
        r#"{"version": 1, "starts": ["c"], "targets": ["a"], "power": 1, "strength": 1,
        "budgets": [], "nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}],
        "edges": [["a", "b", 1], ["b", "c", 1]]}"#,
    );
    let start = dashboard.shows("not to scale").keys("n").locate("[S]").unwrap();
    let target = dashboard.keys("N").locate("[T]").unwrap();
    assert!(start.0 + 30 < target.0 && start.1.abs_diff(target.1) <= 1, "{start:?} {target:?}");
}

#[test]
fn longitude_and_latitude_are_in_true_proportion() {
    // At 60° north, two degrees to the east are as far as one to the north.
    let mut dashboard = opened(
        "corner.geojson",
        r#"{"type": "MultiLineString",
        "coordinates": [[[10, 60], [10.02, 60]], [[10, 60], [10, 60.01]]]}"#,
    );
    let [corner, east, north] = ["10,60", "10.02,60", "10,60.01"]
        .map(|at| dashboard.keys(&format!("/@{at}\n")).locate("[○]").unwrap());
    assert!((east.0 - corner.0).abs_diff(2 * (corner.1 - north.1)) <= 1);
    dashboard.shows(" m │─");
}

/// `lanes` roads from starts in the west to one town, with money for them all.
fn comb(lanes: usize, directed: bool) -> Driver {
    let each = |item: &dyn Fn(usize) -> String| (0..lanes).map(item).collect::<Vec<_>>().join(",");
    let starts = each(&|n| format!(r#""s{n}""#));
    let nodes = each(&|n| {
        format!(
            r#"{{"id": "s{n}", "x": 0, "y": {n}}}, {{"id": "gate{n}", "x": {lanes}, "y": {n}}}"#
        )
    });
    let edges = each(&|n| format!(r#"["s{n}", "gate{n}", 1], ["gate{n}", "town", 1]"#));
    let text = format!(
        r#"{{"version": 1, "directed": {directed}, "starts": [{starts}], "targets": ["town"],
        "power": 5, "strength": 9, "budgets": [{{"name": "gates", "limit": {lanes}}}],
        "nodes": [{nodes}, {{"id": "town", "x": {}, "y": 0}}], "edges": [{edges}]}}"#,
        3 * lanes
    );
    opened("comb.json", &text)
}

/// How often `sign` stands on the map of an 80×24 window, or on its border.
fn count_on_map(dashboard: &Driver, sign: &str) -> usize {
    let frame = dashboard.frame();
    let cells = Rect::new(0, 4, 54, 18).positions().filter(|at| !(19..21).contains(&at.y));
    let is_sign = |cell: &Cell| cell.symbol() == sign && cell.modifier.contains(Modifier::REVERSED);
    cells.filter(|&at| is_sign(&frame[at])).count()
}

#[test]
fn the_list_of_facilities_scrolls() {
    let mut dashboard = comb(30, false);
    dashboard.shows("1–6 of 30").shows(" 6 gate5 ").lacks("│ 30 gate29 ").shows("pgdn scroll");
    dashboard
        .keys("}}}}}")
        .shows("25–30 of 30")
        .shows("│ 30 gate29 ")
        .keys("{")
        .shows("19–24 of 30");
    dashboard.mouse(MouseEventKind::ScrollUp, (60, 8)).shows("18–23 of 30");
    dashboard.keys("/gate2\n").shows("3–5 of 30");
}

#[test]
fn many_starts_leave_room_for_the_map() {
    let mut dashboard = comb(60, false);
    assert_eq!(count_on_map(dashboard.shows("s starts"), "S"), 1);
    assert_eq!(count_on_map(&comb(3, false), "S"), 3);
}

#[test]
fn the_stop_is_marked_wherever_the_camera_is() {
    for mut dashboard in [Driver::river(), comb(60, false)] {
        for key in "n-------nN0+++++LLLLJJJJHHHHHHHHKKKKKKKK".chars() {
            dashboard.keys(&key.to_string());
            assert_eq!(count_on_map(&dashboard, "X"), 1, "{}", dashboard.screen());
        }
    }
}

#[test]
fn only_one_way_edges_have_arrows() {
    let arrows = |dashboard: Driver| dashboard.screen().matches('→').count();
    assert!(arrows(comb(2, true)) >= 4);
    assert_eq!(arrows(comb(2, false)), 0);
}
