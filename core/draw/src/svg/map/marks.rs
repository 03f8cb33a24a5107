//! The places on a map: symbols, numbered facilities and their names.

use super::canvas::{Canvas, FEW_NODES};
use crate::scene::Scene;
use crate::scene::mark::{Mark, Symbol};
use crate::svg::colour;
use crate::svg::labels::Style;
use crate::svg::marker::{badge, badge_size};
use crate::svg::shapes::{At, PathData};
use rstar::RTree;
use standoff_model::geometry::{distance, interpolate};
use std::f64::consts::PI;
use svg::node::element::Title;

/// More of one symbol than this are drawn as dots.
const MOST_SYMBOLS: usize = 400;
const MOST_NAMES: usize = 45;
/// How far a symbol steps aside for another.
const ASIDE: f64 = 16.0;
/// How far from its site a crowded number may stand.
const LEADERS: [f64; 5] = [25.0, 36.0, 48.0, 60.0, 72.0];

pub fn symbols(canvas: &mut Canvas<'_>) {
    let Canvas { scene, overlay, frame, .. } = *canvas;
    let marks = scene.landmarks.iter().chain(&overlay.marks);
    let mut marks: Vec<_> =
        marks.filter_map(|mark| Some((mark, frame.visible(mark.at)?))).collect();
    marks.sort_by_key(|(mark, _)| mark.symbol);
    step_aside(&mut marks);
    if canvas.in_view <= FEW_NODES {
        let nodes: Vec<_> = scene.junctions().filter_map(|(_, at)| frame.visible(at)).collect();
        canvas.add(dots(&nodes).stroked(colour::MUTED, 4.5));
    }

    let (numbered, plain): (Vec<_>, Vec<_>) =
        marks.iter().copied().partition(|(mark, _)| mark.number.is_some());
    for alike in plain.chunk_by(|a, b| a.0.symbol == b.0.symbol).rev() {
        if alike.len() > MOST_SYMBOLS {
            let places: Vec<_> = alike.iter().map(|&(_, at)| at).collect();
            canvas.add(dots(&places).stroked(alike[0].0.symbol.colour(), 3.5));
            continue;
        }
        let radius = match alike.len() {
            ..=20 => 7.0,
            21..=150 => 4.5,
            _ => 3.0,
        };
        for &(mark, at) in alike {
            // Where a facility stops the attacker, the ring goes around its number.
            if mark.symbol == Symbol::Stopped
                && scene.site.is_none()
                && numbered.iter().any(|&(_, site)| distance(at, site) < 3.0)
            {
                canvas.add(mark.symbol.draw(at, 10.5).add(tip(canvas.scene, mark)));
                continue;
            }
            canvas.add(mark.symbol.draw(at, radius).add(tip(canvas.scene, mark)));
            canvas.labels.keep_clear([at, [2.6 * radius; 2]]);
        }
    }
    numbers(canvas, &numbered);

    // A facility's name is in the list below the map, so it comes here only if there is much room.
    let is_named = |mark: &Mark| {
        mark.symbol != Symbol::Facility || canvas.in_view <= FEW_NODES && scene.site.is_none()
    };
    let mut named: Vec<_> =
        marks.iter().filter(|(mark, _)| mark.label.is_some() && is_named(mark)).collect();
    named.truncate(MOST_NAMES);
    for (index, &&(mark, at)) in named.iter().enumerate() {
        let style = Style { size: 12.5, colour: mark.symbol.colour(), bold: true, gap: 14.0 };
        if named[..index]
            .iter()
            .all(|(other, _)| (other.at, &other.label) != (mark.at, &mark.label))
        {
            canvas.labels.write(mark.label.as_deref().unwrap_or_default(), at, &style);
        }
    }
}

/// Of symbols at one place, the first stays and the others line up beside it.
fn step_aside(marks: &mut [(&Mark, At)]) {
    let mut stacked = foldhash::HashMap::<_, f64>::default();
    for (_, at) in
        marks.iter_mut().filter(|(mark, _)| mark.symbol.is_solid() && mark.number.is_none())
    {
        let before = stacked.entry(at.map(f64::to_bits)).or_default();
        at[0] += ASIDE * *before;
        *before += 1.0;
    }
}

