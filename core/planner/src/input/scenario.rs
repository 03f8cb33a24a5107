//! Applying the scenario flags.

use super::notes::{Notes, counted};
use super::options::Options;
use crate::error::{BadInput, listed, nearest, quoted};
use crate::model::{Budget, Decimal, Description, Recharge};
use standoff_core::NodeId;

/// The budget in which every site costs 1.
pub const FACILITIES: &str = "facilities";

pub fn apply(
    description: &mut Description,
    options: &Options,
    notes: &mut Notes,
) -> Result<(), BadInput> {
    let mut place = |flag: &str, text: &String| {
        let node = description.place(text).map_err(|error| error.about(flag))?;
        let id = description.nodes.id(node);
        if id != text {
            notes.add(format!("{flag} {} is node {}", quoted(text), quoted(id)));
        }
        let nodes = &description.nodes;
        if let Some(other) =
            nodes.iter().find(|&other| other != node && nodes.label(other) == Some(text))
        {
            let other = quoted(nodes.id(other));
            notes.warn(format!(
                "{flag} {} is taken as an id; it is also the label of node {other}",
                quoted(text)
            ));
        }
        Ok(node)
    };
    let mut places = |flag, texts: &[String]| -> Result<Vec<NodeId>, BadInput> {
        texts.iter().map(|text| place(flag, text)).collect()
    };
    let starts = places("--start", &options.start)?;
    let targets = places("--target", &options.target)?;
    let depot = places("--recharge-at", options.recharge_at.as_slice())?.pop();

    let scenario = &mut description.scenario;
    for (nodes, given) in [(&mut scenario.starts, starts), (&mut scenario.targets, targets)] {
        if !given.is_empty() {
            *nodes = given;
        }
        let mut seen = foldhash::HashSet::default();
        nodes.retain(|&node| seen.insert(node));
    }
    scenario.power = options.power.or(scenario.power);
    scenario.capacity = options.capacity.or(scenario.capacity);
    scenario.strength = options.strength.or(scenario.strength);
    scenario.recharge = recharge(scenario.recharge, depot, options.recharge)?;

    if options.recharge.is_some() && scenario.capacity.is_none() {
        notes.add("the capacity is the power, so recharging only restores what was spent");
    }
    if options.strength.is_some() && !description.nodes.strengths().is_empty() {
        let own = counted(description.nodes.strengths().iter().count(), "site");
        notes.warn(format!("--strength does not change {own} whose strength is given"));
    }
    set_limits(description, options, notes)
}

fn recharge(
    stored: Option<Recharge>,
    node: Option<NodeId>,
    amount: Option<Decimal>,
) -> Result<Option<Recharge>, BadInput> {
    let cost = stored.map(|stored| stored.cost).unwrap_or_default();
    match (node.or(stored.map(|r| r.node)), amount.or(stored.map(|r| r.amount))) {
        (Some(node), Some(amount)) => Ok(Some(Recharge { node, amount, cost })),
        (None, None) => Ok(None),
        (Some(_), None) => Err(BadInput::new("--recharge-at needs the power that recharging adds")
            .hint("add --recharge AMOUNT")),
        (None, Some(_)) => {
            Err(BadInput::new("--recharge needs the node where the attacker recharges")
                .hint("add --recharge-at ID"))
        }
    }
}

/// The budgets that `--sites` has costs for exist by now.
fn set_limits(
    description: &mut Description,
    options: &Options,
    notes: &mut Notes,
) -> Result<(), BadInput> {
    let budgets = &mut description.budgets;
    let mut set = Vec::new();
    for flag in &options.budget {
        let name = match (&flag.name, &budgets[..]) {
            (Some(name), _) => name,
            (None, _) if options.budget.len() > 1 => {
                return Err(BadInput::new("--budget comes more than once, so each needs a name")
                    .hint("write --budget NAME=LIMIT; the name `facilities` limits their number"));
            }
            (None, []) => FACILITIES,
            (None, [only]) => &only.name,
            (None, [first, ..]) => {
                let names = listed(budgets.iter().map(|budget| &budget.name));
                return Err(BadInput::new(format!("--budget must say which of {names} it limits"))
                    .hint(format!(
                        "as in --budget {}",
                        quoted(&format!("{}={}", first.name, flag.limit))
                    )));
            }
        };
        let index = match find_budget(budgets, name) {
            Some(index) => index,
            None if name.eq_ignore_ascii_case(FACILITIES) => {
                notes.add(format!("the budget {} counts facilities: each costs 1", flag.limit));
                budgets.push(Budget::new(FACILITIES, flag.limit));
                budgets.len() - 1
            }
            None => return Err(unknown_budget(name, budgets.iter().map(|budget| &*budget.name))),
        };
        if set.contains(&index) {
            return Err(BadInput::new(format!(
                "--budget gives {} twice",
                quoted(&budgets[index].name)
            )));
        }
        set.push(index);
        budgets[index].limit = flag.limit;
    }
    description.unlimited &= budgets.is_empty();
    Ok(())
}

pub fn find_budget(budgets: &[Budget], name: &str) -> Option<usize> {
    let names = || budgets.iter().map(|budget| &budget.name);
    let alike = || names().position(|known| known.to_lowercase() == name.to_lowercase());
    names().position(|known| known == name).or_else(alike)
}

pub fn unknown_budget<'a>(name: &str, known: impl Iterator<Item = &'a str> + Clone) -> BadInput {
    let message = format!("--budget: there is no budget or cost column {}", quoted(name));
    BadInput::new(message).hint(match (nearest(name, known.clone()), listed(known)) {
        (Some(known), _) => format!("did you mean {}?", quoted(known)),
        (None, names) if !names.is_empty() => format!("choose among {names}"),
        _ => "give costs with --sites FILE.csv, or a number of facilities, as in --budget 3".into(),
    })
}
