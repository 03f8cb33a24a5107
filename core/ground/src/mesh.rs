//! The ground as a network for one standoff, and a cut of that network as lines.

use crate::flood::Flood;
use crate::gates::{Gate, Gates, OUTSIDE, ZONE};
use crate::links::{self, LINK_WIDTH};
use crate::region::{Radius, Region};
use crate::sides::Sides;
use crate::site::{Site, is_end_of_mouth};
use crate::taut::Band;
use crate::triangles::{self, Triangles, point};
use crate::vector::{Segment, length, middle, stepped};
use petgraph::unionfind::UnionFind;
use spade::Triangulation;
use standoff_core::NodeId;
use standoff_model::geometry::interpolate;
use standoff_model::{BarrierLine, Budget, Decimal, Description, EdgeSite, Objective, Point};
use std::collections::BTreeMap;

/// How far the zone's polygon may lie outside its circle.
const ZONE_ERROR: f64 = 0.02;
/// Lines from wall to wall that round to the same number of these metres are equally short.
const TIE: f64 = 0.1;
/// A link is closed at one of the points that are so many metres apart.
const STATION: f64 = 0.5;

#[derive(Clone, Copy, PartialEq)]
enum Cover {
    Open,
    Unbuildable,
    Obstacle,
    Zone,
    Outside,
}

/// What a gate is made of.
enum Piece {
    /// Between two vertices.
    Side([usize; 2]),
    Closure(Vec<Point>),
}

/// Triangles are its places, and each side between two is a gate that costs its length.
pub struct Mesh<'s> {
    site: &'s Site,
    standoff: f64,
    /// Where a barrier may stand.
    buildable: Region,
    /// Each with whether it is on a wall.
    vertices: Vec<(Point, bool)>,
    pieces: Vec<Piece>,
    /// Absent if the vehicle gets into the zone whatever is built.
    gates: Option<Vec<([usize; 2], Gate)>>,
    triangles: usize,
}

/// The places before they are merged: the two ends, the faces, and the nodes of the links.
struct Places {
    joined: UnionFind<usize>,
    first_link: usize,
    gates: Vec<([usize; 2], Gate)>,
}

fn place_of(face: usize) -> usize {
    ZONE + 1 + face
}

/// Lines outside it still give the standoff once they are rounded.
fn zone_radius(site: &Site, standoff: f64) -> f64 {
    standoff + site.vehicle.error() + 0.01
}

impl<'s> Mesh<'s> {
    /// For keeping the vehicle so many metres away.
    pub fn new(site: &'s Site, standoff: f64) -> Self {
        let radius = Radius::at_least(zone_radius(site, standoff), ZONE_ERROR);
        let (zone, unbuildable) = (site.protected.surroundings(radius), site.unbuildable());
        let mut triangles = triangles::with_rings(&site.solid.rings().collect::<Vec<_>>());
        for region in [&site.extent, &zone, &unbuildable] {
            triangles::add_region(&mut triangles, region);
        }
        let [in_zone, is_unbuildable] = [&zone, &unbuildable].map(Sides::of);
        let cover = |at| match at {
            _ if site.walls.contains(at) => Cover::Obstacle,
            _ if !site.border.contains(at) => Cover::Outside,
            _ if in_zone.contains(at) => Cover::Zone,
            _ if is_unbuildable.contains(at) => Cover::Unbuildable,
            _ => Cover::Open,
        };
        let covers =
            |triangles: &Triangles| triangles::classified(triangles, Cover::Outside, cover);
        triangles::add_feet(&mut triangles, covers, |sides| {
            matches!(sides, [Cover::Open | Cover::Unbuildable, Cover::Obstacle])
        });
        let covers = covers(&triangles);

        let vertices = triangles.vertices().map(|vertex| {
            let mut faces = vertex.out_edges().map(|edge| covers[edge.face().index()]);
            (point(vertex.position()), faces.any(|cover| cover == Cover::Obstacle))
        });
        let mut mesh = Self {
            site,
            standoff,
            buildable: site.extent.minus(&Region::union([&zone, &unbuildable])),
            vertices: vertices.collect(),
            pieces: Vec::new(),
            gates: None,
            triangles: covers.iter().filter(|&&cover| cover == Cover::Open).count(),
        };
        let first_link = place_of(covers.len());
        let joined = UnionFind::new(first_link + site.links.nodes.len());
        let mut places = Places { joined, first_link, gates: Vec::new() };
        mesh.add_ground(&triangles, &covers, &mut places);
        mesh.add_links(&triangles, &in_zone, &mut places);
        mesh.gates = places.reduced().filter(|_| standoff <= site.utmost());
        mesh
    }

