//! Proving a claim afresh, case by case.

use super::Exact;
use super::cases::Subproblem;
use super::goal::{Aim, Goal, Requirement};
use super::proof::{Inference, ProofLog};
use super::stop::{Case, RechargeStop, StopFact};
use super::tree::TreeStatus;
use crate::{Instance, Length, NodeId, OutOfMemory, Plan, Shape, Word};

/// How far a proof has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ProofStatus {
    /// More steps are needed.
    Running,
    /// The inferences so far prove the bound.
    Complete,
    /// The bound is false, since a plan does better, or it is not about the instance's objective.
    Disproved,
}

/// What a [`Prover`] is to show.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Claim<'p> {
    /// No plan's standoff exceeds this.
    UpperBound(Length),
    /// No plan's damage is below this.
    LowerBound(u64),
    /// Of the plans that do as well as this one by the objective, none is preferred to it.
    Preferred(Plan<'p>),
    /// Of the plans that meet the requirement, or do as well as this one, none has less load.
    Cheapest(Plan<'p>, Requirement),
}

/// Proves a bound, such as the one that [`Exact`] ended with.
///
/// It searches afresh at that one threshold, so the proof holds none of the solver's detours.
pub struct Prover<'a> {
    exact: Exact<'a>,
    threshold: u64,
    stage: ProofStage,
    status: ProofStatus,
}

#[derive(Clone, Copy)]
enum ProofStage {
    Begin,
    NextCase,
    BeginTree(usize),
    SearchTree(usize),
    SearchWalls,
}

impl<'a> Prover<'a> {
    /// Begins a proof that no plan's standoff exceeds `bound`, in as much `memory` as [`Exact`] needs.
    ///
    /// # Errors
    /// If `memory` is shorter than [`Exact::minimum_words`].
    pub fn new(
        instance: &'a Instance<'a>,
        bound: Length,
        memory: &'a mut [Word],
    ) -> Result<Self, OutOfMemory> {
        Self::of_claim(instance, Claim::UpperBound(bound), memory)
    }

    /// The same for any claim.
    ///
    /// # Errors
    /// If `memory` is shorter than [`Exact::minimum_words`].
    pub fn of_claim(
        instance: &'a Instance<'a>,
        claim: Claim<'_>,
        memory: &'a mut [Word],
    ) -> Result<Self, OutOfMemory> {
        let mut exact = Exact::new(instance, 0, memory)?;
        let goal = exact.separator.goal;
        let (bound, is_trivial) = match (claim, goal.aim) {
            (Claim::UpperBound(bound), Aim::Standoff) => (Some(bound.0), false),
            (Claim::LowerBound(bound), Aim::Damage) => (goal.total.checked_sub(bound), bound == 0),
            (Claim::Preferred(plan) | Claim::Cheapest(plan, _), _)
                if instance.prefer().is_some() && instance.is_feasible(plan) =>
            {
                exact.incumbent.shown.copy_from(plan);
                exact.incumbent.level = goal.objective_of(&mut exact.separator.evaluator, plan, 0);
                if let Claim::Cheapest(_, requirement) = claim {
                    exact.incumbent.level = exact.incumbent.level.min(requirement.level(goal));
                }
                exact.begin_preference();
                (Some(exact.incumbent.level), exact.is_unbeatable())
            }
            _ => (None, false),
        };
        let status = match bound {
            None => ProofStatus::Disproved,
            Some(_) if is_trivial => ProofStatus::Complete,
            Some(_) => ProofStatus::Running,
        };
        // Cases that are closed at this level may give up their slots.
        exact.incumbent.level = bound.unwrap_or(0).min(u64::MAX - 2);
        let threshold = exact.incumbent.level + 1;
        Ok(Self { exact, threshold, stage: ProofStage::Begin, status })
    }

    /// Before the first step, lets the proof price the budget, which is far quicker for damage against
    /// walls. Returns whether the instance is of that kind, and so needs version 3 of the format.
    pub fn allow_walls(&mut self) -> bool {
        let has_walls = !self.exact.instance.shape().has_controls() && self.exact.has_walls();
        let is_margin = self.exact.separator.goal.aim == Aim::Margin;
        if has_walls && !is_margin && matches!(self.stage, ProofStage::Begin) {
            self.stage = ProofStage::SearchWalls;
        }
        has_walls
    }

