//! The answer to `--require`: what the plan costs, and why none will do.

use super::{Answer, bill};
use crate::analysis::Assessment;
use standoff_core::{NodeId, Objective};
use standoff_model::phrase::{self, Gazetteer, Vocabulary};
use standoff_model::{Decimal, Problem, Rounding, Score};

/// How a plan stands to what is required.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Outlay {
    /// The least standoff, or the most damage, that was asked for.
    pub required: Decimal,
    /// Whether the plan achieves that. If a search's plan does not, none does.
    #[serde(rename = "meets_requirement")]
    pub is_met: bool,
    /// What the plan costs; or its load, if the budgets have limits.
    pub cost: Decimal,
    /// No plan that meets the requirement costs less. Only a search that met it has one.
    pub cost_bound: Option<Decimal>,
}

impl Answer<'_> {
    /// What the plan costs beside what is required, if anything is.
    pub fn outlay(&self) -> Option<Outlay> {
        let (assessment, problem) = (self.assessment, self.assessment.problem);
        let required = problem.required()?;
        let (is_met, cost) =
            (assessment.score() >= required, problem.outlay(assessment.plan().iter()));
        let cost_bound = self.search.filter(|_| is_met).map(|search| {
            if search.progress.is_preferred {
                cost
            } else {
                assessment.known_outlay_bound().min(cost)
            }
        });
        Some(Outlay { required: required.value(), is_met, cost, cost_bound })
    }

    pub(super) fn headline_for(&self, required: Score) -> String {
        let (score, problem) = (self.assessment.score(), self.assessment.problem);
        let (title, name) = (score.title(), score.name());
        let (Some(outlay), Some(_)) = (self.outlay(), self.search) else {
            let verdict = if score >= required { "meets" } else { "misses" };
            return format!(
                "{title} {score} with this plan, which {verdict} the required {required}."
            );
        };
        let price = price(problem, &self.assessment.plan().iter().collect::<Vec<_>>());
        match outlay.cost_bound {
            None => format!(
                "No plan gives the required {name} of {required}. The best that any gives is {score}, \
                 for {price}."
            ),
            Some(bound) if bound == outlay.cost => {
                format!("{title} {score} for {price}, proven cheapest for the required {required}.")
            }
            Some(bound) => format!(
                "{title} {score} for {price}, not proven cheapest: the required {required} takes at \
                 least {}.",
                if problem.has_limits() {
                    share(bound, Rounding::Down)
                } else {
                    format!("{bound:#}")
                }
            ),
        }
    }

    /// Why no plan meets the requirement, if a search has shown that.
    pub fn obstacle(&self) -> Option<String> {
        let required = self.search.and(self.outlay()).filter(|outlay| !outlay.is_met)?.required;
        let problem = self.assessment.problem.searched();
        let fortified = Assessment::new(problem, problem.instance().open_sites());
        let lost = || phrase::places(problem.description(), &fortified.lost(), "and");
        let Vocabulary { attacker, facility, .. } = self.words();
        Some(match problem.description().scenario.objective {
            Objective::Standoff => too_near(&fortified, required),
            Objective::Exposure => {
                format!("Even with all that is allowed, a path stays open to {}.", lost())
            }
            _ if self.storm().is_some() => {
                format!("Even with a {facility} on every open site, the water takes {}.", lost())
            }
            _ if fortified.lost().is_empty() => {
                format!("Some edges are lost even with a {facility} on every open site.")
            }
            _ => {
                format!(
                    "Even with a {facility} on every open site, the {attacker} reaches {}.",
                    lost()
                )
            }
        })
    }
}

fn too_near(fortified: &Assessment<'_>, required: Decimal) -> String {
    let (problem, description) = (fortified.problem, fortified.problem.description());
    let (names, starts) = (Gazetteer::new(description), &description.scenario.starts);
    let words @ Vocabulary { attacker, facility, .. } = Vocabulary::of(description);
    let distances = fortified.own_distances(starts).into_iter().zip(starts);
    let nearest = distances.filter_map(|(distance, &start)| Some((distance?, start))).min();
    let mut reasons =
        Vec::from_iter(nearest.filter(|it| it.0 < required).map(|(distance, start)| {
            let (distance, start) =
                (phrase::distance(description, distance), names.in_sentence(start));
            format!("The {attacker} may set out only {distance} away, at {start}.")
        }));
    let [first, last] =
        [fortified.route.first(), fortified.route.last()].map(|it| it.map(|it| it.node));
    if let Some((first, last)) = first.zip(last).filter(|(a, b)| reasons.is_empty() || a != b) {
        let passed = fortified.route.iter().filter(|stop| fortified.is_defended(stop.node)).count();
        let (from, gap) =
            (names.in_sentence(first), phrase::length(problem, fortified.outcome.standoff));
        let way = match names.in_sentence(last) {
            last if fortified.score().is_defeat() => {
                format!("From {from}, the {attacker} gets to {last}")
            }
            _ if first == last => format!("From {from}, the {attacker} gets within {gap}"),
            last => format!("From {from}, the {attacker} gets within {gap} by way of {last},"),
        };
        let facilities = words.count(passed);
        reasons.push(match (passed, description.scenario.spare) {
            (0, _) => format!("{way} before it meets any site where a {facility} may stand."),
            (_, 0) => {
                format!("{way} even through all that can be built there, which is {facilities}.")
            }
            _ => format!("{way} where there is room for only {facilities}, which may fail."),
        });
    }
    reasons.join(" ")
}

/// How many facilities the budget allows, if it is only a count. People are then told of counts, and
/// not of shares.
pub(crate) fn counted_budget(problem: &Problem) -> Option<Decimal> {
    let [only] = &problem.description().budgets[..] else { return None };
    Some(only.limit).filter(|&it| !only.has_costs() && it >= Decimal::ONE && !it.is_infinite())
}

/// `7 facilities (width: 41)`, or `87.5% of the budget`.
pub(crate) fn price(problem: &Problem, sites: &[NodeId]) -> String {
    match problem.has_limits() && counted_budget(problem).is_none() {
        true => share(problem.outlay(sites.iter().copied()), Rounding::Up),
        false => bill(problem, sites),
    }
}

fn share(load: Decimal, rounding: Rounding) -> String {
    let percent =
        load.count(-3, rounding).map_or(load * 100.into(), |tenths| Decimal::new(tenths, -1));
    format!("{percent:#}% of the budget")
}
