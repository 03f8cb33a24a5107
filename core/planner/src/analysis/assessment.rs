//! A plan, and what the attacker makes of it.

use super::{Merit, is_of_damage, plan_of};
use crate::model::{Decimal, Problem};
use standoff_core::{Evaluator, Length, Measure, NodeId, Outcome, Plan, PlanBuf, Site, Stop, Word};
use std::sync::OnceLock;

/// The attacker's best reply to a plan. Whatever takes further searches is a method.
pub struct Assessment<'p> {
    /// What the plan is for.
    pub problem: &'p Problem,
    /// How near the attacker gets.
    pub outcome: Outcome,
    /// From a start to where the attacker is stopped, with the middle of each edge that is a site.
    pub route: Vec<Stop>,
    plan: PlanBuf<Vec<Word>>,
    memo: Memo,
}

/// What takes work, and is wanted by each form of an answer.
#[derive(Default)]
struct Memo {
    undefended: OnceLock<Outcome>,
    approach: OnceLock<Length>,
    margin: OnceLock<Option<Length>>,
    worth: OnceLock<Vec<Worth>>,
    two_way: OnceLock<Option<Decimal>>,
    help: OnceLock<Option<Help>>,
}

/// The cheapest plan found that does better than nothing, where the budgets pay for none.
pub(crate) struct Help {
    /// What it takes of the budgets, as a percentage in words, unless they are all 0.
    pub share: Option<String>,
    pub facilities: Vec<NodeId>,
    pub merit: Merit,
    /// Whether it is proven that no lower share helps.
    pub is_least: bool,
}

/// What one facility adds to its plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Worth {
    /// Where it stands.
    pub site: NodeId,
    /// The standoff of the plan without this facility.
    pub standoff_without: Length,
    /// Its damage, if that is the objective.
    pub damage_without: Option<Decimal>,
}

impl<'p> Assessment<'p> {
    /// Plays the attacker against facilities on these sites.
    pub fn new(problem: &'p Problem, facilities: impl IntoIterator<Item = NodeId>) -> Self {
        let plan = plan_of(problem, facilities);
        let (outcome, route) = with_evaluator(problem, |evaluator| {
            let route = evaluator.route(plan.as_plan());
            (route.outcome(), route.collect())
        });
        Self { problem, outcome, route, plan, memo: Memo::default() }
    }

    /// Where it builds.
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
        *self.memo.undefended.get_or_init(|| {
            with_evaluator(self.problem, |evaluator| evaluator.evaluate(Plan::EMPTY))
        })
    }

    /// The standoff with a facility on every open site.
    pub fn ceiling(&self) -> Length {
        with_evaluator(self.problem, |evaluator| evaluator.ceiling())
    }

    pub(crate) fn merit(&self) -> Merit {
        Merit::of(self.problem, &self.outcome)
    }

    /// What no plan exceeds, whatever the budgets.
    pub(crate) fn utmost(&self) -> Merit {
        match is_of_damage(self.problem) {
            true => {
                Merit::of_damage(with_evaluator(self.problem, |evaluator| evaluator.least_damage()))
            }
            false => Merit::of_standoff(self.ceiling()),
        }
    }

    /// How near an attacker at `node` is, by the problem's measure.
    pub fn distance(&self, node: NodeId) -> Option<Length> {
        let instance = self.problem.instance();
        instance.straight_distance(node).or_else(|| instance.distance(node))
    }

    /// The standoff under the measure `edges`, whatever the problem's is.
    pub fn approach(&self) -> Length {
        let work = || with_evaluator(self.problem, |evaluator| evaluator.approach(self.plan()));
        *self.memo.approach.get_or_init(work)
    }

    /// See [`Evaluator::margin`].
    pub fn margin(&self) -> Option<Length> {
        let work = || with_evaluator(self.problem, |evaluator| evaluator.margin(self.plan()));
        *self.memo.margin.get_or_init(work)
    }

    /// Each target, with its standoff as if it were the only one, unless no way leads to it.
    pub fn target_standoffs(&self) -> Vec<(NodeId, Option<Decimal>)> {
        let targets = &self.problem.description().scenario.targets;
        if let [target] = targets[..] {
            return vec![(target, Some(self.problem.length(self.outcome.standoff)))];
        }
        let reach = self.reach();
        let standoffs = self.problem.target_standoffs(|node| reach[node.index()]).into_iter();
        standoffs.map(|(target, gap)| (target, gap.map(|gap| self.problem.length(gap)))).collect()
    }

    /// The standoff, or the damage, against an attacker that ignores directions, if that is worse.
    pub fn against_one_way_edges(&self) -> Option<Decimal> {
        let (description, own) = (self.problem.description(), self.merit().to_user(self.problem));
        let work = || {
            let can_be_worse = is_of_damage(self.problem) || own > Decimal::ZERO;
            let mut description =
                (description.directed && can_be_worse).then(|| description.clone())?;
            description.directed = false;
            let problem = Problem::new(description).ok()?;
            let outcome = with_evaluator(&problem, |evaluator| evaluator.evaluate(self.plan()));
            let other = Merit::of(&problem, &outcome).to_user(&problem);
            (if is_of_damage(&problem) { other > own } else { other < own }).then_some(other)
        };
        *self.memo.two_way.get_or_init(work)
    }

    /// The least budget that helps, which `find` is asked for only once.
    pub(crate) fn help(&self, find: impl FnOnce() -> Option<Help>) -> Option<&Help> {
        self.memo.help.get_or_init(find).as_ref()
    }

    /// The worth of each facility, in the order of the nodes.
    pub fn worth(&self) -> Vec<Worth> {
        let (problem, mut rest) = (self.problem, self.plan.clone());
        let weigh_all = |evaluator: &mut Evaluator<'_>| {
            let weigh = |site| {
                rest.set(site, false);
                let outcome = evaluator.evaluate(rest.as_plan());
                rest.set(site, true);
                let damage_without =
                    is_of_damage(problem).then(|| Merit::of(problem, &outcome).to_user(problem));
                Worth { site, standoff_without: outcome.standoff, damage_without }
            };
            self.plan().iter().map(weigh).collect::<Vec<_>>()
        };
        self.memo.worth.get_or_init(|| with_evaluator(problem, weigh_all)).clone()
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
    /// Only the measure `nodes` leaves one untaken.
    pub fn next_step(&self) -> Option<(NodeId, Length)> {
        let instance = self.problem.instance();
        if instance.measure() != Measure::Nodes {
            return None;
        }
        let toll = |node| if self.is_defended(node) { instance.strength(node).0 } else { 0 };
        let is_closer = |node| instance.distance(node).is_some_and(|d| d < self.outcome.standoff);
        let steps =
            instance.arcs_from(self.outcome.stopped_at).filter(|&(node, _)| is_closer(node));
        steps
            .map(|(node, length)| (node, Length(length.0.saturating_add(toll(node)))))
            .min_by_key(|step| step.1)
    }
}

pub(super) fn with_evaluator<T>(
    problem: &Problem,
    work: impl FnOnce(&mut Evaluator<'_>) -> T,
) -> T {
    let instance = problem.instance();
    let mut memory = vec![0; Evaluator::words(instance.shape())];
    work(&mut Evaluator::new(instance, &mut memory).expect("the memory is the size asked for"))
}
