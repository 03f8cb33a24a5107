//! The curve for scripts and spreadsheets. Keys may be added, but never renamed or removed.

use super::Report;
use crate::analysis::curve::Point;
use crate::model::Decimal;
use crate::output::text::for_csv;
use serde::Serialize;
use std::io::Write;

/// Shares are rounded up to so many places.
const PLACES: u32 = 12;

#[derive(Serialize)]
struct Json<'a> {
    version: u32,
    proven: bool,
    least_share_to_keep_out: Option<f64>,
    points: Vec<Row<'a>>,
    solver_seconds: f64,
}

#[derive(Serialize)]
struct Row<'a> {
    share: f64,
    standoff: Decimal,
    upper_bound: Decimal,
    jump: bool,
    facilities: Vec<&'a str>,
    /// By budget.
    used: Vec<Decimal>,
}

impl Report<'_> {
    pub fn to_json(&self) -> serde_json::Result<String> {
        let json = Json {
            version: 1,
            proven: self.curve.is_proven(),
            least_share_to_keep_out: self
                .curve
                .keeping_out()
                .map(|step| step.share.rounded_up(PLACES)),
            points: self.rows().collect(),
            solver_seconds: self.seconds,
        };
        Ok(serde_json::to_string_pretty(&json)? + "\n")
    }

    pub(super) fn write_csv(&self, out: &mut dyn Write) -> anyhow::Result<()> {
        let mut csv = csv::Writer::from_writer(out);
        let budgets = self.problem.description().budgets.iter();
        let columns = ["share", "standoff", "upper_bound", "jump", "facilities"].map(String::from);
        csv.write_record(
            columns.into_iter().chain(budgets.map(|budget| format!("used: {}", budget.name))),
        )?;
        for row in self.rows() {
            // Each id is disarmed, since some spreadsheets split a row at semicolons.
            let ids: Vec<_> = row.facilities.iter().map(|id| for_csv(id)).collect();
            let cells = [
                row.share.to_string(),
                row.standoff.to_string(),
                row.upper_bound.to_string(),
                row.jump.to_string(),
                ids.join("; "),
            ];
            csv.write_record(cells.into_iter().chain(row.used.iter().map(Decimal::to_string)))?;
        }
        Ok(csv.flush()?)
    }

    fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        self.curve.points().into_iter().map(|point: Point<'_>| Row {
            share: point.share.rounded_up(PLACES),
            standoff: self.problem.length(point.best.standoff),
            upper_bound: self.problem.length(point.upper_bound),
            jump: point.is_jump(),
            facilities: point.best.facilities.iter().map(|&site| self.problem.id(site)).collect(),
            used: self.used(point.best),
        })
    }
}
