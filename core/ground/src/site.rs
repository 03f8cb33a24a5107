//! The map around what is protected, on a plane in metres.

use crate::links::{self, Links};
use crate::obstacles::{self, Obstacles};
use crate::protected::Protected;
use crate::region::{Radius, Region, area};
use crate::room::{self, Piece, Vehicle};
use crate::sides::Sides;
use crate::streets::Streets;
use crate::vector::{bounds, distance, foot, is_inside, length, overlap, stepped};
use standoff_model::error::BadInput;
use standoff_model::geometry::{BoundingBox, LocalPlane, interpolate};
use standoff_model::{
    BarrierLine, Description, Obstacle, Outline, Point, Rings, Terrain, Wall, Way,
};
use std::sync::Arc;

/// In metres: how far the vehicle may start, and how far apart the protected places may be.
const WIDEST: f64 = 20_000.0;
/// Of obstacles, walls and what is protected or kept clear, within the start distance.
const MOST_VERTICES: usize = 2_000_000;
const MOST_PROTECTED: usize = 20_000;
/// Obstacles are read so many metres past the start distance, since one there narrows a gap inside.
const RIM: f64 = 10.0;
/// How far the border may lie inside the start distance.
const BORDER_ERROR: f64 = 0.05;
/// A barrier on a street reaches so many metres to each side, unless it meets a wall.
const ARM: f64 = 15.0;
/// Half the depth of a link's mouth, so that it is clear which side of a barrier that is on.
const MOUTH: f64 = 0.1;

/// All that a perimeter depends on but its standoff. Its points are on its [`Self::plane`].
#[derive(Clone)]
pub struct Site {
    /// From the map's positions to metres.
    pub plane: LocalPlane,
    /// How far from what is protected the vehicle starts.
    pub beyond: f64,
    /// The rings of each protected place.
    pub places: Vec<Rings>,
    /// The barriers that are there already.
    pub installed: Vec<BarrierLine>,
    /// What the map shows, and what it may lack.
    pub survey: Survey,
    pub(crate) vehicle: Vehicle,
    pub(crate) protected: Protected,
    /// All that is nearer than the start distance.
    pub(crate) extent: Region,
    pub(crate) border: Sides,
    pub(crate) solid: Region,
    pub(crate) walls: Sides,
    pub(crate) keep_clear: Region,
    pub(crate) room: Vec<Piece>,
    pub(crate) links: Links,
    /// A line that only brushes what is kept clear stays out of this.
    well_inside_keep_clear: Sides,
    water: Region,
    streets: Arc<Streets>,
    covers: Vec<BoundingBox>,
}

/// What lies within the start distance.
#[derive(Clone, Debug, Default)]
pub struct Survey {
    /// How many stand on the ground.
    pub buildings: usize,
    /// How many bodies of water there are.
    pub waters: usize,
    /// How many walls count.
    pub walls: usize,
    /// The metres of ways on the ground, and of bridges and tunnels.
    pub ways: [f64; 2],
    /// The share of the land that buildings cover.
    pub built_up: f64,
    /// A point of each outline that is left out since it crosses itself.
    pub crossed: Vec<Point>,
    /// A point of each outline that is left out since it does not close.
    pub incomplete: Vec<Point>,
    /// The kind of each of the map's barriers that does not count.
    pub untrusted: Vec<String>,
    /// How many ways run into a wall that has no gates.
    pub walled_ways: usize,
    /// How near to what is protected the map ends, if that is within the start distance.
    pub map_ends: Option<f64>,
}

impl Survey {
    /// Whether there are hardly any buildings, for the streets that there are.
    pub fn is_bare(&self) -> bool {
        self.built_up < 0.02 && 200.0 * (self.buildings as f64) <= self.ways[0]
    }
}

impl Site {
    /// The ground within `beyond` metres of the `outlines`, of which there is at least one.
    pub fn new(
        map: &Description,
        terrain: &Terrain,
        outlines: &[Outline],
        beyond: f64,
    ) -> Result<Self, BadInput> {
        Self::with_links(map, terrain, outlines, beyond, false)
    }