    fn gate(&mut self, piece: Piece, ends: Segment, metres: f64) -> Gate {
        self.pieces.push(piece);
        Gate {
            millimetres: (1000.0 * metres).round().max(1.0) as u64,
            distance: self.site.protected.distance([middle(&ends); 2]),
            at: middle(&ends),
            pieces: vec![self.pieces.len() - 1],
        }
    }

    fn add_ground(&mut self, triangles: &Triangles, covers: &[Cover], places: &mut Places) {
        for (face, cover) in covers.iter().enumerate() {
            match cover {
                Cover::Zone => _ = places.joined.union(place_of(face), ZONE),
                Cover::Outside => _ = places.joined.union(place_of(face), OUTSIDE),
                _ => {}
            }
        }
        for edge in triangles.undirected_edges().map(|edge| edge.as_directed()) {
            let faces = [edge.face(), edge.rev().face()].map(|face| face.index());
            let (sides, vertices) =
                (faces.map(|it| covers[it]), edge.vertices().map(|it| it.index()));
            let ends = vertices.map(|it| self.vertices[it].0);
            let joins_walls = vertices.iter().all(|&it| self.vertices[it].1);
            if sides.contains(&Cover::Obstacle) || joins_walls && self.is_too_narrow(ends) {
                continue;
            }
            if !sides.contains(&Cover::Open) {
                places.joined.union(place_of(faces[0]), place_of(faces[1]));
                continue;
            }
            let metres = match joins_walls {
                true => (length(&ends) / TIE).round().max(1.0) * TIE,
                // A hairpin around the end of a link's mouth is no way to close the link.
                false if sides.contains(&Cover::Unbuildable) && is_end_of_mouth(ends) => LINK_WIDTH,
                false => length(&ends),
            };
            places
                .gates
                .push((faces.map(place_of), self.gate(Piece::Side(vertices), ends, metres)));
        }
    }

    /// Whether a gap between two walls stops the vehicle, with no part of it inside the zone.
    fn is_too_narrow(&self, ends: Segment) -> bool {
        let reach = self.site.vehicle.reach_through(length(&ends));
        reach.is_some_and(|it| self.site.protected.distance(ends) >= self.standoff + it + 0.005)
    }

    fn add_links(&mut self, triangles: &Triangles, zone: &Sides, places: &mut Places) {
        let (links, first) = (&self.site.links, places.first_link);
        for (node, place) in links.nodes.iter().zip(first..) {
            for (is_there, end) in [(node.is_start, OUTSIDE), (zone.contains(node.at), ZONE)] {
                _ = is_there && places.joined.union(place, end);
            }
        }
        for &(portal, at) in self.site.room.iter().flat_map(|piece| &piece.portals) {
            let face = triangles::face_at(triangles, at).map(|face| place_of(face.index()));
            places.joined.union(first + portal, face.unwrap_or(OUTSIDE));
        }
        let keep_clear = Sides::of(&self.site.keep_clear);
        for &span in &links.spans {
            let (ends, stretches) =
                (span.ends.map(|it| first + it), zone.split(&links.line(span), 0.0));
            if stretches.is_empty() {
                places.joined.union(ends[0], ends[1]);
            }
            for (index, stretch) in stretches.iter().enumerate() {
                let is_own = [index == 0, index + 1 == stretches.len()];
                let ends = [0, 1].map(|end| if is_own[end] { ends[end] } else { ZONE });
                let line = [stretch.line[0], stretch.line[stretch.line.len() - 1]];
                match self.innermost_closure(line, &keep_clear).filter(|_| !stretch.is_inside) {
                    Some(closure) => {
                        let across = [closure[0], closure[1]];
                        places
                            .gates
                            .push((ends, self.gate(Piece::Closure(closure), across, LINK_WIDTH)));
                    }
                    None if stretch.is_inside => {
                        ends.iter().for_each(|&it| _ = places.joined.union(it, ZONE))
                    }
                    None => _ = places.joined.union(ends[0], ends[1]),
                }
            }
        }
    }

