//! The modified tabu search of section 3.5, which builds on Uno and Katagiri's.

use super::parameter::settings;
use super::run::{Run, solver};
use super::tabu::TabuList;
use super::{Member, Move, Parameter, Units, bits};
use crate::memory::Arena;
use crate::{Instance, OutOfMemory, Plan, PlanBuf, Word};

settings! {
    /// The parameters of [`Mts`], from Table 6.
    MtsSettings {
        tabu_length: Parameter::new("tabu-length", "TL", "recent moves that are tabu")
            .whole(0.0, 1e6)
            .tuned(50.0, [20.0, 30.0, 40.0, 50.0, 60.0]),
        drops: Parameter::new("drops", "NTD", "facilities dropped at the end of a step")
            .whole(0.0, 1e6)
            .tuned(8.0, [5.0, 6.0, 7.0, 8.0, 9.0]),
        iterations: Parameter::ITERATIONS.suggested(140.0),
        bar_repeats: Parameter::reading("bar-repeats", "1 to bar repeating a move, not undoing it"),
    }
}

/// The parts of one iteration of [`Mts`], in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Phase {
    /// Adding the best facility until a budget is overspent.
    Add,
    /// Dropping the facility that is dearest in the overspent budgets, until all hold.
    Restore,
    /// Adding the best facility that still fits, until none does.
    Fill,
    /// Dropping the facility that is dearest over all budgets, `drops` times.
    Drop,
}

/// A tabu search that swings back and forth across the limits of the budgets.
///
/// A move evaluates at most one plan for each site on the attacker's route, and one more. A step
/// makes at most four moves for each site; [`Mts::advance`] makes them one at a time, and
/// [`Mts::advance_until`] can pause after any evaluation.
pub struct Mts<'a> {
    /// Its candidate is the present plan.
    run: Run<'a>,
    fitness: u64,
    /// The gaps of a route that achieves `fitness`: only a facility there can raise it.
    route: &'a mut [Word],
    tabu: TabuList<'a>,
    /// The sites that the next move may use, and the best among them.
    allowed: &'a mut [Word],
    winners: &'a mut [Word],
    used: &'a mut [u64],
    cost_weights: &'a mut [f64],
    phase: Phase,
    /// The moves of this phase so far, and of each phase when it last ended.
    streak: u32,
    moves: [u32; 4],
    drops: u32,
    bar_repeats: bool,
    /// In a move that has paused: the next node to try, and the greatest fitness so far.
    paused: Option<(usize, u64)>,
}

solver!(Mts);

impl<'a> Mts<'a> {
    /// The [`Word`]s of memory that it needs.
    #[must_use]
    pub fn words(instance: &Instance<'_>, settings: &MtsSettings) -> usize {
        Arena::measure(|arena| Mts::lay_out(instance, settings, arena))
    }

    /// Begins a search in `memory`, from a random plan.
    ///
    /// # Errors
    /// If `memory` is shorter than [`Mts::words`].
    pub fn new(
        instance: &'a Instance<'a>,
        settings: &MtsSettings,
        units: &Units,
        seed: u64,
        memory: &'a mut [Word],
    ) -> Result<Self, OutOfMemory> {
        let mut arena = Arena::new(memory);
        let mut mts = Self::lay_out(instance, settings, &mut arena);
        mts.run.begin(seed, &arena)?;
        mts.tabu.clear();
        units.cost_weights(mts.cost_weights);
        mts.run.randomise();
        mts.take_stock();
        Ok(mts)
    }

