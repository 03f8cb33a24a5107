//! What the search raises, and what it takes for a plan to reach a threshold.
//!
//! Every aim is a *level*, of which more is better. The objective comes first. Once that is proven,
//! the search begins again on the preference, among the plans that keep the objective.

use super::variables::Variables;
use crate::{Evaluator, Instance, Length, Measure, NodeId, Objective, Plan, Prefer};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Aim {
    /// The level is the standoff.
    Standoff,
    /// The level is the value saved.
    Damage,
    /// The level is the margin.
    Margin,
    /// The level counts the plans found, each with less load than the one before.
    Cost,
}

/// What a plan must achieve, where the cheapest such plan is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Requirement {
    /// At least this standoff.
    Standoff(Length),
    /// At most this damage.
    Damage(u64),
}

impl Requirement {
    pub(super) fn level(self, goal: Goal) -> u64 {
        match self {
            Self::Standoff(least) => least.0,
            Self::Damage(most) => goal.total.saturating_sub(most),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Goal {
    pub aim: Aim,
    /// Under a preference, the level of the objective that a plan must keep.
    kept: u64,
    /// The value of all assets.
    pub total: u64,
}

/// Where routes must not get.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum KeepOut {
    /// Nearer to a target than this.
    Inside(u64),
    Targets,
    /// Past the forfeits.
    Assets,
}

/// The routes of an attacker with `extra` power to a place that it must be kept out of.
#[derive(Clone, Copy)]
pub struct Family {
    pub keep_out: KeepOut,
    pub extra: u64,
}

/// What a threshold asks: to stop every route of these families, and to forfeit at most `damage`.
#[derive(Clone, Copy)]
pub struct Demand {
    families: [Family; 2],
    count: usize,
    pub damage: u64,
}

impl Demand {
    pub fn families(&self) -> &[Family] {
        &self.families[..self.count]
    }
}

impl KeepOut {
    /// The least power at `node` that gets the attacker there, and the least threshold of the
    /// inside at which that is so. Assets are left to their forfeits.
    #[inline]
    pub fn need(self, instance: &Instance<'_>, node: usize) -> Option<(u64, u64)> {
        let Self::Inside(threshold) = self else {
            return (self == Self::Targets && instance.is_target(NodeId(node as u32)))
                .then_some((0, 0));
        };
        let nearness = instance.nearness();
        if nearness[node] < threshold {
            return Some((0, nearness[node] + 1));
        } else if instance.measure() != Measure::Edges {
            return None;
        }
        let inward = instance.outgoing(node).filter(|&(head, _)| nearness[head] < threshold);
        let needs = inward.map(|(head, length)| match instance.is_tireless() {
            true => (0, nearness[head] + 1),
            false => (nearness[head] + length + 1 - threshold, threshold),
        });
        needs.min()
    }
}

impl Goal {
    pub fn objective(variables: Variables<'_>) -> Self {
        let instance = variables.instance;
        let aim =
            if instance.objective() == Objective::Damage { Aim::Damage } else { Aim::Standoff };
        Self { aim, kept: 0, total: variables.total() }
    }

    /// The goal that follows once the objective is proven to be at `level`.
    pub fn preference(self, instance: &Instance<'_>, level: u64) -> Option<Self> {
        let aim = match instance.prefer().filter(|_| !self.is_preference())? {
            Prefer::Margin => Aim::Margin,
            Prefer::Cost => Aim::Cost,
        };
        Some(Self { aim, kept: level, ..self })
    }

    pub fn is_preference(self) -> bool {
        matches!(self.aim, Aim::Margin | Aim::Cost)
    }

    /// The level of the objective that goes with `level`.
    pub fn objective_at(self, level: u64) -> u64 {
        if self.is_preference() { self.kept } else { level }
    }

    pub fn demand(self, instance: &Instance<'_>, threshold: u64) -> Demand {
        let level = self.objective_at(threshold);
        let extra = if self.aim == Aim::Margin { threshold.saturating_sub(1) } else { 0 };
        let beyond = Family { keep_out: KeepOut::Targets, extra };
        if instance.objective() == Objective::Damage {
            let assets = Family { keep_out: KeepOut::Assets, extra };
            Demand {
                families: [assets, beyond],
                count: 1,
                damage: self.total.saturating_sub(level),
            }
        } else {
            let inside = Family { keep_out: KeepOut::Inside(level), extra: 0 };
            Demand {
                families: [inside, beyond],
                count: 1 + usize::from(self.aim == Aim::Margin),
                damage: 0,
            }
        }
    }

    /// The level of the objective that `plan` has, or any lower than `least` if it is lower.
    pub fn objective_of(self, evaluator: &mut Evaluator<'_>, plan: Plan<'_>, least: u64) -> u64 {
        match evaluator.instance().objective() {
            Objective::Damage => self.total - evaluator.damage_with(plan, 0),
            _ => evaluator.evaluate_down_to(plan, least.saturating_sub(1)).standoff.0,
        }
    }

    /// The level of a margin. One that no power overcomes is above all others.
    pub fn margin_of(evaluator: &mut Evaluator<'_>, plan: Plan<'_>) -> u64 {
        evaluator
            .margin(plan)
            .map_or_else(|| Self::endless_margin(evaluator.instance()), |margin| margin.0)
    }

    pub fn endless_margin(instance: &Instance<'_>) -> u64 {
        instance.longest_route() + 1
    }

    /// Whether `plan` reaches `level`, its load aside.
    pub fn is_met(self, evaluator: &mut Evaluator<'_>, plan: Plan<'_>, level: u64) -> bool {
        let (demand, least) = (self.demand(evaluator.instance(), level), self.objective_at(level));
        demand.families().iter().all(|family| match family.keep_out {
            KeepOut::Inside(_) => self.objective_of(evaluator, plan, least) >= least,
            KeepOut::Targets => level == 0 || !evaluator.reaches_target(plan, family.extra),
            KeepOut::Assets => evaluator.damage_with(plan, family.extra) <= demand.damage,
        })
    }
}

/// The largest share that a plan takes of any budget.
#[derive(Clone, Copy)]
pub struct Load {
    used: u64,
    limit: u64,
}

impl Load {
    pub fn of(instance: &Instance<'_>, plan: Plan<'_>) -> Self {
        let budgets = instance.limits().iter().enumerate();
        let shares =
            budgets.map(|(budget, &limit)| Self { used: instance.used(plan, budget).0, limit });
        shares.fold(
            Self { used: 0, limit: 1 },
            |most, share| if most.is_below(share) { share } else { most },
        )
    }

    pub fn is_below(self, other: Self) -> bool {
        u128::from(self.used) * u128::from(other.limit)
            < u128::from(other.used) * u128::from(self.limit)
    }

    pub fn is_zero(self) -> bool {
        self.used == 0
    }

    /// The most of `limit` that is a smaller share than this.
    pub fn just_below(self, limit: u64) -> u64 {
        ((u128::from(self.used) * u128::from(limit)).saturating_sub(1) / u128::from(self.limit))
            as u64
    }
}
