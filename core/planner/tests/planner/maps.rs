//! Small maps, and the questions that tests ask of them.

use standoff_planner::{Error, Options, Planner, Solution, SolveOptions};
use std::path::Path;

pub fn feature(kind: &str, coordinates: &str, properties: &str) -> String {
    let geometry = format!(r#"{{"type": "{kind}", "coordinates": {coordinates}}}"#);
    format!(r#"{{"type": "Feature", "properties": {{{properties}}}, "geometry": {geometry}}}"#)
}

/// In metres, on a system whose origin is on the ground.
pub fn layer(features: &[String]) -> String {
    let crs = r#"{"type": "name", "properties": {"name": "EPSG:27700"}}"#;
    format!(
        r#"{{"type": "FeatureCollection", "crs": {crs}, "features": [{}]}}"#,
        features.join(",")
    )
}

pub fn streets(lines: &[impl AsRef<str>]) -> String {
    layer(&lines.iter().map(|line| feature("LineString", line.as_ref(), "")).collect::<Vec<_>>())
}

pub fn point(at: &str, properties: &str) -> String {
    layer(&[feature("Point", at, properties)])
}

/// The flags call `places` by the name `FILE`.
pub fn read(network: &str, places: &str, flags: &str) -> Planner {
    try_read(network, places, flags).unwrap_or_else(|error| panic!("{error}"))
}

pub fn try_read(network: &str, places: &str, flags: &str) -> Result<Planner, Error> {
    let folder = tempfile::tempdir().unwrap();
    let [network, file] = [("network", network), ("places", places)].map(|(name, text)| {
        std::fs::write(folder.path().join(name), text).unwrap();
        folder.path().join(name)
    });
    let (mut options, mut words) = (Options::default(), flags.split_whitespace().peekable());
    while let Some(flag) = words.next() {
        let value = words.next_if(|word| !word.starts_with("--")).unwrap_or("true");
        options.set(&flag[2..], &value.replace("FILE", file.to_str().unwrap())).unwrap();
    }
    Planner::read(Path::new(&network), &options)
}

pub fn play(planner: &Planner, plan: &[&str]) -> Solution {
    planner.evaluate(plan).unwrap_or_else(|error| panic!("{error}"))
}

pub fn solve(planner: &Planner) -> Solution {
    planner.solve(&SolveOptions::default(), |_| std::ops::ControlFlow::Continue(())).unwrap()
}

#[track_caller]
pub fn assert_standoff(solution: &Solution, expected: f64) {
    let standoff = solution.standoff().to_f64();
    assert!((standoff - expected).abs() < 0.01, "{standoff} is not {expected}");
}

#[track_caller]
pub fn assert_caution(solution: &Solution, phrase: &str) {
    let cautions = solution.cautions();
    assert!(cautions.iter().any(|caution| caution.text.contains(phrase)), "{cautions:#?}");
}

/// The `status` that a proof of `solution` has, once it is checked.
#[track_caller]
pub fn proven_status(planner: &Planner, solution: &Solution) -> String {
    let verdict = serde_json::to_value(planner.verify(proof(solution).as_bytes(), |_| {})).unwrap();
    verdict["status"].as_str().unwrap_or_else(|| panic!("{verdict}")).into()
}

pub fn proof(solution: &Solution) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("proof");
    solution.save_proof(&path, |_| std::ops::ControlFlow::Continue(())).unwrap();
    std::fs::read_to_string(path).unwrap()
}
