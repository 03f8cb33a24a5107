//! A plan, and what the attacker makes of it.

use crate::model::{Decimal, Problem};
use standoff_core::{Evaluator, Length, NodeId, Outcome, Plan, PlanBuf, Site, Stop, Word};

/// The attacker's best reply to a plan. Whatever takes further searches is a method.
pub struct Assessment<'p> {
    pub problem: &'p Problem,
    pub outcome: Outcome,
    /// From a start to where the attacker is stopped.
    pub route: Vec<Stop>,
    plan: PlanBuf<Vec<Word>>,
}

/// What one facility adds to its plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Worth {
    pub site: NodeId,
    /// The standoff of the plan without this facility.
    pub standoff_without: Length,
}

impl<'p> Assessment<'p> {
    pub fn new(problem: &'p Problem, facilities: impl IntoIterator<Item = NodeId>) -> Self {
        let mut plan = PlanBuf::new(vec![0; PlanBuf::words(problem.instance().shape().nodes())]);
        facilities.into_iter().for_each(|site| plan.set(site, true));
        let (outcome, route) = with_evaluator(problem, |evaluator| {
            let route = evaluator.route(plan.as_plan());
            (route.outcome(), route.collect())
        });
        Self { problem, outcome, route, plan }
    }

    pub fn plan(&self) -> Plan<'_> {
        self.plan.as_plan()
    }

    /// Whether a facility stands on `node`, planned or installed.
    pub fn is_defended(&self, node: NodeId) -> bool {
        let instance = self.problem.instance();
        instance.site(node) == Site::Installed
            || self.plan().contains(node) && instance.can_build(node)
    }

    /// The strength of a facility on `site`, as the user gave it.
    pub fn strength(&self, site: NodeId) -> Decimal {
        let description = self.problem.description();
        description.nodes.strength(site).or(description.scenario.strength).unwrap_or_default()
    }

    /// What the plan takes from a budget, in the user's units.
    pub fn used(&self, budget: usize) -> Decimal {
        self.problem.used(self.plan(), budget)
    }

    /// Whether the plan builds only where it may and keeps every budget, by the user's own figures.
    pub fn is_feasible(&self) -> bool {
        let mut budgets = self.problem.description().budgets.iter().enumerate();
        self.plan().iter().all(|site| self.problem.instance().can_build(site))
            && budgets.all(|(index, budget)| self.used(index) <= budget.limit)
    }

    /// What the attacker achieves if nothing is built.
    pub fn undefended(&self) -> Outcome {
        with_evaluator(self.problem, |evaluator| evaluator.evaluate(Plan::EMPTY))
    }

    /// The standoff with a facility on every open site.
    pub fn ceiling(&self) -> Length {
        with_evaluator(self.problem, |evaluator| evaluator.ceiling())
    }

    /// The worth of each facility, in the order of the nodes.
    pub fn worth(&self) -> Vec<Worth> {
        let mut rest = self.plan.clone();
        with_evaluator(self.problem, |evaluator| {
            let weigh = |site| {
                rest.set(site, false);
                let standoff_without = evaluator.evaluate(rest.as_plan()).standoff;
                rest.set(site, true);
                Worth { site, standoff_without }
            };
            self.plan().iter().map(weigh).collect()
        })
    }

    /// For each node, the most power that the attacker can have there, if it can get there.
    pub fn reach(&self) -> Vec<Option<Length>> {
        let mut reach = vec![None; self.problem.instance().shape().nodes()];
        self.visit_reach(|stop| {
            reach[stop.node.index()] = reach[stop.node.index()].max(Some(stop.power))
        });
        reach
    }

    /// See [`Evaluator::reach`].
    pub fn visit_reach(&self, visit: impl FnMut(Stop)) {
        with_evaluator(self.problem, |evaluator| evaluator.reach(self.plan(), visit));
    }

    /// The easiest step closer from where the attacker is stopped, and the power that it takes.
    pub fn next_step(&self) -> Option<(NodeId, Length)> {
        let instance = self.problem.instance();
        let toll = |node| if self.is_defended(node) { instance.strength(node).0 } else { 0 };
        let is_closer = |node| instance.distance(node).is_some_and(|d| d < self.outcome.standoff);
        let steps =
            instance.arcs_from(self.outcome.stopped_at).filter(|&(node, _)| is_closer(node));
        steps.map(|(node, length)| (node, Length(length.0 + toll(node)))).min_by_key(|step| step.1)
    }
}

fn with_evaluator<T>(problem: &Problem, work: impl FnOnce(&mut Evaluator<'_>) -> T) -> T {
    let instance = problem.instance();
    let mut memory = vec![0; Evaluator::words(instance.shape())];
    work(&mut Evaluator::new(instance, &mut memory).expect("the memory is the size asked for"))
}