    /// The same for a vehicle that keeps to the streets and paths, as if each were a bridge.
    pub fn of_ways(
        map: &Description,
        terrain: &Terrain,
        outlines: &[Outline],
        beyond: f64,
    ) -> Result<Self, BadInput> {
        Self::with_links(map, terrain, outlines, beyond, true)
    }

    fn with_links(
        map: &Description,
        whole: &Terrain,
        outlines: &[Outline],
        beyond: f64,
        keeps_to_ways: bool,
    ) -> Result<Self, BadInput> {
        let origin = outlines.iter().flat_map(Outline::points).next();
        let plane = map.plane_at(origin.unwrap_or(Point { x: 0.0, y: 0.0 }));
        let closed =
            |ring: &[Point]| ring.iter().chain(ring.first()).map(|&at| plane.project(at)).collect();
        let places: Vec<Rings> =
            outlines.iter().map(|it| it.rings().map(closed).collect()).collect();
        check_size(&places, beyond)?;
        let protected = Protected::new(&places);
        let view = protected.bounds.grown(beyond + RIM);
        let terrain = nearby(whole, &plane, view)?;
        let addresses = map.remarks.addresses.iter().map(|(name, at)| (name, plane.project(*at)));
        let addresses = addresses.filter(|it| view.contains(it.1)).map(|it| (it.0.clone(), it.1));
        let extent = protected.surroundings(Radius::at_most(beyond, BORDER_ERROR));
        let obstacles = Obstacles::new(&terrain, &extent.grown(Radius::at_most(RIM, 1.0)));

        let covers = match whole.bounds.is_empty() {
            true => Vec::from_iter(BoundingBox::of(points(whole))),
            false => whole.bounds.clone(),
        };
        let is_mapped = |at| whole.bounds.is_empty() || is_covered(&covers, plane.position(at));
        let is_link = |way: &Way| keeps_to_ways || way.layer != 0;
        let links = Links::new(&terrain.ways, is_link, (&protected, beyond), is_mapped);
        let areas: Vec<_> = terrain.keep_clear.iter().map(|rings| Region::within(rings)).collect();
        let keep_clear = Region::union(&areas).grown(Radius::at_least(0.05, 0.05));
        let mut site = Self {
            plane,
            beyond,
            places,
            installed: Vec::new(),
            survey: Survey::default(),
            vehicle: Vehicle::new(whole.gap.unwrap_or(Terrain::GAP)),
            protected,
            border: Sides::of(&extent),
            extent: if keeps_to_ways { Region::default() } else { extent },
            solid: obstacles.solid.clone(),
            walls: Sides::default(),
            well_inside_keep_clear: Sides::of(&keep_clear.shrunk(Radius::at_least(0.1, 0.05))),
            keep_clear,
            room: Vec::new(),
            links,
            water: obstacles.water.clone(),
            streets: Streets::new(terrain.ways.clone(), terrain.squares.clone(), addresses).into(),
            covers,
        };
        site.survey = site.surveyed(&terrain, obstacles);
        site.install(terrain.installed);
        Ok(site)
    }

    /// The same site with these barriers there already.
    #[must_use]
    pub fn with_installed(&self, barriers: &[BarrierLine]) -> Self {
        let mut site = self.clone();
        site.install(barriers.to_vec());
        site
    }

    fn install(&mut self, mut barriers: Vec<BarrierLine>) {
        let lines = |on_link| {
            barriers.iter().filter(move |it| it.is_on_link == on_link).map(|it| &it.line[..])
        };
        if lines(false).next().is_some() {
            self.solid = Region::union([&self.solid, &obstacles::walls(lines(false))]);
        }
        self.links = self.links.closed_by(lines(true));
        self.walls = Sides::of(&self.solid);
        let room = self.extent.minus(&self.solid.grown(self.vehicle.outline()));
        self.room = room::pieces(&room, &self.links);
        self.installed.append(&mut barriers);
    }

