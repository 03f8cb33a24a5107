//! Choosing the levels of budget to solve, so that few searches prove the whole curve.

use super::crew::Crew;
use super::level::{Finding, Question, Sandbox};
use super::{Course, Curve, FIRST_PATIENCE, PATIENCE_GROWTH, Share, Step};
use crate::analysis::Merit;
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
    follow(problem, &Course { top, seed, threads: 0, known: None }, watcher)
}

pub(super) fn follow(
    problem: &Problem,
    course: &Course<'_>,
    watcher: &mut dyn Watcher,
) -> Result<Curve, Error> {
    let mut curve = Curve::outline(problem, course.top.min(Share::HIGHEST));
    if let Some(known) = course.known {
        let plan = problem.plan_of(known.facilities.iter().copied());
        let [merit, bound] = Merit::range(problem, &known.progress);
        let step =
            Step::new(problem, plan.as_plan(), known.progress.standoff, merit, &curve.limits);
        curve.learn(Share::PRESENT, step, bound);
    }
    watcher.show(&curve);
    let (crew, seed, tried) = (Crew::new(course.threads), course.seed, BTreeSet::new());
    let mut tracer =
        Tracer { problem, watcher, curve, crew, seed, tried, patience: FIRST_PATIENCE };
    tracer.run()?;
    Ok(tracer.curve)
}

struct Tracer<'t> {
    problem: &'t Problem,
    watcher: &'t mut dyn Watcher,
    curve: Curve,
    crew: Crew<Sandbox>,
    seed: u64,
    /// The levels visited in this pass.
    tried: BTreeSet<Share>,
    patience: u64,
}

impl Tracer<'_> {
    fn run(&mut self) -> Result<(), Error> {
        loop {
            while self.search(self.curve.marks(), WAVE)? {}
            self.extend_until_it_helps()?;
            self.locate_jumps()?;
            if self.curve.is_proven() || self.crew.is_stopped {
                return Ok(());
            }
            self.tried.clear();
            self.patience = self.patience.saturating_mul(PATIENCE_GROWTH);
        }
    }

    fn extend_until_it_helps(&mut self) -> Result<(), Error> {
        while self.curve.utmost > self.curve.defeat
            && self.curve.at(self.curve.top).bound == self.curve.defeat
            && self.curve.top < Share::HIGHEST
            && !self.crew.is_stopped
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
                jumps.map(|step| (step.share.before(&self.curve.limits), step.merit)).collect();
            let levels = jumps.iter().map(|&(below, _)| below).chain(halves.drain(..));
            if !self.search(levels, usize::MAX)? {
                return Ok(());
            }
            for (below, merit) in jumps {
                let best = self.curve.at(below).best;
                if best.merit >= merit {
                    let floor = self.tried.range(..best.share).next_back().unwrap_or(&Share::NONE);
                    halves.push(floor.halfway(best.share, &self.curve.limits));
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
        let Self { problem, seed, patience, ref curve, .. } = *self;
        let questions: Vec<_> = (levels.into_iter().map(|share| share.lowest(&curve.limits)))
            .filter(|&share| self.tried.insert(share) && !curve.is_settled(share))
            .take(most)
            .map(|share| curve.at(share))
            .map(|at| Question {
                share: at.share,
                start: at.best.facilities.clone(),
                bound: at.bound,
                seed,
            })
            .collect();
        if questions.is_empty() || self.crew.is_stopped {
            return Ok(false);
        }
        // In a large network the rest of the batch may take longer than the caller will wait.
        let mut preview = (!problem.is_small()).then(|| curve.clone());
        let overseer = &mut |done: Option<(usize, &Option<Result<Finding, Error>>)>| {
            if let (Some((index, Some(Ok(finding)))), Some(preview)) = (done, &mut preview) {
                preview.learn(questions[index].share, finding.step.clone(), finding.bound);
                self.watcher.show(preview);
            }
            self.watcher.should_stop()
        };
        let findings = self.crew.run(&questions, overseer, |sandbox, question, stop| {
            let is_wanted = !stop();
            let stop = &mut |steps, _| stop() || steps >= patience;
            is_wanted.then(|| sandbox.search(problem, &curve.limits, question, stop))
        });
        for (question, finding) in questions.iter().zip(findings) {
            if let Some(finding) = finding.transpose()? {
                self.curve.learn(question.share, finding.step, finding.bound);
            }
        }
        self.watcher.show(&self.curve);
        Ok(true)
    }
}
