//! The budgets, nodes, edges and lines of a JSON instance.

use super::values::{list, optional, place, point, unbounded};
use crate::draft::NetworkDraft;
use crate::limits;
use crate::syntax::json::JsonValue;
use crate::syntax::numbers::whole;
use crate::syntax::words::site_state;
use foldhash::fast::RandomState;
use indexmap::IndexMap;
use standoff_core::{NodeId, Site};
use standoff_model::error::{BadInput, nearest, quoted};
use standoff_model::{Budget, Decimal, Description, EdgeSite, EdgeSites, Storm};

pub fn read_budgets(draft: &mut NetworkDraft, budgets: JsonValue<'_>) -> Result<(), BadInput> {
    budgets.items("\"budgets\"", |budget| budget.blame(read_budget(draft, budget)))?;
    draft.description.unlimited = draft.description.budgets.is_empty();
    Ok(())
}

fn read_budget(draft: &mut NetworkDraft, budget: JsonValue<'_>) -> Result<(), BadInput> {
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
    let limit = unbounded(Some(budget.require(limit, "a budget", "limit")?), "limit")?;
    budgets.extend(limit.map(|limit| Budget::new(name, limit)));
    Ok(())
}

/// The controls by their ids, in the order of their numbers.
#[derive(Default)]
pub struct Controls(IndexMap<String, EdgeSite, RandomState>);

pub fn read_controls(
    description: &Description,
    list: Option<JsonValue<'_>>,
) -> Result<Controls, BadInput> {
    const WHAT: &str = "a control";
    let mut controls = Controls::default();
    let mut read = |entry: JsonValue<'_>| {
        let [id, label, cost, state] = entry.fields(WHAT, ["id", "label", "cost", "site"])?;
        let id = entry.require(id, WHAT, "id")?.text("an id")?;
        limits::check_shape(controls.0.len() + 1, 0, description.budgets.len())?;
        let terms = read_terms(description, ("control", &id), [label, cost, None, state])?;
        if id.is_empty() || controls.0.insert(id.to_string(), terms).is_some() {
            return Err(BadInput::new(format!("a control cannot have the id {}", quoted(&id)))
                .hint("give it an id that is not empty, and that no other has"));
        }
        Ok(())
    };
    list.map(|list| list.items("\"controls\"", |entry| entry.blame(read(entry)))).transpose()?;
    Ok(controls)
}

impl Controls {
    /// The number of the control that the site with this id says it belongs to.
    fn of(&self, site: &str, name: Option<JsonValue<'_>>) -> Result<Option<usize>, BadInput> {
        if self.0.contains_key(site) {
            return Err(BadInput::new(format!("a control has the id {} too", quoted(site)))
                .hint("give the control an id of its own"));
        }
        let Some(name) = name else { return Ok(None) };
        let id = name.text("\"control\"")?;
        self.0.get_index_of(&*id).map(Some).ok_or_else(|| {
            let error = name.error(format!("there is no control {}", quoted(&id)));
            error.hint(match nearest(&id, self.0.keys().map(String::as_str)) {
                Some(known) => format!("did you mean {}?", quoted(known)),
                None => format!("add {{\"id\": {}}} to the list \"controls\"", quoted(&id)),
            })
        })
    }
}

