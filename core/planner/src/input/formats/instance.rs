//! Our own formats: the JSON instance, `.standoff`, and the run records that hold one.

use crate::error::{BadInput, quoted};
use crate::input::draft::{self, Draft};
use crate::input::json::Json;
use crate::input::limits;
use crate::input::numbers::whole;
use crate::model::{Budget, Decimal, Description, Recharge, Scenario};
use standoff_core::NodeId;
use standoff_core::format::{File, FormatError};
use standoff_core::record::Record;

const VERSION: u64 = 1;
#[rustfmt::skip]
const KEYS: [&str; 14] = [
    "version", "name", "directed", "geographic", "budgets", "nodes", "edges", "zones",
    "starts", "targets", "power", "capacity", "strength", "recharge",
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
pub fn read_record(bytes: &[u8]) -> Result<Draft, BadInput> {
    read_standoff(Record::open(bytes).map_err(explain)?.file_bytes())
}

pub fn read_standoff(bytes: &[u8]) -> Result<Draft, BadInput> {
    let file = File::open(bytes).map_err(explain)?;
    let shape = file.shape();
    limits::check_shape(shape.nodes(), shape.edges(), shape.budgets())?;
    let description = Description::from_standoff(file).map_err(explain)?;
    let (directed, geographic) = (Some(description.directed), Some(description.geographic));
    Ok(Draft { description, directed, geographic, ..Draft::default() })
}

pub fn read_json(root: Json<'_>, version: Option<Json<'_>>) -> Result<Draft, BadInput> {
    const WHAT: &str = "the instance";
    // A later version may have keys that are unknown here, so its number is looked at first.
    version.map(check_version).transpose()?;
    let [_, name, directed, geographic, budgets, nodes, edges, zones, scenario @ ..] =
        root.fields(WHAT, KEYS)?;
    let [starts, targets, power, capacity, strength, recharge] = scenario;
    let mut draft = Draft {
        directed: Some(directed.map_or(Ok(false), |flag| flag.flag("\"directed\""))?),
        geographic: Some(geographic.map_or(Ok(false), |flag| flag.flag("\"geographic\""))?),
        ..Draft::default()
    };
    if let Some(name) = name {
        draft.description.name = name.text("\"name\"")?.into();
    }
    if let Some(budgets) = budgets {
        budgets.items("\"budgets\"", |budget| budget.blame(read_budget(&mut draft, budget)))?;
        draft.description.unlimited = draft.description.budgets.is_empty();
    }
    root.require(nodes, WHAT, "nodes")?
        .items("\"nodes\"", |node| node.blame(read_node(&mut draft, node)))?;
    root.require(edges, WHAT, "edges")?
        .items("\"edges\"", |edge| edge.blame(read_edge(&mut draft, edge)))?;

    if let Some(zones) = zones {
        let count = zones.blame(whole(zones.raw(), "\"zones\""))?;
        if count > draft.description.nodes.len() {
            return Err(zones.error("there are more zones than nodes"));
        }
        draft.description.zones = count as u32;
    }
    draft.description.scenario = Scenario {
        starts: places(&draft, starts, "\"starts\"")?,
        targets: places(&draft, targets, "\"targets\"")?,
        power: optional(power, "power")?,
        capacity: optional(capacity, "capacity")?,
        strength: optional(strength, "strength")?,
        recharge: recharge.map(|recharge| read_recharge(&draft, recharge)).transpose()?,
        ..Scenario::default()
    };
    Ok(draft)
}

fn check_version(version: Json<'_>) -> Result<(), BadInput> {
    match version.quantity("version")? {
        number if number == Decimal::from(VERSION) => Ok(()),
        number if number > Decimal::from(VERSION) => Err(version
            .error(format!("the file has format version {number}, and needs a newer release"))
            .hint(UPGRADE)),
        number => Err(version.error(format!("there is no version {number}; the first is 1"))),
    }
}

fn read_budget(draft: &mut Draft, budget: Json<'_>) -> Result<(), BadInput> {
    let budgets = &mut draft.description.budgets;
    limits::check_shape(0, 0, budgets.len() + 1)?;
    let [name, limit] = budget.fields("a budget", ["name", "limit"])?;
    let name = match name {
        Some(name) => name.text("a budget's name")?.into_owned(),
        None => format!("budget {}", budgets.len() + 1),
    };
    if budgets.iter().any(|other| other.name == name) {
        return Err(BadInput::new(format!("there are two budgets named {}", quoted(&name))));
    }
    budgets.push(Budget::new(name, budget.require(limit, "a budget", "limit")?.quantity("limit")?));
    Ok(())
}

fn read_node(draft: &mut Draft, entry: Json<'_>) -> Result<(), BadInput> {
    let [id, label, x, y, cost, strength, site] =
        entry.fields("a node", ["id", "label", "x", "y", "cost", "strength", "site"])?;
    let node = draft.declare(&entry.require(id, "a node", "id")?.text("an id")?)?;
    let coordinate = |value: Option<Json<'_>>, what| value.map(|v| v.coordinate(what)).transpose();
    draft.locate(node, coordinate(x, "x")?, coordinate(y, "y")?)?;
    let Description { nodes, budgets, .. } = &mut draft.description;
    limits::check_shape(nodes.len(), 0, budgets.len())?;
    if let Some(label) = label {
        nodes.set_label(node, &label.text("a label")?);
    }
    if let Some(strength) = optional(strength, "strength")? {
        nodes.set_strength(node, strength);
    }
    if let Some(site) = site {
        nodes.set_site(node, site.blame(draft::site(&site.text("\"site\"")?))?);
    }
    let Some(cost) = cost else { return Ok(()) };
    let mut count = 0;
    let mut take = |cost: Json<'_>| {
        let cost = cost.quantity("cost")?;
        budgets.get_mut(count).into_iter().for_each(|budget| budget.set_cost(node, cost));
        count += 1;
        Ok(())
    };
    if cost.is_list() {
        cost.items("\"cost\"", take)?
    } else {
        take(cost)?
    }
    if count != budgets.len() {
        let (id, expected) = (quoted(nodes.id(node)), budgets.len());
        return Err(cost
            .error(format!(
                "the cost of node {id} has {count} numbers where \"budgets\" has {expected}"
            ))
            .hint("give one cost for each budget, in the same order"));
    }
    Ok(())
}

