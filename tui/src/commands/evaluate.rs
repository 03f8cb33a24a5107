//! `standoff evaluate`: the attacker's best reply to a plan.

use super::load;
use super::results::Results;
use crate::flags;
use serde_json::Value;
use standoff_core::NodeId;
use standoff_planner::analysis::Assessment;
use standoff_planner::error::BadInput;
use standoff_planner::model::Description;
use standoff_planner::output::answer::Answer;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

/// The largest file of results that is read.
const MAX_PLAN_BYTES: u64 = 256 << 20;

#[derive(clap::Args)]
pub struct Args {
    /// Where the plan builds: ids, unique labels or @LON,LAT, with commas between (repeatable)
    #[arg(long, value_name = "A,B", allow_negative_numbers = true)]
    facilities: Vec<String>,
    /// Take the facilities from a result of `solve`; --facilities adds to them
    #[arg(long, value_name = "RESULT.json")]
    plan: Option<PathBuf>,
    #[command(flatten)]
    input: flags::Input,
    #[command(flatten)]
    results: Results,
}

pub fn run(args: Args) -> anyhow::Result<()> {
    let loaded = load::read(&args.input)?;
    let mut inputs = load::inputs(&args.input);
    inputs.extend(args.plan.as_deref());
    args.results.check(&loaded.description, &inputs)?;

    let mut facilities = Vec::new();
    if let Some(path) = &args.plan {
        facilities =
            stored(&loaded.description, path).map_err(|error| error.in_file(path.display()))?;
    }
    for list in &args.facilities {
        facilities.extend(
            listed(&loaded.description, list).map_err(|error| error.about("--facilities"))?,
        );
    }
    let problem = load::problem(loaded)?;
    let assessment = Assessment::new(&problem, facilities);
    args.results.deliver(&Answer { assessment: &assessment, search: None }, true)
}

/// A name with a comma in it is given alone, in a flag of its own.
fn listed(description: &Description, list: &str) -> Result<Vec<NodeId>, BadInput> {
    let nodes = &description.nodes;
    if nodes.iter().any(|node| nodes.id(node) == list || nodes.label(node) == Some(list)) {
        return Ok(vec![description.place(list)?]);
    }
    let mut items = list.split(',').map(str::trim).filter(|item| !item.is_empty());
    let mut places = Vec::new();
    while let Some(item) = items.next() {
        let is_longitude = item.starts_with('@') && nodes.find(item).is_none();
        places.push(match is_longitude.then(|| items.next()).flatten() {
            Some(latitude) => description.place(&format!("{item},{latitude}"))?,
            None => description.place(item)?,
        });
    }
    Ok(places)
}

fn stored(description: &Description, path: &Path) -> Result<Vec<NodeId>, BadInput> {
    let not_a_plan =
        |why: String| BadInput::new(why).hint("`standoff solve FILE -o RESULT.json` writes a plan");
    let text = read_text(path).map_err(BadInput::new)?;
    let result: Value =
        serde_json::from_str(&text).map_err(|error| not_a_plan(error.to_string()))?;
    if result["version"].as_u64().is_some_and(|version| version > 1) {
        return Err(BadInput::new("this result is from a newer release").hint("upgrade standoff"));
    }
    let ids = result["facilities"]
        .as_array()
        .ok_or_else(|| not_a_plan("there is no list of \"facilities\"".into()))?;
    let place = |id: &Value| match id {
        Value::String(id) => description.place(id),
        Value::Number(id) => description.place(&id.to_string()),
        _ => Err(not_a_plan("\"facilities\" must hold only ids".into())),
    };
    ids.iter().map(place).collect()
}

/// A shell's redirection may have saved the result with a byte order mark, or as UTF-16.
fn read_text(path: &Path) -> io::Result<String> {
    let mut bytes = Vec::new();
    if File::open(path)?.take(MAX_PLAN_BYTES + 1).read_to_end(&mut bytes)? as u64 > MAX_PLAN_BYTES {
        return Err(io::Error::other("a result is at most 256 MiB"));
    }
    let is_utf8 = str::from_utf8(&bytes).is_ok();
    Ok(if is_utf8 { encoding_rs::UTF_8 } else { encoding_rs::WINDOWS_1252 }.decode(&bytes).0.into())
}
