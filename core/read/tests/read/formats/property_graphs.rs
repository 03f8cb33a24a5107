//! The JSON of Neo4j and BloodHound.

use crate::support::village::zipped;
use crate::support::{ReadResult, fixture, gzip, read};
use standoff_core::Site;
use standoff_read::{Options, read_bytes};

const FILES: [&str; 4] =
    ["apoc.jsonl", "bloodhound.json", "bloodhound-legacy.json", "opengraph.json"];
const EDGES: &str = "1>4 1, 4>5 1, 5>2 1, 2>6 1, 2>6 1";

fn text(name: &str) -> String {
    String::from_utf8(fixture(&format!("permissions/{name}"))).unwrap()
}

fn edited(name: &str, old: &str, new: &str) -> ReadResult {
    assert!(text(name).contains(old), "{old}");
    read(name, text(name).replacen(old, new, 1), "")
}

/// Each relationship with the kinds and names of its ends, sorted.
fn relationships(outcome: ReadResult) -> Vec<String> {
    let description = outcome.description();
    let node = |node| {
        let (kind, label) = (description.remarks.kind_of(node), description.nodes.label(node));
        format!("{}:{}", kind.unwrap_or("?"), label.unwrap_or("?").replace("@MILL.TEST", ""))
    };
    let edges = description.edges.iter().enumerate().map(|(index, edge)| {
        format!("{} {} {}", node(edge.from), description.edges.name(index).unwrap(), node(edge.to))
    });
    let mut edges: Vec<_> = edges.collect();
    edges.sort();
    edges
}

const RELATIONSHIPS: [&str; 5] = [
    "Computer:PC1.MILL.TEST HasSession User:BJÖRN",
    "Group:HELPDESK AdminTo Computer:PC1.MILL.TEST",
    "User:ANA MemberOf Group:HELPDESK",
    "User:BJÖRN GenericAll Group:ADMINS",
    "User:BJÖRN WriteDacl Group:ADMINS",
];

#[test]
fn every_export_holds_the_same_graph_however_it_is_saved() {
    for name in FILES {
        let text = text(name);
        let marked = format!("\u{feff}{text}");
        let utf_16 = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let crlf = text.replace('\n', "\r\n\r\n").into_bytes();
        for bytes in [gzip(text.as_bytes()), text.into_bytes(), marked.into_bytes(), utf_16, crlf] {
            assert_eq!(relationships(read("export.txt", bytes, "")), RELATIONSHIPS, "{name}");
        }
    }
}

#[test]
fn edges_are_hops_in_the_order_of_the_file_unless_a_flag_names_their_length() {
    for name in ["apoc.jsonl", "bloodhound.json", "opengraph.json"] {
        assert_eq!(read(name, text(name).replace("effort", "length"), "").edges(), EDGES);
        assert_eq!(read(name, text(name), "--length hops").edges(), EDGES);
        let edges = read(name, text(name), "--length Effort").edges();
        assert_eq!(edges, "1>4 1, 4>5 4, 5>2 9, 2>6 2, 2>6 3");
        read(name, text(name), "--length days").refused(&["line", "no \"days\""]);
    }
    let closed = text("apoc.jsonl").replace("isacl", "enabled");
    assert_eq!(read("a.json", closed, "").edges(), EDGES);
}

#[test]
fn kinds_and_properties_forbid_and_price_relationships() {
    for name in FILES {
        let open = |flags: &str| {
            let flags = format!("--defend edges --cost effort {flags}");
            let description = read(name, text(name), &flags).description();
            let sites = (0..5).map(|edge| description.edges.site(edge).unwrap());
            let open = sites.filter(|&site| description.nodes.site(site) == Site::Open);
            let costs = open.map(|site| description.budgets[0].costs.get(site.index()).unwrap());
            costs.sum::<standoff_model::Decimal>().to_string()
        };
        assert_eq!([open(""), open("--forbid type=hassession")], ["19", "10"], "{name}");
        assert_eq!(open("--forbid isacl=false"), "5", "{name}");
        read(name, text(name), "--defend edges --forbid type=Member").refused(&["\"MemberOf\"?"]);
    }
}

