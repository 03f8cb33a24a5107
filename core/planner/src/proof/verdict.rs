//! What checking a proof has shown, for people and for scripts.

use super::{Flaw, Verified};
use serde::{Serialize, Serializer};
use standoff_core::Prefer;
use standoff_model::text::{counted, seconds, wrapped};
use standoff_model::{Problem, Score, ScoreKeys};
use std::fmt;

/// The outcome of [`Planner::verify`](crate::Planner::verify). It serialises as `standoff verify
/// --json` prints it.
#[derive(Debug)]
#[non_exhaustive]
pub struct Verdict<'p> {
    /// What the proof was checked against.
    pub problem: &'p Problem,
    /// What it shows, or the first place at which it fails.
    pub outcome: Result<Verified, Flaw>,
    /// What checking took.
    pub seconds: f64,
}

impl<'p> Verdict<'p> {
    /// The plan's score, with the bound that is proven, if the proof holds.
    pub fn score(&self) -> Option<Score> {
        self.outcome.as_ref().ok().map(|verified| score(self.problem, verified))
    }

    /// The ids of the plan's sites, if the proof holds.
    pub fn facilities(&self) -> Option<Vec<&'p str>> {
        let verified = self.outcome.as_ref().ok()?;
        Some(verified.plan.iter().map(|&site| self.problem.id(site)).collect())
    }
}

impl Serialize for Verdict<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (problem, verified, flaw) =
            (self.problem, self.outcome.as_ref().ok(), self.outcome.as_ref().err());
        let keys = |it: &Verified| score(problem, it).keys(problem.length(it.standoff));
        let json = VerdictJson {
            verified: verified.is_some(),
            status: verified.map(|it| if it.is_optimal() { "optimal" } else { "feasible" }),
            score: verified.map(keys).unwrap_or_default(),
            preferred: problem.instance().prefer().and(verified).map(|it| it.is_preferred),
            facilities: self.facilities(),
            lines: verified.map(|it| it.lines),
            line: flaw.map(|flaw| flaw.line),
            reason: flaw.map(|flaw| flaw.reason.as_str()),
            checker_seconds: self.seconds,
        };
        json.serialize(serializer)
    }
}

impl fmt::Display for Verdict<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.outcome {
            Ok(verified) => f.write_str(&prose(self.problem, verified, self.seconds)),
            Err(flaw) => writeln!(f, "The proof does not hold: {flaw}"),
        }
    }
}

/// What does not apply is `null`: nothing is repeated from a proof that fails.
#[derive(Serialize)]
struct VerdictJson<'p> {
    verified: bool,
    status: Option<&'static str>,
    #[serde(flatten)]
    score: ScoreKeys,
    /// Whether the preference is proven too, if there is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    preferred: Option<bool>,
    facilities: Option<Vec<&'p str>>,
    lines: Option<u64>,
    line: Option<u64>,
    reason: Option<&'p str>,
    checker_seconds: f64,
}

fn score(problem: &Problem, verified: &Verified) -> Score {
    let bound = problem.score_of_counts(verified.bound, verified.lower_bound);
    problem.score_of_counts(verified.standoff, verified.damage).with_bound(bound.value())
}

fn prose(problem: &Problem, verified: &Verified, checker_seconds: f64) -> String {
    let score = score(problem, verified);
    let (achieved, bound) = (score.brief(), score.brief_bound().unwrap_or_default());
    let (verdict, rivals) = if verified.is_optimal() {
        (format!("{} {achieved} is optimal", score.name()), "No plan does better".into())
    } else {
        let [least, most] = score.either([&achieved, &bound], [&bound, &achieved]);
        let verdict = format!("the {} is from {least} to {most}", score.best_name());
        (verdict, format!("No plan does better than {bound}"))
    };
    let preference = match (problem.instance().prefer(), verified.is_preferred) {
        (None, _) => "",
        (Some(Prefer::Margin), true) => "\nOf those that do as well, none has a greater margin.",
        (Some(_), true) => "\nOf those that do as well, none takes less of the budgets.",
        (Some(_), false) => "\nThe proof does not show that it is the preferred one.",
    };
    let text = format!(
        "Verified: {verdict}.\n\
         The plan achieves {achieved} with {} and keeps every budget.\n\
         {rivals}.{preference}\n\
         Checked {} in {}.",
        counted(verified.plan.len(), "facility"),
        counted(verified.lines as usize, "line"),
        seconds(checker_seconds),
    );
    wrapped(&text) + "\n"
}
