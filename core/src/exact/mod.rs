//! The solver that proves its plan optimal.

mod incumbent;
mod insight;
mod list;
mod lp;
mod pool;
mod question;
mod ranking;
mod room;
mod routes;
mod sites;
mod strategy;
mod tree;
mod walk;

pub use insight::{Insight, Phase};

use crate::memory::Arena;
use crate::random::Random;
use crate::{Digest, Instance, Length, OutOfMemory, Plan, PlanBuf, Progress, Solver, Word};
use incumbent::Incumbent;
use question::Verdicts;
use ranking::Ranking;
use room::Room;
use routes::Routes;
use strategy::Strategy;
use tree::Tree;
use walk::Walk;

const fn knob(_: usize, value: f64) -> f64 {
    value
}

/// Finds the best plan and proves it.
pub struct Exact<'a> {
    instance: &'a Instance<'a>,
    incumbent: Incumbent<'a>,
    verdicts: Verdicts,
    routes: Routes<'a>,
    walk: Walk<'a>,
    tree: Tree<'a>,
    strategy: Strategy,
    draft: PlanBuf<&'a mut [Word]>,
    queue: Ranking<'a>,
    random: Random,
    upper_bound: u64,
    steps: u64,
    digest: Digest,
}

impl<'a> Exact<'a> {
    /// Rises whenever a release changes the steps that this solver takes.
    pub const REVISION: u32 = 1;

    /// The least memory in which the solver works.
    #[must_use]
    pub fn minimum_words(instance: &Instance<'_>) -> usize {
        Self::words(instance, 0)
    }

    /// The memory beyond which more is seldom faster. Only what is used is ever touched.
    #[must_use]
    pub fn recommended_words(instance: &Instance<'_>) -> usize {
        Self::words(instance, Room::recommended_grade(instance.shape()))
    }

    fn words(instance: &Instance<'_>, grade: usize) -> usize {
        Arena::measure(|arena| Exact::lay_out(instance, 0, grade, arena))
    }

    /// Begins a search in `memory`.
    ///
    /// # Errors
    /// If `memory` is shorter than [`Exact::minimum_words`].
    pub fn new(
        instance: &'a Instance<'a>,
        seed: u64,
        memory: &'a mut [Word],
    ) -> Result<Self, OutOfMemory> {
        let (mut fits, mut too_large) = (0, Room::LARGEST_GRADE + 1);
        while too_large - fits > 1 {
            let grade = fits.midpoint(too_large);
            *(if Self::words(instance, grade) <= memory.len() {
                &mut fits
            } else {
                &mut too_large
            }) = grade;
        }
        let mut arena = Arena::new(memory);
        let mut exact = Self::lay_out(instance, seed, fits, &mut arena);
        arena.check()?;
        exact.incumbent.reset();
        exact.upper_bound = exact
            .incumbent
            .evaluator
            .evaluate_where(|node| sites::is_candidate(instance, node.index()))
            .standoff
            .0;
        exact.routes.reset();
        exact.walk.reset();
        exact.verdicts = Verdicts::new(exact.routes.corridor.depot);
        Ok(exact)
    }

    fn lay_out(instance: &'a Instance<'a>, seed: u64, grade: usize, arena: &mut Arena<'a>) -> Self {
        let (shape, room) = (instance.shape(), Room::of_grade(instance.shape(), grade));
        Self {
            instance,
            incumbent: Incumbent::lay_out(instance, arena),
            verdicts: Verdicts::new(None),
            draft: PlanBuf(arena.take(PlanBuf::words(shape.nodes()))),
            queue: Ranking::lay_out(arena, shape.nodes()),
            routes: Routes::lay_out(instance, arena, room.labels, 0),
            walk: Walk::lay_out(arena, shape, room.cuts, room.terms),
            tree: Tree::lay_out(arena, shape, room),
            strategy: Strategy::new(),
            random: Random::new(seed),
            upper_bound: 0,
            steps: 0,
            digest: Digest::new(seed),
        }
    }

    /// Offers a plan to start from, such as the best one for smaller budgets. It is taken if it is
    /// feasible and better than the best so far, and shows once the next steps have trimmed it.
    pub fn suggest(&mut self, plan: Plan<'_>) {
        if self.instance.is_feasible(plan) && self.incumbent.offer(plan) {
            self.upper_bound = self.upper_bound.max(self.incumbent.standoff);
            self.strategy.interrupt();
        }
    }

    /// Tells the solver of a bound proven elsewhere, such as the one for larger budgets. The solver
    /// trusts it: its own bound is true only if this one is.
    pub fn assume_upper_bound(&mut self, bound: Length) {
        self.upper_bound = self.upper_bound.min(bound.0).max(self.incumbent.standoff);
    }

    /// What the solver is working on.
    #[must_use]
    pub fn insight(&self) -> Insight {
        Insight {
            phase: if self.progress().finished { Phase::Done } else { self.strategy.phase() },
            threshold: Length(self.routes.corridor.question.threshold),
            sites: self.routes.breadth as u32,
            cuts: (self.tree.cuts.pool.len() + self.walk.pool.len()) as u32,
            active_cuts: (self.tree.lp.tight.len() + self.tree.lp.loose.len()) as u32,
            depth: self.tree.depth() as u32,
            tree_nodes: self.tree.nodes,
            pivots: self.tree.lp.pivots,
        }
    }
}

impl Solver for Exact<'_> {
    fn step(&mut self) {
        if self.progress().finished {
            return;
        }
        self.steps += 1;
        self.advance();
        for value in [self.incumbent.standoff, self.upper_bound, self.work(), self.tree.lp.pivots] {
            self.digest.absorb(value);
        }
    }

    fn progress(&self) -> Progress {
        Progress {
            steps: self.steps,
            standoff: Length(self.incumbent.shown_standoff),
            upper_bound: Length(self.upper_bound),
            digest: self.digest,
            finished: self.incumbent.shown_standoff == self.upper_bound,
        }
    }

    fn plan(&self) -> Plan<'_> {
        self.incumbent.shown.as_plan()
    }
}
