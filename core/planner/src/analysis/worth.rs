//! What each facility adds to its plan.
//!
//! Without one facility the attacker gains only beyond it. So the search for its worth sets out from
//! there, with the power that the attacker has at its door, and goes only where that is a gain.

use foldhash::HashMap;
use standoff_core::{Instance, Length, Measure, NodeId, Outcome, Plan, PlanBuf, Word};
use standoff_model::{Decimal, Problem, Score};
use std::collections::BinaryHeap;

/// What one facility adds to its plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Worth {
    /// Where it stands.
    pub site: NodeId,
    /// The standoff of the plan without this facility.
    pub standoff_without: Length,
    /// Its damage, if that is the objective.
    pub damage_without: Option<Decimal>,
}

impl Worth {
    /// That of the plan without this facility.
    pub fn score_without(&self, problem: &Problem) -> Score {
        let standoff = || problem.length(self.standoff_without);
        problem.description().score(self.damage_without.unwrap_or_else(standoff))
    }
}

/// A worth, and the nodes of value that would be lost too without the facility, in order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Weight {
    pub worth: Worth,
    pub saves: Vec<NodeId>,
}

pub(super) struct WorthSearch<'w> {
    problem: &'w Problem,
    plan: Plan<'w>,
    outcome: Outcome,
    /// The most power that the attacker has at each node, against the whole plan.
    reach: &'w [Option<Length>],
    /// The same on arriving at each facility, before it pays there.
    doors: HashMap<NodeId, Length>,
}

impl<'w> WorthSearch<'w> {
    pub fn new(
        problem: &'w Problem,
        plan: Plan<'w>,
        outcome: Outcome,
        reach: &'w [Option<Length>],
    ) -> Self {
        let (instance, mut doors) = (problem.instance(), HashMap::<_, Length>::default());
        let is_built = |site| {
            let builder = instance.builder_of(site);
            plan.contains(builder) && instance.can_build(builder)
        };
        for (node, power) in instance.nodes().zip(reach).filter_map(|(at, &left)| Some((at, left?)))
        {
            for (site, length) in instance.arcs_from(node).filter(|arc| is_built(arc.0)) {
                if let Some(left) = after(power, length) {
                    doors.entry(site).and_modify(|most| *most = left.max(*most)).or_insert(left);
                }
            }
        }
        Self { problem, plan, outcome, reach, doors }
    }

    pub fn weigh(&self, site: NodeId) -> Weight {
        let (mut outcome, saves) = self.breach(site).unwrap_or_else(|| self.replay(site));
        let description = self.problem.description();
        // The game that is turned round knows no standoff.
        if description.counts_exposure() {
            outcome.standoff =
                match outcome.damage > 0 && description.scenario.measure != Measure::Straight {
                    true => Length(0),
                    false => self.problem.evaluate(self.without(site).as_plan()).standoff,
                };
        }
        let saves = self.problem.places_of(saves);
        let damage_without = self.problem.score(&outcome).damage();
        Weight { worth: Worth { site, standoff_without: outcome.standoff, damage_without }, saves }
    }

    /// Absent if the attacker might gain more than this search shows, by recharging.
    fn breach(&self, site: NodeId) -> Option<(Outcome, Vec<NodeId>)> {
        let (instance, mut outcome, mut saves) = (self.problem.instance(), self.outcome, vec![]);
        let doors = instance.sites_of(site).filter_map(|at| Some((*self.doors.get(&at)?, at)));
        let mut queue: BinaryHeap<_> = doors.collect();
        if queue.is_empty() || !instance.can_build(site) {
            return Some((outcome, saves));
        }
        let counts_damage = self.problem.description().counts_damage();
        let is_decided = |outcome: &Outcome| outcome.standoff.0 == 0 && !counts_damage;
        let mut gains: HashMap<_, _> = queue.iter().map(|&(power, at)| (at, power)).collect();
        let stands_at = |at| instance.builder_of(at) != site && instance.is_defended(at, self.plan);
        while let Some((power, node)) = queue.pop().filter(|_| !is_decided(&outcome)) {
            if gains[&node] > power {
                continue;
            }
            outcome.standoff =
                outcome.standoff.min(nearest(instance, instance.measure(), node, power));
            if self.reach[node.index()].is_none() && instance.value(node) > 0 {
                outcome.damage += instance.value(node);
                saves.push(node);
            }
            for (head, length) in instance.arcs_from(node).take_while(|_| !is_decided(&outcome)) {
                let toll = if stands_at(head) { instance.strength(head) } else { Length(0) };
                let known = gains.get(&head).copied().or(self.reach[head.index()]);
                let left = after(power, length).and_then(|left| after(left, toll));
                if let Some(left) = left.filter(|_| left > known) {
                    gains.insert(head, left);
                    queue.push((left, head));
                }
            }
        }
        saves.sort_unstable();
        (is_decided(&outcome) || instance.recharge().is_none()).then_some((outcome, saves))
    }

    fn replay(&self, site: NodeId) -> (Outcome, Vec<NodeId>) {
        let rest = self.without(site);
        let outcome = self.problem.evaluate(rest.as_plan());
        if outcome.damage == self.outcome.damage {
            return (outcome, Vec::new());
        }
        let mut saves = self.problem.lost_under(rest.as_plan());
        saves.retain(|node| self.reach[node.index()].is_none());
        (outcome, saves)
    }

    fn without(&self, site: NodeId) -> PlanBuf<Vec<Word>> {
        self.problem.plan_of(self.plan.iter().filter(|&other| other != site))
    }
}

/// What is left of `power` after paying `price`, if it can be paid. A wall never can.
fn after(power: Length, price: Length) -> Option<Length> {
    match power.is_infinite() {
        true => (!price.is_infinite()).then_some(power),
        false => power.0.checked_sub(price.0).map(Length),
    }
}

/// How near an attacker gets that stands at `node` with `power`.
pub(super) fn nearest(
    instance: &Instance<'_>,
    measure: Measure,
    node: NodeId,
    power: Length,
) -> Length {
    let distance = |node| instance.distance(node).unwrap_or(Length::INFINITE);
    if measure != Measure::Edges {
        return instance.straight_distance(node).unwrap_or_else(|| distance(node));
    }
    let onward = instance.arcs_from(node).map(|(head, length)| {
        Length(distance(head).0.saturating_add(length.0.saturating_sub(power.0)))
    });
    onward.fold(distance(node), Length::min)
}
