//! `--defend anywhere`, `--spare`, `--forbid`, `--cost` and `--require` together, on drawn towns:
//! against trying a barrier at every metre, and against the same town drawn in other ways.

use crate::maps::{feature, layer, proven_status, solve, try_read};
use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use standoff_planner::{Planner, Solution};
use std::collections::BTreeMap;

type At = [i32; 2];

struct Dice(Xoshiro256PlusPlus);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound
    }
}

/// It runs east or north.
#[derive(Clone, Copy)]
struct Street {
    ends: [At; 2],
    width: usize,
    is_tunnel: bool,
}

impl Street {
    fn points(self) -> Vec<At> {
        let [[x, y], [far_x, far_y]] = self.ends;
        (x..=far_x).flat_map(|x| (y..=far_y).map(move |y| [x, y])).collect()
    }

    fn feature(self, line: &[[f64; 2]]) -> String {
        let tunnel = if self.is_tunnel { "yes" } else { "no" };
        let properties = format!(r#""width": {}, "tunnel": "{tunnel}""#, self.width);
        feature("LineString", &format!("{line:?}"), &properties)
    }
}

struct Town {
    streets: Vec<Street>,
    starts: Vec<At>,
    target: At,
    is_straight: bool,
    is_anywhere: bool,
    spare: usize,
    budget: usize,
    require: Option<usize>,
}

impl Town {
    /// Some of the streets between three crossings one way and two or three the other.
    fn draw(dice: &mut Dice) -> Self {
        let mut axis = |count| {
            let mut far = 0;
            Vec::from_iter((0..count).map(|_| {
                far += [8, 10, 14, 18][dice.below(4)];
                far
            }))
        };
        let (xs, ys) = (axis(3), axis(3));
        let (is_priced, rows) = (dice.below(2) == 0, 2 + dice.below(2));
        let mut streets = Vec::new();
        for (column, row) in (0..3).flat_map(|column| (0..rows).map(move |row| (column, row))) {
            for (next_column, next_row) in [(column + 1, row), (column, row + 1)] {
                if next_column < 3 && next_row < rows && dice.below(6) > 0 {
                    let ends = [[xs[column], ys[row]], [xs[next_column], ys[next_row]]];
                    let width = if is_priced { 1 + dice.below(2) } else { 1 };
                    streets.push(Street { ends, width, is_tunnel: dice.below(7) == 0 });
                }
            }
        }
        let mut crossing = || streets[dice.below(streets.len())].ends[dice.below(2)];
        let (target, mut starts) = (crossing(), vec![crossing(), crossing()]);
        starts.retain(|&start| start != target);
        let (is_straight, is_anywhere) = (dice.below(2) == 0, dice.below(4) > 0);
        let (spare, budget) = (usize::from(dice.below(3) == 0), 1 + dice.below(MOST));
        let require = (dice.below(2) == 0).then(|| 1 + dice.below(14));
        Self { streets, starts, target, is_straight, is_anywhere, spare, budget, require }
    }

    fn flags(&self) -> String {
        let [x, y] = self.target;
        let mut flags =
            format!("--threat vehicle --target @{x},{y} --cost width --spare {}", self.spare);
        flags.extend(self.starts.iter().map(|[x, y]| format!(" --start @{x},{y}")));
        flags += if self.is_straight { "" } else { " --measure edges" };
        flags += if self.is_anywhere { " --defend anywhere" } else { "" };
        flags += if self.streets.iter().any(|it| it.is_tunnel) { " --forbid tunnel" } else { "" };
        flags
            + &self
                .require
                .map_or(format!(" --budget {}", self.budget), |it| format!(" --require {it}"))
    }

    fn plainly(&self) -> String {
        let drawn = |street: &Street| street.feature(&street.ends.map(|end| end.map(f64::from)));
        layer(&self.streets.iter().map(drawn).collect::<Vec<_>>())
    }
}

/// The most that a plan of the exhaustive search costs.
const MOST: usize = 4;

/// A town as a point at every metre.
struct Paces {
    points: Vec<At>,
    /// For each point, the next ones, and the street that leads to each.
    next: Vec<Vec<(usize, Street)>>,
    starts: Vec<usize>,
    distances: Vec<f64>,
}

impl Paces {
    fn new(town: &Town) -> Self {
        let mut numbers = BTreeMap::new();
        let (mut points, mut next) = (Vec::new(), Vec::<Vec<_>>::new());
        for &street in &town.streets {
            let mut number = |at| {
                *numbers.entry(at).or_insert_with(|| {
                    points.push(at);
                    next.push(Vec::new());
                    points.len() - 1
                })
            };
            let line: Vec<_> = street.points().into_iter().map(&mut number).collect();
            for pair in line.windows(2) {
                next[pair[0]].push((pair[1], street));
                next[pair[1]].push((pair[0], street));
            }
        }
        let starts = town.starts.iter().map(|start| numbers[start]).collect();
        let mut this = Self { points, next, starts, distances: Vec::new() };
        let along = this.walk(&[numbers[&town.target]], &[]);
        let straight =
            |at: &At| f64::from(at[0] - town.target[0]).hypot((at[1] - town.target[1]).into());
        this.distances = match town.is_straight {
            true => this.points.iter().map(straight).collect(),
            false => along.iter().map(|it| it.map_or(f64::INFINITY, f64::from)).collect(),
        };
        this
    }

