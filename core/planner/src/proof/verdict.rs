//! What checking a proof has shown, for people and for scripts.

use super::{Flaw, Verified};
use crate::output::answer::{shown_bound, shown_value};
use serde::{Serialize, Serializer};
use standoff_core::{Objective, Prefer};
use standoff_model::phrase;
use standoff_model::text::{counted, seconds, wrapped};
use standoff_model::{Decimal, Problem};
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

impl Serialize for Verdict<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Report { checker_seconds: self.seconds, ..Report::new(self.problem, &self.outcome) }
            .serialize(serializer)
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
#[derive(Default, Serialize)]
struct Report<'p> {
    verified: bool,
    status: Option<&'static str>,
    standoff: Option<Decimal>,
    upper_bound: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    damage: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    lower_bound: Option<Decimal>,
    /// Whether the preference is proven too, if there is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    preferred: Option<bool>,
    facilities: Option<Vec<&'p str>>,
    lines: Option<u64>,
    line: Option<u64>,
    reason: Option<&'p str>,
    checker_seconds: f64,
}

impl<'p> Report<'p> {
    fn new(problem: &'p Problem, outcome: &'p Result<Verified, Flaw>) -> Self {
        let is_damage = problem.instance().objective() == Objective::Damage;
        match outcome {
            Ok(verified) => Self {
                verified: true,
                status: Some(if verified.is_optimal() { "optimal" } else { "feasible" }),
                standoff: Some(problem.length(verified.standoff)),
                upper_bound: (!is_damage).then(|| problem.length(verified.bound)),
                damage: is_damage.then(|| problem.value(verified.damage)),
                lower_bound: is_damage.then(|| problem.value(verified.lower_bound)),
                preferred: problem.instance().prefer().map(|_| verified.is_preferred),
                facilities: Some(verified.plan.iter().map(|&site| problem.id(site)).collect()),
                lines: Some(verified.lines),
                ..Self::default()
            },
            Err(Flaw { line, reason }) => {
                Self { line: Some(*line), reason: Some(reason), ..Self::default() }
            }
        }
    }
}

fn prose(problem: &Problem, verified: &Verified, checker_seconds: f64) -> String {
    let instance = problem.instance();
    let (noun, [achieved, bound]) = match instance.objective() {
        Objective::Damage => (
            "damage",
            [verified.damage, verified.lower_bound]
                .map(|value| phrase::quantity(problem.value(value))),
        ),
        _ => {
            let [standoff, bound] = [verified.standoff, verified.bound].map(|l| problem.length(l));
            ("standoff", [shown_value(problem, standoff), shown_bound(problem, standoff, bound)])
        }
    };
    let (verdict, rivals) = match (verified.is_optimal(), noun) {
        (true, _) => (format!("{noun} {achieved} is optimal"), "No plan does better".into()),
        (false, "damage") => (
            format!("the least damage is from {bound} to {achieved}"),
            format!("No plan does better than {bound}"),
        ),
        (false, _) => (
            format!("the best standoff is from {achieved} to {bound}"),
            format!("No plan does better than {bound}"),
        ),
    };
    let preference = match (instance.prefer(), verified.is_preferred) {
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
