//! One plan on a scene: its facilities, and how far the attacker gets.

use super::plane::{Extent, gap, nearest_pair, segments};
use super::{Mark, Scene, Span, Strand, Symbol, framing};
use crate::Play;
use foldhash::{HashMap, HashSet};
use standoff_core::{Length, NodeId};
use standoff_model::phrase;
use standoff_model::{Measure, Objective, Point};
use std::cmp::Reverse;

pub struct Overlay {
    /// Wherever the attacker can get to, which may be part of the way along an edge.
    pub reach: Vec<Span>,
    /// The protected zone, if it is measured along the network.
    pub guarded: Vec<Span>,
    /// How far the zone extends from what is protected, if it is measured in a straight line.
    pub radius: Option<f64>,
    /// What the legend says of the zone, if there is one.
    pub zone_meaning: Option<String>,
    pub route: Vec<Point>,
    /// The straight line that is the standoff.
    pub sightline: Option<[Point; 2]>,
    pub marks: Vec<Mark>,
    /// What a map opens on.
    pub view: Extent,
}

impl Overlay {
    pub fn new(scene: &Scene<'_>, play: &Play<'_>) -> Self {
        let facilities = play.facilities.iter().zip(1..).filter_map(|(facility, number)| {
            Some(Mark { number: Some(number), ..scene.mark(Symbol::Facility, facility.site)? })
        });
        let mut overlay = Self {
            reach: reach(scene, play),
            guarded: Vec::new(),
            radius: None,
            zone_meaning: None,
            route: Vec::new(),
            sightline: None,
            marks: facilities.collect(),
            view: scene.whole,
        };
        if scene.description.scenario.objective == Objective::Damage {
            overlay.add_values(scene, play);
        } else {
            overlay.add_route(scene, play);
            overlay.add_zone(scene, play);
        }
        overlay.view = framing::view(scene, &overlay);
        overlay
    }

    fn add_values(&mut self, scene: &Scene<'_>, play: &Play<'_>) {
        let [lost, saved] = [&play.lost, &play.saved].map(HashSet::from_iter);
        let mut valued = scene.description.valued();
        valued.sort_by_key(|&(_, value)| Reverse(value));
        self.marks.extend(valued.into_iter().filter_map(|(node, value)| {
            let symbol = match node {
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
        let ways = Ways::new(scene, route.iter().map(|stop| stop.node));
        let start = route.first().map(|stop| stop.node);
        self.route.extend(start.and_then(|start| scene.layout.positions[start.index()]));
        for pair in route.windows(2) {
            let way = ways.shortest(pair[0].node, pair[1].node);
            self.route.extend(way.into_iter().flat_map(|way| way.strand.leaving(way.end, 1.0)));
        }
        if scene.is_straight() {
            self.approach_in_line(scene, ways.leaving(outcome.stopped_at));
        } else if let Some((next, gone)) = outcome.onward
            && let Some(way) = ways.shortest(outcome.stopped_at, next)
        {
            let share = share(problem.length(gone).to_f64(), way.length);
            self.route.extend(way.strand.leaving(way.end, share));
        }
        self.route.dedup();

        let standoff = phrase::length(problem, outcome.standoff);
        self.marks.extend(self.route.last().map(|&at| Mark {
            symbol: Symbol::Stopped,
            at,
            name: format!("The standoff is {standoff}"),
            label: Some(format!("Standoff {standoff}")),
            number: None,
        }));
        let unmarked = start.filter(|_| !scene.marks_starts() && self.route.len() > 1);
        self.marks.extend(unmarked.and_then(|start| scene.mark(Symbol::Start, start)));
    }

    /// Carries the route on to the point that is nearest in a straight line.
    fn approach_in_line(&mut self, scene: &Scene<'_>, ways: &[Way<'_>]) {
        let standing = self.route.last().map(|&at| vec![at]);
        let lines: Vec<_> = standing
            .into_iter()
            .chain(ways.iter().map(|way| way.strand.leaving(way.end, 1.0)))
            .collect();
        let pieces = lines.iter().flat_map(|line| {
            segments(line).enumerate().map(move |(index, piece)| (&line[..=index], piece))
        });
        let pairs = pieces.flat_map(|(before, piece)| {
            scene
                .protected
                .iter()
                .filter_map(move |shape| Some((before, nearest_pair(&piece, shape)?)))
        });
        let width = |&[a, b]: &[Point; 2]| gap(a, b);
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
        self.guarded = Span::covering(&scene.strands, |strand, end| {
            let distance =
                problem.instance().distance(strand.ends[end]).filter(|&near| near < size);
            let left = distance.map(|distance| (size.0 - distance.0) as f64 * unit);
            left.zip(strand.lengths[1 - end]).map_or(0.0, |(left, length)| share(left, length))
        });
    }
}

/// An attacker goes on until its power ends, or right up to a facility that it cannot pass. The
/// measure `straight` grants it the whole of each edge that it can enter.
fn reach(scene: &Scene<'_>, play: &Play<'_>) -> Vec<Span> {
    let (powers, unit) = (play.reach, play.problem.length(Length(1)).to_f64());
    Span::covering(&scene.strands, |strand, end| {
        match powers[strand.ends[end].index()].zip(strand.lengths[end]) {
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

/// A strand, entered at one end.
struct Way<'s> {
    strand: &'s Strand<'s>,
    end: usize,
    length: f64,
}

/// The ways out of a few nodes.
struct Ways<'s>(HashMap<NodeId, Vec<Way<'s>>>);

impl<'s> Ways<'s> {
    fn new(scene: &'s Scene<'s>, nodes: impl Iterator<Item = NodeId>) -> Self {
        let mut ways: HashMap<_, _> = nodes.map(|node| (node, Vec::new())).collect();
        for (strand, end) in scene.strands.iter().flat_map(|strand| [(strand, 0), (strand, 1)]) {
            if let Some(ways) = ways.get_mut(&strand.ends[end]) {
                ways.extend(strand.lengths[end].map(|length| Way { strand, end, length }));
            }
        }
        Self(ways)
    }

    fn leaving(&self, node: NodeId) -> &[Way<'s>] {
        self.0.get(&node).map_or(&[], Vec::as_slice)
    }

    fn shortest(&self, from: NodeId, to: NodeId) -> Option<&Way<'s>> {
        let ways = self.leaving(from).iter().filter(|way| way.strand.ends[1 - way.end] == to);
        ways.min_by(|a, b| a.length.total_cmp(&b.length))
    }
}
