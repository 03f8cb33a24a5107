//! The ant colony of section 3.2.

use super::parameter::settings;
use super::population::PopulationBuf;
use super::run::{Run, solver};
use super::{Parameter, Population, Units, bits};
use crate::memory::Arena;
use crate::{Instance, NodeId, OutOfMemory, Word};

const WEIGHTS: [f64; 5] = [0.5, 1.0, 1.5, 2.0, 2.5];

settings! {
    /// The parameters of [`Aco`], from Table 3.
    AcoSettings {
        evaporation: Parameter::new("evaporation", "rho", "share of the pheromone lost in a step")
            .within(1e-6, 1.0)
            .tuned(0.105, [0.01, 0.0575, 0.105, 0.1525, 0.2]),
        pheromone_weight: Parameter::new("pheromone-weight", "alpha", "exponent of the pheromone")
            .within(0.0, 100.0)
            .tuned(1.0, WEIGHTS),
        heuristic_weight: Parameter::new("heuristic-weight", "beta", "exponent of the heuristic")
            .within(0.0, 100.0)
            .tuned(1.5, WEIGHTS),
        ants: Parameter::new("ants", "Nant", "ants")
            .whole(1.0, 10_000.0)
            .tuned(30.0, [10.0, 15.0, 20.0, 25.0, 30.0]),
        iterations: Parameter::ITERATIONS,
        initial_pheromone: Parameter::new("initial-pheromone", "gamma", "scale of the first pheromone")
            .within(1e-6, 1e6)
            .tuned(0.3, [0.1, 0.3, 0.5, 0.7, 0.9]),
    }
}

/// The two paths that an ant may take past a site.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Pheromone {
    /// The site.
    pub node: NodeId,
    /// The pheromone on the path that leaves it empty.
    pub skip: f64,
    /// The pheromone on the path that builds on it.
    pub build: f64,
    /// The chance that the next ant builds there, before repair.
    pub chance: f64,
}

/// Ant colony optimisation: each ant decides site by site, led by pheromone and a heuristic.
///
/// A step repairs and evaluates one plan for each ant, and takes two powers for each site.
pub struct Aco<'a> {
    run: Run<'a>,
    ants: PopulationBuf<'a>,
    /// τ and η^β for each gene, on the path that skips and on the path that builds.
    pheromone: &'a mut [[f64; 2]],
    appeal: &'a mut [[f64; 2]],
    chances: &'a mut [f64],
    cost_weights: &'a mut [f64],
    pheromone_weight: f64,
    persistence: f64,
    one_length: f64,
}

solver!(Aco);

impl<'a> Aco<'a> {
    /// The [`Word`]s of memory that it needs.
    #[must_use]
    pub fn words(instance: &Instance<'_>, settings: &AcoSettings) -> usize {
        Arena::measure(|arena| Aco::lay_out(instance, settings, arena))
    }

    /// Begins a search in `memory`.
    ///
    /// # Errors
    /// If `memory` is shorter than [`Aco::words`].
    pub fn new(
        instance: &'a Instance<'a>,
        settings: &AcoSettings,
        units: &Units,
        seed: u64,
        memory: &'a mut [Word],
    ) -> Result<Self, OutOfMemory> {
        let mut arena = Arena::new(memory);
        let mut aco = Self::lay_out(instance, settings, &mut arena);
        aco.run.begin(seed, &arena)?;
        aco.one_length = units.one_length();
        units.cost_weights(aco.cost_weights);
        for (paths, site) in aco.pheromone.iter_mut().zip(instance.open_sites()) {
            let ways =
                |site| if instance.is_target(site) { 1 } else { instance.arcs_from(site).len() };
            let ways = instance.sites_of(site).map(ways).max().unwrap_or(0);
            *paths = [settings.initial_pheromone.to_f64() / ways.max(1) as f64; 2];
        }
        aco.find_appeal(settings.heuristic_weight.to_f64());
        aco.find_chances();
        Ok(aco)
    }

