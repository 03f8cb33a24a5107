//! The ways in which a plan can defeat the recharges, and which of them are ruled out.
//!
//! A case has one fact about each of some stops, and leaves out the trips through any other. When such a
//! trip beats a plan, the case divides.

use super::capacities::Capacities;
use super::flag::Flag;
use super::pool::Scope;
use super::stop::{Prefix, RechargeStop, StopFact};
use crate::list::List;
use crate::memory::Arena;
use bytemuck::{Pod, Zeroable};

/// Can a plan reach `threshold` in the case that has this slot?
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Subproblem {
    pub threshold: u64,
    pub case: usize,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Slot {
    /// The case is needed for thresholds above the first, up to the second.
    needed: [u64; 2],
    refuted_from: u64,
    facts: u32,
    /// It could not be divided, so trips that beat its plans give cuts.
    is_final: Flag,
    padding: [u8; 3],
}

pub struct Cases<'a> {
    slots: List<'a, Slot>,
    /// An equal share for each slot.
    facts: &'a mut [StopFact],
    serial: u32,
    /// Whether no case has yet given up its slot.
    is_whole: bool,
}

impl<'a> Cases<'a> {
    pub fn lay_out(arena: &mut Arena<'a>, Capacities { cases, facts, .. }: Capacities) -> Self {
        let slots = List::lay_out(arena, cases);
        Self { slots, facts: arena.take(cases * facts), serial: 0, is_whole: true }
    }

    /// Leaves no case, so that no bound follows from them.
    pub fn clear(&mut self) {
        self.slots.clear();
    }

    /// Leaves one case, with no facts.
    pub fn reset(&mut self) {
        self.slots.clear();
        self.slots.push(Slot { needed: [0, u64::MAX], refuted_from: u64::MAX, ..Slot::zeroed() });
        self.is_whole = true;
    }

    pub fn len(&self) -> usize {
        self.slots.len()
    }

    fn share(&self) -> usize {
        self.facts.len() / self.slots.capacity()
    }

    pub fn facts(&self, case: usize) -> &[StopFact] {
        &self.facts[case * self.share()..][..self.slots[case].facts as usize]
    }

    pub fn is_final(&self, case: usize) -> bool {
        self.slots[case].is_final.is_set()
    }

    pub fn make_final(&mut self, case: usize) {
        self.slots[case].is_final = Flag::YES;
    }

    /// Whether a cut holds for `subproblem`.
    pub fn covers(&self, subproblem: Subproblem, scope: &Scope) -> bool {
        let is_known = |fact: &StopFact| fact.serial == scope.fact;
        scope.threshold <= subproblem.threshold
            && scope.depth == 0
            && (scope.fact == 0 || self.facts(subproblem.case).iter().any(is_known))
    }

    fn is_needed(&self, Subproblem { threshold, case }: Subproblem) -> bool {
        let [above, until] = self.slots[case].needed;
        above < threshold && threshold <= until
    }

    /// Whether every plan that reaches the threshold succeeds in this case.
    pub fn is_sole(&self, subproblem: Subproblem) -> bool {
        let is_rival =
            |case| case != subproblem.case && self.is_needed(Subproblem { case, ..subproblem });
        self.is_whole && self.is_needed(subproblem) && !(0..self.slots.len()).any(is_rival)
    }

    pub fn is_open(&self, subproblem: Subproblem) -> bool {
        self.is_needed(subproblem)
            && subproblem.threshold < self.slots[subproblem.case].refuted_from
    }

