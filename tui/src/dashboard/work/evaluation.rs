//! A plan and the attacker's best reply, worked out once so that drawing takes no search.

use standoff_planner::{
    Answer, Assessment, Caution, Decimal, Gauge, Length, NodeId, Outcome, Outlay, Planner, Problem,
    Score, Stop, Summary, Worth,
};
use std::sync::Arc;

/// The evaluations, times the nodes, that the dearer figures may each take.
const QUICK: usize = 100_000;
const THOROUGH: usize = 20_000_000;
/// The evaluations that finding a margin takes at most.
const BISECTION: usize = 64;

/// A search's last plan with its barriers moved in, on a network that has a node for each.
pub struct Settled {
    pub planner: Planner,
    pub evaluation: Arc<Evaluation>,
}

impl Settled {
    /// There is none unless barriers may stand anywhere.
    pub fn new(planner: &Planner, plan: &[NodeId], search: Summary) -> Option<Self> {
        let found =
            planner.problem().has_stations().then(|| planner.evaluate_sites(plan.to_vec()))?;
        let solution = found.with_search(search);
        let Answer { assessment, search } = solution.answer();
        let evaluation = Arc::new(Evaluation::new(assessment, search, THOROUGH));
        Some(Self { planner: solution.planner().clone(), evaluation })
    }
}

pub struct Evaluation {
    /// In rising order.
    pub facilities: Vec<NodeId>,
    /// Where they stand, in rising order: for a control, on each of its sites.
    pub standing: Vec<NodeId>,
    /// The nodes of value that are lost, in rising order. Under exposure, the starts that have a path.
    lost: Vec<NodeId>,
    pub outcome: Outcome,
    pub score: Score,
    pub route: Vec<Stop>,
    /// For each node, the most power that the attacker can have there.
    pub reach: Vec<Option<Length>>,
    /// In a storm, the water that leaves each node, and that at each place.
    pub water: Vec<Decimal>,
    pub gauges: Vec<Gauge>,
    /// What the plan takes from each budget.
    pub used: Vec<Decimal>,
    pub feasible: bool,
    /// The standoff, were it measured on edges.
    pub approach: Length,
    /// Absent if it would have taken too long. It is infinite if no power would do.
    pub margin: Option<Length>,
    /// The facilities in the order of their numbers, each with its worth. If that would have taken too
    /// long, they have neither.
    pub listed: Vec<(NodeId, Option<Worth>)>,
    /// The nodes of value under the objective damage: those that are lost, and then the dearest, first.
    pub values: Vec<(NodeId, Decimal)>,
    /// Each target's own standoff under the other objective, the least first.
    pub targets: Vec<(NodeId, Option<Decimal>)>,
    /// The easiest step closer from the end of the route, and the power that it takes.
    pub next_step: Option<(NodeId, Length)>,
    /// What is said first, if something is required.
    pub headline: Option<(String, Outlay)>,
    /// The outcome in a sentence or two.
    pub consequence: String,
    pub cautions: Vec<Caution>,
}

impl Evaluation {
    /// With nothing built, and nothing more than the map needs.
    pub fn undefended(problem: &Problem) -> Self {
        Self::new(&Assessment::new(problem, []), None, 0)
    }

    /// With the dearer figures only where they are cheap.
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
        let (mut standing, mut lost) = (Vec::from_iter(assessment.sites()), Vec::new());
        standing.sort_unstable();
        if description.counts_damage() {
            lost = assessment.lost();
            values = description.valued();
            values.sort_by_key(|&(node, value)| {
                (lost.binary_search(&node).is_err(), std::cmp::Reverse(value))
            });
        } else {
            targets = assessment.target_standoffs();
            targets.sort_by_key(|&(_, standoff)| (standoff.is_none(), standoff));
        }
        Self {
            facilities: assessment.plan().iter().collect(),
            standing,
            lost,
            outcome: assessment.outcome,
            score: assessment.problem.score(&assessment.outcome),
            route: assessment.route.clone(),
            used: (0..description.budgets.len()).map(|budget| assessment.used(budget)).collect(),
            water: assessment.problem.water(assessment.plan()),
            gauges: assessment.gauges().into(),
            feasible: assessment.is_feasible(),
            approach: assessment.approach(),
            margin: affords(BISECTION).then(|| assessment.margin().unwrap_or(Length::INFINITE)),
            listed: match affords(assessment.plan().len()) {
                true => answer.ranked(),
                false => assessment.plan().iter().map(|site| (site, None)).collect(),
            },
            next_step: assessment.next_step(),
            headline: answer.outlay().map(|outlay| (answer.headline(), outlay)),
            consequence: answer.obstacle().unwrap_or_else(|| answer.consequence()),
            cautions: match effort {
                0 => Vec::new(),
                QUICK => answer.cautions_on_the_network(),
                _ => answer.cautions(),
            },
            reach,
            values,
            targets,
        }
    }

    /// Where the route ends, unless there is none, as in a storm.
    pub fn end(&self) -> Option<NodeId> {
        self.route.first().and(Some(self.outcome.stopped_at))
    }

    /// Whether each facility's worth is known, and so its number.
    pub fn is_weighed(&self) -> bool {
        self.listed.iter().all(|(_, worth)| worth.is_some())
    }

    /// The place in the list of the facility that is built on `site`.
    pub fn row_of(&self, site: NodeId) -> Option<usize> {
        self.listed.iter().position(|&(listed, _)| listed == site)
    }

    pub fn builds_on(&self, node: NodeId) -> bool {
        self.standing.binary_search(&node).is_ok()
    }

    pub fn loses(&self, node: NodeId) -> bool {
        self.lost.binary_search(&node).is_ok()
    }
}

/// `facilities` with one added on `node`, or taken from it.
pub fn toggled(facilities: &[NodeId], node: NodeId) -> Vec<NodeId> {
    let others = facilities.iter().copied().filter(|&site| site != node);
    others.chain((!facilities.contains(&node)).then_some(node)).collect()
}
