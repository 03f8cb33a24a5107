//! From cuts to plans.

use super::flow::Flow;
use super::network::SOURCE;
use super::pricing::Cut;
use crate::list::NONE;
use crate::{NodeId, Plan, PlanBuf, Word};

impl Flow<'_> {
    /// The nodes that only the cut beyond the budget saves fall into pieces that do not touch. Adds those
    /// to the `cut` within it that the `limit` pays for, and returns the damage.
    pub fn round(&mut self, mut cut: Cut, limit: u64, work: &mut u64) -> u64 {
        self.unvisit(0);
        for seed in 0..self.network.vertices.len() as u32 {
            if !self.network.vertices[seed as usize].is_undecided() {
                continue;
            }
            let first = self.queue.len();
            let (mut done, mut value, mut built, mut spared) = (first, 0, 0_u64, 0);
            self.visit(seed, 0);
            while let Some(&vertex) = self.queue.get(done) {
                (done, value) = (done + 1, value + self.network.vertices[vertex as usize].value);
                for index in self.network.arcs_of(vertex) {
                    let arc = self.network.arcs[index];
                    match self.network.vertices[arc.head as usize].is_lost {
                        [1, 0] => self.visit(arc.head, 0),
                        [1, _] => {
                            built = built.saturating_add(self.network.walls[arc.twin as usize].cost)
                        }
                        _ => spared += self.network.walls[index].cost,
                    }
                    *work += 4;
                }
            }
            let cost = (cut.cost - spared).saturating_add(built);
            if cost <= limit {
                cut = Cut { damage: cut.damage - value, cost };
                let piece = self.queue[first..].iter();
                piece.for_each(|&vertex| self.network.vertices[vertex as usize].is_lost[0] = 0);
            }
        }
        cut.damage
    }

    /// Builds on the last cut within the budget, but only where that saves something.
    pub fn draw_plan(&mut self, plan: &mut PlanBuf<&mut [Word]>, work: &mut u64) {
        self.fence(plan, &|vertex| self.network.vertices[vertex as usize].is_lost[0] == 1);
        self.unvisit(0);
        self.visit(SOURCE, 0);
        self.spread(0, plan.as_plan(), false, work);

        // A wall stays if there is value behind it. If not, the attacker may as well go there.
        let mut done = 0;
        while let Some(&vertex) = self.queue.get(done) {
            for index in self.network.arcs_of(vertex) {
                let (site, first) = (NodeId(self.network.walls[index].site), self.queue.len());
                if site.0 != NONE && plan.as_plan().contains(site) {
                    self.visit(self.network.arcs[index].head, 0);
                    let is_needed = self.spread(first, plan.as_plan(), true, work);
                    self.unvisit(if is_needed { first } else { self.queue.len() });
                    plan.set(site, is_needed);
                }
            }
            done += 1;
        }
        // A branch may take a node to be lost that the attacker never gets to.
        self.fence(plan, &|vertex| self.levels[vertex as usize] != NONE);
        *work += 3 * self.network.arcs.len() as u64;
    }

    /// Goes on from the queue's `first` vertex through open arcs. Returns true if it `stops` at one of value.
    fn spread(&mut self, mut first: usize, plan: Plan<'_>, stops: bool, work: &mut u64) -> bool {
        while let Some(&vertex) = self.queue.get(first) {
            if stops && self.network.vertices[vertex as usize].value > 0 {
                return true;
            }
            for index in self.network.arcs_of(vertex) {
                if self.network.walls[index].is_open(plan) {
                    self.visit(self.network.arcs[index].head, 0);
                }
            }
            (first, *work) = (first + 1, *work + 15);
        }
        false
    }

    /// Builds on the arcs out of the vertices that are lost, and nowhere else.
    fn fence(&self, plan: &mut PlanBuf<&mut [Word]>, is_lost: &dyn Fn(u32) -> bool) {
        let network = &self.network;
        let lost = (0..network.vertices.len() as u32).filter(|&vertex| is_lost(vertex));
        plan.copy_from(Plan::EMPTY);
        for index in lost.flat_map(|vertex| network.arcs_of(vertex)) {
            if !is_lost(network.arcs[index].head) && network.walls[index].site != NONE {
                plan.set(NodeId(network.walls[index].site), true);
            }
        }
    }
}