    /// The ants of the latest step; none before the first.
    #[must_use]
    pub fn ants(&self) -> Population<'_> {
        self.ants.view(if self.run.progress.steps == 0 { 0 } else { self.ants.len() })
    }

    /// The pheromone at each open site.
    pub fn pheromone(&self) -> impl ExactSizeIterator<Item = Pheromone> + '_ {
        let genes = self.run.instance.open_sites().zip(&*self.pheromone).zip(&*self.chances);
        genes.map(|((node, &[skip, build]), &chance)| Pheromone { node, skip, build, chance })
    }

    fn lay_out(instance: &'a Instance<'a>, settings: &AcoSettings, arena: &mut Arena<'a>) -> Self {
        let shape = instance.shape();
        Self {
            run: Run::lay_out(instance, settings.iterations, arena),
            ants: PopulationBuf::lay_out(instance, settings.ants.count(), arena),
            pheromone: arena.take(shape.nodes()),
            appeal: arena.take(shape.nodes()),
            chances: arena.take(shape.nodes()),
            cost_weights: arena.take(shape.budgets()),
            pheromone_weight: settings.pheromone_weight.to_f64(),
            persistence: 1.0 - settings.evaporation.to_f64(),
            one_length: 1.0,
        }
    }

    /// Dear sites appeal to skipping, and sites near a target to building.
    fn find_appeal(&mut self, weight: f64) {
        let instance = self.run.instance;
        let cost = |site: NodeId| {
            let costs = instance.cost_row(site.index()).iter().zip(&*self.cost_weights);
            costs.fold(0.0, |sum, (&cost, weight)| sum + cost as f64 * weight)
        };
        let distance = |site| {
            let own = |site| instance.straight_distance(site).or(instance.distance(site));
            instance.sites_of(site).filter_map(own).min().map(|distance| distance.0 as f64)
        };
        let [cheapest, dearest] = extent(instance.open_sites().map(cost));
        let [nearest, farthest] = extent(instance.open_sites().filter_map(distance));
        for (paths, site) in self.appeal.iter_mut().zip(instance.open_sites()) {
            let skip = share(cost(site) - cheapest, dearest - cheapest);
            let build = share(farthest - distance(site).unwrap_or(farthest), farthest - nearest);
            *paths = [libm::pow(skip, weight), libm::pow(build, weight)];
        }
    }

    fn find_chances(&mut self) {
        for gene in 0..self.run.sites().len() {
            self.chances[gene] =
                chance(self.pheromone[gene], self.appeal[gene], self.pheromone_weight);
        }
    }

    fn iterate(&mut self) {
        let sites = self.run.sites();
        for ant in 0..self.ants.len() {
            self.run.candidate.fill(0);
            for (&site, &chance) in sites.iter().zip(&*self.chances) {
                let builds = self.run.random.unit() < chance;
                self.run.candidate[site as usize / 64] |= Word::from(builds) << (site % 64);
            }
            let fitness = self.run.judge();
            self.ants.put(ant, self.run.candidate, fitness);
            // The chances stay as they are until every ant has walked.
            let amount = match self.run.fitness.at_stake {
                Some(value) => share(fitness as f64, value as f64),
                None => deposit(fitness, self.one_length),
            };
            for (&site, paths) in sites.iter().zip(&mut *self.pheromone) {
                paths[usize::from(bits::has(self.run.candidate, site as usize))] += amount;
            }
        }
        for path in self.pheromone[..sites.len()].as_flattened_mut() {
            *path *= self.persistence;
            self.run.progress.digest.absorb(path.to_bits());
        }
        self.find_chances();
        self.ants.absorb_into(&mut self.run.progress.digest);
        self.run.end_iteration();
    }
}

fn extent(numbers: impl Iterator<Item = f64>) -> [f64; 2] {
    numbers.fold([f64::MAX, 0.0], |[least, most], number| [least.min(number), most.max(number)])
}

/// A half where the whole is nothing.
fn share(part: f64, whole: f64) -> f64 {
    if whole > 0.0 { part / whole } else { 0.5 }
}

/// Equation (2). Dividing both pheromones by the larger keeps their powers in range.
fn chance(pheromone: [f64; 2], appeal: [f64; 2], weight: f64) -> f64 {
    let larger = pheromone[0].max(pheromone[1]).max(f64::MIN_POSITIVE);
    let [skip, build] =
        [0, 1].map(|path| libm::pow(pheromone[path] / larger, weight) * appeal[path]);
    share(build, skip + build)
}

/// Equations (3) and (4), with the standoff in the user's units.
fn deposit(standoff: u64, one_length: f64) -> f64 {
    if standoff as f64 > one_length { 1.0 - one_length / standoff as f64 } else { 0.0 }
}

#[cfg(test)]
mod tests;
