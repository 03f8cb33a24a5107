//! The budget curve, for people, scripts, spreadsheets and reports.

mod chart;
mod data;
mod prose;

use super::{file, svg};
use crate::analysis::curve::{Curve, Step};
use crate::model::{Decimal, Problem};
use std::path::{Path, PathBuf};

/// A curve, and the problem that it is of.
pub struct Report<'a> {
    pub problem: &'a Problem,
    pub curve: &'a Curve,
    pub seconds: f64,
}

impl Report<'_> {
    /// What the plan of `step` takes from each budget.
    fn used(&self, step: &Step) -> Vec<Decimal> {
        let budgets = self.problem.description().budgets.iter();
        budgets.map(|budget| step.facilities.iter().map(|&site| budget.cost(site)).sum()).collect()
    }
}

/// A file for a curve.
#[derive(Clone, Debug)]
pub struct CurveFile {
    path: PathBuf,
    format: Format,
}

#[derive(Clone, Copy, Debug)]
enum Format {
    Json,
    Csv,
    Svg,
}

impl CurveFile {
    /// Chooses the format by the extension.
    pub fn new(path: PathBuf) -> Result<Self, &'static str> {
        let format = match file::extension(&path).as_str() {
            "json" => Format::Json,
            "csv" => Format::Csv,
            "svg" => Format::Svg,
            _ => return Err("the name must end in .json, .csv or .svg"),
        };
        Ok(Self { path, format })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn write(&self, report: &Report<'_>) -> anyhow::Result<()> {
        file::write_with(&self.path, |out| match self.format {
            Format::Json => Ok(out.write_all(report.to_json()?.as_bytes())?),
            Format::Csv => report.write_csv(out),
            Format::Svg => Ok(svg::chart(report, out)?),
        })
    }
}
