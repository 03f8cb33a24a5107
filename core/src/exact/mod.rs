//! The solver that proves its plan optimal.

use crate::memory::Arena;
use crate::{
    Digest, Evaluator, Instance, Length, NodeId, OutOfMemory, Plan, PlanBuf, Progress, Solver, Word,
};

/// What the exact solver is working on, for display.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Insight {
    /// The kind of work.
    pub phase: Phase,
    /// The standoff that it is trying to reach, or to rule out.
    pub threshold: Length,
    /// The sites that lie on a route which matters at this threshold.
    pub sites: u32,
    /// The cuts in the pool.
    pub cuts: u32,
    /// The cuts in the linear programme.
    pub active_cuts: u32,
    /// The depth in the branching tree.
    pub depth: u32,
    /// The nodes of all branching trees so far.
    pub tree_nodes: u64,
    /// The simplex pivots so far.
    pub pivots: u64,
}

/// The kinds of work that the exact solver does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Phase {
    /// Finding the part of the network that matters at a threshold.
    Presolve,
    /// Looking for a plan that reaches the threshold.
    LocalSearch,
    /// Branching and cutting, to find such a plan or to prove that there is none.
    BranchAndCut,
    /// The plan is proven optimal.
    Done,
}

/// Finds the best plan and proves it.
pub struct Exact<'a> {
    instance: &'a Instance<'a>,
    evaluator: Evaluator<'a>,
    best: PlanBuf<&'a mut [Word]>,
    trial: PlanBuf<&'a mut [Word]>,
    barred: PlanBuf<&'a mut [Word]>,
    trail: &'a mut [u32],
    depth: usize,
    progress: Progress,
}

impl<'a> Exact<'a> {
    /// Rises whenever a release changes the steps that this solver takes.
    pub const REVISION: u32 = 1;

    /// The least memory in which the solver works.
    #[must_use]
    pub fn minimum_words(instance: &Instance<'_>) -> usize {
        Arena::measure(|arena| Exact::lay_out(instance, 0, arena))
    }

    /// The memory beyond which more is seldom faster. Only what is used is ever touched.
    #[must_use]
    pub fn recommended_words(instance: &Instance<'_>) -> usize {
        Self::minimum_words(instance)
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
        let mut arena = Arena::new(memory);
        let mut exact = Self::lay_out(instance, seed, &mut arena);
        arena.check()?;
        exact.evaluator.reset();
        [&mut exact.best, &mut exact.trial, &mut exact.barred]
            .into_iter()
            .for_each(|plan| plan.copy_from(Plan::EMPTY));
        exact.progress.standoff = exact.evaluator.evaluate(Plan::EMPTY).standoff;
        exact.progress.upper_bound = exact.evaluator.ceiling();
        exact.progress.finished = exact.progress.is_optimal();
        Ok(exact)
    }

    fn lay_out(instance: &'a Instance<'a>, seed: u64, arena: &mut Arena<'a>) -> Self {
        let nodes = instance.shape().nodes();
        let [best, trial, barred] = [(); 3].map(|()| PlanBuf(arena.take(PlanBuf::words(nodes))));
        let progress = Progress {
            steps: 0,
            standoff: Length(0),
            upper_bound: Length(0),
            digest: Digest::new(seed),
            finished: false,
        };
        Self {
            instance,
            evaluator: Evaluator::lay_out(instance, arena),
            best,
            trial,
            barred,
            trail: arena.take(nodes),
            depth: 0,
            progress,
        }
    }

    /// Offers a plan to start from, such as the best one for smaller budgets. It is taken if it is
    /// feasible and better than the best so far.
    pub fn suggest(&mut self, plan: Plan<'_>) {
        let standoff = self.evaluator.evaluate(plan).standoff;
        if self.instance.is_feasible(plan) && standoff > self.progress.standoff {
            self.best.copy_from(plan);
            self.progress.standoff = standoff;
            self.progress.finished = self.progress.is_optimal();
        }
    }

    /// Tells the solver of a bound proven elsewhere, such as the one for larger budgets. The solver
    /// trusts it: its own bound is true only if this one is.
    pub fn assume_upper_bound(&mut self, bound: Length) {
        self.progress.upper_bound =
            self.progress.upper_bound.min(bound).max(self.progress.standoff);
        self.progress.finished = self.progress.is_optimal();
    }

    /// What the solver is working on.
    #[must_use]
    pub fn insight(&self) -> Insight {
        Insight {
            phase: if self.progress.finished { Phase::Done } else { Phase::BranchAndCut },
            threshold: self.progress.standoff,
            sites: self.instance.open_sites().len() as u32,
            cuts: 0,
            active_cuts: 0,
            depth: self.depth as u32,
            tree_nodes: self.progress.steps,
            pivots: 0,
        }
    }
}

impl Solver for Exact<'_> {
    /// Branches on the sites of the attacker's route: a better plan must use one of them.
    fn step(&mut self) {
        if self.progress.finished {
            return;
        }
        self.progress.steps += 1;
        let (instance, trial, barred) =
            (self.instance, self.trial.as_plan(), self.barred.as_plan());
        let mut next = None;
        if instance.is_feasible(trial)
            && self.evaluator.evaluate_where(|node| !barred.contains(node)).standoff
                > self.progress.standoff
        {
            let route = self.evaluator.route(trial);
            if route.outcome().standoff > self.progress.standoff {
                self.progress.standoff = route.outcome().standoff;
                self.best.copy_from(trial);
            }
            next = route.map(|stop| stop.node).find(|&node| {
                instance.can_build(node) && !trial.contains(node) && !barred.contains(node)
            });
        }
        self.progress.digest.absorb(self.progress.standoff.0);
        if let Some(node) = next {
            self.trial.set(node, true);
            self.trail[self.depth] = node.0;
            self.depth += 1;
        } else {
            while self.depth > 0
                && self.barred.as_plan().contains(NodeId(self.trail[self.depth - 1]))
            {
                self.depth -= 1;
                self.barred.set(NodeId(self.trail[self.depth]), false);
            }
            match self.trail[..self.depth].last() {
                Some(&node) => {
                    self.trial.set(NodeId(node), false);
                    self.barred.set(NodeId(node), true);
                }
                None => self.progress.upper_bound = self.progress.standoff,
            }
        }
        self.progress.finished = self.progress.is_optimal();
    }

    fn progress(&self) -> Progress {
        self.progress
    }

    fn plan(&self) -> Plan<'_> {
        self.best.as_plan()
    }
}
