//! `standoff info`: what was read, and every assumption made in reading it.

use super::load;
use crate::{console, flags};
use standoff_planner::error::Usage;
use standoff_planner::file;
use standoff_planner::output::info::write_findings;
use standoff_planner::{GroundInfo, Info};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    /// Print one JSON object, for scripts
    #[arg(long)]
    json: bool,
    /// Write the gaps, joins, crossings, pieces and stranded starts as a layer, to lay over the map
    #[arg(short, long, value_name = "FILE.geojson", value_hint = clap::ValueHint::FilePath)]
    output: Option<PathBuf>,
    #[command(flatten)]
    input: flags::Input,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    if let Some(path) = &args.output {
        if !["geojson", "json", ""].contains(&file::extension(path).as_str()) {
            return Err(Usage(format!("{}: the layer must end in .geojson", path.display())).into());
        }
        file::check(path, &load::inputs(&args.input))?;
    }
    let loaded = args.input.read()?;
    if loaded.is_ground() {
        if args.output.is_some() {
            let cure =
                "`standoff evaluate -o FILE.gpkg` writes the obstacles and the vehicle's reach";
            return Err(Usage(format!(
                "-o writes the faults of a network; on open ground, {cure}"
            ))
            .into());
        }
        let info = GroundInfo::new(loaded)?;
        return if args.json {
            console::print_json(&info)
        } else {
            console::print(info.to_string())
        };
    }
    // It comes first, since it helps most when the scenario turns out to make no sense.
    if let Some(path) = &args.output {
        file::write_with(path, |out| Ok(write_findings(&loaded, out)?))?;
    }
    let info = Info::new(loaded)?;
    if args.json { console::print_json(&info) } else { console::print(info.to_string()) }
}
