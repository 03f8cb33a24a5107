//! A *stop* is a recharge at one depot after certain others. Under any plan, one of three *facts* holds of it.

use super::goal::{Aim, Goal, KeepOut};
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
    pub fn family(self, facts: &[StopFact]) -> usize {
        let earlier =
            core::iter::successors(Some(self), |prefix| Some(facts[prefix.fact()?].before));
        earlier.last().map_or(0, |root| root.0.into())
    }
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct StopFact {
    /// Never used again, so that a cut can name the fact that it rests on.
    pub serial: u32,
    pub depot: u16,
    pub before: Prefix,
    /// Its place among the kinds, in the order of [`RechargeStop::needs`].
    pub(super) kind: u8,
}

impl StopFact {
    pub fn kind(self) -> Case {
        KINDS[usize::from(self.kind)]
    }
}

/// A stop of which a case knows nothing yet.
#[derive(Clone, Copy)]
pub struct RechargeStop {
    pub before: Prefix,
    pub depot: usize,
}

impl RechargeStop {
    /// The depots of the stops up to this one, last first.
    pub fn depots(self, facts: &[StopFact]) -> impl Iterator<Item = usize> + Clone + '_ {
        let earlier = |stop: &Self| {
            stop.before
                .fact()
                .map(|fact| Self { before: facts[fact].before, depot: facts[fact].depot.into() })
        };
        core::iter::successors(Some(self), earlier).map(|stop| stop.depot)
    }

    /// With no plan and no limit, the least deficit on arriving for this stop.
    pub fn arrival(self, facts: &[StopFact], evaluator: &mut Evaluator<'_>) -> Option<u64> {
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
    pub fn needs(
        self,
        facts: &[StopFact],
        goal: Goal,
        evaluator: &mut Evaluator<'_>,
    ) -> [[u64; 2]; 3] {
        let instance = evaluator.instance();
        let keep_out = goal.demand(instance, 0).families()[self.before.family(facts)].keep_out;
        let ([node, amount], depot) = (instance.depots()[self.depot], self.depot);
        // Each place counts as inside from a threshold on. Targets and assets do so from 1 on.
        let nearness = |node: usize, measured: u64, assets_count: bool| {
            let id = NodeId(node as u32);
            match keep_out {
                KeepOut::Inside(_) => measured,
                KeepOut::Targets if instance.is_target(id) => 0,
                KeepOut::Assets if assets_count && instance.value(id) > 0 => 0,
                _ => u64::MAX,
            }
        };
        let outside_until = nearness(node as usize, instance.nearness()[node as usize], false);

        // Where the amount gets the attacker nowhere, counting it although out of reach does no harm.
        let mut harmless_until = outside_until;
        if instance.is_classic() {
            // Version 1 of a proof fixes its cases by this coarser rule.
            harmless_until =
                outside_until.min(outside_until.saturating_add(1).saturating_sub(amount));
        } else if amount > 0 {
            let goes_on = self.depots(facts).count() < instance.effective_stops();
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
        let fixed = match keep_out {
            KeepOut::Inside(_) if goal.aim == Aim::Standoff => return needs,
            KeepOut::Inside(threshold) => threshold,
            _ => 1,
        };
        needs.map(|[above, until]| [0, if above < fixed && fixed <= until { u64::MAX } else { 0 }])
    }
}
