//! Trips through stops that the case leaves out. They divide the case, or give cuts where it is final.

use super::{NewCut, Separator, Sink};
use crate::exact::goal::KeepOut;
use crate::exact::pool::{Origin, Scope, Waypoint};
use crate::{NodeId, Plan};

impl Separator<'_> {
    /// Leaves a trip that beats the plan in `route`, with layer 1 at its stops, and returns its family.
    /// Without a plan, the point is meant.
    pub fn find_trip(&mut self, plan: Option<Plan<'_>>) -> Option<usize> {
        let Self { corridor, sites, point, evaluator, route, .. } = self;
        let (graph, instance) = (&corridor.graph, sites.variables.instance);
        let is_built = |site: usize| match plan {
            Some(plan) => plan.contains(NodeId(site as u32)),
            None => sites
                .find(site)
                .and_then(|column| point.get(column))
                .is_some_and(|&value| value > 0.5),
        };
        let forfeit = |node| graph.variables.forfeit_of(node).filter(|&forfeit| !is_built(forfeit));
        corridor.work += 30 * corridor.members.len() as u64;
        graph.demand.families().iter().position(|family| {
            let wants = |node, left| match family.keep_out {
                KeepOut::Assets => forfeit(node).is_some(),
                keep_out => keep_out.need(instance, node).is_some_and(|(need, _)| need <= left),
            };
            route.clear();
            let found = evaluator.trip(
                &|node| is_built(node.index()),
                family.extra,
                &wants,
                &mut |node, is_stop| {
                    let beyond = forfeit(node).filter(|_| route.is_empty());
                    let places =
                        beyond.map(|site| (site, 0)).into_iter().chain([(node, is_stop.into())]);
                    for (site, layer) in places {
                        route
                            .push(Waypoint { state: graph.layering.state(site, layer), cost: 0.0 });
                    }
                },
            );
            route.reverse();
            found.is_some()
        })
    }

    /// The depots at which the last trip stops.
    pub fn stops(&self) -> impl Iterator<Item = usize> + '_ {
        let (layering, instance) = (self.corridor.graph.layering, self.sites.variables.instance);
        let stops = self.route.iter().filter(move |waypoint| layering.layer(waypoint.state) == 1);
        stops.filter_map(move |waypoint| instance.depot_at(layering.site(waypoint.state)))
    }

    /// Offers the cut of a trip that beats the whole-number point, if there is one.
    pub(super) fn separate_trip(&mut self, sink: &mut Sink<'_>) -> bool {
        let Some(family) = self.find_trip(None) else { return false };
        let (layering, shortfall) = (self.corridor.graph.layering, self.least_spare(family) + 1);
        let entered = self.route[1..].iter().map(|waypoint| layering.site(waypoint.state));
        self.rounder.read(&mut self.sites, entered, &self.point);
        let need = self.rounder.round(shortfall, true, 0.0).unwrap_or_else(|| self.rounder.cover());
        let scope = Scope { threshold: self.asked, fact: self.fact, depth: 0 };
        let (terms, route) = (&self.rounder.terms, &self.route);
        let origin = Origin::Trip(family);
        sink(&self.sites, NewCut { terms, need, scope, route, length: 0.0, origin });
        true
    }

    /// The least power that the attacker has left on the trip with no plan. It takes more to stop it.
    fn least_spare(&self, family: usize) -> u64 {
        let (graph, variables) = (&self.corridor.graph, self.sites.variables);
        let (instance, family) = (variables.instance, graph.demand.families()[family]);
        let limit = instance.tank() + family.extra;
        let mut last = graph.layering.site(self.route[0].state);
        let (mut deficit, mut spare) = (instance.deficit(NodeId(last as u32)), u64::MAX);
        for (place, waypoint) in self.route.iter().enumerate() {
            let node = variables.node_of(graph.layering.site(waypoint.state));
            if node != last {
                let arcs = instance.outgoing(last).filter(|&(head, _)| head == node);
                deficit += arcs.map(|(_, length)| length).min().unwrap_or(0)
                    + instance.toll(node, |_| false);
            }
            if place > 0 {
                spare = spare.min(limit - deficit);
            }
            if let Some(depot) =
                instance.depot_at(node).filter(|_| graph.layering.layer(waypoint.state) == 1)
            {
                deficit = deficit.saturating_sub(instance.depots()[depot][1]);
            }
            last = node;
        }
        spare
            .min(limit - deficit - family.keep_out.need(instance, last).map_or(0, |(need, _)| need))
    }
}
