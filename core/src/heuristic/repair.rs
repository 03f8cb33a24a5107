//! The operator that brings a plan within the budgets, after Sakawa.

use super::bits;
use crate::memory::Arena;
use crate::random::Random;
use crate::{Instance, Word};

pub(super) struct Repair<'a> {
    instance: &'a Instance<'a>,
    order: &'a mut [u32],
    room: &'a mut [u64],
}

impl<'a> Repair<'a> {
    pub fn lay_out(instance: &'a Instance<'a>, arena: &mut Arena<'a>) -> Self {
        let shape = instance.shape();
        Self { instance, order: arena.take(shape.nodes()), room: arena.take(shape.budgets()) }
    }

    /// Visits the facilities of an infeasible plan in random order, and keeps each only if every
    /// budget still holds. A feasible plan is left alone.
    pub fn apply(&mut self, plan: &mut [Word], random: &mut Random) {
        self.room.copy_from_slice(self.instance.limits());
        if bits::members(plan).all(|node| self.afford(node)) {
            return;
        }
        let mut count = 0;
        for node in bits::members(plan) {
            self.order[count] = node as u32;
            count += 1;
        }
        self.room.copy_from_slice(self.instance.limits());
        for left in (1..=count).rev() {
            let drawn = random.below(left);
            let node = self.order[drawn] as usize;
            self.order[drawn] = self.order[left - 1];
            if !self.afford(node) {
                bits::flip(plan, node);
            }
        }
    }

    /// Pays for a facility if there is room for it.
    #[inline]
    fn afford(&mut self, node: usize) -> bool {
        let costs = self.instance.cost_row(node);
        let fits =
            costs.iter().zip(&*self.room).fold(true, |fits, (cost, room)| fits & (cost <= room));
        if fits {
            self.room.iter_mut().zip(costs).for_each(|(room, cost)| *room -= cost);
        }
        fits
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::heuristic::testing::{memory, nodes, plan, road};
    use std::collections::BTreeMap;
    use std::vec::Vec;

    /// Each result of repairing `facilities`, with its chance in sixths.
    fn results(limits: [u64; 2], facilities: &[usize]) -> Vec<(Vec<usize>, u32)> {
        let mut repair = Repair::lay_out(road(limits), &mut Arena::new(memory()));
        let (mut random, mut counts) = (Random::new(1), BTreeMap::new());
        for _ in 0..6_000 {
            let mut plan = plan(facilities);
            repair.apply(&mut plan, &mut random);
            *counts.entry(nodes(&plan)).or_insert(0) += 1;
        }
        counts.into_iter().map(|(nodes, count)| (nodes, (count + 500) / 1_000)).collect()
    }

    #[test]
    fn a_plan_that_spends_exactly_its_limits_is_left_alone() {
        assert_eq!(results([15, 14], &[0, 1, 2]), [([0, 1, 2].into(), 6)]);
    }

    #[test]
    fn a_facility_that_does_not_fit_is_passed_over_and_later_ones_still_count() {
        // Node 2 fits with neither 1 nor 3, so it stays only when it comes first.
        assert_eq!(results([11, 99], &[1, 2, 3]), [([1, 3].into(), 4), ([2].into(), 2)]);
    }

    #[test]
    fn every_budget_must_hold() {
        assert_eq!(results([8, 7], &[0, 1, 2]), [([1].into(), 6)]);
    }
}
