//! Input beyond the stated limits.

use crate::support::{gzip, read};

#[test]
fn a_small_file_cannot_declare_a_huge_network() {
    for count in ["9000000", "4000000000", "99999999999999999999999"] {
        read("a.gr", format!("p sp {count} 0"), "").refused(&["line 1:", "too many nodes"]);
        read("a.tntp", format!("<NUMBER OF NODES> {count}"), "")
            .refused(&["line 1:", "too many nodes"]);
    }
    read("a.gr", "p sp 2 4000000000", "").refused(&["line 1:", "too many arcs"]);
}

#[test]
fn a_small_file_cannot_unpack_to_a_huge_one() {
    let megabyte = gzip(&b"a,b\n".repeat(1 << 18));
    read("a.csv.gz", megabyte.repeat(4000), "").refused(&["too large", "200 times"]);
}

#[test]
fn deep_nesting_is_refused() {
    const DEPTH: usize = 100_000;
    read("a.gml", format!("graph [ {}", "a [ ".repeat(DEPTH)), "").refused(&["nesting"]);
    read("a.graphml", format!("<graphml>{}", "<a>".repeat(DEPTH)), "").refused(&["nesting"]);
    let collection = r#"{"type": "GeometryCollection", "geometries": ["#;
    read("a.geojson", collection.repeat(100) + &"]}".repeat(100), "").refused(&["nesting"]);
    let lists = "[".repeat(DEPTH) + &"]".repeat(DEPTH);
    read("a.json", format!(r#"{{"nodes": {lists}, "edges": []}}"#), "").refused(&["nesting"]);
}

#[test]
fn too_many_columns_or_budgets_are_refused() {
    read("a.csv", "1,".repeat(60_000), "").refused(&["too many columns"]);
    let budgets = vec![r#"{"limit": 1}"#; 65].join(",");
    read("a.json", format!(r#"{{"budgets": [{budgets}]}}"#), "").refused(&["too many budgets"]);
}

#[test]
fn only_a_sparse_matrix_may_unpack_to_many_megabytes_from_nothing() {
    for (start, unit) in [("{\"nodes\": [", "0,"), ("{}", "{}"), ("graph [", " a 0"), ("", "0,0\n")]
    {
        let bomb =
            [gzip(start.as_bytes()), gzip(unit.repeat(1 << 18).as_bytes()).repeat(16)].concat();
        read("a.gz", bomb, "").refused(&["too large", "200 times"]);
    }
    const SIZE: usize = 1500;
    let first = gzip(format!("0,7{}\n", ",0".repeat(SIZE - 2)).as_bytes());
    let others = gzip(format!("0{}\n", ",0".repeat(SIZE - 1)).repeat(SIZE - 1).as_bytes());
    assert_eq!(read("a.csv.gz", [first, others].concat(), "").edges(), "1-2 7");
}
