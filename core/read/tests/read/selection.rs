//! `--start-where` and `--target-where`.

use crate::support::{ReadResult, fixture, read, read_among};
use standoff_core::NodeId;

/// The starts and the targets, as in `a b > c`.
#[track_caller]
fn roles(outcome: ReadResult) -> String {
    let description = outcome.description();
    let ids = |nodes: &[NodeId]| {
        let mut ids: Vec<_> = nodes.iter().map(|&node| description.nodes.id(node)).collect();
        ids.sort_unstable();
        ids.join(" ")
    };
    format!("{} > {}", ids(&description.scenario.starts), ids(&description.scenario.targets))
}

fn export(name: &str, flags: &str) -> ReadResult {
    read(name, fixture(&format!("permissions/{name}")), flags)
}

#[test]
fn every_export_answers_to_labels_kinds_and_properties() {
    for name in ["apoc.jsonl", "bloodhound.json", "bloodhound-legacy.json", "opengraph.json"] {
        for (flags, expected) in [
            ("--start-where labels=User --target-where highvalue", "1 2 3 > 6"),
            ("--start-where Kinds=USER --target-where kind=Group", "1 2 3 > 4 6"),
            ("--start-where enabled --target-where name=admins@mill.test", "1 2 > 6"),
            ("--start-where enabled=false --start-where kind=Computer --start 1", "1 3 5 > "),
            ("--start-where enabled --target 2 --target-where highvalue=true", "1 > 2 6"),
        ] {
            assert_eq!(roles(export(name, flags)), expected, "{name} {flags}");
        }
    }
    assert_eq!(roles(export("bloodhound.json", "--target-where isTierZero")), " > 6");
    let text = String::from_utf8(fixture("permissions/apoc.jsonl")).unwrap();
    let tagged = text.replace(r#""highvalue":true"#, r#""system_tags":"owned admin_tier_0""#);
    assert_eq!(roles(read("a.json", tagged, "--target-where system_tags=admin_tier_0")), " > 6");
}

#[test]
fn graphs_have_such_attributes_too() {
    let graphml = r#"<graphml><key id="l" for="node" attr.name="labels"/><key id="t" for="node" attr.name="tier"/>
        <graph><edge source="a" target="b"/><node id="b"><data key="t">0.0</data></node>
        <node id="a"><data key="l">:Base:User</data></node></graph></graphml>"#;
    let gml = r#"graph [ node [ id "a" labels "Base" labels "User" ] node [ id "b" tier 0 ]
        edge [ source "a" target "b" ] ]"#;
    let node_link = r#"{"nodes": [{"id": "a", "labels": ["Base", "User"]}, {"id": "b", "tier": 0}],
        "links": [{"source": "a", "target": "b"}]}"#;
    for (name, text) in [("a.graphml", graphml), ("a.gml", gml), ("a.json", node_link)] {
        assert_eq!(
            roles(read(name, text, "--start-where labels=User --target-where tier=0")),
            "a > b"
        );
        let description = read(name, text, "").description();
        let kind = |id| description.remarks.kind_of(description.nodes.find(id).unwrap());
        assert_eq!([kind("a"), kind("b")], [Some("User"), None], "{name}");
    }
}

#[test]
fn a_table_of_sites_gives_them_to_any_network() {
    let with = |name, network: &str, sites: &str, flags: &str| {
        let files = [(name, network.as_bytes()), ("s.csv", sites.as_bytes())];
        read_among(&files, &format!("--sites s.csv {flags}"))
    };
    let (edges, sites) = ("from,to\na,b\nb,c\n", "id,tier,teams\na,2,sales;it\nb,1,it\nc,0,\n");
    let flags = "--start-where teams=IT --target-where tier=0 --budget 1";
    assert_eq!(roles(with("a.csv", edges, sites, flags)), "a b > c");
    assert!(!with("a.csv", edges, sites, flags).description().budgets[0].has_costs());
    with("a.csv", edges, &sites.replace("b,", "bb,"), flags).refused(&["line 3", "\"bb\""]);
    let instance = r#"{"starts": ["c"], "targets": ["a"],
        "nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}], "edges": [["a", "b", 1], ["b", "c", 1]]}"#;
    assert_eq!(roles(with("a.json", instance, sites, flags)), "a b > c");
}

#[test]
fn a_start_with_no_way_stays_and_is_no_surprise_unless_it_is_named() {
    let flags = "--start-where labels=User --target 2";
    let notes = export("apoc.jsonl", flags).loaded().notes;
    assert!(notes.iter().all(|note| !note.text.contains("no way")), "{notes:?}");
    assert!(notes.iter().any(|note| note.text == "--start-where leaves out 1 target"));
    let named = export("apoc.jsonl", &format!("{flags} --start 6"));
    assert_eq!(roles(named.warned("from 1 start: \"6\"")), "1 3 6 > 2");
}

#[test]
fn what_matches_nothing_is_refused_with_the_nearest() {
    let refused = |flags, phrases: &[&str]| export("apoc.jsonl", flags).refused(phrases);
    refused("--start-where labels=Users", &["--start-where: no node has", "mean \"User\"?"]);
    refused("--target-where highvalu", &["--target-where", "attribute", "mean \"highvalue\"?"]);
    refused("--start-where highvalue --target 6", &["each of those nodes is a target"]);
    read("a.csv", "from,to,tier\na,b,0\n", "--start-where tier=0").refused(&["none", "--sites"]);
}
