//! One plan on a scene: its facilities, and how far the attacker gets.

use super::mark::{Mark, Symbol};
use super::polylines::{Polyline, Stretch};
use super::streams::Streams;
use super::{Scene, framing};
use crate::layer::Layer;
use crate::outgoing::Outgoing;
use crate::play::Play;
use foldhash::HashSet;
use standoff_core::{Length, NodeId};
use standoff_model::geometry::polyline::{nearest_pair, segments};
use standoff_model::geometry::{BoundingBox, Point, distance};
use standoff_model::{Measure, phrase};
use std::cmp::Reverse;

/// With more reaches than this, the places would be lost in a map of the whole river.
const LARGEST_CATCHMENT: usize = 3000;

pub struct Overlay {
    /// Wherever the attacker can get to, which may be part of the way along an edge.
    pub reach: Vec<Stretch>,
    /// The protected zone, if it is measured along the network.
    pub guarded: Vec<Stretch>,
    /// How far the zone extends from what is protected, if it is measured in a straight line.
    pub radius: Option<f64>,
    /// What the legend says of the zone, if there is one.
    pub zone_meaning: Option<String>,
    pub route: Vec<Point>,
    /// The straight line that is the standoff.
    pub sightline: Option<[Point; 2]>,
    pub marks: Vec<Mark>,
    pub layers: Vec<Layer>,
    /// In a storm, what the layers of water mean.
    pub(super) streams: Option<Streams>,
    /// What a map opens on.
    pub view: BoundingBox,
}

impl Overlay {
    pub fn new(scene: &Scene<'_>, play: &Play<'_>) -> Self {
        let facilities = play.numbered_sites().filter_map(|(site, number)| {
            let (mark, own) = (scene.mark(Symbol::Facility, site)?, &play.facilities[number - 1]);
            let name = if own.site == site { own.name.clone() } else { mark.name };
            Some(Mark { number: Some(number), name, ..mark })
        });
        let projected = |Layer { feature, paths }: &Layer| {
            let path =
                |path: &Vec<_>| path.iter().filter_map(|&at| scene.layout.project(at)).collect();
            Layer { feature: *feature, paths: paths.iter().map(path).collect() }
        };
        let mut overlay = Self {
            reach: reach(scene, play),
            guarded: Vec::new(),
            radius: None,
            zone_meaning: None,
            route: Vec::new(),
            sightline: None,
            marks: facilities.collect(),
            layers: play.layers.iter().map(projected).collect(),
            streams: Streams::of(play),
            view: scene.whole,
        };
        overlay.layers.extend(overlay.streams.iter().flat_map(|it| it.layers(scene, play)));
        if scene.description.counts_damage() {
            overlay.add_values(scene, play);
        } else {
            overlay.add_route(scene, play);
            overlay.add_zone(scene, play);
        }
        // A storm's water comes from all of the map.
        if overlay.streams.is_none() || scene.polylines.len() > LARGEST_CATCHMENT {
            overlay.view = framing::view(scene, &overlay.marks, &overlay.route, overlay.radius);
        }
        overlay
    }