#[test]
fn each_layout_of_apoc_gives_the_same() {
    let text = text("apoc.jsonl");
    let lines: Vec<_> = text.lines().collect();
    let (nodes, rels) = lines.split_at(6);
    let keyed = |all: &[&str]| {
        let all = all.iter().enumerate().map(|(id, record)| format!("\"{id}\": {record}"));
        all.collect::<Vec<_>>().join(",")
    };
    for layout in [
        format!("[{}]", lines.join(",")),
        format!(r#"{{"nodes": [{}], "rels": [{}]}}"#, nodes.join(","), rels.join(",")),
        format!(r#"{{"nodes": {{{}}}, "rels": {{{}}}}}"#, keyed(nodes), keyed(rels)),
        [rels, nodes].concat().join("\n"),
    ] {
        assert_eq!(relationships(read("a.json", &layout, "")), RELATIONSHIPS, "{layout}");
        assert_eq!(read("a.json", &layout, "").description().remarks.cautions, []);
    }
}

#[test]
fn a_query_has_a_caution_and_its_repeats_count_once() {
    let apoc = text("apoc.jsonl");
    let lines: Vec<_> = apoc.lines().collect();
    let path = |rels: &[&str]| {
        let (nodes, rels) = (lines[..6].join(","), rels.join(","));
        format!(r#"{{"p": {{"length": 3, "rels": [{rels}], "nodes": [{nodes}]}}, "hops": 3}}"#)
    };
    let rows = [path(&lines[6..9]), r#"{"p":null}"#.into(), path(&lines[8..])];
    let export = text("bloodhound.json");
    let edge = export.lines().find(|line| line.contains("MemberOf")).unwrap();
    let bare = export.trim_end().strip_prefix("{\"data\": ").unwrap().strip_suffix('}').unwrap();
    for file in [
        rows.join("\n"),
        format!("[{}]", rows.join(",")),
        bare.replace(edge, &edge.repeat(2)),
        text("bloodhound-legacy.json"),
    ] {
        assert_eq!(relationships(read("a.json", &file, "")), RELATIONSHIPS, "{file}");
        let cautions = read("a.json", &file, "").description().remarks.cautions;
        assert!(
            matches!(&cautions[..], [only] if only.consequence.contains("shortest paths")),
            "{cautions:?}"
        );
    }
}

#[test]
fn a_relationship_is_kept_though_its_end_is_not_listed() {
    let end = r#"{"id": 8, "labels": ["AZBase", "AZUser"], "properties": {"name": "DEE"}}"#;
    let lone = format!(
        r#"{{"type": "relationship", "label": "Owns", "start": {end}, "end": {{"id": 9}}}}"#
    );
    assert_eq!(relationships(read("a.json", lone, "").warned("2 nodes")), ["AZUser:DEE Owns ?:?"]);
    for (name, old, new) in [
        ("bloodhound.json", r#""source": "1""#, r#""source": "9""#),
        ("opengraph.json", r#"{"value": "1"}"#, r#"{"value": "9"}"#),
        ("opengraph.json", r#"{"value": "1"}"#, r#"{"value": "9", "match_by": "name"}"#),
    ] {
        let edges = edited(name, old, new).warned("does not list: \"9\"").edges();
        assert_eq!(edges, EDGES.replace("1>", "9>"));
    }
}

#[test]
fn an_end_of_opengraph_is_found_as_bloodhound_would_find_it() {
    let name = "opengraph.json";
    let lettered = text(name).replace(r#""id": "5""#, r#""id": "PC""#).replace("\"5\"", "\"pc\"");
    assert_eq!(read(name, lettered, "").edges(), EDGES.replace('5', "PC"));
    assert_eq!(edited(name, "CY@", "HELPDESK@").edges(), EDGES);
    edited(name, "ADMINS@", "HELPDESK@").refused(&["line 10", "several nodes"]);
    edited(name, "PC1", "PC2").refused(&["line 11", "no node of the file"]);
    edited(name, "equals", "contains").refused(&["line 11", "\"equals\""]);
    edited(name, r#"by": "id""#, r#"by": "sid""#).refused(&["line 9", "\"sid\""]);
}

#[test]
fn faults_are_named_with_their_line() {
    let apoc = |old, new| edited("apoc.jsonl", old, new);
    apoc("\"relationship\"", "\"edge\"").refused(&["line 7", "neither a node nor"]);
    apoc("\n", "\n{}\n").refused(&["line 2", "neither a node nor"]);
    apoc("\"end\"", "\"stop\"").refused(&["line 7", "\"end\""]);
    apoc("\"label\":", "\"sort\":").refused(&["line 7", "\"label\""]);
    apoc(r#""id":"2""#, r#""id":"""#).refused(&["line 2", "empty"]);
    apoc(r#""id":"3""#, r#""id":"2""#).warned("names differ: \"2\"");
    edited("bloodhound.json", "\"target\"", "\"to\"").refused(&["line 9", "\"target\""]);
    edited("bloodhound-legacy.json", "\"x\"", "\"groupedNode\": true, \"x\"")
        .refused(&["line 2", "expand"]);
    read("a.json", text("apoc.jsonl").lines().next().unwrap(), "").refused(&["no relationships"]);
}

#[test]
fn a_file_that_is_cut_short_is_refused_unless_it_ends_with_a_record() {
    for name in FILES {
        let text = text(name);
        for size in 0..text.trim_end().len() {
            let is_whole =
                name == "apoc.jsonl" && text.as_bytes()[size.max(1) - 1..=size].contains(&b'\n');
            let outcome = read_bytes(name, &text.as_bytes()[..size], &Options::default());
            assert!(outcome.is_err() || is_whole, "{name} at {size}");
        }
    }
}

#[test]
fn the_limits_apply() {
    let many: String = (0..50_001).map(|number| format!("\"p{number}\":1,")).collect();
    edited("apoc.jsonl", "\"isacl\"", &(many + "\"isacl\""))
        .refused(&["line 7", "too many attributes"]);
    let deep = "[".repeat(100) + &"]".repeat(100);
    edited("apoc.jsonl", "false", &deep).refused(&["line 3", "nesting"]);
}

#[test]
fn other_json_with_such_keys_keeps_its_format() {
    let format = |text: &str| read("a.json", text, "").loaded().format;
    let nodes = r#""nodes": [{"id": "a", "type": "node", "labels": ["User"]}]"#;
    for key in ["edges", "links"] {
        let edge = r#"{"source": "a", "target": "a", "kind": "Owns", "type": "relationship"}"#;
        assert_eq!(format(&format!(r#"{{{nodes}, "{key}": [{edge}]}}"#)), "node-link JSON");
    }
    let line = r#""geometry": {"type": "LineString", "coordinates": [[9, 45], [9, 46]]}"#;
    let about = r#""properties": {"type": "node"}, "meta": {"type": "users"}"#;
    assert_eq!(format(&format!(r#"{{"type": "Feature", {about}, {line}}}"#)), "GeoJSON");
}

#[test]
fn what_a_collector_wrote_is_refused_with_the_way_to_export() {
    let cure = ["SharpHound", "derives", "import it into BloodHound", "apoc.export.json.all"];
    for file in [
        r#"{"data": [{"Aces": []}], "meta": {"methods": 1, "type": "users", "count": 1, "version": 6}}"#,
        r#"{"meta": {"type": "azure", "version": 5}, "data": [{"kind": "AZUser", "data": {}}]}"#,
        r#"{"computers": [], "meta": {"count": 0, "type": "computers", "version": 3}}"#,
    ] {
        read("a.json", file, "").refused(&cure);
    }
    for member in ["20240101120000_users.json", "computers.json"] {
        read("a.zip", zipped(&[(member, "{}")]), "").refused(&cure);
    }
}
