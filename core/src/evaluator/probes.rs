//! What the exact solver asks of the attacker, beyond its best reply.

use super::Evaluator;
use super::flood::{Attack, Sources, nearest};
use super::trips::BOUNDLESS;
use crate::{NodeId, Plan};

impl Evaluator<'_> {
    /// The damage by an attacker with `extra` power.
    pub(crate) fn damage_with(&mut self, plan: Plan<'_>, extra: u64) -> u64 {
        let limit = self.instance.tank() + extra;
        self.damage(Attack::new(&|node| plan.contains(node), limit))
    }

    /// The standoff alone, without the work of finding the damage.
    pub(crate) fn standoff(&mut self, plan: Plan<'_>) -> u64 {
        let planned = |node| plan.contains(node);
        self.closest(&mut Attack::new(&planned, self.instance.tank()), self.instance.measure(), 0)
            .standoff
            .0
    }

    pub(crate) fn reaches_target(&mut self, plan: Plan<'_>, extra: u64) -> bool {
        let instance = self.instance;
        let planned = |node| plan.contains(node);
        let attack = Attack::new(&planned, instance.tank() + extra);
        self.least_deficit(attack, &|node| instance.is_target(node)).is_some()
    }

    /// Finds a trip with the fewest stops to a node and a power left that the attacker `wants`. Visits
    /// its nodes, last first, each with whether it recharges there.
    pub(crate) fn trip(
        &mut self,
        planned: &dyn Fn(NodeId) -> bool,
        extra: u64,
        wants: &dyn Fn(usize, u64) -> bool,
        visit: &mut dyn FnMut(usize, bool),
    ) -> Option<()> {
        let end = self.find_trip(&mut Attack::new(planned, self.instance.tank() + extra), wants)?;
        let (mut node, mut is_stop) = (end.node, false);
        for (leg, parents) in
            self.parents.chunks(self.instance.shape().nodes()).take(end.stops + 1).enumerate().rev()
        {
            while parents[node] as usize != node {
                visit(node, core::mem::take(&mut is_stop));
                node = parents[node] as usize;
            }
            is_stop |= leg > 0;
        }
        visit(node, is_stop);
        Some(())
    }

    /// With no plan and no limit: the least deficit at depot `to`, from a full tank at depot `from` or
    /// else from the starts.
    pub(crate) fn leg_between(&mut self, from: Option<usize>, to: usize) -> Option<u64> {
        let (goal, mut least) = (self.instance.depots()[to][0] as usize, None);
        let attack = Attack::new(&|_| false, BOUNDLESS);
        self.spread(attack, from.map_or(Sources::Starts, Sources::Depot), &mut |node, deficit| {
            least = (node == goal).then_some(deficit);
            least.is_none()
        });
        least
    }

    /// With no plan: visits each node within `power` of a depot, with how near to a target that gets.
    pub(crate) fn around(&mut self, depot: usize, power: u64, visit: &mut dyn FnMut(usize, u64)) {
        let instance = self.instance;
        let measure = instance.measure();
        self.spread(Attack::new(&|_| false, power), Sources::Depot(depot), &mut |node, spent| {
            visit(node, nearest(instance, measure, node, power - spent).standoff.0);
            true
        });
    }
}