    fn surveyed(&self, terrain: &Terrain, obstacles: Obstacles) -> Survey {
        let is_near = |at: &Point| self.distance(&[*at]) < self.beyond;
        let mut ways = [0.0; 2];
        for way in &terrain.ways {
            let sides = way.nodes.array_windows().filter(|[a, b]| is_near(&a.1) || is_near(&b.1));
            ways[usize::from(way.layer != 0)] +=
                sides.map(|[a, b]| distance(a.1, b.1)).sum::<f64>();
        }
        let size = |region: &Region| region.polygons().map(|it| area(&it)).sum::<f64>();
        let water = size(&self.water);
        let closed = terrain.walls.iter().filter(|wall| !wall.has_gates);
        let walled = closed.flat_map(|wall| self.streets.crossed(&wall.line));
        let incomplete =
            terrain.incomplete.iter().filter_map(|it| it.iter().copied().find(is_near));
        let untrusted = terrain.untrusted.iter().filter(|it| is_near(&it.1));
        Survey {
            buildings: obstacles.buildings.iter().filter(|it| it.iter().any(is_near)).count(),
            waters: obstacles.waters,
            walls: terrain.walls.len(),
            ways,
            built_up: ((size(&self.solid) - water) / (size(&self.extent) - water).max(1.0))
                .clamp(0.0, 1.0),
            crossed: obstacles.crossed.into_iter().filter(is_near).collect(),
            incomplete: incomplete.collect(),
            untrusted: untrusted.map(|it| it.0.clone()).collect(),
            walled_ways: walled.filter(|way| way.layer == 0).count(),
            map_ends: self.map_ends(),
        }
    }

    /// Walks from what is protected to each corner of the extent.
    fn map_ends(&self) -> Option<f64> {
        let outside = self.extent.rings().flatten().filter(|&at| !self.is_mapped(at));
        let exits = outside.filter_map(|far| {
            let [_, mut near] = self.protected.sightline([far; 2], f64::INFINITY)?;
            let mut far = far;
            while distance(near, far) > 0.1 {
                let halfway = interpolate(near, far, 0.5);
                *(if self.is_mapped(halfway) { &mut near } else { &mut far }) = halfway;
            }
            Some(self.distance(&[near]))
        });
        exits.reduce(f64::min)
    }

    /// Whether a point is within the map's bounds, or else within the box around all that it has.
    pub fn is_mapped(&self, at: Point) -> bool {
        is_covered(&self.covers, self.plane.position(at))
    }

    /// Whether a point is in water, if it is in an obstacle at all.
    pub fn obstacle_at(&self, at: Point) -> Option<bool> {
        self.walls.contains(at).then(|| is_inside(at, self.water.sides()))
    }

    /// How near a line comes to what is protected.
    pub fn distance(&self, line: &[Point]) -> f64 {
        let sides = standoff_model::geometry::polyline::segments(line);
        sides.map(|side| self.protected.distance(side)).fold(f64::INFINITY, f64::min)
    }

    /// A barrier's street or square.
    pub fn name(&self, barrier: &BarrierLine) -> String {
        self.streets.name(barrier)
    }

    /// Where a point is, in words for the middle of a sentence.
    pub fn whereabouts(&self, at: Point, is_on_link: bool) -> String {
        self.streets.whereabouts(at, is_on_link)
    }

    /// A protected point that has no name, as in `the site in Market Place`.
    pub fn name_of_point(&self, at: Point) -> Option<String> {
        self.streets.site(at)
    }

    /// The standoff of a vehicle that stays where its middle starts.
    pub(crate) fn utmost(&self) -> f64 {
        (self.beyond - BORDER_ERROR - self.vehicle.radius).max(0.0)
    }

    /// The middle of what is protected.
    pub fn centre(&self) -> Point {
        self.protected.bounds.centre()
    }

