//! Node-link JSON.

use crate::support::read;
use crate::support::village::{edited, open};

const EDGES: &str = "1>Mühle 100.5, 1>Mühle 120, Mühle>(0, 1) 7";

#[test]
fn either_key_gives_the_graph() {
    assert_eq!(open("village.json", "").edges(), EDGES);
    assert_eq!(read("a.json", edited("village.json", "edges", "links"), "").edges(), EDGES);
    let description = open("village.json", "").description();
    let cross = description.nodes.find("1").unwrap();
    assert_eq!((&*description.name, description.geographic), ("Village", true));
    assert_eq!(description.nodes.label(cross), Some("Market Cross"));
    assert_eq!(description.nodes.position(cross).map(|at| at.x), Some(9.01));
}

#[test]
fn an_end_is_an_id_or_else_a_place_in_the_list() {
    let link = r#""links": [{"source": 0, "target": 1, "weight": 2}]"#;
    for (rest, expected) in [
        (r#""nodes": [{"id": 1}, {"id": 0}]"#, "0-1 2"),
        (r#""nodes": [{"id": "1"}, {"id": "0"}]"#, "0-1 2"),
        (r#""nodes": [{"id": 1}, {"id": 0}], "graph": []"#, "1-0 2"),
        (r#""nodes": [{"id": "a"}, {"id": "b"}]"#, "a-b 2"),
        (r#""nodes": [{"name": "a"}, {"name": "b"}]"#, "0-1 2"),
    ] {
        assert_eq!(read("a.json", format!("{{{link}, {rest}}}"), "").edges(), expected, "{rest}");
    }
    let named =
        r#"{"nodes": [{"name": "a"}, {"name": "b"}], "edges": [{"source": "b", "target": "a"}]}"#;
    assert_eq!(read("a.json", named, "").edges(), "b-a 1");
}

#[test]
fn a_value_in_memory_reads_as_its_file_does() {
    let value = serde_json::from_str(&edited("village.json", "NaN", "null")).unwrap();
    let loaded = standoff_read::read_json("graph", &value, &Default::default());
    assert_eq!(crate::support::ReadResult(loaded).edges(), EDGES);
}

#[test]
fn faults_are_named_with_their_line() {
    let fault = |old, new| read("a.json", edited("village.json", old, new), "");
    fault("120", "Infinity").refused(&["line 9", "Infinity"]);
    fault("120", "NaN").refused(&["line 9", "no \"length\""]);
    fault("\"target\": [0, 1]", "\"target\": 5").refused(&["line 10", "\"5\""]);
    fault("\"source\": 1, ", "").refused(&["line 8", "\"source\""]);
}
