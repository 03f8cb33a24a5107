//! The answer for scripts. Keys may be added, but never renamed or removed.

use super::{Answer, Caution, Ending, Summary};
use crate::analysis::{Merit, Worth, is_of_damage};
use serde::Serialize;
use standoff_core::NodeId;
use standoff_model::choice::Choice;
use standoff_model::{Decimal, Problem};

/// The latest version of a result. Version 1 is written wherever the instance has that version.
pub(crate) const VERSION: u64 = 2;

#[derive(Serialize)]
struct Json<'a> {
    version: u64,
    measure: &'static str,
    objective: &'static str,
    standoff: Decimal,
    #[serde(flatten)]
    losses: Option<Losses<'a>>,
    #[serde(flatten)]
    search: Option<SearchJson>,
    approach: Decimal,
    /// Null would say that no power is enough, so it is left out if it is not known.
    #[serde(skip_serializing_if = "Option::is_none")]
    margin: Option<Option<Decimal>>,
    feasible: bool,
    facilities: Vec<&'a str>,
    budgets: Vec<BudgetJson<'a>>,
    targets: Vec<TargetJson<'a>>,
    route: Vec<&'a str>,
    power_left: Vec<Decimal>,
    recharged: bool,
    recharged_at: Vec<&'a str>,
    cautions: Vec<Caution>,
    #[serde(skip_serializing_if = "Option::is_none")]
    worth: Option<Vec<WorthJson<'a>>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    undone: Vec<&'static str>,
}

#[derive(Serialize)]
struct Losses<'a> {
    damage: Decimal,
    lost: Vec<&'a str>,
    saved: Vec<&'a str>,
}

#[derive(Serialize)]
struct SearchJson {
    upper_bound: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    lower_bound: Option<Decimal>,
    status: &'static str,
    #[serde(flatten)]
    preference: Option<Preference>,
    ending: Ending,
    algorithm: &'static str,
    seed: u64,
    steps: u64,
    digest: String,
    solver_seconds: f64,
}

#[derive(Serialize)]
struct Preference {
    prefer: &'static str,
    preference_proven: bool,
}

#[derive(Serialize)]
struct BudgetJson<'a> {
    name: &'a str,
    used: Decimal,
    limit: Decimal,
}

#[derive(Serialize)]
struct TargetJson<'a> {
    id: &'a str,
    standoff: Option<Decimal>,
}

#[derive(Serialize)]
struct WorthJson<'a> {
    id: &'a str,
    standoff_without: Decimal,
    #[serde(skip_serializing_if = "Option::is_none")]
    damage_without: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    saves: Option<Vec<&'a str>>,
}

impl Answer<'_> {
    /// One object. Each facility's worth, and the least budget that would help, take searches of
    /// their own, so they are there only `with_worth`.
    pub fn to_json(&self, with_worth: bool) -> serde_json::Result<String> {
        let (assessment, problem) = (self.assessment, self.assessment.problem);
        let description = problem.description();
        let ids = |nodes: &[NodeId]| nodes.iter().map(|&node| problem.id(node)).collect();
        let budgets = description.budgets.iter().enumerate().map(|(index, budget)| BudgetJson {
            name: &budget.name,
            used: assessment.used(index),
            limit: budget.limit,
        });
        let worth = |worth: Worth| WorthJson {
            id: problem.id(worth.site),
            standoff_without: problem.length(worth.standoff_without),
            damage_without: worth.damage_without,
            saves: is_of_damage(problem).then(|| ids(&assessment.saved_by(worth.site))),
        };
        let targets = assessment.target_standoffs().into_iter();
        let json = Json {
            version: if description.is_classic() { 1 } else { VERSION },
            measure: description.scenario.measure.name(),
            objective: description.scenario.objective.name(),
            standoff: problem.length(assessment.outcome.standoff),
            losses: assessment.damage().map(|damage| Losses {
                damage,
                lost: ids(&assessment.lost()),
                saved: ids(&assessment.saved()),
            }),
            search: self.search.map(|summary| search(problem, summary)),
            approach: problem.length(assessment.approach()),
            margin: assessment
                .known_margin()
                .map(|known| known.map(|margin| problem.length(margin))),
            feasible: assessment.is_feasible(),
            facilities: assessment.plan().iter().map(|site| problem.id(site)).collect(),
            budgets: budgets.collect(),
            targets: targets
                .map(|(node, standoff)| TargetJson { id: problem.id(node), standoff })
                .collect(),
            route: assessment.junctions().map(|stop| problem.id(stop.node)).collect(),
            power_left: assessment.junctions().map(|stop| problem.length(stop.power)).collect(),
            recharged: assessment.outcome.recharged,
            recharged_at: assessment.recharged_at().map(|node| problem.id(node)).collect(),
            cautions: self.cautions_for(with_worth),
            worth: with_worth.then(|| {
                assessment
                    .known_worth()
                    .into_iter()
                    .filter_map(|(_, known)| known)
                    .map(worth)
                    .collect()
            }),
            undone: self.undone(with_worth).into_iter().map(|(key, _)| key).collect(),
        };
        Ok(serde_json::to_string_pretty(&json)? + "\n")
    }
}

fn search(problem: &Problem, summary: Summary) -> SearchJson {
    let Summary { algorithm, seed, progress, seconds, ending } = summary;
    let bound = Merit::range(problem, &progress)[1].amount();
    let preference = (problem.description().scenario.prefer).map(|prefer| Preference {
        prefer: prefer.name(),
        preference_proven: progress.is_preferred,
    });
    SearchJson {
        upper_bound: (!is_of_damage(problem)).then_some(bound),
        lower_bound: is_of_damage(problem).then_some(bound),
        status: if progress.is_optimal() { "optimal" } else { "feasible" },
        preference,
        ending,
        algorithm,
        seed,
        steps: progress.steps,
        digest: progress.digest.to_string(),
        solver_seconds: seconds,
    }
}
