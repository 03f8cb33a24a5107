//! What holds of every perimeter, on towns drawn by seed.

use super::{At, Sketch, assert_near};
use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use standoff_planner::Perimeter;
use std::ops::Range;

const SEEDS: Range<u64> = 0..24;
/// By this share and so many metres, lines from two meshes of one town may differ.
const MESH_ERROR: [f64; 2] = [0.02, 0.5];

struct Town {
    random: Xoshiro256PlusPlus,
    ways: Vec<(Vec<At>, &'static str)>,
    required: u32,
}

impl Town {
    /// Buildings that lie as they fell, so that many overlap, and ways that run through and under them.
    fn draw(seed: u64) -> Self {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let required = 15 + random.next_u32() % 45;
        let mut town = Self { random, ways: Vec::new(), required };
        (0..30 + 2 * seed % 70).for_each(|_| town.add_building(100.0));
        for middle in ["highway=path", "highway=service tunnel=yes", "highway=service bridge=yes"] {
            let line = [(); 4].map(|()| [town.within(90.0), town.within(90.0)]);
            let parts = line.array_windows::<2>().zip(["highway=path", middle, "highway=path"]);
            town.ways.extend(parts.map(|(ends, tagged)| (ends.into(), tagged)));
        }
        town
    }

    fn within(&mut self, reach: f64) -> f64 {
        reach * (2.0 * f64::from(self.random.next_u32()) / f64::from(u32::MAX) - 1.0)
    }

    fn add_building(&mut self, reach: f64) {
        let [x, y, turn, wide, deep] = [reach, reach, 3.0, 6.0, 4.0].map(|it| self.within(it));
        let (sin, cos) = turn.sin_cos();
        let outline = super::block([-9.0 - wide, -6.0 - deep], [9.0 + wide, 6.0 + deep]);
        let placed = |[u, v]: At| [x + u * cos - v * sin, y + u * sin + v * cos];
        self.ways.push((outline.into_iter().map(placed).collect(), "building=yes"));
    }

    fn on(&self, sketch: Sketch) -> Sketch {
        self.ways.iter().fold(sketch, |sketch, (line, tagged)| sketch.with(line, tagged))
    }

    fn solve(&self, sketch: Sketch) -> Perimeter {
        let perimeter = self.on(sketch).solve(&format!("require={}", self.required));
        assert!(perimeter.is_optimal() && perimeter.meets_requirement(), "{perimeter}");
        perimeter
    }
}

fn error(length: f64) -> f64 {
    MESH_ERROR[0] * length + MESH_ERROR[1]
}

#[test]
fn turning_or_moving_the_map_changes_nothing_but_the_mesh() {
    for seed in SEEDS {
        let mut town = Town::draw(seed);
        let length = town.solve(Sketch::new()).length().to_f64();
        let origin = [town.within(170.0), town.within(70.0)].map(f64::round);
        let turn = town.within(3.0);
        for sketch in [Sketch::at(origin, 0.0), Sketch::at([10.0, 50.0], turn)] {
            let other = town.solve(sketch).length().to_f64();
            assert_near(other, length, error(length));
        }
    }
}

#[test]
fn one_more_obstacle_never_lengthens_it_by_more_than_the_error_of_the_mesh() {
    let mut shortened = 0;
    for seed in SEEDS {
        let mut town = Town::draw(seed);
        let before = town.solve(Sketch::new()).length().to_f64();
        town.add_building(town.required.into());
        let after = town.solve(Sketch::new()).length().to_f64();
        assert!(after <= before + error(before), "seed {seed}: from {before} to {after}");
        shortened += usize::from(after < before - error(before));
    }
    assert!(shortened >= 3, "the obstacles must matter");
}

#[test]
fn each_barrier_is_needed_and_the_saved_lines_give_what_is_claimed() {
    for seed in SEEDS.step_by(4) {
        let town = Town::draw(seed);
        let (perimeter, sketch) = (town.solve(Sketch::new()), town.on(Sketch::new()));
        for barrier in perimeter.barriers() {
            let without = perimeter.without(&[barrier.number]).unwrap();
            assert!(!without.meets_requirement(), "seed {seed}: {barrier:?}");
            let claimed = barrier.standoff_without.unwrap().to_f64();
            assert_near(without.standoff().to_f64(), claimed, 0.011);
        }
        for name in ["plan.geojson", "plan.json"] {
            let path = sketch.folder.path().join(name);
            perimeter.save(&path).unwrap();
            let again = perimeter.ground().evaluate(Some(&path), [""; 0]).unwrap();
            assert_eq!(
                (again.standoff(), again.length()),
                (perimeter.standoff(), perimeter.length())
            );
        }
    }
}
