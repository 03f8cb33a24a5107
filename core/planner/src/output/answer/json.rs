//! The answer for scripts. Keys may be added, but never renamed or removed.

use super::{Answer, Ending, Summary};
use crate::analysis::Worth;
use crate::model::{Decimal, Problem};
use serde::Serialize;

#[derive(Serialize)]
struct Json<'a> {
    version: u32,
    standoff: Decimal,
    #[serde(flatten)]
    search: Option<SearchJson>,
    feasible: bool,
    facilities: Vec<&'a str>,
    budgets: Vec<BudgetJson<'a>>,
    route: Vec<&'a str>,
    power_left: Vec<Decimal>,
    recharged: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    worth: Option<Vec<WorthJson<'a>>>,
}

#[derive(Serialize)]
struct SearchJson {
    upper_bound: Decimal,
    status: &'static str,
    ending: Ending,
    algorithm: &'static str,
    seed: u64,
    steps: u64,
    digest: String,
    solver_seconds: f64,
}

#[derive(Serialize)]
struct BudgetJson<'a> {
    name: &'a str,
    used: Decimal,
    limit: Decimal,
}

#[derive(Serialize)]
struct WorthJson<'a> {
    id: &'a str,
    standoff_without: Decimal,
}

impl Answer<'_> {
    /// One object. Each facility's worth takes a search of its own, so it is there only if asked for.
    pub fn to_json(&self, with_worth: bool) -> serde_json::Result<String> {
        let (assessment, problem) = (self.assessment, self.assessment.problem);
        let budgets = problem.description().budgets.iter().enumerate().map(|(index, budget)| {
            BudgetJson { name: &budget.name, used: assessment.used(index), limit: budget.limit }
        });
        let worth = |Worth { site, standoff_without }| WorthJson {
            id: problem.id(site),
            standoff_without: problem.length(standoff_without),
        };
        let json = Json {
            version: 1,
            standoff: problem.length(assessment.outcome.standoff),
            search: self.search.map(|summary| search(problem, summary)),
            feasible: assessment.is_feasible(),
            facilities: assessment.plan().iter().map(|site| problem.id(site)).collect(),
            budgets: budgets.collect(),
            route: assessment.route.iter().map(|stop| problem.id(stop.node)).collect(),
            power_left: assessment.route.iter().map(|stop| problem.length(stop.power)).collect(),
            recharged: assessment.outcome.recharged,
            worth: with_worth.then(|| assessment.worth().into_iter().map(worth).collect()),
        };
        Ok(serde_json::to_string_pretty(&json)? + "\n")
    }
}

fn search(problem: &Problem, summary: Summary) -> SearchJson {
    let Summary { algorithm, seed, progress, seconds, ending } = summary;
    SearchJson {
        upper_bound: problem.length(progress.upper_bound),
        status: if progress.is_optimal() { "optimal" } else { "feasible" },
        ending,
        algorithm,
        seed,
        steps: progress.steps,
        digest: progress.digest.to_string(),
        solver_seconds: seconds,
    }
}
