//! The answer of `solve` and `evaluate`, for people, scripts, spreadsheets and maps.

mod brief;
mod cautions;
mod csv;
mod destination;
mod features;
mod geojson;
mod json;
mod page;
mod prose;
mod route;
mod tables;

pub use cautions::{Caution, CautionKind};
pub use destination::Destination;

pub(crate) use brief::play;
pub(crate) use json::VERSION;
pub(crate) use tables::bill;

use super::phrase;
use crate::analysis::{Assessment, Merit, is_of_damage};
use standoff_core::Progress;
use standoff_model::{Decimal, Problem};

/// A plan, and how it was found.
#[derive(Clone, Copy)]
pub struct Answer<'a> {
    /// The plan, and the attacker's reply.
    pub assessment: &'a Assessment<'a>,
    /// Absent if the plan is the user's own.
    pub search: Option<Summary>,
}

/// How a search went.
#[derive(Clone, Copy, Debug)]
pub struct Summary {
    /// The algorithm's name.
    pub algorithm: &'static str,
    /// What its random draws began from.
    pub seed: u64,
    /// Where it stood at the end.
    pub progress: Progress,
    /// From the parsed file until the plan and its route were known.
    pub seconds: f64,
    /// Why it ended.
    pub ending: Ending,
}

/// Why a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Ending {
    /// There was no more to do.
    Finished,
    /// The time ran out.
    TimeLimit,
    /// The steps ran out.
    StepLimit,
    /// The user stopped it.
    Interrupted,
}

pub(crate) fn name_of_objective(problem: &Problem) -> &'static str {
    if is_of_damage(problem) { "damage" } else { "standoff" }
}

pub(crate) fn name_of_bound(problem: &Problem) -> &'static str {
    if is_of_damage(problem) { "lower bound" } else { "upper bound" }
}

/// A standoff or a damage, for people.
pub(crate) fn shown(problem: &Problem, merit: Merit) -> String {
    shown_value(problem, merit.amount())
}

/// A value and its bound.
pub(crate) fn shown_range(problem: &Problem, range: [Merit; 2]) -> [String; 2] {
    let [value, bound] = range.map(Merit::amount);
    [shown_value(problem, value), shown_bound(problem, value, bound)]
}

/// A standoff is rounded down, so a bound above it must be rounded up.
pub(crate) fn shown_bound(problem: &Problem, value: Decimal, bound: Decimal) -> String {
    match bound > value {
        true => phrase::distance_at_most(problem.description(), bound),
        false => shown_value(problem, bound),
    }
}

/// A standoff or a damage, from the user's units.
pub(crate) fn shown_value(problem: &Problem, value: Decimal) -> String {
    if is_of_damage(problem) { format!("{value:#}") } else { shown_length(problem, value) }
}

pub(crate) fn shown_length(problem: &Problem, length: Decimal) -> String {
    phrase::distance(problem.description(), length)
}