    pub fn open_at(&self, threshold: u64) -> impl Iterator<Item = Subproblem> + '_ {
        (0..self.slots.len())
            .map(move |case| Subproblem { threshold, case })
            .filter(|&subproblem| self.is_open(subproblem))
    }

    /// A no holds for every higher threshold too.
    pub fn refute(&mut self, subproblem: Subproblem) {
        let from = &mut self.slots[subproblem.case].refuted_from;
        *from = subproblem.threshold.min(*from);
    }

    /// Whether `other`, a copy of these cases or they of it, has the same one in this slot.
    pub fn agrees(&self, other: &Self, case: usize) -> bool {
        let [own, others] = [self, other].map(|cases| {
            let last = |cases: &Self| cases.facts(case).last().map(|fact| fact.serial);
            (case < cases.len()).then(|| (last(cases), cases.is_final(case)))
        });
        own == others
    }

    /// Takes in what a copy of these cases has refuted.
    pub fn learn(&mut self, copy: &Self) {
        for case in 0..self.len() {
            if self.agrees(copy, case) {
                self.refute(Subproblem { threshold: copy.slots[case].refuted_from, case });
            }
        }
    }

    pub fn copy_from(&mut self, other: &Self) {
        let facts = other.len() * other.share();
        self.slots.clear();
        self.slots.extend(&other.slots);
        self.facts[..facts].copy_from_slice(&other.facts[..facts]);
        (self.serial, self.is_whole) = (other.serial, other.is_whole);
    }

    /// The least bound that follows, given a plan that reaches `primal_bound`.
    pub fn dual_bound(&self, primal_bound: u64) -> u64 {
        let ends = self.slots.iter().map(Slot::end).filter(|&end| end != u64::MAX);
        let closed = ends
            .map(|end| end.max(primal_bound + 1))
            .filter(|&end| self.open_at(end).next().is_none());
        closed.min().map_or(u64::MAX, |threshold| threshold - 1)
    }

    /// The first stop of a trip through these depots of which the case knows nothing.
    pub fn unknown_stop(
        &self,
        case: usize,
        family: usize,
        depots: impl Iterator<Item = usize>,
    ) -> Option<RechargeStop> {
        let mut before = Prefix::root(family);
        for depot in depots {
            let is_about = |fact: &StopFact| (fact.before, fact.depot.into()) == (before, depot);
            match self.facts(case).iter().position(is_about) {
                Some(fact) => before = Prefix::after(fact),
                None => return Some(RechargeStop { before, depot }),
            }
        }
        None
    }

    /// Replaces a case by one for each fact about `stop` that is `needed`, unless there is no room.
    /// Cases that are closed above `primal_bound` give up their slots. Tells `born` of each other slot taken.
    pub fn divide(
        &mut self,
        case: usize,
        stop: RechargeStop,
        needed: [[u64; 2]; 3],
        primal_bound: u64,
        born: &mut dyn FnMut(usize),
    ) -> bool {
        let (parent, share) = (self.slots[case], self.share());
        let children = (0..).zip(needed).map(|(kind, [above, until])| {
            let needed = [above.max(parent.needed[0]), until.min(parent.needed[1])];
            (kind, Slot { needed, facts: parent.facts + 1, ..parent })
        });
        let children = children.filter(|(_, child)| child.needed[0] < child.needed[1]);
        let is_spent = |other: usize, slot: &Slot| other != case && slot.end() <= primal_bound + 1;
        let spent = self.slots.iter().enumerate().filter(|(other, slot)| is_spent(*other, slot));
        if parent.facts as usize == share
            || children.clone().count() > 1 + self.slots.room() + spent.count()
        {
            return false;
        }
        for (order, (kind, child)) in children.enumerate() {
            let mut slot = case;
            if order > 0 {
                slot = self.slots.len();
                if self.slots.room() > 0 {
                    self.slots.push(child);
                } else if let Some(free) =
                    (0..slot).find(|&other| is_spent(other, &self.slots[other]))
                {
                    (slot, self.is_whole) = (free, false);
                } else {
                    unreachable!("the free slots were counted");
                }
                self.facts
                    .copy_within(case * share..case * share + parent.facts as usize, slot * share);
                born(slot);
            }
            self.serial += 1;
            self.slots[slot] = child;
            self.facts[slot * share + parent.facts as usize] = StopFact {
                serial: self.serial,
                depot: stop.depot as u16,
                before: stop.before,
                kind,
            };
        }
        true
    }
}

impl Slot {
    /// The case is closed from this threshold on.
    fn end(&self) -> u64 {
        self.refuted_from.min(self.needed[1].saturating_add(1))
    }
}
