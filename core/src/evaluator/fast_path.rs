//! The fast path, an A* search for one finite power, one recharge, and the standoff at nodes.

use super::{Evaluator, Outcome};
use crate::NodeId;
use crate::instance::UNREACHABLE;
use core::hint::select_unpredictable;

impl Evaluator<'_> {
    /// The recharge node and the power on leaving it, if the first leg got there.
    fn refill(&self) -> Option<(usize, u64)> {
        let recharge = self.instance.recharge()?;
        let left = self.instance.power().0.checked_sub(self.leg.arrival(recharge.node.index()))?;
        Some((recharge.node.index(), (left + recharge.amount.0).min(self.instance.capacity().0)))
    }

    /// The attacker is content with any standoff of `enough` or less.
    pub(super) fn attack_by_fast_path(
        &mut self,
        planned: impl Fn(NodeId) -> bool + Copy,
        enough: u64,
    ) -> Outcome {
        let instance = self.instance;
        let (distance, power) = (instance.distances(), instance.power().0);
        let nearest =
            instance.starts().min_by_key(|start| distance[start.index()]).unwrap_or_default();
        let mut best = Outcome::at(nearest.index(), distance[nearest.index()]);
        let amount = instance.recharge().map_or(0, |recharge| recharge.amount.0);
        let base = best.standoff.0;
        self.leg.clear();
        for start in instance.starts() {
            let key = distance[start.index()] - base;
            self.parents[start.index()] = start.0;
            self.leg.arrive(start.index(), 0, key, key < power + amount);
        }
        self.advance(planned, LegTerms { recharged: false, base, power, enough }, &mut best);
        if let Some((depot, power)) = self.refill()
            && best.standoff.0 > enough
            && distance[depot] < best.standoff.0 + power
        {
            self.leg.clear();
            self.parents[distance.len() + depot] = depot as u32;
            self.leg.arrive(depot, 0, 0, true);
            self.advance(
                planned,
                LegTerms { recharged: true, base: distance[depot], power, enough },
                &mut best,
            );
        }
        best
    }

    /// One leg. Power spent plus distance never falls along a route, so a node
    /// where that sum reaches the best standoff plus all the power there is cannot lead any closer.
    fn advance(
        &mut self,
        planned: impl Fn(NodeId) -> bool + Copy,
        terms: LegTerms,
        best: &mut Outcome,
    ) {
        let LegTerms { recharged, base, power, enough } = terms;
        let (instance, distance) = (self.instance, self.instance.distances());
        let parents =
            &mut self.parents[usize::from(recharged) * distance.len()..][..distance.len()];
        let recharge = instance
            .recharge()
            .filter(|recharge| !recharged && distance[recharge.node.index()] != UNREACHABLE);
        let (depot, mut in_store) =
            recharge.map_or((usize::MAX, 0), |recharge| (recharge.node.index(), recharge.amount.0));
        let (mut standoff, mut stopped_at) = (best.standoff.0, 0);
        while let Some((node, key)) = self.leg.settle() {
            stopped_at = select_unpredictable(distance[node] < standoff, node, stopped_at);
            standoff = standoff.min(distance[node]);
            if node == depot {
                in_store = 0;
            }
            let horizon = standoff + power + in_store;
            if standoff <= enough || base + key >= horizon {
                break;
            }
            self.leg.expand(
                instance,
                (node, base + key - distance[node]),
                planned,
                |head, spent| {
                    parents[head] = node as u32;
                    let sum = spent.saturating_add(distance[head]);
                    (sum - base, (spent <= power) & (sum < horizon))
                },
            );
        }
        if standoff < best.standoff.0 {
            *best = Outcome { recharged, ..Outcome::at(stopped_at, standoff) };
        }
    }
}

/// The terms of one leg.
#[derive(Clone, Copy)]
struct LegTerms {
    recharged: bool,
    /// The least distance of a source. Keys are counted from it, to keep them small.
    base: u64,
    power: u64,
    enough: u64,
}