    /// The box around all that is within so many metres of it.
    pub fn around(&self, metres: f64) -> BoundingBox {
        self.protected.bounds.grown(metres)
    }

    /// Whether some of a line is where nothing may be built.
    pub fn is_kept_clear(&self, line: &[Point]) -> bool {
        self.well_inside_keep_clear.split(line, 0.0).iter().any(|it| it.is_inside)
    }

    /// A barrier across the way that is nearest to a point, if one is `within` so far. It runs from wall
    /// to wall, or 15 m to each side.
    pub fn across(
        &self,
        at: Point,
        within: f64,
        wanted: impl Fn(&Way) -> bool,
    ) -> Option<BarrierLine> {
        let (street, way) = self.streets.nearest(at, within, wanted)?;
        // A closure that touched a junction would close all that meets there.
        let inset = (0.01 / length(&street)).min(0.5);
        let at = foot(at, [inset, 1.0 - inset].map(|it| interpolate(street[0], street[1], it)));
        let keeps_to_ways = self.room.is_empty();
        let line = match way.layer {
            _ if keeps_to_ways => [0.002, -0.002].map(|left| stepped(at, street, 0.0, left)).into(),
            0 => Vec::from([ARM, -ARM].map(|left| {
                let end = stepped(at, street, 0.0, left);
                let stretches = self.walls.split(&[at, end], 0.0);
                // A street may be drawn just inside the wall that it runs along.
                let mut walls = stretches.iter().skip(1).filter(|it| it.is_inside);
                walls.next().map_or(end, |wall| wall.line[0])
            })),
            _ => links::closure(at, street),
        };
        Some(BarrierLine { line, is_on_link: keeps_to_ways || way.layer != 0, name: String::new() })
    }

    /// Where the mesh may have no barrier: what is kept clear, and the mouth of each link. A portal that
    /// were only a point could be fenced in for less than the link is wide.
    pub(crate) fn unbuildable(&self) -> Region {
        let mut heading = vec![None; self.links.nodes.len()];
        for &span in &self.links.spans {
            span.ends.iter().for_each(|&end| heading[end] = Some(self.links.line(span)));
        }
        let portals = self.room.iter().flat_map(|piece| &piece.portals);
        let mouth = |&(portal, at): &(usize, Point)| {
            let link = heading[portal]
                .filter(|it| length(it) > 0.0)
                .unwrap_or([at, Point { x: at.x + 1.0, ..at }]);
            let corners = [[1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0], [1.0, -1.0]];
            let corner = |[ahead, left]: [f64; 2]| {
                stepped(at, link, ahead * MOUTH, left * links::LINK_WIDTH / 2.0)
            };
            Region::within(&[corners.map(corner).into()])
        };
        Region::union(portals.map(mouth).collect::<Vec<_>>().iter().chain([&self.keep_clear]))
    }

    /// The polygons of the buildings and walls, of the water, and of what is kept clear.
    pub fn polygons(&self) -> [Vec<Rings>; 3] {
        let regions =
            [&self.solid.minus(&self.water), &self.solid.and(&self.water), &self.keep_clear];
        regions.map(|region| region.polygons().collect())
    }

    /// The rings at the start distance, each closed.
    pub fn border(&self) -> Rings {
        self.extent.rings().map(|ring| [&ring[..], &ring[..1]].concat()).collect()
    }

    /// The polygons of all that is within a standoff.
    pub fn zone(&self, standoff: f64) -> Vec<Rings> {
        let zone =
            (standoff > 0.0).then(|| self.protected.surroundings(Radius::at_most(standoff, 0.05)));
        zone.unwrap_or_default().polygons().collect()
    }

