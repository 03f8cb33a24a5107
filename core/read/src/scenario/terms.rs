//! `--forbid` and `--cost`: the terms of the sites on edges, from the edges' attributes.

use super::listed;
use super::rule::{self, Values};
use crate::columns;
use crate::notes::{Notes, counted};
use crate::options::{Defend, Options};
use crate::sites::{OWN_COST, find_budget};
use standoff_core::{NodeId, Site};
use standoff_model::error::{BadInput, quoted};
use standoff_model::{Budget, Decimal, Description, Unit};
use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

/// Adds the budget of `--cost`. It comes before the table of sites, which may price some itself.
pub fn add_cost_budget(description: &mut Description, options: &Options) {
    let is_new = |name: &&str| find_budget(&description.budgets, name).is_none();
    let name = cost_attribute(description, options).filter(is_new);
    description.budgets.extend(name.map(|name| Budget::new(name, Decimal::INFINITE)));
}

fn cost_attribute<'o>(description: &Description, options: &'o Options) -> Option<&'o str> {
    let is_listed = options.defend.is_some_and(|it| it != Defend::Nodes)
        && listed::has_costs(description, options);
    options.cost.as_deref().or(is_listed.then_some(listed::COST))
}

pub fn apply(
    description: &mut Description,
    options: &Options,
    notes: &mut Notes,
) -> Result<(), BadInput> {
    let has_terms = !options.forbid.is_empty() || options.cost.is_some();
    if has_terms && description.edges.site_count() == 0 {
        let flag = if options.forbid.is_empty() { "--cost" } else { "--forbid" };
        return Err(BadInput::new(format!(
            "{flag} speaks of edges, and no facility stands on one"
        ))
        .hint("add --defend edges or --defend anywhere; for nodes, give a table as --sites"));
    }
    listed::apply(description, notes)?;
    for rule in &options.forbid {
        forbid(description, rule, notes).map_err(|error| error.about("--forbid"))?;
    }
    let name = cost_attribute(description, options);
    let priced = name.iter().try_for_each(|name| price(description, name, notes));
    priced.map_err(|error| error.about("--cost"))
}

/// Each value of an attribute, with whether it holds and its edge. Any network has a `name` and a
/// `length`.
fn values<'d>(description: &'d Description, name: &str) -> Result<Values<'d, usize>, BadInput> {
    let (edges, key, mut found) = (&description.edges, columns::key(name), Vec::new());
    for edge in 0..edges.len() {
        let own = edges.attributes(edge).iter().filter(|it| it.key == key);
        found.extend(own.map(|it| (it.value.as_str().into(), it.holds, edge)));
    }
    if found.is_empty() {
        let value = |edge| match key.as_str() {
            "name" => edges.name(edge).map(Cow::from),
            "length" => Some(edges.get(edge).length.to_string().into()),
            _ => None,
        };
        found.extend((0..edges.len()).filter_map(|edge| Some((value(edge)?, true, edge))));
    }
    if !found.is_empty() {
        return Ok(found);
    }
    let otherwise = "this file gives its edges none; use the map or the table itself, or --sites";
    Err(rule::unknown(name, "edge", &description.remarks.attribute_names, otherwise))
}

fn forbid(description: &mut Description, rule: &str, notes: &mut Notes) -> Result<(), BadInput> {
    let edges = rule::matches(rule, "edge", |name| values(description, name))?;
    let sites: BTreeSet<_> =
        edges.iter().filter_map(|&edge| description.edges.site(edge)).collect();
    for &site in &sites {
        if description.nodes.site(site) == Site::Open {
            description.nodes.set_site(site, Site::Forbidden);
        }
    }
    notes.add(format!("--forbid {rule} rules out {}", counted(sites.len(), "site")));
    Ok(())
}

fn price(description: &mut Description, name: &str, notes: &mut Notes) -> Result<(), BadInput> {
    let (values, mut costs) = (values(description, name)?, BTreeMap::<NodeId, Decimal>::new());
    // Of several values on one street, the greatest never understates.
    for (value, _, edge) in &values {
        if let Some((site, cost)) = description.edges.site(*edge).zip(amount(value)) {
            if description.control(site).is_some() {
                notes.warn(OWN_COST);
            }
            costs.entry(site).and_modify(|most| *most = cost.max(*most)).or_insert(cost);
        }
    }
    let usual = median(description, &costs).ok_or_else(|| {
        let example = quoted(&values[0].0);
        BadInput::new(format!("{} holds no numbers, but values such as {example}", quoted(name)))
            .hint("give an attribute such as width or lanes")
    })?;
    let Some(budget) = find_budget(&description.budgets, name) else { return Ok(()) };
    let (mut open, mut lacking) = (0, 0);
    let unbound = description.middles().filter(|&site| description.control(site).is_none());
    for site in unbound.collect::<Vec<_>>() {
        let (own, costs) = (costs.get(&site).copied(), &mut description.budgets[budget].costs);
        // The table of sites has the last word.
        let listed = costs.get(site.index());
        costs.set(site.index(), listed.or(own).unwrap_or(usual));
        if description.nodes.site(site) == Site::Open {
            (open, lacking) = (open + 1, lacking + usize::from(listed.or(own).is_none()));
        }
    }
    let name = quoted(name);
    if lacking == 0 {
        notes.add(format!("costs are from the attribute {name}, which every open edge has"));
    } else {
        notes.caution(format!(
            "some costs are guesses: {lacking} of {} lack a number for {name}, and are given the \
             median, {usual}",
            counted(open, "edge")
        ), "give the true ones with --sites");
    }
    Ok(())
}

/// By length, so that it does not matter into how many edges a street is divided.
fn median(description: &Description, costs: &BTreeMap<NodeId, Decimal>) -> Option<Decimal> {
    let length = |site| Some(description.edges.get(description.edge_of_site(site)?).length);
    let mut costs: Vec<_> =
        costs.iter().filter_map(|(&site, &cost)| Some((cost, length(site)?))).collect();
    costs.sort_unstable();
    let half = costs.iter().map(|&(_, length)| length).sum::<Decimal>().half();
    let mut so_far = Decimal::ZERO;
    let middle = costs.iter().find(|&&(_, length)| {
        so_far = so_far + length;
        so_far > half
    });
    middle.or(costs.last()).map(|&(cost, _)| cost)
}

/// A number, perhaps with a decimal comma.
pub(super) fn number(text: &str) -> Option<Decimal> {
    match text.split_once(',') {
        Some((whole, rest)) if rest.len() < 3 => format!("{whole}.{rest}").parse().ok(),
        _ => text.parse().ok(),
    }
}

/// The same, or one with a unit, as in `12 ft` or `7'6"`, in metres.
fn amount(text: &str) -> Option<Decimal> {
    let is_digit = |c: char| c.is_ascii_digit() || ".,".contains(c);
    number(text).or_else(|| {
        let (digits, unit) = text.split_at(text.find(|c| !is_digit(c))?);
        let Some(inches) = unit.strip_prefix('\'') else {
            let metres = unit.trim().parse::<Unit>().ok()?.metres();
            return Some(number(digits)? * Decimal::from_f64(metres, 6)?);
        };
        let inches = Some(inches.trim().trim_end_matches('"')).filter(|it| !it.is_empty());
        let inches = inches.map_or(Some(Decimal::ZERO), number)?;
        Some((number(digits)? * 12.into() + inches) * Decimal::new(254, -4))
    })
}
