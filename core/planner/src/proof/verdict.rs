//! What checking a proof has shown, for people and for scripts.

use super::{Flaw, Verified};
use crate::output::answer::price;
use serde::{Serialize, Serializer};
use standoff_core::Prefer;
use standoff_model::text::{counted, seconds, wrapped};
use standoff_model::{Decimal, Problem, Score, ScoreKeys};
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
            status: verified.map(|it| status(problem, it)),
            required: problem.required().map(Score::value),
            cost: problem
                .required()
                .and(verified)
                .map(|it| problem.outlay(it.plan.iter().copied())),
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
    #[serde(skip_serializing_if = "Option::is_none")]
    required: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cost: Option<Decimal>,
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

fn status(problem: &Problem, verified: &Verified) -> &'static str {
    match problem.required() {
        Some(required) if score(problem, verified) < required => "impossible",
        Some(_) if verified.is_preferred => "optimal",
        None if verified.is_optimal() => "optimal",
        _ => "feasible",
    }
}

fn prose(problem: &Problem, verified: &Verified, checker_seconds: f64) -> String {
    let claims = match problem.required() {
        Some(required) => of_requirement(problem, verified, required),
        None => of_budget(problem, verified),
    };
    let lines = counted(verified.lines as usize, "line");
    wrapped(&format!("Verified: {claims}\nChecked {lines} in {}.", seconds(checker_seconds))) + "\n"
}

fn of_requirement(problem: &Problem, verified: &Verified, required: Score) -> String {
    let (score, price) = (score(problem, verified), price(problem, &verified.plan));
    let verdict = match (score >= required, verified.is_preferred) {
        (true, true) => {
            format!("no plan gives a {} of {required} for less than {price}", score.name())
        }
        (true, false) => format!("a {} of {required} takes no more than {price}", score.name()),
        (false, _) => {
            format!("no plan gives a {} of {required}, or does better than {score}", score.name())
        }
    };
    format!(
        "{verdict}.\nThe plan achieves {score} with {}.",
        counted(verified.plan.len(), "facility")
    )
}

fn of_budget(problem: &Problem, verified: &Verified) -> String {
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
    format!(
        "{verdict}.\n\
         The plan achieves {achieved} with {} and keeps every budget.\n\
         {rivals}.{preference}",
        counted(verified.plan.len(), "facility"),
    )
}
