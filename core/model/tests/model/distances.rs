//! Straight distances over the earth, from an edge to what is protected.

use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};
use rand_core::{Rng, SeedableRng};
use standoff_core::{Evaluator, PlanBuf};
use standoff_model::{Description, Measure, Outline, Point, Problem, Protected};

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
    let problem = Problem::new(made).unwrap();
    let mut memory = vec![0; Evaluator::words(problem.instance().shape())];
    let mut evaluator = Evaluator::new(problem.instance(), &mut memory).unwrap();
    let standoff = evaluator.evaluate(PlanBuf::new([0]).as_plan()).standoff;
    problem.length(standoff).to_string().parse().unwrap()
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
