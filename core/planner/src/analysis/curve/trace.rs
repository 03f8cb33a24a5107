//! Choosing the levels to solve, so that the fewest searches prove the whole curve.

use super::{Curve, Limit, Share, Step};
use crate::model::Problem;
use standoff_core::exact::Exact;
use standoff_core::{Evaluator, Instance, Length, OutOfMemory, Plan, PlanBuf, Solver, Word};
use std::collections::{BTreeMap, BTreeSet};

/// The steps that a level gets at first. A hard one must not starve the rest, so it is left open,
/// and has `PATIENCE_GROWTH` times as many in the next pass.
const FIRST_PATIENCE: u64 = 256;
const PATIENCE_GROWTH: u64 = 4;

/// Follows a trace, and may end it.
pub trait Watcher {
    /// Asked before each step of each search, so it must be quick.
    fn should_stop(&mut self) -> bool;

    /// Shown the curve at the outset and after each search.
    fn show(&mut self, _curve: &Curve) {}
}

/// Finds the curve from no budget up to `top`, until it is proven or `watcher` says stop. The
/// instance's limits are changed on the way, and put back.
pub fn trace(
    problem: &mut Problem,
    top: Share,
    seed: u64,
    watcher: &mut dyn Watcher,
) -> Result<Curve, OutOfMemory> {
    let curve = outline(problem, top.min(Share::HIGHEST))?;
    watcher.show(&curve);
    problem.with_instance_mut(|instance| {
        let (memory, tried) = Default::default();
        let mut tracer =
            Tracer { instance, watcher, curve, seed, memory, tried, patience: FIRST_PATIENCE };
        let ending = tracer.run();
        tracer.set_limits(Share::PRESENT);
        match ending {
            Err(Halt::Memory(error)) => Err(error),
            Err(Halt::Asked) | Ok(()) => Ok(tracer.curve),
        }
    })
}

/// What is known without a search.
fn outline(problem: &Problem, top: Share) -> Result<Curve, OutOfMemory> {
    let instance = problem.instance();
    let mut memory = vec![0; Evaluator::words(instance.shape())];
    let mut evaluator = Evaluator::new(instance, &mut memory)?;
    let budgets = problem.description().budgets.iter().zip(&problem.scales().budgets);
    let limits: Vec<_> = budgets.map(|(budget, &scale)| Limit::new(budget.limit, scale)).collect();
    let undefended = step(instance, Plan::EMPTY, evaluator.evaluate(Plan::EMPTY).standoff, &limits);
    let mut buyable = PlanBuf::new(vec![0; PlanBuf::words(instance.shape().nodes())]);
    for site in instance.open_sites() {
        let is_barred =
            |(b, limit): (usize, &Limit)| limit.is_zero() && instance.cost(site, b).0 > 0;
        buyable.set(site, !limits.iter().enumerate().any(is_barred));
    }
    let ceiling = evaluator.evaluate(buyable.as_plan()).standoff;
    Ok(Curve { limits, top, ceiling, steps: vec![undefended], bounds: BTreeMap::new() })
}

fn step(instance: &Instance<'_>, plan: Plan<'_>, standoff: Length, limits: &[Limit]) -> Step {
    let used = (0..limits.len()).map(|budget| instance.used(plan, budget));
    Step { share: Share::paying(used, limits), standoff, facilities: plan.iter().collect() }
}

enum Halt {
    Asked,
    Memory(OutOfMemory),
}

struct Tracer<'t, 'm> {
    instance: &'t mut Instance<'m>,
    watcher: &'t mut dyn Watcher,
    curve: Curve,
    seed: u64,
    memory: Vec<Word>,
    /// The levels visited in this pass.
    tried: BTreeSet<Share>,
    patience: u64,
}

impl Tracer<'_, '_> {
    fn run(&mut self) -> Result<(), Halt> {
        loop {
            self.curve.marks().try_for_each(|mark| self.search(mark).map(drop))?;
            self.extend_until_kept_out()?;
            self.locate_jumps()?;
            if self.curve.is_proven() {
                return Ok(());
            }
            self.tried.clear();
            self.patience = self.patience.saturating_mul(PATIENCE_GROWTH);
        }
    }

    fn extend_until_kept_out(&mut self) -> Result<(), Halt> {
        while self.curve.ceiling > Length(0)
            && self.curve.at(self.curve.top).upper_bound == Length(0)
            && self.curve.top < Share::HIGHEST
        {
            self.curve.top = self.curve.top.fraction(2, 1).clamp(Share::PRESENT, Share::HIGHEST);
            self.search(self.curve.top)?;
        }
        Ok(())
    }

    /// A jump is in its place once the level just below it is solved. If that level turns out to
    /// do as well, the jump may be far lower still, so the gap below it is halved too.
    fn locate_jumps(&mut self) -> Result<(), Halt> {
        let mut passed = Share::NONE;
        while let Some(step) = self.curve.steps.iter().find(|step| step.share > passed) {
            let (share, standoff) = (step.share, step.standoff);
            let below = share.before(&self.curve.limits);
            if self.is_amid_open_levels(share) || !self.search(below)? {
                passed = share;
                continue;
            }
            let best = self.curve.at(below).best;
            if best.standoff >= standoff {
                let floor = self.tried.range(..best.share).next_back().map_or(passed, |&s| s);
                self.search(floor.halfway(best.share, &self.curve.limits))?;
            }
        }
        Ok(())
    }

    /// Between two levels that this pass could not prove, a jump is likely to move anyway.
    fn is_amid_open_levels(&self, share: Share) -> bool {
        let around = [self.tried.range(..share).next_back(), self.tried.range(share..).next()];
        around.into_iter().all(|level| level.is_some_and(|&level| !self.curve.is_settled(level)))
    }

    /// Searches one level, from the best plan below it and the least bound above it. Says whether
    /// there was anything to do.
    fn search(&mut self, share: Share) -> Result<bool, Halt> {
        let share = share.lowest(&self.curve.limits);
        if !self.tried.insert(share) || self.curve.is_settled(share) {
            return Ok(false);
        }
        self.set_limits(share);
        let instance = &*self.instance;
        let words = Exact::recommended_words(instance);
        if self.memory.len() < words {
            self.memory = vec![0; words];
        }
        let known = self.curve.at(share);
        let mut start = PlanBuf::new(vec![0; PlanBuf::words(instance.shape().nodes())]);
        known.best.facilities.iter().for_each(|&site| start.set(site, true));

        let mut solver =
            Exact::new(instance, self.seed, &mut self.memory[..words]).map_err(Halt::Memory)?;
        solver.suggest(start.as_plan());
        solver.assume_upper_bound(known.upper_bound);
        let mut asked = false;
        let progress = solver.run_until(&mut |progress| {
            asked = self.watcher.should_stop();
            asked || progress.steps >= self.patience
        });

        self.curve.add_plan(step(instance, solver.plan(), progress.standoff, &self.curve.limits));
        self.curve.bounds.insert(share, progress.upper_bound);
        self.watcher.show(&self.curve);
        if asked { Err(Halt::Asked) } else { Ok(true) }
    }

    fn set_limits(&mut self, share: Share) {
        for (budget, limit) in self.curve.limits.iter().enumerate() {
            self.instance.set_limit(budget, share.of(limit)).expect("the budget is the instance's");
        }
    }
}
