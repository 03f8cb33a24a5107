//! TNTP, DIMACS and EPANET.

use crate::support::{gzip, read, read_among, sample};
use standoff_core::NodeId;
use standoff_model::Point;

#[test]
fn zones_lose_their_links_unless_the_scenario_names_them() {
    let read = |flags| read("a_net.tntp", sample("bridges_net.tntp"), flags);
    assert_eq!(read("").edges(), "2>3 6, 4>5 9, 5>3 4");
    assert_eq!(read("").description().edges.len(), 5);
    for flags in ["--start 1", "--target 1", "--recharge-at 1 --recharge 2"] {
        assert_eq!(read(flags).edges(), "1>2 4.5, 2>3 6, 1>4 3.25, 4>5 9, 5>3 4");
    }
    assert_eq!(read("--length free_flow_time --undirected").edges(), "2-3 2, 4-5 2, 5-3 2");
}

#[test]
fn tntp_has_dialects() {
    let spaced = "<number of nodes> 2\n~ Init node Term node Capacity Length (ft) ;\n1 2 900 7;\n2.0 1 900 8,5\n";
    assert_eq!(read("a.tntp", spaced, "").edges(), "1>2 7, 2>1 8.5");
    let own_numbers = "<NUMBER OF NODES> 2\n<NUMBER OF LINKS> 2\n700 800 1 3 ;\n800 700 1 4 ;\n";
    assert_eq!(read("a.tntp", own_numbers, "").edges(), "700>800 3, 800>700 4");
}

#[test]
fn coordinates_come_from_the_file_alongside() {
    for (network, name, positions) in [
        ("bridges_net.tntp", "bridges_node.tntp", sample("bridges_node.tntp").into_bytes()),
        ("bridges_net.tntp", "Bridges_Nodes.tntp.gz", gzip(sample("bridges_node.tntp").as_bytes())),
        ("bridges.gr", "bridges.co", sample("bridges.co").into_bytes()),
    ] {
        let text = sample(network);
        let read = read_among(&[(network, text.as_bytes()), (name, &positions)], "").description();
        assert_eq!(
            (read.geographic, read.nodes.position(NodeId(1))),
            (true, Some(Point { x: 8.51, y: 47.26 }))
        );
    }
    let text = sample("bridges.gr");
    read_among(&[("a.gr", text.as_bytes()), ("a.co", b"v 1 2 3\nv 9 2 3")], "")
        .warned("a.co, line 2");
}

#[test]
fn dimacs_edges_are_undirected() {
    assert_eq!(
        read("a.gr", "p edge 3 2\ne 1 2\ne 2 3\n", "").warned("hops").edges(),
        "1-2 1, 2-3 1"
    );
    assert_eq!(read("a.gr", "p tw 2 1\n1 2\n", "").edges(), "1-2 1");
}

#[test]
fn epanet_links_are_pipes_pumps_and_valves() {
    let text = "[pipes]\n1 1 \"Hill Tank\" 100 12 100 0 Closed ; old\n2 1 R 2.5\n[PUMPS]\n1 R 1 HEAD 1\n\
        [VALVES]\nv 1 R 12 PRV 5\n[Junctions]\n1\n[TANKS]\n\"Hill Tank\" 1 2 3\n[RESERVOIRS]\nR 9\n\
        [COORDINATES]\nR 1 2\n[VERTICES]\n1 5 5\n[END]\n[JUNCTIONS]\nignored\n";
    assert_eq!(
        read("a.inp", text, "--keep-closed").edges(),
        "1-Hill Tank 100, 1-R 2.5, R-1 0, 1-R 0"
    );
    let loaded = read("a.inp", text, "").loaded();
    assert_eq!(
        (loaded.description.nodes.len(), loaded.description.nodes.positions().count()),
        (3, 1)
    );
    assert!(loaded.notes.iter().any(|note| note.text.ends_with("in feet")));
}

#[test]
fn broken_rows_are_refused_with_their_line() {
    for (name, right, wrong, phrases) in [
        ("bridges_net.tntp", "\t4\t5\t", "\t4\t6\t", ["line 11:", "no node \"6\""]),
        ("bridges_net.tntp", "\t900\t9\t", "\t9\t", ["line 11:", "width"]),
        ("bridges_net.tntp", "LINKS> 5", "LINKS> 6", ["declares 6", "has 5"]),
        ("bridges.gr", "a 4 5 9", "a 4 0 9", ["line 6:", "no node \"0\""]),
        ("bridges.gr", "a 4 5 9", "a 4 5", ["line 6:", "width"]),
        ("bridges.gr", "p sp 5 5\n", "", ["line 2:", "p sp"]),
        ("bridges.gr", "p sp", "p max", ["line 2:", "\"max\""]),
        ("bridges.inp", "depot south", "depot suoth", ["line 19:", "did you mean \"south\""]),
        ("bridges.inp", "south 9 200 100", "south", ["line 19:", "too short"]),
        ("bridges.inp", "south 10", "town 10", ["line 12:", "two nodes"]),
    ] {
        read(name, sample(name).replace(right, wrong), "").refused(&phrases);
    }
}

#[test]
fn json_keeps_the_zones_of_a_network_that_has_no_scenario_yet() {
    let network = |flags| read("a_net.tntp", sample("bridges_net.tntp"), flags).description();
    assert_eq!(
        read("a.json", network("").to_json(), "--start 1").description(),
        network("--start 1")
    );
    let settled = read("a.json", network("--start 2 --target 3").to_json(), "").description();
    assert_eq!((settled.zones, settled.edges.len()), (0, 3));
}

#[test]
fn rows_of_tntp_may_differ_after_the_length() {
    let roads =
        |last| read("a_net.tntp", format!("<NUMBER OF NODES> 3\n1 2 700 4 1 0.15 ;\n{last}"), "");
    for last in ["2 3 700 5 1 ;", "2 3 700 5 1 0.15 4 60 0 1 ;"] {
        assert_eq!(roads(last).warned("line 3").edges(), "1>2 4, 2>3 5");
    }
    roads("2 3 5 1 ;").refused(&["line 3:", "width"]);
}
