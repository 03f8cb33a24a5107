//! The forms in which a study's findings are given out.

use standoff_draw::table::{Heading, Table};
use standoff_planner::words::{for_csv, for_terminal, grouped, wrapped};
use std::io::Write;

/// A study's findings.
pub trait Report {
    /// For people, as text or Markdown.
    fn blocks(&self) -> Vec<Block>;
    /// One object, for programs.
    fn json(&self) -> serde_json::Result<String>;
    /// The headings, and then a row for each run.
    fn rows(&self) -> Vec<Vec<String>>;
    /// As SVG.
    fn figure(&self, out: &mut dyn Write) -> std::io::Result<()>;
}

/// A part of a report for people.
pub enum Block {
    /// A paragraph.
    Prose(String),
    /// The first row has the headings. The first column holds words, and the others numbers.
    Table(Vec<Vec<String>>),
    /// A line to copy.
    Code(String),
}

/// What a report is rendered as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Text for a terminal.
    Table,
    /// One object.
    Json,
    /// A row for each run.
    Csv,
    /// The text, with its tables.
    Markdown,
    /// The figure.
    Svg,
}

/// The contents of a file that holds `report`.
pub fn render(report: &dyn Report, format: Format) -> anyhow::Result<Vec<u8>> {
    let joined = |show: fn(&Block) -> String| {
        report.blocks().iter().map(show).collect::<Vec<_>>().join("\n")
    };
    let mut bytes = Vec::new();
    match format {
        Format::Table => bytes = joined(Block::to_text).into(),
        Format::Markdown => bytes = joined(Block::to_markdown).into(),
        Format::Json => bytes = (report.json()? + "\n").into(),
        Format::Svg => report.figure(&mut bytes)?,
        Format::Csv => {
            let mut writer = csv::Writer::from_writer(&mut bytes);
            for row in report.rows() {
                writer.write_record(row.iter().map(|cell| for_csv(cell).into_owned()))?;
            }
            writer.flush()?;
        }
    }
    Ok(bytes)
}

impl Block {
    fn to_text(&self) -> String {
        match self {
            Self::Prose(prose) => wrapped(&for_terminal(prose)).trim_end().to_owned() + "\n",
            Self::Code(line) => format!("  {}\n", for_terminal(line)),
            Self::Table(rows) => {
                let headings = rows[0].iter().enumerate();
                let mut table = Table::new(headings.map(|(index, heading)| {
                    if index == 0 { Heading::Left(heading) } else { Heading::Right(heading) }
                }));
                rows[1..].iter().for_each(|row| table.row(row));
                table.to_string()
            }
        }
    }

    fn to_markdown(&self) -> String {
        match self {
            Self::Prose(prose) => for_markdown(prose) + "\n",
            Self::Code(line) => format!("    {}\n", for_terminal(line)),
            Self::Table(rows) => {
                let line = |row: &Vec<String>| {
                    row.iter().map(|cell| format!("| {} ", for_markdown(cell))).collect::<String>()
                        + "|\n"
                };
                let rule = format!("|---|{}\n", "--:|".repeat(rows[0].len() - 1));
                line(&rows[0]) + &rule + &rows[1..].iter().map(line).collect::<String>()
            }
        }
    }
}

fn for_markdown(text: &str) -> String {
    let escape = |c: char| r"\`*_[]<|&~".contains(c).then_some('\\').into_iter().chain([c]);
    for_terminal(text).chars().flat_map(escape).collect()
}

/// A statistic with two decimals, or with as many as show three digits of a small one.
pub(super) fn figure(value: f64) -> String {
    let places =
        if value.is_normal() { (2.0 - value.abs().log10().floor()).clamp(2.0, 12.0) } else { 2.0 };
    grouped(format!("{:.*}", places as usize, value + 0.0))
}

/// A row of a table.
macro_rules! row {
    ($($cell:expr),* $(,)?) => { vec![$($cell.to_string()),*] };
}

pub(super) use row;
