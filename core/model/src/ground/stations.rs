//! `--defend anywhere`, reduced to sites on nodes.
//!
//! Where a wall stands on a street changes nothing beyond that street, and on it the attacker is best
//! stopped as soon as it turns in. So only the points next to a street's two ends, its *stations*, need
//! be tried.

use super::mover::{Findings, Mover};
use super::split::{Fixture, FixtureKind};
use super::spot::{Cut, Spot};
use super::straight::Gauge;
use super::streets::Street;
use super::stretch::PointOnSite;
use crate::description::Description;
use crate::description::edge_sites::EdgeSites;
use crate::error::BadInput;
use foldhash::{HashMap, HashSet};
use standoff_core::{NodeId, Site};

/// The metres between a barrier and a junction, and between two barriers.
const CLEARANCE: f64 = 5.0;
pub(super) const SPACING: f64 = 1.0;
/// A street that leaves fewer metres than this between its clearances has one station, in its middle.
const LEAST_ROOM: f64 = 0.05;

/// A description in which barriers may stand anywhere, and where its stations are.
pub(crate) struct Stations {
    pub stated: Description,
    streets: Vec<Street>,
    /// For each station's node: the number of its street, and the metres along that.
    places: HashMap<NodeId, (usize, f64)>,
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

        let pieces = streets.iter().flat_map(|street| &street.pieces);
        let used: HashSet<_> = pieces.filter_map(|piece| stated.edges.site(piece.edge)).collect();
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
            let mover = Mover::new(&self.stated, findings)?;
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
pub(super) fn limits(street: &Street) -> [f64; 2] {
    match street.metres() {
        metres if metres < 2.0 * CLEARANCE + LEAST_ROOM => [metres / 2.0; 2],
        metres => [CLEARANCE, metres - CLEARANCE],
    }
}

/// Drops the streets between two like starts, unless one may pass nearer to a target than any start.
fn drop_outlying(streets: &mut Vec<Street>, description: &Description) -> Result<(), BadInput> {
    let scenario = &description.scenario;
    let gauge = Gauge::if_straight(description)?;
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
