//! A curve of any kind as plain data, for whatever draws it.

use super::Report;
use crate::analysis::curve::{Over, Point, Share};
use crate::analysis::is_of_damage;
use crate::output::answer::{name_of_objective, shown};
use standoff_core::NodeId;
use standoff_model::text::as_name;
use standoff_model::{Decimal, Objective, Problem};

/// The levels of a curve, and the words that go with them. All text is safe to print.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Series {
    /// Over budget the curve is a staircase; over power it is sampled.
    pub over: Over,
    /// What the values are.
    pub objective: Objective,
    /// With the instance's name, if it has one.
    pub title: String,
    /// What [`Level::x`] is.
    pub x_title: &'static str,
    /// What [`Level::value`] is.
    pub y_title: &'static str,
    /// What the curve shows, in a few sentences.
    pub findings: Vec<String>,
    /// The budgets, and how far the curve is proven.
    pub footnote: String,
    /// Whether every level's value meets its bound.
    pub is_proven: bool,
    /// In rising order. There are at least two, unless a large curve over power was cut short.
    pub levels: Vec<Level>,
}

/// The best plan known at one level.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Level {
    /// The percentage of every budget, or the power.
    pub x: f64,
    /// The same for people.
    pub label: String,
    /// The strongest start's, in a curve over power.
    pub power: Option<Decimal>,
    /// The plan's standoff or damage. Over budget, it holds up to the next level.
    pub value: Decimal,
    /// The same for people.
    pub value_label: String,
    /// No plan at this level does better.
    pub bound: Decimal,
    /// No plan between the level before and this one does better.
    pub bound_before: Decimal,
    /// Whether the value changes at this level.
    pub is_jump: bool,
    /// Whether it is the level of the scenario itself.
    pub is_present: bool,
    /// Where the plan builds.
    pub facilities: Vec<NodeId>,
    /// In a curve over power, what the plan for the present attacker achieves against this one.
    pub present_plan: Option<Decimal>,
}

impl Series {
    pub(super) fn new(
        problem: &Problem,
        over: Over,
        findings: Vec<String>,
        is_proven: bool,
        levels: Vec<Level>,
    ) -> Self {
        let description = problem.description();
        let (subject, x_title, present) = match over {
            Over::Budget => {
                ("hat the budget buys", "Share of every budget", "100% is the present budget")
            }
            Over::Power => (
                "hat a stronger attacker does",
                "The attacker's power",
                "Every plan keeps the budget",
            ),
        };
        let title = match standoff_model::phrase::name(description) {
            None => format!("W{subject}"),
            Some(name) => format!("{name}: w{subject}"),
        };
        let limits: Vec<_> = (description.budgets.iter())
            .map(|budget| format!("{}: {:#}", as_name(&budget.name), budget.limit))
            .collect();
        let limits = match limits.is_empty() {
            true => "There is no budget".into(),
            false => format!("{present} ({})", limits.join("; ")),
        };
        let name = name_of_objective(problem);
        let footnote = match is_proven {
            true => format!("{limits}. The {name} is proven optimal at every level."),
            false => format!(
                "{limits}. The search was cut short: the best {name} lies between the solid line and \
                 the dotted one."
            ),
        };
        let objective = description.scenario.objective;
        let y_title = if is_of_damage(problem) { "Damage" } else { "Standoff" };
        Self { over, objective, title, x_title, y_title, findings, footnote, is_proven, levels }
    }
}

impl Report<'_> {
    /// The curve as plain data.
    pub fn series(&self) -> Series {
        let (problem, curve) = (self.problem, self.curve);
        let level = |point: Point<'_>| Level {
            x: 100.0 * point.share.to_f64(),
            label: point.share.to_string(),
            power: None,
            value: point.best.merit.amount(),
            value_label: shown(problem, point.best.merit),
            bound: point.bound.amount(),
            bound_before: curve.below(point.share).bound.amount(),
            is_jump: point.is_jump(),
            is_present: point.share == Share::PRESENT,
            facilities: point.best.facilities.clone(),
            present_plan: None,
        };
        let levels = curve.points().into_iter().map(level).collect();
        Series::new(problem, Over::Budget, self.findings(), curve.is_proven(), levels)
    }
}
