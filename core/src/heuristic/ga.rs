//! The genetic algorithm of section 3.1.

use super::parameter::settings;
use super::population::PopulationBuf;
use super::roulette::Roulette;
use super::run::{Run, solver};
use super::{Parameter, Population, bits};
use crate::memory::Arena;
use crate::{Instance, OutOfMemory, Word};

settings! {
    /// The parameters of [`Ga`], from Table 2.
    GaSettings {
        crossover_rate: Parameter::new("crossover-rate", "pc", "children by crossover, per individual")
            .tuned(0.8, [0.65, 0.7, 0.75, 0.8, 0.85]),
        mutation_rate: Parameter::new("mutation-rate", "pm", "children by mutation, per individual")
            .tuned(0.35, [0.15, 0.2, 0.25, 0.3, 0.35]),
        population: Parameter::new("population", "Npop", "individuals")
            .whole(2.0, 10_000.0)
            .tuned(130.0, [30.0, 50.0, 70.0, 100.0, 130.0]),
        iterations: Parameter::ITERATIONS,
    }
}

/// A genetic algorithm: roulette selection, one-point crossover, one-gene mutation and elitism.
///
/// A step repairs and evaluates at most `(crossover-rate + mutation-rate) × population` plans, each
/// product rounded: 150 by default. Beginning takes `population + 2` evaluations.
pub struct Ga<'a> {
    run: Run<'a>,
    /// Both are sorted best first. Children compete for the survivors' places as they are born.
    parents: PopulationBuf<'a>,
    survivors: PopulationBuf<'a>,
    roulette: Roulette<'a>,
    crossovers: u64,
    mutations: u64,
}

solver!(Ga);

impl<'a> Ga<'a> {
    /// The [`Word`]s of memory that it needs.
    #[must_use]
    pub fn words(instance: &Instance<'_>, settings: &GaSettings) -> usize {
        Arena::measure(|arena| Ga::lay_out(instance, settings, arena))
    }

    /// Begins a search in `memory`, with a random population.
    ///
    /// # Errors
    /// If `memory` is shorter than [`Ga::words`].
    pub fn new(
        instance: &'a Instance<'a>,
        settings: &GaSettings,
        seed: u64,
        memory: &'a mut [Word],
    ) -> Result<Self, OutOfMemory> {
        let mut arena = Arena::new(memory);
        let mut ga = Self::lay_out(instance, settings, &mut arena);
        ga.run.begin(seed, &arena)?;
        for born in 1..=ga.survivors.len() {
            ga.run.randomise();
            let fitness = ga.run.judge();
            ga.survivors.rank(born, ga.run.candidate, fitness);
        }
        Ok(ga)
    }

    /// The individuals, best first.
    #[must_use]
    pub fn population(&self) -> Population<'_> {
        self.survivors.view(self.survivors.len())
    }

    fn lay_out(instance: &'a Instance<'a>, settings: &GaSettings, arena: &mut Arena<'a>) -> Self {
        let size = settings.population.count();
        Self {
            run: Run::lay_out(instance, settings.iterations, arena),
            parents: PopulationBuf::lay_out(instance, size, arena),
            survivors: PopulationBuf::lay_out(instance, size, arena),
            roulette: Roulette::lay_out(size, arena),
            crossovers: settings.crossover_rate.times(size as u64),
            mutations: settings.mutation_rate.times(size as u64),
        }
    }

    fn iterate(&mut self) {
        self.parents.copy_from(&self.survivors);
        self.roulette.weigh(self.parents.fitnesses);
        let (mut mother, mut father, mut point) = (0, 0, 0);
        for child in 0..self.crossovers {
            (mother, father) = if child % 2 == 0 {
                point = self.crossover_point();
                (self.select(), self.select())
            } else {
                (father, mother)
            };
            cross(self.parents.plan(mother), self.parents.plan(father), point, self.run.candidate);
            self.compete();
        }
        for _ in 0..self.mutations {
            let (parent, site) = (self.select(), self.run.random_site());
            self.run.candidate.copy_from_slice(self.parents.plan(parent));
            bits::flip(self.run.candidate, site);
            self.compete();
        }
        self.survivors.absorb_into(&mut self.run.progress.digest);
        self.run.end_iteration();
    }

    fn select(&mut self) -> usize {
        self.roulette.spin(&mut self.run.random)
    }

    /// Any site but the last, so that both parents give something.
    fn crossover_point(&mut self) -> usize {
        let sites = self.run.sites();
        sites[self.run.random.below(sites.len() - 1)] as usize
    }

    /// Elitism, with ties going to the elder.
    fn compete(&mut self) {
        let size = self.survivors.len();
        if let Some(fitness) = self.run.judge_against(self.survivors.fitnesses[size - 1]) {
            self.survivors.rank(size, self.run.candidate, fitness);
        }
    }
}

/// The child has `head`'s genes up to and including node `point`, and `tail`'s beyond it.
fn cross(head: &[Word], tail: &[Word], point: usize, child: &mut [Word]) {
    let (word, from_head) = (point / 64, Word::MAX >> (63 - point % 64));
    child[..word].copy_from_slice(&head[..word]);
    child[word..].copy_from_slice(&tail[word..]);
    child[word] = head[word] & from_head | tail[word] & !from_head;
}

#[cfg(test)]
mod tests;
