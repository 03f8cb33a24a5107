//! A curve of any kind as plain data, for whatever draws it.

use super::{Report, counted_budget, level_label, used};
use crate::analysis::curve::{Over, Point, Share};
use crate::output::answer::Margin;
use standoff_core::NodeId;
use standoff_model::phrase::{self, Vocabulary};
use standoff_model::text::capitalised;
use standoff_model::{Decimal, Objective, Problem, Score};

/// The levels of a curve, and the words that go with them. All text is safe to print.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Series {
    /// Over budget the curve is a staircase; over power it is sampled.
    pub over: Over,
    /// What the values are.
    pub objective: Objective,
    /// With the name of the place, if it has one.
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
    /// Over budget, the least share known to keep the attacker from every target, or from all harm.
    pub least_share_to_keep_out: Option<Share>,
    /// The plan for the present budget and attacker.
    pub present_facilities: Vec<NodeId>,
    /// That plan's. Only a curve over power works it out.
    pub margin: Margin,
    /// What there was no time for: any of `levels`, `margin` and `preference`.
    pub undone: Vec<&'static str>,
    /// Where the budget is a count, the facilities that it allows.
    pub(super) count: Option<Decimal>,
    pub(super) words: Vocabulary,
}

/// The best plan known at one level.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Level {
    /// The percentage of every budget, or the power.
    pub x: f64,
    /// The same for people. A budget that is a count is given as that, as in `9 barriers`.
    pub label: String,
    /// Of every budget, in a curve over budget.
    pub share: Option<Share>,
    /// The strongest start's, in a curve over power.
    pub power: Option<Decimal>,
    /// The plan's score, with the level's bound.
    pub score: Score,
    /// How near the attacker gets, whatever the objective.
    pub standoff: Decimal,
    /// The score's value. Over budget, it holds up to the next level.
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
    /// What it takes from each budget.
    pub used: Vec<Decimal>,
    /// In a curve over power, what the plan for the present attacker achieves against this one.
    pub present_plan: Option<Decimal>,
}

impl Level {
    pub(super) fn new(
        problem: &Problem,
        (x, label): (f64, String),
        (score, standoff): (Score, Decimal),
        facilities: &[NodeId],
    ) -> Self {
        let [value, bound] = score.and_bound().map(Score::value);
        Self {
            x,
            label,
            share: None,
            power: None,
            score,
            standoff,
            value,
            value_label: score.to_string(),
            bound,
            bound_before: bound,
            is_jump: false,
            is_present: false,
            facilities: facilities.to_vec(),
            used: used(problem, facilities),
            present_plan: None,
        }
    }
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
        let words = Vocabulary::of(description);
        let count = counted_budget(problem).filter(|_| over == Over::Budget);
        let (subject, x_title, present) = match over {
            Over::Budget => (
                "what the budget buys".into(),
                "Share of every budget",
                "100% is the present budget",
            ),
            Over::Power => (
                format!("what a stronger {} does", words.attacker),
                "The attacker's power",
                "Every plan keeps the budget",
            ),
        };
        let title = phrase::subject(description)
            .map_or_else(|| capitalised(&subject), |place| format!("{place}: {subject}"));
        let limits: Vec<_> = (description.budgets.iter())
            .map(|budget| format!("{}: {:#}", phrase::budget(description, budget), budget.limit))
            .collect();
        let limits = match count {
            Some(_) => format!("The present budget is {}", level_label(problem, Share::PRESENT)),
            None if limits.is_empty() => "There is no budget".into(),
            None => format!("{present} ({})", limits.join("; ")),
        };
        let (score, name) = (levels[0].score, levels[0].score.noun());
        let footnote = match is_proven {
            true => format!("{limits}. The {name} is proven optimal at every level."),
            false => format!(
                "{limits}. The search was cut short: the best {name} lies between the solid line and \
                 the dotted one."
            ),
        };
        Self {
            over,
            objective: score.objective(),
            title,
            x_title,
            y_title: score.title(),
            findings,
            footnote,
            is_proven,
            levels,
            least_share_to_keep_out: None,
            present_facilities: Vec::new(),
            margin: Margin::Unknown,
            undone: Vec::new(),
            count,
            words,
        }
    }

    /// Where a level stands on the axis that people are shown: its `x`, or a number of facilities.
    pub fn position(&self, level: &Level) -> f64 {
        self.count.map_or(level.x, |count| level.x / 100.0 * count.to_f64())
    }

    /// Whether that axis is in per cent.
    pub fn is_in_percent(&self) -> bool {
        self.over == Over::Budget && self.count.is_none()
    }

    /// What that axis is of, in the threat's words.
    pub fn axis_title(&self) -> String {
        match self.over {
            Over::Power => format!("The {}'s power", self.words.attacker),
            _ if self.is_in_percent() => self.x_title.into(),
            _ => format!("Number of {}", self.words.facilities()),
        }
    }
}

impl Report<'_> {
    /// The curve as plain data.
    pub fn series(&self) -> Series {
        let (problem, curve) = (self.problem, self.curve);
        let level = |point: Point<'_>| Level {
            share: Some(point.share),
            bound_before: curve.below(point.share).bound.value(),
            is_jump: point.is_jump(),
            is_present: point.share == Share::PRESENT,
            ..Level::new(
                problem,
                (100.0 * point.share.to_f64(), level_label(problem, point.share)),
                (point.score(), problem.length(point.best.standoff)),
                &point.best.facilities,
            )
        };
        let levels = curve.points().into_iter().map(level).collect();
        Series {
            least_share_to_keep_out: curve.keeping_out().map(|step| step.share),
            present_facilities: curve.at(Share::PRESENT).best.facilities.clone(),
            ..Series::new(problem, Over::Budget, self.findings(), curve.is_proven(), levels)
        }
    }
}
