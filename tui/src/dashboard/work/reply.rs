//! A plan and the attacker's best reply, worked out once so that drawing takes no search.

use super::Job;
use crate::dashboard::terminal::Event;
use standoff_core::{Length, NodeId, Outcome, Stop};
use standoff_planner::analysis::{Assessment, Worth};
use standoff_planner::model::{Decimal, Problem};
use standoff_planner::output::answer::{Answer, Caution, Summary};
use std::sync::Arc;
use std::sync::mpsc::Sender;

/// The evaluations, times the nodes, that the dearer figures may each take.
const QUICK: usize = 100_000;
const THOROUGH: usize = 20_000_000;
/// The evaluations that finding a margin takes at most.
const BISECTION: usize = 64;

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
    /// The standoff, were it measured on edges.
    pub approach: Length,
    /// Absent if it would have taken too long. It is infinite if no power would do.
    pub margin: Option<Length>,
    /// Of each facility, or of none if that would have taken too long.
    pub worth: Vec<Worth>,
    /// The nodes of value under the objective damage: those that are lost, and then the dearest, first.
    pub values: Vec<(NodeId, Decimal)>,
    /// Each target's own standoff under the other objective, the least first.
    pub targets: Vec<(NodeId, Option<Decimal>)>,
    /// The easiest step closer from the end of the route, and the power that it takes.
    pub next_step: Option<(NodeId, Length)>,
    /// The outcome in a sentence or two.
    pub consequence: String,
    pub cautions: Vec<Caution>,
}

impl Reply {
    /// Fast enough to answer a key.
    pub fn quick(problem: &Problem, facilities: impl IntoIterator<Item = NodeId>) -> Self {
        Self::new(&Assessment::new(problem, facilities), None, QUICK)
    }

    /// For a plan that is final: the user's own, or the one with which `search` ended.
    pub fn thorough(
        problem: &Problem,
        facilities: impl IntoIterator<Item = NodeId>,
        search: Option<Summary>,
    ) -> Self {
        Self::new(&Assessment::new(problem, facilities), search, THOROUGH)
    }

    fn new(assessment: &Assessment<'_>, search: Option<Summary>, effort: usize) -> Self {
        let (description, answer) =
            (assessment.problem.description(), Answer { assessment, search });
        let affords = |evaluations: usize| evaluations * description.nodes.len() <= effort;
        let (reach, mut values, mut targets) = (assessment.reach(), Vec::new(), Vec::new());
        if super::Score::of(assessment.problem).is_damage {
            values = description.valued();
            values.sort_by_key(|&(node, value)| {
                (reach[node.index()].is_none(), std::cmp::Reverse(value))
            });
        } else {
            targets = assessment.target_standoffs();
            targets.sort_by_key(|&(_, standoff)| (standoff.is_none(), standoff));
        }
        Self {
            facilities: assessment.plan().iter().collect(),
            outcome: assessment.outcome,
            route: assessment.route.clone(),
            used: (0..description.budgets.len()).map(|budget| assessment.used(budget)).collect(),
            feasible: assessment.is_feasible(),
            approach: assessment.approach(),
            margin: affords(BISECTION).then(|| assessment.margin().unwrap_or(Length::INFINITE)),
            worth: if affords(assessment.plan().len()) { assessment.worth() } else { Vec::new() },
            next_step: assessment.next_step(),
            consequence: answer.consequence(),
            cautions: answer.cautions(),
            reach,
            values,
            targets,
        }
    }

    pub fn builds_on(&self, node: NodeId) -> bool {
        self.facilities.binary_search(&node).is_ok()
    }

    pub fn reaches(&self, node: NodeId) -> bool {
        self.reach[node.index()].is_some()
    }

    /// The plan with a facility added on `node`, or taken from it.
    pub fn toggled(&self, node: NodeId) -> Vec<NodeId> {
        let others = self.facilities.iter().copied().filter(|&site| site != node);
        others.chain((!self.builds_on(node)).then_some(node)).collect()
    }
}

/// A plan of the user's. The reply to it is there at once, and its dearer figures follow.
pub struct Trial {
    quick: Arc<Reply>,
    pub thorough: Option<Job<Arc<Reply>>>,
}

impl Trial {
    pub fn new(problem: &Arc<Problem>, facilities: Vec<NodeId>, events: &Sender<Event>) -> Self {
        let (quick, problem) = (Reply::quick(problem, facilities.clone()), Arc::clone(problem));
        let is_whole = quick.margin.is_some() && quick.worth.len() == facilities.len();
        let thorough = (!is_whole).then(|| {
            Job::spawn(events, move |outbox| {
                outbox.send(Arc::new(Reply::thorough(&problem, facilities, None)));
                Ok(())
            })
        });
        Self { quick: Arc::new(quick), thorough }
    }

    pub fn reply(&self) -> &Arc<Reply> {
        self.thorough.as_ref().and_then(Job::latest).unwrap_or(&self.quick)
    }
}
