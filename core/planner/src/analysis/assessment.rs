//! A plan, and what the attacker makes of it.

use super::appraisal::Figures;
use super::worth::nearest;
use standoff_core::{Length, Measure, NodeId, Outcome, Plan, PlanBuf, Stop, Word};
use standoff_model::{Decimal, Gauge, Problem, Rounding, Scenario, Score};
use std::sync::{Arc, OnceLock};

/// The attacker's best reply to a plan. Whatever takes further searches is a method.
pub struct Assessment<'p> {
    /// What the plan is for.
    pub problem: &'p Problem,
    /// How near the attacker gets.
    pub outcome: Outcome,
    /// From a start to where the attacker is stopped, with the middle of each edge that is a site.
    pub route: Vec<Stop>,
    pub(super) plan: PlanBuf<Vec<Word>>,
    pub(super) figures: Figures,
    approach: OnceLock<Length>,
    reach: OnceLock<Arc<[Option<Length>]>>,
    played_reach: OnceLock<Arc<[Option<Length>]>>,
    pub(super) gauges: Vec<Gauge>,
}

impl<'p> Assessment<'p> {
    /// Plays the attacker against facilities on these sites.
    pub fn new(problem: &'p Problem, facilities: impl IntoIterator<Item = NodeId>) -> Self {
        let plan = problem.plan_of(facilities);
        let reach = OnceLock::new();
        let (outcome, route) = problem.with_attacker(|evaluator| {
            // A storm takes no route through the user's nodes.
            if problem.description().scenario.storm.is_some() {
                _ = reach.set(vec![None; problem.description().nodes.len()].into());
                return (evaluator.evaluate(plan.as_plan()), Vec::new());
            }
            // Trips with several stops are dear to work out again.
            let route = if problem.as_given().stops() > 1 {
                let mut powers = vec![None; problem.as_given().shape().nodes()];
                let route =
                    evaluator.reach_and_route(plan.as_plan(), |stop| note(&mut powers, stop));
                _ = reach.set(powers.into());
                route
            } else {
                evaluator.route(plan.as_plan())
            };
            (route.outcome(), route.collect())
        });
        let outcome = problem.with_damage(outcome, plan.as_plan());
        let gauges = problem.gauges(plan.as_plan());
        let (figures, approach, played_reach) = Default::default();
        Self { problem, outcome, route, plan, figures, approach, reach, played_reach, gauges }
    }

    /// Where it builds.
    pub fn plan(&self) -> Plan<'_> {
        self.plan.as_plan()
    }

    /// Whether a facility stands on `node`, be it planned, installed or a control's.
    pub fn is_defended(&self, node: NodeId) -> bool {
        self.problem.instance().is_defended(node, self.plan())
    }

    /// Where the plan's item `site` puts a facility: on each site of a control, or else on itself.
    pub fn sites_of(&self, site: NodeId) -> impl Iterator<Item = NodeId> + Clone + use<'p> {
        self.problem.sites_of(site)
    }

    /// Those of the whole plan, item by item.
    pub fn sites(&self) -> impl Iterator<Item = NodeId> {
        self.plan().iter().flat_map(|site| self.sites_of(site))
    }

    /// The strength of a facility on `site`, as the user gave it. For a control it is the least.
    pub fn strength(&self, site: NodeId) -> Decimal {
        let own = |site| self.problem.description().strength(site);
        self.sites_of(site).filter_map(own).min().unwrap_or_default()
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
        self.problem.undefended()
    }

    /// The standoff with a facility on every open site.
    pub fn ceiling(&self) -> Length {
        let searched = self.problem.searched();
        let ceiling = searched.length(searched.fortified().standoff);
        Length(self.problem.scales().length.to_core(ceiling, Rounding::Up))
    }

    /// The standoff or the damage, whichever is the objective.
    pub fn score(&self) -> Score {
        self.problem.score(&self.outcome)
    }

    /// How far each of the `nodes` itself is from the nearest target, by the problem's measure.
    pub(crate) fn own_distances(&self, nodes: &[NodeId]) -> Vec<Option<Decimal>> {
        let (problem, nodes) = (self.problem, nodes.iter().copied());
        let is_straight = problem.as_given().measure() == Measure::Straight;
        let straight =
            is_straight.then(|| problem.description().straight_distances_of(nodes.clone()));
        let along = || nodes.map(|node| Some(problem.length(problem.as_given().distance(node)?)));
        straight.and_then(Result::ok).unwrap_or_else(|| along().collect())
    }

    /// How near an attacker at `node` is, by the problem's measure.
    pub fn distance(&self, node: NodeId) -> Option<Length> {
        let instance = self.problem.as_given();
        instance.straight_distance(node).or_else(|| instance.distance(node))
    }

    /// The standoff under the measure `edges`, whatever the problem's is.
    pub fn approach(&self) -> Length {
        let instance = self.problem.as_given();
        *self.approach.get_or_init(|| match instance.measure() {
            Measure::Edges => self.outcome.standoff,
            _ if instance.stops() > 1 => {
                let reached = instance.nodes().zip(self.powers().iter());
                let gaps = reached.filter_map(|(node, &power)| {
                    Some(nearest(instance, Measure::Edges, node, power?))
                });
                gaps.fold(Length::INFINITE, Length::min)
            }
            _ => self.problem.with_attacker(|evaluator| evaluator.approach(self.plan())),
        })
    }

    /// Each target, with its standoff as if it were the only one, unless no way leads to it.
    pub fn target_standoffs(&self) -> Vec<(NodeId, Option<Decimal>)> {
        let Scenario { targets, storm: None, .. } = &self.problem.description().scenario else {
            return Vec::new();
        };
        if let [target] = targets[..] {
            return vec![(target, Some(self.problem.length(self.outcome.standoff)))];
        }
        let reach = self.powers();
        let standoffs = self.problem.target_standoffs(|node| reach[node.index()]).into_iter();
        standoffs.map(|(target, gap)| (target, gap.map(|gap| self.problem.length(gap)))).collect()
    }

    /// For each node, the most power that the attacker can have there, if it can get there.
    pub fn reach(&self) -> Vec<Option<Length>> {
        self.powers().to_vec()
    }

    pub(crate) fn powers(&self) -> &Arc<[Option<Length>]> {
        self.reach.get_or_init(|| {
            let mut reach = vec![None; self.problem.as_given().shape().nodes()];
            self.visit_reach(|stop| note(&mut reach, stop));
            reach.into()
        })
    }

    /// The same in the game that the core plays, where that is on another network.
    pub(super) fn played_powers(&self) -> &Arc<[Option<Length>]> {
        match self.problem.is_reduced() {
            true => {
                self.played_reach.get_or_init(|| self.problem.played_powers(self.plan()).into())
            }
            false => self.powers(),
        }
    }

    /// See [`Evaluator::reach`](standoff_core::Evaluator::reach).
    pub fn visit_reach(&self, visit: impl FnMut(Stop)) {
        if self.problem.description().scenario.storm.is_none() {
            self.problem.with_attacker(|evaluator| evaluator.reach(self.plan(), visit));
        }
    }

    /// The easiest step closer from where the attacker is stopped, and the power that it takes.
    /// Only the measure `nodes` leaves one untaken.
    pub fn next_step(&self) -> Option<(NodeId, Length)> {
        let instance = self.problem.as_given();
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

fn note(reach: &mut [Option<Length>], stop: Stop) {
    reach[stop.node.index()] = reach[stop.node.index()].max(Some(stop.power));
}
