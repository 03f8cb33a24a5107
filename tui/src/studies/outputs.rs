//! The flags that say where a study's findings go.

use crate::console;
use clap::builder::{PathBufValueParser, TypedValueParser};
use standoff_planner::file;
use standoff_study::report::{self, Report, render};
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Table,
    Json,
    Csv,
    #[value(alias = "md")]
    Markdown,
    Svg,
}

impl Format {
    fn plain(self) -> report::Format {
        match self {
            Self::Table => report::Format::Table,
            Self::Json => report::Format::Json,
            Self::Csv => report::Format::Csv,
            Self::Markdown => report::Format::Markdown,
            Self::Svg => report::Format::Svg,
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
    format: Format,
    /// Also write the findings to a file: .json, .csv, .md, .txt or .svg (repeatable)
    #[arg(short, long, value_name = "RESULT", value_hint = clap::ValueHint::FilePath)]
    #[arg(value_parser = PathBufValueParser::new().try_map(destination))]
    output: Vec<(PathBuf, Format)>,
}

fn destination(path: PathBuf) -> Result<(PathBuf, Format), &'static str> {
    let format = match file::extension(&path).as_str() {
        "json" => Format::Json,
        "csv" => Format::Csv,
        "md" => Format::Markdown,
        "txt" => Format::Table,
        "svg" => Format::Svg,
        _ => return Err("the name must end in .json, .csv, .md, .txt or .svg"),
    };
    Ok((path, format))
}

impl Outputs {
    pub fn is_json(&self) -> bool {
        self.json || self.format == Format::Json
    }

    /// Fails now, rather than after the study, if a file cannot be written.
    pub fn check(&self, inputs: &[&Path]) -> anyhow::Result<()> {
        self.output.iter().try_for_each(|(path, _)| file::check(path, inputs))?;
        file::check_distinct(self.output.iter().map(|(path, _)| path.as_path()))
    }

    /// Tries every destination, so that one failure does not lose the rest.
    pub fn deliver(&self, report: &dyn Report) -> anyhow::Result<()> {
        let write =
            |(path, format): &(PathBuf, Format)| file::write(path, render(report, format.plain())?);
        let written: Vec<_> = self.output.iter().map(write).collect();
        let printed = console::print(render(
            report,
            if self.json { Format::Json } else { self.format }.plain(),
        )?);
        written.into_iter().chain([printed]).collect()
    }
}
