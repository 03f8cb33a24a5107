//! Solving, evaluating and tracing the curve, where the answers can be worked out by hand.

use super::{Sketch, assert_lengths, assert_near, assert_warns, block};
use serde_json::{Value, json};
use standoff_planner::{CurveOptions, Perimeter, SolveOptions};
use std::f64::consts::TAU;
use std::ops::ControlFlow::{Break, Continue};

fn as_json(perimeter: &Perimeter) -> Value {
    serde_json::from_str(&perimeter.to_json().unwrap()).unwrap()
}

#[test]
fn a_gate_is_closed_by_one_straight_line_as_far_in_as_will_do() {
    let perimeter = Sketch::yard(8.0).solve("require=30");
    assert_lengths(&perimeter, &[8.0]);
    assert_eq!(perimeter.barriers()[0].line.len(), 2);
    assert_near(perimeter.standoff().to_f64(), 30.1, 0.1);
    assert!(perimeter.is_optimal());
}

#[test]
fn with_no_obstacles_the_perimeter_is_a_ring() {
    let perimeter = Sketch::new().solve("require=30");
    assert_eq!(perimeter.barriers().len(), 1);
    assert_near(perimeter.length().to_f64() / (TAU * 30.0), 1.01, 0.01);
    assert_warns(&perimeter, "--obstacles");
}

#[test]
fn a_budget_buys_the_most_standoff_that_fits() {
    let yard = Sketch::yard(8.0);
    let enough = yard.solve("budget=8.1");
    assert_near(enough.standoff().to_f64(), 39.9, 0.3);
    assert!(enough.is_feasible() && enough.is_optimal());
    // Too little for the gate, so it goes round the point itself.
    assert_near(yard.solve("budget=7").standoff().to_f64(), 0.6, 0.6);
}

#[test]
fn the_curve_has_a_step_where_the_cheap_line_ends() {
    let ground = Sketch::yard(8.0).read("").unwrap();
    let curve = ground.curve(&CurveOptions::default(), |_| Continue(())).unwrap();
    let levels = curve.levels();
    assert!(levels.is_sorted_by(|a, b| a.length <= b.length && a.standoff < b.standoff));
    let step = levels.iter().position(|it| it.is_step).unwrap();
    assert_near(levels[step].standoff.to_f64(), 39.5, 1.0);
    assert_lengths(&curve.perimeter(step).unwrap(), &[8.0]);
}

#[test]
fn places_share_a_perimeter_only_when_that_is_shorter() {
    let town = Sketch::new();
    let loops = |apart: f64| {
        town.layer("stalls", &[&[[0.0, 0.0]], &[[apart, 0.0]]], &json!({}));
        let perimeter = town.solve("protect=stalls.geojson require=10");
        (perimeter.barriers().len(), perimeter.length().to_f64())
    };
    for (apart, count, length) in [(25.0, 1, TAU * 10.0 + 50.0), (60.0, 2, TAU * 20.0)] {
        assert_eq!(loops(apart).0, count);
        assert_near(loops(apart).1 / length, 1.015, 0.015);
    }
}

#[test]
fn a_square_and_a_route_are_protected_whole() {
    let town = Sketch::new();
    for (shape, kind, around) in [
        (block([0.0; 2], [30.0, 20.0]), "Polygon", 100.0),
        (vec![[0.0, 0.0], [20.0, 0.0], [40.0, 0.0]], "LineString", 80.0),
    ] {
        let file = town.layer("place", &[&shape], &json!({}));
        let perimeter = town.solve("protect=place.geojson require=10");
        assert_near(perimeter.length().to_f64() / (around + TAU * 10.0), 1.015, 0.015);

        let saved = file.with_file_name("saved.geojson");
        perimeter.save(&saved).unwrap();
        let layer: Value = serde_json::from_slice(&std::fs::read(saved).unwrap()).unwrap();
        let mut features = layer["features"].as_array().unwrap().iter();
        let place = features.find(|it| it["properties"]["kind"] == "protected").unwrap();
        assert_eq!(place["geometry"]["type"], kind);
    }
}

