use crate::support::{Folder, fixture};
use crate::{assert_says, bridges, holding, words};
use rand_core::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use serde_json::json;
use standoff::analysis::Assessment;
use standoff::analysis::curve::{Curve, Share, Watcher, trace};
use standoff::generate::{Kind, Recipe, Span, generate};
use standoff::model::{Decimal, Problem};
use standoff_core::{Length, NodeId};

/// Stops a trace after so many steps.
struct Countdown(u64);

impl Watcher for Countdown {
    fn should_stop(&mut self) -> bool {
        self.0 = self.0.saturating_sub(1);
        self.0 == 0
    }
}

/// Ten nodes, with costs from 0 to 5 and limits in halves, so that levels are often tied.
pub fn small_problem(seed: u64) -> Problem {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut below = |bound: u64| random.next_u64() % bound;
    let recipe = Recipe {
        nodes: Some(10),
        power: Some(15 + below(45) as u32),
        strength: Some(Span { low: 5, high: 50 }),
        budgets: Some(1 + below(3) as u8),
        ..Recipe::default()
    };
    let mut description =
        generate([Kind::Band, Kind::Grid, Kind::River][below(3) as usize], &recipe, seed).unwrap();
    for budget in &mut description.budgets {
        budget.limit = Decimal::new(5 * below(16), -1);
        description.nodes.iter().for_each(|node| budget.set_cost(node, below(6).into()));
    }
    Problem::new(description).unwrap()
}

/// The best standoff at each whole percentage up to 200, by trying every plan.
fn exhaust(problem: &Problem) -> Vec<Length> {
    let sites: Vec<NodeId> = problem.instance().open_sites().collect();
    let mut best = vec![Length(0); 201];
    for subset in 0..1 << sites.len() {
        let chosen = sites.iter().enumerate().filter(|(bit, _)| subset >> bit & 1 == 1);
        let plan = Assessment::new(problem, chosen.map(|(_, &site)| site));
        for (best, percent) in best.iter_mut().zip(0..) {
            let mut budgets = problem.description().budgets.iter().enumerate();
            if plan.outcome.standoff > *best
                && budgets.all(|(index, budget)| {
                    plan.used(index) <= budget.limit * Decimal::new(percent, -2)
                })
            {
                *best = plan.outcome.standoff;
            }
        }
    }
    best
}

#[test]
fn the_curve_is_exhaustions_when_finished_and_brackets_it_when_stopped() {
    let mut jumps = 0;
    for seed in 0..120 {
        let problem = small_problem(seed);
        let truth = exhaust(&problem);
        for steps in [1 + seed % 30, u64::MAX] {
            let curve = trace(&problem, Curve::DEFAULT_TOP, seed, &mut Countdown(steps)).unwrap();
            assert!(curve.is_proven() || steps != u64::MAX);
            for (&truth, percent) in truth.iter().zip(0..) {
                let point = curve.at(Share::percent(percent));
                assert!(
                    point.best.standoff <= truth && truth <= point.upper_bound,
                    "seed {seed} at {percent}%"
                );
                assert!(
                    !curve.is_proven() || point.best.standoff == point.upper_bound,
                    "seed {seed}"
                );
            }
            for step in curve.steps() {
                let plan = Assessment::new(&problem, step.facilities.iter().copied());
                assert_eq!(plan.outcome.standoff, step.standoff);
            }
            jumps += curve.steps().len() - 1;
        }
    }
    assert!(jumps > 200, "only {jumps} jumps were tested");
}

#[test]
fn the_printed_curve() {
    let text =
        holding(&bridges()).run(&words("curve in.json --budget money=0.4 --budget staff=9")).text();
    let (curve, last_line) = text.trim_end().rsplit_once('\n').unwrap();
    assert!(last_line.starts_with("Proven at every level up to 200%"));
    insta::assert_snapshot!(curve);
}

#[test]
fn the_points_run_from_no_budget_to_beyond_the_present_one() {
    let folder = holding(&bridges());
    let curve = folder
        .run(&words("curve in.json --json -o curve.csv --budget money=0.9 --budget staff=30"))
        .json();
    assert_eq!(curve["least_share_to_keep_out"], 0.333_333_333_334);
    let points = curve["points"].as_array().unwrap();
    let shares: Vec<_> = points.iter().map(|point| point["share"].as_f64().unwrap()).collect();
    assert!(shares.is_sorted() && [0.0, 1.0, 1.1, 2.0].iter().all(|share| shares.contains(share)));
    for (point, share) in points.iter().zip(shares) {
        let (standoff, plan) =
            if share < 1.0 / 3.0 { (0, json!([])) } else { (10, json!(["north", "south"])) };
        assert_eq!([&point["standoff"], &point["upper_bound"]], [standoff; 2]);
        assert_eq!(point["facilities"], plan);
    }
    let csv = folder.read("curve.csv");
    assert_eq!(csv.lines().count(), 1 + points.len());
    assert!(csv.contains("\n0.333333333334,10,10,true,north; south,0.3,3\n"), "{csv}");
}

#[test]
fn the_curve_goes_on_until_the_attacker_is_kept_out() {
    let folder = holding(&bridges());
    let far = folder.run(&words("curve in.json --budget money=0.04")).text();
    assert_says(&far, &["10% more would buy nothing", "is 750% of the budget"]);
    let never = folder.run(&words("curve in.json --budget money=0")).text();
    assert_says(
        &never,
        &["No share of the budget keeps the attacker", "\"money\" is 0 at any share"],
    );
}

#[test]
fn a_curve_that_is_cut_short_says_so() {
    let folder = Folder::new();
    let text = folder
        .run(&["curve", &fixture("paper.json"), "--time-limit", "1e-9", "-o", "curve.svg"])
        .text();
    assert_says(&text, &["at most", "Not proven"]);
    assert_says(&folder.read("curve.svg"), &["cut short"]);
}
