//! The answer for scripts. Keys may be added, but never renamed or removed.

use super::changes::{Change, ControlSites};
use super::exposed::Exposed;
use super::{
    Answer, Barrier, BudgetUse, Caution, Ending, FacilityWorth, Margin, Outlay, PlaceWater,
    Summary, TargetStandoff,
};
use serde::Serialize;
use standoff_model::Decimal;
use standoff_model::choice::Choice;

/// The latest version of a result.
pub(crate) const VERSION: u64 = 2;

#[derive(Serialize)]
struct AnswerJson<'a> {
    version: u64,
    measure: &'static str,
    objective: &'static str,
    standoff: Decimal,
    #[serde(skip_serializing_if = "Option::is_none")]
    ground_standoff: Option<Decimal>,
    #[serde(flatten)]
    losses: Option<Losses<'a>>,
    #[serde(flatten)]
    exposure: Option<Exposure<'a>>,
    #[serde(flatten)]
    outlay: Option<Outlay>,
    #[serde(skip_serializing_if = "Option::is_none")]
    spare: Option<u8>,
    #[serde(flatten)]
    search: Option<SearchJson>,
    approach: Decimal,
    #[serde(skip_serializing_if = "Margin::is_unknown")]
    margin: Margin,
    feasible: bool,
    facilities: Vec<&'a str>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    controls: Vec<ControlSites<'a>>,
    barriers: Vec<Barrier<'a>>,
    budgets: Vec<BudgetUse<'a>>,
    targets: Vec<TargetStandoff<'a>>,
    route: Vec<&'a str>,
    power_left: Vec<Decimal>,
    recharged: bool,
    recharged_at: Vec<&'a str>,
    cautions: Vec<Caution>,
    #[serde(skip_serializing_if = "Option::is_none")]
    worth: Option<Vec<FacilityWorth<'a>>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    undone: Vec<&'static str>,
}

#[derive(Serialize)]
struct Losses<'a> {
    damage: Decimal,
    lost: Vec<&'a str>,
    saved: Vec<&'a str>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    places: Vec<PlaceWater<'a>>,
}

#[derive(Serialize)]
struct Exposure<'a> {
    exposure: Decimal,
    changes: Vec<Change<'a>>,
    exposed: Vec<Exposed<'a>>,
}

#[derive(Serialize)]
struct SearchJson {
    upper_bound: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    lower_bound: Option<Decimal>,
    status: &'static str,
    #[serde(flatten)]
    preference: Option<PreferenceJson>,
    ending: Ending,
    algorithm: &'static str,
    seed: u64,
    steps: u64,
    digest: String,
    solver_seconds: f64,
}

#[derive(Serialize)]
struct PreferenceJson {
    prefer: &'static str,
    preference_proven: bool,
}

impl Answer<'_> {
    /// One object. Each facility's worth, and the least budget that would help, take searches of
    /// their own, so they are there only `with_worth`.
    pub fn to_json(&self, with_worth: bool) -> serde_json::Result<String> {
        let (assessment, problem) = (self.assessment, self.assessment.problem);
        let (description, route) = (problem.description(), self.route());
        let json = AnswerJson {
            version: description.version().of_scenario.into(),
            measure: description.scenario.measure.name(),
            objective: description.scenario.objective.name(),
            standoff: problem.length(assessment.outcome.standoff),
            ground_standoff: assessment.ground_standoff(),
            losses: assessment.damage().map(|damage| Losses {
                damage,
                lost: self.ids(assessment.lost()),
                saved: self.ids(assessment.saved()),
                places: self.places(),
            }),
            exposure: assessment.score().exposure().map(|exposure| Exposure {
                exposure,
                changes: self.changes(),
                exposed: self.exposed(),
            }),
            outlay: self.outlay(),
            spare: Some(description.scenario.spare).filter(|&spare| spare > 0),
            search: self.search.map(|summary| search(self, summary)),
            approach: problem.length(assessment.approach()),
            margin: self.margin(),
            feasible: assessment.is_feasible(),
            facilities: self.ids(assessment.plan().iter()),
            controls: self.controls(),
            barriers: self.barriers(),
            budgets: self.budgets(),
            targets: self.targets(),
            route: route.iter().map(|stop| stop.id).collect(),
            power_left: route.iter().map(|stop| stop.power_left).collect(),
            recharged: assessment.outcome.recharged,
            recharged_at: self.ids(assessment.recharged_at()),
            cautions: self.cautions_for(with_worth),
            worth: with_worth.then(|| self.worth()),
            undone: self.undone(with_worth).into_iter().map(|(key, _)| key).collect(),
        };
        Ok(serde_json::to_string_pretty(&json)? + "\n")
    }
}

fn search(answer: &Answer<'_>, summary: Summary) -> SearchJson {
    let Summary { algorithm, seed, progress, seconds, ending } = summary;
    let [_, bound] = answer.score().and_bound();
    let preference = (answer.assessment.problem.description().scenario.prefer).map(|prefer| {
        PreferenceJson { prefer: prefer.name(), preference_proven: progress.is_preferred }
    });
    SearchJson {
        upper_bound: bound.standoff(),
        lower_bound: bound.damage(),
        status: match answer.outlay() {
            Some(Outlay { is_met: false, .. }) => "impossible",
            _ if answer.is_optimal() => "optimal",
            _ => "feasible",
        },
        preference,
        ending,
        algorithm,
        seed,
        steps: progress.steps,
        digest: progress.digest.to_string(),
        solver_seconds: seconds,
    }
}
