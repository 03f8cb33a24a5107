//! The ways in which a plan can defeat the recharges, and which of them are ruled out.
//!
//! A *stop* is a recharge at one depot after certain others. A case has one *fact* about each of some
//! stops, and leaves out the trips through any other. When such a trip beats a plan, the case divides.

use super::capacities::Capacities;
use super::flag::Flag;
use super::goal::{Aim, Ends, Goal};
use super::market;
use super::pool::Scope;
use crate::list::List;
use crate::memory::Arena;
use crate::{Evaluator, NodeId};
use bytemuck::{Pod, Zeroable};

/// What a plan makes of a stop to recharge. Under every plan, one of these holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Case {
    /// The recharge node is out of reach, or of no use.
    OutOfReach,
    /// The attacker leaves it with a full tank, which is too little.
    FullTank,
    /// The attacker adds the whole amount, and the legs before and after cost more than it has.
    BothLegs,
}

const KINDS: [Case; 3] = [Case::BothLegs, Case::OutOfReach, Case::FullTank];

/// Can a plan reach `threshold` in the case that has this slot?
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Question {
    pub threshold: u64,
    pub case: usize,
}

/// The stops made so far: none in one family, or those that end with one fact.
#[derive(Clone, Copy, PartialEq, Eq, Pod, Zeroable)]
#[repr(transparent)]
pub struct Prefix(u8);

impl Prefix {
    pub fn root(family: usize) -> Self {
        Self(family as u8)
    }

    pub fn after(fact: usize) -> Self {
        Self(2 + fact as u8)
    }

    pub fn fact(self) -> Option<usize> {
        usize::from(self.0).checked_sub(2)
    }

    /// The family of routes that it belongs to.
    pub fn family(self, facts: &[Fact]) -> usize {
        self.fact().map_or(self.0.into(), |fact| facts[fact].before.family(facts))
    }
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Fact {
    /// Never used again, so that a cut can name the fact that it rests on.
    pub serial: u32,
    pub depot: u16,
    pub before: Prefix,
    kind: u8,
}

impl Fact {
    pub fn kind(self) -> Case {
        KINDS[usize::from(self.kind)]
    }
}

/// A stop of which a case knows nothing yet.
#[derive(Clone, Copy)]
pub struct Stop {
    pub before: Prefix,
    pub depot: usize,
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
    facts: &'a mut [Fact],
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

    pub fn facts(&self, case: usize) -> &[Fact] {
        &self.facts[case * self.share()..][..self.slots[case].facts as usize]
    }

    pub fn is_final(&self, case: usize) -> bool {
        self.slots[case].is_final.is_set()
    }

    pub fn make_final(&mut self, case: usize) {
        self.slots[case].is_final = Flag::YES;
    }

    /// Whether a cut holds for `question`.
    pub fn covers(&self, question: Question, scope: &Scope) -> bool {
        let is_known = |fact: &Fact| fact.serial == scope.fact;
        scope.threshold <= question.threshold
            && scope.depth == 0
            && (scope.fact == 0 || self.facts(question.case).iter().any(is_known))
    }

    fn is_needed(&self, Question { threshold, case }: Question) -> bool {
        let [above, until] = self.slots[case].needed;
        above < threshold && threshold <= until
    }

    /// Whether every plan that reaches the threshold succeeds in this case.
    pub fn is_sole(&self, question: Question) -> bool {
        let is_rival =
            |case| case != question.case && self.is_needed(Question { case, ..question });
        self.is_whole && self.is_needed(question) && !(0..self.slots.len()).any(is_rival)
    }

    pub fn is_open(&self, question: Question) -> bool {
        self.is_needed(question) && question.threshold < self.slots[question.case].refuted_from
    }

    pub fn open_at(&self, threshold: u64) -> impl Iterator<Item = Question> + '_ {
        (0..self.slots.len())
            .map(move |case| Question { threshold, case })
            .filter(|&question| self.is_open(question))
    }

    /// A no holds for every higher threshold too.
    pub fn refute(&mut self, question: Question) {
        let from = &mut self.slots[question.case].refuted_from;
        *from = question.threshold.min(*from);
    }

    /// The least bound that follows, given a plan that reaches `floor`.
    pub fn upper_bound(&self, floor: u64) -> u64 {
        let ends = self.slots.iter().map(Slot::end).filter(|&end| end != u64::MAX);
        let closed =
            ends.map(|end| end.max(floor + 1)).filter(|&end| self.open_at(end).next().is_none());
        closed.min().map_or(u64::MAX, |threshold| threshold - 1)
    }

