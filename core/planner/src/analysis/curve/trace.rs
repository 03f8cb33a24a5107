//! Choosing the levels of budget to solve, so that few searches prove the whole curve.

use super::level::{LevelResult, LevelTask, Subproblem};
use super::pool::WorkerPool;
use super::{Curve, CurveSpec, FIRST_STEP_LIMIT, STEP_LIMIT_GROWTH, Share, Step};
use standoff_model::Problem;
use standoff_model::error::Error;
use std::collections::BTreeSet;

/// The regular levels that are solved side by side. More would share less of what they learn.
const WAVE: usize = 8;

/// Follows a trace, and may end it.
pub trait Watcher {
    /// Asked before each step of a search, so it must be quick.
    fn should_stop(&mut self) -> bool;

    /// Shown the curve at the outset, and at least after each batch of searches.
    fn show(&mut self, _curve: &Curve) {}
}

/// Finds the curve from no budget up to `top`, until it is proven or `watcher` says stop.
pub fn trace(
    problem: &Problem,
    top: Share,
    seed: u64,
    watcher: &mut dyn Watcher,
) -> Result<Curve, Error> {
    follow(problem, &CurveSpec { top, seed, threads: 0, known: None }, watcher)
}

pub(super) fn follow(
    problem: &Problem,
    spec: &CurveSpec<'_>,
    watcher: &mut dyn Watcher,
) -> Result<Curve, Error> {
    let mut curve = Curve::outline(problem, spec.top.min(Share::HIGHEST));
    if let Some(known) = spec.known {
        let plan = problem.plan_of(known.facilities.iter().copied());
        let [score, bound] = problem.score_so_far(&known.progress).and_bound();
        let step =
            Step::new(problem, plan.as_plan(), known.progress.standoff, score, &curve.limits);
        curve.learn(Share::PRESENT, step, bound);
    }
    watcher.show(&curve);
    let (pool, seed, tried) = (WorkerPool::new(spec.threads), spec.seed, BTreeSet::new());
    let mut tracer =
        Tracer { problem, watcher, curve, pool, seed, tried, step_limit: FIRST_STEP_LIMIT };
    tracer.run()?;
    Ok(tracer.curve)
}

struct Tracer<'t> {
    problem: &'t Problem,
    watcher: &'t mut dyn Watcher,
    curve: Curve,
    pool: WorkerPool<Subproblem>,
    seed: u64,
    /// The levels visited in this pass.
    tried: BTreeSet<Share>,
    step_limit: u64,
}

impl Tracer<'_> {
    fn run(&mut self) -> Result<(), Error> {
        loop {
            while self.search(self.curve.marks(), WAVE)? {}
            self.extend_until_it_helps()?;
            self.locate_jumps()?;
            if self.curve.is_proven() || self.pool.is_stopped {
                return Ok(());
            }
            self.tried.clear();
            self.step_limit = self.step_limit.saturating_mul(STEP_LIMIT_GROWTH);
        }
    }

    fn extend_until_it_helps(&mut self) -> Result<(), Error> {
        while self.curve.utmost > self.curve.defeat
            && self.curve.at(self.curve.top).bound == self.curve.defeat
            && self.curve.top < Share::HIGHEST
            && !self.pool.is_stopped
        {
            self.curve.top = self.curve.top.fraction(2, 1).clamp(Share::PRESENT, Share::HIGHEST);
            self.search([self.curve.top], 1)?;
        }
        Ok(())
    }

    /// A jump is in its place once the level just below it is solved. If that level turns out to
    /// do as well, the jump may be far lower still, so the gap below it is halved too.
    fn locate_jumps(&mut self) -> Result<(), Error> {
        let mut halves = Vec::new();
        loop {
            let jumps =
                self.curve.steps[1..].iter().filter(|step| !self.is_amid_open_levels(step.share));
            let jumps: Vec<_> =
                jumps.map(|step| (step.share.before(&self.curve.limits), step.score)).collect();
            let levels = jumps.iter().map(|&(below, _)| below).chain(halves.drain(..));
            if !self.search(levels, usize::MAX)? {
                return Ok(());
            }
            for (below, score) in jumps {
                let best = self.curve.at(below).best;
                if best.score >= score {
                    let tried = self.tried.range(..best.share).next_back().unwrap_or(&Share::NONE);
                    halves.push(tried.halfway(best.share, &self.curve.limits));
                }
            }
        }
    }

    /// Between two levels that this pass could not prove, a jump is likely to move anyway.
    fn is_amid_open_levels(&self, share: Share) -> bool {
        let around = [self.tried.range(..share).next_back(), self.tried.range(share..).next()];
        around.into_iter().all(|level| level.is_some_and(|&level| !self.curve.is_settled(level)))
    }

    /// Searches the first `most` of `levels` that need it, each from the best plan below it and the
    /// least bound above it. Says whether there was anything to do.
    fn search(
        &mut self,
        levels: impl IntoIterator<Item = Share>,
        most: usize,
    ) -> Result<bool, Error> {
        let Self { problem, seed, step_limit, ref curve, .. } = *self;
        let tasks: Vec<_> = (levels.into_iter().map(|share| share.lowest(&curve.limits)))
            .filter(|&share| self.tried.insert(share) && !curve.is_settled(share))
            .take(most)
            .map(|share| curve.at(share))
            .map(|at| LevelTask {
                share: at.share,
                start: at.best.facilities.clone(),
                bound: at.bound,
                seed,
            })
            .collect();
        if tasks.is_empty() || self.pool.is_stopped {
            return Ok(false);
        }
        // In a large network the rest of the batch may take longer than the caller will wait.
        let mut preview = (!problem.is_small()).then(|| curve.clone());
        let on_result = &mut |done: Option<(usize, &Option<Result<LevelResult, Error>>)>| {
            if let (Some((index, Some(Ok(result)))), Some(preview)) = (done, &mut preview) {
                preview.learn(tasks[index].share, result.step.clone(), result.bound);
                self.watcher.show(preview);
            }
            self.watcher.should_stop()
        };
        let results = self.pool.run(&tasks, on_result, |subproblem, task, stop| {
            let is_wanted = !stop();
            let stop = &mut |steps, _| stop() || steps >= step_limit;
            is_wanted.then(|| subproblem.search(problem, &curve.limits, task, stop))
        });
        for (task, result) in tasks.iter().zip(results) {
            if let Some(result) = result.transpose()? {
                self.curve.learn(task.share, result.step, result.bound);
            }
        }
        self.watcher.show(&self.curve);
        Ok(true)
    }
}