    fn innermost_closure(&self, link: Segment, keep_clear: &Sides) -> Option<Vec<Point>> {
        // On less, a closure that is rounded might miss its link.
        let count = (length(&link) / STATION).ceil().min(2000.0) * f64::from(length(&link) > 0.05);
        let stations = (0..count as u32)
            .map(|it| interpolate(link[0], link[1], (f64::from(it) + 0.5) / count));
        let mut stations: Vec<_> =
            stations.map(|at| (self.site.protected.distance([at; 2]), at)).collect();
        stations.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut closures = stations.into_iter().map(|(_, at)| links::closure(at, link));
        closures.find(|line| keep_clear.split(line, 0.0).iter().all(|it| !it.is_inside))
    }

    /// How many triangles of open ground there were before they were reduced.
    pub fn triangles(&self) -> usize {
        self.triangles
    }

    /// Whether any barriers give the standoff.
    pub fn is_possible(&self) -> bool {
        self.gates.is_some()
    }

    /// The question for the core, on the map of `map`: the cheapest walls that leave the zone unharmed.
    /// There is none if nothing needs building, or nothing would do.
    pub fn network(&self, map: &Description) -> Option<Description> {
        let gates = self.gates.as_ref().filter(|it| it.iter().any(|gate| gate.0[0] == OUTSIDE))?;
        let Description { geographic, crs, name, .. } = map;
        let mut network = Description::default();
        (network.geographic, network.crs, network.name) = (*geographic, crs.clone(), name.clone());
        let count = gates.iter().flat_map(|gate| gate.0).max()? + 1;
        let mut centres = vec![(Point { x: 0.0, y: 0.0 }, 0.0); count];
        let mut sites = network.take_edge_sites();
        for (ends, gate) in gates {
            for &end in ends {
                let (centre, seen) = &mut centres[end];
                *seen += 1.0;
                *centre = interpolate(*centre, gate.at, 1.0 / *seen);
            }
            let [from, to] = ends.map(|end| NodeId(end as u32));
            let (id, cost) =
                (format!("gate {}", network.edges.len() + 1), Decimal::new(gate.millimetres, -3));
            let site = sites.add(EdgeSite { id, costs: vec![Some(cost)], ..EdgeSite::default() });
            sites.assign(network.edges.len(), site);
            network.edges.push(from, to, Decimal::ONE);
        }
        for (place, (centre, _)) in centres.into_iter().enumerate() {
            let name =
                ["outside", "zone"].get(place).map_or_else(|| place.to_string(), |&it| it.into());
            let node = network.nodes.push(&name);
            network.nodes.set_position(node, self.site.plane.position(centre));
            network.nodes.set_site(node, standoff_core::Site::Forbidden);
        }
        network.budgets.push(Budget::new("length", Decimal::INFINITE));
        network.put_edge_sites(sites);
        let scenario = &mut network.scenario;
        (scenario.starts, scenario.targets) =
            (vec![NodeId(OUTSIDE as u32)], vec![NodeId(ZONE as u32)]);
        (scenario.power, scenario.strength) = (Some(Decimal::INFINITE), Some(Decimal::INFINITE));
        (scenario.objective, scenario.require) = (Objective::Damage, Some(Decimal::ZERO));
        Some(network)
    }

