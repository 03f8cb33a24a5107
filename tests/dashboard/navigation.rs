//! Moving about the map.

use crate::driver::{Driver, ESC};
use crate::support::Folder;
use crossterm::event::{MouseButton::Left, MouseEventKind};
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
    dashboard.shows("1 node").keys("\n").shows("╭ Town Quay");
}

#[test]
fn a_facility_on_a_target_is_drawn_beside_it() {
    Driver::river().keys("/infirmary\nxf/dam\n").shows("T■");
}

fn opened(name: &str, text: &str) -> Driver {
    Driver::open(Folder::new().write(name, text).path(name))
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
