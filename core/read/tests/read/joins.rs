//! Where the lines of a map meet.

use crate::support::maps::{UTM, feature, line, map};
use crate::support::read;
use standoff_model::Point;
use standoff_read::survey;

fn plain(lines: &[&str]) -> Vec<String> {
    lines.iter().map(|positions| line("", positions)).collect()
}

#[test]
fn ends_that_nearly_touch_are_joined_and_keep_their_numbers() {
    let lines = plain(&["[[0, 0], [100, 0]]", "[[100.4, 0], [200.4, 0]]"]);
    assert_eq!(
        map(UTM, &lines, "").warned("1 m of them (1 join)").edges(),
        "1-2 100, 3-4 100, 2-3 0"
    );
    assert_eq!(map(UTM, &lines, "--directed").edges(), "1>2 100, 3>4 100, 2>3 0, 3>2 0");
    assert_eq!(map(UTM, &lines, "--length hops").edges(), "1-2 1, 3-4 1, 2-3 0");
    assert_eq!(map(UTM, &lines, "--snap 0.1").warned("0.4 m at @").edges(), "1-2 100, 3-4 100");
    assert_eq!(map(UTM, &lines, "--snap 1 --unit ft").description().edges.len(), 2);
    assert_eq!(map(UTM, &lines, "--snap 2 --unit ft").description().edges.len(), 3);
    assert_eq!(map("", &lines, "--coordinates plane").edges(), "1-2 100, 3-4 100");
}

#[test]
fn all_the_ends_at_a_sloppy_junction_are_joined() {
    let arms = plain(&[
        "[[-50, 0], [-0.3, 0]]",
        "[[0, 50], [-0.3, 0.1]]",
        "[[50, 0], [0.3, 0]]",
        "[[0, -50], [0.3, -0.1]]",
    ]);
    assert_eq!(survey::pieces(&map(UTM, &arms, "").description()).len(), 1);
    let corners = plain(&[
        "[[-50, 0], [0, 0]]",
        "[[0, 0], [0, 50]]",
        "[[50, 0], [0.3, 0]]",
        "[[0.3, 0], [0, -50]]",
    ]);
    assert_eq!(survey::pieces(&map(UTM, &corners, "").description()).len(), 1);
}

#[test]
fn an_end_on_or_near_a_side_cuts_that_line() {
    for tip in ["0", "0.5", "-0.5"] {
        let stem = format!("[[30, {tip}], [30, {}]]", 50.0 + tip.parse::<f64>().unwrap());
        let lines = plain(&["[[0, 0], [100, 0]]", &stem]);
        assert_eq!(map(UTM, &lines, "").edges(), "1-3 30, 3-2 70, 3-4 50");
        assert_eq!(map(UTM, &lines, "").loaded().crossings, []);
    }
    let exact = plain(&["[[0, 0], [30, 40]]", "[[3, 4], [3, 9]]"]);
    assert_eq!(map("", &exact, "--coordinates plane").edges(), "1-3 5, 3-2 45, 3-4 5");
    let split_cross_street =
        plain(&["[[0, 0], [100, 0]]", "[[30, 9], [30, 0]]", "[[30, 0], [30, -9]]"]);
    assert_eq!(map(UTM, &split_cross_street, "").edges(), "1-4 30, 4-2 70, 3-4 9, 4-5 9");
    let lasso = plain(&["[[0, 0], [100, 0], [100, 20], [60, 20], [60, 0.5]]"]);
    assert_eq!(map(UTM, &lasso, "").edges(), "1-2 60, 2-2 119.5");
}

