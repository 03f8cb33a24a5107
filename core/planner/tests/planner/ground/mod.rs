//! Perimeters on open ground, in maps that are drawn in metres around what is protected.

mod obstacles;
mod properties;
mod questions;

use serde_json::{Value, json};
use standoff_planner::{Error, Ground, Options, Perimeter, SolveOptions};
use std::fmt::Write;
use std::ops::ControlFlow::Continue;
use std::path::PathBuf;

type At = [f64; 2];

/// An OpenStreetMap file, and layers beside it.
struct Sketch {
    origin: At,
    /// Anticlockwise, in radians.
    turn: f64,
    nodes: Vec<At>,
    ways: Vec<String>,
    relations: String,
    folder: tempfile::TempDir,
}

/// The closed ring of a box.
fn block([west, south]: At, [east, north]: At) -> Vec<At> {
    vec![[west, south], [east, south], [east, north], [west, north], [west, south]]
}

fn tags(text: &str) -> String {
    let pairs = text.split(' ').filter_map(|tag| tag.split_once('='));
    pairs.fold(String::new(), |all, (key, value)| all + &format!(r#"<tag k="{key}" v="{value}"/>"#))
}

impl Sketch {
    fn new() -> Self {
        Self::at([10.0, 50.0], 0.0)
    }

    /// A lane in two corners makes the map reach past the start distance.
    fn at(origin: At, turn: f64) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let mut sketch =
            Self { origin, turn, nodes: vec![], ways: vec![], relations: String::new(), folder };
        let corners = block([-300.0; 2], [300.0; 2]);
        sketch.way(&corners, "highway=residential");
        sketch
    }

    /// A yard of 40 m by 40 m in a block that is 20 m thick, with a gate so wide to the east.
    fn yard(gate: f64) -> Self {
        let mut sketch = Self::new();
        let north = [[40.0, gate / 2.0], [40.0, 40.0], [-40.0, 40.0]];
        let inside = [[-20.0, 20.0], [20.0, 20.0], [20.0, gate / 2.0]];
        let mirrored = |half: [At; 3]| half.into_iter().rev().map(|[x, y]| [x, -y]);
        let ring = north.into_iter().chain(mirrored(north)).chain(mirrored(inside)).chain(inside);
        sketch.way(&Vec::from_iter(ring.chain([north[0]])), "building=yes");
        sketch
    }

    fn lon_lat(&self, [x, y]: At) -> At {
        let ((sin, cos), latitude) = (self.turn.sin_cos(), self.origin[1].to_radians());
        // The radii of WGS 84, across the meridian and along it.
        let bulge = 1.0 - 0.006_694_38 * latitude.sin().powi(2);
        let (across, along) = (6_378_137.0 / bulge.sqrt(), 6_335_439.0 / bulge.powf(1.5));
        let east = ((x * cos - y * sin) / across / latitude.cos()).to_degrees();
        [self.origin[0] + east, self.origin[1] + ((x * sin + y * cos) / along).to_degrees()]
    }

    /// Points in one place are one node. Returns the way's id.
    fn way(&mut self, line: &[At], tagged: &str) -> usize {
        let mut text = String::new();
        for at in line {
            let known = self.nodes.iter().position(|node| node == at);
            self.nodes.extend(known.is_none().then_some(*at));
            write!(text, r#"<nd ref="{}"/>"#, known.map_or(self.nodes.len(), |it| it + 1)).unwrap();
        }
        self.ways.push(text + &tags(tagged));
        self.ways.len()
    }

    fn with(mut self, line: &[At], tagged: &str) -> Self {
        self.way(line, tagged);
        self
    }

    /// Writes a layer of one feature for each shape: a point, a closed polygon or a line.
    fn layer(&self, name: &str, shapes: &[&[At]], properties: &Value) -> PathBuf {
        let feature = |shape: &&[At]| {
            let points: Vec<_> = shape.iter().map(|&at| self.lon_lat(at)).collect();
            let geometry = match &points[..] {
                [only] => json!({"type": "Point", "coordinates": only}),
                [first, .., last] if first == last => {
                    json!({"type": "Polygon", "coordinates": [points]})
                }
                _ => json!({"type": "LineString", "coordinates": points}),
            };
            json!({"type": "Feature", "geometry": geometry, "properties": properties})
        };
        let features: Vec<_> = shapes.iter().map(feature).collect();
        let path = self.folder.path().join(name).with_extension("geojson");
        std::fs::write(
            &path,
            json!({"type": "FeatureCollection", "features": features}).to_string(),
        )
        .unwrap();
        path
    }

    /// `flags` are as `require=30`, and `NAME.geojson` is one of the layers.
    fn read(&self, flags: &str) -> Result<Ground, Error> {
        let mut text = String::from(r#"<osm version="0.6">"#);
        for (&at, id) in self.nodes.iter().zip(1..) {
            let [lon, lat] = self.lon_lat(at);
            write!(text, r#"<node id="{id}" lon="{lon:.7}" lat="{lat:.7}"/>"#).unwrap();
        }
        for (way, id) in self.ways.iter().zip(1..) {
            write!(text, r#"<way id="{id}">{way}</way>"#).unwrap();
        }
        let path = self.folder.path().join("town.osm");
        std::fs::write(&path, text + &self.relations + "</osm>").unwrap();

        let mut options = Options::default();
        options.set("start-beyond", "100")?;
        if !flags.contains("protect") {
            options.set("protect", &format!("@{},{}", self.origin[0], self.origin[1]))?;
        }
        for (flag, value) in flags.split(' ').filter_map(|flag| flag.split_once('=')) {
            let file = self.folder.path().join(value);
            options.set(flag, if file.is_file() { file.to_str().unwrap() } else { value })?;
        }
        Ground::read(path, &options)
    }

    #[track_caller]
    fn solve(&self, flags: &str) -> Perimeter {
        self.read(flags).unwrap().solve(&SolveOptions::default(), |_| Continue(())).unwrap()
    }

    #[track_caller]
    fn evaluate(&self, lines: &[&[At]], flags: &str) -> Perimeter {
        let plan = (!lines.is_empty()).then(|| self.layer("plan", lines, &json!({})));
        self.read(flags).unwrap().evaluate(plan.as_deref(), [""; 0]).unwrap()
    }

    /// With nothing built.
    #[track_caller]
    fn standoff(&self, flags: &str) -> f64 {
        self.evaluate(&[], flags).standoff().to_f64()
    }
}

#[track_caller]
fn assert_near(actual: f64, expected: f64, within: f64) {
    assert!((actual - expected).abs() <= within, "{actual} is not {expected} ± {within}");
}

#[track_caller]
fn assert_lengths(perimeter: &Perimeter, expected: &[f64]) {
    let mut lengths: Vec<_> = perimeter.barriers().iter().map(|it| it.length.to_f64()).collect();
    lengths.sort_by(f64::total_cmp);
    assert_eq!(lengths.len(), expected.len(), "{perimeter}");
    lengths.iter().zip(expected).for_each(|(&it, &expected)| assert_near(it, expected, 0.1));
}

#[track_caller]
fn assert_warns(perimeter: &Perimeter, phrase: &str) {
    assert!(perimeter.cautions().iter().any(|it| it.text.contains(phrase)), "{perimeter}");
}