    /// Its own layers and the scene's that have something, the lowest first.
    pub fn layers<'a>(&'a self, scene: &'a Scene<'_>) -> Vec<&'a Layer> {
        let all = scene.layers().chain(&self.layers);
        let mut layers: Vec<_> = all.filter(|layer| !layer.paths.is_empty()).collect();
        layers.sort_by_key(|layer| layer.feature);
        layers
    }

    fn add_values(&mut self, scene: &Scene<'_>, play: &Play<'_>) {
        let [lost, saved, eased] = [&play.lost, &play.saved, &play.eased].map(HashSet::from_iter);
        let mut valued = scene.description.valued();
        valued.sort_by_key(|&(_, value)| Reverse(value));
        self.marks.extend(valued.into_iter().filter_map(|(node, value)| {
            let symbol = match node {
                _ if eased.contains(&node) => Symbol::Eased,
                _ if lost.contains(&node) => Symbol::Lost,
                _ if saved.contains(&node) => Symbol::Saved,
                _ => Symbol::Safe,
            };
            let mark = scene.mark(symbol, node)?;
            Some(Mark { name: format!("{}, worth {value:#}", mark.name), ..mark })
        }));
    }

    fn add_route(&mut self, scene: &Scene<'_>, play: &Play<'_>) {
        let Play { problem, outcome, route, .. } = play;
        let ways = outgoing(scene, route.iter().map(|stop| stop.node));
        let shortest =
            |from, to| ways.between(from, to).min_by(|a, b| a.length.total_cmp(&b.length));
        let start = route.first().map(|stop| stop.node);
        self.route.extend(start.and_then(|start| scene.layout.positions[start.index()]));
        for pair in route.windows(2) {
            let way = shortest(pair[0].node, pair[1].node);
            self.route.extend(way.into_iter().flat_map(|way| way.points(1.0)));
        }
        if scene.is_straight() {
            self.approach_in_line(scene, ways.leaving(outcome.stopped_at));
        } else if let Some((next, gone)) = outcome.onward
            && let Some(way) = shortest(outcome.stopped_at, next)
        {
            let share = share(problem.length(gone).to_f64(), way.length);
            self.route.extend(way.points(share));
        }
        self.route.dedup();

        let standoff = phrase::length(problem, outcome.standoff);
        self.marks.extend(self.route.last().map(|&at| Mark::stopped(at, &standoff)));
        let unmarked = start.filter(|_| !scene.marks_starts() && self.route.len() > 1);
        self.marks.extend(unmarked.and_then(|start| scene.mark(Symbol::Start, start)));
    }

    /// Carries the route on to the point that is nearest in a straight line.
    fn approach_in_line<'s>(
        &mut self,
        scene: &Scene<'_>,
        ways: impl Iterator<Item = Traversal<'s>>,
    ) {
        let standing = self.route.last().map(|&at| vec![at]);
        let lines: Vec<_> = standing.into_iter().chain(ways.map(|way| way.points(1.0))).collect();
        let pieces = lines.iter().flat_map(|line| {
            segments(line).enumerate().map(move |(index, piece)| (&line[..=index], piece))
        });
        let pairs = pieces.flat_map(|(before, piece)| {
            scene
                .protected
                .iter()
                .filter_map(move |shape| Some((before, nearest_pair(&piece, shape)?)))
        });
        let width = |&[a, b]: &[Point; 2]| distance(a, b);
        if let Some((before, pair)) = pairs.min_by(|a, b| width(&a.1).total_cmp(&width(&b.1))) {
            self.route.extend(before.iter().chain(&pair[..1]));
            self.sightline = Some(pair);
        }
    }

    /// The zone is never larger than what the attacker is truly kept from, so along the network it
    /// ends at the approach, which the standoff of the measure `nodes` may exceed.
    fn add_zone(&mut self, scene: &Scene<'_>, play: &Play<'_>) {
        let (problem, is_straight) = (play.problem, scene.is_straight());
        let size = if is_straight { play.outcome.standoff } else { play.approach };
        if size == Length(0) || size.is_infinite() {
            return;
        }
        let how = if is_straight { "in a straight line" } else { "along the network" };
        self.zone_meaning =
            Some(format!("Protected zone: {} {how}", phrase::length(problem, size)));
        if is_straight {
            self.radius = Some(problem.length(size).to_f64() / scene.unit_lengths());
            return;
        }
        let unit = problem.length(Length(1)).to_f64();
        self.guarded = Stretch::covering(&scene.polylines, |polyline, end| {
            let distance =
                problem.as_given().distance(polyline.ends[end]).filter(|&near| near < size);
            let left = distance.map(|distance| (size.0 - distance.0) as f64 * unit);
            left.zip(polyline.lengths[1 - end]).map_or(0.0, |(left, length)| share(left, length))
        });
    }
}

/// An attacker goes on until its power ends, or right up to a facility that it cannot pass. The
/// measure `straight` grants it the whole of each edge that it can enter.
fn reach(scene: &Scene<'_>, play: &Play<'_>) -> Vec<Stretch> {
    let (powers, unit) = (play.reach, play.problem.length(Length(1)).to_f64());
    Stretch::covering(&scene.polylines, |polyline, end| {
        match powers[polyline.ends[end].index()].zip(polyline.lengths[end]) {
            None => 0.0,
            Some((power, _)) if power.is_infinite() || scene.is_straight() => 1.0,
            Some((power, length)) => share(power.0 as f64 * unit, length),
        }
    })
}

/// How much of `length` is covered by `part`. Floats' last digits leave no gap at the end.
fn share(part: f64, length: f64) -> f64 {
    if part >= length * (1.0 - 1e-9) { 1.0 } else { part / length }
}

impl Scene<'_> {
    fn is_straight(&self) -> bool {
        let scenario = &self.description.scenario;
        scenario.measure == Measure::Straight && !self.layout.schematic
    }
}

/// A polyline, entered at one end.
#[derive(Clone, Copy)]
struct Traversal<'s> {
    polyline: &'s Polyline<'s>,
    end: usize,
    length: f64,
}

impl Traversal<'_> {
    /// The line for a share of its length.
    fn points(self, share: f64) -> Vec<Point> {
        self.polyline.leaving(self.end, share)
    }
}

fn outgoing<'s>(
    scene: &'s Scene<'s>,
    nodes: impl Iterator<Item = NodeId>,
) -> Outgoing<Traversal<'s>> {
    let ends = scene.polylines.iter().flat_map(|polyline| [(polyline, 0), (polyline, 1)]);
    let arcs = ends.filter_map(|(polyline, end)| {
        let traversal = Traversal { polyline, end, length: polyline.lengths[end]? };
        Some(([polyline.ends[end], polyline.ends[1 - end]], traversal))
    });
    Outgoing::new(nodes, arcs)
}
