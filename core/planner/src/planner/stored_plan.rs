//! The plan in a JSON result, on a network that may have been read in another way since.

use super::barriers::{self, Barrier};
use crate::output::answer::VERSION;
use foldhash::HashMap;
use serde_json::Value;
use standoff_model::error::{BadInput, quoted};
use standoff_model::{Description, Outline, Placer, Point, Ruler, Stray};
use std::cell::LazyCell;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// The largest file of results that is read.
const MAX_PLAN_BYTES: u64 = 256 << 20;
/// Two positions within so many metres are one place.
const SAME_PLACE: f64 = 0.003;

/// Each facility as `--facilities` would take it.
pub fn places(path: &Path, description: &Description) -> Result<Vec<String>, BadInput> {
    let placer = LazyCell::new(|| Placer::new(description));
    let place = |(id, position): (String, Option<Point>)| {
        let found = barriers::read(description, &id);
        let Some(typed) = position else { return found.map(|_| id) };
        let point = description.typed_position(typed);
        if found.as_ref().is_ok_and(|found| is_at(found, point, description)) {
            return Ok(id);
        }
        let Ok(placer) = &*placer else { return found.map(|_| id) };
        match placer.barrier(&Outline::Point(point), |_| false)? {
            Err(Stray::Off(gap)) if description.is_far(gap) => {
                let gap = description.distance_text(gap);
                Err(BadInput::new(format!(
                    "the barrier {} is {gap} from this network",
                    quoted(&id)
                ))
                .hint("give the map that the plan was made on"))
            }
            _ => Ok(format!("@{},{}", typed.x, typed.y)),
        }
    };
    stored(path)?.into_iter().map(place).collect()
}

fn is_at(barrier: &Barrier, point: Point, description: &Description) -> bool {
    let own = match *barrier {
        Barrier::At(own) => Some(own),
        Barrier::On(spot) => description.position_at(spot),
    };
    let (ruler, metres) = (Ruler::new(description.geographic), description.metres_per_step());
    own.is_none_or(|own| ruler.between(own, point) * metres.unwrap_or(1.0) <= SAME_PLACE)
}

/// The id of each facility, and its position if it is among the `barriers`.
fn stored(path: &Path) -> Result<Vec<(String, Option<Point>)>, BadInput> {
    let not_a_plan =
        |why: String| BadInput::new(why).hint("`standoff solve FILE -o RESULT.json` writes a plan");
    let text = read_text(path).map_err(BadInput::new)?;
    let result: Value =
        serde_json::from_str(&text).map_err(|error| not_a_plan(error.to_string()))?;
    if result["ground"] == true || result.get("features").is_some() {
        return Err(BadInput::new("this is a plan of lines, or a layer")
            .hint("add --ground to check lines; for a network, give the JSON that `solve` wrote"));
    }
    if result["version"].as_u64().is_some_and(|version| version > VERSION) {
        return Err(BadInput::new("this result is from a newer release").hint("upgrade standoff"));
    }
    let ids = result["facilities"]
        .as_array()
        .ok_or_else(|| not_a_plan("there is no list of \"facilities\"".into()))?;
    let positions: HashMap<_, _> = (result["barriers"].as_array().into_iter().flatten())
        .filter_map(|barrier| {
            let [x, y] = [0, 1].map(|axis| barrier["position"][axis].as_f64());
            Some((barrier["id"].as_str()?, Point { x: x?, y: y? }))
        })
        .collect();
    let place = |id: &Value| match id {
        Value::String(id) => Ok((id.clone(), positions.get(id.as_str()).copied())),
        Value::Number(id) => Ok((id.to_string(), None)),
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
