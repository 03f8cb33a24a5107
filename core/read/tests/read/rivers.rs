//! Which way the reaches of a river flow, and where it springs.

use crate::support::judge::ids;
use crate::support::maps::{UTM, line, map};
use crate::support::{ReadResult, read};

/// Each reach is two letters: `ab` flows from `a` to `b`, and `ab?` either way.
fn river(reaches: &str, flags: &str) -> ReadResult {
    let row = |reach: &str| {
        let way = if reach.ends_with('?') { "Uninitialized" } else { "With Digitized" };
        format!("{},{},1,{way}\n", &reach[..1], &reach[1..2])
    };
    let rows: String = reaches.split(' ').map(row).collect();
    read("a.csv", format!("from,to,length,FlowDir\n{rows}"), &format!("--threat flood {flags}"))
}

fn starts(reading: ReadResult) -> String {
    let description = reading.description();
    ids(&description, description.scenario.starts.clone())
}

#[test]
fn a_reach_that_may_flow_either_way_may_be_a_headwater() {
    for (reaches, expected) in [
        ("ab bt cb?", "a c"),
        ("ab bt bc? cd?", "a d"),
        ("ab? bt", "a"),
        ("ab? bc? ca? ct", "a b c"),
        ("ab bc? ct", "a"),
        ("ab bt?", "a"),
        ("ab? bt?", "a"),
    ] {
        assert_eq!(starts(river(reaches, "--target t --start-at-sources")), expected, "{reaches}");
    }
    river("ab bt cb?", "--start-at-sources").warned("may flow either way (1 node): \"c\"");
}

#[test]
fn a_join_neither_makes_a_source_nor_hides_one() {
    let with = |second| {
        let lines = [line("", "[[0, 0], [50, 0]]"), line("", second)];
        starts(map(UTM, &lines, "--directed --start-at-sources"))
    };
    assert_eq!(with("[[50.3, 0], [90, 0]]"), "1");
    assert_eq!(with("[[-0.3, 0], [-40, 0]]"), "1 3");
}

#[test]
fn a_reach_that_is_drawn_upstream_is_named() {
    for (reaches, ends) in [
        ("ac bc dc dt", "from \"d\" to \"c\""),
        ("ab cb dc dt", "from \"d\" to \"b\""),
        ("ab cb xc ct", "from \"c\" to \"b\""),
        ("ab cb xc dc dt", "from \"d\" to \"b\""),
        ("ac bc tc", "from \"t\" to \"c\""),
    ] {
        river(reaches, "--target t").warned(&format!("drawn upstream: the reach {ends}."));
    }
    let reach = |name, positions| line(&format!(r#""name": "{name}""#), positions);
    let lines = [
        reach("Top", "[[0, 0], [50, 0]]"),
        reach("Mill Race", "[[90, 0], [50, 0]]"),
        reach("Foot", "[[90, 0], [140, 0]]"),
    ];
    map(UTM, &lines, "--directed --start-at-sources").warned("upstream: \"Mill Race\" from");
}

#[test]
fn outlets_lakes_and_deltas_are_no_faults() {
    for reaches in ["at bt", "ab bt bc ct", "ab bt bc", "ab ac bt ct xt", "ab bc bd cd dt xt"] {
        let notes = river(reaches, "--target t --start-at-sources").loaded().notes;
        assert!(!notes.iter().any(|note| note.text.contains("upstream")), "{reaches}: {notes:?}");
    }
}

#[test]
fn an_attribute_may_turn_a_reach() {
    for (name, along, against) in [
        ("flow", "in direction", "in opposite direction"),
        ("FlowDir", "With Digitised", "Against Digitised"),
        ("flow_direction", "downstream", "upstream"),
    ] {
        let reach = |way, at| line(&format!(r#""waterway": "river", "{name}": "{way}""#), at);
        let lines = [reach(along, "[[0, 0], [5, 0]]"), reach(against, "[[9, 0], [5, 0]]")];
        assert_eq!(map(UTM, &lines, "--directed").edges(), "1>2 5, 2>3 4", "{name}");
    }
    assert_eq!(read("a.csv", "from,to,length,flow\na,b,3,-1\n", "--directed").edges(), "a>b 3");
}