    /// Does one bounded piece of work, and passes what it infers to `write`.
    pub fn step(&mut self, write: &mut dyn FnMut(Inference<'_>)) -> ProofStatus {
        if self.status == ProofStatus::Running {
            self.stage = self.advance(&mut ProofLog(Some(write)));
        }
        self.status
    }

    fn advance(&mut self, log: &mut ProofLog<'_>) -> ProofStage {
        let (exact, threshold) = (&mut self.exact, self.threshold);
        let is_refuted = match self.stage {
            ProofStage::Begin => return self.begin(log),
            ProofStage::SearchWalls => {
                self.status = match exact.search_walls(threshold, log) {
                    TreeStatus::Pending => ProofStatus::Running,
                    TreeStatus::Feasible => ProofStatus::Disproved,
                    TreeStatus::Infeasible => ProofStatus::Complete,
                };
                false
            }
            ProofStage::NextCase => {
                let depth = |subproblem: &Subproblem| exact.cases.facts(subproblem.case).len();
                let deepest =
                    exact.cases.open_at(threshold).min_by_key(|subproblem| !depth(subproblem));
                let Some(Subproblem { case, .. }) = deepest else {
                    self.status = ProofStatus::Complete;
                    return ProofStage::NextCase;
                };
                let last = exact.cases.facts(case).last();
                log.write(Inference::Case(last.map_or(Case::OutOfReach, |fact| fact.kind())));
                return ProofStage::BeginTree(case);
            }
            ProofStage::BeginTree(case) => {
                exact.presolve(Subproblem { threshold, case });
                exact.tree.forget(&exact.separator.sites);
                exact.tree.begin(&|_| false, &exact.separator.sites);
                self.stage = ProofStage::SearchTree(case);
                exact.tree.refute_outright(&mut exact.separator, log)
            }
            ProofStage::SearchTree(case) => match exact.tree.advance(&mut exact.separator, log) {
                TreeStatus::Feasible => return self.refine(case, log),
                status => status == TreeStatus::Infeasible,
            },
        };
        match self.stage {
            ProofStage::SearchTree(case) if is_refuted => {
                exact.cases.refute(Subproblem { threshold, case });
                ProofStage::NextCase
            }
            stage => stage,
        }
    }

    fn begin(&mut self, log: &mut ProofLog<'_>) -> ProofStage {
        self.exact.begin_goal();
        if self.exact.instance.is_classic() {
            return ProofStage::NextCase;
        }
        let &[StopFact { before, .. }] = self.exact.cases.facts(0) else {
            return ProofStage::BeginTree(0);
        };
        self.write_stop(0, RechargeStop { before, depot: 0 }, log);
        ProofStage::NextCase
    }

    /// The tree has found a plan. Unless a trip that the case leaves out beats it, the claim is false.
    fn refine(&mut self, case: usize, log: &mut ProofLog<'_>) -> ProofStage {
        let exact = &mut self.exact;
        exact.draft_point();
        if exact.separator.find_trip(None).is_none() {
            self.status = ProofStatus::Disproved;
        } else if let Some(stop) = exact.refine(case) {
            self.write_stop(case, stop, log);
            return ProofStage::NextCase;
        } else {
            // The same tree goes on, now with cuts from trips.
            exact.separator.is_final = true;
        }
        ProofStage::SearchTree(case)
    }

    fn write_stop(&self, case: usize, stop: RechargeStop, log: &mut ProofLog<'_>) {
        let (facts, depots) = (self.exact.cases.facts(case), self.exact.instance.depots());
        let nodes = stop.depots(facts).map(|depot| NodeId(depots[depot][0] as u32));
        let mut nodes: heapless::Vec<NodeId, { Shape::MAX_STOPS }> = nodes.collect();
        nodes.reverse();
        let cases = &self.exact.cases;
        let parts = cases.open_at(self.threshold).map(|subproblem| cases.facts(subproblem.case));
        let parts = parts.filter(|part| part.len() == facts.len()).filter_map(<[StopFact]>::last);
        let into: heapless::Vec<Case, 3> = parts.map(|fact| fact.kind()).collect();
        log.write(Inference::Stop {
            family: stop.before.family(facts),
            nodes: &nodes,
            into: &into,
        });
    }
}

impl Exact<'_> {
    /// Whether the best plan takes nothing from any budget, or has a margin that no power overcomes.
    fn is_unbeatable(&self) -> bool {
        match self.separator.goal.aim {
            Aim::Cost => self.dual_bound == 0,
            _ => self.incumbent.level == Goal::endless_margin(self.instance),
        }
    }
}
