//! The solver that proves its plan optimal.
//!
//! It asks questions of the form "can a plan keep the attacker this far away?". Local searches answer
//! yes; only branch and cut answers no, and only on sums checked in integers. [`Prover`] writes such
//! a no down for others to check.

mod capacities;
mod flag;
mod incumbent;
mod insight;
mod jobs;
mod lns;
mod lp;
mod pool;
mod proof;
mod proportion;
mod question;
mod separation;
mod sites;
mod state;
mod strategy;
#[cfg(test)]
mod testing;
mod tree;
mod tuning;
mod walk;

pub use insight::{Insight, Phase};
pub use proof::{Inference, ProofStatus, Prover, RouteCut, Sum};
pub use question::Case;

use crate::memory::Arena;
use crate::random::Random;
use crate::{Digest, Instance, Length, OutOfMemory, Plan, Progress, Solver, Word};
use capacities::Capacities;
use incumbent::Incumbent;
use jobs::Task;
use lns::Lns;
use question::Verdicts;
use separation::Separator;
use strategy::Strategy;
use tree::Tree;
use walk::Walk;

/// Finds the best plan and proves it.
pub struct Exact<'a> {
    instance: &'a Instance<'a>,
    incumbent: Incumbent<'a>,
    verdicts: Verdicts,
    separator: Separator<'a>,
    walk: Walk<'a>,
    tree: Tree<'a>,
    strategy: Strategy,
    task: Task,
    /// The work after which a better plan is trimmed and shown.
    show_at: u64,
    lns: Lns<'a>,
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
        Self::words(instance, Capacities::recommended_grade(instance.shape()))
    }

    /// Takes what `begin` takes, but a part at a time: a whole solver would double the stack.
    #[inline(never)]
    fn words(instance: &Instance<'_>, grade: usize) -> usize {
        let (shape, capacities) = (instance.shape(), Capacities::of_grade(instance.shape(), grade));
        Arena::measure(|arena| {
            Incumbent::lay_out(instance, arena);
            Separator::lay_out(instance, arena, capacities);
            Walk::lay_out(arena, shape, capacities);
            Lns::lay_out(arena, shape, capacities);
            Tree::lay_out(arena, shape, capacities);
        })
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
        let grade = Self::grade(instance, memory.len())?;
        Ok(Self::begin(instance, seed, grade, memory))
    }

    /// The largest grade of capacities that fits in `given` words.
    pub(crate) fn grade(instance: &Instance<'_>, given: usize) -> Result<usize, OutOfMemory> {
        let (mut fits, mut too_large) = (0, Capacities::LARGEST_GRADE + 1);
        while too_large - fits > 1 {
            let grade = fits.midpoint(too_large);
            *(if Self::words(instance, grade) <= given { &mut fits } else { &mut too_large }) =
                grade;
        }
        let needed = Self::words(instance, fits);
        if needed <= given { Ok(fits) } else { Err(OutOfMemory { needed, given }) }
    }

    /// It cannot fail and ends with the solver's literal, so the solver is built in the caller's
    /// frame, and no copy of it is ever on the stack.
    #[inline(never)]
    pub(crate) fn begin(
        instance: &'a Instance<'a>,
        seed: u64,
        grade: usize,
        memory: &'a mut [Word],
    ) -> Self {
        let (shape, capacities) = (instance.shape(), Capacities::of_grade(instance.shape(), grade));
        let arena = &mut Arena::new(memory);
        let mut incumbent = Incumbent::lay_out(instance, arena);
        let upper_bound = incumbent.reset(instance);
        let mut separator = Separator::lay_out(instance, arena, capacities);
        separator.reset();
        Self {
            instance,
            incumbent,
            verdicts: Verdicts::new(separator.corridor.depot),
            separator,
            walk: Walk::lay_out(arena, shape, capacities),
            lns: Lns::lay_out(arena, shape, capacities),
            strategy: Strategy::new(),
            task: Task::Choose,
            show_at: 0,
            random: Random::new(seed),
            upper_bound,
            steps: 0,
            digest: Digest::new(seed),
            // Last, so that the largest part is built in place.
            tree: Tree::lay_out(arena, shape, capacities),
        }
    }

    /// Offers a plan to start from, such as the best one for smaller budgets. It is taken if it is
    /// feasible and better than the best so far, and shows once the next steps have trimmed it.
    pub fn suggest(&mut self, plan: Plan<'_>) {
        if self.instance.is_feasible(plan) && self.incumbent.offer(plan) {
            self.update_bound();
            (self.task, self.show_at) = (Task::Choose, 0);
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
            phase: match self.task {
                _ if self.progress().finished => Phase::Done,
                Task::Choose => Phase::Presolve,
                Task::Lns | Task::Walk => Phase::LocalSearch,
                Task::Root | Task::Tree { .. } => Phase::BranchAndCut,
            },
            threshold: Length(self.separator.corridor.question.threshold),
            sites: self.separator.breadth as u32,
            cuts: (self.tree.cuts.pool.len() + self.walk.pool.len()) as u32,
            active_cuts: (self.tree.lp.tight.len() + self.tree.lp.loose.len()) as u32,
            depth: self.tree.path.forks.len() as u32,
            tree_nodes: self.tree.nodes,
            pivots: self.tree.lp.pivots,
            work: self.work(),
        }
    }
}

impl Solver for Exact<'_> {
    /// A step is one survey of a corridor, one evaluation, or a fixed amount of search followed by at
    /// most one more pivot or round of cuts.
    #[inline(never)]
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
            damage: 0,
            lower_bound: 0,
            is_preferred: false,
            digest: self.digest,
            finished: self.incumbent.shown_standoff == self.upper_bound,
        }
    }

    fn plan(&self) -> Plan<'_> {
        self.incumbent.shown.as_plan()
    }
}
