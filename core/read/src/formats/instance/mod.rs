//! Our own formats: the JSON instance, `.standoff`, and the run records that hold one.

mod network;
mod scenario;
mod values;

use crate::draft::NetworkDraft;
use crate::limits;
use crate::syntax::json::JsonValue;
use crate::syntax::numbers::whole;
use standoff_core::format::{File, FormatError};
use standoff_core::record::Record;
use standoff_model::error::{BadInput, quoted};
use standoff_model::{Crs, Decimal, Description, Scenario};

const VERSION: u64 = 3;
#[rustfmt::skip]
const KEYS: [&str; 28] = [
    "version", "name", "directed", "geographic", "crs", "unit", "budgets", "controls", "nodes", "edges", "lines",
    "zones", "starts", "targets", "protect", "power", "capacity", "strength", "recharge",
    "recharges", "stops", "measure", "objective", "prefer", "require", "spare", "anywhere", "storm",
];
const UPGRADE: &str = "install a newer release of standoff to open it";

fn explain(error: FormatError) -> BadInput {
    match error {
        FormatError::Newer(_) | FormatError::UnknownSection(_) => {
            BadInput::new(error).hint(UPGRADE)
        }
        FormatError::Foreign => BadInput::new("this is not a .standoff file, or it is damaged")
            .hint("`standoff convert` makes one from a file of any other format"),
        _ => BadInput::new(error).hint("copy it again, or make it again from its source"),
    }
}

/// The instance that a run was recorded on.
pub fn read_record(bytes: &[u8]) -> Result<NetworkDraft, BadInput> {
    read_standoff(Record::open(bytes).map_err(explain)?.file_bytes())
}

pub fn read_standoff(bytes: &[u8]) -> Result<NetworkDraft, BadInput> {
    let file = File::open(bytes).map_err(explain)?;
    let shape = file.shape();
    limits::check_shape(shape.nodes(), shape.edges(), shape.budgets())?;
    if let Some(json) = Description::json_in(file.clone()) {
        let damaged = || explain(FormatError::Damaged);
        let text = str::from_utf8(json).map_err(|_| damaged())?;
        return read_json(JsonValue::parse(text)?.pop().ok_or_else(damaged)?);
    }
    Ok(Description::from_standoff(file).map_err(explain)?.into())
}

pub fn read_json(root: JsonValue<'_>) -> Result<NetworkDraft, BadInput> {
    const WHAT: &str = "the instance";
    // A later version may have keys that are unknown here, so its number is looked at first.
    let fields = root.fields(WHAT, KEYS);
    let version = fields.as_ref().map_or_else(|_| root.get("version"), |fields| fields[0]);
    version.map(check_version).transpose()?;
    let [_, name, directed, geographic, crs, unit, rest @ ..] = fields?;
    let [budgets, controls, nodes, edges, lines, zones, scenario @ .., storm] = rest;
    let mut draft = NetworkDraft {
        directed: Some(directed.map_or(Ok(false), |flag| flag.flag("\"directed\""))?),
        geographic: Some(geographic.map_or(Ok(false), |flag| flag.flag("\"geographic\""))?),
        has_final_positions: true,
        ..NetworkDraft::default()
    };
    if let Some(name) = name {
        draft.description.name = name.text("\"name\"")?.into();
    }
    draft.description.crs = crs.map(read_crs).transpose()?;
    if let Some(unit) = unit {
        draft.description.unit =
            Some(unit.text("\"unit\"")?.parse().map_err(|why| unit.error(why))?);
    }
    draft.description.scenario.storm = storm.map(scenario::read_storm).transpose()?;
    budgets.map(|budgets| network::read_budgets(&mut draft, budgets)).transpose()?;
    let controls = network::read_controls(&draft.description, controls)?;
    network::read_nodes(&mut draft, root.require(nodes, WHAT, "nodes")?, &controls)?;
    let sites = network::read_edges(&mut draft, root.require(edges, WHAT, "edges")?, controls)?;
    lines.map(|lines| network::read_lines(&mut draft, lines)).transpose()?;

    if let Some(zones) = zones {
        let count = zones.blame(whole(zones.raw(), "\"zones\""))?;
        if count > draft.description.nodes.len() {
            return Err(zones.error("there are more zones than nodes"));
        }
        draft.description.zones = count as u32;
    }
    let storm = draft.description.scenario.storm.take();
    draft.description.scenario = Scenario { storm, ..scenario::read(&draft, scenario)? };
    draft.description.geographic = draft.geographic == Some(true);
    draft.description.put_edge_sites(sites);
    let Description { nodes, budgets, .. } = &draft.description;
    limits::check_shape(nodes.len(), 0, budgets.len())?;
    Ok(draft)
}

fn read_crs(crs: JsonValue<'_>) -> Result<Crs, BadInput> {
    let text = crs.text("\"crs\"")?;
    Crs::parse(&text).ok_or_else(|| {
        crs.error(format!("the coordinate system {} is not known", quoted(&text)))
            .hint("give its code, as in \"EPSG:27700\", or leave the key out")
    })
}

fn check_version(version: JsonValue<'_>) -> Result<(), BadInput> {
    match version.quantity("version")? {
        number if (1..=VERSION).any(|known| number == known.into()) => Ok(()),
        number if number > Decimal::from(VERSION) => Err(version
            .error(format!("the file has format version {number}, and needs a newer release"))
            .hint(UPGRADE)),
        number => Err(version.error(format!("there is no version {number}; the first is 1"))),
    }
}