/// A number stands on its site if it can, and else beside it at the end of a line.
fn numbers(canvas: &mut Canvas<'_>, facilities: &[(&Mark, At)]) {
    let is_ground = canvas.scene.site.is_some();
    // On open ground a number has its line's length beside it.
    let words = |mark: &Mark| {
        let length = mark.label.as_ref().filter(|_| is_ground).map(|length| format!(": {length}"));
        format!("{}{}", mark.number.unwrap_or_default(), length.unwrap_or_default())
    };
    let size = |mark: &Mark| badge_size(&words(mark));
    let all = RTree::bulk_load(facilities.iter().map(|&(_, at)| at).collect());
    let (mut badges, mut crowded) = (Vec::new(), Vec::new());
    for &(mark, at) in facilities {
        let is_alone = !is_ground && all.locate_within_distance(at, 15.0 * 15.0).nth(1).is_none();
        match is_alone && canvas.labels.claim(&[[at, size(mark)]]) {
            true => badges.push((mark, at)),
            false => crowded.push((mark, at)),
        }
    }
    let sites: Vec<_> = crowded.iter().map(|&(_, at)| at).collect();
    sites.iter().for_each(|&at| canvas.labels.keep_clear([at, [5.0; 2]]));
    let middle = (sites.iter().zip(1..))
        .fold([0.0; 2], |mean, (&at, count)| interpolate(mean, at, 1.0 / f64::from(count)));
    let mut leaders = PathData::default();
    for (mark, at @ [x, y]) in crowded {
        let outwards = (y - middle[1]).atan2(x - middle[0]);
        let turns = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6]
            .map(|turn| outwards + f64::from(turn) * PI / 6.0);
        // A number that stood on another street would seem to be a facility there.
        let freest = |reach: f64| {
            let places = turns.map(|turn| [x + reach * turn.cos(), y + reach * turn.sin()]);
            let ink = |aside: At| Some((canvas.labels.ink_under([aside, size(mark)])?, aside));
            places.into_iter().filter_map(ink).min_by_key(|&(ink, _)| ink)
        };
        if let Some((_, aside)) = LEADERS.into_iter().find_map(freest) {
            canvas.labels.keep_clear([aside, size(mark)]);
            leaders.push([at, aside]);
            canvas.labels.avoid(&[at, aside]);
            badges.push((mark, aside));
        }
    }
    canvas.add(leaders.stroked(colour::DEFENCE, 1.1));
    canvas.add(dots(&sites).stroked(colour::DEFENCE, if is_ground { 4.0 } else { 7.0 }));
    for (mark, at) in badges {
        canvas.add(badge(&words(mark), at).add(tip(canvas.scene, mark)));
    }
}

/// Names the other nodes, if they are few.
pub fn node_names(canvas: &mut Canvas<'_>) {
    let Canvas { scene, overlay, frame, .. } = *canvas;
    if canvas.in_view > FEW_NODES {
        return;
    }
    let style = Style { size: 11.0, colour: colour::MUTED, bold: false, gap: 6.0 };
    let nodes: Vec<_> =
        scene.junctions().filter_map(|(node, at)| Some((node, at, frame.visible(at)?))).collect();
    nodes.iter().for_each(|&(_, _, at)| canvas.labels.keep_clear([at, [5.0; 2]]));
    for (node, position, at) in nodes {
        let label = scene.names.label(node);
        let mut marks = scene.landmarks.iter().chain(&overlay.marks);
        let is_written = marks.any(|mark| mark.at == position && mark.label == label);
        if let Some(label) = label.filter(|_| !is_written) {
            canvas.labels.write(&label, at, &style);
        }
    }
}

fn dots(places: &[At]) -> PathData {
    let mut dots = PathData::default();
    places.iter().for_each(|&at| dots.push([at; 2]));
    dots
}

fn tip(scene: &Scene<'_>, mark: &Mark) -> Title {
    Title::new(format!("{}: {}", scene.meaning(mark.symbol), mark.name))
}
