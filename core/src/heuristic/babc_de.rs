//! The binary bee colony with differential evolution of section 3.4.

use super::hive::{self, Hive};
use super::parameter::settings;
use super::run::{Run, solver};
use super::{FoodSources, Parameter, bits};
use crate::memory::Arena;
use crate::random::Random;
use crate::{Instance, OutOfMemory, Word};

const UPPER_RATES: [f64; 5] = [0.6, 0.7, 0.8, 0.9, 1.0];

settings! {
    /// The parameters of [`BabcDe`], from Table 5.
    BabcDeSettings {
        iterations: Parameter::ITERATIONS,
        crossover_rate: Parameter::new("crossover-rate", "CR", "chance that a gene is the mutant's")
            .tuned(0.8, UPPER_RATES),
        food_sources: hive::food_sources(3.0, 15.0),
        w_start: Parameter::new("w-start", "wstart", "chance of mutating the best source, at first")
            .tuned(0.6, [0.2, 0.3, 0.4, 0.5, 0.6]),
        w_end: Parameter::new("w-end", "wend", "chance of mutating the best source, at last")
            .tuned(0.7, UPPER_RATES),
        abandonment: hive::abandonment(0.1525),
        all_components: Parameter::reading("all-components", "1 to apply (12) to every gene, not to one"),
    }
}

/// A binary bee colony whose onlookers use the mutation and crossover of differential evolution.
///
/// A step repairs and evaluates at most three plans for each food source, and beginning one.
pub struct BabcDe<'a> {
    run: Run<'a>,
    hive: Hive<'a>,
    /// The best of the present sources.
    leader: usize,
    crossover_rate: f64,
    w: [f64; 2],
    all_components: bool,
}

solver!(BabcDe);

impl<'a> BabcDe<'a> {
    /// The [`Word`]s of memory that it needs.
    #[must_use]
    pub fn words(instance: &Instance<'_>, settings: &BabcDeSettings) -> usize {
        Arena::measure(|arena| BabcDe::lay_out(instance, settings, arena))
    }

    /// Begins a search in `memory`, with random food sources.
    ///
    /// # Errors
    /// If `memory` is shorter than [`BabcDe::words`].
    pub fn new(
        instance: &'a Instance<'a>,
        settings: &BabcDeSettings,
        seed: u64,
        memory: &'a mut [Word],
    ) -> Result<Self, OutOfMemory> {
        let mut arena = Arena::new(memory);
        let mut colony = Self::lay_out(instance, settings, &mut arena);
        colony.run.begin(seed, &arena)?;
        (0..colony.hive.sources.len()).for_each(|source| colony.scout(source));
        Ok(colony)
    }

    /// The food sources and their trials.
    #[must_use]
    pub fn food_sources(&self) -> FoodSources<'_> {
        self.hive.view()
    }

    /// The paper's *w*: the chance that an onlooker of the next step mutates the best source.
    #[must_use]
    pub fn selective_coefficient(&self) -> f64 {
        let [start, end] = self.w;
        start - (start - end) / self.run.iterations as f64 * self.run.progress.steps as f64
    }

    fn lay_out(
        instance: &'a Instance<'a>,
        settings: &BabcDeSettings,
        arena: &mut Arena<'a>,
    ) -> Self {
        Self {
            run: Run::lay_out(instance, settings.iterations, arena),
            hive: Hive::lay_out(
                instance,
                settings.food_sources.count(),
                settings.abandonment,
                arena,
            ),
            leader: 0,
            crossover_rate: settings.crossover_rate.to_f64(),
            w: [settings.w_start.to_f64(), settings.w_end.to_f64()],
            all_components: settings.all_components.count() == 1,
        }
    }

    fn iterate(&mut self) {
        let size = self.hive.sources.len();
        self.leader = 0;
        (1..size).for_each(|source| self.promote(source));
        (0..size).for_each(|source| self.employ(source));
        self.hive.roulette.weigh(self.hive.sources.fitnesses);
        for _ in 0..size {
            let source = self.hive.roulette.spin(&mut self.run.random);
            self.look_on(source);
        }
        for source in 0..size {
            if self.hive.abandon(source) {
                self.scout(source);
            }
        }
        self.hive.end_iteration(&mut self.run);
    }

    fn promote(&mut self, source: usize) {
        if self.hive.sources.fitnesses[source] > self.hive.sources.fitnesses[self.leader] {
            self.leader = source;
        }
    }

    /// Equation (11).
    fn scout(&mut self, source: usize) {
        self.run.randomise();
        self.hive.settle(source, &mut self.run);
    }

    fn employ(&mut self, source: usize) {
        let (sources, random) = (&self.hive.sources, &mut self.run.random);
        let first = random.below_except(sources.len(), &[source]);
        let second = random.below_except(sources.len(), &[source.min(first), source.max(first)]);
        let only = (!self.all_components).then(|| self.run.random_site());
        let others = [sources.plan(first), sources.plan(second)];
        combine(sources.plan(source), others, only, self.run.candidate);
        self.hive.challenge(source, &mut self.run);
        self.promote(source);
    }

    /// Equations (14) and (15).
    fn look_on(&mut self, source: usize) {
        let (w, sites) = (self.selective_coefficient(), self.run.sites());
        let (sources, random) = (&self.hive.sources, &mut self.run.random);
        let model = if random.unit() < w {
            self.leader
        } else {
            random.below_except(sources.len(), &[source])
        };
        let u = random.below(sites.len());
        let v = if sites.len() > 1 { random.below_except(sites.len(), &[u]) } else { u };
        let forced = sites[random.below(sites.len())] as usize;
        self.run.candidate.copy_from_slice(sources.plan(model));
        swap(self.run.candidate, sites[u] as usize, sites[v] as usize);
        cross(self.run.candidate, sources.plan(source), self.crossover_rate, forced, random);
        self.hive.challenge(source, &mut self.run);
        self.promote(source);
    }
}

/// Equation (12), on every gene or on `only` one. For bits, `(a + |b - c|) mod 2` is `a ^ b ^ c`.
fn combine(own: &[Word], [first, second]: [&[Word]; 2], only: Option<usize>, child: &mut [Word]) {
    child.copy_from_slice(own);
    match only {
        None => (0..child.len()).for_each(|word| child[word] ^= first[word] ^ second[word]),
        Some(node) if bits::has(first, node) != bits::has(second, node) => bits::flip(child, node),
        Some(_) => {}
    }
}

/// Table 1: exchanges two genes that differ, and otherwise flips the first.
fn swap(plan: &mut [Word], u: usize, v: usize) {
    if bits::has(plan, u) != bits::has(plan, v) {
        bits::flip(plan, v);
    }
    bits::flip(plan, u);
}

/// Equation (15). Where the mutant agrees with `own`, no draw is needed.
fn cross(mutant: &mut [Word], own: &[Word], rate: f64, forced: usize, random: &mut Random) {
    for (index, &own) in own.iter().enumerate() {
        for node in bits::in_word(index, mutant[index] ^ own) {
            if node != forced && random.unit() >= rate {
                bits::flip(mutant, node);
            }
        }
    }
}

#[cfg(test)]
mod tests;
