//! One-way and closed edges, which every kind of file must treat alike.

use crate::support::maps::{UTM, line, map};
use crate::support::{ReadResult, read};

/// A table, a graph and a map of the path 1, 2, 3…, whose edges are 5 long and have these values.
fn in_each_format(name: &str, values: &[&str], flags: &str) -> [ReadResult; 3] {
    let edges = || (1..).zip(values);
    let rows: String = edges().map(|(n, value)| format!("{n},{},5,{value}\n", n + 1)).collect();
    let nodes: String = (1..=values.len() + 1).map(|n| format!("node [ id {n} ] ")).collect();
    let links: String = edges()
        .map(|(n, value)| {
            format!("edge [ source {n} target {} length 5 {name} \"{value}\" ] ", n + 1)
        })
        .collect();
    let lines: Vec<_> = edges()
        .map(|(n, value)| {
            line(
                &format!(r#""{name}": "{value}""#),
                &format!("[[{}, 0], [{}, 0]]", 5 * n, 5 * n + 5),
            )
        })
        .collect();
    [
        read("a.csv", format!("from,to,length,{name}\n{rows}"), flags),
        read("a.gml", format!("graph [ {nodes} {links} ]"), flags),
        map(UTM, &lines, flags),
    ]
}

#[test]
fn each_edge_follows_its_own_direction() {
    for (name, values) in [
        ("oneway", ["yes", "-1", "no"]),
        ("oneway", ["True", "reverse", ""]),
        ("one_way", ["1.0", "-1.0", "2"]),
        ("ONEWAY", ["FT", "TF", ""]),
        ("oneway", ["F", "T", "B"]),
        ("oneway", ["t", "REVERSED", "f"]),
        ("oneway", ["Y", "-1", "N"]),
        ("DIR_TRAVEL", ["F", "T", "B"]),
        ("Dir", ["1", "-1", "0"]),
        ("direction", ["forward", "backward", "both"]),
    ] {
        for reading in in_each_format(name, &values, "--directed") {
            assert_eq!(reading.edges(), "1>2 5, 3>2 5, 3>4 5, 4>3 5", "{name} {values:?}");
        }
        for reading in in_each_format(name, &values, "") {
            assert_eq!(reading.warned("--directed").edges(), "1-2 5, 2-3 5, 3-4 5");
        }
    }
    for (name, values) in [("Type", ["Directed", "Undirected"]), ("two_way", ["no", "yes"])] {
        for reading in in_each_format(name, &values, "--directed") {
            assert_eq!(reading.edges(), "1>2 5, 2>3 5, 3>2 5");
        }
    }
}

#[test]
fn a_word_means_what_its_column_shows() {
    for reading in in_each_format("oneway", &["FT", "N"], "--directed") {
        assert_eq!(reading.edges(), "1>2 5");
    }
    for reading in in_each_format("oneway", &["yes", "maybe"], "--directed") {
        assert_eq!(reading.warned("\"maybe\"").edges(), "1>2 5, 2>3 5, 3>2 5");
    }
    for (name, values) in [("direction", ["N", "E"]), ("type", ["road", "rail"])] {
        for reading in in_each_format(name, &values, "--directed") {
            assert_eq!(reading.edges(), "1>2 5, 2>3 5");
        }
    }
}

#[test]
fn a_map_implies_what_openstreetmap_does() {
    let ways = |tags| map(UTM, &[line(tags, "[[0, 0], [5, 0]]")], "--directed").edges();
    assert_eq!(ways(r#""highway": "residential""#), "1>2 5, 2>1 5");
    assert_eq!(ways(r#""highway": "primary", "junction": "roundabout""#), "1>2 5");
    assert_eq!(ways(r#""highway": "motorway", "oneway": null"#), "1>2 5");
    assert_eq!(ways(r#""highway": "motorway", "oneway": "no""#), "1>2 5, 2>1 5");
    assert_eq!(ways(r#""waterway": "canal", "oneway": "no""#), "1>2 5");
}

#[test]
fn a_directed_graph_gains_no_second_way_back() {
    let graph = |more| {
        let edges = format!("edge [ source 1 target 2 oneway \"False\" ] {more}");
        read("a.gml", format!("graph [ directed 1 node [ id 1 ] node [ id 2 ] {edges} ]"), "")
            .edges()
    };
    assert_eq!(graph("edge [ source 2 target 1 oneway \"False\" ]"), "1>2 1, 2>1 1");
    assert_eq!(graph(""), "1>2 1, 2>1 1");
}

#[test]
fn a_negative_cost_is_no_way() {
    let costs = [("4", "4"), ("-1", "5"), ("6", "-6"), ("7", "3"), ("-1", "-1")];
    let edges = || (1..).zip(costs);
    let rows: String = edges().map(|(n, (a, b))| format!("9,{n},{},{a},{b}\n", n + 1)).collect();
    let nodes: String = (1..=6).map(|n| format!("node [ id {n} ] ")).collect();
    let links: String = edges()
        .map(|(n, (a, b))| {
            format!("edge [ source {n} target {} cost {a} reverse_cost {b} ] ", n + 1)
        })
        .collect();
    let lines: Vec<_> = edges()
        .map(|(n, (a, b))| {
            line(
                &format!(r#""cost": {a}, "reverse_cost": {b}"#),
                &format!("[[{n}00, 0], [{}00, 0]]", n + 1),
            )
        })
        .collect();
    for (flags, expected) in [
        ("--directed", "1>2 4, 3>2 5, 3>4 6, 4>5 7, 5>4 3, 2>1 4"),
        ("", "1-2 4, 2-3 5, 3-4 6, 4-5 3"),
    ] {
        assert_eq!(
            read("a.csv", format!("id,source,target,cost,reverse_cost\n{rows}"), flags).edges(),
            expected
        );
        assert_eq!(read("a.gml", format!("graph [ {nodes} {links} ]"), flags).edges(), expected);
        assert_eq!(map(UTM, &lines, &format!("--length cost {flags}")).edges(), expected);
    }
    let with_length = "source,target,length,cost,reverse_cost\na,b,9,\u{2212}1,2\n";
    assert_eq!(read("a.csv", with_length, "--directed").edges(), "b>a 9");
    read("a.csv", "source,target,cost\na,b,-1\n", "").refused(&["line 2:", "negative"]);
}

#[test]
fn lines_out_of_service_are_left_out_unless_kept() {
    for (name, values) in [
        ("in_service", ["True", "False"]),
        ("ACTIVE", ["1", "0"]),
        ("status", ["1", "0"]),
        ("Status", ["open", "Closed"]),
        ("lifecycle_status", ["", "Abandoned"]),
        ("closed", ["no", "yes"]),
    ] {
        for reading in in_each_format(name, &values, "") {
            assert_eq!(reading.warned("--keep-closed").edges(), "1-2 5", "{name}");
        }
        for reading in in_each_format(name, &values, "--keep-closed") {
            assert_eq!(reading.edges(), "1-2 5, 2-3 5");
        }
    }
    for values in [["0", "0"], ["0", "2"], ["OH", "IN"]] {
        for reading in in_each_format("status", &values, "") {
            assert_eq!(reading.edges(), "1-2 5, 2-3 5");
        }
    }
    assert_eq!(read("a.csv", "bus0,bus1,closed\na,b,True\nb,c,False\n", "").edges(), "a-b 1");
    assert_eq!(read("a.csv", "u,bus1,bus2,r\n1,a,b,\n0,b,c,\n", "").edges(), "a-b 1");
    read("a.csv", "from,to,active\na,b,0\n", "").refused(&["every line", "--keep-closed"]);
}

fn water(status: &str, more: &str, flags: &str) -> ReadResult {
    let text = format!(
        "[JUNCTIONS]\na\nb\nc\n[PIPES]\n1 a b 4 1 1 0 Open\n2 b c 5 1 1 {status}\n{more}\n[END]\n"
    );
    read("a.inp", text, flags)
}

#[test]
fn a_closed_pipe_counts_only_if_something_opens_it() {
    let rule = |rest| format!("[RULES]\nRULE 1\nIF TANK t LEVEL ABOVE 1\n{rest}");
    for (status, more, is_open) in [
        ("0 Closed", String::new(), false),
        ("CLOSED", String::new(), false),
        ("0 Open", "[STATUS]\n2 Closed".into(), false),
        ("0 Open", "[STATUS]\n2 9 Closed".into(), false),
        ("0 Closed", "[STATUS]\n2 Open".into(), true),
        ("0 Closed", "[CONTROLS]\nLINK 2 OPEN IF NODE a BELOW 3".into(), true),
        ("0 Closed", "[CONTROLS]\nLINK 2 CLOSED AT TIME 3\nLINK 1 OPEN AT TIME 2".into(), false),
        ("0 Closed", "[CONTROLS]\nLINK 2 OPEN AT TIME 3 DISABLED".into(), false),
        ("0 Open", "[CONTROLS]\nLINK 2 CLOSED AT TIME 3".into(), true),
        ("0 Closed", rule("THEN PIPE 1 STATUS IS CLOSED\nAND PIPE 2 STATUS IS OPEN"), true),
        ("0 Closed", rule("THEN PIPE 2 STATUS IS CLOSED\nELSE PIPE 2 STATUS IS OPEN"), true),
        ("0 Closed", rule("AND PIPE 2 STATUS IS OPEN\nTHEN PIPE 1 STATUS IS OPEN"), false),
    ] {
        let expected = if is_open { "a-b 4, b-c 5" } else { "a-b 4" };
        assert_eq!(water(status, &more, "").edges(), expected, "{status} {more}");
        assert_eq!(water(status, &more, "--keep-closed").edges(), "a-b 4, b-c 5");
    }
    for (device, edges) in [
        ("[PUMPS]\np a c HEAD 1 SPEED 0", 2),
        ("[PUMPS]\np a c HEAD 1\n[STATUS]\np 0", 2),
        ("[PUMPS]\np a c HEAD 1 PATTERN day\n[STATUS]\np Closed", 3),
        ("[VALVES]\nv a c 9 TCV 0\n[STATUS]\nv Closed", 2),
        ("[VALVES]\nv a c 9 TCV 0\n[STATUS]\nv Closed\n[CONTROLS]\nLINK v 0 AT TIME 1", 3),
    ] {
        assert_eq!(water("", device, "").description().edges.len(), edges, "{device}");
    }
}

#[test]
fn a_check_valve_leads_one_way() {
    assert_eq!(water("0 CV", "", "").warned("check valves").edges(), "a>b 4, b>c 5, b>a 4");
    for flags in ["--keep-closed", "--undirected"] {
        assert_eq!(water("0 CV", "", flags).edges(), "a-b 4, b-c 5");
    }
}

#[test]
fn an_edge_of_gml_may_have_its_own_direction() {
    let edges = "edge [ source 1 target 2 ] edge [ source 2 target 3 directed 0 ]";
    let text = format!("graph [ directed 1 node [ id 1 ] node [ id 2 ] node [ id 3 ] {edges} ]");
    assert_eq!(read("a.gml", text, "").edges(), "1>2 1, 2>3 1, 3>2 1");
}
