//! `--defend anywhere`, reduced to sites on nodes.
//!
//! Where a wall stands on a street changes nothing beyond that street, and on it the attacker is best
//! stopped as soon as it turns in. So only the points next to a street's two ends, its *stations*, need
//! be tried. Once the standoff is known, a barrier can move in for as long as it keeps that.

use super::split::{Fixture, FixtureKind};
use super::spot::{Cut, Spot};
use super::straight::Gauge;
use super::streets::{Piece, Street};
use super::stretch::PointOnSite;
use crate::description::Description;
use crate::description::edge_sites::EdgeSites;
use crate::error::BadInput;
use foldhash::{HashMap, HashSet};
use standoff_core::{Measure, NodeId, Site};

/// The metres between a barrier and a junction, and between two barriers.
const CLEARANCE: f64 = 5.0;
const SPACING: f64 = 1.0;
/// A street that leaves fewer metres than this between its clearances has one station, in its middle.
const LEAST_ROOM: f64 = 0.05;
/// A barrier that is moved stays so many metres outside the standoff, so that its position, once
/// written and read again, keeps it too.
const SLACK: f64 = 0.004;

/// A description in which barriers may stand anywhere, and where its stations are.
pub(crate) struct Stations {
    pub stated: Description,
    streets: Vec<Street>,
    /// For each station's node: the number of its street, and the metres along that.
    places: HashMap<NodeId, (usize, f64)>,
}

/// What a search has shown, in the unit of the lengths.
pub(crate) struct Findings<'f> {
    /// What must be kept. It is 0 under damage.
    pub standoff: f64,
    /// From a node to the nearest target, along the network.
    pub distance: &'f dyn Fn(NodeId) -> f64,
    /// Whether the attacker is stronger at the first node than at the second.
    pub is_stronger: &'f dyn Fn(NodeId, NodeId) -> bool,
}

impl Stations {
    /// Also gives the description that has a node at each station, and no open site on an edge.
    pub fn new(stated: Description) -> Result<(Self, Description), BadInput> {
        let mut streets = stated.whole_streets();
        drop_outlying(&mut streets, &stated)?;
        let each_end = usize::from(stated.scenario.spare) + 1;
        let places: Vec<_> = (streets.iter().enumerate())
            .flat_map(|(number, street)| {
                stations(street, each_end).into_iter().map(move |at| (number, at))
            })
            .collect();

        let used: HashSet<_> =
            streets.iter().flat_map(|street| &street.pieces).map(|it| it.edge).collect();
        let used: HashSet<_> =
            used.into_iter().filter_map(|edge| stated.edges.site(edge)).collect();
        let mut this = Self { stated, streets, places: HashMap::default() };
        let mut stationed = this.stated.clone();
        // Splitting takes time for every site that there is.
        stationed.keep_sites(|site| used.contains(&site));
        let nodes = this.split(&mut stationed, &places);
        stationed.keep_sites(|_| false);
        this.places = nodes.into_iter().zip(places).collect();
        Ok((this, stationed))
    }

    /// The stated description with a barrier for each station of `plan`, moved in if there are
    /// `findings`; and the plan in that.
    pub fn set_down(
        &self,
        plan: impl Iterator<Item = NodeId>,
        findings: Option<&Findings<'_>>,
    ) -> Result<(Description, Vec<NodeId>), BadInput> {
        let (stations, mut nodes): (Vec<_>, Vec<_>) =
            plan.partition(|node| self.places.contains_key(node));
        let mut places: Vec<_> = stations.iter().map(|node| self.places[node]).collect();
        places.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        if let Some(findings) = findings {
            let is_straight = self.stated.scenario.measure == Measure::Straight;
            let gauge = is_straight.then(|| Gauge::new(&self.stated)).transpose()?;
            let mover = Mover { description: &self.stated, findings, gauge };
            for barriers in places.chunk_by_mut(|a, b| a.0 == b.0) {
                mover.move_in(&self.streets[barriers[0].0], barriers);
            }
        }
        let mut description = self.stated.clone();
        nodes.extend(self.split(&mut description, &places));
        Ok((description, nodes))
    }

    fn split(&self, description: &mut Description, places: &[(usize, f64)]) -> Vec<NodeId> {
        let stated = &self.stated;
        let point = |&(street, along): &(usize, f64)| {
            let (cut, before) = self.streets[street].cut(along, stated);
            let site = stated.edges.site(cut.edge).map_or("", |site| stated.nodes.id(site));
            (cut, PointOnSite { site, before }.to_string())
        };
        let points: Vec<(Cut, _)> = places.iter().map(point).collect();
        let fixtures: Vec<_> = (points.iter())
            .map(|(cut, id)| Fixture { spot: Spot::Edge(*cut), id, kind: FixtureKind::Barrier })
            .collect();
        description.scenario.anywhere = false;
        description.split(&fixtures)
    }
}

impl Description {
    /// Drops the sites on edges that are neither installed nor `wanted`.
    fn keep_sites(&mut self, wanted: impl Fn(NodeId) -> bool) {
        let is_kept = |&site: &NodeId| wanted(site) || self.nodes.site(site) == Site::Installed;
        let edges =
            (0..self.edges.len()).filter(|&it| self.edges.site(it).filter(is_kept).is_some());
        let (edges, mut kept): (Vec<_>, _) = (edges.collect(), EdgeSites::default());
        let all = self.take_edge_sites();
        edges
            .into_iter()
            .for_each(|edge| all.of(edge).into_iter().for_each(|it| kept.assign(edge, it)));
        kept.sites = all.sites;
        self.put_edge_sites(kept);
    }
}

