//! The form for the attacker and the budgets.

use super::{Field, Form};
use standoff_core::NodeId;
use standoff_planner::error::{BadInput, quoted};
use standoff_planner::model::{Budget, Decimal, Description, Problem, Recharge, round_up};

const START: usize = 0;
const TARGET: usize = 1;
const POWER: usize = 2;
const CAPACITY: usize = 3;
const STRENGTH: usize = 4;
const RECHARGE_AT: usize = 5;
const RECHARGE: usize = 6;
const BUDGETS: usize = 7;

const PLACES: &str = "ids, labels or @LON,LAT, with ; between them";
const FACILITIES: &str = "facilities";

/// The form, with numbers to begin from wherever `description` has none.
pub fn form(description: &Description) -> Form {
    let scenario = &description.scenario;
    let ids = |nodes: &[NodeId]| {
        nodes.iter().map(|&node| description.nodes.id(node)).collect::<Vec<_>>().join("; ")
    };
    let text = |number: Option<Decimal>| number.map(|n| n.to_string()).unwrap_or_default();
    let part = |of: Decimal, hundredths| round_up(of * Decimal::new(hundredths, -2));
    let power = scenario.power.or_else(|| shortest_attack(description).map(|way| part(way, 125)));
    let lacks = |flag| description.missing().contains(&flag);
    let strength = scenario.strength.or(power.filter(|_| lacks("--strength")).map(|p| part(p, 50)));
    let capacity = scenario.capacity.filter(|_| scenario.capacity != scenario.power);
    let depot = scenario.recharge.map(|recharge| recharge.node);
    let amount = scenario.recharge.map(|recharge| recharge.amount);

    let mut fields = vec![
        Field::text(
            "start",
            ids(&scenario.starts),
            format!("where the attacker may set out: {PLACES}"),
        ),
        Field::text("target", ids(&scenario.targets), format!("what to protect: {PLACES}")),
        Field::text(
            "power",
            text(power),
            "how far the attacker can go, in the units of the lengths",
        ),
        Field::text(
            "capacity",
            text(capacity),
            "the most power that it can hold; empty for the same as the power",
        ),
        Field::text(
            "strength",
            text(strength),
            "the power that it takes to pass a facility, at sites with no strength of their own",
        ),
        Field::text(
            "recharge at",
            ids(depot.as_slice()),
            "where the attacker may recharge, once; empty for nowhere",
        ),
        Field::text("recharge", text(amount), "the power that recharging adds"),
    ];
    fields.extend(description.budgets.iter().map(|budget| {
        Field::text(&budget.name, budget.limit, "the most that a plan may take from this budget")
    }));
    if description.budgets.is_empty() {
        let offer = if description.unlimited { "" } else { "3" };
        fields.push(Field::text(FACILITIES, offer, "how many may be built; empty for any number"));
    }
    let focus = [lacks("--start"), lacks("--target")].iter().position(|&lacking| lacking);
    Form { focus: focus.unwrap_or(POWER), ..Form::new("Scenario", fields) }
}

/// The form with `node` put in as the place to recharge, and the amount still to be given.
pub fn form_for_recharge(description: &Description, node: NodeId) -> Form {
    let mut form = Form { focus: RECHARGE, ..form(description) };
    let Field { label, help, .. } = form.fields[RECHARGE_AT].clone();
    form.fields[RECHARGE_AT] = Field::text(label, description.nodes.id(node), help);
    form
}

/// `old`, changed as the form says.
pub fn read(form: &mut Form, old: &Description) -> Result<Description, BadInput> {
    let mut new = old.clone();
    let scenario = &mut new.scenario;
    for (index, nodes) in [(START, &mut scenario.starts), (TARGET, &mut scenario.targets)] {
        if !form.fields[index].is_untouched() {
            *nodes = form.read(index, |text| places(old, text))?;
        }
    }
    scenario.power = Some(form.read(POWER, number)?);
    let follows = scenario.capacity.and(scenario.power);
    scenario.capacity = form.read(CAPACITY, optional_number)?.or(follows);
    scenario.strength = form.read(STRENGTH, optional_number)?;
    let depot =
        form.read(RECHARGE_AT, |text| (!text.is_empty()).then(|| old.place(text)).transpose())?;
    let cost = scenario.recharge.map(|recharge| recharge.cost).unwrap_or_default();
    scenario.recharge = match depot {
        Some(node) => Some(Recharge { node, amount: form.read(RECHARGE, number)?, cost }),
        None => None,
    };
    for (index, budget) in (BUDGETS..).zip(&mut new.budgets) {
        budget.limit = form.read(index, number)?;
    }
    if new.budgets.is_empty() {
        let limit = form.read(BUDGETS, optional_number)?;
        new.budgets.extend(limit.map(|limit| Budget::new(FACILITIES, limit)));
        new.unlimited = limit.is_none();
    }
    if new.missing().contains(&"--strength") {
        form.read(STRENGTH, number)?;
    }
    Ok(new)
}

fn places(description: &Description, text: &str) -> Result<Vec<NodeId>, BadInput> {
    if let Some(node) = description.nodes.find(text) {
        return Ok(vec![node]);
    }
    let mut nodes = Vec::new();
    for name in text.split(';').filter(|name| !name.trim().is_empty()) {
        let node = description.place(name)?;
        nodes.extend((!nodes.contains(&node)).then_some(node));
    }
    if nodes.is_empty() { Err(BadInput::new("name at least one node")) } else { Ok(nodes) }
}

fn number(text: &str) -> Result<Decimal, BadInput> {
    optional_number(text)?.ok_or_else(|| BadInput::new("give a number, as in 12000 or 0.5"))
}

fn optional_number(text: &str) -> Result<Option<Decimal>, BadInput> {
    let parsed = (!text.is_empty()).then(|| text.parse()).transpose();
    parsed.map_err(|error| BadInput::new(format!("{} {error}", quoted(text))))
}

/// The length of the shortest way from a start to a target.
fn shortest_attack(description: &Description) -> Option<Decimal> {
    let mut trial = Description { unlimited: true, ..description.clone() };
    let scenario = &mut trial.scenario;
    (scenario.power, scenario.strength) = (Some(Decimal::ZERO), Some(Decimal::ZERO));
    let problem = Problem::new(trial).ok()?;
    let distances = problem.instance().starts().filter_map(|s| problem.instance().distance(s));
    distances.min().map(|distance| problem.length(distance))
}
