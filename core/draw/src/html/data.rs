//! What the report's script draws, as compact JSON. `report.js` reads it, and calls the
//! polylines `strands`.

use crate::layer::{Layer, Paint};
use crate::layout::wrapped;
use crate::scene::Scene;
use crate::scene::mark::{Mark, Symbol};
use crate::scene::overlay::Overlay;
use crate::scene::polylines::Stretch;
use crate::svg::{At, colour};
use indexmap::IndexSet;
use serde_json::{Value, json};
use standoff_model::geometry::polyline::simplified;
use standoff_model::geometry::{BoundingBox, Point};
use standoff_model::text::{capitalised, for_terminal};

/// The bends of a network are thinned until there are no more than this, which bounds the file.
const MOST_BENDS: usize = 160_000;
/// The most nodes whose names are carried.
const MOST_NODES: usize = 20_000;
/// Coordinates are whole steps, with so many across the smaller of the network and 100 views.
const STEPS: f64 = 1e6;

/// The outlines of open ground are drawn to so many metres.
const FINEST: f64 = 0.1;

/// A position of the slider.
pub struct SliderStop<'a> {
    pub overlay: &'a Overlay,
    pub caption: &'a str,
    /// Where it is on the chart.
    pub cursor: At,
}

/// Turns points of the scene's plane into whole numbers: of longitude and latitude if it can.
struct Grid<'a> {
    scene: &'a Scene<'a>,
    on_earth: bool,
    origin: Point,
    step: f64,
    /// On the scene's plane, how far a line may stray from the one that is drawn.
    tolerance: f64,
}

pub fn json(scene: &Scene<'_>, levels: &[SliderStop<'_>], first: usize) -> String {
    let view = levels[first].overlay.view;
    let grid = Grid::new(scene, view);
    let entering =
        |end| bits(scene.polylines.iter().map(|polyline| polyline.only_entrance() == Some(end)));
    let (names, streets) = streets(scene);
    let nodes = scene.junctions().filter_map(|(node, at)| Some((scene.names.label(node)?, at)));
    let nodes: Vec<_> =
        nodes.map(|(label, at)| json!({"label": label, "at": grid.point(at)})).collect();
    // Every plan has the same places of value, in the same order.
    let valued = levels[first].overlay.marks.iter().filter(|mark| mark.symbol.has_value());
    let mut colours = json!({
        "network": colour::NETWORK, "reach": colour::REACH, "zone": colour::ZONE, "arrow": colour::MUTED,
    });
    Symbol::ALL.iter().for_each(|symbol| colours[symbol.key()] = symbol.colour().into());
    let data = json!({
        "onEarth": grid.on_earth,
        "origin": if grid.on_earth { [grid.origin.x, grid.origin.y] } else { [0.0; 2] },
        "step": if grid.on_earth { grid.step } else { 1.0 },
        "metres": scene.layout.metres.map(|metres| metres * grid.step),
        "imperial": scene.is_imperial(),
        "colours": colours,
        "symbols": Symbol::ALL.map(|symbol| (symbol.key(), scene.meaning(symbol), symbol.is_solid())),
        "whole": grid.corners(scene.whole.union(view)),
        "strands": grid.lines(scene.polylines.iter().map(|polyline| &polyline.points)),
        "forward": entering(0),
        "backward": entering(1),
        "names": names,
        "streets": streets,
        "facility": capitalised(scene.words().facility),
        "isGround": scene.site.is_some(),
        "layers": grid.layers(scene.layers()),
        "protected": grid.lines(&scene.protected),
        "nodes": if nodes.len() <= MOST_NODES { nodes } else { Vec::new() },
        "landmarks": grid.marks(&scene.landmarks),
        "valued": grid.marks(valued),
        "plans": levels.iter().map(|level| grid.plan(level)).collect::<Vec<_>>(),
        "first": first,
    });
    embedded(&data)
}

/// The text for a script element. Without this sign, no name can end that element.
pub fn embedded(data: &serde_json::Value) -> String {
    data.to_string().replace('<', "\\u003c")
}

/// Whether a background map would fit under the scene.
pub fn is_on_earth(scene: &Scene<'_>) -> bool {
    scene.whole.0.iter().all(|&corner| scene.lon_lat(corner).is_some_and(|at| at.y.abs() < 85.0))
}

/// The names, and for each run of polylines that has one, its name, its first polyline and their count.
fn streets(scene: &Scene<'_>) -> (Vec<String>, Vec<[usize; 3]>) {
    let (mut names, mut streets, mut first) = (IndexSet::new(), Vec::new(), 0);
    for run in scene.polylines.chunk_by(|one, next| one.street == next.street) {
        streets.extend(run[0].street.map(|name| [names.insert_full(name).0, first, run.len()]));
        first += run.len();
    }
    (names.into_iter().map(|name| for_terminal(name).into()).collect(), streets)
}

/// Four to a hexadecimal digit, the first in the lowest bit.
fn bits(bits: impl Iterator<Item = bool>) -> String {
    let bits: Vec<_> = bits.collect();
    let digit = |four: &[bool]| four.iter().rev().fold(0, |sum, &bit| 2 * sum + u32::from(bit));
    let digits: String =
        bits.chunks(4).filter_map(|four| char::from_digit(digit(four), 16)).collect();
    digits.trim_end_matches('0').into()
}

