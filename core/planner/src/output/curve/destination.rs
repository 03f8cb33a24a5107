//! Writing a curve in the format that a file's extension names.

use super::figure::Assess;
use super::{AnyReport, Report};
use crate::analysis::Assessment;
use crate::output::{Provenance, file};
use standoff_draw::png;
use std::path::{Path, PathBuf};

/// A file for a curve.
#[derive(Clone, Debug)]
pub struct CurveFile {
    path: PathBuf,
    format: Format,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Format {
    Json,
    Csv,
    Svg,
    Png,
    Html,
}

impl CurveFile {
    /// Chooses the format by the extension.
    pub fn new(path: PathBuf) -> Result<Self, &'static str> {
        let format = match file::extension(&path).as_str() {
            "json" => Format::Json,
            "csv" => Format::Csv,
            "svg" => Format::Svg,
            "png" => png::if_built(Format::Png)?,
            "html" | "htm" => Format::Html,
            _ => return Err("the name must end in .json, .csv, .svg, .png or .html"),
        };
        Ok(Self { path, format })
    }

    /// Where it goes.
    pub fn path(&self) -> &Path {
        &self.path
    }

    pub(crate) fn format(&self) -> Format {
        self.format
    }

    /// Writes a curve over budget, wholly or not at all.
    pub fn write(&self, report: &Report<'_>) -> anyhow::Result<()> {
        self.write_with(&AnyReport::Budget(*report), &Provenance::default(), &mut |level, show| {
            show(&Assessment::new(report.problem, level.facilities.iter().copied()));
            Ok(())
        })
    }

    pub(crate) fn write_with(
        &self,
        report: &AnyReport<'_>,
        provenance: &Provenance,
        assess: Assess<'_>,
    ) -> anyhow::Result<()> {
        file::write_with(&self.path, |out| match self.format {
            Format::Json => Ok(out.write_all(report.to_json()?.as_bytes())?),
            Format::Csv => report.write_csv(out),
            Format::Svg => Ok(report.write_svg(out)?),
            Format::Png => png::write(|svg| report.write_svg(svg), out),
            Format::Html => report.write_html(provenance, assess, out),
        })
    }
}
