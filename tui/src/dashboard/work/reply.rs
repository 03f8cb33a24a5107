//! A plan and the attacker's best reply, worked out once so that drawing takes no search.

use standoff_core::{Length, NodeId, Outcome, Stop};
use standoff_planner::analysis::Assessment;
use standoff_planner::model::{Decimal, Problem};
use standoff_planner::output::answer::Answer;

/// Weighing a plan takes an evaluation for each facility. These bound facilities times nodes.
const QUICK: usize = 100_000;
const THOROUGH: usize = 10_000_000;

#[derive(Debug, PartialEq)]
pub struct Reply {
    /// In rising order.
    pub facilities: Vec<NodeId>,
    pub outcome: Outcome,
    pub route: Vec<Stop>,
    /// For each node, the most power that the attacker can have there.
    pub reach: Vec<Option<Length>>,
    /// What the plan takes from each budget.
    pub used: Vec<Decimal>,
    pub feasible: bool,
    /// The standoff without each facility, or nothing if that would have taken too long.
    pub without: Vec<Length>,
    /// The easiest step closer from the end of the route, and the power that it takes.
    pub next_step: Option<(NodeId, Length)>,
    /// The outcome in a sentence or two.
    pub consequence: String,
}

impl Reply {
    /// Fast enough to answer a key.
    pub fn quick(problem: &Problem, facilities: impl IntoIterator<Item = NodeId>) -> Self {
        Self::new(&Assessment::new(problem, facilities), QUICK)
    }

    /// For a plan that is final.
    pub fn thorough(problem: &Problem, facilities: impl IntoIterator<Item = NodeId>) -> Self {
        Self::new(&Assessment::new(problem, facilities), THOROUGH)
    }

    fn new(assessment: &Assessment<'_>, effort: usize) -> Self {
        let description = assessment.problem.description();
        let is_affordable = assessment.plan().len() * description.nodes.len() <= effort;
        let worth = if is_affordable { assessment.worth() } else { Vec::new() };
        Self {
            facilities: assessment.plan().iter().collect(),
            outcome: assessment.outcome,
            route: assessment.route.clone(),
            reach: assessment.reach(),
            used: (0..description.budgets.len()).map(|budget| assessment.used(budget)).collect(),
            feasible: assessment.is_feasible(),
            without: worth.iter().map(|worth| worth.standoff_without).collect(),
            next_step: assessment.next_step(),
            consequence: Answer { assessment, search: None }.consequence(),
        }
    }

    pub fn builds_on(&self, node: NodeId) -> bool {
        self.facilities.binary_search(&node).is_ok()
    }

    /// The plan with a facility added on `node`, or taken from it.
    pub fn toggled(&self, node: NodeId) -> Vec<NodeId> {
        let others = self.facilities.iter().copied().filter(|&site| site != node);
        others.chain((!self.builds_on(node)).then_some(node)).collect()
    }
}