    /// The metres to each point that can be come up to, though not passed if it is one of the `walls`.
    fn walk(&self, origins: &[usize], walls: &[usize]) -> Vec<Option<u32>> {
        let (mut metres, mut queue) = (vec![None; self.points.len()], origins.to_vec());
        origins.iter().for_each(|&origin| metres[origin] = Some(0));
        let mut done = 0;
        while let Some(&point) = queue.get(done) {
            done += 1;
            for &(next, _) in self.next[point].iter().filter(|_| !walls.contains(&point)) {
                if metres[next].is_none() {
                    metres[next] = metres[point].map(|so_far| so_far + 1);
                    queue.push(next);
                }
            }
        }
        metres
    }

    /// Each point at which a barrier may stand, with its cost.
    fn sites(&self, town: &Town) -> Vec<(usize, usize)> {
        let is_end = |point: usize| match self.next[point][..] {
            _ if self.starts.contains(&point) || self.points[point] == town.target => true,
            [(_, a), (_, b)] if town.is_anywhere => {
                (a.width, a.is_tunnel) != (b.width, b.is_tunnel)
            }
            [(_, a), (_, b)] => a.ends != b.ends,
            _ => true,
        };
        let ends: Vec<_> = (0..self.points.len()).filter(|&point| is_end(point)).collect();
        let from_ends = self.walk(&ends, &[]);
        let site = |point: usize| {
            let (clearance, street) =
                (from_ends[point].filter(|&it| it > 0)?, self.next[point][0].1);
            let is_middle = self.next[point].iter().all(|next| from_ends[next.0] < Some(clearance));
            let is_allowed = is_middle || town.is_anywhere && clearance >= 5;
            (is_allowed && !street.is_tunnel).then_some((point, street.width))
        };
        (0..self.points.len()).filter_map(site).collect()
    }

    fn standoff(&self, walls: &[usize], spare: usize) -> f64 {
        let reach = self.walk(&self.starts, walls).into_iter().zip(&self.distances);
        let own = reach.filter_map(|(metres, &distance)| metres.and(Some(distance)));
        let failing = (0..walls.len()).filter(|_| spare > 0);
        let others =
            failing.map(|it| self.standoff(&[&walls[..it], &walls[it + 1..]].concat(), spare - 1));
        own.chain(others).fold(f64::INFINITY, f64::min)
    }