    /// The first stop of a trip through these depots of which the case knows nothing.
    pub fn unknown_stop(
        &self,
        case: usize,
        family: usize,
        depots: impl Iterator<Item = usize>,
    ) -> Option<Stop> {
        let mut before = Prefix::root(family);
        for depot in depots {
            let is_about = |fact: &Fact| (fact.before, fact.depot.into()) == (before, depot);
            match self.facts(case).iter().position(is_about) {
                Some(fact) => before = Prefix::after(fact),
                None => return Some(Stop { before, depot }),
            }
        }
        None
    }

    /// Replaces a case by one for each fact about `stop` that is `needed`, unless there is no room.
    /// Cases that are closed above `floor` give up their slots. Tells `born` of each other slot taken.
    pub fn divide(
        &mut self,
        case: usize,
        stop: Stop,
        needed: [[u64; 2]; 3],
        floor: u64,
        born: &mut dyn FnMut(usize),
    ) -> bool {
        let (parent, share) = (self.slots[case], self.share());
        let children = (0..).zip(needed).map(|(kind, [above, until])| {
            let needed = [above.max(parent.needed[0]), until.min(parent.needed[1])];
            (kind, Slot { needed, facts: parent.facts + 1, ..parent })
        });
        let children = children.filter(|(_, child)| child.needed[0] < child.needed[1]);
        let is_spent = |other: usize, slot: &Slot| other != case && slot.end() <= floor + 1;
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
            self.facts[slot * share + parent.facts as usize] =
                Fact { serial: self.serial, depot: stop.depot as u16, before: stop.before, kind };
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

impl Stop {
    /// The depots of the stops up to this one, last first.
    pub fn depots(self, facts: &[Fact]) -> impl Iterator<Item = usize> + Clone + '_ {
        let earlier = |stop: &Self| {
            stop.before
                .fact()
                .map(|fact| Self { before: facts[fact].before, depot: facts[fact].depot.into() })
        };
        core::iter::successors(Some(self), earlier).map(|stop| stop.depot)
    }

    /// With no plan and no limit, the least deficit on arriving for this stop.
    pub fn arrival(self, facts: &[Fact], evaluator: &mut Evaluator<'_>) -> Option<u64> {
        let (depots, mut from, mut deficit) = (self.depots(facts), None::<usize>, 0_u64);
        for to in (0..depots.clone().count()).rev().filter_map(|back| depots.clone().nth(back)) {
            let amount = from.map_or(0, |from| evaluator.instance().depots()[from][1]);
            deficit =
                deficit.saturating_sub(amount).saturating_add(evaluator.leg_between(from, to)?);
            from = Some(to);
        }
        Some(deficit)
    }

    /// The thresholds at which each kind of fact is needed, so that every plan has one of them.
    pub fn needs(self, facts: &[Fact], goal: Goal, evaluator: &mut Evaluator<'_>) -> [[u64; 2]; 3] {
        let instance = evaluator.instance();
        let ends = goal.demand(instance, 0).families()[self.before.family(facts)].ends;
        let ([node, amount], depot) = (instance.depots()[self.depot], self.depot);
        // Each place counts as inside from a threshold on. Targets and assets do so from 1 on.
        let nearness = |node: usize, measured: u64, assets_count: bool| {
            let id = NodeId(node as u32);
            match ends {
                Ends::Inside(_) => measured,
                Ends::Targets if instance.is_target(id) => 0,
                Ends::Assets if assets_count && instance.value(id) > 0 => 0,
                _ => u64::MAX,
            }
        };
        let outside_until = nearness(node as usize, instance.nearness()[node as usize], false);

        // Where the amount gets the attacker nowhere, counting it although out of reach does no harm.
        let mut harmless_until = outside_until;
        if instance.is_classic() {
            harmless_until =
                outside_until.min(outside_until.saturating_add(1).saturating_sub(amount));
        } else if amount > 0 {
            let goes_on = self.depots(facts).count() < market::stops(instance);
            evaluator.around(depot, amount - 1, &mut |node, measured| {
                let is_next =
                    goes_on && instance.depot_at(node).is_some_and(|other| other != depot);
                harmless_until =
                    harmless_until.min(if is_next { 0 } else { nearness(node, measured, true) });
            });
        }
        let overflows = self.arrival(facts, evaluator).is_some_and(|deficit| deficit < amount);
        let needs = [
            [0, outside_until],
            [harmless_until, u64::MAX],
            [0, if overflows { outside_until } else { 0 }],
        ];
        let fixed = match ends {
            Ends::Inside(_) if goal.aim == Aim::Standoff => return needs,
            Ends::Inside(threshold) => threshold,
            _ => 1,
        };
        needs.map(|[above, until]| [0, if above < fixed && fixed <= until { u64::MAX } else { 0 }])
    }
}