/// What is said of an edge's site or of a control, which `noun` says.
fn read_terms(
    description: &Description,
    (noun, id): (&str, &str),
    [label, cost, strength, state]: [Option<JsonValue<'_>>; 4],
) -> Result<EdgeSite, BadInput> {
    let mut site = EdgeSite {
        id: id.into(),
        label: label.map(|label| label.text("a label")).transpose()?.unwrap_or_default().into(),
        strength: unbounded(strength, "strength")?,
        state: read_state(state)?,
        ..EdgeSite::default()
    };
    read_costs(cost, (noun, id), description.budgets.len(), |_, cost| site.costs.push(Some(cost)))?;
    Ok(site)
}

pub fn read_nodes(
    draft: &mut NetworkDraft,
    nodes: JsonValue<'_>,
    controls: &Controls,
) -> Result<(), BadInput> {
    nodes.items("\"nodes\"", |node| node.blame(read_node(draft, node, controls)))
}

fn read_node(
    draft: &mut NetworkDraft,
    entry: JsonValue<'_>,
    controls: &Controls,
) -> Result<(), BadInput> {
    const KEYS: [&str; 12] = [
        "id",
        "label",
        "x",
        "y",
        "cost",
        "strength",
        "site",
        "value",
        "control",
        "inflow",
        "area",
        "threshold",
    ];
    let [id, label, x, y, cost, strength, site, value, control, water @ ..] =
        entry.fields("a node", KEYS)?;
    let id = entry.require(id, "a node", "id")?.text("an id")?;
    let node = draft.declare(&id)?;
    let coordinate =
        |value: Option<JsonValue<'_>>, what| value.map(|v| v.coordinate(what)).transpose();
    draft.locate(node, coordinate(x, "x")?, coordinate(y, "y")?)?;
    read_water(&mut draft.description, node, water)?;
    let Description { nodes, budgets, .. } = &mut draft.description;
    limits::check_shape(nodes.len(), 0, budgets.len())?;
    if let Some(label) = label {
        nodes.set_label(node, &label.text("a label")?);
    }
    if let Some(strength) = unbounded(strength, "strength")? {
        nodes.set_strength(node, strength);
    }
    if let Some(value) = optional(value, "value")? {
        nodes.set_value(node, value);
    }
    nodes.set_site(node, read_state(site)?);
    controls.of(&id, control)?.into_iter().for_each(|it| nodes.set_control_number(node, it));
    read_costs(cost, ("node", &id), budgets.len(), |budget, cost| {
        budgets[budget].set_cost(node, cost)
    })
}

fn read_water(
    description: &mut Description,
    node: NodeId,
    cells: [Option<JsonValue<'_>>; 3],
) -> Result<(), BadInput> {
    let Some(&first) = cells.iter().flatten().next() else { return Ok(()) };
    let Storm { inflows, areas, thresholds, .. } =
        description.scenario.storm.as_mut().ok_or_else(|| {
            first
                .error("only a storm has inflows, areas and thresholds")
                .hint("add \"storm\": {} to the instance")
        })?;
    for ((column, what), cell) in
        [(inflows, "inflow"), (areas, "area"), (thresholds, "threshold")].into_iter().zip(cells)
    {
        optional(cell, what)?.into_iter().for_each(|it| column.set(node.index(), it));
    }
    Ok(())
}

fn read_state(site: Option<JsonValue<'_>>) -> Result<Site, BadInput> {
    site.map_or(Ok(Site::Open), |site| site.blame(site_state(&site.text("\"site\"")?)))
}

/// Gives `take` each cost, with the number of its budget.
fn read_costs(
    costs: Option<JsonValue<'_>>,
    (noun, id): (&str, &str),
    budgets: usize,
    mut take: impl FnMut(usize, Decimal),
) -> Result<(), BadInput> {
    let Some(costs) = costs else { return Ok(()) };
    let mut count = 0;
    let mut read = |cost: JsonValue<'_>| {
        let cost = cost.quantity("cost")?;
        if count < budgets {
            take(count, cost);
        }
        count += 1;
        Ok(())
    };
    if costs.is_list() { costs.items("\"cost\"", read) } else { read(costs) }?;
    if count == budgets {
        return Ok(());
    }
    let id = quoted(id);
    Err(costs
        .error(format!(
            "the cost of {noun} {id} has {count} numbers where \"budgets\" has {budgets}"
        ))
        .hint("give one cost for each budget, in the same order"))
}

/// The edge sites so far, and for each id its number and the nodes that its edges join.
#[derive(Default)]
struct EdgeSiteReader {
    sites: EdgeSites,
    controls: Controls,
    known: foldhash::HashMap<String, (usize, [NodeId; 2])>,
}

/// Adds the edges, and returns their sites.
pub fn read_edges(
    draft: &mut NetworkDraft,
    edges: JsonValue<'_>,
    controls: Controls,
) -> Result<EdgeSites, BadInput> {
    let mut sites = EdgeSiteReader { controls, ..EdgeSiteReader::default() };
    edges.items("\"edges\"", |edge| edge.blame(read_edge(draft, edge, &mut sites)))?;
    sites.sites.controls = sites.controls.0.into_values().collect();
    Ok(sites.sites)
}

fn read_edge(
    draft: &mut NetworkDraft,
    edge: JsonValue<'_>,
    sites: &mut EdgeSiteReader,
) -> Result<(), BadInput> {
    let misshapen = || {
        BadInput::new("an edge must be [from, to, length]")
            .hint("to make it a site, add an object with the site's id after the length")
    };
    if !edge.is_list() {
        return Err(misshapen());
    }
    let mut parts = [None; 4];
    let mut slots = parts.iter_mut();
    edge.items("an edge", |part| {
        slots.next().map(|slot| *slot = Some(part)).ok_or_else(misshapen)
    })?;
    let [Some(from), Some(to), Some(length), site] = parts else { return Err(misshapen()) };
    let (from, to) = (place(draft, from)?, place(draft, to)?);
    draft.add_edge(from, to, length.quantity("length")?)?;
    match site {
        Some(site) if site.is_object() => {
            sites.read(&draft.description, site, [from.min(to), from.max(to)])
        }
        Some(_) => Err(misshapen()),
        None => Ok(()),
    }
}

impl EdgeSiteReader {
    /// Reads the site of the last edge.
    fn read(
        &mut self,
        description: &Description,
        entry: JsonValue<'_>,
        ends: [NodeId; 2],
    ) -> Result<(), BadInput> {
        const WHAT: &str = "an edge's site";
        let [id, control, terms @ ..] =
            entry.fields(WHAT, ["id", "control", "label", "cost", "strength", "site"])?;
        let id = entry.require(id, WHAT, "id")?.text("an id")?;
        if id.is_empty() || description.nodes.find(&id).is_some() {
            return Err(BadInput::new(format!(
                "an edge's site cannot have the id {}",
                quoted(&id)
            ))
            .hint("give it an id that is not empty, and that no node has"));
        }
        let control = self.controls.of(&id, control)?;
        let site = EdgeSite { control, ..read_terms(description, ("site", &id), terms)? };
        let known =
            self.known.entry(id.to_string()).or_insert_with(|| (self.sites.add(site), ends));
        if known.1 != ends {
            return Err(BadInput::new(format!(
                "the site {} is on edges that join different nodes",
                quoted(&id)
            ))
            .hint(
                "only edges between the same two nodes can share a site; give this one its own id",
            ));
        }
        self.sites.assign(description.edges.len() - 1, known.0);
        Ok(())
    }
}

pub fn read_lines(draft: &mut NetworkDraft, lines: JsonValue<'_>) -> Result<(), BadInput> {
    let mut seen = vec![false; draft.description.edges.len()];
    lines.items("\"lines\"", |line| {
        let [edge, name, bends, loss, value] =
            line.fields("a line", ["edge", "name", "bends", "loss", "value"])?;
        let number = line.require(edge, "a line", "edge")?.text("\"edge\"")?;
        let number = line.blame(whole(&number, "\"edge\""))?;
        let edge = number.wrapping_sub(1);
        match seen.get_mut(edge).map(|seen| std::mem::replace(seen, true)) {
            Some(false) => {}
            Some(true) => return Err(line.error(format!("edge {number} has two lines"))),
            None => {
                let error = line.error(format!("there is no edge {number}"));
                return Err(error.hint(format!("the edges are numbered from 1 to {}", seen.len())));
            }
        }
        let bends = list(bends, "\"bends\"", |pair| point(draft, pair))?;
        let edges = &mut draft.description.edges;
        edges.set_bends(edge, &bends);
        optional(loss, "loss")?.into_iter().for_each(|loss| edges.set_loss(edge, loss));
        optional(value, "value")?.into_iter().for_each(|value| edges.set_value(edge, value));
        if let Some(name) = name {
            edges.set_name(edge, &name.text("a name")?);
        }
        Ok(())
    })
}
