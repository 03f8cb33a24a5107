//! The sites that the search has met, numbered as columns so that its arrays stay short.

use super::capacities::Capacities;
use super::proportion::proportion;
use super::tuning::TUNING;
use super::variables::Variables;
use crate::list::{List, NONE};
use crate::memory::Arena;
use crate::{NodeId, Plan};

/// A whole budget, in the units of [`SiteColumns::shares`].
pub const WHOLE: u32 = 1 << 20;

/// The share of a site that a tightened limit cannot pay for. It is in no plan, so any would do.
pub const BEYOND: u32 = 8 * WHOLE;

pub struct SiteColumns<'a> {
    pub variables: Variables<'a>,
    /// Those of the present subproblem. The damage comes last.
    limits: &'a mut [u64],
    damage: u64,
    /// The value of all assets.
    pub total: u64,
    /// Stands for the limits, so that the programme can tell when they have changed.
    pub edition: u64,
    columns: &'a mut [u32],
    nodes: List<'a, u32>,
    /// One row for each budget. Every value is a whole number, which an `f32` holds exactly.
    shares: &'a mut [f32],
    /// How much the linear programme has used each column of late.
    pub usage: List<'a, f32>,
}

impl<'a> SiteColumns<'a> {
    pub fn lay_out(
        variables: Variables<'a>,
        arena: &mut Arena<'a>,
        capacities: Capacities,
    ) -> Self {
        let Capacities { sites, budgets, .. } = capacities;
        Self {
            variables,
            limits: arena.take(budgets),
            damage: 0,
            total: variables.total(),
            edition: 0,
            columns: arena.take(sites),
            nodes: List::lay_out(arena, sites),
            usage: List::lay_out(arena, sites),
            shares: arena.take(sites * budgets),
        }
    }

    pub fn reset(&mut self) {
        self.columns.fill(NONE);
        self.set_limits(0, &|limit| limit, 0);
    }

    /// Sets each of the instance's budgets to what `tighten` makes of it, and the damage.
    pub fn set_limits(&mut self, edition: u64, tighten: &dyn Fn(u64) -> u64, damage: u64) {
        let own = self.variables.instance.limits().iter().map(|&limit| tighten(limit));
        self.limits.iter_mut().zip(own.chain([damage])).for_each(|(limit, new)| *limit = new);
        (self.edition, self.damage) = (edition, damage);
        (0..self.len()).for_each(|column| self.price(column));
    }

    pub fn limits(&self) -> &[u64] {
        self.limits
    }

    /// The value that a plan must keep from the attacker, or a little if none.
    pub fn to_save(&self) -> f32 {
        (self.total.saturating_sub(self.damage) as f32).max(0.5)
    }

    /// The most columns there can be.
    pub fn capacity(&self) -> usize {
        self.nodes.capacity()
    }

    /// What the sites of `plan` take from `budget`.
    pub fn used(&self, plan: Plan<'_>, budget: usize) -> u64 {
        plan.iter().map(|site| self.variables.cost(site.index(), budget)).sum()
    }

    /// Whether `plan` keeps the first so many budgets.
    pub fn affords(&self, plan: Plan<'_>, budgets: usize) -> bool {
        (0..budgets).all(|budget| self.used(plan, budget) <= self.limits[budget])
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn budgets(&self) -> usize {
        self.limits.len()
    }

    #[inline]
    pub fn node(&self, column: usize) -> NodeId {
        NodeId(self.nodes[column])
    }

    #[inline]
    pub fn cost(&self, column: usize, budget: usize) -> u64 {
        self.variables.cost(self.nodes[column] as usize, budget)
    }

    #[inline]
    pub fn costs(&self, column: usize) -> impl Iterator<Item = u64> + '_ {
        (0..self.budgets()).map(move |budget| self.cost(column, budget))
    }

    /// Each column's cost as a part of `budget`, rounded down: a feasible plan's sum to at most [`WHOLE`].
    #[inline]
    pub fn shares(&self, budget: usize) -> &[f32] {
        &self.shares[budget * self.nodes.capacity()..][..self.len()]
    }

    /// Whether the programme has used the column in its last hundred or so solutions.
    #[inline]
    pub fn is_recent(&self, column: usize) -> bool {
        self.usage[column] > TUNING.cuts.recent_above
    }

    /// Takes in the values of one of the programme's solutions.
    pub fn record_usage(&mut self, values: &[f64]) {
        // The least value keeps the numbers normal, and so quick.
        self.usage.iter_mut().zip(values).for_each(|(usage, &value)| {
            *usage = (*usage * TUNING.cuts.usage_decay).max(value as f32).max(1e-9)
        });
    }

    /// The column of the variable of `node`, if it has one.
    #[inline]
    pub fn find(&self, node: usize) -> Option<usize> {
        let column = self.columns[self.variables.instance.variable(node)];
        (column != NONE).then_some(column as usize)
    }

    /// The same if `node` is a candidate, which gets one now if it has none.
    #[inline]
    pub fn find_or_add(&mut self, node: usize) -> Option<usize> {
        let (variables, variable) = (self.variables, self.variables.instance.variable(node));
        let known = self.find(node).filter(|_| !variables.is_forfeit(node) && variable == node);
        known.or_else(|| {
            let is_candidate = variables.is_candidate(node, self.damage)
                && !(variables.is_forfeit(node) && variables.has_benders_cuts());
            is_candidate.then(|| self.find(node).unwrap_or_else(|| self.add(variable)))
        })
    }

    fn add(&mut self, node: usize) -> usize {
        let column = self.len();
        self.columns[node] = column as u32;
        self.nodes.push(node as u32);
        self.usage.push(0.0);
        self.price(column);
        column
    }

    fn price(&mut self, column: usize) {
        for budget in 0..self.budgets() {
            let share = self.share(self.nodes[column] as usize, budget);
            self.shares[budget * self.nodes.capacity() + column] = share as f32;
        }
    }

    /// A site's cost as a part of `budget`, rounded down.
    pub fn share(&self, site: usize, budget: usize) -> u32 {
        let (cost, limit) = (self.variables.cost(site, budget), self.limits[budget]);
        if cost > limit { BEYOND } else { proportion(WHOLE, cost, limit.max(1)).0 }
    }
}
