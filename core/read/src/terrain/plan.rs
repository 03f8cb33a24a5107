//! `--plan` on open ground: a layer of lines, or a result in JSON.

use super::layers::barriers;
use crate::context::Context;
use crate::file::{bytes, names, text};
use crate::formats::LayerChoice;
use crate::notes::Note;
use crate::options::Options;
use crate::places;
use serde_json::Value;
use standoff_model::error::BadInput;
use standoff_model::{BarrierLine, Description, Point};
use std::path::Path;

/// The latest version of a result that has barriers.
const VERSION: u64 = 3;
/// What our own layers show beside the plan.
#[rustfmt::skip]
const OTHER_KINDS: [&str; 17] = [
    "installed", "gap", "way_in", "way_round", "protected", "zone", "reach", "stopped", "building",
    "water", "route_line", "route", "start", "target", "recharge", "lost", "saved",
];

/// A plan, in the positions of the network's nodes.
#[derive(Default)]
#[non_exhaustive]
pub struct DrawnPlan {
    /// One of a single position is a post.
    pub lines: Vec<BarrierLine>,
    /// Where a cordon of ours closes a street.
    pub streets: Vec<Point>,
    /// What was assumed in reading it.
    pub notes: Vec<Note>,
}

/// Reads a plan for the map of `description`.
pub fn read_plan(path: &Path, description: &Description) -> Result<DrawnPlan, BadInput> {
    let options = Options::default();
    let mut context = Context::new(path, true, &options);
    if let Some(result) = as_result(path, &mut context) {
        return in_result(&result, description).map_err(|error| error.in_file(path.display()));
    }
    let layer = places::read_layer(path, LayerChoice::Lines, description, &mut context)?;
    let mut plan = DrawnPlan { notes: context.notes.all, ..DrawnPlan::default() };
    for place in &layer.places {
        let has = |column| layer.cell(place, column).is_some();
        match layer.cell(place, "kind") {
            Some(kind) if OTHER_KINDS.contains(&kind) => {}
            _ if has("number") && has("strength") && place.lines.is_empty() => {
                plan.streets.extend(&place.points);
            }
            _ => plan.lines.extend(barriers(&layer, place)),
        }
    }
    Ok(plan)
}

fn as_result(path: &Path, context: &mut Context<'_>) -> Option<Value> {
    let is_file = names::split_layer(path).1.is_none() && path.is_file();
    let bytes = is_file.then(|| bytes::load_unpacked(path).ok())??;
    let json: Value =
        serde_json::from_str(&text::decode(&bytes, None, &mut context.notes).ok()?).ok()?;
    (json.get("standoff").is_some() && json.get("features").is_none()).then_some(json)
}

fn in_result(result: &Value, description: &Description) -> Result<DrawnPlan, BadInput> {
    if result["version"].as_u64().is_some_and(|version| version > VERSION) {
        return Err(BadInput::new("this result is from a newer release").hint("upgrade standoff"));
    }
    let point = |pair: &Value| {
        Some(description.typed_position(Point { x: pair[0].as_f64()?, y: pair[1].as_f64()? }))
    };
    let (mut plan, barriers) = (DrawnPlan::default(), result["barriers"].as_array());
    let mut add = |barrier: &Value| {
        match barrier["line"].as_array().filter(|line| !line.is_empty()) {
            Some(line) => plan.lines.push(BarrierLine {
                line: line.iter().map(point).collect::<Option<_>>()?,
                is_on_link: barrier["link"] == true,
                name: barrier["name"].as_str().unwrap_or_default().into(),
            }),
            None => plan.streets.push(point(&barrier["position"])?),
        }
        Some(())
    };
    let facilities = result["facilities"].as_array().map_or(0, Vec::len);
    let read = barriers
        .filter(|all| all.len() >= facilities)
        .and_then(|all| all.iter().try_for_each(&mut add));
    read.map(|()| plan).ok_or_else(|| {
        BadInput::new("the result does not say where each of its barriers stands")
            .hint("give the plan as a layer of lines")
    })
}
