//! A curve for scripts and spreadsheets. Keys may be added, but never renamed or removed.

use super::{AnyReport, Level, Report};
use crate::analysis::curve::Over;
use crate::output::answer::{Margin, VERSION};
use serde::Serialize;
use standoff_core::NodeId;
use standoff_model::choice::Choice;
use standoff_model::text::for_csv;
use standoff_model::{Decimal, ScoreKeys};
use std::io::Write;

/// Shares are rounded up to so many places.
const PLACES: u32 = 12;

#[derive(Serialize)]
struct CurveJson<'a> {
    version: u64,
    over: &'static str,
    measure: &'static str,
    objective: &'static str,
    proven: bool,
    #[serde(flatten)]
    findings: Findings<'a>,
    points: Vec<PointJson<'a>>,
    solver_seconds: f64,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    undone: &'a [&'static str],
}

#[derive(Serialize)]
#[serde(untagged)]
enum Findings<'a> {
    Budget {
        least_share_to_keep_out: Option<f64>,
    },
    Power {
        present_power: Decimal,
        present_facilities: Vec<&'a str>,
        #[serde(skip_serializing_if = "Margin::is_unknown")]
        margin: Margin,
    },
}

#[derive(Serialize)]
struct PointJson<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    share: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    power: Option<Decimal>,
    #[serde(flatten)]
    score: ScoreKeys,
    jump: bool,
    facilities: Vec<&'a str>,
    used: &'a [Decimal],
    #[serde(skip_serializing_if = "Option::is_none")]
    present_plan: Option<Decimal>,
}

impl Report<'_> {
    /// One object.
    pub fn to_json(&self) -> serde_json::Result<String> {
        AnyReport::Budget(*self).to_json()
    }
}

impl AnyReport<'_> {
    pub fn to_json(&self) -> serde_json::Result<String> {
        let (problem, series) = (self.problem(), self.series());
        let ids = |sites: &[NodeId]| sites.iter().map(|&site| problem.id(site)).collect();
        let present = series.levels.iter().find(|level| level.is_present);
        let findings = match present.and_then(|level| level.power) {
            Some(present_power) => Findings::Power {
                present_power,
                present_facilities: ids(&series.present_facilities),
                margin: series.margin,
            },
            None => Findings::Budget {
                least_share_to_keep_out: (series.least_share_to_keep_out)
                    .map(|share| share.rounded_up(PLACES)),
            },
        };
        let points = series.levels.iter().map(|level| PointJson {
            share: share(level),
            power: level.power,
            score: level.score.keys(level.standoff),
            jump: level.is_jump,
            facilities: ids(&level.facilities),
            used: &level.used,
            present_plan: level.present_plan,
        });
        let json = CurveJson {
            version: match series.over {
                Over::Budget => problem.description().version().of_game.into(),
                Over::Power => VERSION,
            },
            over: series.over.name(),
            measure: problem.description().scenario.measure.name(),
            objective: series.objective.name(),
            proven: series.is_proven,
            findings,
            points: points.collect(),
            solver_seconds: self.seconds(),
            undone: &series.undone,
        };
        Ok(serde_json::to_string_pretty(&json)? + "\n")
    }

    pub(super) fn write_csv(&self, out: &mut dyn Write) -> anyhow::Result<()> {
        let (problem, series) = (self.problem(), self.series());
        let (is_of_power, score) = (series.over == Over::Power, series.levels[0].score);
        let bound = &score.bound_name().replace(' ', "_");
        let columns = [
            if is_of_power { "power" } else { "share" },
            score.name(),
            bound,
            "jump",
            "facilities",
        ];
        let columns =
            columns.into_iter().chain(is_of_power.then_some("present_plan")).map(String::from);
        let budgets = problem.description().budgets.iter();
        let mut csv = csv::Writer::from_writer(out);
        csv.write_record(columns.chain(budgets.map(|budget| format!("used: {}", budget.name))))?;
        for level in &series.levels {
            // Each id is disarmed, since some spreadsheets split a row at semicolons.
            let ids: Vec<_> =
                level.facilities.iter().map(|&site| for_csv(problem.id(site))).collect();
            let figures = level.power.iter().chain([&level.value, &level.bound]);
            let cells = (share(level).into_iter().map(|share| share.to_string()))
                .chain(figures.map(Decimal::to_string))
                .chain([level.is_jump.to_string(), ids.join("; ")])
                .chain(level.present_plan.iter().chain(&level.used).map(Decimal::to_string));
            csv.write_record(cells)?;
        }
        Ok(csv.flush()?)
    }
}

fn share(level: &Level) -> Option<f64> {
    level.share.map(|share| share.rounded_up(PLACES))
}
