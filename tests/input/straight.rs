//! Distances in a straight line, and places that lie on edges or off the network.

use crate::judge::{ids, judge, open_sites};
use crate::{Reading, read, sample};
use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};
use rand_core::{Rng, SeedableRng};
use standoff::model::{Description, Measure, Outline, Point, Problem, Protected};
use standoff_core::NodeId;

/// A road from `far` that bends past `hall` on its way to `corner`, with a lane from there.
fn bend(flags: &str) -> Reading {
    let text = r#"{"directed": true, "power": "inf", "strength": "inf", "budgets": [{"limit": 1}],
        "nodes": [{"id": "far", "x": 0, "y": 100}, {"id": "corner", "x": 100, "y": 100}, {"id": "hall", "x": 50, "y": 0}],
        "edges": [["far", "corner", 280], ["corner", "far", 280], ["corner", "hall", 112]],
        "lines": [{"edge": 1, "name": "Bow Road", "bends": [[0, 10], [100, 10]]},
                  {"edge": 2, "name": "Bow Road", "bends": [[100, 10], [0, 10]]}]}"#;
    read("a.json", text, flags)
}

#[test]
fn the_distance_follows_the_drawn_line_and_each_half_counts_alone() {
    let flags = "--measure straight --start far --target hall";
    assert_eq!(judge(&bend(flags).problem(), "corner").standoff, "10");
    // The barrier stands at 50, 10, which the first half reaches.
    let problem = bend("--measure straight --start far --protect @80,50 --defend edges").problem();
    assert_eq!(judge(&problem, "far~corner").standoff, "50");
    assert_eq!(
        ids(problem.description(), problem.description().scenario.targets.clone()),
        "corner"
    );
    let [far, site] = ["far", "far~corner"].map(|id| problem.description().place(id).unwrap());
    let half = [(50.0, 10.0), (0.0, 10.0), (0.0, 100.0)].map(|(x, y)| Point { x, y });
    assert_eq!(problem.line_between(site, far), half);
}

#[test]
fn a_position_splits_the_nearest_street_in_both_directions() {
    let reading = || bend("--measure edges --start far --target @20,14 --defend edges");
    assert_eq!(
        reading().edges(),
        "far>target 109.9999, corner>target 170.0001, corner>hall 112, target>corner 170.0001, target>far 109.9999"
    );
    let problem = reading().problem();
    assert_eq!(open_sites(&problem), "far~target corner~target corner~hall");
    assert_eq!(problem.description().edges.name(4), Some("Bow Road"));
    assert_eq!(problem.description().edges.bends(3), [Point { x: 100.0, y: 10.0 }]);
    assert_eq!(judge(&problem, "far~target").standoff, "54.99995");

    let at_end = bend("--measure edges --start @-5,120 --target hall").description();
    assert_eq!((at_end.nodes.len(), at_end.scenario.starts[0]), (3, NodeId(0)));
    let by_nodes = bend("--start far --target @20,14").description();
    assert_eq!((by_nodes.nodes.len(), by_nodes.scenario.targets[0]), (3, NodeId(2)));
}

#[test]
fn the_pieces_of_a_split_site_keep_its_terms() {
    let text = r#"{"measure": "edges", "power": 9, "strength": 1, "budgets": [{"limit": 1}],
        "nodes": [{"id": "a", "x": 0, "y": 0}, {"id": "b", "x": 8, "y": 0}],
        "edges": [["a", "b", 8, {"id": "gate", "strength": 5, "site": "STATE"}], ["b", "a", 8, {"id": "gate"}]]}"#;
    let problem =
        |state| read("a.json", text.replace("STATE", state), "--start a --target @6,1").problem();
    assert_eq!(open_sites(&problem("open")), "b target gate~1 gate~2");
    assert_eq!(judge(&problem("open"), "gate~1").standoff, "2");
    assert_eq!(judge(&problem("installed"), "").standoff, "2");
}

#[test]
fn nonsense_is_refused_with_its_cure() {
    let flags = "--start gate --target town --power 9 --strength 2 --budget 1";
    read("a.csv", sample("bridges.csv"), &format!("{flags} --measure straight")).refused(&[
        "\"straight\" needs coordinates",
        "--sites",
        "--measure edges",
    ]);
    read("a.csv", sample("bridges.csv"), "--protect @1,2")
        .refused(&["--protect", "no coordinates"]);
    bend("--protect hall").refused(&["--protect", "--target"]);
    bend("--protect @1e200,0").refused(&["too far out"]);
    bend("--threat vehicle --protect @50,0").refused(&["no start", "--start-beyond 56"]);
    bend("--protect @50,-900").warned("which is 900 from it");
}

