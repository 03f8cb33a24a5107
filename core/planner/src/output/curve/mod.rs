//! A curve over budget or power, for people, scripts, spreadsheets and reports.

mod chart;
mod data;
mod destination;
mod figure;
mod power;
mod prose;
mod series;

pub use destination::CurveFile;
pub(crate) use destination::Format as CurveFormat;
pub use series::{Level, Series};

use crate::analysis::curve::{AnyCurve, Curve, Share};
use crate::output::answer::counted_budget;
use power::PowerReport;
use standoff_core::NodeId;
use standoff_model::phrase::Vocabulary;
use standoff_model::{Decimal, Problem};
use std::fmt;

/// A curve over budget, and the problem that it is of.
#[derive(Clone, Copy)]
#[expect(clippy::exhaustive_structs, reason = "it was released so, and cannot grow")]
pub struct Report<'a> {
    /// At the present budget.
    pub problem: &'a Problem,
    /// What is known.
    pub curve: &'a Curve,
    /// What tracing took.
    pub seconds: f64,
}

/// A curve of either kind.
pub(crate) enum AnyReport<'a> {
    Budget(Report<'a>),
    Power(PowerReport<'a>),
}

impl<'a> AnyReport<'a> {
    pub fn new(problem: &'a Problem, traced: &'a AnyCurve, seconds: f64) -> Self {
        match traced {
            AnyCurve::Budget(curve) => Self::Budget(Report { problem, curve, seconds }),
            AnyCurve::Power(curve) => Self::Power(PowerReport { problem, curve, seconds }),
        }
    }

    pub fn problem(&self) -> &'a Problem {
        match self {
            Self::Budget(report) => report.problem,
            Self::Power(report) => report.problem,
        }
    }

    pub fn seconds(&self) -> f64 {
        match self {
            Self::Budget(report) => report.seconds,
            Self::Power(report) => report.seconds,
        }
    }

    pub fn series(&self) -> Series {
        match self {
            Self::Budget(report) => report.series(),
            Self::Power(report) => report.series(),
        }
    }
}

impl fmt::Display for AnyReport<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Budget(report) => report.fmt(f),
            Self::Power(report) => report.fmt(f),
        }
    }
}

/// A level of budget for people: `9 barriers`, or `112.5%`.
fn level_label(problem: &Problem, share: Share) -> String {
    match counted_budget(problem) {
        Some(limit) => Vocabulary::of(problem.description()).count(share.buys(limit)),
        None => share.to_string(),
    }
}

/// The same for a sentence: `9 barriers`, or `112.5% of the budget`.
fn level_in_words(problem: &Problem, share: Share) -> String {
    level_label(problem, share) + counted_budget(problem).map_or(" of the budget", |_| "")
}

/// What a plan takes from each budget.
fn used(problem: &Problem, facilities: &[NodeId]) -> Vec<Decimal> {
    let budgets = problem.description().budgets.iter();
    budgets.map(|budget| facilities.iter().map(|&site| budget.cost(site)).sum()).collect()
}

/// The last lines of a printed curve.
fn ending(is_proven: bool, top: &str, seconds: f64) -> String {
    let seconds = standoff_model::text::seconds(seconds);
    if is_proven {
        return format!("Proven at every level {top}, in {seconds}.");
    }
    format!(
        "Not proven at every level after {seconds}: dots mark what is still possible.\n\
         Allow more time with --time-limit SECONDS, or 0 for no limit."
    )
}
