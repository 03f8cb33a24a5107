//! What is left of a cordon of streets once the vehicle leaves them.

use super::Assessment;
use serde::{Deserialize, Serialize};
use standoff_core::Measure;
use standoff_ground::{Flood, Site};
use standoff_model::geometry::Planar;
use standoff_model::{Decimal, Description, Outline, Point, Problem, Terrain, Unit};

/// The vehicle starts no more than so many metres outside the last barrier, and than `FARTHEST`.
/// Both only make its task easier.
const RUN_UP: f64 = 200.0;
const FARTHEST: f64 = 2_000.0;
/// A barrier is within so many metres of the line of its street.
const ON_ITS_STREET: f64 = 0.5;

/// The vehicle's best reply off the streets. Positions are those of the nodes.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Bypass {
    /// Rounded down.
    centimetres: u64,
    /// Whether it keeps to the paths, since the map has no buildings to speak of.
    pub is_on_paths: bool,
    pub route: Vec<[f64; 2]>,
    /// The rings of the buildings, and of the water.
    pub obstacles: [Vec<Vec<[f64; 2]>>; 2],
}

impl Assessment<'_> {
    pub(crate) fn bypass(&self) -> Option<&Bypass> {
        let find = || self.find_bypass(off_the_streets(self.problem)?);
        self.figures.bypass.get_or_init(find).as_ref()
    }

    /// Takes what was found before the map was left behind.
    pub(crate) fn restore_bypass(&self, bypass: Option<Bypass>) {
        _ = self.figures.bypass.set(bypass);
    }

    /// The standoff of the [bypass](Self::bypass), in the unit of the lengths.
    pub(crate) fn ground_standoff(&self) -> Option<Decimal> {
        let metres = self.bypass()?.centimetres as f64 / 100.0;
        let own = (100.0 * metres / metres_per_unit(self.problem.description()) + 1e-6) as u64;
        Some(Decimal::new(own, -2).min(self.problem.length(self.outcome.standoff)))
    }

    fn find_bypass(&self, terrain: &Terrain) -> Option<Bypass> {
        let (map, instance) = (self.problem.description(), self.problem.instance());
        let metres = |node| {
            Some(self.problem.length(instance.distance(node)?).to_f64() * metres_per_unit(map))
        };
        let is_wall = |&node: &_| self.is_defended(node) && self.strength(node).is_infinite();
        let walls: Vec<_> = instance.nodes().filter(is_wall).collect();
        let outlines = outlines(map);
        let (plane, standoff) = (
            map.plane_at(outlines.first()?.points().next()?),
            self.problem.length(self.outcome.standoff),
        );
        let walls: Vec<_> = walls
            .iter()
            .filter_map(|&it| map.nodes.position(it))
            .map(|at| plane.project(at))
            .collect();
        let origin = Point { x: 0.0, y: 0.0 };
        let last = walls.iter().map(|&at| standoff_ground::distance(at, origin));
        let last = last.fold(standoff.to_f64() * metres_per_unit(map), f64::max);
        let start =
            terrain.beyond.or_else(|| instance.starts().filter_map(metres).reduce(f64::min))?;
        let beyond = start.min(last + RUN_UP).clamp(1.0, FARTHEST);

        let mut site = Site::new(map, terrain, &outlines, beyond).ok()?;
        let is_on_paths = site.survey.is_bare() && has_paths(terrain);
        if is_on_paths {
            site = Site::of_ways(map, terrain, &outlines, beyond).ok()?;
        } else if site.survey.is_bare() && site.survey.buildings == 0 {
            return None;
        }
        let lines =
            walls.iter().filter_map(|&at| site.across(at, ON_ITS_STREET, |way| !way.is_path));
        let flood = Flood::new(&site, &lines.collect::<Vec<_>>());
        let (approach, [buildings, water, _]) = (flood.approach(), site.polygons());
        // With no way inside the start distance, there is nothing to measure.
        approach.sightline?;
        let on_map =
            |line: Vec<Point>| line.into_iter().map(|at| site.plane.position(at).xy()).collect();
        Some(Bypass {
            centimetres: (100.0 * approach.standoff) as u64,
            is_on_paths,
            route: on_map(flood.route(&approach)),
            obstacles: [buildings, water]
                .map(|polygons| polygons.into_iter().flatten().map(on_map).collect()),
        })
    }
}

/// Where else the attacker could go, if it is a vehicle that never tires and the map has buildings or paths.
pub(crate) fn off_the_streets(problem: &Problem) -> Option<&Terrain> {
    let map = problem.description();
    let is_vehicle = map.scenario.greatest_power().is_some_and(Decimal::is_infinite)
        && !map.counts_damage()
        && problem.instance().measure() == Measure::Straight;
    let terrain = map.remarks.terrain.as_deref().filter(|_| is_vehicle);
    terrain.filter(|it| !it.obstacles.is_empty() || has_paths(it))
}

fn has_paths(terrain: &Terrain) -> bool {
    terrain.ways.iter().any(|way| way.is_path)
}

fn metres_per_unit(map: &Description) -> f64 {
    map.unit.map_or(1.0, Unit::metres)
}

/// What is protected, and the targets that stand for none of that.
fn outlines(map: &Description) -> Vec<Outline> {
    let protected = map.scenario.protected_in_force();
    let covered: foldhash::HashSet<_> = protected.iter().flat_map(|place| &place.nodes).collect();
    let others = map.scenario.targets.iter().filter(|target| !covered.contains(target));
    let others = others.filter_map(|&target| map.nodes.position(target)).map(Outline::Point);
    protected.iter().map(|place| place.outline.clone()).chain(others).collect()
}
