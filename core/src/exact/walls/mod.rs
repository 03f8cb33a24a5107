//! Damage against walls, by branch and bound on minimum cuts.
//!
//! Where no facility can be passed and nothing else stops the attacker, a plan is a cut, and its damage
//! is the value on the attacker's side. With a *price* on the one budget, a minimum cut finds the least
//! damage plus priced cost, which bounds the damage of every plan within the budget. The tree divides on
//! whether a node is lost. All of it is in whole numbers.

mod flow;
mod layout;
mod network;
mod plans;
mod pricing;
mod search;
mod survey;
#[cfg(all(test, feature = "walls"))]
mod tests;

use super::Exact;
use super::cases::Subproblem;
use super::goal::Aim;
use super::jobs::JobStage;
use super::proof::{Inference, ProofLog};
use super::tree::TreeStatus;
use super::tuning::TUNING;
pub use layout::Walls;
use search::Question;

impl Exact<'_> {
    /// Takes a step of the search for walls. Returns false if that does not suit the goal.
    pub(super) fn advance_walls(&mut self) -> bool {
        let goal = self.separator.goal;
        // A team's helpers keep to the other methods, whose plans and bounds the leader hears.
        if self.is_helper || goal.aim == Aim::Margin || !self.has_walls() {
            return false;
        }
        self.stage = JobStage::Root;
        let level = self.incumbent.level;
        let status = self.search_walls(level + 1, &mut ProofLog(None));
        if status == TreeStatus::Feasible {
            let evaluator = &mut self.separator.evaluator;
            let is_better = self.incumbent.offer(self.lns.draft.as_plan(), goal, evaluator);
            debug_assert!(is_better);
            self.incumbent.show(goal, evaluator);
        }
        // A cut buys no control, so it bounds nothing.
        let shape = self.instance.shape();
        if shape.has_controls() {
            let most = TUNING.walls.guide_work * (shape.nodes() + shape.edges()) as u64;
            if status == TreeStatus::Infeasible || goal.aim == Aim::Cost || self.work() > most {
                self.walls.retire();
                self.stage = JobStage::Choose;
            }
            self.update_bound();
            return true;
        }
        let threshold = match status {
            TreeStatus::Infeasible => level + 1,
            _ if goal.aim == Aim::Cost => u64::MAX,
            _ => (goal.total + 1 - self.walls.least_damage()).max(self.incumbent.level + 1),
        };
        self.cases.refute(Subproblem { threshold, case: 0 });
        self.update_bound();
        true
    }

    /// Whether the instance is one of walls. The first call lays out their network.
    pub(super) fn has_walls(&mut self) -> bool {
        let separator = &mut self.separator;
        let (variables, work) = (separator.sites.variables, &mut separator.corridor.work);
        cfg!(feature = "walls") && self.walls.prepare(variables, &mut separator.evaluator, work)
    }

    /// Goes on looking for a plan that reaches `threshold`, and leaves one in the draft.
    pub(super) fn search_walls(&mut self, threshold: u64, log: &mut ProofLog<'_>) -> TreeStatus {
        let goal = self.separator.goal;
        let question = Question {
            limit: self.most_cost(),
            damage: goal.demand(self.instance, threshold).damage,
            is_depth_first: log.0.is_some(),
        };
        let (draft, work) = (&mut self.lns.draft, &mut self.separator.corridor.work);
        self.separator.corridor.graph.demand.damage = question.damage;
        self.walls.with(|search| {
            let before = search.tally.branches;
            if search.pose(question) {
                log.write(Inference::Walls);
            }
            let status = search.advance(draft, &mut self.random, work, log);
            self.tree.nodes += search.tally.branches - before;
            status
        })
    }

    /// The most that a better plan may cost.
    fn most_cost(&self) -> u64 {
        match self.separator.goal.aim {
            Aim::Cost => self.instance.used(self.incumbent.best.as_plan(), 0).0 - 1,
            _ => self.instance.limits()[0],
        }
    }
}
