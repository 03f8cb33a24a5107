//! The ruin of a move: which facilities it takes away.

use super::Lns;
use crate::exact::separation::corridor::Corridor;
use crate::exact::separation::dijkstra::UNSEEN;
use crate::exact::tuning::TUNING;
use crate::random::Random;
use crate::{NodeId, Plan};

impl Lns<'_> {
    /// Takes away some facilities around a random one: mostly a few, now and then nearly all.
    pub(super) fn ruin(&mut self, corridor: &mut Corridor<'_>, random: &mut Random) {
        let built = self.draft.as_plan().len();
        let Some(centre) = self.draft.as_plan().iter().nth(random.below(built)) else { return };
        let centre = corridor.graph.variables.seat(centre.index());
        let draw = random.unit() as f32;
        let count = 1 + (built as f32 * draw * draw * draw) as usize;
        let assets = corridor.graph.variables.assets;
        if !assets.is_empty() && random.below(TUNING.lns.give_up_odds) == 0 {
            self.give_up_assets(corridor, random);
        }
        if !assets.is_empty() || random.below(2) == 0 {
            self.ruin_ball(centre, count, corridor, random);
        } else {
            self.ruin_barrier(centre, count, corridor, random);
        }
    }

    /// Forfeits some assets around one that the draft saves, which frees facilities for elsewhere.
    fn give_up_assets(&mut self, corridor: &mut Corridor<'_>, random: &mut Random) {
        let (variables, plan) = (corridor.graph.variables, self.draft.as_plan());
        let is_saved = |plan: Plan<'_>, corridor: &Corridor<'_>, site: usize| {
            !plan.contains(NodeId(site as u32))
                && corridor.nearest_at(site) != UNSEEN
                && corridor.graph.is_candidate(site)
        };
        let mut saved = (variables.nodes()..variables.nodes() + variables.assets.len())
            .filter(|&site| is_saved(plan, corridor, site));
        let (all, draw) = (saved.clone().count(), random.unit() as f32);
        let Some(centre) = saved.nth(random.below(all)) else { return };
        let mut count = 1 + (all as f32 * draw * draw * draw) as usize;
        corridor.begin_ball(variables.node_of(centre));
        while count > 0
            && let Some(node) = corridor.next_in_ball(random)
        {
            if let Some(site) = variables
                .forfeit_of(node)
                .filter(|&site| is_saved(self.draft.as_plan(), corridor, site))
            {
                self.set(corridor, site, true);
                count -= 1;
            }
        }
    }

    fn ruin_ball(
        &mut self,
        centre: usize,
        mut count: usize,
        corridor: &mut Corridor<'_>,
        random: &mut Random,
    ) {
        let variables = corridor.graph.variables;
        corridor.begin_ball(variables.node_of(centre));
        while count > 0
            && let Some(node) = corridor.next_in_ball(random)
        {
            for site in variables.forfeit_of(node).into_iter().chain([node]) {
                if self.holds(corridor, site) {
                    self.set(corridor, site, false);
                    count = count.saturating_sub(1);
                }
            }
        }
    }

    /// Facilities at about the same cost from the entries, or distance from the targets, form a barrier.
    fn ruin_barrier(
        &mut self,
        centre: usize,
        count: usize,
        corridor: &mut Corridor<'_>,
        random: &mut Random,
    ) {
        let place = |node: usize| {
            let (graph, variables) = (&corridor.graph, corridor.graph.variables);
            [
                corridor.nearest_at(node) >> graph.shift,
                variables.instance.distances()[variables.node_of(node)],
            ]
        };
        let (middle, mix) = (place(centre), random.unit() as f32);
        self.queue.clear();
        for node in self.draft.as_plan().iter() {
            let [behind, ahead] = place(corridor.graph.variables.seat(node.index()));
            let apart = mix * behind.abs_diff(middle[0]) as f32
                + (1.0 - mix) * ahead.abs_diff(middle[1]) as f32;
            let blur = 1.0 + TUNING.lns.blur * random.unit() as f32;
            self.queue.push(node.index(), 1.0 / ((0.5 + apart) * blur));
        }
        for _ in 0..count {
            if let Some(node) = self.queue.pop() {
                self.set(corridor, node, false);
            }
        }
    }
}

impl Corridor<'_> {
    /// Begins to list the corridor's nodes around `centre`.
    fn begin_ball(&mut self, centre: usize) {
        self.dijkstra.clear();
        self.dijkstra.improve(self.graph.layering.state(centre, 0), 0, 0);
    }

    /// The next node of the ball, roughly by hops from its centre.
    fn next_in_ball(&mut self, random: &mut Random) -> Option<usize> {
        let state = self.dijkstra.settle()?;
        let (node, instance) = (self.site(state), self.graph.variables.instance);
        for (neighbour, _) in instance.outgoing(node).chain(instance.incoming(node)) {
            let next = self.graph.layering.state(neighbour, 0);
            if self.dijkstra.spent(next) == UNSEEN && self.nearest_at(neighbour) != UNSEEN {
                let hops = self.dijkstra.spent(state) + 4 + random.below(4) as u64;
                self.dijkstra.improve(next, hops, hops);
            }
        }
        self.work += 80;
        Some(node)
    }
}