    /// The lines for the edges of the [network](Self::network) that are `closed`, which part its ends.
    pub fn barriers(&self, closed: impl IntoIterator<Item = usize>) -> Vec<BarrierLine> {
        let gates = self.gates.as_deref().unwrap_or_default();
        let (mut sides, mut closures) = (Vec::new(), Vec::new());
        for &piece in frontier(gates, closed).flat_map(|gate| &gate.pieces) {
            match &self.pieces[piece] {
                Piece::Side(ends) => sides.push(*ends),
                Piece::Closure(line) => closures.push(line.clone()),
            }
        }
        let closures = self.site.links.on_every_deck(closures);
        let with_closures = |lines: Vec<Vec<Point>>| -> Vec<_> {
            let all = lines
                .into_iter()
                .map(|it| (it, false))
                .chain(closures.iter().map(|it| (it.clone(), true)));
            all.map(|(line, is_on_link)| BarrierLine { line, is_on_link, name: String::new() })
                .collect()
        };
        let chains = self.chains(&sides);
        let band = Band::new(&self.buildable, self.site);
        let drawn_in = |line: &[Point]| {
            let ends = line.try_into().ok()?;
            let sightline = self.site.protected.sightline(ends, f64::INFINITY)?;
            let slack =
                length(&sightline) - zone_radius(self.site, self.standoff) - 2.0 * ZONE_ERROR;
            let step = [sightline[0], stepped(sightline[0], sightline, slack, 0.0)];
            band.drawn_in(ends, Some(step).filter(|_| slack > TIE)?)
        };
        let taut = band.straightened(chains.clone()).into_iter();
        let taut = with_closures(taut.map(|it| drawn_in(&it).map_or(it, Vec::from)).collect());
        let holds = Flood::standoff(self.site, &taut) >= self.standoff;
        if holds { taut } else { with_closures(chains) }
    }

    /// Joins sides into lines that end at walls, and rings that meet none.
    fn chains(&self, sides: &[[usize; 2]]) -> Vec<Vec<Point>> {
        let mut onward = BTreeMap::<_, Vec<_>>::new();
        for &[a, b] in sides {
            onward.entry(a).or_default().push(b);
            onward.entry(b).or_default().push(a);
        }
        let mut firsts: Vec<_> = sides.concat();
        firsts.sort_by_key(|&vertex| !self.vertices[vertex].1);
        let mut step = |from: usize| {
            let to = onward.get_mut(&from)?.pop()?;
            onward.get_mut(&to)?.retain(|&back| back != from);
            Some(to)
        };
        let chain = |first: usize| {
            let mut chain = vec![first, step(first)?];
            while let Some(next) =
                chain.last().filter(|&&it| !self.vertices[it].1).and_then(|&it| step(it))
            {
                chain.push(next);
            }
            Some(chain.into_iter().map(|vertex| self.vertices[vertex].0).collect())
        };
        firsts.into_iter().filter_map(chain).collect()
    }
}

impl Places {
    fn reduced(mut self) -> Option<Vec<([usize; 2], Gate)>> {
        let (roots, count) =
            ([OUTSIDE, ZONE].map(|end| self.joined.find_mut(end)), self.joined.len());
        let mut gates = Gates::new(count);
        for (ends, gate) in self.gates {
            let ends = ends.map(|end| self.joined.find_mut(end));
            gates.add(ends.map(|end| roots.iter().position(|&it| it == end).unwrap_or(end)), gate);
        }
        (roots[OUTSIDE] != roots[ZONE]).then(|| gates.reduced())
    }
}

/// Of the closed gates, those that have the zone's ground on one side, and a way out on the other.
fn frontier(
    gates: &[([usize; 2], Gate)],
    closed: impl IntoIterator<Item = usize>,
) -> impl Iterator<Item = &Gate> {
    let mut is_open = vec![true; gates.len()];
    closed.into_iter().for_each(|gate| is_open[gate] = false);
    let mut joined = UnionFind::new(gates.len() + 2);
    for (&([a, b], _), is_open) in gates.iter().zip(is_open) {
        _ = is_open && joined.union(a, b);
    }
    for &([a, b], _) in gates {
        _ = !joined.equiv(a, ZONE) && !joined.equiv(b, ZONE) && joined.union(a, b);
    }
    let parts = move |&&([a, b], _): &&([usize; 2], Gate)| {
        joined.equiv(a, OUTSIDE) != joined.equiv(b, OUTSIDE)
    };
    gates.iter().filter(parts).map(|(_, gate)| gate)
}