/// One edge between two positions on the earth, and something to protect.
fn gap_on_earth(ends: [Point; 2], outline: Outline) -> f64 {
    let mut made = Description { geographic: true, unlimited: true, ..Description::default() };
    let [from, to] = [0, 1].map(|end| {
        let node = made.nodes.push(&end.to_string());
        made.nodes.set_position(node, ends[end]);
        node
    });
    made.edges.push(from, to, 1.into());
    let scenario = &mut made.scenario;
    (scenario.starts, scenario.targets, scenario.measure) =
        (vec![from], vec![to], Measure::Straight);
    (scenario.power, scenario.strength) = (Some(0.into()), Some(0.into()));
    scenario.protected = vec![Protected { name: String::new(), outline, nodes: vec![to] }];
    judge(&Problem::new(made).unwrap(), "").standoff.parse().unwrap()
}

#[test]
fn distances_on_the_earth_are_geodesics_rounded_down() {
    let earth = Geodesic::wgs84();
    let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
    let mut share = || f64::from(random.next_u32()) / f64::from(u32::MAX);
    let onward = |from: Point, bearing: f64, metres: f64| {
        let (y, x) = earth.direct(from.y, from.x, bearing, metres);
        Point { x, y }
    };
    for case in 0..200 {
        // Streets and rivers, anywhere, and every fifth across the antimeridian.
        let from = Point {
            x: if case % 5 == 0 { 179.9999 } else { share() * 300.0 - 150.0 },
            y: share() * 170.0 - 85.0,
        };
        let (bearing, length) = (share() * 360.0, 10_f64.powf(1.0 + share() * 3.0));
        let place =
            onward(from, share() * 360.0, length * (0.3 + share() * 30.0_f64.powf(share())));
        let gap = |along: f64| -> f64 {
            let at = onward(from, bearing, along);
            earth.inverse(at.y, at.x, place.y, place.x)
        };
        let (mut low, mut high) = (0.0, length);
        for _ in 0..60 {
            let third = (high - low) / 3.0;
            if gap(low + third) < gap(high - third) { high -= third } else { low += third }
        }
        let found = gap_on_earth([from, onward(from, bearing, length)], Outline::Point(place));
        // Over 10 km, the plane that holds an edge parts from its geodesic by some millimetres.
        let slack = 1e-7 + length * length * 1e-10;
        let truth = gap(low);
        assert!(
            truth * (1.0 - 2e-6) - slack <= found && found <= truth + slack,
            "{case}: {found} {truth}"
        );
    }
}

#[test]
fn an_area_is_measured_to_its_outline_and_is_reached_inside() {
    let at = |x: f64, y: f64| Point { x: x / 1000.0, y: y / 1000.0 };
    let square = |size: f64| {
        [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)].map(|(x, y)| at(x * size, y * size))
    };
    let yard = || Outline::Polygon(vec![square(4.0).into(), square(2.0).into()]);
    // A thousandth of a degree of the equator is 111.3195 m.
    assert_eq!(gap_on_earth([at(5.0, -9.0), at(5.0, 9.0)], yard()), 111.3194);
    assert_eq!(gap_on_earth([at(1.0, 0.0), at(0.0, 0.0)], yard()), 111.3194);
    assert_eq!(gap_on_earth([at(3.0, 0.0), at(3.0, 1.0)], yard()), 0.0);
    assert_eq!(gap_on_earth([at(-9.0, 3.0), at(9.0, 3.0)], yard()), 0.0);
}

#[test]
fn a_loop_that_is_split_makes_two_streets() {
    let text = r#"{"directed": true, "power": 9, "strength": 1, "budgets": [{"limit": 1}],
        "nodes": [{"id": "a", "x": 0, "y": 0}], "edges": [["a", "a", 12.3], ["a", "a", 12.3]],
        "lines": [{"edge": 1, "bends": [[4, 0], [4, 3]]}, {"edge": 2, "bends": [[4, 3], [4, 0]]}]}"#;
    let problem = read("a.json", text, "--defend edges --start a --target @5,1").problem();
    assert_eq!(open_sites(&problem), "a~target a~target~2");
}
