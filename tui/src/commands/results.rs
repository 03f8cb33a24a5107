//! The flags that say where an answer goes.

use crate::console;
use clap::builder::{PathBufValueParser, TypedValueParser};
use standoff_planner::{Description, Destination, Error, Perimeter, Solution};
use std::path::Path;

#[derive(Default, clap::Args)]
#[command(next_help_heading = "Output")]
pub struct Results {
    /// Print one JSON object, for scripts
    #[arg(long)]
    pub json: bool,
    /// Also write the answer to a file: .json, .csv, .geojson, .gpkg, .kml, .svg, .png or .html
    /// (repeatable)
    #[arg(short, long, value_name = "RESULT", value_hint = clap::ValueHint::FilePath)]
    #[arg(value_parser = PathBufValueParser::new().try_map(Destination::new))]
    output: Vec<Destination>,
}

impl Results {
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.output.iter().map(Destination::path)
    }

    pub fn check(&self, description: &Description, inputs: &[&Path]) -> anyhow::Result<()> {
        for destination in &self.output {
            destination.check(description, inputs)?;
            destination.caveat(description).inspect(|caveat| console::note(caveat));
        }
        Ok(())
    }

    /// Whether any form of the answer has the facilities' worth.
    pub fn show_worth(&self, in_json: bool) -> bool {
        in_json || !self.json || !self.output.is_empty()
    }

    /// Tries every destination, so that one failure does not lose the answer.
    pub fn deliver(&self, solution: &Solution, with_worth: bool) -> anyhow::Result<()> {
        let written = self.paths().map(|path| solution.save(path)).collect();
        print(written, if self.json { solution.to_json(with_worth)? } else { solution.to_string() })
    }

    pub fn deliver_perimeter(&self, perimeter: &Perimeter) -> anyhow::Result<()> {
        let written = self.paths().map(|path| perimeter.save(path)).collect();
        print(written, if self.json { perimeter.to_json()? } else { perimeter.to_string() })
    }
}

/// Prints an answer, and then fails if any of its files was not `written`.
pub fn print(written: Vec<Result<(), Error>>, answer: String) -> anyhow::Result<()> {
    let printed = console::print(answer);
    written.into_iter().map(|it| Ok(it?)).chain([printed]).collect()
}
