//! A flag takes the unit with which its figure is printed.

use crate::support::{Folder, fixture};
use serde_json::Value;

fn run(command: &str, file: &str, flags: &str) -> crate::support::Run {
    let (file, flags) = (fixture(file), flags.split(' ').map(|it| it.replace('_', " ")));
    let all: Vec<_> = [command.into(), file].into_iter().chain(flags).collect();
    Folder::new().run(&all.iter().map(String::as_str).collect::<Vec<_>>())
}

fn solved(file: &str, flags: &str) -> Value {
    let mut answer = run("solve", file, &format!("{flags} --json")).json();
    answer["solver_seconds"].take();
    answer
}

#[test]
fn a_length_with_a_unit_is_the_same_length_without() {
    const TOWN: &str = "walkthroughs/old-town.geojson";
    const ENDS: &str = "--start 1 --target 101 --budget 3";
    const CORDON: &str = "--threat vehicle --protect @5.2206,52.5538";
    for (file, common, typed, plain) in [
        ("river-valley.json", "--seed 0", "--power 52000m --time-limit 9s", "--power 52"),
        (
            "river-valley.json",
            "--seed 0",
            "--power 52_km --capacity 99km",
            "--power 52 --capacity 99",
        ),
        (TOWN, ENDS, "--power 2km --strength 1000ft", "--power 2000 --strength 304.8"),
        (
            TOWN,
            ENDS,
            "--power 1mi --strength unlimited --unit ft",
            "--power 5280 --strength inf --unit ft",
        ),
        (TOWN, CORDON, "--start-beyond 0.5km --require 100m", "--start-beyond 500 --require 100"),
        (
            TOWN,
            CORDON,
            "--start-beyond 500 --budget 8 --snap 0.1km",
            "--start-beyond 500 --budget 8 --snap 100",
        ),
        (
            "walkthroughs/wend.geojson",
            "--catchment area_km2 --runoff 35mm --threshold 25mm --target 2 --budget 3",
            "--strength 2000000_m³",
            "--strength 2000000",
        ),
        #[cfg(feature = "osm")]
        (
            "walkthroughs/market-town.osm",
            "--ground --protect @5.22,52.55",
            "--start-beyond 0.2km --budget 0.1km --gap 0.004km",
            "--start-beyond 200 --budget 100 --gap 4",
        ),
    ] {
        let [typed, plain] = [typed, plain].map(|flags| format!("{common} {flags}"));
        assert_eq!(solved(file, &typed), solved(file, &plain), "{typed}");
    }
}

#[test]
fn a_unit_that_cannot_apply_is_refused() {
    for (file, flags, said) in [
        ("river-town.json", "--power 20km", "--power: the file's unit is not known"),
        ("river-valley.json", "--power 20m3", "give it in km"),
        ("river-valley.json", "--power 20kg", "is not a number"),
        ("river-valley.json", "--require 20km", "only a standoff has a unit"),
        ("river-valley.json", "--budget money=20km", "only on open ground"),
    ] {
        run("solve", file, flags).refused(&[said]);
    }
}
