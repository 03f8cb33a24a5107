//! A curve for scripts and spreadsheets. Keys may be added, but never renamed or removed.

use super::{AnyReport, Report, used};
use crate::analysis::curve::{Over, Point};
use crate::analysis::{Merit, is_of_damage};
use crate::output::answer::VERSION;
use serde::Serialize;
use standoff_core::NodeId;
use standoff_model::choice::Choice;
use standoff_model::text::for_csv;
use standoff_model::{Decimal, Problem};
use std::io::Write;

/// Shares are rounded up to so many places.
const PLACES: u32 = 12;

#[derive(Serialize)]
struct Json<'a> {
    version: u64,
    over: &'static str,
    measure: &'static str,
    objective: &'static str,
    proven: bool,
    #[serde(flatten)]
    summary: Summary<'a>,
    points: Vec<Row<'a>>,
    solver_seconds: f64,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    undone: Vec<&'static str>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Summary<'a> {
    Budget {
        least_share_to_keep_out: Option<f64>,
    },
    Power {
        present_power: Decimal,
        present_facilities: Vec<&'a str>,
        #[serde(skip_serializing_if = "Option::is_none")]
        margin: Option<Option<Decimal>>,
    },
}

#[derive(Serialize)]
struct Row<'a> {
    #[serde(flatten)]
    level: Abscissa,
    standoff: Decimal,
    upper_bound: Option<Decimal>,
    #[serde(flatten)]
    losses: Option<Losses>,
    jump: bool,
    facilities: Vec<&'a str>,
    /// By budget.
    used: Vec<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    present_plan: Option<Decimal>,
}

#[derive(Serialize)]
#[serde(rename_all = "snake_case")]
enum Abscissa {
    Share(f64),
    Power(Decimal),
}

#[derive(Clone, Copy, Serialize)]
struct Losses {
    damage: Decimal,
    lower_bound: Decimal,
}

impl<'a> Row<'a> {
    fn new(
        problem: &'a Problem,
        level: Abscissa,
        [standoff, value, bound]: [Decimal; 3],
        plan: &[NodeId],
    ) -> Self {
        let losses = is_of_damage(problem).then_some(Losses { damage: value, lower_bound: bound });
        Self {
            level,
            standoff,
            upper_bound: losses.is_none().then_some(bound),
            losses,
            jump: false,
            facilities: plan.iter().map(|&site| problem.id(site)).collect(),
            used: used(problem, plan),
            present_plan: None,
        }
    }
}

impl Report<'_> {
    /// One object.
    pub fn to_json(&self) -> serde_json::Result<String> {
        AnyReport::Budget(*self).to_json()
    }
}

impl AnyReport<'_> {
    pub fn to_json(&self) -> serde_json::Result<String> {
        let (problem, points) = (self.problem(), self.rows());
        let (over, proven, solver_seconds, summary) = match self {
            Self::Budget(Report { curve, seconds, .. }) => {
                let least = curve.keeping_out().map(|step| step.share.rounded_up(PLACES));
                (
                    Over::Budget,
                    curve.is_proven(),
                    *seconds,
                    Summary::Budget { least_share_to_keep_out: least },
                )
            }
            Self::Power(report) => {
                let curve = report.curve;
                let summary = Summary::Power {
                    present_power: curve.points[curve.present].power,
                    present_facilities: curve
                        .present_plan
                        .iter()
                        .map(|&site| problem.id(site))
                        .collect(),
                    margin: curve.margin,
                };
                (Over::Power, curve.is_proven(), report.seconds, summary)
            }
        };
        let scenario = &problem.description().scenario;
        let json = Json {
            version: if over == Over::Budget && problem.instance().is_classic() {
                1
            } else {
                VERSION
            },
            over: over.name(),
            measure: scenario.measure.name(),
            objective: scenario.objective.name(),
            proven,
            summary,
            points,
            solver_seconds,
            undone: match self {
                Self::Budget(_) => Vec::new(),
                Self::Power(report) => report.undone().map(|(key, _)| key).collect(),
            },
        };
        Ok(serde_json::to_string_pretty(&json)? + "\n")
    }

    pub(super) fn write_csv(&self, out: &mut dyn Write) -> anyhow::Result<()> {
        let (problem, is_of_power) = (self.problem(), matches!(self, Self::Power(_)));
        let mut csv = csv::Writer::from_writer(out);
        let [value, bound] = if is_of_damage(problem) {
            ["damage", "lower_bound"]
        } else {
            ["standoff", "upper_bound"]
        };
        let columns =
            [if is_of_power { "power" } else { "share" }, value, bound, "jump", "facilities"];
        let columns =
            columns.into_iter().chain(is_of_power.then_some("present_plan")).map(String::from);
        let budgets = problem.description().budgets.iter();
        csv.write_record(columns.chain(budgets.map(|budget| format!("used: {}", budget.name))))?;
        for row in self.rows() {
            // Each id is disarmed, since some spreadsheets split a row at semicolons.
            let ids: Vec<_> = row.facilities.iter().map(|id| for_csv(id)).collect();
            let level = match row.level {
                Abscissa::Share(share) => share.to_string(),
                Abscissa::Power(power) => power.to_string(),
            };
            let [value, bound] = match row.losses {
                Some(Losses { damage, lower_bound }) => [damage, lower_bound],
                None => [row.standoff, row.upper_bound.unwrap_or_default()],
            };
            let cells =
                [level, value.to_string(), bound.to_string(), row.jump.to_string(), ids.join("; ")];
            let rest = row.present_plan.iter().chain(&row.used).map(Decimal::to_string);
            csv.write_record(cells.into_iter().chain(rest))?;
        }
        Ok(csv.flush()?)
    }

    fn rows(&self) -> Vec<Row<'_>> {
        let problem = self.problem();
        match self {
            Self::Budget(report) => {
                let row = |point: Point<'_>| {
                    let [value, bound] = [point.best.merit, point.bound].map(Merit::amount);
                    let figures = [problem.length(point.best.standoff), value, bound];
                    let level = Abscissa::Share(point.share.rounded_up(PLACES));
                    Row {
                        jump: point.is_jump(),
                        ..Row::new(problem, level, figures, &point.best.facilities)
                    }
                };
                report.curve.points().into_iter().map(row).collect()
            }
            Self::Power(report) => {
                let points = &report.curve.points;
                let rows = points.iter().enumerate().map(|(index, point)| {
                    let figures = [point.standoff, point.merit.amount(), point.bound.amount()];
                    Row {
                        jump: point.differs_from(&points[index.saturating_sub(1)]),
                        present_plan: Some(point.present_plan.amount()),
                        ..Row::new(
                            problem,
                            Abscissa::Power(point.power),
                            figures,
                            &point.facilities,
                        )
                    }
                });
                rows.collect()
            }
        }
    }
}
