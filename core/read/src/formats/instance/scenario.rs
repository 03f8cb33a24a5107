//! The scenario of a JSON instance.

use super::values::{list, optional, place, point, unbounded};
use crate::draft::NetworkDraft;
use crate::syntax::json::JsonValue;
use standoff_core::NodeId;
use standoff_model::choice::Choice;
use standoff_model::error::{BadInput, quoted};
use standoff_model::{Decimal, Outline, Protected, Recharge, Runoff, Scenario, Storm};

pub fn read(
    draft: &NetworkDraft,
    values: [Option<JsonValue<'_>>; 15],
) -> Result<Scenario, BadInput> {
    let [starts, targets, protect, power, capacity, strength, rest @ ..] = values;
    let [recharge, recharges, stops, measure, objective, prefer, question @ ..] = rest;
    let [require, spare, anywhere] = question;
    let mut scenario = Scenario {
        targets: list(targets, "\"targets\"", |id| place(draft, id))?,
        protected: list(protect, "\"protect\"", |entry| read_protected(draft, entry))?,
        power: unbounded(power, "power")?,
        capacity: unbounded(capacity, "capacity")?,
        strength: unbounded(strength, "strength")?,
        measure: choice(measure, "\"measure\"")?.unwrap_or_default(),
        objective: choice(objective, "\"objective\"")?.unwrap_or_default(),
        prefer: choice(prefer, "\"prefer\"")?,
        require: optional(require, "require")?,
        anywhere: anywhere.map_or(Ok(false), |flag| flag.flag("\"anywhere\""))?,
        ..Scenario::default()
    };
    let stand_ins = scenario.protected.iter().flat_map(|place| &place.nodes);
    scenario.targets.extend(stand_ins);
    if let Some(stops) = stops {
        let count = crate::options::stops(&stops.text("\"stops\"")?);
        scenario.set_stops(count.map_err(|why| stops.error(why).about("\"stops\""))?);
    }
    if let Some(spare) = spare {
        let count = crate::options::spare(&spare.text("\"spare\"")?);
        scenario.spare = count.map_err(|why| spare.error(why).about("\"spare\""))?;
    }

    let mut powers = foldhash::HashMap::default();
    scenario.starts = list(starts, "\"starts\"", |entry| {
        let (node, power) = read_start(draft, entry)?;
        if *powers.entry(node).or_insert(power) != power {
            return Err(twice(draft, node, "a start", "power"));
        }
        scenario.own_powers.extend(power.map(|power| (node, power)));
        Ok(node)
    })?;

    if let (Some(one), Some(_)) = (recharge, recharges) {
        return Err(one
            .error("there is both \"recharge\" and \"recharges\"")
            .hint("move this one into the list"));
    }
    let mut depots = foldhash::HashSet::default();
    let mut read = |entry: JsonValue<'_>| match read_recharge(draft, entry)? {
        recharge if depots.insert(recharge.node) => Ok(recharge),
        recharge => Err(twice(draft, recharge.node, "a place to recharge", "amount")),
    };
    let one = recharge.map(&mut read).transpose()?;
    scenario.set_recharges(one.into_iter().chain(list(recharges, "\"recharges\"", read)?));
    Ok(scenario)
}

/// The nodes have the rest of it.
pub fn read_storm(storm: JsonValue<'_>) -> Result<Storm, BadInput> {
    const WHAT: &str = "a runoff";
    let [runoffs, threshold] = storm.fields("\"storm\"", ["runoffs", "threshold"])?;
    let runoffs = list(runoffs, "\"runoffs\"", |runoff| {
        let [depth, chance] = runoff.fields(WHAT, ["depth", "chance"])?;
        let depth = runoff.require(depth, WHAT, "depth")?.quantity("depth")?;
        Ok(Runoff { depth, chance: optional(chance, "chance")?.unwrap_or(Decimal::ONE) })
    })?;
    Ok(Storm { runoffs, threshold: optional(threshold, "threshold")?, ..Storm::default() })
}

fn twice(draft: &NetworkDraft, node: NodeId, role: &str, quantity: &str) -> BadInput {
    BadInput::new(format!("node {} is {role} twice", quoted(draft.description.nodes.id(node))))
        .hint(format!("give it once, with one {quantity}"))
}

fn choice<T: Choice>(word: Option<JsonValue<'_>>, what: &str) -> Result<Option<T>, BadInput> {
    let read = |word: JsonValue<'_>| {
        T::named(&word.text(what)?).map_err(|why| word.error(why).about(what))
    };
    word.map(read).transpose()
}

fn read_start(
    draft: &NetworkDraft,
    start: JsonValue<'_>,
) -> Result<(NodeId, Option<Decimal>), BadInput> {
    if !start.is_object() {
        return Ok((place(draft, start)?, None));
    }
    let [node, power] = start.fields("a start", ["node", "power"])?;
    Ok((place(draft, start.require(node, "a start", "node")?)?, unbounded(power, "power")?))
}

fn read_recharge(draft: &NetworkDraft, recharge: JsonValue<'_>) -> Result<Recharge, BadInput> {
    const WHAT: &str = "\"recharge\"";
    let [node, amount, cost] = recharge.fields(WHAT, ["node", "amount", "cost"])?;
    Ok(Recharge {
        node: place(draft, recharge.require(node, WHAT, "node")?)?,
        amount: recharge.require(amount, WHAT, "amount")?.quantity("amount")?,
        cost: optional(cost, "cost")?.unwrap_or_default(),
    })
}

fn read_protected(draft: &NetworkDraft, entry: JsonValue<'_>) -> Result<Protected, BadInput> {
    const WHAT: &str = "a place to protect";
    let [name, at, polygon, nodes] = entry.fields(WHAT, ["name", "point", "polygon", "nodes"])?;
    let rings = list(polygon, "\"polygon\"", |ring| ring.list("a ring", |at| point(draft, at)))?;
    let outline = match at {
        Some(at) if polygon.is_none() => Outline::Point(point(draft, at)?),
        None if !rings.is_empty() && rings.iter().all(|ring| ring.len() >= 3) => {
            Outline::Polygon(rings)
        }
        _ => {
            return Err(BadInput::new(format!("{WHAT} needs either a \"point\" or a \"polygon\""))
                .hint("a polygon is a list of rings, each of three positions or more"));
        }
    };
    let nodes = list(nodes, "\"nodes\"", |id| place(draft, id))?;
    if nodes.is_empty() {
        return Err(BadInput::new(format!("{WHAT} needs the \"nodes\" that stand for it")).hint(
            "list the nodes inside it, or the nearest; `standoff convert --protect` finds them",
        ));
    }
    let name = name.map(|name| name.text("a name")).transpose()?.unwrap_or_default().into();
    Ok(Protected { name, outline, nodes })
}
