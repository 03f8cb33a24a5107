//! The solver that proves its plan optimal.
//!
//! Its subproblems ask "can a plan keep the attacker this far away?". Local searches answer yes. Only
//! branch and cut, a maximum flow or a route that no plan closes answers no, and only in integers.
//! [`Prover`] writes such a no down for others to check, and a [`Team`] shares the search among cores.

mod capacities;
mod cases;
mod flag;
mod goal;
mod incumbent;
mod insight;
mod jobs;
mod lns;
mod lp;
mod pool;
mod proof;
mod proportion;
mod prover;
mod rwls;
mod separation;
mod sites;
mod state;
mod stop;
mod strategy;
mod team;
#[cfg(test)]
mod testing;
mod transitions;
mod tree;
mod tuning;
mod variables;
mod walls;

pub use goal::Requirement;
pub use insight::{Insight, Phase};
pub use proof::{Inference, RouteCut, Sum};
pub use prover::{Claim, ProofStatus, Prover};
pub use stop::Case;
pub use team::{Member, Team};

use crate::memory::Arena;
use crate::random::Random;
use crate::{
    Digest, Instance, Length, Objective, OutOfMemory, Plan, Prefer, Progress, Solver, Word,
};
use capacities::Capacities;
use cases::Cases;
use goal::Aim;
use incumbent::Incumbent;
use jobs::{Duty, JobStage};
use lns::Lns;
use rwls::Rwls;
use separation::Separator;
use strategy::Strategy;
use tree::Tree;
use variables::Variables;
use walls::Walls;

/// Finds the best plan and proves it.
// On a 32-bit target it just fills the C library's handle. Further state must go into the lent memory.
pub struct Exact<'a> {
    instance: &'a Instance<'a>,
    incumbent: Incumbent<'a>,
    cases: Cases<'a>,
    separator: Separator<'a>,
    rwls: Rwls<'a>,
    tree: Tree<'a>,
    strategy: Strategy<'a>,
    stage: JobStage,
    /// Its place in a team, if it is in one.
    is_helper: bool,
    duty: Duty,
    /// The work after which a better plan is trimmed and shown.
    show_at: u64,
    lns: Lns<'a>,
    walls: Walls<'a>,
    random: Random,
    /// No plan has a higher level.
    dual_bound: u64,
    steps: u64,
    digest: Digest,
}

impl<'a> Exact<'a> {
    /// Rises whenever a release changes the steps that this solver takes.
    pub const REVISION: u32 = 4;

    /// The least memory in which the solver works.
    #[must_use]
    pub fn minimum_words(instance: &Instance<'_>) -> usize {
        Self::words(instance, 0)
    }

    /// The memory beyond which more is seldom faster. Only what is used is ever touched.
    #[must_use]
    pub fn recommended_words(instance: &Instance<'_>) -> usize {
        Self::words(instance, Capacities::recommended_kernel(instance.shape()))
    }