#[test]
fn nothing_is_built_where_it_must_be_kept_clear() {
    let town = Sketch::yard(8.0);
    town.layer("gate", &[&block([15.0, -5.0], [36.0, 5.0])], &json!({}));
    let moved = town.solve("keep-clear=gate.geojson require=25");
    assert_lengths(&moved, &[8.0]);
    assert!(moved.standoff() >= 35.into() && moved.is_feasible());
    let across = [[30.0, -4.0], [30.0, 4.0]];
    assert!(!town.evaluate(&[&across], "keep-clear=gate.geojson").is_feasible());

    town.layer("road", &[&block([10.0, -2.0], [200.0, 2.0])], &json!({}));
    let best = town.solve("keep-clear=road.geojson require=25");
    assert_eq!(as_json(&best)["status"], "impossible");
    assert_near(best.standoff().to_f64(), 9.5, 0.5);
}

#[test]
fn what_is_installed_is_not_built_again() {
    let town = Sketch::yard(8.0);
    town.layer("old", &[&[[35.0, -4.0], [35.0, 1.0]]], &json!({"site": "installed"}));
    assert_lengths(&town.solve("sites=old.geojson require=30"), &[3.0]);
}

#[test]
fn a_drawn_plan_gets_its_standoff_and_a_way_in_through_each_gap() {
    let yard = Sketch::yard(12.0);
    let whole = yard.evaluate(&[&[[30.0, -6.0], [30.0, 6.0]]], "require=25");
    assert_near(whole.standoff().to_f64(), 29.98, 0.03);
    assert!(whole.gaps().is_empty() && whole.meets_requirement());
    // A line that stops a little short of the walls leaves too little room.
    assert!(yard.evaluate(&[&[[30.0, -5.0], [30.0, 5.0]]], "").standoff() >= 29.into());

    for flags in ["require=25", ""] {
        let short = as_json(&yard.evaluate(&[&[[30.0, -4.0], [30.0, 3.0]]], flags));
        assert_eq!(short["standoff"], 0);
        let gaps = short["gaps"].as_array().unwrap();
        let widths: Vec<_> = gaps.iter().map(|it| it["length"].as_f64().unwrap().round()).collect();
        assert_eq!(widths, [3.0, 2.0]);
        for (gap, side) in gaps.iter().zip([1.0, -1.0]) {
            let north = |at: &Value| side * (at[1].as_f64().unwrap() - 50.0) * 111_230.0;
            assert!(gap["way_in"].as_array().unwrap().iter().any(|at| north(at) > 3.0), "{gap}");
        }
    }
}

#[test]
fn a_place_in_a_building_has_its_walls_for_standoff_and_a_caution() {
    let perimeter =
        Sketch::new().with(&block([-9.0; 2], [9.0; 2]), "building=yes").solve("require=5");
    assert_lengths(&perimeter, &[]);
    assert_near(perimeter.standoff().to_f64(), 8.95, 0.05);
    assert_warns(&perimeter, "inside a building");
}

#[test]
fn a_question_without_an_answer_is_refused_with_its_cure() {
    for (flags, phrase) in [
        ("require=100", "--start-beyond well above --require"),
        ("", "needs --require or --budget"),
        ("require=9 protect=@50,10", "longitude comes first"),
        ("require=9 start-beyond=30000", "at most 20 km"),
        ("require=9 gap=0", "--gap"),
        ("require=9 spare=1", "--spare"),
        ("require=9 power=500", "--power"),
        ("require=9 forbid=route=bus", "--forbid"),
    ] {
        let solve =
            |it: standoff_planner::Ground| it.solve(&SolveOptions::default(), |_| Continue(()));
        let error = Sketch::yard(8.0).read(flags).and_then(solve).unwrap_err();
        assert!(format!("{error:#}").contains(phrase), "{flags}: {error:#}");
    }
}

#[test]
fn a_search_that_is_stopped_claims_no_proof() {
    let ground = Sketch::yard(8.0).read("budget=50").unwrap();
    let perimeter = ground.solve(&SolveOptions::default(), |_| Break(())).unwrap();
    assert!(!perimeter.is_optimal() && perimeter.is_feasible(), "{perimeter}");
}
