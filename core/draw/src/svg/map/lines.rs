//! The lines of a map: the protected zone, the network, the reach and the route.

use super::canvas::Canvas;
use crate::scene::polylines::Stretch;
use crate::svg::colour;
use crate::svg::labels::Style;
use crate::svg::marker::{ZONE_OPACITY, arrow, painted};
use crate::svg::shapes::{PathData, tenths};
use standoff_model::Point;
use standoff_model::geometry::polyline::{joined, length, point_at, simplified};
use std::collections::BTreeSet;
use svg::node::element::Group;

/// Readers of XML limit the length of an attribute.
const LONGEST_PATH: usize = 1 << 18;
/// With more nodes than this in view, there is no room between the lines for a label to look for.
const SOME_NODES: usize = 700;
const MOST_STREET_NAMES: usize = 60;
/// At most one arrow stands in a square of this side.
const ARROW_SPACING: f64 = 44.0;

/// What shows of the lines, without the bends that are too small to see.
fn stroked(canvas: &Canvas<'_>, lines: &[Vec<Point>], colour: &str, width: f64) -> Group {
    let (mut group, mut path) = (Group::new(), PathData::default());
    for line in lines {
        for run in canvas.frame.runs(&simplified(line, 0.3 / canvas.frame.scale)) {
            path.push(run);
        }
        if path.0.len() > LONGEST_PATH {
            group = group.add(std::mem::take(&mut path).stroked(colour, tenths(width)));
        }
    }
    group.add(path.stroked(colour, tenths(width)))
}

fn covered(canvas: &Canvas<'_>, stretches: &[Stretch]) -> Vec<Vec<Point>> {
    joined(stretches.iter().map(|stretch| stretch.points(&canvas.scene.polylines)))
}

/// The layers that are areas, or those that are lines.
pub fn layers(canvas: &mut Canvas<'_>, are_areas: bool) {
    let Canvas { scene, overlay, frame, .. } = *canvas;
    for layer in overlay.layers(scene).into_iter().filter(|it| it.feature.is_area() == are_areas) {
        let mut path = PathData::default();
        for line in layer.paths.iter().map(|line| simplified(line, 0.15 / frame.scale)) {
            if are_areas {
                frame.ring(&line).into_iter().for_each(|ring| path.push(ring));
                continue;
            }
            for run in frame.runs(&line) {
                canvas.labels.avoid(&run);
                path.push(run);
            }
        }
        canvas.add(painted(path, layer.feature));
    }
}

pub fn zone(canvas: &mut Canvas<'_>) {
    let (frame, shapes) = (canvas.frame, &canvas.scene.protected);
    let outlines = || {
        let mut path = PathData::default();
        for shape in shapes {
            path.push(shape.first().into_iter().chain(shape).map(|&at| frame.place(at)));
        }
        path
    };
    let guarded = covered(canvas, &canvas.overlay.guarded);
    let mut zone = stroked(canvas, &guarded, colour::ZONE, 4.0 + 5.0 * canvas.weight());
    // A line as wide as twice the standoff covers just what lies within the standoff of it.
    let width = canvas.overlay.radius.map(|radius| tenths(2.0 * radius * frame.scale));
    if let Some(width) = width.filter(|width| width.is_finite()) {
        zone = (zone.add(outlines().stroked(colour::TARGET, width)))
            .add(outlines().stroked(colour::ZONE, tenths((width - 3.0).max(0.0))));
    }
    canvas.add(zone.set("opacity", ZONE_OPACITY));
}

pub fn network(canvas: &mut Canvas<'_>) {
    let Canvas { scene, overlay, frame, .. } = *canvas;
    let is_reached = Stretch::wholly_covered(&overlay.reach, scene.polylines.len());
    let others = scene.polylines.iter().zip(is_reached).filter(|(_, is_reached)| !is_reached);
    let layers = [
        (
            joined(others.map(|(polyline, _)| polyline.points.clone())),
            colour::NETWORK,
            canvas.weight(),
        ),
        (covered(canvas, &overlay.reach), colour::REACH, 1.4 * canvas.weight()),
        (vec![overlay.route.clone()], colour::ATTACK, 3.4),
    ];
    for (lines, colour, width) in &layers {
        canvas.add(stroked(canvas, lines, colour, *width));
        if canvas.in_view <= SOME_NODES || *colour == colour::ATTACK {
            lines
                .iter()
                .flat_map(|line| frame.runs(line))
                .for_each(|run| canvas.labels.avoid(&run));
        }
    }
    if let Some(sightline) = overlay.sightline {
        let dashes = stroked(canvas, &[sightline.into()], colour::TARGET, 1.5);
        frame.runs(&sightline).iter().for_each(|run| canvas.labels.avoid(run));
        canvas.add(dashes.set("stroke-dasharray", "5 5"));
    }
}

/// Names each street once: first those with a facility, then the longest.
pub fn street_names(canvas: &mut Canvas<'_>) {
    let Canvas { scene, overlay, frame, .. } = *canvas;
    let bits = |at: Point| [at.x, at.y].map(f64::to_bits);
    let numbered = overlay.marks.iter().filter(|mark| mark.number.is_some());
    let facilities: BTreeSet<_> = numbered.map(|mark| bits(mark.at)).collect();
    let mut runs = Vec::new();
    for street in scene.polylines.chunk_by(|one, next| one.street == next.street) {
        let Some(name) = street[0].street else { continue };
        for line in joined(street.iter().map(|polyline| polyline.points.clone())) {
            let has_facility = line.iter().any(|&at| facilities.contains(&bits(at)));
            runs.extend(
                frame.runs(&line).into_iter().map(|run| (has_facility, length(&run), name, run)),
            );
        }
    }
    runs.sort_by(|a, b| b.0.cmp(&a.0).then(b.1.total_cmp(&a.1)));
    let style =
        Style { size: 10.5, colour: colour::MUTED, bold: false, gap: 6.0 + canvas.weight() };
    let mut named = BTreeSet::new();
    for (_, _, name, run) in runs {
        let is_wanted = named.len() < MOST_STREET_NAMES && !named.contains(name);
        if is_wanted && canvas.labels.write_along(name, &run, &style) {
            named.insert(name);
        }
    }
}

pub fn arrows(canvas: &mut Canvas<'_>) {
    let (mut path, mut squares) = (PathData::default(), BTreeSet::new());
    for polyline in &canvas.scene.polylines {
        let Some(entrance) = polyline.only_entrance() else { continue };
        for run in canvas.frame.runs(&polyline.leaving(entrance, 1.0)) {
            let length = length(&run);
            let [tail, tip] =
                [-2.5, 2.5].map(|offset| point_at(&run, length / 2.0 + offset).unwrap_or_default());
            let square = tip.map(|value| (value / ARROW_SPACING) as i32);
            if length >= 14.0
                && !squares.contains(&square)
                && canvas.labels.claim(&[[tip, [5.0; 2]]])
            {
                squares.insert(square);
                path.push(arrow(tail, tip));
            }
        }
    }
    canvas.add(path.stroked(colour::MUTED, 1.2).set("class", "one-way"));
}
