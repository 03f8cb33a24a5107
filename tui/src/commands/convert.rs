//! `standoff convert`: an instance in another format.

use super::load;
use crate::console;
use crate::flags;
use clap::builder::{PathBufValueParser, TypedValueParser};
use standoff_planner::input::Loaded;
use standoff_planner::model::Problem;
use standoff_planner::output::milp::Milp;
use standoff_planner::output::{file, geopackage};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: flags::Input,
    /// The file to write: .standoff, .json, .gpkg for a GIS, or .lp or .mps for a MILP solver
    #[arg(value_parser = InstanceFile::parser(), value_hint = clap::ValueHint::FilePath)]
    out: InstanceFile,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let loaded = load::read(&args.input)?;
    file::check(&args.out.path, &load::inputs(&args.input))?;
    save(loaded, &args.out)
}

fn save(loaded: Loaded, out: &InstanceFile) -> anyhow::Result<()> {
    if out.format == Format::GeoPackage {
        return file::write(&out.path, geopackage::network(&loaded.description)?);
    }
    let missing = loaded.description.missing();
    if out.format != Format::Json || missing.is_empty() {
        return out.write(&load::problem(loaded)?);
    }
    file::write(&out.path, loaded.description.to_json())?;
    console::note(&format!("the scenario is incomplete: solving will need {}", missing.join(", ")));
    Ok(())
}

/// A file for an instance.
#[derive(Clone)]
pub(super) struct InstanceFile {
    path: PathBuf,
    format: Format,
}

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Standoff,
    Json,
    GeoPackage,
    Lp,
    Mps,
}

impl InstanceFile {
    /// Chooses the format by the extension.
    pub fn parser() -> impl TypedValueParser<Value = Self> {
        PathBufValueParser::new().try_map(|path| {
            let format = match file::extension(&path).as_str() {
                "standoff" => Format::Standoff,
                "json" => Format::Json,
                "gpkg" => Format::GeoPackage,
                "lp" => Format::Lp,
                "mps" => Format::Mps,
                _ => return Err("the name must end in .standoff, .json, .gpkg, .lp or .mps"),
            };
            Ok(Self { path, format })
        })
    }

    pub fn write(&self, problem: &Problem) -> anyhow::Result<()> {
        let milp = || {
            Milp::new(problem)
                .inspect(|milp| milp.caveats().iter().for_each(|text| console::note(text)))
        };
        file::write_with(&self.path, |out| {
            Ok(match self.format {
                Format::Standoff => out.write_all(&problem.to_standoff()),
                Format::Json => out.write_all(&problem.description().to_json()),
                Format::GeoPackage => out.write_all(&geopackage::network(problem.description())?),
                Format::Lp => milp()?.write_lp(out),
                Format::Mps => milp()?.write_mps(out),
            }?)
        })
    }
}
