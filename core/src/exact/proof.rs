//! Proofs of a bound, as a stream of inferences that can be checked in integers.
//!
//! Under damage, the forfeits of the nodes of value count as nodes, numbered in order after the others.

use super::pool::{Origin, Pool, Term, Waypoint};
use super::sites::SiteColumns;
use super::state::Layering;
use super::stop::Case;
use crate::{Length, NodeId};

/// One line of a proof. The manual's page on proofs gives the rule that each must satisfy.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Inference<'p> {
    /// A tree begins, to show that no plan succeeds in this way.
    Case(Case),
    /// The present case divides on a stop, and any tree that it has begun is void. A `Case` follows for
    /// each part. A proof of an instance that [is classic](crate::Instance::is_classic) has none.
    #[non_exhaustive]
    Stop {
        /// 1 for the routes of a margin beside a standoff, else 0.
        family: usize,
        /// The recharge nodes of the stops up to this one.
        nodes: &'p [NodeId],
        /// The parts.
        into: &'p [Case],
    },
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
        /// The layer of the case's graph in which they get there.
        layer: usize,
        /// The power spent on getting there, its facility included.
        cost: Length,
        /// Whether every route costs more on the first side.
        dearer: bool,
    },
    /// A refutation of `Lost` and `Price` alone begins. These three come only after
    /// [`Prover::allow_walls`](super::Prover::allow_walls).
    Walls,
    /// The branch divides on whether the attacker gets to a node.
    #[non_exhaustive]
    Lost {
        /// The node.
        node: NodeId,
        /// Whether it does so on the first side.
        lost: bool,
    },
    /// Under these weights, every cut of the present branch outweighs the limits.
    #[non_exhaustive]
    Price {
        /// That of each unit of value lost.
        damage: u64,
        /// That of each unit of cost, which is the greatest common divisor of the candidates' costs.
        budget: u64,
    },
}

/// A row `sum of coefficient * built >= need`, and the route that calls for it.
#[derive(Clone, Copy)]
pub struct RouteCut<'p> {
    pub(super) sites: &'p SiteColumns<'p>,
    pub(super) layering: Layering,
    pub(super) origin: Origin,
    pub(super) terms: &'p [Term],
    pub(super) route: &'p [Waypoint],
    pub(super) need: u32,
    pub(super) depth: u32,
}

impl<'p> RouteCut<'p> {
    /// The nodes of the route, the first included. Under damage, a further route may follow each forfeit.
    pub fn route(self) -> impl ExactSizeIterator<Item = NodeId> + 'p {
        self.states().map(|(node, _)| node)
    }

    /// The nodes of the route, each with its layer. On a trip, the layer is 1 at the stops.
    pub fn states(self) -> impl ExactSizeIterator<Item = (NodeId, usize)> + 'p {
        self.route.iter().map(move |&Waypoint { state, .. }| {
            (NodeId(self.layering.site(state) as u32), self.layering.layer(state))
        })
    }

    /// The family of the route, if it is a trip through stops that the case leaves out.
    #[must_use]
    pub fn trip(self) -> Option<usize> {
        if let Origin::Trip(family) = self.origin { Some(family) } else { None }
    }

    /// If a whole tree of routes calls for the row, the weights by which it was grown. They stand in
    /// the place of a route. Only an instance with controls has such cuts.
    #[must_use]
    pub fn tree(self) -> Option<impl ExactSizeIterator<Item = (NodeId, u32)> + 'p> {
        let weight = |it: &Waypoint| (NodeId(it.state.index() as u32), it.cost as u32);
        (self.origin == Origin::Tree).then(|| self.route.iter().map(weight))
    }

    /// Whether the route begins at or after the recharge.
    #[must_use]
    pub fn begins_recharged(self) -> bool {
        self.states().next().is_some_and(|(_, layer)| layer > 0)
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
