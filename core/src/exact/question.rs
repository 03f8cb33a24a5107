//! The yes-or-no questions that the search is made of, and what their answers prove.

use crate::Instance;
use bytemuck::{Pod, Zeroable};

/// A way in which a plan defeats the recharge. A plan stops the attacker exactly when it cuts the
/// direct routes and one of these holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Case {
    /// The recharge node is out of reach, or of no use.
    OutOfReach,
    /// A full tank at the recharge node is too little.
    FullTank,
    /// Both legs together cost more than the power plus the recharge.
    BothLegs,
}

pub const CASES: [Case; 3] = [Case::BothLegs, Case::OutOfReach, Case::FullTank];

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub struct CaseSet(u32);

impl CaseSet {
    pub const ALL: Self = Self(u32::MAX);

    pub fn only(case: Case) -> Self {
        Self(1 << case as u32)
    }

    pub fn contains(self, case: Case) -> bool {
        self.0 & Self::only(case).0 != 0
    }
}

/// Can a plan keep the attacker from the *inside*, the nodes nearer than `threshold`, in this way?
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Question {
    pub threshold: u64,
    pub case: Case,
}

/// The recharge node, if the attacker can reach it and go on from it to a target.
#[derive(Clone, Copy)]
pub struct Depot {
    pub node: usize,
    pub distance: u64,
    pub amount: u64,
    /// Whether the attacker can arrive with so much power that the capacity cuts the recharge short.
    pub overflows: bool,
}

/// The questions answered with no. A no holds for every higher threshold too.
pub struct Verdicts {
    pub depot: Option<Depot>,
    refuted_from: [u64; 3],
}

impl Depot {
    /// `arrival` is the least power that the attacker must spend to get to the recharge node.
    pub fn new(instance: &Instance<'_>, arrival: Option<u64>) -> Option<Self> {
        let recharge = instance.recharge()?;
        Some(Self {
            node: recharge.node.index(),
            distance: instance.distance(recharge.node)?.0,
            amount: recharge.amount.0,
            overflows: instance.power().0 - arrival? + recharge.amount.0 > instance.capacity().0,
        })
    }
}

impl Verdicts {
    pub fn new(depot: Option<Depot>) -> Self {
        Self { depot, refuted_from: [u64::MAX; 3] }
    }

    /// Whether a plan can succeed in this case without succeeding in another that is needed.
    pub fn is_needed(&self, Question { threshold, case }: Question) -> bool {
        match (self.depot.filter(|depot| depot.distance >= threshold), case) {
            (None, _) => case == Case::OutOfReach,
            (Some(_), Case::BothLegs) => true,
            (Some(depot), Case::FullTank) => depot.overflows,
            (Some(depot), Case::OutOfReach) => depot.distance - threshold + 1 < depot.amount,
        }
    }

    /// Whether one case covers every plan that reaches `threshold`.
    pub fn has_single_case(&self, threshold: u64) -> bool {
        CASES.into_iter().filter(|&case| self.is_needed(Question { threshold, case })).count() == 1
    }

    pub fn is_open(&self, question: Question) -> bool {
        self.is_needed(question) && question.threshold < self.refuted_from[question.case as usize]
    }

    pub fn open_at(&self, threshold: u64) -> impl Iterator<Item = Question> + '_ {
        CASES
            .into_iter()
            .map(move |case| Question { threshold, case })
            .filter(|&question| self.is_open(question))
    }

    pub fn refute(&mut self, question: Question) {
        let from = &mut self.refuted_from[question.case as usize];
        *from = question.threshold.min(*from);
    }

    /// The least bound that follows, given a plan that reaches `floor`.
    pub fn upper_bound(&self, floor: u64) -> u64 {
        let depot_inside = self.depot.map_or(u64::MAX, |depot| depot.distance + 1);
        let thresholds = self
            .refuted_from
            .into_iter()
            .chain([depot_inside])
            .filter(|&threshold| threshold != u64::MAX);
        let closed = thresholds
            .map(|threshold| threshold.max(floor + 1))
            .filter(|&threshold| self.open_at(threshold).next().is_none());
        closed.min().map_or(u64::MAX, |threshold| threshold - 1)
    }
}