    /// Takes what `begin` takes, but a part at a time: a whole solver would double the stack.
    #[inline(never)]
    fn words(instance: &Instance<'_>, kernel: usize) -> usize {
        let capacities = Capacities::for_kernel(instance, kernel);
        Arena::measure(|arena| {
            Incumbent::lay_out(instance, arena);
            let variables = Variables::lay_out(instance, arena);
            Separator::lay_out(variables, arena, capacities);
            Cases::lay_out(arena, capacities);
            Strategy::lay_out(arena, capacities.cases);
            Rwls::lay_out(arena, capacities);
            Lns::lay_out(arena, capacities);
            Walls::lay_out(variables, arena, kernel);
            Tree::lay_out(arena, capacities);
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
        let kernel = Self::largest_kernel(instance, memory.len())?;
        Ok(Self::begin(instance, seed, kernel, memory))
    }

    /// The size of the largest kernel whose capacities fit in `given` words.
    pub(crate) fn largest_kernel(
        instance: &Instance<'_>,
        given: usize,
    ) -> Result<usize, OutOfMemory> {
        let (mut fits, mut too_large) = (0, Capacities::LARGEST_KERNEL + 1);
        while too_large - fits > 1 {
            let kernel = fits.midpoint(too_large);
            *(if Self::words(instance, kernel) <= given { &mut fits } else { &mut too_large }) =
                kernel;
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
        kernel: usize,
        memory: &'a mut [Word],
    ) -> Self {
        let capacities = Capacities::for_kernel(instance, kernel);
        let arena = &mut Arena::new(memory);
        let mut incumbent = Incumbent::lay_out(instance, arena);
        incumbent.shown.copy_from(Plan::EMPTY);
        let variables = Variables::lay_out(instance, arena);
        let mut separator = Separator::lay_out(variables, arena, capacities);
        separator.reset();
        let dual_bound = incumbent.begin(separator.goal, variables, &mut separator.evaluator);
        Self {
            instance,
            incumbent,
            cases: Cases::lay_out(arena, capacities),
            separator,
            rwls: Rwls::lay_out(arena, capacities),
            lns: Lns::lay_out(arena, capacities),
            walls: Walls::lay_out(variables, arena, kernel),
            strategy: Strategy::lay_out(arena, capacities.cases),
            stage: JobStage::Begin,
            is_helper: false,
            duty: Duty::Own,
            show_at: 0,
            random: Random::new(seed),
            dual_bound,
            steps: 0,
            digest: Digest::new(seed),
            // Last, so that the largest part is built in place.
            tree: Tree::lay_out(arena, capacities),
        }
    }

    /// Offers a plan to start from, such as the best one for smaller budgets. It is taken if it is
    /// feasible and better than the best so far, and shows once the next steps have trimmed it.
    pub fn suggest(&mut self, plan: Plan<'_>) {
        let Separator { goal, evaluator, .. } = &mut self.separator;
        if self.instance.is_feasible(plan) && self.incumbent.offer(plan, *goal, evaluator) {
            self.update_bound();
            self.show_at = 0;
            if self.stage != JobStage::Begin {
                self.stage = JobStage::Choose;
            }
        }
    }

    /// Tells the solver of a bound on the standoff that was proven elsewhere, such as the one for larger
    /// budgets. The solver trusts it: its own bound is true only if this one is.
    pub fn assume_upper_bound(&mut self, bound: Length) {
        if self.separator.goal.aim == Aim::Standoff {
            self.dual_bound = self.dual_bound.min(bound.0).max(self.incumbent.level);
        }
    }

    /// The same for a bound on the damage.
    pub fn assume_lower_bound(&mut self, damage: u64) {
        if self.separator.goal.aim == Aim::Damage {
            let saved = self.separator.goal.total.saturating_sub(damage);
            self.dual_bound = self.dual_bound.min(saved).max(self.incumbent.level);
        }
    }

    /// Before the first step, asks for the plan of least load that meets `requirement`, or that does
    /// as well as any can. Until it finds a better one, the plan builds on every site.
    ///
    /// The instance must prefer [cost](crate::Prefer::Cost), and its limits must pay for all its open
    /// sites; if they do not, nothing changes and this returns false. From then on [`Progress`] has what
    /// is asked in place of the plan's standoff or damage, and no bound on those.
    pub fn require(&mut self, requirement: Requirement) -> bool {
        let (instance, Incumbent { shown, level, .. }) = (self.instance, &mut self.incumbent);
        let pays = |budget| {
            let costs = instance.open_sites().map(|site| instance.cost(site, budget).0);
            costs.sum::<u64>() <= instance.limit(budget).0
        };
        let is_at_outset = self.steps == 0 && !self.separator.goal.is_preference();
        if !is_at_outset
            || instance.prefer() != Some(Prefer::Cost)
            || !(0..instance.shape().budgets()).all(pays)
        {
            return false;
        }
        let asked = requirement.level(self.separator.goal).min(self.dual_bound);
        if *level < asked {
            instance.open_sites().for_each(|site| shown.set(site, true));
        }
        *level = asked;
        self.begin_preference();
        true
    }

    /// What the solver is working on.
    #[must_use]
    pub fn insight(&self) -> Insight {
        Insight {
            phase: match self.stage {
                _ if self.progress().finished => Phase::Done,
                JobStage::Begin | JobStage::Choose | JobStage::Report => Phase::Presolve,
                JobStage::Lns | JobStage::Rwls => Phase::LocalSearch,
                JobStage::Root | JobStage::Tree { .. } => Phase::BranchAndCut,
            },
            threshold: Length(match self.instance.objective() {
                Objective::Standoff => {
                    self.separator.goal.objective_at(self.separator.subproblem.threshold)
                }
                _ => 0,
            }),
            damage: self.separator.corridor.graph.demand.damage,
            is_choosing: self.separator.goal.is_preference(),
            sites: self.separator.corridor_sites as u32,
            cuts: (self.tree.cuts.pool.len() + self.rwls.pool.len()) as u32,
            active_cuts: (self.tree.lp.tight.len() + self.tree.lp.loose.len()) as u32,
            depth: self.tree.path.decisions.len() as u32,
            tree_nodes: self.tree.nodes,
            pivots: self.tree.lp.pivots,
            work: self.work(),
        }
    }
}

impl Solver for Exact<'_> {
    /// A step is one presolve, one evaluation, or a fixed amount of search followed by at
    /// most one more pivot or round of cuts.
    #[inline(never)]
    fn step(&mut self) {
        if self.progress().finished {
            return;
        }
        self.steps += 1;
        self.advance();
        for value in [self.incumbent.level, self.dual_bound, self.work(), self.tree.lp.pivots] {
            self.digest.absorb(value);
        }
    }

    fn progress(&self) -> Progress {
        let goal = self.separator.goal;
        let [level, bound] =
            [self.incumbent.shown_level, self.dual_bound].map(|level| goal.objective_at(level));
        let is_damage = self.instance.objective() == Objective::Damage;
        let finished = self.incumbent.shown_level == self.dual_bound
            && goal.is_preference() == self.instance.prefer().is_some();
        Progress {
            steps: self.steps,
            standoff: Length(self.incumbent.shown_standoff),
            upper_bound: if is_damage { Length::INFINITE } else { Length(bound) },
            damage: goal.total.saturating_sub(level),
            lower_bound: goal.total.saturating_sub(bound),
            is_preferred: finished && goal.is_preference(),
            digest: self.digest,
            finished,
        }
    }

    fn plan(&self) -> Plan<'_> {
        self.incumbent.shown.as_plan()
    }
}