    /// The names and lines of the ways on the ground, within the start distance.
    pub fn streets(&self) -> impl Iterator<Item = (&str, Vec<Point>)> {
        self.streets.ways.iter().filter(|way| way.layer == 0).flat_map(|way| {
            let line: Vec<_> = way.nodes.iter().map(|node| node.1).collect();
            let inside = self.border.split(&line, 0.0).into_iter().filter(|it| it.is_inside);
            inside.map(|it| (way.name.as_str(), it.line))
        })
    }
}

/// Whether a side of what is [unbuildable](Site::unbuildable) is as long as a mouth is deep.
pub(crate) fn is_end_of_mouth(side: [Point; 2]) -> bool {
    (length(&side) - 2.0 * MOUTH).abs() < 0.002
}

fn is_covered(covers: &[BoundingBox], at: Point) -> bool {
    covers.iter().any(|&cover| overlap(cover, BoundingBox([at; 2])))
}

fn points(terrain: &Terrain) -> impl Iterator<Item = Point> {
    let corners = terrain.obstacles.iter().flat_map(|it| it.rings.iter().flatten().copied());
    corners.chain(terrain.ways.iter().flat_map(|way| way.nodes.iter().map(|node| node.1)))
}

fn check_size(places: &[Rings], beyond: f64) -> Result<(), BadInput> {
    let points = places.concat().concat();
    if beyond > WIDEST {
        return Err(BadInput::new("--start-beyond is at most 20 km on open ground")
            .hint("a few hundred metres more than the standoff is enough"));
    }
    if bounds(&points).diagonal() > WIDEST || points.len() > MOST_PROTECTED {
        return Err(BadInput::new("what is protected is at most 20 km across, with 20,000 points")
            .hint("plan for each group of places by itself, or simplify the outlines"));
    }
    Ok(())
}

/// What may touch `window`, on the plane.
fn nearby(whole: &Terrain, plane: &LocalPlane, window: BoundingBox) -> Result<Terrain, BadInput> {
    let project = |line: &Vec<Point>| line.iter().map(|&at| plane.project(at)).collect::<Vec<_>>();
    let line = |line: &Vec<Point>| Some(project(line)).filter(|it| overlap(window, bounds(it)));
    let rings = |rings: &Rings| {
        let rings: Rings = rings.iter().map(project).collect();
        rings.iter().any(|ring| overlap(window, bounds(ring))).then_some(rings)
    };
    let way = |way: &Way| {
        let line = line(&way.nodes.iter().map(|node| node.1).collect())?;
        Some(Way { nodes: way.nodes.iter().map(|node| node.0).zip(line).collect(), ..way.clone() })
    };
    let terrain = Terrain {
        obstacles: (whole.obstacles.iter())
            .filter_map(|it| Some(Obstacle { rings: rings(&it.rings)?, ..*it }))
            .collect(),
        coasts: whole.coasts.iter().filter_map(line).collect(),
        walls: whole
            .walls
            .iter()
            .filter_map(|it| Some(Wall { line: line(&it.line)?, ..*it }))
            .collect(),
        installed: (whole.installed.iter())
            .filter_map(|it| Some(BarrierLine { line: line(&it.line)?, ..it.clone() }))
            .collect(),
        ways: whole.ways.iter().filter_map(way).collect(),
        squares: whole
            .squares
            .iter()
            .filter_map(|it| Some((it.0.clone(), rings(&it.1)?)))
            .collect(),
        keep_clear: whole.keep_clear.iter().filter_map(rings).collect(),
        incomplete: whole.incomplete.iter().filter_map(line).collect(),
        untrusted: whole.untrusted.iter().map(|it| (it.0.clone(), plane.project(it.1))).collect(),
        ..Terrain::default()
    };
    let others = terrain.walls.iter().map(|it| &it.line).chain(terrain.keep_clear.iter().flatten());
    if points(&terrain).count() + others.chain(&terrain.coasts).map(Vec::len).sum::<usize>()
        > MOST_VERTICES
    {
        return Err(BadInput::new("the map has over 2,000,000 points within the start distance")
            .hint("give a smaller --start-beyond"));
    }
    Ok(terrain)
}
