//! What both bee colonies do with their food sources: greedy selection and abandonment.

use super::population::PopulationBuf;
use super::roulette::Roulette;
use super::run::Run;
use super::{Parameter, Population, Value};
use crate::Instance;
use crate::memory::Arena;

pub(super) const fn food_sources(least: f64, suggested: f64) -> Parameter {
    Parameter::new(
        "food-sources",
        "SN",
        "food sources, each with one employed bee and one onlooker",
    )
    .whole(least, 10_000.0)
    .tuned(suggested, [10.0, 15.0, 20.0, 25.0, 30.0])
}

pub(super) const fn abandonment(suggested: f64) -> Parameter {
    Parameter::new("abandonment", "C", "failed trials before a source is left, per source and site")
        .within(0.0, 100.0)
        .tuned(suggested, [0.01, 0.0575, 0.105, 0.1525, 0.2])
}

/// The food sources of a bee colony, between two steps.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct FoodSources<'p> {
    /// Their plans.
    pub population: Population<'p>,
    /// For each of them, the trials since it last improved.
    pub trials: &'p [u64],
    /// The trials at which a source is abandoned.
    pub limit: u64,
    /// The sources abandoned so far.
    pub abandoned: u64,
}

pub(super) struct Hive<'a> {
    pub sources: PopulationBuf<'a>,
    pub roulette: Roulette<'a>,
    trials: &'a mut [u64],
    limit: u64,
    abandoned: u64,
}

impl<'a> Hive<'a> {
    /// Usable only after each source has been `settle`d.
    pub fn lay_out(
        instance: &Instance<'_>,
        size: usize,
        abandonment: Value,
        arena: &mut Arena<'a>,
    ) -> Self {
        Self {
            sources: PopulationBuf::lay_out(instance, size, arena),
            roulette: Roulette::lay_out(size, arena),
            trials: arena.take(size),
            // Equation (16), whose n - 2 is the number of sites.
            limit: abandonment.times(size as u64 * instance.open_sites().len() as u64),
            abandoned: 0,
        }
    }

    /// Replaces `source` with the candidate, whatever that is worth.
    pub fn settle(&mut self, source: usize, run: &mut Run<'_>) {
        let fitness = run.judge();
        self.sources.put(source, run.candidate, fitness);
        self.trials[source] = 0;
    }

    /// Replaces `source` with the candidate if that is strictly better, and says whether it was.
    pub fn challenge(&mut self, source: usize, run: &mut Run<'_>) -> bool {
        let Some(fitness) = run.judge_against(self.sources.fitnesses[source]) else {
            self.fail(source);
            return false;
        };
        self.sources.put(source, run.candidate, fitness);
        self.trials[source] = 0;
        true
    }

    pub fn fail(&mut self, source: usize) {
        self.trials[source] += 1;
    }

    /// Gives `source` up if it has failed too often, and says so; a scout must then replace it.
    pub fn abandon(&mut self, source: usize) -> bool {
        let exhausted = self.trials[source] >= self.limit;
        self.abandoned += u64::from(exhausted);
        exhausted
    }

    pub fn end_iteration(&self, run: &mut Run<'_>) {
        self.sources.absorb_into(&mut run.progress.digest);
        self.trials.iter().for_each(|&trials| run.progress.digest.absorb(trials));
        run.end_iteration();
    }

    pub fn view(&self) -> FoodSources<'_> {
        let population = self.sources.view(self.sources.len());
        FoodSources {
            population,
            trials: self.trials,
            limit: self.limit,
            abandoned: self.abandoned,
        }
    }
}