impl<'a> Grid<'a> {
    fn new(scene: &'a Scene<'a>, view: BoundingBox) -> Self {
        let size = scene.whole.diagonal().min(100.0 * view.diagonal());
        let step = Some(size / STEPS).filter(|step| step.is_normal()).unwrap_or(1.0);
        let bends = |tolerance| -> usize {
            let bent = scene.polylines.iter().filter(|polyline| polyline.points.len() > 2);
            bent.map(|polyline| simplified(&polyline.points, tolerance).len() - 2).sum()
        };
        let mut tolerances = (0..24).map(|doublings| step * f64::from(1 << doublings));
        let tolerance =
            tolerances.find(|&tolerance| bends(tolerance) <= MOST_BENDS).unwrap_or(size);
        let centre = view.centre();
        match scene.lon_lat(centre).filter(|_| is_on_earth(scene)).zip(scene.layout.metres) {
            Some((origin, metres)) => {
                // A tenth of a metre is as fine as any survey of streets.
                let degrees = ((step * metres).max(0.1) / 111_000.0).min(1e-4);
                Self { scene, on_earth: true, origin, step: degrees, tolerance }
            }
            None => Self { scene, on_earth: false, origin: centre, step, tolerance },
        }
    }

    fn point(&self, at: Point) -> [i64; 2] {
        let (mut east, mut north) = (at.x - self.origin.x, at.y - self.origin.y);
        if self.on_earth {
            let at = self.scene.lon_lat(at).unwrap_or(self.origin);
            east = wrapped(at.x - self.origin.x);
            north = at.y - self.origin.y;
        }
        [east, north].map(|offset| (offset / self.step).round().clamp(-1e15, 1e15) as i64)
    }

    fn corners(&self, bounds: BoundingBox) -> [[i64; 2]; 2] {
        bounds.0.map(|corner| self.point(corner))
    }

    /// Each point of each line is the step from the point before.
    fn lines(&self, lines: impl IntoIterator<Item = impl AsRef<[Point]>>) -> Vec<Vec<i64>> {
        let mut before = [0; 2];
        let mut step = |at| {
            let at = self.point(at);
            let before = std::mem::replace(&mut before, at);
            [at[0] - before[0], at[1] - before[1]]
        };
        let lines = lines.into_iter().map(|line| simplified(line.as_ref(), self.tolerance));
        lines.map(|line| line.into_iter().flat_map(&mut step).collect()).collect()
    }

    /// Each with its place from the bottom, and its style as Leaflet takes it.
    fn layers<'l>(&self, layers: impl IntoIterator<Item = &'l Layer>) -> Vec<Value> {
        let entry = |Layer { feature, paths }: &Layer| {
            let Paint { fill, stroke, width, dashes, .. } = feature.paint();
            let style = json!({
                "color": stroke, "weight": width, "dashArray": dashes, "fillColor": fill, "fillOpacity": 1,
            });
            let paths = paths.iter().map(|path| {
                simplified(
                    path,
                    self.tolerance.max(FINEST / self.scene.layout.metres.unwrap_or(1.0)),
                )
            });
            json!([*feature as u8, feature.is_area(), style, self.lines(paths)])
        };
        layers.into_iter().filter(|layer| !layer.paths.is_empty()).map(entry).collect()
    }

    fn marks<'m>(&self, marks: impl IntoIterator<Item = &'m Mark>) -> Vec<Value> {
        let entry = |mark: &Mark| {
            json!([self.point(mark.at), mark.symbol.key(), mark.name, mark.label, mark.number])
        };
        marks.into_iter().map(entry).collect()
    }

    fn stretches(&self, stretches: &[Stretch]) -> Value {
        let polylines = &self.scene.polylines;
        let whole = Stretch::wholly_covered(stretches, polylines.len());
        let parts = stretches
            .iter()
            .filter(|stretch| !stretch.is_whole())
            .map(|stretch| stretch.points(polylines));
        json!({"whole": bits(whole.into_iter()), "parts": self.lines(parts)})
    }

    fn plan(&self, &SliderStop { overlay, caption, cursor }: &SliderStop<'_>) -> Value {
        let valued = || overlay.marks.iter().filter(|mark| mark.symbol.has_value());
        let that_are = |symbol| bits(valued().map(|mark| mark.symbol == symbol));
        // In the unit of Leaflet's distances.
        let scale = self.scene.layout.metres.unwrap_or(1.0 / self.step);
        json!({
            "view": self.corners(overlay.view),
            "reach": self.stretches(&overlay.reach),
            "guarded": self.stretches(&overlay.guarded),
            "radius": overlay.radius.map(|radius| radius * scale),
            "layers": self.layers(&overlay.layers),
            "route": self.lines([&overlay.route]),
            "sightline": self.lines(overlay.sightline),
            "marks": self.marks(overlay.marks.iter().filter(|mark| !mark.symbol.has_value())),
            "lost": that_are(Symbol::Lost),
            "saved": that_are(Symbol::Saved),
            "eased": that_are(Symbol::Eased),
            "caption": caption,
            "cursor": cursor,
        })
    }
}
