//! Proofs of a bound, as a stream of inferences that can be checked in integers.

use super::Exact;
use super::pool::{Pool, Term, Waypoint};
use super::question::{CASES, Case, Question};
use super::sites::Sites;
use super::tree::Answer;
use crate::{Instance, Length, NodeId, OutOfMemory, Word};

/// One line of a proof. The manual's page on proofs gives the rule that each must satisfy.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Inference<'p> {
    /// A tree begins, to show that no plan succeeds in this way.
    Case(Case),
    /// Every plan of the present branch keeps this cut.
    Cut(RouteCut<'p>),
    /// The budgets and cuts are added up into one row, on which the next `Fix` or `Close` rests.
    Sum(Sum<'p>),
    /// The last sum allows only this choice at the site.
    #[non_exhaustive]
    Fix {
        /// The site.
        site: NodeId,
        /// Whether it must be built.
        built: bool,
    },
    /// The last sum allows no plan in the present branch.
    Close,
    /// The sites built in the present branch exceed a budget.
    Overspent,
    /// The branch divides on a site. Once the first side is closed, the other begins.
    #[non_exhaustive]
    Branch {
        /// The site.
        site: NodeId,
        /// Whether it is built on the first side.
        built: bool,
    },
    /// The branch divides on whether every route to a node costs more than `cost`.
    #[non_exhaustive]
    Split {
        /// The node.
        node: NodeId,
        /// Whether the routes meant are those that have passed the recharge node.
        recharged: bool,
        /// The power spent on getting there, its facility included.
        cost: Length,
        /// Whether every route costs more on the first side.
        dearer: bool,
    },
}

/// A row `sum of coefficient * built >= need`, and the route that calls for it.
#[derive(Clone, Copy)]
pub struct RouteCut<'p> {
    pub(super) sites: &'p Sites<'p>,
    pub(super) terms: &'p [Term],
    pub(super) route: &'p [Waypoint],
    pub(super) need: u32,
    pub(super) depth: u32,
}

impl<'p> RouteCut<'p> {
    /// The nodes of the route, the first included.
    pub fn route(self) -> impl ExactSizeIterator<Item = NodeId> + 'p {
        self.route.iter().map(|waypoint| waypoint.state.node_id())
    }

    /// Whether the route begins at or after the recharge.
    #[must_use]
    pub fn begins_recharged(self) -> bool {
        self.route.first().is_some_and(|waypoint| waypoint.state.is_recharged())
    }

    /// The sites and their coefficients.
    pub fn terms(self) -> impl ExactSizeIterator<Item = (NodeId, u32)> + 'p {
        self.terms.iter().map(|term| (self.sites.node(term.index()), term.coefficient()))
    }

    /// The right-hand side.
    #[must_use]
    pub fn need(self) -> u32 {
        self.need
    }

    /// The cut rests on the outermost `depth` open divisions, and lapses with the last of them.
    #[must_use]
    pub fn depth(self) -> u32 {
        self.depth
    }
}

/// Whole-number weights on the budgets, and multipliers on the cuts.
#[derive(Clone, Copy)]
pub struct Sum<'p> {
    pub(super) pool: &'p Pool<'p>,
    pub(super) weights: &'p [u64],
    pub(super) multipliers: &'p [[u64; 2]],
}

impl<'p> Sum<'p> {
    /// A budget's row counts each cost in this many parts of the limit, rounded down.
    pub const PARTS: u32 = super::sites::WHOLE;

    /// One weight for each budget.
    pub fn weights(self) -> impl ExactSizeIterator<Item = u64> + 'p {
        self.weights.iter().copied()
    }

    /// Cuts and their multipliers. A case's cuts are numbered from 1, in the order of their inferences.
    pub fn multipliers(self) -> impl ExactSizeIterator<Item = (u64, u64)> + 'p {
        self.multipliers
            .iter()
            .map(|&[cut, multiplier]| (self.pool.cut(cut as usize).number, multiplier))
    }
}

/// Takes down a proof, if one is wanted.
pub(super) struct ProofLog<'s>(pub Option<&'s mut dyn FnMut(Inference<'_>)>);

impl ProofLog<'_> {
    pub fn write(&mut self, inference: Inference<'_>) {
        if let Some(write) = &mut self.0 {
            write(inference);
        }
    }
}

/// How far a proof has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ProofStatus {
    /// More steps are needed.
    Running,
    /// The inferences so far prove the bound.
    Complete,
    /// The bound is false: a plan does better.
    Disproved,
}

/// Proves that no plan's standoff exceeds a bound, such as the one that [`Exact`] ended with.
///
/// It searches afresh at that one threshold, so the proof holds none of the solver's detours.
pub struct Prover<'a> {
    exact: Exact<'a>,
    threshold: u64,
    cases_begun: usize,
    is_in_case: bool,
    status: ProofStatus,
}

impl<'a> Prover<'a> {
    /// Begins a proof in `memory`, of which it needs as much as [`Exact`].
    ///
    /// # Errors
    /// If `memory` is shorter than [`Exact::minimum_words`].
    pub fn new(
        instance: &'a Instance<'a>,
        bound: Length,
        memory: &'a mut [Word],
    ) -> Result<Self, OutOfMemory> {
        let (exact, threshold) = (Exact::new(instance, 0, memory)?, bound.0.saturating_add(1));
        Ok(Self {
            exact,
            threshold,
            cases_begun: 0,
            is_in_case: false,
            status: ProofStatus::Running,
        })
    }

    /// Does one bounded piece of work, and passes what it infers to `write`.
    pub fn step(&mut self, write: &mut dyn FnMut(Inference<'_>)) -> ProofStatus {
        if self.status != ProofStatus::Running {
            return self.status;
        }
        let (Exact { tree, separator, verdicts, .. }, log) =
            (&mut self.exact, &mut ProofLog(Some(write)));
        if self.is_in_case {
            match tree.advance(separator, log) {
                Answer::Pending => {}
                Answer::No => self.is_in_case = false,
                Answer::Yes => self.status = ProofStatus::Disproved,
            }
        } else if let Some(&case) = CASES.get(self.cases_begun) {
            self.cases_begun += 1;
            let question = Question { threshold: self.threshold, case };
            if verdicts.is_needed(question) {
                log.write(Inference::Case(case));
                separator.survey(question);
                tree.forget(&separator.sites);
                tree.begin(question, &separator.sites);
                self.is_in_case = !tree.refute_outright(separator, log);
            }
        } else {
            self.status = ProofStatus::Complete;
        }
        self.status
    }
}
