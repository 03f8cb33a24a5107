//! How an algorithm's state came about, in bounded memory.

use standoff_planner::Problem;
use standoff_planner::step::heuristic::Mts;
use standoff_planner::step::{Search, Solver};
use std::sync::Arc;

/// The most samples, and the most moves.
const KEPT: usize = 256;

#[derive(Clone)]
pub struct Trace {
    /// By step: the exact solver's cuts, or the mean fitness of a population. When there are too
    /// many, every other one is dropped.
    pub samples: Arc<Vec<(u64, f64)>>,
    stride: u64,
    /// The share of the tightest budget that tabu search used after each of its latest moves.
    pub swings: Arc<Vec<f32>>,
}

impl Trace {
    pub(super) fn new(search: &Search<'_>) -> Self {
        let mut trace = Self { samples: Arc::default(), stride: 1, swings: Arc::default() };
        trace.observe(search);
        trace
    }

    /// Takes one step of `search`, and notes what happened.
    pub(super) fn step(&mut self, search: &mut Search<'_>, problem: &Problem) {
        match search {
            Search::Mts(mts) => self.swing(mts, problem),
            _ => search.step(),
        }
        self.observe(search);
    }

    /// Tabu search overspends only within a step, so it is watched move by move.
    fn swing(&mut self, mts: &mut Mts<'_>, problem: &Problem) {
        let instance = problem.instance();
        let (steps, swings) = (mts.progress().steps, Arc::make_mut(&mut self.swings));
        while mts.progress().steps == steps && !mts.progress().finished {
            let phase = mts.phase();
            mts.advance();
            if mts.phase() == phase {
                let shares = (0..instance.shape().budgets()).map(|budget| {
                    let used = instance.used(mts.present().plan, budget);
                    used.0 as f32 / instance.limit(budget).0.max(1) as f32
                });
                swings.push(shares.fold(0.0, f32::max));
            }
        }
        swings.drain(..swings.len().saturating_sub(KEPT));
        swings.shrink_to_fit();
    }

    fn observe(&mut self, search: &Search<'_>) {
        let step = search.progress().steps;
        if step.is_multiple_of(self.stride)
            && let Some(value) = measure(search)
        {
            let samples = Arc::make_mut(&mut self.samples);
            samples.push((step, value));
            if samples.len() > KEPT {
                self.stride *= 2;
                samples.retain(|sample| sample.0.is_multiple_of(self.stride));
            }
        }
    }
}

fn measure(search: &Search<'_>) -> Option<f64> {
    let population = match search {
        Search::Exact(exact) => return Some(exact.insight().cuts.into()),
        Search::Ga(ga) => ga.population(),
        Search::Aco(aco) => aco.ants(),
        Search::Abc(abc) => abc.food_sources().population,
        Search::BabcDe(babc) => babc.food_sources().population,
        _ => return None,
    };
    let (size, all) = (population.iter().len(), population.iter().map(|member| member.fitness));
    (size > 0).then(|| all.map(|fitness| fitness as f64).sum::<f64>() / size as f64)
}
