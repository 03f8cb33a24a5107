//! What checking a proof has shown, for people and for scripts.

use super::{Flaw, Verified};
use crate::model::{Decimal, Problem};
use crate::output::phrase;
use crate::text::{counted, seconds, wrapped};
use serde::{Serialize, Serializer};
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
    facilities: Option<Vec<&'p str>>,
    lines: Option<u64>,
    line: Option<u64>,
    reason: Option<&'p str>,
    checker_seconds: f64,
}

impl<'p> Report<'p> {
    fn new(problem: &'p Problem, outcome: &'p Result<Verified, Flaw>) -> Self {
        match outcome {
            Ok(Verified { plan, standoff, bound, lines }) => Self {
                verified: true,
                status: Some(if standoff == bound { "optimal" } else { "feasible" }),
                standoff: Some(problem.length(*standoff)),
                upper_bound: Some(problem.length(*bound)),
                facilities: Some(plan.iter().map(|&site| problem.id(site)).collect()),
                lines: Some(*lines),
                ..Self::default()
            },
            Err(Flaw { line, reason }) => {
                Self { line: Some(*line), reason: Some(reason), ..Self::default() }
            }
        }
    }
}

fn prose(problem: &Problem, verified: &Verified, checker_seconds: f64) -> String {
    let [standoff, bound] = [verified.standoff, verified.bound].map(|l| phrase::length(problem, l));
    let (verdict, rivals) = if verified.standoff == verified.bound {
        (format!("standoff {standoff} is optimal"), "No plan does better".into())
    } else {
        (
            format!("the best standoff is from {standoff} to {bound}"),
            format!("No plan does better than {bound}"),
        )
    };
    let text = format!(
        "Verified: {verdict}.\n\
         The plan achieves {standoff} with {} and keeps every budget.\n\
         {rivals}.\n\
         Checked {} in {}.",
        counted(verified.plan.len(), "facility"),
        counted(verified.lines as usize, "line"),
        seconds(checker_seconds),
    );
    wrapped(&text) + "\n"
}
