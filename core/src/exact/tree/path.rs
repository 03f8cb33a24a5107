//! The way from the root to the present branch, and what has been decided along it.

use super::shelf::Shelf;
use crate::exact::capacities::Capacities;
use crate::exact::flag::Flag;
use crate::exact::lp::Lp;
use crate::exact::sites::SiteColumns;
use crate::exact::state::State;
use crate::list::List;
use crate::memory::Arena;
use bytemuck::{Pod, Zeroable};

/// Marks a decision on a site.
const NO_COST: u64 = u64::MAX;

/// One of the two branches of a decision.
#[derive(Clone, Copy, PartialEq, Eq, Pod, Zeroable)]
#[repr(transparent)]
pub struct BranchSide(u8);

impl BranchSide {
    /// The site is not built, or some route to the state is cheap.
    pub const DOWN: Self = Self(0);
    /// The site is built, or every route to the state is dear.
    pub const UP: Self = Self(1);

    pub fn is_up(self) -> bool {
        self == Self::UP
    }

    pub fn opposite(self) -> Self {
        Self(1 - self.0)
    }

    /// Its place in a pair `[down, up]`.
    pub fn index(self) -> usize {
        self.0.into()
    }
}

/// A branching decision whose subtree is not finished: on a site, or on the cost of getting to a state.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Decision {
    /// The cost at which a split divides, or `NO_COST`.
    pub cost: u64,
    /// The programme's objective before it.
    pub objective: f32,
    /// For each side, the amount that its gain is learned in proportion to.
    pub scale: [f32; 2],
    /// The site's column, or the state.
    pub subject: u32,
    /// The length of the trail before it.
    pub trail: u32,
    pub side: BranchSide,
    /// Whether the other side is closed already.
    pub is_second: Flag,
    pub has_snapshot: Flag,
    /// Whether this side's gain has gone into the pseudocosts.
    pub is_learned: Flag,
}

impl Decision {
    pub fn on_site(site: usize, value: f32) -> Self {
        Self {
            cost: NO_COST,
            subject: site as u32,
            scale: [value, 1.0 - value],
            side: BranchSide::UP,
            ..Self::zeroed()
        }
    }

    pub fn on_state(state: State, cost: u64, scale: [f32; 2], side: BranchSide) -> Self {
        Self { cost, subject: state.index() as u32, scale, side, ..Self::zeroed() }
    }

    pub fn site(&self) -> usize {
        debug_assert!(!self.is_split());
        self.subject as usize
    }

    pub fn state(&self) -> State {
        debug_assert!(self.is_split());
        State::from_index(self.subject as usize)
    }

    pub fn is_split(&self) -> bool {
        self.cost != NO_COST
    }
}

pub struct Path<'a> {
    pub decisions: List<'a, Decision>,
    /// The decisions that came from another tree. The branch below them is this one's root.
    pub root_depth: usize,
    /// The fixed sites, in order.
    pub trail: List<'a, u32>,
    /// What the sites fixed as built take from each budget.
    used: List<'a, u64>,
    pub shelf: Shelf<'a>,
}

impl<'a> Path<'a> {
    pub fn lay_out(arena: &mut Arena<'a>, capacities: Capacities) -> Self {
        let Capacities { sites, budgets, splits, shelved, .. } = capacities;
        Self {
            decisions: List::lay_out(arena, sites + splits),
            root_depth: 0,
            trail: List::lay_out(arena, sites),
            used: List::lay_out(arena, budgets),
            shelf: Shelf::lay_out(arena, shelved),
        }
    }

    pub fn is_overspent(&self, sites: &SiteColumns<'_>) -> bool {
        self.used.iter().zip(sites.limits()).any(|(used, limit)| used > limit)
    }

    pub fn is_at_root(&self) -> bool {
        self.decisions.len() == self.root_depth
    }

    /// Whether this is a short tree, for which the long one has been put on the shelf.
    pub fn is_short(&self) -> bool {
        self.shelf.decisions().is_some()
    }

    /// The depth of the highest decision whose second side is still to come. A short tree offers none.
    pub fn first_open(&self) -> Option<usize> {
        let open = self.decisions.iter().position(|decision| !decision.is_second.is_set());
        open.filter(|_| !self.is_short())
    }

    /// The part of the long tree that is finished, on the shelf or not.
    pub fn done(&self) -> f64 {
        done(self.shelf.decisions().unwrap_or(&self.decisions))
    }

    /// The same for the tree that is running.
    pub fn present_done(&self) -> f64 {
        done(&self.decisions)
    }

    pub fn fix(&mut self, site: usize, built: bool, lp: &mut Lp<'_>, sites: &SiteColumns<'_>) {
        debug_assert!(lp.fixed(site).is_none());
        lp.fix(site, Some(built));
        self.trail.push(site as u32);
        if built {
            self.used.pad(sites.budgets(), 0);
            self.used.iter_mut().zip(sites.costs(site)).for_each(|(used, cost)| *used += cost);
        }
    }

    /// Frees all but the first `kept` fixed sites.
    pub fn unfix(&mut self, kept: usize, lp: &mut Lp<'_>, sites: &SiteColumns<'_>) {
        for &site in &self.trail[kept..] {
            if lp.fixed(site as usize) == Some(true) {
                self.used
                    .iter_mut()
                    .zip(sites.costs(site as usize))
                    .for_each(|(used, cost)| *used -= cost);
            }
            lp.fix(site as usize, None);
        }
        self.trail.truncate(kept);
    }
}

/// The part of a tree that is finished, if both sides of each decision were equal.
fn done(decisions: &[Decision]) -> f64 {
    let finished = decisions.iter().rev().map(|decision| f64::from(decision.is_second.count()));
    finished.fold(0.0, |below, finished| (finished + below) / 2.0)
}