/// The metres along a street at which barriers are tried: so many from each end, or as many as fit.
fn stations(street: &Street, each_end: usize) -> Vec<f64> {
    let [first, last] = limits(street);
    let gaps = ((last - first + LEAST_ROOM) / SPACING) as usize;
    if first < last && (each_end == 1 || gaps + 1 >= 2 * each_end) {
        let offsets = (0..each_end).map(|number| number as f64 * SPACING);
        return offsets.flat_map(|offset| [first + offset, last - offset]).collect();
    }
    let share = |number: usize| if gaps == 0 { 0.5 } else { number as f64 / gaps as f64 };
    (0..=gaps).map(|number| first + share(number) * (last - first)).collect()
}

/// The first and the last point of a street at which a barrier may stand.
fn limits(street: &Street) -> [f64; 2] {
    match street.metres() {
        metres if metres < 2.0 * CLEARANCE + LEAST_ROOM => [metres / 2.0; 2],
        metres => [CLEARANCE, metres - CLEARANCE],
    }
}

/// Drops the streets between two like starts, unless one may pass nearer to a target than any start.
fn drop_outlying(streets: &mut Vec<Street>, description: &Description) -> Result<(), BadInput> {
    let scenario = &description.scenario;
    let gauge =
        (scenario.measure == Measure::Straight).then(|| Gauge::new(description)).transpose()?;
    let distance = |node| Some(gauge.as_ref()?.to_point(description.nodes.position(node)?));
    let starts: HashMap<_, _> = scenario.starts.iter().map(|&it| (it, distance(it))).collect();
    let nearest = starts.values().flatten().copied().fold(f64::INFINITY, f64::min);
    streets.retain(|Street { ends: [a, b], pieces }| {
        let span = || pieces.iter().map(|piece| description.span(piece.edge)).sum::<f64>();
        match (starts.get(a), starts.get(b)) {
            (None, _) | (_, None) => true,
            _ if scenario.power_of(*a) != scenario.power_of(*b) => true,
            (Some(Some(a)), Some(Some(b))) => (a + b - span()) / 2.0 < nearest,
            _ => false,
        }
    });
    Ok(())
}

/// The distance to keep, how much more is as good as none, and the most that a metre changes it.
#[derive(Clone, Copy)]
struct Pace {
    distance: f64,
    slack: f64,
    rate: f64,
}

struct Mover<'m> {
    description: &'m Description,
    findings: &'m Findings<'m>,
    gauge: Option<Gauge>,
}

impl Mover<'_> {
    /// Each of the `barriers`, which are in order, goes towards the part of its street that is within
    /// the standoff; or, if there is none, away from the attacker.
    fn move_in(&self, street: &Street, barriers: &mut [(usize, f64)]) {
        let ([first, last], [a, b]) = (limits(street), street.ends);
        // The most that a metre of the street can change the distance.
        let rates = street.pieces.iter().map(|it| self.extent(it) / (it.span[1] - it.span[0]));
        let rate = rates.filter(|rate| rate.is_finite()).fold(f64::MIN_POSITIVE, f64::max);
        // A distance keeps seven digits, and a point of an edge six.
        let standoff = self.findings.standoff;
        let slack = (SLACK * rate).max(standoff.max(street.metres() * rate) * 4e-6);
        let stop = |at, end, distance| self.stop(street, [at, end], Pace { distance, slack, rate });
        let goal = |at: f64| {
            let leads_in = [0.0, street.metres()].map(|end| stop(at, end, standoff - 2.0 * slack));
            let end = match leads_in.map(|found| found.is_some()) {
                [true, false] => first,
                [false, true] => last,
                [false, false] if (self.findings.is_stronger)(a, b) => last,
                [false, false] if (self.findings.is_stronger)(b, a) => first,
                _ => at,
            };
            stop(at, end, standoff).unwrap_or(end)
        };
        let goals: Vec<_> = barriers.iter().map(|&(_, at)| goal(at)).collect();
        // The foremost moves first, and each that follows keeps its distance.
        let mut ahead = f64::INFINITY;
        for ((_, at), goal) in barriers.iter_mut().zip(&goals).rev() {
            *at = at.max(goal.min(ahead - SPACING));
            ahead = *at;
        }
        let mut behind = f64::NEG_INFINITY;
        for ((_, at), goal) in barriers.iter_mut().zip(&goals) {
            *at = at.min(goal.max(behind + SPACING));
            behind = *at;
        }
    }

    /// The last point on the way from `at` to `end` that keeps its distance, unless all do. No step is
    /// longer than what there is to spare.
    fn stop(&self, street: &Street, [mut at, end]: [f64; 2], pace: Pace) -> Option<f64> {
        let Pace { distance, slack, rate } = Some(pace).filter(|pace| pace.distance > 0.0)?;
        loop {
            let spare = self.distance(street.locate(at)) - distance;
            if spare <= slack {
                return Some(at);
            }
            let step = (spare - slack / 2.0) / rate;
            if at == end || step.is_nan() {
                return None;
            }
            at = if step < (end - at).abs() { at + step.copysign(end - at) } else { end };
        }
    }

    /// A piece's length, as the standoff is measured.
    fn extent(&self, piece: &Piece) -> f64 {
        match self.gauge {
            Some(_) => self.description.span(piece.edge) * self.description.ground_scale(),
            None => self.description.edges.get(piece.edge).length.to_f64(),
        }
    }

    fn distance(&self, (piece, share): (Piece, f64)) -> f64 {
        let description = self.description;
        let Some(gauge) = &self.gauge else {
            let (edge, length) = (description.edges.get(piece.edge), self.extent(&piece));
            let [from, to] = [edge.from, edge.to].map(self.findings.distance);
            return (from + share * length).min(to + (1.0 - share) * length);
        };
        let at = description.space().point_along(&description.line(piece.edge), share);
        gauge.to_point(at) * description.ground_scale()
    }
}