fn read_edge(draft: &mut Draft, edge: Json<'_>) -> Result<(), BadInput> {
    let misshapen = || BadInput::new("an edge must be [from, to, length]");
    if !edge.is_list() {
        return Err(misshapen());
    }
    let mut parts = [None; 3];
    let mut slots = parts.iter_mut();
    edge.items("an edge", |part| {
        slots.next().map(|slot| *slot = Some(part)).ok_or_else(misshapen)
    })?;
    let [Some(from), Some(to), Some(length)] = parts else { return Err(misshapen()) };
    draft.add_edge(place(draft, from)?, place(draft, to)?, length.quantity("length")?)
}

fn read_recharge(draft: &Draft, recharge: Json<'_>) -> Result<Recharge, BadInput> {
    const WHAT: &str = "\"recharge\"";
    let [node, amount, cost] = recharge.fields(WHAT, ["node", "amount", "cost"])?;
    Ok(Recharge {
        node: place(draft, recharge.require(node, WHAT, "node")?)?,
        amount: recharge.require(amount, WHAT, "amount")?.quantity("amount")?,
        cost: optional(cost, "cost")?.unwrap_or_default(),
    })
}

fn place(draft: &Draft, id: Json<'_>) -> Result<NodeId, BadInput> {
    id.blame(draft.declared(&id.text("an id")?))
}

fn places(draft: &Draft, ids: Option<Json<'_>>, what: &str) -> Result<Vec<NodeId>, BadInput> {
    let mut places = Vec::new();
    if let Some(ids) = ids {
        ids.items(what, |id| place(draft, id).map(|node| places.push(node)))?;
    }
    Ok(places)
}

fn optional(value: Option<Json<'_>>, what: &str) -> Result<Option<Decimal>, BadInput> {
    value.map(|value| value.quantity(what)).transpose()
}
