//! What the five algorithms have in common: a candidate plan, the means to repair and judge it, and
//! the best plan so far.

use super::best::Best;
use super::fitness::Fitness;
use super::repair::Repair;
use super::{Value, bits};
use crate::memory::Arena;
use crate::random::Random;
use crate::{Digest, Instance, Length, OutOfMemory, Plan, PlanBuf, Progress, Word};

pub(super) struct Run<'a> {
    pub instance: &'a Instance<'a>,
    pub random: Random,
    pub fitness: Fitness<'a>,
    repair: Repair<'a>,
    /// The sites that a plan may use.
    pub open: &'a mut [Word],
    /// The plan that the operators are working on.
    pub candidate: &'a mut [Word],
    best: Best<'a>,
    pub iterations: u64,
    pub progress: Progress,
}

impl<'a> Run<'a> {
    /// Usable only after `begin`.
    pub fn lay_out(instance: &'a Instance<'a>, iterations: Value, arena: &mut Arena<'a>) -> Self {
        let width = PlanBuf::words(instance.shape().nodes());
        Self {
            instance,
            random: Random::new(0),
            fitness: Fitness::lay_out(instance, arena),
            repair: Repair::lay_out(instance, arena),
            open: arena.take(width),
            candidate: arena.take(width),
            best: Best::lay_out(instance, arena),
            iterations: iterations.count() as u64,
            progress: Progress {
                damage: 0,
                lower_bound: 0,
                is_preferred: false,
                steps: 0,
                standoff: Length(0),
                upper_bound: Length(0),
                digest: Digest(0),
                finished: false,
            },
        }
    }

    /// Fails if anything taken from `arena` did not fit.
    pub fn begin(&mut self, seed: u64, arena: &Arena<'a>) -> Result<(), OutOfMemory> {
        arena.check()?;
        self.random = Random::new(seed);
        self.fitness.reset();
        self.open.fill(0);
        self.instance.open_sites().for_each(|site| bits::insert(self.open, site.index()));
        self.candidate.fill(0);

        self.progress.digest = Digest::new(seed);
        self.best.take(self.candidate, self.fitness.of(self.candidate));
        self.publish();
        let ceiling = self.fitness.of(self.open);
        (self.progress.upper_bound, self.progress.lower_bound) = match self.fitness.at_stake {
            Some(value) => (Length::INFINITE, value - ceiling),
            None => (Length(ceiling), 0),
        };
        // Without a site there is only one plan, and no gene for an operator to choose.
        self.progress.finished = self.sites().is_empty();
        Ok(())
    }

    /// The node of each gene.
    pub fn sites(&self) -> &'a [u32] {
        self.instance.site_list()
    }

    pub fn random_site(&mut self) -> usize {
        self.sites()[self.random.below(self.sites().len())] as usize
    }

    /// Makes the candidate build on each site with even odds.
    pub fn randomise(&mut self) {
        for (word, open) in self.candidate.iter_mut().zip(&*self.open) {
            *word = self.random.bits() & open;
        }
    }

    pub fn repair(&mut self) {
        self.repair.apply(self.candidate, &mut self.random);
    }

    /// Repairs the candidate and returns its fitness.
    pub fn judge(&mut self) -> u64 {
        self.repair();
        let fitness = self.fitness.of(self.candidate);
        self.found(fitness);
        fitness
    }

    /// Repairs the candidate and returns its fitness if that beats `rival`, a plan found before.
    pub fn judge_against(&mut self, rival: u64) -> Option<u64> {
        self.repair();
        // A plan that only ties with the best may still be preferred to it.
        let ties_matter = self.instance.prefer().is_some() && rival == self.best.fitness;
        let fitness = match rival.checked_sub(u64::from(ties_matter)) {
            Some(cutoff) => self.fitness.above(self.candidate, cutoff)?,
            None => self.fitness.of(self.candidate),
        };
        self.found(fitness);
        (fitness > rival).then_some(fitness)
    }

    /// Keeps the candidate, which must be feasible, if it is the best so far.
    pub fn found(&mut self, fitness: u64) {
        if self.best.offer(self.candidate, fitness, &mut self.fitness) {
            self.publish();
        }
    }

    fn publish(&mut self) {
        (self.progress.standoff, self.progress.damage) = match self.fitness.at_stake {
            Some(value) => (
                self.fitness.evaluator.evaluate(Plan(self.best.plan)).standoff,
                value - self.best.fitness,
            ),
            None => (Length(self.best.fitness), 0),
        };
    }

    pub fn end_iteration(&mut self) {
        if self.best.trim(&mut self.fitness) {
            self.publish();
        }
        let progress = &mut self.progress;
        progress.digest.absorb(self.random.fingerprint());
        progress.digest.absorb(self.best.fitness);
        if self.instance.prefer().is_some() {
            self.best.plan.iter().for_each(|&word| progress.digest.absorb(word));
        }
        progress.steps += 1;
        progress.finished = progress.steps == self.iterations;
    }

    pub fn best(&self) -> Plan<'_> {
        Plan(self.best.plan)
    }
}

/// Makes a [`Solver`](crate::Solver) of a type with a `run` and an `iterate`.
macro_rules! solver {
    ($name:ident) => {
        impl $crate::Solver for $name<'_> {
            fn step(&mut self) {
                if !self.run.progress.finished {
                    self.iterate();
                }
            }

            fn progress(&self) -> $crate::Progress {
                self.run.progress
            }

            fn plan(&self) -> $crate::Plan<'_> {
                self.run.best()
            }
        }
    };
}

pub(super) use solver;
