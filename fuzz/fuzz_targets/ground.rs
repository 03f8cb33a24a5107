//! Perimeters in towns that are drawn on a coarse grid, so that outlines touch, cross and coincide.
//!
//! An input is the standoff, and then nine bytes for each way: its kind and four points.

#![no_main]

use standoff_planner::{Ground, Options, PerimeterLine, SolveOptions};
use std::fmt::Write;
use std::ops::ControlFlow::Continue;

/// Each with the order in which it takes its points.
const KINDS: [(&str, &[usize]); 8] = [
    ("building=yes", &[0, 1, 2, 0]),
    ("building=yes", &[0, 1, 2, 3, 0]),
    ("natural=water", &[0, 1, 2, 0]),
    ("natural=coastline", &[0, 1, 2, 3]),
    ("barrier=wall", &[0, 1]),
    ("highway=path", &[0, 1, 2]),
    ("highway=path tunnel=yes", &[0, 1, 2]),
    ("highway=path bridge=yes", &[0, 1]),
];

fn town(ways: &[[u8; 9]]) -> Result<String, std::fmt::Error> {
    let mut text = String::from(r#"<osm><bounds minlon="-1" minlat="-1" maxlon="1" maxlat="1"/>"#);
    for id in 0..32 * 32 {
        let [lon, lat] = [id % 32, id / 32].map(|steps| f64::from(steps - 16) * 3e-5);
        write!(text, r#"<node id="{}" lon="{lon:.5}" lat="{lat:.5}"/>"#, id + 1)?;
    }
    for ([kind, points @ ..], id) in ways.iter().zip(1..) {
        let (tags, order) = KINDS[usize::from(*kind) % KINDS.len()];
        write!(text, r#"<way id="{id}">"#)?;
        for point in order {
            let [x, y] = [0, 1].map(|axis| u32::from(points[2 * point + axis]) % 32);
            write!(text, r#"<nd ref="{}"/>"#, 32 * y + x + 1)?;
        }
        for (key, value) in tags.split(' ').filter_map(|tag| tag.split_once('=')) {
            write!(text, r#"<tag k="{key}" v="{value}"/>"#)?;
        }
        text += "</way>";
    }
    Ok(text + "</osm>")
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((required, ways)) = input.split_first() else { return };
    let (required, mut options) = ((1 + required % 36).to_string(), Options::default());
    let flags =
        [("ground", "true"), ("protect", "@0,0"), ("start-beyond", "45"), ("trust", "wall")];
    for (name, value) in flags.into_iter().chain([("require", &*required)]) {
        options.set(name, value).expect("the option exists");
    }
    let town = town(ways.as_chunks().0).expect("a string takes any text");
    let Ok(loaded) = standoff_read::read_bytes("town.osm", town.as_bytes(), &options) else {
        return;
    };
    let Ok(ground) = Ground::new(loaded) else { return };
    let perimeter =
        ground.solve(&SolveOptions::default(), |_| Continue(())).expect("the question is sound");
    assert!(perimeter.meets_requirement(), "{perimeter}\n{town}");
    // A link's closure is kept where its neighbour crosses the link's line, but not all its width.
    let is_needed = |it: &PerimeterLine| it.link || it.standoff_without < ground.required();
    assert!(perimeter.barriers().iter().all(is_needed), "{perimeter}\n{town}");
    perimeter.without(&[1]).expect("any lines can be checked").to_json().expect("it has a JSON");
});