    /// The plan that it is changing. Only within a step can that overspend a budget.
    #[must_use]
    pub fn present(&self) -> Member<'_> {
        Member::new(self.run.candidate, self.fitness, self.run.instance.objective())
    }

    /// The moves that it may not make, oldest first.
    pub fn tabu(&self) -> impl ExactSizeIterator<Item = Move> + DoubleEndedIterator + '_ {
        self.tabu.iter()
    }

    /// The phase that it is in, which is [`Phase::Add`] between steps.
    #[must_use]
    pub fn phase(&self) -> Phase {
        self.phase
    }

    /// The moves that it made when it last went through `phase`.
    #[must_use]
    pub fn moves(&self, phase: Phase) -> u32 {
        self.moves[phase as usize]
    }

    /// Makes one move, or passes to the next phase: a fraction of a step. The search is the same
    /// however it is divided.
    pub fn advance(&mut self) {
        self.advance_until(&mut || false);
    }

    /// The same, but `pause` is asked after each site that a move tries. If it says yes, the next
    /// call goes on from there.
    pub fn advance_until(&mut self, pause: &mut dyn FnMut() -> bool) {
        if self.run.progress.finished {
            return;
        }
        let (moved, next) = match self.phase {
            Phase::Add => (self.is_within_budget() && self.add(pause), Phase::Restore),
            Phase::Restore => (!self.is_within_budget() && self.drop(), Phase::Fill),
            Phase::Fill => (self.add(pause), Phase::Drop),
            Phase::Drop => (self.streak < self.drops && self.drop(), Phase::Add),
        };
        if self.paused.is_some() {
            return;
        } else if moved {
            self.streak += 1;
            return;
        }
        self.moves[self.phase as usize] = core::mem::take(&mut self.streak);
        self.phase = next;
        if next == Phase::Add {
            self.run.end_iteration();
        }
    }

    fn lay_out(instance: &'a Instance<'a>, settings: &MtsSettings, arena: &mut Arena<'a>) -> Self {
        let shape = instance.shape();
        let width = PlanBuf::words(shape.nodes());
        Self {
            run: Run::lay_out(instance, settings.iterations, arena),
            fitness: 0,
            route: arena.take(width),
            tabu: TabuList::lay_out(shape, settings.tabu_length.count(), arena),
            allowed: arena.take(width),
            winners: arena.take(width),
            used: arena.take(shape.budgets()),
            cost_weights: arena.take(shape.budgets()),
            phase: Phase::Add,
            streak: 0,
            moves: [0; 4],
            drops: settings.drops.count() as u32,
            bar_repeats: settings.bar_repeats.count() == 1,
            paused: None,
        }
    }

    /// Makes the candidate, repaired, the present plan.
    fn take_stock(&mut self) {
        self.fitness = self.run.judge();
        self.route.copy_from_slice(self.run.fitness.gaps());
        for (budget, used) in self.used.iter_mut().enumerate() {
            *used = self.run.instance.used(Plan(self.run.candidate), budget).0;
        }
    }

    fn iterate(&mut self) {
        let steps = self.run.progress.steps;
        while self.run.progress.steps == steps {
            self.advance();
        }
    }

    fn is_within_budget(&self) -> bool {
        self.used.iter().zip(self.run.instance.limits()).all(|(used, limit)| used <= limit)
    }

    /// Finds the sites where the next move may add, or drop. If it must move and all of them are
    /// tabu, the oldest entries of the list are freed until one is not.
    fn allow(&mut self, adds: bool) {
        let Run { instance, open, candidate, .. } = &self.run;
        for (index, winners) in self.winners.iter_mut().enumerate() {
            *winners = if adds { open[index] & !candidate[index] } else { candidate[index] };
            self.allowed[index] = *winners & !self.tabu.barred(adds)[index];
        }
        if self.phase == Phase::Fill {
            for site in bits::members(self.winners) {
                let mut budgets =
                    instance.cost_row(site).iter().zip(&*self.used).zip(instance.limits());
                if budgets.any(|((cost, used), &limit)| used + cost > limit) {
                    bits::remove(self.allowed, site);
                }
            }
        } else if bits::is_empty(self.allowed) && !bits::is_empty(self.winners) {
            let mut freed = core::iter::from_fn(|| self.tabu.release());
            let usable =
                |free: &Move| free.adds == adds && bits::has(self.winners, free.node.index());
            if let Some(free) = freed.find(usable) {
                bits::insert(self.allowed, free.node.index());
            }
        }
        self.winners.fill(0);
    }

    /// Adds the allowed facility that gives the greatest fitness, with ties at random.
    fn add(&mut self, pause: &mut dyn FnMut() -> bool) -> bool {
        let (first, mut best) = self.paused.take().unwrap_or_else(|| {
            self.allow(true);
            (0, self.fitness)
        });
        let Run { fitness: judge, candidate, random, .. } = &mut self.run;
        let words = self.route.iter().zip(&*self.allowed).enumerate();
        for (index, (route, allowed)) in words.skip(first / 64) {
            for site in bits::in_word(index, route & allowed).filter(|&site| site >= first) {
                bits::flip(candidate, site);
                let cutoff = best - u64::from(best > self.fitness);
                if let Some(fitness) = judge.above(candidate, cutoff) {
                    if fitness > best {
                        best = fitness;
                        self.winners.fill(0);
                    }
                    bits::insert(self.winners, site);
                }
                bits::flip(candidate, site);
                if pause() {
                    self.paused = Some((site + 1, best));
                    return false;
                }
            }
        }
        let tied = if best > self.fitness { &self.winners } else { &self.allowed };
        let Some(site) = bits::pick(tied, random) else { return false };
        bits::flip(candidate, site);
        if bits::has(self.route, site) {
            judge.above(candidate, best);
            self.route.copy_from_slice(judge.gaps());
        }
        self.note(site, true, best);
        true
    }

    /// Drops the allowed facility with the greatest EF, with ties at random.
    fn drop(&mut self) -> bool {
        self.allow(false);
        let mut dearest = 0.0;
        for site in bits::members(self.allowed) {
            let price = self.evaluation_function(site);
            if price > dearest {
                dearest = price;
                self.winners.fill(0);
            }
            if price == dearest {
                bits::insert(self.winners, site);
            }
        }
        let Some(site) = bits::pick(self.winners, &mut self.run.random) else { return false };
        bits::flip(self.run.candidate, site);
        let fitness = self.run.fitness.of(self.run.candidate);
        self.route.copy_from_slice(self.run.fitness.gaps());
        self.note(site, false, fitness);
        true
    }

    /// The paper's EF: a facility's cost in the overspent budgets, or in all if none is overspent.
    fn evaluation_function(&self, site: usize) -> f64 {
        let (instance, within) = (self.run.instance, self.is_within_budget());
        (0..self.used.len())
            .filter(|&budget| within || self.used[budget] > instance.limits()[budget])
            .map(|budget| instance.cost_row(site)[budget] as f64 * self.cost_weights[budget])
            .sum()
    }

    /// Books a move that has been made.
    fn note(&mut self, site: usize, added: bool, fitness: u64) {
        for (used, &cost) in self.used.iter_mut().zip(self.run.instance.cost_row(site)) {
            *used = if added { *used + cost } else { *used - cost };
        }
        self.fitness = fitness;
        self.tabu.push(site, added == self.bar_repeats);
        self.run.progress.digest.absorb(site as u64);
        self.run.progress.digest.absorb(fitness);
        if self.is_within_budget() {
            self.run.found(fitness);
        }
    }
}

#[cfg(test)]
mod tests;