#[test]
fn a_stated_length_is_shared_where_a_line_is_cut() {
    let lines =
        [line(r#""t": 10"#, "[[0, 0], [100, 0]]"), line(r#""t": 7"#, "[[30, 0.2], [30, 50]]")];
    assert_eq!(map(UTM, &lines, "--length t").edges(), "1-3 3, 3-2 7, 3-4 7");
}

#[test]
fn short_stubs_and_mere_crossings_are_left_alone() {
    let lines =
        plain(&["[[0, 0], [50, 0], [100, 0]]", "[[50, 0], [50, 0.5]]", "[[70, -30], [70, 30]]"]);
    let loaded = map(UTM, &lines, "").warned("cross without a junction").loaded();
    assert_eq!(loaded.crossings, [Point { x: 70.0, y: 0.0 }]);
    assert_eq!((loaded.description.edges.len(), loaded.gaps.len()), (4, 0));
}

#[test]
fn the_tolerance_is_a_metre_at_any_latitude_and_in_feet() {
    let count = |crs, second: &str, first: &str| {
        map(crs, &plain(&[first, second]), "").description().edges.len()
    };
    assert_eq!(count("", "[[10.000016, 60], [10.01, 60]]", "[[9.99, 60], [10, 60]]"), 3);
    assert_eq!(count("", "[[10.000016, 0], [10.01, 0]]", "[[9.99, 0], [10, 0]]"), 2);
    assert_eq!(
        count(
            "EPSG:2263",
            "[[1000003, 200000], [1000100, 200000]]",
            "[[999000, 200000], [1000000, 200000]]"
        ),
        3
    );
    assert_eq!(
        count(
            "EPSG:2263",
            "[[1000004, 200000], [1000100, 200000]]",
            "[[999000, 200000], [1000000, 200000]]"
        ),
        2
    );
}

#[test]
fn a_line_that_is_cut_at_180_degrees_is_whole() {
    let halves = plain(&["[[179.9, -17], [180, -17]]", "[[-180, -17], [-179.9, -17]]"]);
    for flags in ["", "--snap 0"] {
        assert_eq!(survey::pieces(&map("", &halves, flags).description()).len(), 1);
    }
}

#[test]
fn bridges_and_tunnels_do_not_join_what_they_cross() {
    let (road, over) = ("[[0, 0], [40, 0], [100, 0]]", "[[40, -9], [40, 0], [40, 9]]");
    for tags in [
        r#""bridge": "viaduct""#,
        r#""TUNNEL": "T""#,
        r#""layer": -1"#,
        r#""tags": {"bridge": true}"#,
        r#""other_tags": "\"lanes\"=>\"2\",\"bridge\"=>\"yes\"""#,
    ] {
        assert_eq!(
            map(UTM, &[line("", road), line(tags, over)], "").edges(),
            "1-2 40, 2-3 60, 4-5 18"
        );
        assert_eq!(
            map(UTM, &[line(tags, over), line("", road)], "").edges(),
            "1-3 18, 4-2 40, 2-5 60"
        );
    }
    for tags in
        [r#""bridge": "no""#, r#""bridge": "nan""#, r#""tunnel": "F""#, r#""layer": "roads""#]
    {
        assert_eq!(map(UTM, &[line("", road), line(tags, over)], "").description().edges.len(), 4);
    }
    let bridge = |positions| line(r#""bridge": "yes""#, positions);
    let split = [line("", "[[0, 0], [40, 0]]"), line("", "[[40, 0], [100, 0]]"), bridge(over)];
    assert_eq!(map(UTM, &split, "").edges(), "1-2 40, 2-3 60, 4-5 18");
    let lands = [line("", road), bridge("[[40, 0], [40, 9]]")];
    assert_eq!(map(UTM, &lands, "").edges(), "1-2 40, 2-3 60, 2-4 9");
    let dead_end_below = [line("", "[[0, 0], [39.5, 0]]"), bridge("[[40, -30], [40, 30]]")];
    assert_eq!(map(UTM, &dead_end_below, "").edges(), "1-2 39.5, 3-4 60");
    let nearly_lands = [line("", "[[0, 0], [39.5, 0]]"), bridge("[[40, 0], [70, 0]]")];
    assert_eq!(map(UTM, &nearly_lands, "").edges(), "1-2 39.5, 3-4 30, 2-3 0");
}

#[test]
fn a_polygon_is_a_road_by_its_tags_or_by_the_ends_that_meet_it() {
    let with = |tags: &str| {
        let ring = feature(tags, "Polygon", "[[[20, 0], [50, 40], [80, 0], [50, -40], [20, 0]]]");
        map(UTM, &[line("", "[[0, 0], [20, 0]]"), ring, line("", "[[80, 0], [99, 0]]")], "")
    };
    for tags in [r#""junction": "roundabout""#, ""] {
        assert_eq!(with(tags).warned("polygon").edges(), "1-2 20, 3-4 19, 2-3 100, 3-2 100");
    }
    assert_eq!(with(r#""building": "yes""#).warned("skipped").edges(), "1-2 20, 3-4 19");
    let ring = feature(
        r#""highway": "service""#,
        "MultiPolygon",
        "[[[[0, 30], [40, 0], [0, 0], [0, 30]]]]",
    );
    let through = line("", "[[40, 50], [40, 0], [40, -50]]");
    assert_eq!(map(UTM, &[ring, through], "").edges(), "1-3 50, 3-2 50, 4-3 50, 3-4 70");
}

#[test]
fn ends_that_are_named_alike_are_joined_if_the_drawing_agrees() {
    let named =
        |from, to, positions| line(&format!(r#""from": "{from}", "to": "{to}""#), positions);
    let grid = [named("A", "B", "[[0, 0], [1000, 0]]"), named("B", "C", "[[2040, 0], [1040, 0]]")];
    assert_eq!(map(UTM, &grid, "").warned("name alike").edges(), "1-2 1000, 3-4 1000, 2-4 0");
    assert_eq!(map(UTM, &grid, "--from from --to to --directed").edges(), "A>B 1000, B>C 1000");
    let read = map(UTM, &grid, "").description();
    assert_eq!(
        ["A", "B", "C"].map(|name| read.nodes.id(read.place(name).unwrap())),
        ["1", "2", "3"]
    );
    let cross_streets =
        [named("Elm", "Oak", "[[0, 0], [100, 0]]"), named("Elm", "Oak", "[[0, 80], [100, 80]]")];
    assert_eq!(map(UTM, &cross_streets, "").warned("do not match").edges(), "1-2 100, 3-4 100");
    map(UTM, &grid, "--from from --to until").refused(&["--to", "\"to\""]);
}

#[test]
fn edges_keep_their_bends_and_their_names() {
    let lines = [
        line(r#""ref": "B 9", "Name": "Mill Lane""#, "[[0, 0], [0, 30], [80, 30]]"),
        line("", "[[40, 30], [40, 90]]"),
    ];
    let edges = map(UTM, &lines, "").description().edges;
    assert_eq!(
        [0, 1, 2].map(|edge| edges.name(edge)),
        [Some("Mill Lane"), Some("Mill Lane"), None]
    );
    assert_eq!((edges.bends(0), edges.bends(1)), (&[Point { x: 0.0, y: 30.0 }][..], &[][..]));
}

#[test]
fn features_may_come_in_a_sequence_or_a_list() {
    let [one, two] = ["[[0, 0], [1, 0]]", "[[1, 0], [2, 0]]"].map(|positions| line("", positions));
    for (name, text) in [
        ("a.geojsons", format!("\u{1e}{one}\n\u{1e}{two}\n")),
        ("a.txt", format!("\u{1e}{one}\n\u{1e}{two}\n")),
        ("a.geojsonl", format!("{one}\n{two}\n")),
        ("a.json", format!("[{one}, {two}]")),
    ] {
        assert_eq!(read(name, text, "").edges(), "1-2 111319.491, 2-3 111319.491");
    }
}

#[test]
fn a_heap_of_lines_is_not_compared_in_pairs() {
    let heap: Vec<_> =
        (0..400).map(|n| line("", &format!("[[0.{n:04}, 0], [0.{n:04}, 0.5]]"))).collect();
    map(UTM, &heap, "--snap 2").refused(&["too many lines", "--snap"]);
    assert_eq!(map(UTM, &heap, "").warned("only where they share").description().edges.len(), 400);
}

#[test]
fn pieces_and_stranded_starts_are_named() {
    let roads = "from,to,length\na,b,1\nb,c,1\nc,hill,1\nx,y,1\n";
    read("a.csv", roads, "").warned("2 pieces: beside the largest, of 4 nodes, 2 nodes at \"x\"");
    read("a.csv", roads, "--start a --start y --target c").warned("from 1 start: \"y\"");
    read("a.csv", roads, "--directed --start a --start hill --target c").warned("start: \"hill\"");
}
