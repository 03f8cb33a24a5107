//! The artificial bee colony of section 3.3.

use super::hive::{self, Hive};
use super::parameter::settings;
use super::run::{Run, solver};
use super::{FoodSources, Parameter, bits};
use crate::memory::Arena;
use crate::{Instance, OutOfMemory, Word};

settings! {
    /// The parameters of [`Abc`], from Table 4.
    AbcSettings {
        iterations: Parameter::ITERATIONS,
        food_sources: hive::food_sources(2.0, 30.0),
        abandonment: hive::abandonment(0.0575),
    }
}

/// An artificial bee colony. A food source is a point with a coordinate from -1 to 1 for each site,
/// and builds where that is positive: equation (7), since tanh keeps the sign.
///
/// A step repairs and evaluates at most three plans for each food source, and beginning one.
pub struct Abc<'a> {
    run: Run<'a>,
    hive: Hive<'a>,
    /// One row for each source, with one coordinate for each gene.
    positions: &'a mut [f32],
}

solver!(Abc);

impl<'a> Abc<'a> {
    /// The [`Word`]s of memory that it needs.
    #[must_use]
    pub fn words(instance: &Instance<'_>, settings: &AbcSettings) -> usize {
        Arena::measure(|arena| Abc::lay_out(instance, settings, arena))
    }

    /// Begins a search in `memory`, with random food sources.
    ///
    /// # Errors
    /// If `memory` is shorter than [`Abc::words`].
    pub fn new(
        instance: &'a Instance<'a>,
        settings: &AbcSettings,
        seed: u64,
        memory: &'a mut [Word],
    ) -> Result<Self, OutOfMemory> {
        let mut arena = Arena::new(memory);
        let mut abc = Self::lay_out(instance, settings, &mut arena);
        abc.run.begin(seed, &arena)?;
        (0..abc.hive.sources.len()).for_each(|source| abc.scout(source));
        Ok(abc)
    }

    /// The food sources and their trials.
    #[must_use]
    pub fn food_sources(&self) -> FoodSources<'_> {
        self.hive.view()
    }

    fn lay_out(instance: &'a Instance<'a>, settings: &AbcSettings, arena: &mut Arena<'a>) -> Self {
        let size = settings.food_sources.count();
        Self {
            run: Run::lay_out(instance, settings.iterations, arena),
            hive: Hive::lay_out(instance, size, settings.abandonment, arena),
            positions: arena.take(size.saturating_mul(instance.shape().nodes())),
        }
    }

    fn iterate(&mut self) {
        let size = self.hive.sources.len();
        (0..size).for_each(|source| self.forage(source));
        self.hive.roulette.weigh(self.hive.sources.fitnesses);
        for _ in 0..size {
            let source = self.hive.roulette.spin(&mut self.run.random);
            self.forage(source);
        }
        for source in 0..size {
            if self.hive.abandon(source) {
                self.scout(source);
            }
        }
        self.hive.end_iteration(&mut self.run);
    }

    /// Equations (6) and (10).
    fn scout(&mut self, source: usize) {
        let sites = self.run.sites();
        self.run.candidate.fill(0);
        for (coordinate, &site) in self.positions[source * sites.len()..].iter_mut().zip(sites) {
            *coordinate = self.run.random.signed_unit();
            if *coordinate > 0.0 {
                bits::insert(self.run.candidate, site as usize);
            }
        }
        self.hive.settle(source, &mut self.run);
        self.follow_repair(source);
    }

    /// An employed bee or an onlooker tries a point near `source`.
    fn forage(&mut self, source: usize) {
        let (sites, random) = (self.run.sites(), &mut self.run.random);
        let gene = random.below(sites.len());
        let neighbour = random.below_except(self.hive.sources.len(), &[source]);
        let [own, other] = [source, neighbour].map(|row| self.positions[row * sites.len() + gene]);
        let moved = displace(own, other, random.signed_unit());
        if own > 0.0 || moved <= 0.0 {
            // The same plan, or one with a facility less, cannot be strictly better.
            return self.hive.fail(source);
        }
        self.run.candidate.copy_from_slice(self.hive.sources.plan(source));
        bits::insert(self.run.candidate, sites[gene] as usize);
        if self.hive.challenge(source, &mut self.run) {
            self.positions[source * sites.len() + gene] = moved;
            self.follow_repair(source);
        }
    }

    /// Changes the sign wherever repair has removed a facility.
    fn follow_repair(&mut self, source: usize) {
        let (sites, plan) = (self.run.sites(), self.hive.sources.plan(source));
        for (coordinate, &site) in self.positions[source * sites.len()..].iter_mut().zip(sites) {
            if !bits::has(plan, site as usize) {
                *coordinate = -coordinate.abs();
            }
        }
    }
}

/// Equation (8).
fn displace(own: f32, other: f32, phi: f32) -> f32 {
    (own + phi * (own - other)).clamp(-1.0, 1.0)
}

#[cfg(test)]
mod tests;
