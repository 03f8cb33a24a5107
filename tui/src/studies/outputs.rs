//! The flags that say where a study's findings go.

use crate::console;
use clap::builder::{PathBufValueParser, TypedValueParser};
use standoff_planner::file;
use standoff_study::report::{Format, Report, render};
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum FormatFlag {
    Table,
    Json,
    Csv,
    #[value(alias = "md")]
    Markdown,
    Svg,
}

impl FormatFlag {
    fn format(self) -> Format {
        match self {
            Self::Table => Format::Table,
            Self::Json => Format::Json,
            Self::Csv => Format::Csv,
            Self::Markdown => Format::Markdown,
            Self::Svg => Format::Svg,
        }
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub struct Outputs {
    /// Print one JSON object, for scripts
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// What to print; CSV has a row for each run
    #[arg(long, value_name = "FORMAT", default_value = "table", ignore_case = true)]
    format: FormatFlag,
    /// Also write the findings to a file: .json, .csv, .md, .txt or .svg (repeatable)
    #[arg(short, long, value_name = "RESULT", value_hint = clap::ValueHint::FilePath)]
    #[arg(value_parser = PathBufValueParser::new().try_map(destination))]
    output: Vec<(PathBuf, FormatFlag)>,
}

fn destination(path: PathBuf) -> Result<(PathBuf, FormatFlag), &'static str> {
    let format = match file::extension(&path).as_str() {
        "json" => FormatFlag::Json,
        "csv" => FormatFlag::Csv,
        "md" => FormatFlag::Markdown,
        "txt" => FormatFlag::Table,
        "svg" => FormatFlag::Svg,
        _ => return Err("the name must end in .json, .csv, .md, .txt or .svg"),
    };
    Ok((path, format))
}

impl Outputs {
    pub fn is_json(&self) -> bool {
        self.json || self.format == FormatFlag::Json
    }

    /// Fails now, rather than after the study, if a file cannot be written.
    pub fn check(&self, inputs: &[&Path]) -> anyhow::Result<()> {
        self.output.iter().try_for_each(|(path, _)| file::check(path, inputs))?;
        file::check_distinct(self.output.iter().map(|(path, _)| path.as_path()))
    }

    /// Tries every destination, so that one failure does not lose the rest.
    pub fn deliver(&self, report: &dyn Report) -> anyhow::Result<()> {
        let write = |(path, format): &(PathBuf, FormatFlag)| {
            file::write(path, render(report, format.format())?)
        };
        let written: Vec<_> = self.output.iter().map(write).collect();
        let printed = console::print(render(
            report,
            if self.json { FormatFlag::Json } else { self.format }.format(),
        )?);
        written.into_iter().chain([printed]).collect()
    }
}