    /// The metres of street that the attacker can still use.
    fn left_open(&self, walls: &[usize]) -> f64 {
        let reach = self.walk(&self.starts, walls);
        let stands = |point: usize| reach[point].is_some() && !walls.contains(&point);
        let steps = (0..).zip(&self.next).flat_map(|(a, next)| next.iter().map(move |b| [a, b.0]));
        steps.filter(|&[a, b]| a < b && (stands(a) || stands(b))).count() as f64
    }
}

/// Every plan that costs at most `left` more than `plan`, with its cost.
fn plans(
    sites: &[(usize, usize)],
    plan: Vec<usize>,
    [cost, left]: [usize; 2],
) -> Vec<(Vec<usize>, usize)> {
    let affordable = sites.iter().enumerate().filter(|(_, site)| site.1 <= left);
    let larger = affordable.flat_map(|(index, &(point, own))| {
        plans(&sites[index + 1..], [&plan[..], &[point]].concat(), [cost + own, left - own])
    });
    larger.chain([(plan.clone(), cost)]).collect()
}

fn cost(solution: &Solution) -> f64 {
    solution.outlay().map_or_else(|| solution.budgets()[0].used, |outlay| outlay.cost).to_f64()
}

fn left_open(solution: &Solution) -> f64 {
    let (reach, description) =
        (solution.answer().assessment.reach(), solution.planner().problem().description());
    let open =
        description.links().filter(|it| reach[it.from.index()].or(reach[it.to.index()]).is_some());
    open.map(|link| link.length.to_f64()).sum()
}

/// Nothing comes of a town whose starts have no way to its target.
fn planner(network: &str, town: &Town) -> Option<Planner> {
    match try_read(network, "", &town.flags()) {
        Err(error) if town.starts.is_empty() || error.to_string().contains("no route leads") => {
            None
        }
        read => Some(read.unwrap()),
    }
}

#[test]
fn no_barriers_at_any_metre_do_better_or_cost_less_or_shut_off_less() {
    let (mut compared, mut defended) = (0, 0);
    for seed in 0..160 {
        let town = Town::draw(&mut Dice(Xoshiro256PlusPlus::seed_from_u64(seed)));
        let paces = Paces::new(&town);
        let (Some(planner), sites) = (planner(&town.plainly(), &town), paces.sites(&town)) else {
            continue;
        };
        let solution = solve(&planner);
        let (standoff, case) =
            (solution.standoff().to_f64(), format!("seed {seed}: {}", town.flags()));
        let everywhere: Vec<_> = sites.iter().map(|site| site.0).collect();
        let utmost = paces.standoff(&everywhere, town.spare);
        let is_possible = town.require.is_none_or(|required| utmost >= required as f64);
        let status = if is_possible { "optimal" } else { "impossible" };
        assert_eq!(proven_status(&planner, &solution), status, "{case}");

        // What is claimed holds when the barriers are played at their positions.
        let positions = solution.barriers().into_iter().map(|barrier| barrier.id.to_owned());
        assert_eq!(planner.evaluate(positions).unwrap().standoff(), solution.standoff(), "{case}");

        let most = if town.require.is_some() { cost(&solution) as usize } else { town.budget };
        if most > MOST || sites.len().pow(most as u32) > 200_000 {
            continue;
        }
        let all = plans(&sites, Vec::new(), [0, most]).into_iter();
        let all: Vec<_> =
            all.map(|(plan, cost)| (paces.standoff(&plan, town.spare), cost, plan)).collect();
        let best = all.iter().map(|plan| plan.0).fold(0.0, f64::max);
        let kept = town.require.map_or(best, |required| utmost.min(required as f64));
        assert!(standoff > kept - 1e-4 && standoff < best + 1e-4, "{case}: {standoff}, not {kept}");
        let enough = all.iter().filter(|plan| plan.0 >= kept - 1e-9);
        let least = enough.clone().map(|plan| plan.1).min().unwrap();
        assert_eq!(cost(&solution), least as f64, "{case}");
        if town.is_anywhere && town.spare == 0 {
            let open = enough.filter(|plan| plan.1 == least).map(|plan| paces.left_open(&plan.2));
            let (own, open) = (left_open(&solution), open.fold(0.0, f64::max));
            assert!(own > open - 0.1, "{case}: {own} m are left open, not {open}");
        }
        (compared, defended) = (compared + 1, defended + u32::from(least > 0));
    }
    assert!(compared > 80 && defended > 40, "only {compared} towns, and {defended} with barriers");
}

/// Each street bends in its middle, and may be split anywhere, turned, and drawn twice.
fn redrawn(town: &Town, mut dice: Option<&mut Dice>) -> String {
    let mut features = Vec::new();
    for (number, street) in (0..).zip(&town.streets) {
        let [from, to] = street.ends.map(|end| end.map(f64::from));
        let between =
            |a: [f64; 2], b: [f64; 2], share: f64| [0, 1].map(|it| a[it] + share * (b[it] - a[it]));
        // No two are alike, since a tie between barriers could go either way by a millimetre.
        let bend = between(from, to, 0.5).map(|axis| axis + 1.0 + f64::from(number) / 8.0);
        let Some(dice) = &mut dice else {
            features.push(street.feature(&[from, bend, to]));
            continue;
        };
        let split = between(from, bend, [0.125, 0.5, 0.75][dice.below(3)]);
        let lines = match dice.below(4) {
            0 => vec![vec![from, bend, to]],
            1 => vec![vec![from, bend], vec![bend, to]],
            2 => vec![vec![from, split], vec![split, bend, to]],
            _ => vec![vec![from, split], vec![split, bend], vec![bend, to]],
        };
        for mut line in lines {
            for _ in 0..1 + usize::from(dice.below(4) == 0) {
                if dice.below(2) == 0 {
                    line.reverse();
                }
                features.insert(dice.below(features.len() + 1), street.feature(&line));
            }
        }
    }
    layer(&features)
}

#[test]
fn splitting_reversing_or_doubling_a_street_changes_no_answer() {
    let mut barriers = 0;
    for seed in 0..300 {
        let dice = &mut Dice(Xoshiro256PlusPlus::seed_from_u64(seed));
        let town = Town { is_anywhere: true, ..Town::draw(dice) };
        let Some(plain) = planner(&redrawn(&town, None), &town) else { continue };
        let [one, other] =
            [plain, planner(&redrawn(&town, Some(dice)), &town).unwrap()].map(|it| solve(&it));
        let case = format!("seed {seed}: {}", town.flags());
        assert!((one.standoff().to_f64() - other.standoff().to_f64()).abs() < 0.01, "{case}");
        assert_eq!(
            (cost(&one), one.facilities().count()),
            (cost(&other), other.facilities().count()),
            "{case}"
        );
        for barrier in one.barriers() {
            // In degrees: about 2 cm.
            let is_there = |[x, y]: [f64; 2]| {
                barrier.position.is_some_and(|at| (at[0] - x).hypot(at[1] - y) < 2e-7)
            };
            assert!(other.barriers().iter().filter_map(|it| it.position).any(is_there), "{case}");
            barriers += 1;
        }
    }
    assert!(barriers > 300, "only {barriers} barriers");
}
