//! The sites that the search has met, numbered as columns so that its arrays stay short.

use super::proportion::proportion;
use super::tuning::TUNING;
use crate::list::{List, NONE};
use crate::memory::Arena;
use crate::{Instance, NodeId};

/// A whole budget, in the units of [`Sites::shares`].
pub const WHOLE: u32 = 1 << 20;

pub struct Sites<'a> {
    pub instance: &'a Instance<'a>,
    columns: &'a mut [u32],
    nodes: List<'a, u32>,
    /// One row for each budget. Every value is a whole number, which an `f32` holds exactly.
    shares: &'a mut [f32],
    /// How much the linear programme has used each column of late.
    pub heat: List<'a, f32>,
}

/// Whether building on `node` is allowed, affordable and of any use.
#[inline]
pub fn is_candidate(instance: &Instance<'_>, node: usize) -> bool {
    let id = NodeId(node as u32);
    instance.can_build(id)
        && instance.strength(id).0 > 0
        && instance.cost_row(node).iter().zip(instance.limits()).all(|(cost, limit)| cost <= limit)
}

impl<'a> Sites<'a> {
    pub fn lay_out(instance: &'a Instance<'a>, arena: &mut Arena<'a>) -> Self {
        let (shape, capacity) = (instance.shape(), instance.shape().nodes());
        Self {
            instance,
            columns: arena.take(shape.nodes()),
            nodes: List::lay_out(arena, capacity),
            heat: List::lay_out(arena, capacity),
            shares: arena.take(capacity * shape.budgets()),
        }
    }

    pub fn reset(&mut self) {
        self.columns.fill(NONE);
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn budgets(&self) -> usize {
        self.instance.shape().budgets()
    }

    #[inline]
    pub fn node(&self, column: usize) -> NodeId {
        NodeId(self.nodes[column])
    }

    #[inline]
    pub fn costs(&self, column: usize) -> &[u64] {
        self.instance.cost_row(self.nodes[column] as usize)
    }

    /// Each column's cost as a part of `budget`, rounded down: a feasible plan's sum to at most [`WHOLE`].
    #[inline]
    pub fn shares(&self, budget: usize) -> &[f32] {
        &self.shares[budget * self.nodes.capacity()..][..self.len()]
    }

    /// Whether the programme has used the column in its last hundred or so solutions.
    #[inline]
    pub fn is_warm(&self, column: usize) -> bool {
        self.heat[column] > TUNING.cuts.warm_above
    }

    /// Notes the values of one of the programme's solutions.
    pub fn warm(&mut self, values: &[f64]) {
        // The floor keeps the numbers normal, and so quick.
        self.heat.iter_mut().zip(values).for_each(|(heat, &value)| {
            *heat = (*heat * TUNING.cuts.cooling).max(value as f32).max(1e-9)
        });
    }

    /// The column of `node`, if it has one.
    #[inline]
    pub fn find(&self, node: usize) -> Option<usize> {
        Some(self.columns[node]).filter(|&column| column != NONE).map(|column| column as usize)
    }

    /// The column of `node`, which gets one now if it is a candidate.
    #[inline]
    pub fn enrol(&mut self, node: usize) -> Option<usize> {
        self.find(node).or_else(|| is_candidate(self.instance, node).then(|| self.add(node)))
    }

    fn add(&mut self, node: usize) -> usize {
        let column = self.len();
        self.columns[node] = column as u32;
        self.nodes.push(node as u32);
        self.heat.push(0.0);
        for (budget, (&cost, &limit)) in
            self.instance.cost_row(node).iter().zip(self.instance.limits()).enumerate()
        {
            let (share, _) = proportion(WHOLE, cost, limit.max(1));
            self.shares[budget * self.nodes.capacity() + column] = share as f32;
        }
        column
    }
}
