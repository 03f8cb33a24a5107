//! Playing the attacker against a plan of the user's.

use super::{Planner, Solution};
use crate::output::answer::VERSION;
use serde_json::Value;
use standoff_core::{NodeId, Site};
use standoff_model::error::{BadInput, Error};
use standoff_model::{Description, Place, Ruler};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// The largest file of results that is read.
const MAX_PLAN_BYTES: u64 = 256 << 20;

impl Planner {
    /// The attacker's best reply to facilities at these places: ids, unique labels or `@LON,LAT`.
    /// A plan that breaks a budget is played all the same, and reported as not feasible.
    pub fn evaluate(
        &self,
        places: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Solution, Error> {
        let description = self.problem().description();
        let sites: Result<Vec<_>, _> =
            places.into_iter().map(|place| site(description, place.as_ref())).collect();
        Ok(self.evaluate_sites(sites.map_err(|error| error.about("--facilities"))?))
    }

    /// The same for sites of this very [problem](Self::problem).
    pub fn evaluate_sites(&self, sites: impl IntoIterator<Item = NodeId>) -> Solution {
        Solution::new(self, sites)
    }

    /// The sites in a list of places with commas between, as `--facilities` takes it.
    pub fn sites_in_list(&self, list: &str) -> Result<Vec<NodeId>, BadInput> {
        listed(self.problem().description(), list).map_err(|error| error.about("--facilities"))
    }

    /// The sites of the plan in a JSON result.
    pub fn sites_in_result(&self, path: impl AsRef<Path>) -> Result<Vec<NodeId>, BadInput> {
        let path = path.as_ref();
        stored(self.problem().description(), path).map_err(|error| error.in_file(path.display()))
    }
}

/// The site that a place means. Where edges are sites, a position means the nearest site that may
/// hold a facility, since one on an edge stands halfway along it.
fn site(description: &Description, place: &str) -> Result<NodeId, BadInput> {
    let (nodes, ruler) = (&description.nodes, Ruler::new(description.geographic));
    let point = match description.read_place(place)? {
        Place::At(point) if description.junctions().len() < nodes.len() => point,
        Place::At(_) => return description.place(place),
        Place::Node(node) => return Ok(node),
    };
    let sites = nodes.positions().filter(|&(node, _)| nodes.site(node) != Site::Forbidden);
    let gaps = sites.map(|(node, at)| (node, ruler.between(point, at)));
    gaps.min_by(|a, b| a.1.total_cmp(&b.1))
        .map_or_else(|| description.place(place), |(node, _)| Ok(node))
}

/// A name with a comma in it is given alone, in a flag of its own.
fn listed(description: &Description, list: &str) -> Result<Vec<NodeId>, BadInput> {
    let nodes = &description.nodes;
    if nodes.iter().any(|node| nodes.id(node) == list || nodes.label(node) == Some(list)) {
        return Ok(vec![site(description, list)?]);
    }
    let mut items = list.split(',').map(str::trim).filter(|item| !item.is_empty());
    let mut places = Vec::new();
    while let Some(item) = items.next() {
        let is_longitude = item.starts_with('@') && nodes.find(item).is_none();
        places.push(match is_longitude.then(|| items.next()).flatten() {
            Some(latitude) => site(description, &format!("{item},{latitude}"))?,
            None => site(description, item)?,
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
    if result["version"].as_u64().is_some_and(|version| version > VERSION) {
        return Err(BadInput::new("this result is from a newer release").hint("upgrade standoff"));
    }
    let ids = result["facilities"]
        .as_array()
        .ok_or_else(|| not_a_plan("there is no list of \"facilities\"".into()))?;
    let place = |id: &Value| match id {
        Value::String(id) => site(description, id),
        Value::Number(id) => site(description, &id.to_string()),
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
