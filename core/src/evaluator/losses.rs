//! The routes on which the attacker's damage rests.

use super::Evaluator;
use super::flood::{Attack, Sources};
use crate::{NodeId, Plan, PlanBuf, Word};

type Nodes<'m> = PlanBuf<&'m mut [Word]>;

impl Evaluator<'_> {
    /// The damage against `plan`. Leaves nodes in `routes` so that no facility elsewhere would lessen
    /// it: those on a way to each node that is lost or, with several stops, all that are reached.
    pub(crate) fn trace_losses(
        &mut self,
        plan: Plan<'_>,
        routes: &mut [Word],
        scratch: &mut [Word],
    ) -> u64 {
        let (instance, mut damage) = (self.instance, 0);
        let (nodes, stops) = (instance.shape().nodes(), instance.possible_stops());
        let planned = |node| plan.contains(node);
        let mut attack = Attack::new(&planned, instance.tank());
        let (mut first, mut second) = (PlanBuf::new(routes), PlanBuf::new(scratch));
        self.tabulate(&mut attack);
        let sources = if stops > 1 { Sources::All } else { Sources::Starts };
        self.spread(attack, sources, &mut |node, _| {
            let node = NodeId(node as u32);
            damage += instance.value(node);
            first.set(node, stops > 1 || instance.value(node) > 0);
            true
        });
        if stops == 1 {
            self.spread_on_leg(attack, Sources::depots(1), 1, &mut |node, _| {
                let node = NodeId(node as u32);
                if instance.value(node) > 0 && !first.as_plan().contains(node) {
                    damage += instance.value(node);
                    second.set(node, true);
                }
                true
            });
            let parents = &self.parents[nodes..][..nodes];
            add_ancestors(&mut second, parents);
            let depots = second.as_plan().iter().filter(|node| parents[node.index()] == node.0);
            depots.for_each(|depot| first.set(depot, true));
        }
        add_ancestors(&mut first, &self.parents[..nodes]);
        second.as_plan().iter().for_each(|node| first.set(node, true));
        damage
    }
}

fn add_ancestors(set: &mut Nodes<'_>, parents: &[u32]) {
    for mut node in (0..parents.len() as u32).map(NodeId) {
        while set.as_plan().contains(node) && !set.as_plan().contains(NodeId(parents[node.index()]))
        {
            node = NodeId(parents[node.index()]);
            set.set(node, true);
        }
    }
}
